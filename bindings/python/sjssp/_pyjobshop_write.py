"""An instance and an objective as a model of PyJobShop (Lan and Berkhout 2025)."""

from __future__ import annotations

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import pairwise, permutations, product
from typing import Any

from . import _errors
from ._capacity import Machine, Resource
from ._distributions import Distribution
from ._fields import Time, Variable
from ._instance import Instance
from ._native import need, real
from ._objective import Objective, as_objective
from ._parts import Job, Mode, Operation
from ._pyjobshop_read import MEASURES, Refusals, warn_of_differences
from ._solving import snapshot, solve

MOST_CREWS = 1000  # ways to meet the needs of one mode
FOR_EVER = 2**36  # the end of the last break

# What has no counterpart, with the value at which it has no effect.
_NEUTRAL: dict[type, dict[str, object]] = {
    Job: {"probability": 1, "desired_start": 0},
    Operation: {"probability": None, "transfer": 1, "pinned": None},
    Machine: {"batch": None, "breakdown_interval": None},
    Resource: {"unit_down": ()},
}


def _merged(spans: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    merged: list[tuple[int, int]] = []
    for start, end in sorted(spans):
        if merged and start <= merged[-1][1]:
            merged[-1] = merged[-1][0], max(end, merged[-1][1])
        elif start < end:
            merged.append((start, end))
    return merged


class _Writer:
    def __init__(
        self, shop: Instance, means: bool, scale: float | None, horizon: float | None
    ) -> None:
        self.shop, self.means, self.scale, self.horizon = shop, means, scale, horizon
        self.model, self.refused = need("pyjobshop", "pyjobshop").Model(), Refusals("PyJobShop")
        self.units: dict[str, list[Any]] = {}  # by machine
        self.renewables: dict[str, Any] = {}  # by resource
        self.work: defaultdict[str, dict[int, tuple[Any, str | None]]] = defaultdict(dict)

    def _mean(self, quantity: Any, part: object) -> float:
        if isinstance(quantity, Variable):
            quantity = quantity.value
        if isinstance(quantity, Distribution) and not self.means:
            self.refused.add("a distribution, unless means=True", repr(part))
        return quantity.moments()[0] if isinstance(quantity, Distribution) else float(quantity)

    def _whole(self, number: float, what: str, part: object) -> int:
        if not math.isclose(number, round(number)):
            self.refused.add(what, repr(part))
        return round(number)

    def _time(self, quantity: Any, part: object) -> int:
        time = self._mean(quantity, part)
        if self.scale is None:
            return self._whole(time, "a time that is not whole, unless a scale is given", part)
        return round(time * self.scale)

    def check_fields(self) -> None:
        shop = self.shop
        if shop.now is not None:
            self.refused.add("progress", "the instance")
        for part in (
            *shop.jobs.values(),
            *shop.operations,
            *shop.machines.values(),
            *shop.resources.values(),
        ):
            for name, neutral in _NEUTRAL[type(part)].items():
                if getattr(part, name) != neutral:
                    self.refused.add(f"{name} of a {type(part).__name__}", repr(part))

    def _breaks(self, machine: Machine, unit: int | None = None) -> list[tuple[int, int]]:
        """Shifts never end, so their last break runs from the horizon on."""
        spans = [(start, end) for own, start, end in machine.unit_down if own == unit]
        ends = math.inf
        if machine.shifts or (machine.shifts is None and self.shop.shifts):
            if self.horizon is None:
                rough = solve(self.shop, "nominal", solver="dispatch", scenarios=2)
                self.horizon = 2 * rough.schedule.makespan
            ends = self.horizon
        spans += machine.breaks(0, ends)
        last = [] if ends == math.inf else [(math.ceil(ends * (self.scale or 1)), FOR_EVER)]
        return _merged([(self._time(a, machine), self._time(b, machine)) for a, b in spans] + last)

    def add_resources(self) -> None:
        for name, machine in self.shop.machines.items():
            if machine.count == "unlimited":
                if machine.setups:
                    self.refused.add("setups on an unlimited machine", repr(machine))
                breaks = self._breaks(machine)
                self.units[name] = [self.model.add_renewable(self.shop._size(), breaks, name=name)]
                continue
            names = [name] if machine.count == 1 else [f"{name} #{u}" for u in range(machine.count)]
            self.units[name] = [
                self.model.add_machine(self._breaks(machine, unit), name=own)
                for unit, own in enumerate(names)
            ]
        for name, resource in self.shop.resources.items():
            hours = self.shop.copy()  # only a machine lists its breaks
            twin = hours.add_machine(
                f"hours of resource {resource.number}",
                shifts=resource.shifts,
                holidays=resource.holidays,
                down=resource.down,
                overtime=resource.overtime,
            )
            self.renewables[name] = self.model.add_renewable(
                resource.count, self._breaks(twin), name=name
            )

    def _crews(self, mode: Mode) -> list[Counter[str]]:
        """Each way to meet its needs, as a demand on each resource."""
        needs = *self.shop.machines[mode.machine].needs, *mode.operation.needs, *mode.needs
        if any(own.length is not None for own in needs):
            self.refused.add("a need for only a part of the work", repr(mode.operation))
        resources = self.shop.resources
        able = [[n for n, r in resources.items() if own.skill in (n, *r.skills)] for own in needs]
        if math.prod(map(len, able)) > MOST_CREWS:
            self.refused.add(f"over {MOST_CREWS} ways to meet a mode's needs", repr(mode.operation))
            return []
        crews = map(Counter, dict.fromkeys(tuple(sorted(crew)) for crew in product(*able)))
        return [crew for crew in crews if all(crew[n] <= resources[n].count for n in crew)]

    def _add_task(self, job: Any, operation: Operation) -> Any:
        task = self.model.add_task(
            job,
            earliest_start=self._time(operation.release, operation),
            allow_breaks=not operation.unbroken,
            name=operation.name or "",
        )
        for mode in operation.alternatives:
            machine = self.shop.machines[mode.machine]
            factors = mode.duration, operation.job.duration_factor, machine.duration_factor
            duration = self._time(math.prod(self._mean(f, operation) for f in factors), operation)
            self.work[machine.name][operation.number] = task, operation.family
            if duration == 0 < self._mean(mode.duration, operation):
                self.refused.add("a duration that this scale rounds to 0", repr(operation))
            for unit, crew in product(self.units[machine.name], self._crews(mode)):
                resources = [unit, *(self.renewables[name] for name in crew)]
                self.model.add_mode(
                    task, resources, duration, [int(machine.count == "unlimited"), *crew.values()]
                )
        return task

    def add_jobs(self) -> None:
        tasks = {}
        for name, job in self.shop.jobs.items():
            made = self.model.add_job(
                weight=self._whole(self._mean(job.weight, job), "a weight that is not whole", job),
                release_date=self._time(job.release, job),
                due_date=None if job.due is None else self._time(job.due, job),
                name=name,
            )
            tasks[name] = [self._add_task(made, operation) for operation in job.operations]
            for operation, (a, b) in zip(job.operations, pairwise(tasks[name]), strict=False):
                self.model.add_end_before_start(a, b, self._time(operation.lag, operation))
        for name, job in self.shop.jobs.items():
            for earlier in job.after:
                last = self.shop.jobs[earlier].operations[-1]
                self.model.add_end_before_start(
                    tasks[earlier][-1], tasks[name][0], self._time(last.lag, last)
                )

    def add_setups(self) -> None:
        """A unit's first setup follows a task of no length, which is fixed where the unit opens."""
        for name, machine in self.shop.machines.items():
            times = {pair: self._time(time, machine) for pair, time in machine.setups.items()}
            work = list(self.work[name].values())
            for unit in self.units[name] if times and machine.count != "unlimited" else ():
                pairs = list(permutations(work, 2))
                if any(times.get((None, family)) for _, family in work):
                    opens = dict(unit.breaks).get(0, 0)
                    first = self.model.add_task(None, opens, opens, name=f"start of {unit.name}")
                    self.model.add_mode(first, unit, 0)
                    pairs += [((first, None), own) for own in work]
                for (a, before), (b, after) in pairs:
                    if time := times.get((before, after)):
                        self.model.add_setup_time(unit, a, b, time)

    def set_objective(self, objective: Objective) -> None:
        found = re.fullmatch(r"(?:expected|nominal):measure=([^, ]*)", str(objective))
        if not found:
            self.refused.add("an objective that is no mean of a measure", str(objective))
            return
        keys = {measure: key for key, measure in MEASURES.items()}
        weights: Counter[str] = Counter()
        for weight, measure in re.findall(r"(?:([\d.e+-]+)\*)?([\w.-]+)\+?", found[1]):
            if measure not in keys:
                self.refused.add(f"the measure {measure}", "the objective")
                continue
            size = float(weight or 1) * ((self.scale or 1) if measure == "late-jobs" else 1)
            weights[keys[measure]] += self._whole(size, "a weight that is not whole", objective)
        if not self.model.constraints.setup_times:
            del weights["weight_total_setup_time"]
        dated = any(weights[keys[own]] for own in ("tardiness", "late-jobs", "earliness"))
        for job, made in zip(self.shop.jobs.values(), self.model.jobs, strict=True):
            if weights[keys["earliness"]] and (
                job.earliness_weight != made.weight or job.due is None
            ):
                self.refused.add(
                    "earliness without a due date, or at another weight than the job's", repr(job)
                )
            if dated and job.due is None:
                made.due_date = FOR_EVER
        self.model.set_objective(**weights)


def to_pyjobshop(
    instance: Instance,
    objective: Objective | str | None = None,
    *,
    means: bool = False,
    scale: float | None = None,
    horizon: Time | None = None,
) -> Any:
    """A PyJobShop `Model`, whose first tasks are the operations in the order of their numbers.

    Its times are whole and certain. So `means` puts each distribution's mean in its place, and a
    `scale` multiplies all times and the objective, and rounds the times. Each unit becomes a
    machine. Shifts are written out up to the `horizon`, by default twice a rough plan's makespan.

    `UnsupportedError` names all that does not carry over, and a warning tells of a rule whose
    meaning differs.
    """
    shop = snapshot(instance)
    if scale is not None and not 0 < real(scale) < math.inf:
        raise _errors.ArgumentError(f"scale is {scale}, but must be above 0")
    writer = _Writer(
        shop, means, scale, None if horizon is None else shop.time(horizon, deadline=True)
    )
    writer.check_fields()
    writer.add_resources()
    writer.add_jobs()
    writer.add_setups()
    writer.set_objective(as_objective(objective))
    writer.refused.check()
    warn_of_differences(shop)
    return writer.model
