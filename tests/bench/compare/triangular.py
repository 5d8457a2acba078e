"""The triangular set of the Wheatley project, against the figures published with it."""

from __future__ import annotations

from itertools import islice

import numpy as np

from . import judge, shops
from .judge import Goal
from .runs import Runs
from .table import Table

# Sizes far below their published figure get less than the target's 2 s, to shorten the comparison.
SECONDS, BRIEF = 2, 0.5
BRIEF_SIZES = "20x15", "30x15", "50x20", "60x10", "100x20"
INSTANCES = 100
# Expected makespans from a prototype of the method. The target is 1% below them.
PROTOTYPE = {"20x20": 2345, "30x10": 2264, "30x20": 2881, "50x15": 3707}


def triangular(runs: Runs) -> bool:
    """Part of a file says nothing about targets for all of it, so it is not judged."""
    table = Table(
        "The triangular set: mean makespans",
        *("Size", "Seconds", "Real draw", "Its standard error", "Best published"),
        *("Expected", "Target"),
    )
    for size, published in shops.read_table(runs.data / "triangular/published.csv").items():
        best = min(value for name, value in published.items() if name != "cpsat_real")
        seconds, scores = BRIEF if size in BRIEF_SIZES else SECONDS, []
        pairs = shops.read_triangular(runs.data / f"triangular/{size}.txt")
        for known, real in islice(pairs, runs.most):
            plans = [runs.ours(known, Goal(), seconds).plan]
            scores.append([judge.score(s, Goal(), plans, 2000)[0].value for s in (known, real)])
        expected, drawn = np.mean(scores, axis=0)
        error = np.sqrt(np.sum(np.diff(scores) ** 2)) / len(scores)
        partial, target = len(scores) < INSTANCES, 0.99 * PROTOTYPE.get(size, np.inf)
        table.row(
            size,
            seconds,
            table.judged(f"{drawn:.1f}", partial or drawn < best + (error if size == "6x6" else 0)),
            f"{error:.1f}",
            f"{best:.0f}",
            table.judged(f"{expected:.1f}", partial or expected <= target),
            f"{target:.1f}" if size in PROTOTYPE else "",
        )
    return table.met
