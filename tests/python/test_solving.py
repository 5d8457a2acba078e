"""Solving, results, policies, and handles that free themselves and pickle."""

import gc
import json
import os
import pickle
import subprocess
import unittest
from unittest import mock

import sjssp
from tools import DATA, ROOT, require

QUICK = {"iteration_limit": 300, "threads": 2}


def crossing():
    shop = sjssp.Instance()
    shop.add_job("A", [("x", sjssp.Discrete([2, 6], [0.5, 0.5])), ("y", 2)], due=7)
    shop.add_job("B", [("y", 4), ("x", 1)])
    return shop


def again(thing):
    return pickle.loads(pickle.dumps(thing))


class Solving(unittest.TestCase):
    def test_the_same_result_as_the_command(self):
        path, objective = DATA / "saipa.json", sjssp.Objective("cvar", level=0.8)
        result = sjssp.solve(
            sjssp.read(path, noise="gamma:0.1"), objective, **sjssp.Config(seed=4, **QUICK)
        )
        words = "--noise gamma:0.1 --objective cvar:level=0.8 --seed 4 --iterations 300"
        words += " --threads 2 --json"
        printed = subprocess.check_output(
            [os.environ["SJSSP_COMMAND"], "solve", path, *words.split()]
        )
        self.assertEqual(result.to_text(), printed.decode())
        self.assertEqual(result.value, json.loads(printed)["value"])

    def test_the_figures_of_a_shop_worked_by_hand(self):
        result = sjssp.solve(crossing(), solver="exact")
        self.assertEqual(
            (result.value, result.bound, result.status, result.is_exact), (7, 7, "optimal", True)
        )
        makespan, a = result.makespan, result.jobs["A"]
        self.assertEqual(
            (makespan.mean, makespan.sd, makespan.quantile(0.9), makespan.probability(7)),
            (7, 1, 8, 0.5),
        )
        self.assertEqual([list(array) for array in makespan.outcomes()], [[6, 8], [0.5, 0.5]])
        self.assertEqual((a.on_time, a.mean, a.quantile(0.5)), (0.5, 7, 6))
        self.assertEqual(
            [result.operation_quantiles(key, 0.9) for key in (0, ("A", 1), result.operation(2), 3)],
            [(0, 6), (6, 8), (0, 4), (6, 7)],
        )
        self.assertEqual(again(result).operation_quantiles(("A", 1), 0.5), (4, 6))
        self.assertEqual(result.operation(("A", 1)).criticality, 1)
        self.assertEqual(
            {(o.job, o.index): o.criticality for o in result.operations},
            {("A", 0): 0.5, ("A", 1): 1, ("B", 0): 0.5, ("B", 1): 0},
        )
        self.assertEqual(result.mean_plan.value, result.mean_plan_value)

    def test_a_schedule_of_ones_own(self):
        shop = crossing()
        shop.machines["y"].set_setup(None, None, 1)
        own = sjssp.Schedule(shop, {"x": ["A", "B"], ("y", 0): [("A", 1), shop.operation(2)]})
        first = own.operation(("B", 0))
        self.assertEqual(
            (own.makespan, own.value, first.start, first.setup_start), (12, None, 7, 6)
        )
        self.assertRaises(TypeError, lambda: own[0])
        self.assertEqual(own.orders["y", 0], (own.operation(1), first))
        moved = own.with_starts({first: 20, ("B", 1): 24})
        self.assertEqual([moved.operation(number).start for number in range(4)], [0, 4, 20, 24])
        self.assertEqual(sjssp.Schedule(shop, own.orders).to_text(), own.to_text())
        held = sjssp.evaluate(shop, own.with_starts([0, 4, 20, 24]), timing="planned")
        self.assertEqual((held.value, held.mean_postponements), (25, 0.5))
        with self.assertRaisesRegex(sjssp.InputError, "cycle"):
            sjssp.Schedule(shop, {"x": ["B", "A"], "y": ["A", "B"]})
        with self.assertRaisesRegex(sjssp.InputError, "listed 2 times"):
            sjssp.Schedule(shop, {"x": ["A", "A"]})

    def test_options_and_objectives_describe_and_check_themselves(self):
        config, objective = (
            sjssp.Config(time_limit=1),
            sjssp.Objective("quantile").replace(level=0.5),
        )
        self.assertEqual(
            (dict(config), config["solver"], config["seed"]), ({"time_limit": 1}, "auto", 1)
        )
        self.assertEqual(
            (objective["level"], objective["measure"], objective.simulates), (0.5, "makespan", True)
        )
        self.assertEqual(sjssp.Objective.options("cvar")["level"].default, 0.95)
        with self.assertRaisesRegex(sjssp.ArgumentError, 'did you mean "time_limit"'):
            sjssp.solve(crossing(), timelimit=1)
        with self.assertRaisesRegex(sjssp.ArgumentError, "needs a deadline"):
            sjssp.solve(crossing(), "service-level")
        with self.assertRaisesRegex(TypeError, "sjssp.read"):
            sjssp.solve("shop.json")
        with self.assertRaisesRegex(sjssp.UnsupportedError, "makespan"):
            sjssp.solve_policy(crossing(), "expected")

    def test_an_option_that_a_call_would_ignore_is_refused(self):
        shop = crossing()
        plan, policy = sjssp.solve(shop, freeze=None, **QUICK), sjssp.solve_policy(shop, **QUICK)
        for call, arguments, options in [
            (sjssp.solve, [shop], {"freeze": 1}),
            (sjssp.evaluate, [shop, plan], {"iteration_limit": 1}),
            (sjssp.replan, [shop, plan], {"period": 1}),
            (sjssp.solve_policy, [shop], {"solver": "exact"}),
            (policy.solve_again, [0], {"timing": "planned"}),
            (sjssp.fit, [shop], {"job": "Order"}),
        ]:
            with self.assertRaisesRegex(sjssp.ArgumentError, f"no use for {next(iter(options))}"):
                call(*arguments, **options)

    def test_a_config_has_no_unknown_key(self):
        self.assertRaisesRegex(KeyError, "no option 'sede'", lambda: sjssp.Config()["sede"])
        self.assertIsNone(sjssp.Config().get("sede"))

    def test_progress_is_a_function_or_a_bool(self):
        for wrong in "progress.csv", "", 1, []:
            with self.assertRaisesRegex(TypeError, "progress must be a function"):
                sjssp.solve(crossing(), progress=wrong)

    def test_the_evaluator_agrees_with_evaluate(self):
        shop = sjssp.generate(3, 3, noise="lognormal:0.3")
        evaluator = sjssp.Evaluator(shop, "quantile:level=0.7", scenarios=100)
        evaluator.reseed(9)
        schedule = evaluator.schedule(range(9))
        wanted = sjssp.evaluate(shop, schedule, "quantile:level=0.7", scenarios=100, seed=9).value
        self.assertEqual(
            [
                evaluator.score(range(9)),
                again(evaluator).score(*schedule.to_lists()),
                schedule.value,
            ],
            [wanted] * 3,
        )
        values = sjssp.Evaluator(crossing()).score_batch([[0, 2, 1, 3], [3, 0, 1, 2]])
        self.assertEqual(str(values), "[ 7. nan]")
        with self.assertRaisesRegex(sjssp.ArgumentError, "machines has the shape"):
            evaluator.score(range(9), machines=[0])
        with self.assertRaisesRegex(sjssp.ArgumentError, "count from 0"):
            evaluator.score([0.5] * 9)

    def test_no_objective_is_each_calls_own_default(self):
        plan = sjssp.solve(crossing(), "cvar:level=0.5", **QUICK)
        self.assertEqual(sjssp.replan(crossing(), plan, None, **QUICK).objective, plan.objective)
        self.assertEqual(sjssp.evaluate(crossing(), plan).objective, "expected:measure=makespan")
        self.assertEqual(
            sjssp.solve_policy(crossing(), None, **QUICK).objective,
            "expected:measure=earliness-tardiness",
        )

    def test_the_prices_add_up_to_the_total(self):
        policy = sjssp.solve_policy(sjssp.read(DATA / "repair_shop.json"), scenarios=50, **QUICK)
        periods = range(round(policy.horizon / policy.period))
        middles = [policy.horizon_start + (n + 0.5) * policy.period for n in periods]
        total = policy.period * sum(policy.price("lathe", time) for time in middles)
        self.assertGreater(total, 0)
        self.assertAlmostEqual(policy.total_price("lathe"), total)
        self.assertRaises(TypeError, policy.price, "lathe")

    def test_advice_can_be_followed_on_another_unit(self):
        shop = crossing()
        for machine in shop.machines.values():
            machine.count = 2
        policy = sjssp.solve_policy(shop, "expected:measure=completion", **QUICK)
        advice = policy.next(0)
        policy.report_start(0, advice, unit=1)
        self.assertEqual((advice.unit, policy.reported(advice.operation).unit), (0, 1))

    def test_a_job_or_a_machine_stands_for_its_name(self):
        named, shop = crossing(), sjssp.Instance()
        x, y = shop.add_machine("x"), shop.add_machine("y")
        a = shop.add_job("A", [(x, sjssp.Discrete([2, 6], [0.5, 0.5])), {y: 2}], due=7)
        b = shop.add_job("B")
        b.add_operation(y, 4)
        b.add_operation({x: 9}).set_mode(x, 1)
        self.assertEqual(shop.to_text(), named.to_text())
        plan = sjssp.Schedule(named, {x: [a, (b, 1)], (y, 0): [b, a]})
        self.assertEqual((plan.operation((a, 1)).start, named.machines[y].name), (4, "y"))
        self.assertEqual(sjssp.evaluate(named, plan).jobs[a].on_time, 0.5)

        policy = sjssp.solve_policy(named, "expected:measure=completion", **QUICK)
        self.assertEqual(policy.next(0, machine=y).machine, "y")
        self.assertEqual(
            (policy.price(x, 0), policy.total_price(y)),
            (policy.price("x", 0), policy.total_price("y")),
        )
        policy.report_work(0, 2, (a, 0), machine=x)
        policy.report_start(2, (a, 1), machine=y)
        a.operations[0].report_start(0, machine=x)
        self.assertEqual(
            (policy.reported((a, 1)).machine, a.operations[0].report.machine), ("y", "x")
        )
        self.assertRaisesRegex(KeyError, "no job <Machine", lambda: policy.jobs[x])
        self.assertRaises(TypeError, b.add_operation, a, 1)

    def test_a_policy_is_driven_to_the_end(self):
        policy = sjssp.solve_policy(crossing(), "expected:measure=completion", **QUICK)
        self.assertEqual((policy.expected_cost, policy.is_exact), (13, True))
        now, running, ends = 0, [], {}
        while len(ends) < 4:
            policy = again(policy)
            while advice := policy.next(now):
                self.assertEqual(
                    policy.next(now, machine=advice.machine).operation.number,
                    advice.operation.number,
                )
                policy.report_start(now, advice)
                running.append(
                    (now + [2, 2, 4, 1][advice.operation.number], advice.operation.number)
                )
            running.sort()
            now, operation = running.pop(0)
            policy.report_completion(now, operation)
            ends[operation] = now
        self.assertEqual(ends, {0: 2, 2: 4, 3: 5, 1: 6})
        self.assertEqual(
            policy.reported(("B", 1)), sjssp.Report(machine="x", unit=0, start=4, end=5)
        )
        self.assertEqual(policy.solve_again(6, **QUICK).expected_cost, 11)
        policy.retract_reports("B")
        policy.report_work(0, 3, ("B", 0))
        policy.report_cancellation(7, "B")
        self.assertEqual((policy.jobs["B"].cancellation, policy.now), (7, 7))


