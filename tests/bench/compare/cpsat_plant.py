"""OR-Tools CP-SAT on a plant. The model is exact, and starts from a given plan.

Intervals are in working minutes. A lag or a due date needs the time on the clock, which is linear
in the week, the day and the minute. Setups need a route through the work of each unit.
"""

from __future__ import annotations

from itertools import pairwise, permutations

from ortools.sat.python import cp_model

from .cpsat import run
from .plant import DAY, OPENS, SHIFTS, WEEKDAYS, Placed, Plant, clock, worked


class _Model(cp_model.CpModel):
    """Hints every variable, as CP-SAT takes only a complete hint for a solution."""

    def __init__(self, plant: Plant, plan: list[Placed]) -> None:
        super().__init__()
        self.plant, self.plan, self.spans = plant, plan, plant.spans(plan)
        self.horizon = 2 * max(end for _, end in self.spans.values())
        numbers = range(len(plant.steps))
        self.starts = [self.number(self.horizon, self.spans[step][0]) for step in numbers]
        self.ends = [self.number(self.horizon, self.spans[step][1]) for step in numbers]
        self.runs: list[dict[int, cp_model.IntVar]] = [{} for _ in plant.units]  # by step
        for step, chosen, _ in plan:
            durations = plant.steps[step].durations
            for machine in durations:
                self.runs[machine][step] = self.number(1, machine == chosen)
            self.add_exactly_one(self.runs[machine][step] for machine in durations)
            length = sum(time * self.runs[machine][step] for machine, time in durations.items())
            self.add(self.ends[step] == self.starts[step] + length)

    def number(self, most: int, hint: int) -> cp_model.IntVar:
        variable = self.new_int_var(0, most, "")
        self.add_hint(variable, int(hint))
        return variable

    def on_clock(self, step: int, *, ends: bool) -> cp_model.LinearExprT:
        days, minutes = divmod(self.spans[step][ends] - ends, SHIFTS)
        week = self.number(self.horizon // SHIFTS // WEEKDAYS, days // WEEKDAYS)
        day, minute = self.number(WEEKDAYS - 1, days % WEEKDAYS), self.number(SHIFTS - 1, minutes)
        time = (self.ends if ends else self.starts)[step]
        self.add(time == (week * WEEKDAYS + day) * SHIFTS + minute + int(ends))
        return (7 * week + day) * DAY + OPENS + minute + int(ends)

    def add_orders(self) -> None:
        costs = []
        for order in self.plant.orders:
            self.add(self.starts[order.steps[0]] >= worked(order.release))
            for first, second in pairwise(order.steps):
                self.add(self.ends[first] <= self.starts[second])
                if lag := self.plant.steps[first].lag:
                    ready = self.on_clock(first, ends=True) + lag
                    self.add(ready <= self.on_clock(second, ends=False))
            last = order.steps[-1]
            hint = max(clock(self.spans[last][1], ends=True) - order.due, 0)
            late = self.number(clock(self.horizon), hint)
            self.add(self.on_clock(last, ends=True) - order.due <= late)
            costs.append(order.weight * late)
        self.minimize(sum(costs))

    def add_machine(self, machine: int) -> None:
        intervals = [
            self.new_optional_fixed_size_interval_var(
                self.starts[step], self.plant.steps[step].durations[machine], runs, ""
            )
            for step, runs in self.runs[machine].items()
        ]
        if self.plant.units[machine] == 1:
            self.add_no_overlap(intervals)
        else:
            self.add_cumulative(intervals, [1] * len(intervals), self.plant.units[machine])
        if machine in self.plant.setups and intervals:
            self.add_routes(machine)

    def add_routes(self, machine: int) -> None:
        """Node 0 is the depot, at which each unit's route begins and ends."""
        planned: set[tuple[int | None, int | None]] = set()
        for unit in range(self.plant.units[machine]):
            route = [p.step for p in self.plan if (p.machine, p.unit) == (machine, unit)]
            planned.update(pairwise([None, *route, None]))
        node = {step: number for number, step in enumerate([None, *self.runs[machine]])}
        arcs = [(node[step], node[step], ~runs) for step, runs in self.runs[machine].items()]
        for before, after in permutations(node, 2):
            follows = self.number(1, (before, after) in planned)
            arcs.append((node[before], node[after], follows))
            if after is not None:
                free = 0 if before is None else self.ends[before]
                ready = free + self.plant.setup(machine, before, after)
                self.add(ready <= self.starts[after]).only_enforce_if(follows)
        self.add_multiple_circuit(arcs)
        self.add(sum(used for first, _, used in arcs if first == 0) <= self.plant.units[machine])


def _solve(
    plant: Plant, plan: list[Placed], seconds: float, seed: int
) -> tuple[cp_model.CpSolver, bool]:
    model = _Model(plant, plan)
    model.add_orders()
    for machine in range(len(plant.units)):
        model.add_machine(machine)
    return run(model, seconds, seed)


def improve(plant: Plant, plan: list[Placed], seconds: float, seed: int) -> int:
    """The least weighted tardiness that it finds, or else the plan's own."""
    solver, found = _solve(plant, plan, seconds, seed)
    given = plant.tardiness(plan)
    return min(given, round(solver.objective_value)) if found else given


def prove(plant: Plant, plan: list[Placed], seconds: float, seed: int) -> tuple[int | None, float]:
    """The optimum if it proves one, and the seconds that it took."""
    solver, _ = _solve(plant, plan, seconds, seed)
    proved = solver.response_proto.status == cp_model.OPTIMAL
    return round(solver.objective_value) if proved else None, solver.wall_time
