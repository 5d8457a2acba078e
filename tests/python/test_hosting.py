"""What another optimiser or a host needs: draws, costs, starts, targets and clear errors."""

import pickle
import unittest
import warnings

import sjssp
from sjssp import Discrete, Lognormal, Schedule
from tools import DATA, require

require("numpy")
import numpy as np  # noqa: E402

SHOP = sjssp.generate(5, 4, noise="lognormal:0.3")
PLAN = sjssp.solve(SHOP, iteration_limit=300, scenarios=100)
LARGE = sjssp.generate(20, 20)


def makespans(schedule, durations):
    """Each operation starts when its job and its machine are free."""
    free = {}
    for step in schedule:
        start = np.maximum(free.get(step.job, 0), free.get((step.machine,), 0))
        free[step.job] = free[step.machine,] = start + durations[step.number]
    return np.max(list(free.values()), axis=0)


class Draws(unittest.TestCase):
    def test_a_results_costs_follow_from_its_draws(self):
        for result in PLAN, pickle.loads(pickle.dumps(PLAN)):
            costs, chances = result.costs()
            np.testing.assert_allclose(costs, makespans(result.schedule, result.durations()))
            self.assertAlmostEqual(costs @ chances, result.value)
            self.assertAlmostEqual(result.mean_cost, result.value)

    def test_so_do_an_evaluators(self):
        evaluator = sjssp.Evaluator(SHOP, scenarios=70, seed=4, kernel="scalar")
        lists = PLAN.schedule.to_lists()
        for _ in range(2):
            costs = evaluator.costs(*lists)
            np.testing.assert_allclose(costs, makespans(PLAN.schedule, evaluator.durations()))
            wanted = costs.mean(), costs.std(ddof=1) / 70**0.5
            np.testing.assert_allclose(evaluator.estimate(*lists), wanted)
            np.testing.assert_allclose(
                np.ravel(evaluator.estimate_batch(*([own] for own in lists))), wanted
            )
            evaluator.reseed(5)
        self.assertRaises(sjssp.UnsupportedError, sjssp.Evaluator(SHOP, "nominal").costs, *lists)

    def test_all_outcomes_come_with_their_chances(self):
        shop = sjssp.Instance()
        job = shop.add_job("a", [("m", Discrete([1, 3], [0.25, 0.75]))], due=2, probability=0.5)
        for drawn in sjssp.Evaluator(shop), sjssp.solve(shop, solver="dispatch"):
            chances = drawn.costs()[1] if isinstance(drawn, sjssp.Result) else drawn.probabilities()
            self.assertEqual(drawn.draws(job.operations[0], "duration") @ chances, 2.5)
            self.assertEqual(drawn.draws(job, "probability") @ chances, 0.5)
            self.assertEqual(list(drawn.draws(job, "due", count=2)), [2, 2])
            self.assertRaisesRegex(sjssp.ArgumentError, "no quantity", drawn.draws, job, "name")
            self.assertRaisesRegex(sjssp.ArgumentError, "4 scenarios", drawn.durations, count=5)

    def test_a_formula_has_its_simulated_figure(self):
        result = sjssp.evaluate(SHOP, PLAN, "protection", scenarios=100)
        self.assertAlmostEqual(result.mean_cost, result.makespan.mean)
        self.assertGreater(result.value, result.mean_cost)


class Solving(unittest.TestCase):
    def test_the_best_so_far_gets_better(self):
        seen = []
        result = sjssp.solve(LARGE, time_limit=0.5, progress=seen.append)
        ends = [update.schedule.makespan for update in seen if update.schedule]
        self.assertEqual(ends, sorted(ends, reverse=True))
        self.assertGreaterEqual(ends[-1], result.value)
        self.assertEqual(sjssp.evaluate(LARGE, seen[-1].schedule).value, ends[-1])

    def test_a_flexible_plan_so_far_is_flexible(self):
        seen, plant = [], sjssp.read(DATA / "plant.json")
        sjssp.plan(plant, time_limit=0.5, progress=seen.append)
        self.assertEqual(seen[-1].schedule.execution, "flexible")

    def test_a_target_or_a_gap_stops_it(self):
        first = sjssp.solve(LARGE, solver="dispatch").value
        result = sjssp.solve(LARGE, target=0.93 * first, time_limit=60)
        self.assertEqual(result.stop_reason, "target")
        self.assertLessEqual(result.value, 0.93 * first)
        result = sjssp.solve(LARGE, gap=0.3, time_limit=60)
        self.assertEqual(result.stop_reason, "target")
        self.assertLessEqual(result.value - result.bound, 0.3 * result.value)
        missed = sjssp.solve(LARGE, target=1, iteration_limit=100)
        self.assertEqual(missed.stop_reason, "iteration-limit")

    def test_a_target_stops_a_sampled_search(self):
        plant = sjssp.read(DATA / "plant.json")
        for call in sjssp.solve, sjssp.plan:
            result = call(plant, "expected:measure=tardiness", target=1e5, time_limit=60)
            self.assertEqual(result.stop_reason, "target")
            self.assertLess(result.value, 1e5)

    def test_the_best_of_several_starts_is_kept(self):
        poor = sjssp.solve(LARGE, solver="dispatch", rule="spt")
        good = sjssp.solve(LARGE, iteration_limit=5000)
        for starts in [poor, good], (good.schedule, poor):
            self.assertLessEqual(
                sjssp.solve(LARGE, start=starts, iteration_limit=1).value, good.value
            )
        self.assertRaisesRegex(sjssp.ArgumentError, "32", sjssp.solve, LARGE, start=[poor] * 33)

    def test_an_early_proof_goes_on_with_a_larger_sample(self):
        shop = sjssp.Instance()
        for name, duration in ("a", Lognormal(10, 12)), ("b", 10.3), ("c", Lognormal(9.8, 1)):
            shop.add_job(name, [("m", duration)])
        for seed in range(1, 6):
            result = sjssp.solve(
                shop,
                "expected:measure=completion",
                solver="exact",
                proof_scenarios=4,
                seed=seed,
                time_limit=60,
            )
            self.assertEqual([step.job for step in result.schedule], ["c", "a", "b"])

    def test_a_canceller_tells_its_state(self):
        flag = sjssp.Canceller()
        states = [flag.is_raised]
        for change in flag.cancel, flag.reset:
            change()
            states.append(flag.is_raised)
        self.assertEqual(states, [False, True, False])

    def test_evaluate_warns_when_it_drops_the_objective(self):
        risky = sjssp.evaluate(SHOP, PLAN, "cvar", scenarios=100)
        self.assertWarnsRegex(UserWarning, "cvar", sjssp.evaluate, SHOP, risky, scenarios=100)
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            sjssp.evaluate(SHOP, PLAN, scenarios=100)
            sjssp.evaluate(SHOP, risky, "expected", scenarios=100)


