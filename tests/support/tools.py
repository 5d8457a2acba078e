"""For tests in Python that need more than the build does."""

import importlib.util
import shutil
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "examples/data"
SKIPPED = 77  # as Meson reads an exit status


def require(*modules, commands=()):
    """Skip the whole file if something is missing. ./dev installs it all, and allows no skip."""
    missing = [name for name in modules if not importlib.util.find_spec(name)]
    missing += [name for name in commands if not shutil.which(name)]
    if missing:
        print("missing:", *missing)
        sys.exit(SKIPPED)
