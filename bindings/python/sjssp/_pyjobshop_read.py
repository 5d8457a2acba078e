"""A model of PyJobShop (Lan and Berkhout 2025) as an instance and an objective."""

from __future__ import annotations

import dataclasses
import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import pairwise, zip_longest
from typing import Any

from . import _errors
from ._instance import Instance
from ._native import need
from ._objective import Objective
from ._schedule import Schedule

MEASURES = {
    "weight_makespan": "makespan",
    "weight_tardy_jobs": "late-jobs",
    "weight_total_flow_time": "flow-time",
    "weight_total_tardiness": "tardiness",
    "weight_total_earliness": "earliness",
    "weight_total_setup_time": "setup-time",
}


class Refusals:
    """What does not carry over, with the first place that has each."""

    def __init__(self, target: str) -> None:
        self._target = target
        self._found: dict[str, str] = {}

    def add(self, what: str, where: str) -> None:
        self._found.setdefault(what, where)

    def check(self) -> None:
        if self._found:
            listed = "; ".join(f"{what} ({where})" for what, where in self._found.items())
            raise _errors.UnsupportedError(f"{self._target} has no counterpart of: {listed}")


def warn_of_differences(shop: Instance) -> None:
    """Rules that both libraries have, but with a slightly different meaning."""
    paused = any(
        m.setups and (m.down or m.shifts or shop.shifts or shop.holidays or m.holidays)
        for m in shop.machines.values()
    )
    for applies, difference in [
        (paused, "a setup pauses over a break, and in PyJobShop it runs on"),
        (
            shop.resources and any(m.setups for m in shop.machines.values()),
            "a setup holds its operation's resources, and in PyJobShop it does not",
        ),
        (
            any(r.down or r.shifts or shop.shifts for r in shop.resources.values()),
            "paused work lets its resources go, and in PyJobShop it keeps them",
        ),
    ]:
        if applies:
            _errors.warn(f"in sjssp {difference}")


def _names(names: Iterable[str], noun: str) -> list[str]:
    """One that is empty or repeated gets its number."""
    uses = Counter(given := list(names))
    return [own if own and uses[own] == 1 else f"{own or noun} {i}" for i, own in enumerate(given)]


