"""Models go to PyJobShop and come from it. Its solver, CP-SAT, then checks our proofs too."""

import random
import unittest
import warnings

import sjssp
from tools import DATA, require

require("numpy", "pyjobshop")
import pyjobshop  # noqa: E402

MEASURES = ["makespan", "tardiness+2*setup-time", "flow-time+30*late-jobs"]


def random_shop(seed):
    """With setups or with breaks, since the two differ where they meet."""
    draw, shop = random.Random(seed).randint, sjssp.Instance()
    for name in "ABC":
        pairs = [(a, b) for a in (None, "x", "y") for b in "xy" if a != b]
        shop.add_machine(
            name,
            count=1 + (name == "C"),
            setups={pair: draw(0, 4) for pair in pairs} if seed % 2 else None,
            down=[] if seed % 2 else [(start := draw(0, 12), start + draw(1, 5))],
        )
    for number in range(3):
        job = shop.add_job(number, release=draw(0, 4), due=draw(8, 20), weight=draw(1, 3))
        for machines in random.Random(seed + number).sample(["A", "B", "AC"], 3):
            modes = {machine: draw(1, 6) for machine in machines}
            job.add_operation(modes, family="xy"[draw(0, 1)], lag=draw(0, 2))
    if seed % 3 == 0:
        shop.jobs["2"].add_after("0")
    return shop


def optimum(model):
    result = model.solve(display=False, num_workers=2)
    assert result.status == pyjobshop.SolveStatus.OPTIMAL
    return result


def two_tasks(**first):
    model = pyjobshop.Model()
    job, machine = model.add_job(due_date=3, name="axle"), model.add_machine()
    tasks = [model.add_task(job, **first), model.add_task(job)]
    for task in tasks:
        model.add_mode(task, machine, 2)
    return model, tasks


class Conversion(unittest.TestCase):
    def test_optima_agree_both_ways(self):
        for seed in range(12):
            with self.subTest(seed):
                shop, objective = random_shop(seed), f"expected:measure={MEASURES[seed // 2 % 3]}"
                model = sjssp.to_pyjobshop(shop, objective)
                wanted = optimum(model).objective
                for own in (shop, objective), sjssp.from_pyjobshop(model):
                    result = sjssp.solve(*own, solver="exact", time_limit=60)
                    self.assertEqual((result.value, result.status), (wanted, "optimal"))

    def test_its_solution_becomes_a_schedule_of_either_instance(self):
        for seed in range(4):
            shop = random_shop(seed)
            model = sjssp.to_pyjobshop(shop)
            result = optimum(model)
            for own in shop, sjssp.from_pyjobshop(model)[0]:
                schedule = sjssp.from_pyjobshop_solution(own, model, result.best)
                self.assertEqual(sjssp.evaluate(own, schedule).value, result.objective)

    def test_tasks_may_be_listed_in_any_order(self):
        model, tasks = two_tasks()
        model.add_end_before_start(tasks[1], tasks[0], 1)
        shop, _ = sjssp.from_pyjobshop(model)
        schedule = sjssp.from_pyjobshop_solution(shop, model, optimum(model).best)
        self.assertEqual([step.start for step in schedule], [0, 3])

    def test_people_carry_over(self):
        shop = sjssp.Instance()
        shop.add_resource("fitter", skills="bench", count=2)
        for name in "abc":
            shop.add_job(name).add_operation(name, 5, needs="bench")
        model = sjssp.to_pyjobshop(shop)
        self.assertEqual(optimum(model).objective, 10)
        self.assertEqual(
            sjssp.solve(*sjssp.from_pyjobshop(model.data()), iteration_limit=50).value, 10
        )

    def test_tasks_without_jobs_form_chains(self):
        model = pyjobshop.Model()
        machine, pool = model.add_machine(breaks=[(3, 4)]), model.add_renewable(2)
        tasks = [model.add_task() for _ in range(4)]
        for first, second in tasks[:2], tasks[2:]:
            model.add_mode(first, machine, 2)
            model.add_mode(second, pool, 5, 1)
            model.add_end_before_start(first, second, 1)
        shop, objective = sjssp.from_pyjobshop(model)
        self.assertEqual([len(job.operations) for job in shop.jobs.values()], [2, 2])
        self.assertEqual(
            sjssp.solve(shop, objective, solver="exact").value, optimum(model).objective
        )

    def test_a_plant_needs_its_means_and_tells_what_differs(self):
        plant = sjssp.read(DATA / "plant.json")
        self.assertRaisesRegex(sjssp.UnsupportedError, "means=True", sjssp.to_pyjobshop, plant)
        with self.assertWarnsRegex(UserWarning, "a setup pauses"):
            model = sjssp.to_pyjobshop(plant, means=True, scale=10, horizon="2027-01-08")
        self.assertEqual(model.resources[0].breaks[:2], [(0, 3600), (13200, 18000)])
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            self.assertEqual(len(sjssp.from_pyjobshop(model)[0].operations), len(plant.operations))

    def test_what_we_lack_is_refused_by_name(self):
        model, tasks = two_tasks(latest_end=9, optional=True)
        model.add_consumable(3, name="paint")
        model.add_start_at_start(*tasks)
        model.set_objective(weight_max_tardiness=1)
        with self.assertRaises(sjssp.UnsupportedError) as raised:
            sjssp.from_pyjobshop(model)
        for name in "latest_end", "optional", "paint", "start_at_start", "max_tardiness", "chain":
            self.assertIn(name, str(raised.exception))
        self.assertRaises(TypeError, sjssp.from_pyjobshop, "model.json")

    def test_what_it_lacks_is_refused_by_name(self):
        with self.assertRaises(sjssp.UnsupportedError) as raised:
            sjssp.to_pyjobshop(sjssp.read(DATA / "works.json"), "cvar", means=True, scale=1)
        for name in "batch", "breakdown", "transfer", "probability", "pinned", "cvar", "a part of":
            self.assertIn(name, str(raised.exception))


if __name__ == "__main__":
    unittest.main()
