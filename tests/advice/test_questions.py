"""A planner's questions on the pump works, held against runs that they never saw."""

import csv
import functools
import io
import json
import math
import pickle
import unittest
from datetime import datetime
from statistics import fmean, stdev

import sjssp
from command import CommandCase
from tools import DATA, require

TARDINESS = "expected:measure=tardiness"
NEW = b"Order,Part,Quantity,Family\nN1,impeller,20,bronze\nN2,shaft,30,stainless\n"
CAUSES = {"work", "setup", "repair", "queue", "resource", "material", "lag", "closed", "held"}
EXECUTIONS = "fixed", "flexible"
FRESH = {"seed": 77, "scenarios": 800}


@functools.cache
def plan_of(execution):
    options = {"iteration_limit": 300, "scenarios": 400, "threads": 2}
    return sjssp.plan(sjssp.read(DATA / "pumps"), execution=execution, **options)


def fresh_runs(shop, plan):
    """Each job's end and the cost, in each of some runs on other draws."""
    runs = sjssp.evaluate(shop, plan, TARDINESS, **FRESH).runs(count=FRESH["scenarios"])
    ends = [{} for _ in runs]
    for own, run in zip(ends, runs, strict=True):
        for row in run["operations"]:
            own[row["job"]] = max(own.get(row["job"], 0), row["end"])
    return ends, [run["cost"] for run in runs]


def with_overtime(shop, remedy):
    shop = shop.copy()
    owners = [shop.machines.get(remedy.get("machine")), shop.resources.get(remedy.get("resource"))]
    for owner in filter(None, owners):
        owner.add_overtime(*remedy["overtime"][0])
    return shop


