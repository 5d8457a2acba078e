"""A works that is planned again each morning, on a floor that refuses whatever breaks a rule."""

import unittest

from foreman import Foreman
from rolling import Planner
from works import Works, generated


class Rolling(unittest.TestCase):
    def test_work_that_is_paused_overnight_is_planned_again_and_done(self):
        planned = plain = paused = 0
        for seed in 1, 2, 3:
            shop = generated(30, 6, seed)
            planner = Planner(shop, seed, iteration_limit=300, scenarios=64, threads=2)
            floor = planner.run(days=6)
            self.assertEqual(floor.end.keys(), floor.draws.work.keys())
            planned += floor.tardiness()
            plain += Foreman(Works(shop, seed)).run().tardiness()
            paused += planner.paused
        self.assertGreater(paused, 10)
        self.assertLess(planned, plain)


if __name__ == "__main__":
    unittest.main()
