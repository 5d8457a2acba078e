"""The floor of a works: weeks of minutes, draws of its own, and work that is paused overnight."""

import functools
import json
import math
import os
import random
import re
import subprocess
from bisect import bisect_right
from datetime import datetime
from pathlib import Path

from floor import EPS, Draws, Floor, mean

DAY, DAYS = 1440, ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
LEAST_LEFT = 1  # of work that has only waited for its last piece


def generated(orders, centres, seed):
    program = Path(os.environ["SJSSP_BUILD"], "tests/sjssp-works")
    return json.loads(subprocess.check_output([program, *map(str, (orders, centres, seed))]))


def spelt_out(shop):
    """With the modes of every step, and all that JSON may leave out. Time 0 is a Monday's start."""
    shop = json.loads(json.dumps(shop))
    calendar = shop["calendar"]
    origin = datetime.fromisoformat(calendar.get("origin", "2027-01-04"))
    assert (calendar["time_unit"], origin.strftime("%u %H:%M")) == ("minute", "1 00:00")
    for machine in shop["machines"]:
        machine.setdefault("count", 1)
    for job in shop["jobs"]:
        job.setdefault("release", 0)
        for step in job["operations"]:
            step.setdefault("family", None)
            if "modes" not in step:
                step["modes"] = [{key: step.pop(key) for key in ("machine", "duration")}]
    return {"resources": []} | shop


def draw(quantity, rng):
    if not isinstance(quantity, dict):
        return quantity
    assert quantity["dist"] == "lognormal"
    sigma = math.sqrt(math.log(1 + (quantity["sd"] / quantity["mean"]) ** 2))
    return quantity["mean"] * math.exp(rng.gauss(-(sigma**2) / 2, sigma))


def with_repairs(work, machine, rng):
    total, failures = work, machine.get("breakdowns")
    while failures and (work := work - rng.expovariate(1 / failures["every"])) > 0:
        total += draw(failures["repair"], rng)
    return total


@functools.cache
def weekly_hours(shifts):
    hours = []
    for part in filter(None, shifts.split(";")):
        first, last = re.match(r" *(\w+)-(\w+) ", part).groups()
        for a, b, c, d in re.findall(r"(\d\d):(\d\d)-(\d\d):(\d\d)", part):
            for day in range(DAYS.index(first), DAYS.index(last) + 1):
                hours.append((day * DAY + 60 * int(a) + int(b), day * DAY + 60 * int(c) + int(d)))
    return hours or [(0, 7 * DAY)]


def spans(owner, key):
    """Each with the unit that it is for, or None."""
    return [
        (None, *own) if isinstance(own, list) else (own.get("unit"), own["from"], own["to"])
        for own in owner.get(key, [])
    ]


class Works(Floor):
    """All draws are made at the start, so that two ways to run it meet the same luck."""

    def __init__(self, shop, seed):
        super().__init__(spelt_out(shop), Draws({}))
        rng = random.Random(seed)
        self.left = {}  # the share of its work, for each operation that was ever paused
        self.ran = {}  # each unit's last family
        self.releases = {op: draw(step.get("release", 0), rng) for op, step in self.steps.items()}
        for name, job in self.jobs.items():
            factor, needed = draw(job.get("duration_factor", 1), rng), True
            for index, step in enumerate(job["operations"]):
                chance = step.get("probability", 1)
                needed = needed if chance == "same" else rng.random() < chance
                work = [
                    with_repairs(
                        factor * draw(m["duration"], rng), self.machines[m["machine"]], rng
                    )
                    for m in step["modes"]
                ]
                if needed:
                    self.draws.work[name, index] = functools.partial(self.due, (name, index), work)
        owners = [self.shop["calendar"], *self.machines.values(), *self.resources.values()]
        weekly = {t for o in owners for span in weekly_hours(o.get("shifts", "")) for t in span}
        dated = {
            t for o in owners for k in ("down", "overtime") for s in spans(o, k) for t in s[1:]
        }
        self.changes = sorted(dated | {7 * DAY * week + t for week in range(200) for t in weekly})

    def due(self, op, work, mode):
        return max(self.left[op] * work[mode], LEAST_LEFT) if op in self.left else work[mode]

    def is_open(self, owner, number, time):
        calendar, time = self.shop["calendar"], time + EPS
        extra = spans(owner, "overtime") + spans(calendar, "overtime") * ("shifts" not in owner)
        hours = weekly_hours(owner.get("shifts", calendar.get("shifts", "")))
        return not any(
            a <= time < b and u in (None, number) for u, a, b in spans(owner, "down")
        ) and (
            any(a <= time % (7 * DAY) < b for a, b in hours)
            or any(a <= time < b for _, a, b in extra)
        )

    def next_change(self, time):
        return self.changes[bisect_right(self.changes, time + EPS)]

    def release(self, op):
        return self.releases[op]

    def ready(self, op):
        """The past is taken as told, so paused work waits only for steps that have not resumed."""
        if op in self.left and (op[1] == 0 or self.performed_before(*op) in self.end):
            return 0
        return super().ready(op)

    def fits(self, op, mode, unit):
        return op in self.left or super().fits(op, mode, unit)

    def in_reach(self):
        for name, job in self.jobs.items():
            for index in range(len(job["operations"])):
                if (op := (name, index)) not in self.end and op not in self.skipped:
                    yield op
                    if op not in self.start:
                        break

    def is_done(self):
        return len(self.end) == len(self.draws.work)

    def mean_work(self, op, mode):
        return mean(self.steps[op]["modes"][mode]["duration"])

    def clear_units(self):
        """Take off the work that has stopped, and any that it feeds. Setups made ahead are lost."""
        self.prepared.clear()
        for unit, task in sorted(self.tasks.items(), key=lambda pair: pair[1].ops[0][1]):
            stopped = task.is_setup or any(
                (self.bookings[op][-1][1] < self.now - EPS and not task.starved)
                or (op[1] > 0 and self.performed_before(*op) not in self.start)
                for op in task.ops
            )
            if stopped:
                del self.tasks[unit]
            for op in task.ops if stopped and not task.is_setup else []:
                self.left[op] = self.left.get(op, 1) * max(1 - task.done / self.work[op], 0)
                del self.start[op]
                self.passed.pop(op, None)
        self.family = dict(self.ran)

    def progress(self):
        """All that is booked so far, as the library reads it."""
        running = {op for task in self.tasks.values() for op in task.ops}
        rows = [{"job": job, "index": index, "state": "skipped"} for job, index in self.skipped]
        for op, booked in self.bookings.items():
            spells = [list(spell) for spell in booked]
            state = "finished" if op in self.end else "running" if op in running else "paused"
            if state != "paused":
                spells[-1][1] = self.end.get(op)
            bookings = [
                {"start": start, "machine": name, "unit": unit if isinstance(unit, int) else 0}
                | ({} if end is None else {"end": end})
                for start, end, (name, unit) in spells
            ]
            rows.append({"job": op[0], "index": op[1], "state": state, "bookings": bookings})
        return {"now": self.now, "operations": rows}

    def begin(self, op, mode, unit, crew):
        super().begin(op, mode, unit, crew)
        self.ran[unit] = self.family[unit]
