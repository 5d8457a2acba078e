"""The shops of the comparison, in a form that belongs to neither solver."""

from __future__ import annotations

import csv
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from pathlib import Path

import numpy as np
import sjssp
from numpy.typing import NDArray

PLANTED = 600_000

Reals = NDArray[np.float64]
Plan = list[int]
"""All the operations, each after those before it on its job and its machine."""


@dataclass(frozen=True)
class Run:
    """Each plan that a solver found, after the seconds that it had taken until then."""

    found: list[tuple[float, Plan]]
    seconds: float

    @property
    def plan(self) -> Plan:
        return self.found[-1][1]

    def latest(self, seconds: float) -> tuple[float, Plan] | None:
        return next((found for found in reversed(self.found) if found[0] <= seconds), None)


@dataclass(frozen=True)
class Shop:
    """Operations are numbered job after job. Durations are fixed unless a spread is given."""

    name: str
    job: list[int]
    machine: list[int]
    mean: Reals
    lognormal: float = 0  # sd / mean
    triangle: Reals | None = None  # rows of min, mode and max

    @cached_property
    def routes(self) -> list[range]:
        firsts = [op for op, job in enumerate(self.job) if op == 0 or self.job[op - 1] != job]
        return [range(*ends) for ends in pairwise([*firsts, len(self.job)])]

    @cached_property
    def queues(self) -> list[list[int]]:
        """The operations of each machine."""
        queues: list[list[int]] = [[] for _ in range(max(self.machine) + 1)]
        for op, machine in enumerate(self.machine):
            queues[machine].append(op)
        return queues

    @cached_property
    def due(self) -> list[int]:
        """1.3 times each job's work, as is usual in benchmarks of tardiness."""
        return [int(1.3 * self.mean[route].sum()) for route in self.routes]

    @cached_property
    def weight(self) -> list[int]:
        """4 for the first fifth of the jobs, 1 for the last fifth, and 2 for the rest."""
        count = len(self.routes)
        return [4 if 5 * job < count else 2 if 5 * job < 4 * count else 1 for job in range(count)]

    @property
    def size(self) -> str:
        return f"{len(self.routes)}x{len(self.queues)}"

    def with_lognormal(self, spread: float) -> Shop:
        return replace(self, lognormal=spread)

    def draw(self, rng: np.random.Generator, count: int) -> Reals:
        """Durations, with a row for each operation and a column for each scenario."""
        shape = len(self.mean), count
        if self.triangle is not None:
            low, mode, high = self.triangle[:, :, None]
            return rng.triangular(low, mode, np.maximum(high, low + 1e-9), shape)
        if not self.lognormal:
            return np.broadcast_to(self.mean[:, None], shape)
        variance = np.log1p(self.lognormal**2)
        return self.mean[:, None] * rng.lognormal(-variance / 2, np.sqrt(variance), shape)

    def instance(self) -> sjssp.Instance:
        def duration(op: int) -> float | sjssp.Distribution:
            mean = float(self.mean[op])
            if self.triangle is not None:
                return sjssp.Triangular(*map(float, self.triangle[:, op]))
            return sjssp.Lognormal(mean, self.lognormal * mean) if self.lognormal else mean

        made = sjssp.Instance(self.name)
        for job, route in enumerate(self.routes):
            steps = [(f"M{self.machine[op]}", duration(op)) for op in route]
            made.add_job(f"J{job}", steps, due=self.due[job], weight=self.weight[job])
        made.check()
        return made


def _of_steps(name: str, steps: list[tuple[int, int, float]]) -> Shop:
    jobs, machines, times = zip(*steps, strict=True)
    return Shop(name, list(jobs), list(machines), np.array(times))


def read(path: Path) -> Shop:
    """OR-Library layout, in which a route may end with -1 -1."""
    rows = [line.split() for line in path.read_text().splitlines() if not line.startswith("#")]
    steps = [
        (job, int(machine), float(time))
        for job, row in enumerate(filter(None, rows[1:]))
        for machine, time in zip(row[::2], row[1::2], strict=True)
        if machine != "-1"
    ]
    return _of_steps(path.stem, steps)


def generate(jobs: int, machines: int, seed: int) -> Shop:
    """A new shop by Taillard's recipe: random routes, and durations from 1 to 99."""
    rng = np.random.default_rng([jobs, machines, seed])
    return Shop(
        f"new{seed}",
        [job for job in range(jobs) for _ in range(machines)],
        [int(machine) for _ in range(jobs) for machine in rng.permutation(machines)],
        rng.integers(1, 100, jobs * machines).astype(float),
    )


def plant(machines: int, operations: int, long: bool, seed: int) -> Shop:
    """A new shop whose optimum is PLANTED, after Da Col and Teppan (2022).

    Each machine's time is cut at random into operations. Each of those is then followed in its job
    by a later one on another machine: the nearest that is free if jobs are long, or else any.
    """
    rng = np.random.default_rng([machines, operations, seed])
    points = np.arange(machines + 1) * PLANTED
    points = np.union1d(points, rng.choice(points[-1], operations - machines, replace=False))
    by_start = np.argsort(points[:-1] % PLANTED, kind="stable")
    machine, start = (part[by_start].tolist() for part in np.divmod(points[:-1], PLANTED))
    time = np.diff(points)[by_start]
    free, follower = list(range(len(start))), {}
    for op in rng.permutation(len(start)).tolist():
        place = bisect_left(free, start[op] + time[op], key=start.__getitem__)
        if not long and place < len(free):
            place = int(rng.integers(place, len(free)))
        while place < len(free) and machine[free[place]] == machine[op]:
            place += 1
        if place < len(free):
            follower[op] = free.pop(place)
    steps = []
    for job, op in enumerate(rng.permutation(free).tolist()):
        while op is not None:
            steps.append((job, machine[op], float(time[op])))
            op = follower.get(op)
    return _of_steps(f"new-{'long' if long else 'short'}-{machines}-{operations}", steps)


def read_triangular(path: Path) -> Iterator[tuple[Shop, Shop]]:
    """Each instance as the planner knows it, and as it turned out."""
    numbers = np.array(path.read_text().split(), dtype=float)
    jobs, machines = int(numbers[0]), int(numbers[1])
    job = [job for job in range(jobs) for _ in range(machines)]
    for number, row in enumerate(numbers.reshape(-1, 2 + 5 * len(job)), 1):
        columns = row[2:].reshape(-1, 5).T
        real = Shop(f"{path.stem}-{number}", job, columns[0].astype(int).tolist(), columns[4])
        yield replace(real, mean=columns[1:4].mean(axis=0), triangle=columns[1:4]), real


def read_table(path: Path) -> dict[str, dict[str, float]]:
    """A CSV file of numbers, by the first cell of a row and then by the heading."""
    headings, *rows = csv.reader(path.read_text().splitlines())
    return {row[0]: dict(zip(headings[1:], map(float, row[1:]), strict=True)) for row in rows}
