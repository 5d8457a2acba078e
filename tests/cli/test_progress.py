"""Progress as a floor reports it, through the command."""

import json
import math
import shutil
import unittest
from statistics import NormalDist

from command import QUICK, CommandCase
from tools import ROOT

DAY = "2026-03-02T"
SAWING = {"modes": [{"machine": "new", "duration": 2}, {"machine": "old", "duration": 9}]}
TWO_SAWS = {
    "calendar": {"time_unit": "hour", "origin": DAY + "00:00"},
    "jobs": [{"name": name, "due": 6, "operations": [SAWING]} for name in "AB"],
}


def mean_left(mean, sd, worked):
    """Of a lognormal duration that has lasted so long."""
    sigma = math.sqrt(math.log1p((sd / mean) ** 2))
    z = (math.log(mean / worked) - sigma**2 / 2) / sigma
    return mean * NormalDist().cdf(z + sigma) / NormalDist().cdf(z) - worked


class Progress(CommandCase):
    STANDARD_ERROR = r"\A(note: .*\n)*\Z"

    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "tests/cases/progress", self.folder, dirs_exist_ok=True)

    def put(self, name, content):
        (self.folder / name).write_text(
            content if isinstance(content, str) else json.dumps(content)
        )
        return name

    def replans(self, file, now):
        """Under each execution: the rows by job and step, the notes, and each run's rows."""
        for execution in "fixed", "flexible":
            self.sjssp("plan", "shop.json", *QUICK, "--execution", execution, "-o", "plan.json")
            words = ["replan", "shop.json", "plan.json", file, "--now", DAY + now, *QUICK]
            notes = self.sjssp(*words, "-o", "new.json", "--runs", "runs.json").stderr
            plan = json.loads((self.folder / "new.json").read_text())
            again = self.document(
                "evaluate", "shop.json", "new.json", "--objective", plan["objective"]
            )
            self.assertAlmostEqual(again["value"], plan["value"])
            runs = json.loads((self.folder / "runs.json").read_text())["runs"]
            yield {(row["job"], row["step"]): row for row in plan["operations"]}, notes, runs

    def test_paused_work_frees_its_machine_and_keeps_what_is_left(self):
        for rows, _, _ in self.replans("paused.csv", "09:00"):
            a, b = rows["A", 10], rows["B", 10]
            self.assertEqual((a["state"], b["state"]), ("paused", "running"))
            self.assertAlmostEqual(a["start"], b["end"])
            self.assertAlmostEqual(a["end"] - a["start"], mean_left(600, 120, 120), delta=3)

    def test_pieces_or_a_time_say_how_much_is_left(self):
        row = f"A,10,{DAY}06:00,{DAY}08:00"
        for file, left in [
            ("pieces_done.csv", 480),
            (self.put("open.csv", f"job,step,start,end,done\n{row},75\n"), 150),
            (self.put("time.csv", f"job,step,start,end,remaining\n{row},90\n"), 90),
        ]:
            for rows, _, _ in self.replans(file, "09:00"):
                self.assertEqual(rows["A", 10]["state"], "paused")
                self.assertAlmostEqual(rows["A", 10]["end"] - rows["A", 10]["start"], left, 4)

    def test_the_time_worked_is_the_sum_of_the_bookings(self):
        for rows, _, _ in self.replans("resumed.csv", "16:00"):
            tomorrow = 30 * 60 + mean_left(600, 120, 120) - 6 * 60
            self.assertAlmostEqual(rows["A", 10]["end"], tomorrow, delta=3)

    def test_a_plan_saved_as_a_table_remembers_pieces_and_where_they_were_made(self):
        orders = "job,step,machine,duration,quantity\nA,1,fast,100,10\nA,1,slow,400,10\n"
        self.sjssp("solve", self.put("o.csv", orders), *QUICK, "-o", "plan.csv")
        for row, now, end in [
            ("slow,0,80,2", 80, 160),
            ("fast,90,,", 100, 170),
            ("fast,90,120,3", 130, 180),
            ("fast,130,170,5", 170, 170),
        ]:
            self.put("news.csv", f"job,step,machine,start,end,done\nA,1,{row}\n")
            self.sjssp(
                "replan",
                "o.csv",
                "plan.csv",
                "news.csv",
                "--now",
                str(now),
                *QUICK,
                "-o",
                "plan.csv",
            )
            saved = self.document("evaluate", "o.csv", "plan.csv")
            self.assertEqual((saved["value"], saved.get("notes")), (end, None))
        self.assertEqual(saved["operations"][0]["state"], "finished")

    def test_a_step_that_was_sent_ahead_cannot_end_first(self):
        for rows, notes, runs in self.replans("sent_ahead.csv", "09:00"):
            self.assertEqual({rows["A", step]["state"] for step in (10, 20)}, {"running"})
            self.assertIn('job "A", step 20 has begun before', notes)
            for run in runs:
                first, second = (o["end"] for o in run["operations"] if o["job"] == "A")
                self.assertGreaterEqual(second, first)

    def test_a_step_outside_the_routing_is_taken_as_told(self):
        for rows, notes, _ in self.replans("unplanned_step.csv", "09:00"):
            self.assertRegex(notes, 'job "A", step 15 on "bench" is not in the routing')
            self.assertGreater(rows["A", 15]["end"], 9 * 60)
            self.assertGreaterEqual(rows["A", 20]["start"], rows["A", 15]["end"])

    def test_criticality_follows_the_objective_and_keeps_the_makespans(self):
        plan = self.document("plan", "late_not_critical.json", *QUICK)
        found = {
            o["job"]: (o["objective_criticality"], o["criticality"]) for o in plan["operations"]
        }
        self.assertEqual(found, {"LATE": (1, 0), "FINE": (0, 1)})

    def test_a_plan_remembers_downtime_and_does_not_freeze_work_under_it(self):
        self.sjssp("solve", self.put("saws.json", TWO_SAWS), *QUICK, "-o", "plan.json")
        down = {"machines": [{"name": "new", "down": [[DAY + "00:00", DAY + "20:00"]]}]}
        for news in [
            ["--shop", self.put("down.json", down)],
            ["--shop", self.put("downtime.csv", f"machine,from,to\nnew,{DAY}00:00,{DAY}20:00\n")],
            [self.put("news.json", {"down": [{"machine": "new", "from": 0, "to": 20}]})],
            [self.put("news.csv", "machine,state,start,end\nnew,down,0,20\n")],
        ]:
            words = ["replan", "saws.json", "plan.json", *news, "--now", "0", "--freeze", "8"]
            plan = self.document(*words, *QUICK)
            self.assertEqual([row["machine"] for row in plan["operations"]], ["old", "old"])
            self.assertRegex(
                plan["notes"][0], 'not frozen.* down: job "A".*job "B"|job "B".*job "A"'
            )
        self.put("new.json", plan)
        self.assertEqual(self.document("replan", "saws.json", "new.json", *QUICK)["value"], 18)

    def test_frozen_work_that_slips_into_known_downtime_is_named(self):
        shop = TWO_SAWS | {"machines": [{"name": "new", "down": [[4, 30]]}]}
        self.sjssp("solve", self.put("saws.json", shop), *QUICK, "-o", "plan.json")
        plan = self.document(
            "replan", "saws.json", "plan.json", "--now", "1", "--freeze", "8", *QUICK
        )
        self.assertEqual(plan["value"], 31)
        self.assertRegex(plan["notes"][0], "frozen operations that now wait for downtime.*: job")

    def test_an_edited_start_is_not_dropped_in_silence(self):
        plan = self.document("solve", "shop.json", *QUICK)
        last = plan["operations"][-1]
        last["start"] += 45
        self.put("edited.json", plan)
        for command in "evaluate", "replan", "list":
            notes = self.document(command, "shop.json", "edited.json", "--time", "0.1")["notes"]
            self.assertIn(f'job "{last["job"]}", step {last["step"]}', " ".join(notes))


if __name__ == "__main__":
    unittest.main()