class Answers(unittest.TestCase):
    def test_a_quote_at_90_percent_holds_in_90_percent_of_fresh_runs(self):
        for execution in EXECUTIONS:
            plan = plan_of(execution)
            answer = sjssp.quote(plan, NEW, level=0.9, scenarios=1000, time_limit=1000)
            ends, _ = fresh_runs(answer.plan.instance, answer.plan)
            self.assertEqual([row["job"] for row in answer["quotes"]], ["N1", "N2"])
            for row in answer["quotes"]:
                held = fmean(run[row["job"]] <= row["time"] + 1e-6 for run in ends)
                self.assertAlmostEqual(held, 0.9, delta=0.045)
                self.assertLessEqual(row["rush_time"], row["time"])
                for loser in row["affected"]:
                    before = plan.jobs[loser["job"]].on_time
                    self.assertAlmostEqual(loser["on_time_before"], before, delta=0.08)
            self.assertTrue(any(row["affected"] for row in answer["quotes"]))
            for name, risk in plan.jobs.items():
                self.assertGreater(answer.plan.jobs[name].on_time, risk.on_time - 0.15)

    def test_the_parts_of_a_rushed_order_are_rushed_with_it(self):
        shop = sjssp.Instance()
        shop.add_job("old", [("saw", 10)], due=10)
        for execution in EXECUTIONS:
            plan, more = sjssp.plan(shop, execution=execution, iteration_limit=5), shop.copy()
            more.add_job("whole", [("bench", 1)], after=more.add_job("part", [("saw", 2)]))
            whole = sjssp.quote(plan, more, time_limit=1000)["quotes"][1]
            self.assertEqual((whole["time"], whole["rush_time"]), (13, 3))

    def test_shares_add_up_and_remedies_save_what_they_say(self):
        for execution in EXECUTIONS:
            plan = plan_of(execution)
            answer = sjssp.explain(plan, scenarios=400, time_limit=1000)
            ends, costs = fresh_runs(plan.instance, plan)
            self.assertEqual(len(answer["jobs"]), 60)
            for row in answer["jobs"]:
                self.assertAlmostEqual(sum(s["time"] for s in row["shares"]), row["flow_time"], 5)
                self.assertLessEqual({share["cause"] for share in row["shares"]}, CAUSES)
                flows = [run[row["job"]] - plan.instance.jobs[row["job"]].release for run in ends]
                self.assertAlmostEqual(row["flow_time"], fmean(flows), delta=0.3 * stdev(flows) + 1)
            remedies = answer["remedies"][:1] + answer["staffed_remedies"][:1]
            self.assertTrue(remedies)
            for remedy in remedies:
                _, less = fresh_runs(with_overtime(plan.instance, remedy), plan)
                saved = [a - b for a, b in zip(costs, less, strict=True)]
                error = math.hypot(remedy["standard_error"], stdev(saved) / len(saved) ** 0.5)
                self.assertGreater(fmean(saved), 0)
                self.assertAlmostEqual(remedy["saving"], fmean(saved), delta=4 * error)

    def test_each_cause_gets_the_time_that_it_takes(self):
        shop = sjssp.Instance()
        shop.add_resource("fitter")
        shop.add_machine("mill", setups={(None, "red"): 2}, breakdown_interval=10, repair=5)
        shop.add_job("other", due=99).add_operation("bench", 7, needs=["fitter"])
        job = shop.add_job("job", due=1)
        job.add_operation("saw", 1, needs=["fitter"], lag=3)
        job.add_operation("drill", 1, release=15)
        shop.add_job("milled", due=1).add_operation("mill", 20, family="red")
        orders = {"bench": ["other"], "saw": ["job"], "drill": ["job"], "mill": ["milled"]}
        answer = sjssp.explain(sjssp.Schedule(shop, orders), time_limit=1000)
        found = {
            (row["job"], share["cause"], share["where"]): share["time"]
            for row in answer["jobs"]
            for share in row["shares"]
        }
        self.assertAlmostEqual(found.pop(("milled", "repair", "mill")), 10, delta=0.3)
        wanted = {("other", "work", "bench"): 7, ("job", "resource", "fitter"): 7}
        wanted |= {("job", "work", "saw"): 1, ("job", "work", "drill"): 1}
        wanted |= {("job", "lag", "drill"): 3, ("job", "material", "drill"): 4}
        wanted |= {("milled", "setup", "mill"): 2, ("milled", "work", "mill"): 20}
        self.assertEqual({key: round(time, 6) for key, time in found.items()}, wanted)

    def test_a_comparison_is_on_common_scenarios(self):
        for execution in EXECUTIONS:
            plan, limits = plan_of(execution), {"scenarios": 300, "iteration_limit": 50}
            same = sjssp.compare(plan, plan, **limits)
            self.assertEqual((same["saving"], same["standard_error"], same.plan), (0, 0, None))
            shop = plan.instance.copy()
            shop.machines["Machining centre"].add_downtime("2027-05-10T06:00", "2027-05-11T06:00")
            answer = sjssp.compare(plan, shop, **limits)
            for key, own, order in [
                ("value", plan.instance, plan),
                ("kept_value", shop, plan),
                ("other_value", shop, answer.plan),
            ]:
                value = sjssp.evaluate(own, order, TARDINESS, scenarios=300).value
                self.assertAlmostEqual(answer[key] / value, 1)
            self.assertLess(answer["value"], answer["kept_value"])
            self.assertLessEqual(answer["other_value"], answer["kept_value"] * (1 + 1e-9))
            self.assertTrue(all("other_on_time" in row for row in answer["jobs"] if "due" in row))

    def test_a_plan_that_keeps_its_order_keeps_it_when_it_is_read_for_new_orders(self):
        fixed = plan_of("fixed")
        document = json.loads(fixed.to_text())
        keys = "job", "index", "machine", "unit", "mode", "resources"
        kept = [{k: row[k] for k in keys if k in row} for row in document["operations"]]
        document["execution"] = "flexible"
        document["priorities"] = {"notice": 0, "machines": [], "kept": kept, "operations": []}
        more = fixed.instance.copy()
        more.load(NEW)
        plan = sjssp.read_schedule(more, document, match="loose")
        answers = [sjssp.quote(own, more, scenarios=64, time_limit=1000) for own in (plan, fixed)]
        self.assertEqual(answers[0]["quotes"], answers[1]["quotes"])

    def test_lists_have_all_work_once_for_machines_and_for_people(self):
        plan = plan_of("flexible")
        frame = sjssp.dispatch_list(plan, scenarios=64).to_frame("operations")
        on_machines, by_people = frame[frame.machine.notna()], frame[frame.resource.notna()]
        self.assertCountEqual(
            on_machines[["machine", "job", "step"]].itertuples(index=False, name=None),
            [(o.machine, o.job, o.step) for o in plan.schedule],
        )
        self.assertEqual(
            set(by_people[["resource", "job", "step"]].itertuples(index=False, name=None)),
            {(hold.resource, o.job, o.step) for o in plan.schedule for hold in o.held},
        )
        for _, own in on_machines.groupby(["machine", "unit"]):
            self.assertTrue(own.start.is_monotonic_increasing)
        self.assertEqual(set(frame[frame.job == "P4101"].part), {"shaft"})
        today = sjssp.dispatch_list(plan, until="2027-05-10", scenarios=64).to_frame("operations")
        self.assertLess(today.start.min(), datetime(2027, 5, 10, 7))
        self.assertLess(today[["start", "setup_start"]].min(axis=1).max(), datetime(2027, 5, 11))

    def test_a_review_counts_what_came_true_and_finds_the_wrong_estimate(self):
        plan = plan_of("flexible")
        slower = plan.instance.copy()
        slower.machines["Drill"].duration_factor = 1.6
        run = sjssp.evaluate(slower, plan, seed=5, scenarios=2).runs(count=1)[0]
        keys = "job", "index", "machine", "unit", "start", "end"
        log = {"operations": [{key: row[key] for key in keys} for row in run["operations"]]}
        answer = sjssp.review(plan, log, scenarios=400, time_limit=1000)
        ends = {row["job"]: row["end"] for row in sorted(run["operations"], key=lambda r: r["end"])}
        dues = {name: job.due for name, job in plan.instance.jobs.items() if job.due}
        self.assertEqual(answer["due_count"], len(dues))
        self.assertEqual(answer["on_time"], sum(ends[name] <= due for name, due in dues.items()))
        self.assertAlmostEqual(answer["expected_on_time"], sum(plan.jobs[n].on_time for n in dues))
        self.assertEqual(answer["estimates"][0]["machine"], "Drill")
        del log["operations"][0]
        self.assertIn("has gaps", sjssp.review(plan, log, scenarios=400).notes[0])
        self.assertRaisesRegex(sjssp.InputError, "nothing", sjssp.review, plan, plan.instance)

    def test_the_digits_do_not_depend_on_the_threads(self):
        one, three = (
            sjssp.explain(
                plan_of("flexible"), job="P4104", scenarios=64, time_limit=1000, threads=n
            )
            for n in (1, 3)
        )
        self.assertEqual(one.to_text(), three.to_text())

    def test_a_cancelled_question_still_answers_and_says_so(self):
        canceller, plan = sjssp.Canceller(), plan_of("flexible")
        canceller.cancel()
        for answer in [
            sjssp.quote(plan, NEW, canceller=canceller),
            sjssp.explain(plan, canceller=canceller),
            sjssp.compare(plan, plan.instance, canceller=canceller),
        ]:
            self.assertIn("cancelled", " ".join(answer.notes))
            self.assertLess(answer["scenarios"], 1000)

    def test_python_gets_dates_frames_and_clear_errors(self):
        plan = plan_of("flexible")
        answer = sjssp.explain(plan, job="P4104", scenarios=32)
        self.assertEqual(
            answer["jobs"][0]["due_date"], plan.instance.date(answer["jobs"][0]["due"])
        )
        self.assertEqual(set(answer.to_frame("shares").job), {"P4104"})
        self.assertIn("P4104 (Customer", str(answer))
        self.assertEqual(pickle.loads(pickle.dumps(dict(answer))), dict(answer))
        self.assertRaisesRegex(KeyError, "remedies", answer.to_frame, "quotes")
        self.assertRaisesRegex(KeyError, "P9", sjssp.explain, plan, job="P9")
        self.assertRaisesRegex(sjssp.ArgumentError, "freeze", sjssp.quote, plan, NEW, freeze=1)
        self.assertRaisesRegex(
            sjssp.UnsupportedError, "chance", sjssp.explain, plan, objective="chance"
        )


