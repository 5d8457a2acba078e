"""A shop floor that follows the rules of docs/shop.md, and shares no code with the library.

It makes no decisions. It carries out actions, refuses any that break a rule, and lets time pass.
An operation is `(job, index)`, a unit `(machine, number)`, and a holder `(resource, number)`.
"""

import math
import re
from dataclasses import dataclass, field

EPS = 1e-7


def mean(quantity):
    if not isinstance(quantity, dict):
        return quantity
    return quantity["mean"] if "mean" in quantity else sum(quantity["values"]) / 2


@dataclass
class Draws:
    """One scenario. `work` has each operation that comes, and is called with its mode's index."""

    work: dict
    delivery: float = 0


@dataclass
class Task:
    """A setup, or a load of operations."""

    ops: list
    mode: int
    needs: list
    start: float
    length: float
    is_setup: bool
    done: float = 0
    crew: dict = field(default_factory=dict)
    paused: bool = False
    starved: bool = False

    def wanted(self):
        """The needs that it still has."""
        return [
            k
            for k, (_, length) in enumerate(self.needs)
            if self.done < self.length - EPS and (self.is_setup or self.done < length - EPS)
        ]


class Floor:
    def __init__(self, shop, draws):
        self.shop, self.draws, self.now = shop, draws, 0.0
        self.jobs = {job["name"]: job for job in shop["jobs"]}
        self.steps = {
            (name, index): step
            for name, job in self.jobs.items()
            for index, step in enumerate(job["operations"])
        }
        self.machines = {machine["name"]: machine for machine in shop["machines"]}
        self.resources = {resource["name"]: resource for resource in shop["resources"]}
        self.tasks, self.family, self.prepared = {}, {}, set()
        self.start, self.end, self.passed, self.modes, self.work = {}, {}, {}, {}, {}
        self.skipped, self.setups, self.held = set(), [], {}
        self.bookings = {}  # by operation: the start, end and unit of each spell of work

    # What the shop says.

    def is_open(self, owner, number, time):
        hour, calendar = math.floor(time + EPS), self.shop["calendar"]
        down = [
            d if isinstance(d, list) else [d["from"], d["to"]]
            for d in owner.get("down", [])
            if isinstance(d, list) or d["unit"] == number
        ]
        extra = owner.get("overtime", []) + calendar.get("overtime", []) * ("shifts" not in owner)
        shifts = re.findall(r"(\d\d):00-(\d\d)", owner.get("shifts", calendar.get("shifts", "")))
        return not any(a <= hour < b for a, b in down) and (
            not shifts
            or any(int(a) <= hour % 24 < int(b) for a, b in shifts)
            or any(a <= hour < b for a, b in extra)
        )

    def next_change(self, time):
        """A later time, before which nothing opens or closes."""
        return math.floor(time + EPS) + 1

    def unit_open(self, unit, time=None):
        return self.is_open(self.machines[unit[0]], unit[1], self.now if time is None else time)

    def on_shift(self, holder):
        return self.is_open(self.resources[holder[0]], holder[1], self.now)

    def unit_for(self, op, mode, number):
        """On an unlimited machine, each mode has a unit of its own."""
        name = self.steps[op]["modes"][mode]["machine"]
        if self.machines[name]["count"] == "unlimited":
            return name, (op, mode)
        assert 0 <= number < self.machines[name]["count"]
        return name, number

    def needs(self, op, mode):
        own = self.steps[op]["modes"][mode]
        return [
            (need, math.inf) if isinstance(need, str) else (need["skill"], need["for"])
            for owner in (self.machines[own["machine"]], self.steps[op], own)
            for need in owner.get("needs", [])
        ]

    def setup_time(self, op, unit):
        family = self.steps[op].get("family")
        if unit in self.prepared and self.family[unit] == family:
            return 0
        table = {(s["from"], s["to"]): s["time"] for s in self.machines[unit[0]].get("setups", [])}
        return table.get((self.family.get(unit), family), 0)

    def release(self, op):
        own = self.steps[op].get("release", 0)
        return self.draws.delivery if own == "delivery" else own

    def transfers(self, op):
        after = self.steps.get((op[0], op[1] + 1))
        return "transfer" in self.steps[op] and after is not None and "probability" not in after

    def performed_before(self, job, index):
        """The last step before an index that is not known to be skipped."""
        return next((job, k) for k in reversed(range(index)) if (job, k) not in self.skipped)

    def handed_over(self, op, times):
        return times.get(op, math.inf) + self.steps[op].get("lag", 0)

    def ready(self, op):
        """When it may start, or infinity if that is not known yet."""
        job, step = self.jobs[op[0]], self.steps[op]
        times = [job["release"], self.release(op), step.get("pinned", 0)]
        if op[1] > 0:
            times.append(self.handed_over(self.performed_before(*op), self.passed))
        for name in job.get("after", []) if op[1] == 0 else []:
            last = self.performed_before(name, len(self.jobs[name]["operations"]))
            comes = (name, 0) in self.draws.work
            times.append(self.handed_over(last, self.end) if comes else self.jobs[name]["release"])
        return max(times)

    def end_of(self, unit, length):
        """Of work that begins now, and pauses only for the unit's breaks."""
        time = self.now
        while length > EPS:
            step = self.next_change(time) - time
            if self.unit_open(unit, time):
                step = min(step, length)
                length -= step
            time += step
        return time

    def fits(self, op, mode, unit):
        length = mean(self.steps[op]["modes"][mode]["duration"])
        return not self.steps[op].get("unbroken") or (
            self.end_of(unit, length) <= self.now + length + EPS
        )

    def has_room(self, task, op, mode, unit):
        members = [self.steps[own] for own in [*task.ops, op]]
        return (
            not task.is_setup
            and task.start == self.now
            and len({(step["family"], step.get("unbroken")) for step in members}) == 1
            and sum(step.get("size", 1) for step in members)
            <= self.machines[unit[0]].get("batch", 0)
            and self.needs(op, mode) == task.needs
        )

    def is_free(self, holder):
        return self.on_shift(holder) and not any(
            holder in task.crew.values() for task in self.tasks.values()
        )

    # Actions.

    def staff(self, task, crew):
        assert sorted(crew) == task.wanted()
        for k, holder in crew.items():
            resource = self.resources[holder[0]]
            assert task.needs[k][0] in [holder[0], *resource.get("skills", [])]
            assert 0 <= holder[1] < resource.get("count", 1)
            assert self.is_free(holder)
            task.crew[k] = holder
        task.paused = False

    def set_up(self, op, mode, unit, crew):
        length = self.setup_time(op, unit)
        assert length > 0
        assert unit not in self.tasks
        assert self.unit_open(unit)
        self.tasks[unit] = Task([op], mode, self.needs(op, mode), self.now, length, True)
        self.staff(self.tasks[unit], crew)
        self.family[unit] = self.steps[op]["family"]
        self.prepared.add(unit)
        self.setups.append((op, unit[0], self.now))

    def begin(self, op, mode, unit, crew):
        assert op not in self.start
        assert op in self.draws.work
        assert self.ready(op) <= self.now + EPS
        assert self.unit_open(unit)
        assert self.fits(op, mode, unit)
        work = self.work[op] = self.draws.work[op](mode)
        self.start[op], self.modes[op] = self.now, mode
        if task := self.tasks.get(unit):
            assert self.has_room(task, op, mode, unit)
            task.ops.append(op)
            task.length = max(task.length, work)
            return
        assert self.setup_time(op, unit) == 0
        self.tasks[unit] = Task([op], mode, self.needs(op, mode), self.now, work, False)
        self.staff(self.tasks[unit], crew)
        self.family[unit] = self.steps[op].get("family")
        self.prepared.discard(unit)

    def resume(self, unit, crew):
        assert self.tasks[unit].paused
        assert self.unit_open(unit)
        self.staff(self.tasks[unit], crew)

    def carry_out(self, advice):
        op = advice.operation.job.name, advice.operation.index
        unit = self.unit_for(op, advice.mode, advice.unit)
        crew = {k: holder for k, holder in enumerate(advice.resources) if holder}
        if advice.action == "resume":
            self.resume(unit, crew)
        else:
            (self.set_up if advice.action == "set-up" else self.begin)(op, advice.mode, unit, crew)

    # Time.

    def is_working(self, unit, task):
        unbroken = not task.is_setup and self.steps[task.ops[0]].get("unbroken")
        open_now = self.unit_open(unit) and all(map(self.on_shift, task.crew.values()))
        return not task.paused and task.done < task.length - EPS and (unbroken or open_now)

    def milestones(self, task):
        yield task.length
        for _, length in [] if task.is_setup else task.needs:
            yield length
        for op in [] if task.is_setup else filter(self.transfers, task.ops):
            yield self.steps[op]["transfer"] * self.work[op]

    def last_piece(self, op):
        before = op[0], op[1] - 1
        waits = op[1] and self.transfers(before) and before not in self.skipped
        return self.handed_over(before, self.end) if waits else 0

    def in_reach(self):
        """The operations that may become ready, or free to end, by the mere passing of time."""
        return self.steps

    def advance(self, until=math.inf):
        """Go on to a time, or else the next at which anything can change. Returns the events."""
        units = [unit for unit, task in self.tasks.items() if self.is_working(unit, task)]
        working = [self.tasks[unit] for unit in units]
        times = [until, self.next_change(self.now)]
        times += [self.now + m - task.done for task in working for m in self.milestones(task)]
        times += [f(op) for op in self.in_reach() for f in (self.ready, self.last_piece)]
        step = min(time for time in times if time > self.now + EPS) - self.now
        for unit, task in zip(units, working, strict=True):
            task.done += step
            for op in [] if task.is_setup else task.ops:
                self.book(op, unit, step)
            for op in task.ops:
                for k, holder in task.crew.items():
                    key = task.is_setup, op, k, holder
                    self.held[key] = self.held.get(key, 0) + step
        self.now += step
        events = []
        for unit, task in self.tasks.items():
            self.let_go(unit, task, events)
        while ending := [unit for unit, task in self.tasks.items() if self.is_over(task)]:
            self.finish(self.tasks.pop(ending[0]), events)
        for task in self.tasks.values():
            if task.done >= task.length - EPS and not task.starved:
                task.starved = True
                events.append(("starved", task.ops[0]))
        return events

    def book(self, op, unit, length):
        spells = self.bookings.setdefault(op, [])
        if not spells or spells[-1][1] < self.now - EPS:
            spells.append([self.now, None, unit])
        spells[-1][1] = self.now + length

    def let_go(self, unit, task, events):
        task.crew = {k: holder for k, holder in task.crew.items() if k in task.wanted()}
        if task.crew and not self.is_working(unit, task):
            task.crew, task.paused = {}, True
        for op in [] if task.is_setup else filter(self.transfers, task.ops):
            reached = task.done >= self.steps[op]["transfer"] * self.work[op] - EPS
            if reached and op not in self.passed:
                self.passed[op] = self.now
                events.append(("transfer", op))

    def is_over(self, task):
        return task.done >= task.length - EPS and (
            task.is_setup or all(self.last_piece(op) <= self.now + EPS for op in task.ops)
        )

    def finish(self, task, events):
        for op in [] if task.is_setup else task.ops:
            self.end[op] = self.now
            self.passed.setdefault(op, self.now)
            events.append(("end", op))
            later = op[0], op[1] + 1
            while later in self.steps and later not in self.draws.work:
                self.skipped.add(later)
                events.append(("skip", later))
                later = op[0], later[1] + 1

    def is_done(self):
        assert self.now < 2000, "the shop is stuck"
        return len(self.end) == len(self.draws.work)

    def tardiness(self):
        ends = {job: end for (job, _), end in sorted(self.end.items())}
        return sum(
            self.jobs[job].get("weight", 1) * max(0, end - self.jobs[job].get("due", math.inf))
            for job, end in ends.items()
        )