class Handles(unittest.TestCase):
    def test_pickles_give_the_same_again(self):
        result = sjssp.solve(sjssp.generate(5, 4, noise="normal:0.2"), **QUICK)
        for thing in result.instance, result.schedule, result, again(result):
            self.assertEqual(again(thing).to_text(), thing.to_text())
        self.assertEqual(again(result).to_text("html"), result.to_text("html"))
        for thing in (
            sjssp.Objective("cvar", level=0.5),
            sjssp.Config(seed=2),
            sjssp.Pert(1, 2, 4),
            result.operations,
        ):
            self.assertEqual(again(thing), thing)
        self.assertNotIn(
            b"sjssp._", pickle.dumps([result, result.schedule, result.instance.operations])
        )

    def test_a_pickled_result_gives_its_usual_figures_without_simulating(self):
        result = sjssp.solve(sjssp.generate(5, 4, noise="normal:0.2"), **QUICK)
        with mock.patch("sjssp._result.read_result", side_effect=AssertionError):
            figures = [
                (r.value, r.makespan.quantile(0.9), r.jobs["J2"].mean, list(r.schedule))
                for r in (again(result), result)
            ]
        self.assertEqual(*figures)

    def test_stored_pickles_and_archives_still_open(self):
        stored = pickle.loads((ROOT / "tests/cases/version-1.pickle").read_bytes())
        result = stored["result"]
        for own in result, sjssp.read_result(result.to_text("archive").encode()):
            self.assertEqual(
                [own.makespan.quantile(0.123), own.operations[0].criticality], stored["figures"]
            )
        self.assertEqual(
            sjssp.evaluate(
                stored["instance"], stored["schedule"], stored["objective"], **stored["config"]
            ).value,
            result.value,
        )
        self.assertTrue(stored["policy"].next(0))

    def test_they_free_themselves_in_any_order(self):
        def resident():
            with open("/proc/self/statm") as pages:
                return int(pages.read().split()[1]) * os.sysconf("SC_PAGE_SIZE")

        gc.disable()
        self.addCleanup(gc.enable)
        before = resident()
        for _ in range(60):  # each result holds 8 MB
            shop = sjssp.solve(
                sjssp.generate(50, 1, noise="normal:0.1"), solver="dispatch"
            ).schedule.instance
        self.assertEqual(len(shop.jobs), 50)
        self.assertLess(resident() - before, 100e6)


if __name__ == "__main__":
    require("numpy")
    unittest.main()