class Command(CommandCase):
    STANDARD_ERROR = r"\A(note: .*\n)*\Z"

    def test_users_text_stays_text_in_every_format(self):
        name = "=<script>1</script>"
        (self.folder / "a.csv").write_text(f"job,machine,duration,due,who\n{name},m,2,1,{name}\n")
        self.sjssp("plan", "a.csv", "--iterations", "5", "-o", "plan.json")
        for question in "explain", "list":
            words = question, "a.csv", "plan.json"
            self.assertNotIn("<script>", self.sjssp(*words, "--to", "html").stdout)
            row = next(csv.DictReader(io.StringIO(self.sjssp(*words, "--to", "csv").stdout)))
            self.assertEqual((row["job"], row["who"]), ("'" + name,) * 2)
            self.assertIn(name, json.dumps(self.document(*words)))

    def test_a_change_keeps_all_the_orders_and_another_shop_says_which_it_lacks(self):
        for name, text in {
            "a.csv": "job,machine,duration,due\nA,m,2,2\n",
            "b.csv": "job,machine,duration,due\nB,m,3,5\n",
            "downtime.csv": "machine,from,to\nm,0,10\n",
        }.items():
            (self.folder / name).write_text(text)
        both = "--add", "b.csv", "--iterations", "50"
        self.sjssp("plan", "a.csv", *both, "-o", "plan.json")
        answer = self.document("compare", "a.csv", "plan.json", "downtime.csv", *both)
        self.assertEqual((answer["value"], answer["other_value"]), (0, 20))
        self.sjssp("plan", "a.csv", "--iterations", "5", "-o", "plan.json")
        answer = self.document("compare", "a.csv", "plan.json", "b.csv", "--iterations", "5")
        self.assertRegex(answer["notes"][0], 'only the first shop has.*"A"')

    def test_bad_questions_name_their_cause(self):
        self.sjssp("plan", "shop.txt", "--iterations", "5", "-o", "plan.json")
        (self.folder / "extra.csv").write_text("Machine,From,To\nM0,1,2\n")
        (self.folder / "empty.csv").write_text("job,step,state\nJ1,1,planned\n")
        for words, wanted in [
            ("explain J9", 'no job "J9"'),
            ("quote", "--add"),
            ("compare extra.csv", "overtime.csv"),
            ("review empty.csv", "nothing to review"),
        ]:
            question, *rest = words.split()
            done = self.sjssp(question, "shop.txt", "plan.json", *rest, status=1)
            self.assertIn(wanted, done.stderr)


if __name__ == "__main__":
    require("pandas")
    unittest.main()
