"""Objectives in Python, progress, threads and Ctrl-C."""

import math
import os
import pickle
import signal
import threading
import time
import unittest
from concurrent.futures import ThreadPoolExecutor

import sjssp
from sjssp import Objective
from tools import require

require("numpy")
import numpy as np  # noqa: E402

QUICK = {"iteration_limit": 200, "scenarios": 300}
SHOP = sjssp.generate(4, 3, noise="lognormal:0.3")
for job in SHOP.jobs.values():
    job.due, job.weight = 200, 1 + job.number
ENDLESS = sjssp.generate(20, 20, noise="lognormal:0.3")


def delay(view):
    return (view.weight * np.maximum(view.completion - view.due, 0)).sum(axis=0)


class Objectives(unittest.TestCase):
    def test_a_measure_agrees_with_the_built_in_one(self):
        own = pickle.loads(
            pickle.dumps(
                Objective.from_scenarios(delay, "cvar:level=0.8", regular=True, thread_safe=True)
            )
        )
        result = sjssp.solve(SHOP, own, threads=2, **QUICK)
        self.assertEqual(result.objective, "cvar:measure=custom.delay,level=0.8")
        self.assertRaisesRegex(sjssp.ArgumentError, "give it again", sjssp.replan, SHOP, result)
        self.assertAlmostEqual(
            result.value,
            sjssp.evaluate(SHOP, result, "cvar:measure=tardiness,level=0.8", scenarios=300).value,
        )

    def test_a_name_is_set_apart_from_the_built_in_ones(self):
        def tardiness(view):
            return delay(view)

        specs = [str(Objective.from_scenarios(f)) for f in (tardiness, lambda view: 0)]
        self.assertEqual(specs, ["expected:measure=custom.tardiness", "expected:measure=custom"])

    def test_a_cost_and_a_utility_reach_the_built_in_optima(self):
        def latest(view):
            self.assertEqual(
                (sorted(view.order), len(view.machine), view.end.max()),
                (list(range(12)), 12, view.makespan),
            )
            return view.completion.max()

        own = Objective.from_schedule(latest, bound=lambda view: view.makespan, regular=True)
        result = sjssp.solve(SHOP, own, solver="exact", iteration_limit=10000)
        self.assertEqual(
            (result.value, result.status),
            (sjssp.solve(SHOP, "nominal", solver="exact").value, "optimal"),
        )
        doubled = sjssp.evaluate(
            SHOP, result, Objective.from_utility(lambda makespan: 2 * makespan)
        )
        self.assertEqual(
            doubled.value, sjssp.evaluate(SHOP, result, "utility:makespan_weight=2").value
        )

    def test_arrays_are_read_only_views_of_the_librarys_memory(self):
        addresses = set()

        def look(view):
            array = view.completion
            self.assertFalse(array.flags.owndata or array.flags.writeable)
            self.assertEqual(array.shape[0], len(view.instance.jobs))
            addresses.add((array.ctypes.data, array.shape[1]))
            return array.max(axis=0)

        evaluator = sjssp.Evaluator(SHOP, Objective.from_scenarios(look), scenarios=64 * 5 + 3)
        evaluator.score(range(12))
        self.assertEqual(
            (len({at for at, _ in addresses}), {n for _, n in addresses}), (1, {64, 3})
        )

    def test_what_is_kept_stays_true(self):
        kept = []

        def keep(view):
            kept.append((view, view.completion, view.completion.copy(), view.job_start.copy()))
            return delay(view)

        schedule = sjssp.solve(SHOP, **QUICK)
        sjssp.evaluate(SHOP, schedule, Objective.from_scenarios(keep), scenarios=300)
        self.assertEqual(len(kept), 5)
        for view, array, completion, start in kept:
            self.assertTrue((array == completion).all() and (view.job_start == start).all())
        with self.assertWarnsRegex(RuntimeWarning, "kept a slice"):
            sjssp.evaluate(
                SHOP,
                schedule,
                Objective.from_scenarios(lambda view: kept.append(view.due[0]) or delay(view)),
                scenarios=9,
            )

    def test_an_exception_reaches_its_own_caller(self):
        class Mine(Exception):
            pass

        def fail(view):
            raise Mine(len(view.instance.jobs))

        for objective in (
            Objective.from_scenarios(fail, thread_safe=True),
            Objective.from_schedule(fail),
        ):
            with ThreadPoolExecutor(3) as pool:
                calls = [
                    pool.submit(sjssp.solve, sjssp.generate(n, 2), objective, **QUICK)
                    for n in (2, 3, 4)
                ]
            self.assertEqual(
                [repr(call.exception()) for call in calls], ["Mine(2)", "Mine(3)", "Mine(4)"]
            )
            self.assertRaises(Mine, sjssp.Evaluator(SHOP, objective).score, range(12))

    def test_a_wrong_answer_is_named(self):
        for objective, kind, words in [
            (Objective.from_scenarios(lambda view: view.completion), sjssp.CallbackError, "axis 0"),
            (
                Objective.from_scenarios(lambda view: delay(view) * math.nan),
                sjssp.CallbackError,
                "NaN",
            ),
            (Objective.from_schedule(lambda view: None), TypeError, "expected a number"),
        ]:
            with self.assertRaisesRegex(kind, words):
                sjssp.solve(SHOP, objective, **QUICK)


