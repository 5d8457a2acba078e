"""The example programs do what they say."""

import os
import re
import subprocess
import unittest
from pathlib import Path

from tools import ROOT

SAIPA = ROOT / "examples/data/saipa.json"


def output(name, *arguments):
    command = [Path(os.environ["SJSSP_EXAMPLES"]) / name, *arguments]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


class Examples(unittest.TestCase):
    def test_the_readme_shows_the_example_and_what_it_prints(self):
        readme = (ROOT / "README.md").read_text()
        self.assertIn((ROOT / "examples/first_plan.c").read_text(), readme)
        self.assertIn(f"```\n{output('first_plan')}```", readme)

    def test_the_energy_example_beats_the_fastest_plan(self):
        text = output("energy_cost", SAIPA)
        costs = re.findall(r": ([\d.]+), against ([\d.]+)", text)
        self.assertEqual([float(own) < float(other) for own, other in costs], [True, True])

    def test_tardiness_and_energy_beats_the_rule(self):
        text = output("tardiness_and_energy", ROOT / "examples/data/plant.json")
        pattern = r"cvar:measure=0.05\*tardiness\+custom.energy,level=0.9\n(\d+), against (\d+)"
        self.assertLess(*map(int, re.match(pattern, text).groups()))

    def test_the_dispatch_loop_ends_every_order_that_comes(self):
        for day in "123":
            shop = ROOT / "examples/data/repair_shop.json"
            text = output("dispatch_loop", shop, day)
            came = re.findall(r"(\w+) arrives", text)
            self.assertGreaterEqual(len(came), 6)
            self.assertCountEqual(re.findall(r"(\w+) is done", text), came)

    def test_the_own_search_comes_near_the_bound_on_means(self):
        first, searched = map(float, re.findall(r"makespan ([\d.]+)", output("own_search", SAIPA)))
        self.assertLess(searched, first)
        self.assertTrue(33.9 < searched < 38, searched)

    def test_the_host_cancels_and_then_plans_again(self):
        text = output("mes_host", SAIPA)
        self.assertRegex(text, r"(?s)  cancelled; nine times.*Planning again.*moved: \d+, new: 1\n")


if __name__ == "__main__":
    unittest.main()
