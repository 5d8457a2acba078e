"""Random shops that mix the further rules, against a floor that knows only those rules."""

import json
import math
import os
import random
import unittest

import orders
import sjssp
from floor import EPS, Draws, Floor
from shops import random_shop

TARDINESS = "expected:measure=tardiness"
QUICK = {"iteration_limit": 30, "threads": 1, "scenarios": 64}
MORE = int(os.environ.get("SJSSP_MORE_SEEDS", "1"))


def key_of(row):
    return row["job"], row["index"]


def runs_of(result, count):
    return json.loads(result.to_text("runs", count=count))["runs"]


class Host:
    """Drives a floor by a policy's advice, in the scenario of a run."""

    def __init__(self, shop, run, policy, rng):
        rows = {key_of(row): row for row in run["operations"]}
        work = {op: lambda _, row=row: row["work"] for op, row in rows.items()}
        delivery = rows["gauge", 0]["work"] if ("gauge", 0) in rows else 0
        self.floor, self.policy, self.rng = Floor(shop, Draws(work, delivery)), policy, rng

    def report_arrivals(self):
        floor, policy = self.floor, self.policy
        for name, job in floor.jobs.items():
            if "probability" in job and abs(job["release"] - floor.now) < EPS:
                comes = (name, 0) in floor.draws.work
                (policy.report_arrival if comes else policy.report_cancellation)(
                    job["release"], name
                )
        for op, step in floor.steps.items():
            if "release" in step and abs(floor.release(op) - floor.now) < EPS:
                policy.report_event(floor.release(op), op, "release")

    def drive(self, until=math.inf):
        """It also asks at times of its own, and saves and loads the policy now and then."""
        floor = self.floor
        while not floor.is_done() and floor.now < until:
            self.report_arrivals()
            if self.rng.random() < 0.03:
                self.policy = sjssp.read_policy(self.policy.to_text().encode())
            while advice := self.policy.next(floor.now):
                floor.carry_out(advice)
                self.policy.report(floor.now, advice)
            for event, op in floor.advance(advice.ask_again or math.inf):
                if event == "end":
                    self.policy.report_completion(floor.now, op)
                else:
                    self.policy.report_event(floor.now, op, event)
        return floor


def holds_in(run):
    held = {}
    for is_setup, rows in (True, run["setups"]), (False, run["operations"]):
        for row in rows:
            for hold in row["held"]:
                key = is_setup, key_of(row), hold["need"], (hold["resource"], hold["unit"])
                held[key] = held.get(key, 0) + hold["end"] - hold["start"]
    return held


def rounded(table):
    return {key: round(value, 5) for key, value in table.items()}


def plan_of(shop, order):
    floor, rows = Floor(shop, None), []
    for op, mode, unit, named in order:
        machine = floor.steps[op]["modes"][mode]["machine"]
        crew = [{"resource": skill} for skill, _ in floor.needs(op, mode) if named]
        place = {"machine": machine, "unit": unit, "mode": mode, "resources": crew}
        rows.append({"job": op[0], "index": op[1], **place})
    return {"operations": rows}


