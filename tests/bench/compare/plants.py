"""Fixed durations on plants with shifts, setups, lags and parallel machines."""

from __future__ import annotations

import sjssp

from . import cpsat_plant
from .duels import RIVAL_SECONDS
from .plant import Plant, generate
from .runs import THREADS, Runs
from .table import Table

SECONDS = 5
PROOF_SECONDS, PROOF_PLANTS = 10, 5
OBJECTIVE = "nominal:measure=tardiness"


def plants(runs: Runs) -> None:
    own_seconds, rival_seconds = runs.limit(SECONDS), runs.limit(RIVAL_SECONDS)
    table = Table(
        "Plants with fixed durations: weighted tardiness, in minutes",
        *("Orders", "Operations", "ATCS", f"CP-SAT, {rival_seconds:g} s"),
        f"libsjssp, {own_seconds:g} s",
    )
    for orders in (20, 40, 150, 600)[: runs.most]:
        plant = generate(orders, runs.seed)
        ruled = plant.solve(OBJECTIVE, solver="dispatch", rule="atcs")
        own = plant.solve(OBJECTIVE, time_limit=own_seconds, threads=THREADS, seed=runs.seed)
        rival = cpsat_plant.improve(plant, ruled, rival_seconds, runs.seed)
        costs = plant.tardiness(ruled), rival, plant.tardiness(own)
        table.row(orders, len(plant.steps), *(f"{cost:,}" for cost in costs))


def proofs(runs: Runs) -> None:
    """Each solver goes on to more orders for as long as it proves any plant."""
    seconds, count = runs.limit(PROOF_SECONDS), runs.most or PROOF_PLANTS
    table = Table(
        f"Weighted tardiness: plants of {count} proved in {seconds:g} s, and the mean seconds",
        *("Orders", "Operations", "CP-SAT", "libsjssp"),
    )
    going = [True, True]
    for orders in 5, 10, 15, 20, 30, 40, 60:
        made = [generate(orders, runs.seed + number) for number in range(count)]
        found = [
            [prover(plant, seconds, runs.seed) for plant in made] if goes else []
            for prover, goes in zip((_by_cpsat, _by_us), going, strict=True)
        ]
        for (theirs, _), (ours, _) in zip(*found, strict=False):
            if None not in (theirs, ours) and theirs != ours:
                raise RuntimeError(f"{orders} orders: CP-SAT proves {theirs}, and libsjssp {ours}")
        proved = [sum(optimum is not None for optimum, _ in own) for own in found]
        cells = [
            f"{wins} in {sum(time for _, time in own) / count:.2f} s" if own else ""
            for wins, own in zip(proved, found, strict=True)
        ]
        table.row(orders, round(sum(len(plant.steps) for plant in made) / count), *cells)
        if not any(going := [wins > 0 for wins in proved]):
            break


def _by_cpsat(plant: Plant, seconds: float, seed: int) -> tuple[int | None, float]:
    return cpsat_plant.prove(
        plant, plant.solve(OBJECTIVE, solver="dispatch", rule="atcs"), seconds, seed
    )


def _by_us(plant: Plant, seconds: float, seed: int) -> tuple[int | None, float]:
    result = sjssp.solve(
        plant.instance(), OBJECTIVE, solver="exact", time_limit=seconds, threads=THREADS, seed=seed
    )
    return round(result.value) if result.status == "optimal" else None, result.elapsed