class _Reader:
    def __init__(self, model: Any) -> None:
        library = need("pyjobshop", "pyjobshop")
        data = model.data() if isinstance(model, library.Model) else model
        if not isinstance(data, library.ProblemData):
            raise TypeError(
                f"expected PyJobShop's Model or ProblemData, not {type(model).__name__}"
            )
        self.data, self.shop, self.refused = data, Instance(), Refusals("sjssp")
        self.resources = _names((own.name for own in data.resources), "resource")
        self.machines = set(data.machine_idcs)
        # A renewable that is always used alone, one unit at a time, is a machine with units.
        self.machines |= {
            own
            for own in data.renewable_idcs
            if all(data.modes[m].demands == [1] for m in data.resource2modes(own))
        }
        self.tasks = [task for task in range(data.num_tasks) if not self._is_first_state(task)]
        self.arcs: dict[tuple[int, int], int] = {}
        for before, after, delay in data.constraints.end_before_start:
            self.arcs[before, after] = max(delay, self.arcs.get((before, after), delay))
        self.lags = {before: delay for (before, _), delay in self.arcs.items()}
        self.families: dict[int, str] = {}

    def _place(self, task: int) -> str:
        return f"task {self.data.tasks[task].name or task!r}"

    def _is_first_state(self, number: int) -> bool:
        """A task of no job and no length, fixed where its machine opens, gives first setups."""
        task, modes = self.data.tasks[number], self.data.task2modes(number)
        mode = self.data.modes[modes[0]]
        if task.job is not None or len(modes) > 1 or mode.duration or len(mode.resources) != 1:
            return False
        opens = dict(self.data.resources[mode.resources[0]].breaks).get(0, 0)
        return bool(task.earliest_start == task.latest_start == opens)

    def _refuse_others(self, record: Any, taken: set[str], where: str) -> None:
        """Any other field must have its default, also one that a later PyJobShop adds."""
        for field in dataclasses.fields(record):
            value = getattr(record, field.name)
            if field.name not in taken and value not in (field.default, []):
                self.refused.add(field.name, where)

    def check_fields(self) -> None:
        data = self.data
        for number, job in enumerate(data.jobs):
            taken = {"weight", "release_date", "due_date", "tasks", "name"}
            self._refuse_others(job, taken, f"job {job.name or number!r}")
        for task in self.tasks:
            taken = {"job", "earliest_start", "allow_breaks", "name"}
            self._refuse_others(data.tasks[task], taken, self._place(task))
        for name, resource in zip(self.resources, data.resources, strict=True):
            self._refuse_others(resource, {"capacity", "breaks", "name"}, f"resource {name!r}")
        for number in data.consumable_idcs:
            self.refused.add("a consumable", f"resource {self.resources[number]!r}")
        self._refuse_others(data.constraints, {"end_before_start", "setup_times"}, "a constraint")
        self._refuse_others(data.objective, set(MEASURES), "the objective")

    def check_modes(self) -> None:
        data = self.data
        for task in self.tasks:
            for mode in (data.modes[number] for number in data.task2modes(task)):
                others = set(mode.resources) - self.machines
                if len(mode.resources) - len(others) != 1:
                    self.refused.add("a mode without exactly one machine", self._place(task))
                if not data.tasks[task].allow_breaks and any(
                    data.resources[r].breaks for r in others
                ):
                    self.refused.add("a renewable's breaks without allow_breaks", self._place(task))

    def _chain(self, tasks: list[int]) -> list[int]:
        """A job's tasks, in the one order that their precedences allow."""
        chain, left = [], dict.fromkeys(tasks)
        while left:
            free = [b for b in left if not any((a, b) in self.arcs for a in left)]
            if len(free) != 1:
                self.refused.add(
                    "a job whose tasks form no single chain", self._place(next(iter(left)))
                )
                return tasks
            chain.append(free[0])
            del left[free[0]]
        return chain

    def find_routes(self) -> list[list[int]]:
        """Those of the jobs, and then the chains of tasks that have no job."""
        routes = [self._chain(list(job.tasks)) for job in self.data.jobs]
        loose = {task for task in self.tasks if self.data.tasks[task].job is None}
        outs, ins = (Counter(arc[side] for arc in self.arcs) for side in (0, 1))
        nexts = {a: b for a, b in self.arcs if {a, b} <= loose and outs[a] == ins[b] == 1}
        for first in sorted(loose - set(nexts.values())):
            routes.append([first])
            while routes[-1][-1] in nexts:
                routes[-1].append(nexts[routes[-1][-1]])
        if circling := loose.difference(*routes):
            self.refused.add("a cycle of precedences", self._place(min(circling)))
        return routes

    def job_names(self, routes: list[list[int]]) -> list[str]:
        names = [job.name for job in self.data.jobs]
        return _names(names + [""] * (len(routes) - len(names)), "job")

    def find_links(self, routes: list[list[int]]) -> list[tuple[int, int]]:
        """Pairs of routes, of which the second waits for the end of the first."""
        route_of = {task: number for number, route in enumerate(routes) for task in route}
        steps, links = {pair for route in routes for pair in pairwise(route)}, []
        for (a, b), delay in self.arcs.items():
            own, other = route_of.get(a), route_of.get(b)
            if delay < 0:
                self.refused.add("a negative delay", self._place(b))
            elif (a, b) not in steps and delay != (self.lags[a] if own != other else 0):
                self.refused.add(
                    "a delay that is not the same for all that follow a task", self._place(b)
                )
            elif (
                own is None
                or other is None
                or (own != other and (routes[own][-1], routes[other][0]) != (a, b))
            ):
                self.refused.add(
                    "a precedence between jobs that is not from last task to first", self._place(b)
                )
            elif own != other:
                links.append((own, other))
        return links

    def add_resources(self) -> None:
        for number, resource in enumerate(self.data.resources):
            add = self.shop.add_machine if number in self.machines else self.shop.add_resource
            add(
                self.resources[number], count=getattr(resource, "capacity", 1), down=resource.breaks
            )

    def add_setups(self) -> None:
        """Tasks with the same setups to and from all others are one family."""
        times = {(m, a, b): time for m, a, b, time in self.data.constraints.setup_times}
        times = {(m, a, b): time for (m, a, b), time in times.items() if time and a != b}
        kept = set(self.tasks)
        traits: defaultdict[int, set[tuple[Any, ...]]] = defaultdict(set)
        for (machine, a, b), time in times.items():
            traits[a].add(("to", machine, b, time))
            traits[b].add(("from", machine, a, time))
        names: dict[frozenset[Any], str] = {}
        for task in self.tasks if times else ():
            self.families[task] = names.setdefault(frozenset(traits[task]), f"family {len(names)}")
        pairs = {
            (m, self.families.get(a), self.families[b]): t
            for (m, a, b), t in times.items()
            if b in kept
        }
        for (machine, before, after), time in pairs.items():
            self.shop.machines[self.resources[machine]].set_setup(before, after, time)

    def _mode(self, number: int) -> tuple[str, int, list[str]]:
        """Its machine, its duration and its needs."""
        mode = self.data.modes[number]
        (machine,) = self.machines.intersection(mode.resources)
        demands = zip(mode.resources, mode.demands, strict=True)
        needs = [self.resources[r] for r, demand in demands if r != machine for _ in range(demand)]
        return self.resources[machine], mode.duration, needs

    def add_job(self, name: str, given: Any, route: list[int]) -> None:
        job = self.shop.add_job(name, weight=given.weight if given else 0)
        if given:
            job.release, job.due = given.release_date, given.due_date
            job.earliness_weight = given.weight if self.data.objective.weight_total_earliness else 0
        for number, after in zip_longest(route, route[1:]):
            task = self.data.tasks[number]
            modes = list(map(self._mode, self.data.task2modes(number)))
            operation = job.add_operation(
                *modes[0][:2],
                name=task.name or None,
                family=self.families.get(number),
                lag=self.arcs.get((number, after), self.lags.get(number)),
                release=task.earliest_start or None,
                unbroken=not task.allow_breaks
                and any(self.shop.machines[m].down for m, *_ in modes),
            )
            operation.alternatives[0]._add_needs(modes[0][2])
            for machine, duration, needs in modes[1:]:
                operation.add_mode(machine, duration, needs=needs)


