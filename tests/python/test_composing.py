"""Sums of objectives, risks and measures of one's own, and plans that wait."""

import pickle
import unittest

import sjssp
from sjssp import Discrete, Lognormal, Objective
from tools import DATA, require

require("numpy")
import numpy as np  # noqa: E402

PLANT = sjssp.read(DATA / "plant.json")
FIXED = sjssp.solve(PLANT, "expected:measure=tardiness", iteration_limit=50, scenarios=64)
FLEXIBLE = sjssp.plan(PLANT, iteration_limit=20, scenarios=64)
LATE = Objective("expected", measure="tardiness")


def scored(objective, plan=FIXED):
    return sjssp.evaluate(PLANT, plan, objective, scenarios=200)


def setups(view):
    return view.setup.sum(axis=0)


def worst(view):
    return view.costs.max()


class Sums(unittest.TestCase):
    def test_a_sum_is_worth_its_parts(self):
        parts = [LATE, Objective("cvar", measure="flow-time"), Objective("protection")]
        total = 2 * parts[0] + parts[1] * 0.5 + "protection"
        wanted = np.dot([2, 0.5, 1], [scored(part).value for part in parts])
        for objective in total, str(total), pickle.loads(pickle.dumps(total)):
            self.assertAlmostEqual(scored(objective).value / wanted, 1)
        self.assertEqual(sum(parts), Objective(" + ".join(map(str, parts))))

    def test_costs_are_weighted_where_the_parts_share_a_measure(self):
        lists = FIXED.schedule.to_lists()
        for mean in LATE, Objective():
            total = mean + 5 * mean
            np.testing.assert_allclose(scored(total).costs()[0], 6 * scored(mean).costs()[0])
            evaluator = sjssp.Evaluator(PLANT, total, scenarios=20)
            self.assertAlmostEqual(evaluator.costs(*lists).mean() / evaluator.score(*lists), 1)

    def test_a_risk_takes_a_sum_with_a_function_in_it(self):
        own = Objective.from_scenarios(setups, operations=True)
        objective = Objective("cvar", level=0.9, measure=LATE + 3 * own)
        for plan in FIXED, FLEXIBLE:
            late, changing = (
                scored(f"expected:measure={name}", plan).costs()[0]
                for name in ("tardiness", "setup-time")
            )
            result = scored(pickle.loads(pickle.dumps(objective)), plan)
            np.testing.assert_allclose(result.costs()[0], late + 3 * changing)
            self.assertAlmostEqual(result.value / np.sort(late + 3 * changing)[-20:].mean(), 1)

    def test_measures_are_what_the_runs_show(self):
        jobs = PLANT.jobs.values()
        for plan in FIXED, FLEXIBLE:
            run = scored(LATE, plan).runs(count=1)[0]
            ends = {
                j.name: max(o["end"] for o in run["operations"] if o["job"] == j.name) for j in jobs
            }
            wanted = {
                "max-lateness": max(ends[job.name] - job.due for job in jobs),
                "flow-time": sum(job.weight * (ends[job.name] - job.release) for job in jobs),
            }
            for name, cost in wanted.items():
                self.assertAlmostEqual(
                    scored(f"expected:measure={name}", plan).costs()[0][0] / cost, 1
                )

    def test_theta_adds_the_variance(self):
        costs = scored("expected:measure=late-jobs").costs()[0]
        value = scored("expected:measure=late-jobs,theta=2").value
        self.assertAlmostEqual(
            value, costs.mean() + 2 * costs.var(ddof=1), delta=0.02 * costs.var()
        )

    def test_a_risk_of_ones_own_sees_every_cost(self):
        objective = Objective.from_risk(worst, measure="tardiness", regular=True)
        self.assertEqual(str(objective), "custom.worst:measure=tardiness")
        self.assertEqual(scored(objective).value, scored(LATE).costs()[0].max())

    def test_a_risk_sees_the_chances_of_all_outcomes(self):
        shop = sjssp.Instance()
        shop.add_job("a", [("m", Discrete([1, 5], [0.75, 0.25]))])
        mean = Objective.from_risk(lambda view: view.costs @ view.probabilities)
        self.assertEqual(sjssp.solve(shop, mean, solver="dispatch").value, 2)
        sampled = scored(mean.replace(measure=FIXED.objective))
        self.assertAlmostEqual(sampled.value / scored(LATE).value, 1)

    def test_an_exception_in_a_part_reaches_the_caller(self):
        broken = Objective.from_scenarios(lambda view: 1 / 0)
        for call in [
            lambda: scored(LATE + broken),
            lambda: sjssp.Evaluator(PLANT, Objective("cvar", measure=broken)).score(
                *FIXED.schedule.to_lists()
            ),
            lambda: sjssp.trade_off(PLANT, LATE, broken, iteration_limit=5, scenarios=64),
        ]:
            self.assertRaises(ZeroDivisionError, call)

    def test_deadlines_in_a_sum_may_be_dates(self):
        text = "service-level:measure=makespan,deadline=2027-01-12,model=simulation"
        wanted = 1 - scored(text).value + 2 * scored("expected").value
        for objective in Objective(text) + "2*expected", Objective(text + " + 2*expected"):
            self.assertEqual(str(objective), text + " + 2*expected:measure=makespan")
            self.assertAlmostEqual(scored(objective).value, wanted)

    def test_bad_sums_say_why(self):
        for make, message in [
            (lambda: -1 * LATE, "weight"),
            (lambda: sum([LATE] * 9), "8"),
            (lambda: Objective("cvar", measure=Objective("cvar")), "expected"),
            (lambda: (LATE + LATE).replace(theta=1), "sum"),
            (lambda: Objective("expected:measure=tardiness+"), "measure"),
            (lambda: Objective("expected + nothing"), "nothing"),
            (lambda: Objective("x*expected"), "x"),
        ]:
            self.assertRaisesRegex(sjssp.ArgumentError, message, make)


