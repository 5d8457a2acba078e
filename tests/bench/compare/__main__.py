"""Compare libsjssp with CP-SAT, NumPy and published results. Exits with 1 if a target is missed."""

from __future__ import annotations

import argparse
import os
import re
import sys
from pathlib import Path

import numpy as np
import ortools

from .curves import curves
from .duels import expected, risks
from .fixed import fixed, large
from .runs import THREADS, Runs
from .speed import first, simulation
from .triangular import triangular

PARTS = {
    part.__name__: part
    for part in (first, simulation, expected, risks, curves, fixed, large, triangular)
}


def main() -> int:
    parser = argparse.ArgumentParser("./dev compare", description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of public instances")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS), help="these parts")
    parser.add_argument("--instances", type=int, metavar="N", help="at most N shops for a row")
    parser.add_argument("--seed", type=int, default=1, help="of the solvers and generated shops")
    parser.add_argument(
        "--keep", type=Path, default=Path("build-compare"), help="a folder for plans and the plot"
    )
    options = parser.parse_args()
    if not (options.data / "jsplib").is_dir():
        parser.error(f"{options.data} has no folder jsplib; docs/benchmarks.md lists what it needs")
    if options.instances is not None and options.instances < 1:
        parser.error("--instances must be at least 1")

    cores = sorted(os.sched_getaffinity(0))[:THREADS]
    os.sched_setaffinity(0, cores)
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    print(f"Cores {cores} of {model[1] if model else os.uname().machine};", end=" ")
    print(f"OR-Tools {ortools.__version__}; NumPy {np.__version__}; seed {options.seed}")
    runs = Runs(options.data, options.keep, options.seed, options.instances)
    try:
        met = [PARTS[name](runs) for name in options.only]
    except OSError as error:
        parser.exit(2, f"compare: {error}\n")
    except KeyboardInterrupt:
        parser.exit(130, "\ncompare: stopped; the same command goes on from here\n")
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