class Control(unittest.TestCase):
    """These solves have no limit, so a test that fails never ends."""

    def test_other_threads_run_and_can_cancel(self):
        stop, searching = sjssp.Canceller(), threading.Event()
        with ThreadPoolExecutor() as pool:
            call = pool.submit(
                sjssp.solve,
                ENDLESS,
                time_limit=math.inf,
                canceller=stop,
                progress=lambda _: searching.set(),
            )
            searching.wait()
            self.assertEqual(sjssp.solve(SHOP, **QUICK).stop_reason, "iteration-limit")
            stop.cancel()
        self.assertEqual(call.result().stop_reason, "cancelled")
        stop.reset()
        self.assertEqual(sjssp.solve(SHOP, canceller=stop, **QUICK).stop_reason, "iteration-limit")

    def test_progress_comes_on_the_callers_thread_and_may_raise(self):
        seen = []
        sjssp.solve(
            SHOP,
            progress=lambda news: seen.append((news.stage, threading.current_thread())),
            **QUICK,
        )
        self.assertEqual(
            (seen[0], seen[-1]),
            (("means", threading.current_thread()), ("simulation", threading.current_thread())),
        )
        with self.assertRaises(ZeroDivisionError):
            sjssp.solve(ENDLESS, time_limit=math.inf, progress=lambda _: 1 / 0)

    def interrupt(self, function, *arguments, **options):
        signal.signal(signal.SIGINT, signal.default_int_handler)

        def press():
            while not any(thread.name == "sjssp" for thread in threading.enumerate()):
                time.sleep(0.01)
            time.sleep(0.2)
            os.kill(os.getpid(), signal.SIGINT)

        threading.Thread(target=press).start()
        with self.assertRaises(KeyboardInterrupt) as caught:
            function(*arguments, time_limit=math.inf, **options)
        self.assertNotIn("sjssp", [thread.name for thread in threading.enumerate()])
        return caught.exception.result

    def test_ctrl_c_stops_a_solve_and_keeps_the_best(self):
        self.assertEqual(self.interrupt(sjssp.solve, ENDLESS).stop_reason, "cancelled")
        shared = sjssp.Canceller()
        self.interrupt(sjssp.solve, ENDLESS, canceller=shared)
        self.assertEqual(
            sjssp.solve(SHOP, canceller=shared, **QUICK).stop_reason, "iteration-limit"
        )

    def test_ctrl_c_does_not_wait_for_a_slow_objective_to_score(self):
        slow = Objective.from_scenarios(lambda view: time.sleep(0.02) or delay(view))
        self.assertIsNone(self.interrupt(sjssp.solve, SHOP, slow))


if __name__ == "__main__":
    unittest.main()