class Mixed(unittest.TestCase):
    def check_run(self, floor, run):
        rows = {key_of(row): row for row in run["operations"]}
        for key, times in ("start", floor.start), ("end", floor.end), ("mode", floor.modes):
            self.assertEqual(rounded(times), rounded({op: row[key] for op, row in rows.items()}))
        self.assertAlmostEqual(floor.tardiness(), run["cost"], 5)
        if len(floor.tasks) == 0:  # a setup for work that never came may outlast all work
            self.assertEqual(rounded(floor.held), rounded(holds_in(run)))

    def test_a_host_that_keeps_the_rules_makes_the_simulated_runs(self):
        for seed in range(150 * MORE):
            execution = "fixed" if seed % 4 == 0 else "flexible"
            shop = random_shop(seed, [3, 3, 2, 2], without=["orders"] * (execution == "fixed"))
            with self.subTest(seed=seed):
                result = sjssp.solve(sjssp.read(shop), TARDINESS, execution=execution, **QUICK)
                for run in random.Random(seed).choices(runs_of(result, 64), k=2):
                    host = Host(shop, run, sjssp.follow(result), random.Random(seed))
                    self.check_run(host.drive(), run)

    def test_a_plan_and_its_shop_are_the_same_once_saved(self):
        for seed in range(120 * MORE):
            execution = "fixed" if seed % 2 else "flexible"
            with self.subTest(seed=seed):
                shop = sjssp.read(random_shop(seed, [3, 3, 2, 2]))
                result = sjssp.solve(shop, TARDINESS, execution=execution, **QUICK)
                again = sjssp.read(shop.to_text().encode())
                self.assertEqual(again.to_text(), shop.to_text())
                plan = sjssp.read_schedule(again, result.schedule.to_text().encode())
                self.assertEqual(list(plan), list(result.schedule))
                for evaluated in plan, result.schedule:
                    value = sjssp.evaluate(again, evaluated, TARDINESS, scenarios=64).value
                    self.assertAlmostEqual(value, result.value)
                archived = sjssp.read_result(result.to_text("archive").encode())
                self.assertEqual(runs_of(archived, 3), runs_of(result, 3))
                self.assertFalse(
                    (result.bound or 0) > result.value + 4 * result.standard_error + EPS
                )

    def test_a_shop_is_planned_again_from_any_moment(self):
        for seed in range(120 * MORE):
            data, rng = random_shop(seed, [3, 3, 2, 2], without=["orders"]), random.Random(seed)
            execution = "fixed" if seed % 2 else "flexible"
            with self.subTest(seed=seed):
                shop = sjssp.read(data)
                old = sjssp.solve(shop, TARDINESS, execution=execution, **QUICK)
                run = runs_of(old, 1)[0]
                floor = Host(data, run, sjssp.follow(old), rng).drive(rng.randint(2, 14))
                self.report(shop, floor, run)
                new = sjssp.replan(shop, old, freeze=rng.choice([0, 5]), **QUICK)
                self.check_replanned(floor, new)
                plan = sjssp.read_schedule(sjssp.read(data), new.schedule.to_text().encode())
                self.assertEqual(plan.instance.to_text(), shop.to_text())
                value = sjssp.evaluate(shop, plan, TARDINESS, scenarios=64).value
                self.assertAlmostEqual(value, new.value)

    def test_every_question_is_answered_at_any_moment(self):
        limits = {"scenarios": 32, "threads": 1, "time_limit": 1000}
        for seed in range(40 * MORE):
            data, rng = random_shop(seed, [3, 3, 2, 2], without=["orders"]), random.Random(seed)
            with self.subTest(seed=seed):
                shop, execution = sjssp.read(data), "fixed" if seed % 2 else "flexible"
                old = sjssp.solve(shop, TARDINESS, execution=execution, **QUICK)
                run = runs_of(old, 1)[0]
                floor = Host(data, run, sjssp.follow(old), rng).drive(rng.randint(2, 14))
                self.report(shop, floor, run)
                plan = sjssp.replan(shop, old, freeze=rng.choice([0, 5]), **QUICK)
                for row in sjssp.explain(plan, **limits)["jobs"]:
                    self.assertAlmostEqual(sum(s["time"] for s in row["shares"]), row["flow_time"])
                lists = sjssp.dispatch_list(plan, **limits)["lists"]
                self.assertEqual(
                    sum(len(own["operations"]) for own in lists if "machine" in own),
                    sum(o.state in ("planned", "running") for o in plan.schedule),
                )
                if floor.end:
                    self.assertAlmostEqual(sjssp.review(old, shop, **limits)["now"], floor.now)
                new = rng.choice(
                    [job for job in data["jobs"] if "after" not in job and job["name"] != "gauge"]
                )
                shop.load(
                    {
                        "jobs": [
                            json.loads(json.dumps(new).replace('"delivery"', "3")) | {"name": "new"}
                        ]
                    }
                )
                answer = sjssp.quote(plan, shop, level=0.75, **limits)
                again = sjssp.evaluate(shop, answer.plan, TARDINESS, scenarios=32)
                self.assertAlmostEqual(
                    again.jobs["new"].quantile(0.75), answer["quotes"][0]["time"]
                )

    def report(self, shop, floor, run):
        shop.now = floor.now
        for row in run["operations"]:
            if (op := key_of(row)) in floor.start:
                mode = row["mode"] if shop.resources else None
                place = {"machine": row["machine"], "unit": row["unit"], "mode": mode}
                shop.operation(op).report_start(floor.start[op], **place)
            if op in floor.end:
                shop.operation(op).report_completion(floor.end[op])
        for op in floor.skipped:
            shop.operation(op).report_skip()

    def check_replanned(self, floor, new):
        for run in runs_of(new, 4):
            rows = {key_of(row): row for row in run["operations"]}
            self.assertFalse(rows.keys() & floor.skipped)
            for op, step in floor.steps.items():
                self.assertTrue(op in rows or "probability" in step)
            for op, row in rows.items():
                self.assertAlmostEqual(
                    row["start"], floor.start.get(op, max(row["start"], floor.now))
                )
                self.assertAlmostEqual(row["end"], floor.end.get(op, max(row["end"], floor.now)))
            spells = {
                (hold["resource"], hold["unit"], hold["start"], hold["end"])
                for row in run["operations"] + run["setups"]
                for hold in row["held"]
            }
            for a, b in zip(sorted(spells), sorted(spells)[1:], strict=False):
                self.assertTrue(a[:2] != b[:2] or a[3] <= b[2] + EPS)

    def test_a_fixed_order_runs_as_it_is_defined(self):
        for seed in range(400 * MORE):
            shop = random_shop(seed, [3, 2, 1], without=["orders"], plain=True)
            order = orders.random_order(shop, random.Random(seed))
            with self.subTest(seed=seed):
                instance = sjssp.read(shop)
                plan = sjssp.read_schedule(instance, plan_of(shop, order))
                for run in runs_of(sjssp.evaluate(instance, plan, TARDINESS), 8):
                    skipped = Floor(shop, None).steps.keys() - set(map(key_of, run["operations"]))
                    self.check_run(orders.Follower(shop, order, skipped).run(), run)

    def test_the_search_finds_the_best_fixed_order(self):
        proved = 0
        for seed in range(60 * MORE):
            shop = random_shop(seed, [2, 1, 1], without=["orders"], plain=True)
            floors = [orders.Follower(shop, order).run() for order in orders.all_orders(shop)]
            best = {
                "tardiness": min(floor.tardiness() for floor in floors),
                "makespan": min(max(floor.end.values()) for floor in floors),
            }
            for measure, least in best.items():
                with self.subTest(seed=seed, measure=measure):
                    solver = ("auto", "anneal", "tabu")[seed % 3]
                    options = {"solver": solver, "iteration_limit": 4000, "threads": 1}
                    found = sjssp.solve(sjssp.read(shop), f"nominal:measure={measure}", **options)
                    # Needs that are left to any resource give more orders than those listed.
                    self.assertLessEqual(found.value, least + EPS)
                    self.assertTrue(shop["resources"] or found.value >= least - EPS)
                    self.assertFalse((found.bound or 0) > least + EPS)
                    proved += found.status == "optimal"
        self.assertGreater(proved, 10)


if __name__ == "__main__":
    unittest.main()
