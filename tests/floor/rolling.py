"""Roll a works through 20 working days, planning again each morning from its bookings.

The floor shares no code with the library. It follows each day's plan through a policy handle, and
after the last day runs out its orders. The plain rule meets the same draws on the same floor.
"""

import argparse
import json
import math
import sys
from pathlib import Path

import sjssp
from floor import EPS
from foreman import Foreman
from works import DAY, Works, generated

MORNING, BANDS = 6 * 60, [(0, 0.2), (0.2, 0.5), (0.5, 0.85), (0.85, 0.95), (0.95, 1.01)]


class Planner:
    def __init__(self, shop, seed, **options):
        self.shop, self.options = sjssp.read(shop), options | {"seed": seed}
        self.floor, self.plan = Works(shop, seed), None
        self.forecasts, self.paused = [], 0  # each forecast is an order and its chance

    def plan_again(self):
        floor, shop = self.floor, self.shop.copy()
        floor.clear_units()
        for op, step in floor.steps.items():  # material that has come is no longer uncertain
            if "release" in step and floor.release(op) <= floor.now:
                shop.operation(op).release = floor.release(op)
        shop.load_progress(floor.progress())
        self.paused += sum(op not in floor.start for op in floor.left)
        self.plan = (
            sjssp.replan(shop, self.plan, **self.options)
            if self.plan
            else sjssp.plan(shop, **self.options)
        )
        for name in {op[0] for op in floor.in_reach()}:
            if floor.jobs[name]["due"] > floor.now:
                self.forecasts.append((name, self.plan.jobs[name].on_time))

    def follow(self, until):
        floor, policy = self.floor, sjssp.follow(self.plan)
        deliveries = sorted((time, op) for op, time in floor.releases.items() if time > floor.now)
        for task in floor.tasks.values():
            for op in task.ops:
                if op in floor.passed:
                    policy.report_event(floor.now, op, "transfer")
            if task.starved:
                policy.report_event(floor.now, task.ops[0], "starved")
        while not floor.is_done() and floor.now < until - EPS:
            while advice := policy.next(floor.now):
                floor.carry_out(advice)
                policy.report(floor.now, advice)
            soonest = deliveries[0][0] if deliveries else math.inf
            for event, op in floor.advance(min(advice.ask_again or math.inf, soonest, until)):
                if event == "end":
                    policy.report_completion(floor.now, op)
                else:
                    policy.report_event(floor.now, op, event)
            while deliveries and deliveries[0][0] <= floor.now + EPS:
                policy.report_event(floor.now, deliveries.pop(0)[1], "release")

    def run(self, days):
        mornings = [(day + day // 5 * 2) * DAY + MORNING for day in range(days)]
        for until in [*mornings[1:], math.inf]:
            if not self.floor.is_done():
                self.plan_again()
                self.follow(until)
        return self.floor

    def outcomes(self):
        """Each forecast, and whether it came true."""
        ends = {job: end for (job, _), end in sorted(self.floor.end.items())}
        return [(p, ends[job] <= self.floor.jobs[job]["due"]) for job, p in self.forecasts]


def print_calibration(outcomes):
    """Returns how often the chances near 90% came true."""
    print("\nChances of being on time, each morning\n   from     to   count   given  came true")
    shares = {}
    for low, high in BANDS:
        if own := [pair for pair in outcomes if low <= pair[0] < high]:
            given, shares[low] = (sum(column) / len(own) for column in zip(*own, strict=True))
            print(f"{low:7.0%}{min(high, 1):7.0%}{len(own):8}{given:8.1%}{shares[low]:11.1%}")
    return shares.get(0.85, math.nan)


def main():
    parser = argparse.ArgumentParser("./dev rolling", description=__doc__)
    parser.add_argument("shops", type=Path, nargs="*", help="works of your own, as JSON")
    parser.add_argument("--seeds", type=int, default=6, help="how many works to generate")
    parser.add_argument("--seconds", type=float, default=2, help="for each morning's plan")
    parser.add_argument("--days", type=int, default=20)
    options = parser.parse_args()
    shops = [json.loads(path.read_text()) for path in options.shops]
    shops = shops or [generated(300, 12, seed + 1) for seed in range(options.seeds)]
    print("Weighted tardiness, in thousands of minutes\nshop  paused      ATCS   planned   gain")
    ratios, outcomes = [], []
    for seed, shop in enumerate(shops, 1):
        rule = Foreman(Works(shop, seed)).run().tardiness()
        planner = Planner(shop, seed, time_limit=options.seconds, threads=2)
        cost = planner.run(options.days).tardiness()
        ratios.append(cost / rule)
        outcomes += planner.outcomes()
        print(
            f"{seed:4}{planner.paused:8}{rule / 1e3:10.1f}{cost / 1e3:10.1f}{1 - cost / rule:7.0%}",
            flush=True,
        )
    gain, share = 1 - math.prod(ratios) ** (1 / len(ratios)), print_calibration(outcomes)
    met = gain >= 0.2 and 0.85 <= share <= 0.95
    print(
        f"\n{gain:.0%} below the plain rule (target 20%), and {share:.0%} of the chances near 90%"
    )
    print(f"came true (target 85% to 95%): {'met' if met else 'MISSED'}")
    return not met


if __name__ == "__main__":
    sys.exit(main())
