"""The manual's Python runs, and the pages that are made from the code are current."""

import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from tools import ROOT, require


class Manual(unittest.TestCase):
    def run_blocks(self, page):
        blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
        with tempfile.TemporaryDirectory() as folder:
            (Path(folder) / "examples").symlink_to(ROOT / "examples")
            command = [sys.executable, "-W", "error::RuntimeWarning", "-c", "\n".join(blocks)]
            done = subprocess.run(
                command,
                cwd=folder,
                env=os.environ | {"MPLBACKEND": "agg"},
                capture_output=True,
                text=True,
            )
            self.assertEqual(done.returncode, 0, done.stderr)
            self.assertTrue((Path(folder) / "plan.html").exists())
        return done.stdout

    def test_the_readme(self):
        self.assertRegex(self.run_blocks("README.md"), r"^0\.[01]\d+ 0\.9\d+\n")

    def test_the_page_on_flexible_plans(self):
        self.assertRegex(self.run_blocks("docs/planning.md"), r" set-up (.|\n)* start ")

    def test_the_page_on_further_rules(self):
        self.assertIn("with (('setter', 0),)", self.run_blocks("docs/shop.md"))

    def test_the_page_on_questions(self):
        self.assertIn(
            "N1 (part impeller, quantity 20) can be", self.run_blocks("docs/questions.md")
        )

    def test_the_page_on_python(self):
        self.assertIn("cvar:measure=custom.worst_delay", self.run_blocks("docs/python.md"))

    def test_the_example_beats_the_same_rule_as_that_in_c(self):
        name, shop = "tardiness_and_energy", ROOT / "examples/data/plant.json"
        commands = (
            [sys.executable, ROOT / f"examples/{name}.py"],
            [Path(os.environ["SJSSP_EXAMPLES"]) / name],
        )
        texts = [subprocess.check_output([*command, shop], text=True) for command in commands]
        (spec, own, rule), in_c = (
            re.match(r"(.*)\n(\d+), against (\d+)", t).groups() for t in texts
        )
        self.assertEqual((spec, rule), in_c[::2])
        self.assertLess(int(own), int(rule))

    def test_the_reference_shows_how_things_are_called(self):
        reference = (ROOT / "docs/reference.md").read_text()
        for words in [
            "Report(*, machine: str, unit: int | None, start: float, end: float | None)",
            "Normal(mean: float, sd: float, *, deviation: float | None = None)",
            "`builtins() -> dict[str, str]` (static)",
            "`expected_cost: float`",
            "| `Orders` |",
        ]:
            self.assertTrue(words in reference, words)

    def test_the_reference_and_the_manual_page_are_current_and_whole(self):
        subprocess.run(
            [
                sys.executable,
                ROOT / "docs/generate/pages.py",
                os.environ["SJSSP_COMMAND"],
                "--check",
            ],
            check=True,
        )
        functions = re.findall(r"(sjssp_\w+);", (ROOT / "lib/sjssp.map").read_text())
        reference = (ROOT / "docs/reference.md").read_text()
        self.assertEqual([name for name in functions if f"{name}(" not in reference], [])
        flags = re.findall(r'\] = \{"(--[\w-]+)"', (ROOT / "bindings/cli/arguments.c").read_text())
        manual = (ROOT / "docs/sjssp.1").read_text().replace("\\-", "-")
        self.assertEqual([flag for flag in flags if f"\\fB{flag}" not in manual], [])


if __name__ == "__main__":
    require("numpy", "pandas", "matplotlib", "tqdm", "pyjobshop")
    unittest.main()