class Schedules(unittest.TestCase):
    def test_starts_give_the_schedule_back(self):
        plant = sjssp.read(DATA / "plant.json")
        own = sjssp.solve(plant, iteration_limit=50, scenarios=64).schedule
        arrays = own.to_arrays()
        self.assertEqual(
            [(arrays.starts[o.number], arrays.ends[o.number]) for o in own],
            [(o.start, o.end) for o in own],
        )
        made = Schedule.from_starts(
            plant, arrays.starts, machines=arrays.machines, units=arrays.units
        )
        self.assertEqual(made.orders, own.orders)

    def test_work_that_overlaps_takes_another_unit(self):
        shop = sjssp.Instance()
        shop.add_machine("m", count=2)
        for name in "abc":
            shop.add_job(name, [{"slow": 9, "m": 4}])
        made = Schedule.from_starts(
            shop, {("a", 0): 1, ("b", 0): 0, ("c", 0): 4}, machines=["m"] * 3
        )
        self.assertEqual(
            [(o.job, o.unit, o.start) for o in made], [("b", 0, 0), ("a", 1, 1), ("c", 0, 4)]
        )

    def test_wrong_arguments_say_what_is_wanted(self):
        score, order = sjssp.Evaluator(SHOP).score, PLAN.schedule.to_lists()[0]
        for call, arguments, kind, message in [
            (Schedule, ("shop.json", {}), TypeError, "an Instance"),
            (Schedule, (SHOP, order), TypeError, "Evaluator.schedule"),
            (Schedule, (SHOP, {"M1": "J1"}), TypeError, "a list of jobs"),
            (Schedule, (SHOP, {("M1", "0"): []}), TypeError, "unit number"),
            (Schedule, (SHOP, {("M1", 2**32): []}), sjssp.InputError, "no unit"),
            (Schedule.from_starts, (SHOP, [0]), sjssp.ArgumentError, "1 entries, for 20"),
            (Schedule.from_starts, (SHOP, {0: 0}), sjssp.InputError, "none for <Operation 1"),
            (score, (PLAN,), TypeError, "to_lists"),
            (score, (PLAN.schedule,), TypeError, "to_lists"),
            (score, ([order],), sjssp.ArgumentError, "score_batch"),
            (score, (None,), sjssp.ArgumentError, "a list"),
            (score, ([[0], [1, 2]],), sjssp.ArgumentError, "differ in length"),
            (score, (order, [0]), sjssp.ArgumentError, "but operations has"),
            (score, (["a"] * 20,), sjssp.ArgumentError, "whole numbers"),
        ]:
            with self.subTest(message):
                self.assertRaisesRegex(kind, message, call, *arguments)


class Policies(unittest.TestCase):
    def test_a_saved_policy_is_scored_again(self):
        shop = sjssp.read(DATA / "repair_shop.json")
        first = sjssp.solve_policy(shop, iteration_limit=20, scenarios=2000)
        saved = sjssp.read_policy(first.to_bytes())
        self.assertEqual(saved.evaluate(scenarios=2000).expected_cost, first.expected_cost)
        other = saved.evaluate(scenarios=2000, seed=2)
        self.assertTrue(
            0 < abs(other.expected_cost - first.expected_cost) < 6 * first.standard_error
        )
        for job in shop.jobs.values():
            job.due, job.earliness_weight = 1000, 0
        self.assertEqual(saved.evaluate(instance=shop, scenarios=100).expected_cost, 0)
        shop.add_job("new", [(next(iter(shop.machines)), 1)])
        self.assertRaisesRegex(sjssp.InputError, "new", saved.evaluate, instance=shop)

    def test_one_that_follows_a_plan_costs_what_the_plan_does(self):
        plant = sjssp.read(DATA / "plant.json")
        for call in sjssp.plan, sjssp.solve:
            plan = call(plant, "expected:measure=tardiness", iteration_limit=20, scenarios=64)
            wanted = sjssp.evaluate(plant, plan, plan.objective, seed=3, scenarios=100).value
            self.assertAlmostEqual(
                sjssp.follow(plan).evaluate(seed=3, scenarios=100).expected_cost / wanted, 1
            )


if __name__ == "__main__":
    unittest.main()
