"""Each way to install the Python package gives one that works once the sources are gone."""

import shutil
import sys
import unittest
import zipfile

from copies import BuildCase, copy_sources
from tools import require

PIP = [sys.executable, "-m", "pip"]
OFFLINE = ["--no-index", "--no-deps", "--no-build-isolation"]  # with the build tools that are here
SCRIPT = """import sjssp
print(sjssp.solve(sjssp.read("shop.json"), time_limit=1).value)
print(*{line.split()[-1] for line in open("/proc/self/maps") if "libsjssp" in line})"""


class Pip(BuildCase):
    def setUp(self):
        super().setUp()
        self.sources = copy_sources(self.folder / "sources")

    def check(self, what):
        self.run_it(sys.executable, "-m", "venv", "--without-pip", "venv")
        (site,) = self.folder.glob("venv/lib/*/site-packages")
        self.run_it(*PIP, "install", *OFFLINE, "--target", site, what)
        shutil.rmtree(self.sources)
        self.assertEqual(
            self.run_it("venv/bin/python", "-c", SCRIPT), f"7.0\n{site}/sjssp/libsjssp.so\n"
        )

    def test_from_the_folder(self):
        self.check(self.sources)

    def test_from_a_wheel_that_was_built_from_git(self):
        git = [
            "git",
            "-C",
            self.sources,
            "-c",
            "user.name=test",
            "-c",
            "user.email=test@example.com",
        ]
        for step in ["init"], ["add", "."], ["commit", "-m", "All"]:
            self.run_it(*git, *step)
        self.run_it(*PIP, "wheel", *OFFLINE, f"git+{self.sources.as_uri()}")
        (wheel,) = self.folder.glob("sjssp-*.whl")
        with zipfile.ZipFile(wheel) as archive:
            held = {name for name in archive.namelist() if "dist-info" not in name}
        own = (self.sources / "bindings/python/sjssp").iterdir()
        self.assertEqual(
            held, {f"sjssp/{path.name}".replace("meson.build", "libsjssp.so") for path in own}
        )
        self.check(wheel)


if __name__ == "__main__":
    require("pip", "mesonpy", commands=["git"])
    unittest.main()
