"""Compare libsjssp with CP-SAT, NumPy and published results.

By default it takes about ten minutes on two cores. The figures in docs/benchmarks.md come from
--full, which takes about two hours.
"""

from __future__ import annotations

import argparse
import math
import os
import re
from pathlib import Path

import numpy as np
import ortools

from .curves import curves
from .duels import expected, risks
from .fixed import fixed, large
from .plants import plants, proofs
from .resources import resources
from .runs import THREADS, Runs
from .speed import first, simulation
from .triangular import triangular

PARTS = {
    part.__name__: part
    for part in (
        first,
        simulation,
        expected,
        risks,
        curves,
        fixed,
        plants,
        proofs,
        resources,
        large,
        triangular,
    )
}
# The short run leaves out the triangular set, whose published figures are means over whole files.
SHORT_PARTS = [name for name in PARTS if name != "triangular"]
SHORT_INSTANCES, SHORT_SCALE = 2, 1 / 3


def main() -> None:
    parser = argparse.ArgumentParser("./dev compare", description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of public instances")
    parser.add_argument("--full", action="store_true", help="all parts and shops, at full limits")
    parser.add_argument("--only", nargs="+", choices=PARTS, help="these parts")
    parser.add_argument(
        "--instances", type=int, metavar="N", help="at most N shops for a row; 2 unless --full"
    )
    parser.add_argument(
        "--scale", type=float, help="a factor on both sides' time limits; 1/3 unless --full"
    )
    parser.add_argument("--seed", type=int, default=1, help="of the solvers and generated shops")
    parser.add_argument(
        "--keep", type=Path, default=Path("build-compare"), help="a folder for plans and the plot"
    )
    options = parser.parse_args()
    if not (options.data / "jsplib").is_dir():
        parser.error(f"{options.data} has no folder jsplib; docs/benchmarks.md lists what it needs")
    if options.instances is not None and options.instances < 1:
        parser.error("--instances must be at least 1")
    if options.scale is not None and not 0 < options.scale < math.inf:
        parser.error("--scale must be a positive number")
    parts = options.only or (list(PARTS) if options.full else SHORT_PARTS)
    most = options.instances or (None if options.full else SHORT_INSTANCES)
    scale = options.scale or (1 if options.full else SHORT_SCALE)

    cores = sorted(os.sched_getaffinity(0))[:THREADS]
    os.sched_setaffinity(0, cores)
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    print(f"Cores {cores} of {model[1] if model else os.uname().machine};", end=" ")
    print(f"OR-Tools {ortools.__version__}; NumPy {np.__version__}; seed {options.seed}")
    if most or scale != 1:
        print("This run is shortened. The figures in docs/benchmarks.md come from --full.")
    runs = Runs(options.data, options.keep, options.seed, most, scale)
    try:
        for name in parts:
            PARTS[name](runs)
    except OSError as error:
        parser.exit(2, f"compare: {error}\n")
    except KeyboardInterrupt:
        parser.exit(130, "\ncompare: stopped; the same command goes on from here\n")


if __name__ == "__main__":
    main()
