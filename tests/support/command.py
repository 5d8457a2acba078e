"""Running the sjssp command in a folder of its own."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

COMMAND = os.path.abspath(os.environ["SJSSP_COMMAND"])
QUICK = ["--iterations", "2000", "--threads", "2"]


class CommandCase(unittest.TestCase):
    STANDARD_ERROR = r"\A\Z"  # of a run that succeeds

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        (self.folder / "shop.txt").write_text("2 2\n0 3 1 2\n1 4 0 1\n")

    def sjssp(self, *words, status=0, stdin=""):
        done = subprocess.run(
            [COMMAND, *words],
            cwd=self.folder,
            input=stdin,
            capture_output=True,
            text=True,
            check=False,
        )
        self.assertEqual(done.returncode, status, done.stderr)
        if status == 0:
            self.assertRegex(done.stderr, self.STANDARD_ERROR)
        return done

    def document(self, *words, stdin=""):
        return json.loads(self.sjssp(*words, "--json", stdin=stdin).stdout)
