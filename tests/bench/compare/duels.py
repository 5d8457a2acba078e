"""Uncertain durations: a short run of libsjssp against a long one of CP-SAT."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby
from statistics import fmean

from . import judge, shops
from .judge import Goal
from .runs import Runs
from .shops import Shop
from .table import Table

SPREAD = 0.3
RIVAL_SECONDS = 30
SAMPLE = 21, 41, 51, 71
HEADINGS = (
    *("Wins", "Mean lead", "Least lead", "Its standard error"),
    *("Scenarios beat means", "Longest call"),
)


@dataclass(frozen=True)
class Duel:
    lead: float  # how far our value is below the better of CP-SAT's, as a share of that
    error: float
    sampling_helped: bool
    seconds: float


def taillard(runs: Runs, number: int) -> Shop:
    return shops.read(runs.data / f"jsplib/ta{number}").with_lognormal(SPREAD)


def generated(runs: Runs, *sizes: tuple[int, int]) -> list[Shop]:
    return [shops.generate(*size, runs.seed).with_lognormal(SPREAD) for size in sizes]


def _duel(runs: Runs, shop: Shop, goal: Goal, seconds: float) -> Duel:
    rivals = [run(shop, goal, RIVAL_SECONDS) for run in (runs.on_means, runs.on_scenarios)]
    own = runs.ours(shop, goal, seconds)
    ours, means, sampled = judge.score(shop, goal, [run.plan for run in (own, *rivals)])
    best = sampled if sampled.value < means.value else means
    error = ours.error_against(best) / best.value
    return Duel(1 - ours.value / best.value, error, best is sampled, own.seconds)


def _figures(
    table: Table, runs: Runs, group: Iterable[Shop], goal: Goal, seconds: float
) -> list[str]:
    duels = [_duel(runs, shop, goal, seconds) for shop in list(group)[: runs.most]]
    wins = sum(duel.lead > 2 * duel.error for duel in duels)
    closest = min(duels, key=lambda duel: duel.lead)
    return [
        table.judged(f"{wins} of {len(duels)}", wins == len(duels)),
        f"{fmean(duel.lead for duel in duels):.1%}",
        f"{closest.lead:.1%}",
        f"{closest.error:.2%}",
        f"{sum(duel.sampling_helped for duel in duels)} of {len(duels)}",
        f"{max(duel.seconds for duel in duels):.3f} s",
    ]


def expected(runs: Runs) -> bool:
    table = Table("Expected makespan: 0.3 s against CP-SAT's 30 s", "Shops", *HEADINGS)
    for size, members in groupby((taillard(runs, n) for n in range(21, 81)), lambda s: s.size):
        group = list(members)[: runs.most]
        name = f"{group[0].name}-{group[-1].name[2:]}, {size}"
        table.row(name, *_figures(table, runs, group, Goal(), 0.3))
    group = generated(runs, (20, 20), (30, 20), (50, 15), (100, 20))
    table.row("Generated", *_figures(table, runs, group, Goal(), 0.3))
    return table.met


def risks(runs: Runs) -> bool:
    table = Table("Other objectives: 3 s against CP-SAT's 30 s", "Objective", *HEADINGS)
    group = [taillard(runs, number) for number in SAMPLE] + generated(runs, (20, 20))
    for goal in Goal("quantile"), Goal("cvar"), Goal(measure="tardiness"):
        table.row(f"`{goal}`", *_figures(table, runs, group, goal, 3))
    return table.met
