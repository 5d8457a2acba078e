"""Resistance and trade-offs, against enumeration, in Python and from the command."""

import itertools
import unittest

import sjssp
from command import CommandCase
from sjssp import Discrete
from tools import DATA, require

require("numpy", "matplotlib")
import matplotlib  # noqa: E402
import numpy as np  # noqa: E402

matplotlib.use("agg")

TIMES = [(1, 9), (4, 5), (2, 6), (3, 3)]
DUE = [7, 8, 5, 15]
SHOP = sjssp.Instance()
SHOP.add_machine("m", setups={("odd", "even"): 2, ("even", "odd"): 3})
for number, (times, due) in enumerate(zip(TIMES, DUE, strict=True)):
    duration = Discrete(times, [0.5, 0.5]) if times[0] < times[1] else times[0]
    SHOP.add_job(number, due=due).add_operation("m", duration, family=["even", "odd"][number % 2])


def costs(order, times):
    """The tardiness and the setup time."""
    now = late = changing = 0
    for before, job in zip([order[0], *order], order, strict=False):
        setup = [3, 2][before % 2] * (before % 2 != job % 2)
        now, changing = now + setup + times[job], changing + setup
        late += max(now - DUE[job], 0)
    return late, changing


COSTS = {
    order: np.array([costs(order, times) for times in itertools.product(*TIMES)])
    for order in itertools.permutations(range(4))
}


def order_of(schedule):
    return tuple(int(step.job) for step in schedule)


class Questions(unittest.TestCase):
    def test_resistance_is_the_loss_to_the_best_order_of_each_outcome(self):
        plan = sjssp.solve(SHOP, "expected:measure=tardiness", solver="exact")
        own = COSTS[order_of(plan.schedule)][:, 0].mean()
        hindsight = np.min([table[:, 0] for table in COSTS.values()], axis=0).mean()
        answer = sjssp.resistance(plan, solver="exact", time_limit=60)
        self.assertGreater(own, hindsight)
        self.assertAlmostEqual(answer["resistance"], own / hindsight - 1)
        self.assertEqual((answer["proved"], answer["standard_error"]), (8, 0))
        for spec, weight in ("tardiness:theta=1", 1), ("3*expected:measure=tardiness", 3):
            other = sjssp.resistance(plan, objective=spec, solver="exact", time_limit=60)
            self.assertAlmostEqual(other["resistance"], answer["resistance"])
            self.assertAlmostEqual(other["cost"], weight * own)

    def test_however_short_the_time_plans_are_scored_on_the_same_scenarios(self):
        plant, late = sjssp.read(DATA / "plant.json"), "expected:measure=tardiness"
        for seconds in 0, 0.02, 0.05, 0.1, 0.2, 0.3:
            answer = sjssp.trade_off(plant, late, late, time_limit=seconds)
            wanted = sjssp.evaluate(
                plant,
                answer.schedules[0],
                late,
                scenarios=answer["scenarios"],
                execution="flexible",
            )
            self.assertEqual(
                [(p["first"], p["second"]) for p in answer["plans"]], [(wanted.value,) * 2]
            )

    def test_a_trade_off_has_the_ends_and_only_efficient_plans(self):
        shop = SHOP.copy()
        points = {order: (table[:, 0].mean(), table[:, 0].max()) for order, table in COSTS.items()}
        answer = sjssp.trade_off(
            shop,
            "expected:measure=tardiness",
            "quantile:measure=tardiness,level=1",
            solver="exact",
            time_limit=60,
        )
        found = [(plan["first"], plan["second"]) for plan in answer["plans"]]
        self.assertEqual(found, [points[order_of(schedule)] for schedule in answer.schedules])
        self.assertGreater(len(found), 2)
        self.assertEqual((found[0][0], found[-1][1]), tuple(np.min(list(points.values()), axis=0)))
        for own in found:
            self.assertFalse(
                [p for p in points.values() if p != own and np.all(np.less_equal(p, own))]
            )
        self.assertEqual(answer.plot().lines[0].get_xydata().tolist(), list(map(list, found)))

    def test_what_cannot_be_answered_is_refused(self):
        plan = sjssp.solve(SHOP, solver="dispatch")
        self.assertRaisesRegex(
            sjssp.ArgumentError, "from 2", sjssp.trade_off, SHOP, "expected", "cvar", solves=1
        )
        self.assertRaisesRegex(
            sjssp.ArgumentError, "trade_off", sjssp.resistance(plan, time_limit=0.1).plot
        )


class Command(CommandCase):
    def setUp(self):
        super().setUp()
        SHOP.write(self.folder / "shop.json")

    def test_a_trade_off_writes_plans_that_have_its_values(self):
        words = (
            "trade-off",
            "shop.json",
            "--solver",
            "exact",
            "--against",
            "quantile:measure=tardiness,level=1",
        )
        plans = self.document(*words, "--plans", "p.json", "--report", "page.html")["plans"]
        for plan in plans:
            scored = self.document(
                "evaluate",
                "shop.json",
                f"p-{plan['plan']}.json",
                "--objective",
                "expected:measure=tardiness",
            )
            self.assertEqual(scored["value"], plan["first"])
        self.assertEqual((self.folder / "page.html").read_text().count("<circle"), len(plans))
        starts = "--start", "p-1.json", "--start", "p-2.json"
        again = self.document(
            "solve",
            "shop.json",
            "--objective",
            "expected:measure=tardiness",
            "--solver",
            "dispatch",
            *starts,
        )
        self.assertEqual(again["value"], plans[0]["first"])

    def test_plans_replace_no_input(self):
        (self.folder / "shop.json").rename(self.folder / "shop-2.json")
        done = self.sjssp("trade-off", "shop-2.json", "--plans", "shop.json", status=2)
        self.assertIn("would replace", done.stderr)

    def test_resistance_is_as_in_python(self):
        plan = sjssp.solve(SHOP, "expected:measure=tardiness", solver="exact")
        plan.write(self.folder / "plan.json")
        answer = self.document("resistance", "shop.json", "plan.json", "--solver", "exact")
        self.assertEqual(answer["resistance"], sjssp.resistance(plan, solver="exact")["resistance"])

    def test_evaluate_scores_a_policy(self):
        shop = DATA / "repair_shop.json"
        self.sjssp("policy", shop, "--iterations", "10", "--scenarios", "100", "-o", "policy.json")
        wanted = sjssp.read_policy(self.folder / "policy.json").evaluate(seed=7, scenarios=100)
        self.sjssp(
            "evaluate", shop, "policy.json", "--seed", "7", "--scenarios", "100", "-o", "again.json"
        )
        self.assertEqual(
            sjssp.read_policy(self.folder / "again.json").expected_cost, wanted.expected_cost
        )
        done = self.sjssp("evaluate", shop, "policy.json", "--report", "page.html", status=2)
        self.assertIn("not for a policy", done.stderr)

    def test_the_summary_tells_of_targets_and_simulated_figures(self):
        plant = DATA / "plant.json"
        text = self.sjssp(
            "solve", plant, "--objective", "protection", "--target", "1e5", "--scenarios", "100"
        ).stdout
        self.assertRegex(text, r"(?s)Simulated   \d+ minutes on average.*reached the target")
        both = "service-level:deadline=2027-01-12 + 2*service-level:deadline=2027-01-13T06:00"
        found = self.document(
            "solve", plant, "--objective", both, "--solver", "dispatch", "--scenarios", "100"
        )
        self.assertRegex(found["objective"], "deadline=12960,.* [+] 2.*deadline=13320,")


if __name__ == "__main__":
    unittest.main()