class Waiting(unittest.TestCase):
    def setUp(self):
        self.shop = sjssp.Instance()
        self.shop.add_job("a", [("m", Lognormal(2, 0.1))], desired_start=10, earliness_weight=1)

    def test_every_solver_waits_where_that_is_free(self):
        for solver in sjssp.Config.options()["solver"].choices:
            for measure in "earliness", "earliness-tardiness":
                with self.subTest(solver=solver, measure=measure):
                    result = sjssp.solve(
                        self.shop, f"expected:measure={measure}", solver=solver, iteration_limit=100
                    )
                    self.assertEqual((result.value, result.operations[0].not_before), (0, 10))

    def test_a_saved_plan_still_waits(self):
        result = sjssp.solve(self.shop, "expected:measure=earliness", iteration_limit=100)
        copies = [sjssp.read_schedule(self.shop, result.to_bytes(form)) for form in ("json", "csv")]
        for plan in *copies, pickle.loads(pickle.dumps(result)):
            self.assertEqual(sjssp.evaluate(self.shop, plan, result.objective).value, 0)
        self.assertFalse(sjssp.follow(result).next(9))
        self.assertTrue(sjssp.follow(result).next(10))

    def test_an_explanation_does_not_take_the_wait_for_a_queue(self):
        for call in sjssp.solve, sjssp.plan:
            plan = call(self.shop, "expected:measure=earliness", iteration_limit=100)
            shares = sjssp.explain(plan, scenarios=100)["jobs"][0]["shares"]
            self.assertEqual([share["cause"] for share in shares], ["held", "work"])

    def test_the_new_fields_survive_every_form(self):
        job = self.shop.jobs["a"]
        job.protection_alpha, job.protection_beta = 0.25, 1
        for form in "json", "csv", "xlsx":
            own = sjssp.read(self.shop.to_bytes(form)).jobs["a"]
            self.assertEqual(
                (
                    own.protection_alpha,
                    own.protection_beta,
                    own.desired_start,
                    own.earliness_weight,
                ),
                (0.25, 1, 10, 1),
            )
        self.shop.machines["m"].protection_gamma = 0.5
        machine = sjssp.read(self.shop.to_bytes()).machines["m"]
        self.assertEqual((machine.protection_lambda, machine.protection_gamma), (None, 0.5))
        self.assertRaisesRegex(sjssp.UnsupportedError, "protection_gamma", self.shop.to_text, "csv")


class SharedCalendar(unittest.TestCase):
    def test_formulas_count_working_time(self):
        always = sjssp.generate(4, 3, noise="lognormal:0.2")
        order = sjssp.solve(always, iteration_limit=200).schedule.to_lists()
        paused = always.copy()
        for machine in paused.machines.values():
            machine.add_downtime(100, 150)

        def value(shop, objective):
            return sjssp.Evaluator(shop, objective).score(*order)

        self.assertAlmostEqual(value(paused, "protection"), value(always, "protection") + 50)
        deadline = 1.05 * value(always, "nominal")
        chance = value(always, f"service-level:model=pert,deadline={deadline}")
        self.assertTrue(0.55 < chance < 0.99)
        self.assertAlmostEqual(
            value(paused, f"service-level:model=pert,deadline={deadline + 50}"), chance
        )


if __name__ == "__main__":
    unittest.main()