def from_pyjobshop(model: Any) -> tuple[Instance, Objective]:
    """A PyJobShop `Model` or `ProblemData` as an instance with fixed times, and its objective.

    Each job's tasks must form a chain. Chains of tasks that have no job become jobs of weight 0.
    `UnsupportedError` names all that does not carry over, and a warning tells of a rule whose
    meaning differs.
    """
    reader = _Reader(model)
    data = reader.data
    reader.check_fields()
    reader.check_modes()
    routes = reader.find_routes()
    links = reader.find_links(routes)
    reader.refused.check()
    reader.add_resources()
    reader.add_setups()
    jobs = [*data.jobs, *[None] * (len(routes) - len(data.jobs))]
    names = reader.job_names(routes)
    for name, job, route in zip(names, jobs, routes, strict=True):
        reader.add_job(name, job, route)
    for earlier, later in links:
        reader.shop.jobs[names[later]].add_after(names[earlier])
    reader.shop.check()
    warn_of_differences(reader.shop)
    weights = {measure: getattr(data.objective, key) for key, measure in MEASURES.items()}
    terms = [f"{weight}*{measure}" for measure, weight in weights.items() if weight]
    return reader.shop, Objective("expected", measure="+".join(terms) or "0*makespan")


def from_pyjobshop_solution(
    instance: Instance, model: Any, solution: Any, *, scale: float = 1
) -> Schedule:
    """A PyJobShop `Solution` of a model as a schedule with its machines and starts.

    The instance is the one that the model was made from or converted to, or a copy with the same
    work, and `scale` is any that `to_pyjobshop` was given. Resources are left to whoever is free,
    and of several modes on a machine the first is taken.
    """
    reader = _Reader(model)
    routes = reader.find_routes()
    reader.refused.check()
    starts, machines, units = {}, {}, {}
    for job, route in zip(reader.job_names(routes), routes, strict=True):
        for index, number in enumerate(route):
            task = solution.tasks[number]
            starts[job, index] = task.start / scale
            name = reader.resources[min(reader.machines.intersection(task.resources), default=0)]
            if name not in instance.machines:
                found = re.fullmatch(r"(.*) #(\d+)", name)
                name, units[job, index] = (found[1], int(found[2])) if found else (name, 0)
            machines[job, index] = name
    numbered = [units.get((own.job.name, own.index), 0) for own in instance.operations]
    return Schedule.from_starts(
        instance, starts, machines=machines, units=numbered if units else None
    )
