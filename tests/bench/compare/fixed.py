"""Fixed durations: gaps to the best known makespans."""

from __future__ import annotations

from statistics import fmean

from . import judge, shops
from .duels import RIVAL_SECONDS
from .judge import Goal
from .runs import Runs
from .shops import Run, Shop
from .table import Table

LARGE_SECONDS = 60


def _gap(shop: Shop, run: Run, best: float) -> float:
    return judge.score(shop, Goal(), [run.plan])[0].value / best - 1


def fixed(runs: Runs) -> bool:
    table = Table(
        "Fixed durations, ta41-50: gap to the best known makespan",
        *("Solver", "Seconds", "Mean gap", "Least", "Most", "Target"),
    )
    known = shops.read_table(runs.data / "best-makespan.csv")
    group = [shops.read(runs.data / f"jsplib/ta{number}") for number in range(41, 51)][: runs.most]
    for name, solver, seconds, target in [
        ("libsjssp", runs.ours, 1, None),
        ("libsjssp", runs.ours, 10, 0.009),
        ("libsjssp", runs.ours, 60, 0.006),
        ("CP-SAT", runs.on_means, RIVAL_SECONDS, None),
    ]:
        gaps = [_gap(s, solver(s, Goal(), seconds), known[s.name]["best_known"]) for s in group]
        mean = table.judged(f"{fmean(gaps):.2%}", target is None or fmean(gaps) <= target)
        ends = f"{min(gaps):.2%}", f"{max(gaps):.2%}"
        table.row(name, seconds, mean, *ends, f"{target:.1%}" if target else "")
    return table.met


def _bound(shop: Shop) -> float:
    """The longest job or the busiest machine."""
    return max(float(shop.mean[part].sum()) for part in [*map(list, shop.routes), *shop.queues])


def large(runs: Runs) -> bool:
    table = Table(
        f"Large shops, up to {LARGE_SECONDS} s: gap to the longest job or the busiest machine",
        *("Shop", "Operations", "libsjssp", "Seconds"),
    )
    group = [shops.read(path) for path in sorted(runs.data.glob("large/dct-*.txt"))]
    group += [shops.plant(1000, 100_000, True, runs.seed), shops.generate(100, 100, runs.seed)]
    for shop in group[: runs.most]:
        bound = _bound(shop)
        own = runs.ours(shop, Goal(), LARGE_SECONDS)
        gap = _gap(shop, own, bound)
        table.row(
            shop.name if bound == shops.PLANTED else f"Random, {shop.size}",
            f"{len(shop.job):,}",
            table.judged(f"{gap:.2%}", bound != shops.PLANTED or gap <= 0.05),
            f"{own.seconds:.2f}",
        )
    return table.met
