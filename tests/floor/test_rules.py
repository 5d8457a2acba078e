"""Each further rule alone: optima worked out by hand, refusals, and the manual's table."""

import itertools
import json
import pickle
import random
import re
import statistics
import unittest

import orders
import sjssp
from shops import either, random_shop
from tools import ROOT

QUICK = {"iteration_limit": 2000, "threads": 1}
TARDINESS = "expected:measure=tardiness"


def step(machine, duration, **keys):
    return {"machine": machine, "duration": duration, **keys}


def shop_of(*routes, shifts=None, dues=(), **keys):
    jobs = [{"name": f"J{i}", "operations": list(route)} for i, route in enumerate(routes)]
    for job, due in zip(jobs, dues, strict=False):
        job["due"] = due
    calendar = {"time_unit": "hour", "origin": "2027-01-04T00:00", "shifts": shifts}
    return {"calendar": calendar, "jobs": jobs, **keys}


def machine(**keys):
    return [{"name": "A", **keys}]


DAY = "daily 00:00-08:00"
PAIR = [step("A", 4)], [step("A", 4)]
# By the first words of its row in the manual: a shop, its least expected makespan, and the word
# by which a refusal names the rule.
CASES = {
    "`needs`": (
        shop_of(
            [step("A", 4, needs=["P"])], [step("B", 3, needs=["P"])], resources=[{"name": "P"}]
        ),
        7,
        "need",
    ),
    "`batch`": (
        shop_of([step("B", 1), step("A", 5)], *PAIR, machines=machine(batch=3)),
        6,
        "batch",
    ),
    "`unlimited`": (shop_of(*PAIR, *PAIR, machines=machine(count="unlimited")), 4, "unlimited"),
    "`breakdowns`": (
        shop_of(*PAIR, machines=machine(breakdowns={"every": 4, "repair": 1})),
        10,
        "breakdowns",
    ),
    "`down`": (
        shop_of(*PAIR, machines=machine(count=2, down=[{"unit": 0, "from": 1, "to": 4}])),
        7,
        "down",
    ),
    "`overtime`": (
        shop_of([step("A", 11)], shifts=DAY, machines=machine(overtime=[[10, 14]])),
        13,
        "shifts",
    ),
    "`duration_factor`": (
        shop_of(*PAIR, machines=machine(count=2, duration_factor=either(1, 2))),
        6,
        "duration_factor",
    ),
    "`release`": (shop_of([step("A", 1), step("B", 2, release=either(0, 7))]), 6, "release"),
    "`probability`": (
        shop_of(
            [step("A", 2), step("B", 4, probability=0.25, lag=4), step("A", 2, probability="same")]
        ),
        4.5,
        "probability",
    ),
    "`transfer`": (
        shop_of([step("A", 8, transfer=0.25), step("B", 7), step("A", 1)]),
        10,
        "transfer",
    ),
    "`unbroken`": (
        shop_of([step("B", 3), step("A", 6, unbroken=True)], shifts=DAY),
        30,
        "unbroken|shifts",
    ),
    "`pinned`": (shop_of([step("A", 2, pinned=3)], [step("A", 4)], [step("A", 3)]), 9, "pinned"),
}
COLUMNS = [
    [(sjssp.solve, spec, {}) for spec in ("nominal", "cvar")] + [(sjssp.plan, "expected", {})],
    [(sjssp.solve, "nominal", {"solver": "exact"})],
    [(sjssp.solve_policy, "expected:measure=completion", {"scenarios": 100})],
    [(sjssp.solve, "tardiness:model=normal-due", {})],
    [(sjssp.solve, "service-level:deadline=9,model=pert", {})],
    [(sjssp.solve, "worst-case:gamma=1", {})],
    [(sjssp.solve, "chance", {})],
    [(sjssp.solve, spec, {}) for spec in ("protection", "utility:penalty=20")],
]


def first_run(result):
    run = json.loads(result.to_text("runs", count=1))["runs"][0]
    return {(row["job"], row["index"]): row for row in run["operations"]}


