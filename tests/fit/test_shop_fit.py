"""What a log shows beyond single durations, on logs whose truth is known."""

import math
import random
import unittest

import sjssp
from tools import ROOT

STEPS = {"cut": 20, "turn": 60, "mill": 45, "grind": 30}


def noise(rng, sd):
    sigma = math.sqrt(math.log1p(sd**2))
    return rng.lognormvariate(-(sigma**2) / 2, sigma)


def history(seed, jobs, shared=0.0, rework=0.0):
    rng, rows = random.Random(seed), []
    for job in range(jobs):
        factor = noise(rng, shared)
        rows += [(job, name, name, mean * factor * noise(rng, 0.2)) for name, mean in STEPS.items()]
        rows += [(job, "rework", "grind", 15)] * (rng.random() < rework)
    return rows


def table(rows, heading="job,operation,machine,duration"):
    return "\n".join([heading, *(",".join(map(str, row)) for row in rows)]).encode()


def order(durations, **last):
    shop = sjssp.Instance()
    job = shop.add_job("new")
    for name in STEPS:
        job.add_operation(name, 0, name=name)
    if last:
        job.add_operation("grind", 0, name="rework", **last)
    shop.apply_durations(sjssp.read_durations(durations.to_bytes()))
    return shop


class ShopFit(unittest.TestCase):
    def test_the_total_work_of_new_orders_falls_in_its_interval(self):
        for shared in 0, 0.35:
            durations = sjssp.fit(table(history(1, 400, shared)))
            self.assertAlmostEqual(durations.factor_sd, shared, delta=0.04)
            shop = order(durations)
            forecast = sjssp.solve(shop, iteration_limit=1).makespan
            rows, totals = history(2, 2000, shared), [0] * 2000
            for job, *_, time in rows:
                totals[job] += time
            low, high = forecast.quantile(0.05), forecast.quantile(0.95)
            self.assertAlmostEqual(sum(low < t < high for t in totals) / 2000, 0.9, delta=0.035)
            spread = (1 + shared**2) * (1 + 0.2**2)
            turning = shop.operations[1].duration
            whole = (1 + durations.factor_sd**2) * (1 + (turning.sd / turning.mean) ** 2)
            self.assertAlmostEqual(whole, spread, delta=0.04)

    def test_a_step_that_may_not_be_needed_takes_the_rate_of_rework(self):
        rows = history(3, 300, rework=0.3)
        durations, rate = sjssp.fit(table(rows)), (len(rows) - 4 * 300) / 300
        rates = {e.operation: e.rework for e in durations if e.operation and e.machine}
        self.assertEqual((rates["grind"], rates["turn"]), (rate, 0))
        self.assertAlmostEqual(
            order(durations, probability=0.05).operations[4].probability, rate, 2
        )
        self.assertIn('needs a "probability"', " ".join(order(durations, lag=0).notes))

    def test_stoppages_become_breakdowns_and_are_no_work(self):
        log = [
            (job, "mill", f"2026-03-0{job}T06:00", f"2026-03-0{job}T16:00") for job in range(1, 7)
        ]
        stops = [
            ("mill", f"2026-03-0{day}T08:00", f"2026-03-0{day}T{end}:00")
            for day, end in ((2, "09"), (5, 11))
        ]
        stops += [stops[0], ("press", "2026-03-02T08:00", "2026-03-02T09:00")]
        durations = sjssp.fit(
            table(log, "job,machine,start,end"), stoppages=table(stops, "machine,start,end")
        )
        mill = durations.breakdowns["mill"]
        self.assertEqual((mill.count, mill.interval, mill.repair_mean), (2, 56 * 60 / 2, 120))
        shop = sjssp.Instance(time_unit="hour")
        shop.add_job("A", [("mill", 0)])
        shop.apply_durations(durations)
        self.assertAlmostEqual(shop.machines["mill"].breakdown_interval, 28)
        self.assertAlmostEqual(sjssp.solve(shop, iteration_limit=1).value, 10, delta=0.1)

    def test_it_warns_of_work_that_ignores_quantity_or_takes_no_time(self):
        rows = [
            row
            for job, n in enumerate([1, 1000, 10, 500, 50, 5, 200, 20])
            for row in (
                (job, "pack", "bench", 30, n),
                (job, "cut", "saw", 2 * n, n),
                (job, "sign", "desk", 0, n),
            )
        ]
        flat, empty = sjssp.fit(table(rows, "job,operation,machine,duration,quantity")).notes
        self.assertRegex(flat, "1 piece and 1,000 .*pack")
        self.assertRegex(empty, "always takes 0.*sign")
        self.assertNotIn("cut", flat + empty)
        self.assertIn("no quantities", sjssp.fit(table(history(1, 9))).notes[0])

    def test_stored_durations_keep_all_that_was_fitted(self):
        path = ROOT / "tests/cases/release-1.1/durations.json"
        durations = sjssp.read_durations(path)
        self.assertEqual(durations.to_text(), path.read_text())
        self.assertTrue(durations.factor_sd and durations.breakdowns)


if __name__ == "__main__":
    unittest.main()
