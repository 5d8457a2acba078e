"""The command on the files of a real shop: exports, bookings, calendars and progress."""

import csv
import json
import re
import shlex
import shutil
import unittest

from command import QUICK, CommandCase
from tools import ROOT

ORDERS = "job,step,machine,duration,due\nA,10,saw,4,5\nA,20,mill,5,\nB,10,saw,3,20\n"


class RealShop(CommandCase):
    STANDARD_ERROR = r"\A(note: .*\n)*\Z"

    def write(self, name, text):
        (self.folder / name).write_text(text)

    def rows(self, *words):
        return list(csv.DictReader(self.sjssp(*words, "--to", "csv").stdout.splitlines()))

    def follow(self, page, folder):
        """What each command of a page prints."""
        shutil.copytree(ROOT / "examples/data" / folder, self.folder, dirs_exist_ok=True)
        commands = re.findall(r"^sjssp (.*)", page.replace("\\\n", ""), re.MULTILINE)
        return [self.sjssp(*shlex.split(line)).stdout for line in commands]

    def test_the_tutorial_runs_and_shows_the_files_as_they_are(self):
        self.STANDARD_ERROR = r"\A(note: .*\n|Saved to .*\n)*\Z"
        page = (ROOT / "docs/tutorial.md").read_text()
        printed = self.follow(page.replace("--time 1", "--time 0.5"), "week")
        wanted = ["", "WO-6 +2027-03-04 24:00", "operator 1", "10 finished, 2 running.*1 paused"]
        wanted += ["closed +mill", "better by", "WO-9 .* can be promised", "6 of 6 orders"]
        for text, pattern in zip(printed, wanted, strict=True):
            self.assertTrue(re.search(pattern, text), pattern)
        self.assertIn(
            "".join((self.folder / "tuesday.csv").read_text().splitlines(True)[-3:]), page
        )

    def test_the_example_of_fitting_runs(self):
        page = (ROOT / "docs/fitting.md").read_text().split("## An example")[1].split("## ")[0]
        fitted, planned, replayed = self.follow(page, "workshop")
        self.assertIn(fitted.split("\n\nOrders")[0], page)
        self.assertRegex(planned, r"W-201 +2026-03-16 12:00 +[\d.>]+% +2026-03-16 ")
        self.assertRegex(replayed, r"8 jobs(.|\n)*on time")

    def test_flags_make_a_calendar_and_dates_come_out(self):
        self.write("orders.csv", ORDERS)
        words = ["orders.csv", "--unit", "hour", "--origin", "2026-04-02", *QUICK]
        words += ["--shifts", "mon-fri 08:00-12:00", "--holidays", "2026-04-03"]
        ends = [row["end"] for row in self.rows("solve", *words) if row["job"] == "A"]
        self.assertEqual(ends, ["2026-04-02 12:00:00", "2026-04-07 09:00:00"])
        for day, chance in [("2026-04-07", 1), ("2026-04-07T08:59", 0)]:
            plan = self.document("solve", *words, "--objective", f"service-level:deadline={day}")
            self.assertEqual(plan["value"], chance)

    def test_due_dates_go_only_to_jobs_without_one(self):
        self.write("orders.csv", "job,machine,duration,release,due\nA,m,4,1,\nA,m,2,,\nB,m,1,,7\n")
        for due, wanted in [("2x", [13, 7]), ("30", [30, 7])]:
            shop = self.document("convert", "orders.csv", "--due", due)
            self.assertEqual([job["due"] for job in shop["jobs"]], wanted)

    def test_replanning_takes_news_and_remembers_it(self):
        self.write("orders.csv", ORDERS)
        self.write("news.csv", "job,step,start,end\nA,10,1,6\nA,20,6,\n")
        added = []
        for name in "CD":
            self.write(f"{name}.csv", f"job,machine,duration\n{name},saw,2\n")
            added += ["--add", f"{name}.csv"]
        self.sjssp("solve", "orders.csv", "-o", "plan.json")
        words = ["replan", "orders.csv", "plan.json", *added, *QUICK, "-o", "plan.json"]
        news = ["news.csv", "--now", "8", "--cancel", "B", "--cancel=D"]
        for more in [news, news, []]:
            plan = self.document(*words, *more)
            times = {(o["job"], o["index"]): (o["start"], o["end"]) for o in plan["operations"]}
            self.assertEqual((plan["now"], plan["value"], plan["cancelled"]), (8, 11, ["B", "D"]))
            self.assertEqual(
                [times["A", 0], times["A", 1], times["C", 0]], [(1, 6), (6, 11), (8, 10)]
            )
        self.assertEqual(self.document("evaluate", "orders.csv", "plan.json", *added)["value"], 11)

    def test_a_plan_keeps_its_objective_and_its_cancellations(self):
        self.write("orders.csv", ORDERS.replace("B,", "007,"))
        self.write("news.csv", "job,step,start,end\n7,10,0,\n")
        self.sjssp(
            "solve", "orders.csv", "--objective", "nominal:measure=completion", "-o", "a.json"
        )
        first = self.document(
            "replan", "orders.csv", "a.json", "news.csv", "--cancel", "007", "-o", "b.csv"
        )
        again = self.document("replan", "orders.csv", "b.csv", "--objective", first["objective"])
        self.assertEqual(first["objective"], "nominal:measure=completion")
        self.assertEqual((first["value"], again["value"], again["cancelled"]), (12, 12, ["007"]))

    def test_a_plan_that_names_no_objective_gets_a_note(self):
        for plan in "plan.csv", "plan.json":
            self.sjssp("solve", "shop.txt", *QUICK, "-o", plan)
        noted = [
            "names no objective" in self.sjssp("replan", "shop.txt", *words, *QUICK).stdout
            for words in (["plan.csv"], ["plan.csv", "--objective", "cvar"], ["plan.json"])
        ]
        self.assertEqual(noted, [True, False, False])

    def test_fit_prints_json_and_takes_its_options(self):
        self.write(
            "log.csv", "Nr;Platz;Zeit\n" + "".join(f"J{i};saw;{i}:00\n" for i in range(1, 4))
        )
        words = ["fit", "log.csv", "--format", "csv:job=Nr,machine=Platz,duration=Zeit"]
        fitted = self.document(*words, "--unit", "hour", "--least", "3", "--dist", "gamma")
        entry = fitted["entries"][-1]
        self.assertEqual((fitted["dist"], entry["basis"], entry["mean"]), ("gamma", "own", 2))
        self.assertIn("pooled with the shop", self.sjssp(*words).stdout)

    def test_a_hint_names_the_flag_of_its_own_file(self):
        self.write("orders.csv", ORDERS)
        self.write("news.csv", "job;step;start;end\nA;10;0;1,234\n")
        self.sjssp("solve", "orders.csv", "-o", "plan.csv")
        words = ["replan", "orders.csv", "plan.csv", "news.csv", *QUICK]
        self.assertIn("--progress-format csv:decimal=point", self.sjssp(*words, status=1).stderr)
        plan = self.document(*words, "--progress-format", "csv:decimal=comma")
        self.assertEqual(plan["now"], 1.234)

    def test_no_input_is_overwritten(self):
        self.write("orders.csv", ORDERS)
        self.write("shop.json", json.dumps({"machines": []}))
        for words in [
            ["convert", "orders.csv", "-o", "orders.csv"],
            ["fit", "orders.csv", "-o", "orders.csv"],
            ["solve", "shop.txt", "--add", "orders.csv", "-o", "orders.csv"],
            ["solve", "orders.csv", "--shop", "shop.json", "-o", "shop.json"],
        ]:
            self.assertIn("would replace", self.sjssp(*words, status=2).stderr)


if __name__ == "__main__":
    unittest.main()