class Rules(unittest.TestCase):
    def test_each_reaches_its_optimum(self):
        for (rule, (shop, best, _)), solve in itertools.product(
            CASES.items(), (sjssp.solve, sjssp.plan)
        ):
            with self.subTest(rule=rule, solve=solve.__name__):
                result = solve(sjssp.read(shop), "expected", **QUICK)
                self.assertAlmostEqual(result.value, best, delta=4 * result.standard_error + 1e-9)

    def test_the_table_of_the_manual_is_true(self):
        table = (ROOT / "docs/shop.md").read_text().split("## What takes which rule")[1]
        rows = re.findall(r"^\| (`\w+`)[^|]*((?:\| (?:Yes|No) )+)\|$", table, re.MULTILINE)
        self.assertEqual([rule for rule, _ in rows], list(CASES))
        for rule, cells in rows:
            shop, _, word = CASES[rule]
            instance = sjssp.read(shop)
            instance.jobs["J0"].due = 5
            for cell, calls in zip(re.findall(r"\w+", cells), COLUMNS, strict=True):
                for solve, spec, options in calls:
                    with self.subTest(rule=rule, spec=spec, options=options):
                        options = {"iteration_limit": 50, "threads": 1, **options}
                        if cell == "Yes":
                            solve(instance, spec, **options)
                        else:
                            self.assertRaisesRegex(
                                sjssp.UnsupportedError, word, solve, instance, spec, **options
                            )

    def test_only_a_shop_with_further_rules_is_of_version_2(self):
        for rule, (shop, _, _) in [("none", (shop_of(*PAIR, shifts=DAY), 0, 0)), *CASES.items()]:
            version = json.loads(sjssp.read(shop).to_text())["version"]
            self.assertEqual(version, 1 if rule == "none" else 2, rule)

    def test_a_shop_that_could_never_finish_is_refused(self):
        late = [{"name": "P", "shifts": "daily 09:00-17:00"}]
        for shop, words in [
            (
                shop_of(*PAIR, machines=machine(needs=["Q"])),
                'machine "A" needs "Q", but no resource',
            ),
            (shop_of([step("A", 1, needs=["P", "P"])], resources=late), '"J0".*too few resources'),
            (shop_of([step("A", 1, needs=["P"])], resources=late, shifts=DAY), '"J0".*at no hour'),
            (shop_of([step("A", 1, size=3)], machines=machine(batch=2)), '"J0".*holds only 2'),
            (shop_of([step("A", 9, unbroken=True)], shifts=DAY), '"J0".*takes 9.*more than 8'),
            (shop_of([step("A", 1, probability=0.5)]), '"J0".*first'),
            (shop_of([{"modes": [step("A", 1), step("B", 1)], "pinned": 2}]), '"J0".*pinned'),
            (
                shop_of(*PAIR, machines=machine(down=[{"unit": 1, "from": 0, "to": 1}])),
                '"A".*unit 1',
            ),
        ]:
            with self.subTest(words=words), self.assertRaisesRegex(sjssp.InputError, words):
                sjssp.solve(sjssp.read(shop), **QUICK)

    def test_repairs_are_a_compound_poisson_sum(self):
        broken = machine(breakdowns={"every": 5, "repair": either(1, 3)})
        result = sjssp.solve(sjssp.read(shop_of([step("A", 10)], machines=broken)), **QUICK)
        self.assertAlmostEqual(result.makespan.mean, 10 + 2 * 2, delta=0.1)
        self.assertAlmostEqual(result.makespan.sd**2, 2 * 5, delta=0.5)
        self.assertAlmostEqual(result.makespan.probability(10), 0.1353, delta=0.01)

    def test_a_factor_is_shared_by_all_that_it_multiplies(self):
        shop = sjssp.read(shop_of([step("A", 2), step("B", 3)]))
        shop.jobs["J0"].duration_factor = sjssp.Lognormal(1, 0.2)
        runs = json.loads(sjssp.solve(shop, **QUICK).to_text("runs", count=2000))["runs"]
        works = [[row["work"] for row in run["operations"]] for run in runs]
        self.assertLess(max(abs(a / 2 - b / 3) for a, b in works), 1e-9)
        self.assertAlmostEqual(statistics.stdev(a / 2 for a, _ in works), 0.2, delta=0.02)

    def test_a_scarce_person_goes_to_the_machine_that_matters(self):
        routes = [[step(name, 3, needs=["P"])] for name in "ABC"]
        routes[1].append(step("D", 9))
        shop = shop_of(*routes, resources=[{"name": "P"}], dues=[9, 12, 6])
        self.assertEqual(sjssp.plan(sjssp.read(shop), solver="dispatch", **QUICK).value, 0)

    def test_a_long_unattended_run_starts_before_the_night(self):
        shop = shop_of(
            *([step("A", either(hours, hours + 0.1))] for hours in (16, 3, 3, 3, 3)),
            machines=machine(needs=[{"skill": "P", "for": 0.5}]),
            resources=[{"name": "P", "shifts": DAY}],
        )
        result = sjssp.plan(sjssp.read(shop), **QUICK)
        self.assertAlmostEqual(first_run(result)["J0", 0]["start"], 6.1, delta=0.11)
        self.assertLess(result.value, 31)

    def test_exact_proves_the_best_of_all_orders(self):
        refused = ["resources", "loads", "optional", "transfers", "pinned", "orders"]
        for seed in range(40):
            shop = random_shop(seed, [2, 2, 1], without=refused, plain=True)
            floors = [orders.Follower(shop, order).run() for order in orders.distinct_orders(shop)]
            with self.subTest(seed=seed):
                found = sjssp.solve(sjssp.read(shop), "nominal:measure=tardiness", solver="exact")
                self.assertEqual(found.status, "optimal")
                self.assertAlmostEqual(found.value, min(floor.tardiness() for floor in floors))

    def test_the_fast_search_with_operators_finds_the_least_makespan(self):
        for seed in range(25):
            rng = random.Random(seed)
            routes = [[(m, rng.randint(1, 9)) for m in rng.sample("ABC", 3)] for _ in range(3)]
            shop = shop_of(
                *([step(*own, needs=["P"]) for own in route] for route in routes),
                resources=[{"name": "P", "count": 2}],
            )
            result = sjssp.solve(sjssp.read(shop), "nominal", solver="anneal", **QUICK)
            self.assertEqual(
                result.value, least_makespan(routes, [0] * 3, [0] * 3, {}, [0, 0]), seed
            )

    def test_a_policy_with_resources_is_no_better_than_its_bound(self):
        refused = [
            "loads",
            "optional",
            "transfers",
            "breakdowns",
            "factors",
            "unbroken",
            "releases",
        ]
        for seed in range(25):
            shop = sjssp.read(random_shop(seed, [3, 2, 2], without=refused))
            policy = sjssp.solve_policy(
                shop, TARDINESS, iteration_limit=200, threads=1, scenarios=500
            )
            self.assertLessEqual(
                policy.bound, policy.expected_cost + 4 * policy.standard_error + 1e-6, seed
            )

    def test_python_builds_what_json_says(self):
        shop = sjssp.Instance(time_unit="hour", origin="2027-01-04T00:00")
        shop.add_overtime(1, 2)
        shop.add_resource("P", skills="setter", count=2, shifts=DAY, overtime=[(9, 10)])
        shop.resources["P"].add_downtime(3, 4, unit=1)
        oven = shop.add_machine("A", batch=3, needs=[("setter", "30 min")])
        oven.breakdown_interval, oven.repair, oven.duration_factor = 40, 2, 1.5
        shop.add_machine("B", count="unlimited")
        job = shop.add_job("J0", duration_factor=2)
        job.add_operation("A", 4, size=2, unbroken=True, pinned=1, transfer=0.5, needs="P")
        job.add_operation("B", 1, release=3, probability=0.5).add_mode("B", 2, needs="P")
        job.add_operation("B", 1, probability="same")
        first = step("A", 4, size=2, unbroken=True, pinned=1, transfer=0.5, needs=["P"])
        modes = [step("B", 1), step("B", 2, needs=["P"])]
        second = {"modes": modes, "release": 3, "probability": 0.5}
        data = shop_of([first, second, step("B", 1, probability="same")])
        data["calendar"]["overtime"], data["jobs"][0]["duration_factor"] = [[1, 2]], 2
        hours = {"shifts": DAY, "overtime": [[9, 10]], "down": [{"unit": 1, "from": 3, "to": 4}]}
        data["resources"] = [{"name": "P", "skills": ["setter"], "count": 2, **hours}]
        needs, breakdowns = [{"skill": "setter", "for": 0.5}], {"every": 40, "repair": 2}
        data["machines"] = machine(batch=3, needs=needs, breakdowns=breakdowns, duration_factor=1.5)
        data["machines"].append({"name": "B", "count": "unlimited"})
        self.assertEqual(shop.to_text(), sjssp.read(data).to_text())
        self.assertEqual(pickle.loads(pickle.dumps(shop)).to_text(), shop.to_text())

    def test_what_is_left_of_running_work_follows_the_rules(self):
        rare = machine(breakdowns={"every": 1000, "repair": 100})
        for shop, starts, now, end in [
            (shop_of([step("A", 100)], [step("A", 4)], machines=machine(batch=2)), [0, 0], 99, 100),
            (shop_of([step("A", 100, transfer=0.1), step("B", 2)]), [0, 10], 99, 100),
            (shop_of([step("A", 10)], machines=machine(duration_factor=either(1, 3))), [0], 15, 30),
            (shop_of([step("A", 10)], machines=rare), [0], 15, 110),
        ]:
            instance = sjssp.read(shop)
            for operation, start in zip(instance.operations, starts, strict=True):
                operation.report_start(start)
            instance.now = now
            self.assertAlmostEqual(sjssp.plan(instance, **QUICK).value, end, delta=0.03 * end)

    def test_a_start_takes_back_a_skip_and_those_that_went_with_it(self):
        shop = sjssp.read(CASES["`probability`"][0])
        first, second, third = shop.operations
        first.report_start(0)
        first.report_completion(2)
        second.report_skip()
        shop = sjssp.read(shop.to_text().encode())
        shop.operation(second).report_start(3)
        shop.check()
        self.assertEqual(shop.operation(third).state, "planned")

    def test_a_second_file_does_not_double_the_needs_of_a_machine(self):
        staff = {"resources": [{"name": "P"}], "machines": machine(needs=["P"])}
        shop = sjssp.read(shop_of(*PAIR, **staff), shop=staff)
        self.assertEqual(shop.machines["A"].needs, (sjssp.Need(skill="P"),))

    def test_python_takes_needs_in_each_form_and_changes_nothing_on_a_mistake(self):
        shop, need = sjssp.Instance(), sjssp.Need(skill="P", length=3)
        shop.add_resource("P")
        operation = shop.add_job("J").add_operation("A", 1)
        for name, needs in zip("BCD", ({"P": 3}, need, [["P", 3]]), strict=True):
            self.assertEqual(operation.add_mode(name, 2, needs=needs).needs, (need,))
        before = shop.to_text()
        self.assertRaisesRegex(TypeError, "needs", operation.add_mode, "E", 2, needs=("P", 5))
        self.assertRaises(sjssp.InputError, setattr, operation, "probability", -1)
        self.assertRaisesRegex(
            ValueError, "negative", shop.resources["P"].add_downtime, 1, 2, unit=-1
        )
        self.assertRaisesRegex(ValueError, "repair", shop.add_machine, "F", breakdown_interval=5)
        self.assertEqual(shop.to_text(), before)

    def test_the_chart_shows_each_rule(self):
        result = sjssp.plan(sjssp.read(ROOT / "examples/data/works.json"), **QUICK)
        page = result.to_text("html")
        for words in [
            'class="lane resource"', "With early setter", "Takes 2 of a load of 4", ">unlimited<",
            "average of repairs", "multiplied by", "Released", "Chance of being needed: 15%",
            "may start after 50%", "without a break", "Pinned to Tue 5 Jan 10:00", ">overtime<",
        ]:  # fmt: skip
            self.assertTrue(words in page, words)


def least_makespan(routes, done, ready, machines, operators):
    """Over all lists of the operations. In the order of an optimum's starts, it is enough that
    each takes the operator who is free first."""
    ends = []
    for job, route in enumerate(routes):
        if done[job] < len(route):
            name, length = route[done[job]]
            end = max(ready[job], machines.get(name, 0), operators[0]) + length
            later = [[*v[:job], x, *v[job + 1 :]] for v, x in ((done, done[job] + 1), (ready, end))]
            free = sorted([*operators[1:], end])
            ends.append(least_makespan(routes, *later, machines | {name: end}, free))
    return min(ends, default=max(ready))


if __name__ == "__main__":
    unittest.main()
