"""A floor run by a plain rule: apparent tardiness cost with setups (Lee et al. 1997)."""

import math
from statistics import fmean

from floor import EPS

SLACK_SCALE, SETUP_SCALE = 2, 1


class Foreman:
    """A free unit takes the waiting work with the highest index. It never waits for work."""

    def __init__(self, floor):
        self.floor, self.meant = floor, {}  # by unit: what it is being set up for
        self.typical = fmean(floor.mean_work(op, 0) for op in floor.steps)
        setups = [
            s["time"] for machine in floor.machines.values() for s in machine.get("setups", [])
        ]
        self.typical_setup = fmean(setups or [1])
        self.tail = {}  # the work and the lags from an operation on
        for op, step in reversed(floor.steps.items()):
            chance = step.get("probability", 1)
            own = floor.mean_work(op, 0) * (chance if chance != "same" else 0) + step.get("lag", 0)
            self.tail[op] = own + self.tail.get((op[0], op[1] + 1), 0)

    def index(self, op, mode, unit):
        floor, job = self.floor, self.floor.jobs[op[0]]
        slack = max(job["due"] - floor.now - self.tail[op], 0)
        return (
            math.log(job.get("weight", 1) / floor.mean_work(op, mode))
            - slack / (SLACK_SCALE * self.typical)
            - floor.setup_time(op, unit) / (SETUP_SCALE * self.typical_setup)
        )

    def crew(self, needs, wanted):
        """Those with the fewest skills go first. None if a need cannot be met."""
        floor, crew = self.floor, {}
        for k in wanted:
            able = [
                (len(resource.get("skills", [])), (name, number))
                for name, resource in floor.resources.items()
                if needs[k][0] in [name, *resource.get("skills", [])]
                for number in range(resource.get("count", 1))
                if (name, number) not in crew.values() and floor.is_free((name, number))
            ]
            if not able:
                return None
            crew[k] = min(able)[1]
        return crew

    def waiting(self):
        floor = self.floor
        return [
            op
            for op in floor.in_reach()
            if op not in floor.start
            and op in floor.draws.work
            and floor.ready(op) <= floor.now + EPS
            if op not in (own for own, _ in self.meant.values())
        ]

    def choices(self):
        floor = self.floor
        for op in self.waiting():
            for mode, own in enumerate(floor.steps[op]["modes"]):
                count = floor.machines[own["machine"]]["count"]
                for number in range(1 if count == "unlimited" else count):
                    unit = floor.unit_for(op, mode, number)
                    if self.is_idle(unit) and unit not in self.meant and floor.fits(op, mode, unit):
                        yield self.index(op, mode, unit), op, mode, unit

    def is_idle(self, unit):
        return unit not in self.floor.tasks and self.floor.unit_open(unit)

    def turn_to(self, op, mode, unit):
        floor, needs = self.floor, self.floor.needs(op, mode)
        if (crew := self.crew(needs, range(len(needs)))) is None:
            return
        if floor.setup_time(op, unit) > 0:
            floor.set_up(op, mode, unit, crew)
            self.meant[unit] = op, mode
            return
        self.meant.pop(unit, None)
        floor.begin(op, mode, unit, crew)
        for other in self.waiting() if "batch" in floor.machines[unit[0]] else []:
            there = floor.steps[other]["modes"][0]["machine"] == unit[0]
            if (
                there
                and floor.has_room(floor.tasks[unit], other, 0, unit)
                and floor.fits(other, 0, unit)
            ):
                floor.begin(other, 0, unit, {})

    def decide(self):
        floor = self.floor
        for unit, task in floor.tasks.items():
            paused = task.paused and floor.unit_open(unit)
            if paused and (crew := self.crew(task.needs, task.wanted())) is not None:
                floor.resume(unit, crew)
        for unit, (op, mode) in list(self.meant.items()):
            if self.is_idle(unit) and floor.fits(op, mode, unit):
                self.turn_to(op, mode, unit)
        for _, op, mode, unit in sorted(self.choices(), key=lambda choice: -choice[0]):
            taken = op in floor.start or op in (own for own, _ in self.meant.values())
            if not taken and self.is_idle(unit):
                self.turn_to(op, mode, unit)

    def run(self):
        while not self.floor.is_done():
            self.decide()
            self.floor.advance()
        return self.floor
