"""The instance, which describes a shop, and the functions that read or generate one."""

from __future__ import annotations

import ctypes
import functools
import math
import threading
import weakref
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from datetime import date, datetime, timedelta
from numbers import Integral
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, cast
from zoneinfo import ZoneInfo

from . import _display, _errors, _frames
from . import _prototypes as c
from ._capacity import Calendar, Machine, Resource
from ._distributions import Distribution
from ._durations import Durations, read_durations
from ._fields import ByName, Length, Quantity, Time, Variable, assign, name_of
from ._files import Source, Writable, reader
from ._lazy import LazyTuple
from ._locking import locked, synchronized
from ._native import Handle, create, from_numpy_time, give, lib, listed, optional, real, slow
from ._needs import Needs
from ._parts import Duration, Job, Operation
from ._prototypes import Constant

if TYPE_CHECKING:
    import pandas

    from ._schedule import Plan, ScheduledOperation

OperationKey: TypeAlias = "Operation | ScheduledOperation | tuple[Job | str, int] | int"


@synchronized("copy_progress")
class Instance(Writable, Calendar):
    """A shop: its machines, its jobs and what is known of their times.

    It can be changed at any time, and schedules keep the shop as it was when they were made.
    Threads may share it: each call on it or on one of its parts is whole before the next. Times
    are numbers in any one unit. With a `time_unit` a length may also be a timedelta or a text such
    as "90 min", and with an `origin` a time may be a date, a datetime or a text.
    """

    __slots__ = ("__weakref__", "_frozen", "_handle", "_listers", "_lock", "_moves")

    def __init__(
        self,
        name: str = "",
        *,
        time_unit: str | None = None,
        origin: date | str | None = None,
        time_zone: str | ZoneInfo | None = None,
        shifts: str | None = None,
        holidays: str | None = None,
    ) -> None:
        self._adopt(create(lib.instance_free, lib.instance_new, name), False)
        assign(self, time_unit=time_unit, time_zone=time_zone, origin=origin)
        assign(self, shifts=shifts, holidays=holidays)

    def _adopt(self, handle: Handle, frozen: bool) -> None:
        self._handle, self._frozen, self._lock = handle, frozen, threading.RLock()
        self._moves: dict[str, list[Callable[[int], int]]] = {}  # by job; see Operation._identity
        self._listers: weakref.WeakSet[Callable[[], object]] = weakref.WeakSet()  # see operations

    @staticmethod
    def _of(handle: Handle, frozen: bool = False) -> Instance:
        shop = Instance.__new__(Instance)
        shop._adopt(handle, frozen)
        return shop

    @staticmethod
    def _borrowed_from(owner: Handle, getter: Callable[[Handle], Any]) -> Instance:
        """The shop inside another handle, which it keeps alive."""
        return Instance._of(Handle(getter(owner), None, owner), frozen=True)

    def _open_copy(self) -> Handle:
        return create(lib.instance_free, lib.instance_copy, self._handle)

    def _open(self) -> Handle:
        """A handle to change. Others may share a finished one, so that is copied."""
        if self._frozen:
            raise _errors.ArgumentError(
                "this instance belongs to a schedule, a policy or a call; change a .copy() of it"
            )
        if self._listers:
            for lister in list(self._listers):  # another thread may drop one at any time
                lister()
            self._listers.clear()
        if lib.instance_is_finished(self._handle):
            self._handle = self._open_copy()
        return self._handle

    @locked
    def _finished(self) -> Handle:
        lib.instance_finish(handle := self._handle)
        return handle

    @contextmanager
    def _all_or_nothing(self, needed: bool = True) -> Iterator[None]:
        """Undo the changes in a block if it fails. That costs a copy, so only if `needed`."""
        before = self._open()
        self._handle = self._open_copy() if needed else before
        try:
            yield
        except BaseException:
            self._handle = before
            raise

    def _move(self, job: str, new_index: Callable[[int], int]) -> None:
        """Tell the views of a job's operations where those have gone."""
        self._moves.setdefault(job, []).append(new_index)

    def _steps(self) -> list[list[float]]:
        """By job, the number in the routing of each operation."""
        shop, routes = self._handle, []
        for job in range(lib.instance_job_count(shop)):
            first = lib.instance_job_operation(shop, job, 0)
            numbers = range(first, first + lib.instance_job_length(shop, job))
            steps = (lib.instance_mean(shop, Constant.OPERATION_STEP, op) for op in numbers)
            routes.append([i + 1 if math.isnan(step) else step for i, step in enumerate(steps)])
        return routes

    @contextmanager
    def _rerouting(self) -> Iterator[None]:
        """Progress may add steps to a job, or change their order."""
        before = self._steps()
        yield
        for job, (old, new) in enumerate(zip(before, self._steps(), strict=True)):
            if old != new:
                left = dict(enumerate(new))  # two steps may have one number
                places = []
                for step in old:
                    places.append(next((i for i, own in left.items() if own == step), -1))
                    left.pop(places[-1], None)
                self._move(lib.instance_job_name(self._handle, job), places.__getitem__)

    def _takes(self, duration: Duration, needs: Needs) -> bool:
        """Whether a mode with these is sure to be taken, as tried on an empty shop."""
        try:
            trial = Instance(time_unit=self.time_unit).add_job("trial")
            trial.add_operation("trial", duration, needs=needs)
        except Exception:
            return False
        return True

    def _lacks(self, machines: Iterable[str]) -> bool:
        return any(lib.instance_find_machine(self._handle, name) < 0 for name in machines)

    def _calendar(self) -> tuple[Instance, Constant, int]:
        return self, Constant.OWNER_MACHINE, Constant.WHOLE_SHOP

    def _writers(self) -> tuple[Handle, Callable[..., None], Callable[..., None]]:
        return self._finished(), slow.instance_write_file, slow.instance_write_memory

    @property
    def name(self) -> str:
        """Its name, or ""."""
        return str(lib.instance_name(self._handle))

    @property
    def jobs(self) -> Mapping[str, Job]:
        """By name, in the order in which they were added."""
        return ByName("job", self, lambda n: Job(self, lib.instance_job_name(self._handle, n)))

    @property
    def machines(self) -> Mapping[str, Machine]:
        """By name."""
        return ByName("machine", self, lambda number: Machine(self, number))

    @property
    def resources(self) -> Mapping[str, Resource]:
        """By name."""
        return ByName("resource", self, lambda number: Resource(self, number))

    @property
    def variables(self) -> Mapping[str, Variable]:
        """By name."""
        return ByName("variable", self, lambda number: Variable(self, number))

    @property
    def operations(self) -> tuple[Operation, ...]:
        """All of them, job by job."""
        # They are listed when first used, or before the next change, so that `len` costs nothing.
        lister = functools.cache(self._list_operations)
        self._listers.add(lister)
        return LazyTuple(self._size(), lister)

    @locked
    def _list_operations(self) -> tuple[Operation, ...]:
        return tuple(operation for job in self.jobs.values() for operation in job.operations)

    @locked
    def _size(self) -> int:
        return int(lib.instance_operation_count(self._handle))

    def operation(self, key: OperationKey) -> Operation:
        """An operation by its number, by `(job, index)`, or by one of a copy or a schedule."""
        given: Any = key
        if isinstance(key, Operation):
            job, index = key.job.name, key.index
        elif hasattr(given, "job"):
            job, index = given.job, given.index
        elif isinstance(given, tuple | list):
            job, index = given
            job = name_of(job, "job")
        else:
            job = lib.instance_job_name(self._handle, lib.instance_operation_job(self._handle, key))
            index = lib.instance_operation_index(self._handle, key)
        if job is None or not 0 <= index < lib.instance_job_length(self._handle, self._job(job)):
            raise _errors.UnknownNameError(f"the instance has no operation {key!r}")
        return Operation(self, job, index)

    @locked
    def _job(self, job: Job | str | int) -> int:
        return self.jobs[name_of(job, "job")].number

    @locked
    def _machine(self, machine: Machine | str) -> int:
        return self.machines[name_of(machine, "machine")].number

    @property
    def notes(self) -> tuple[str, ...]:
        """How it was read or fitted, such as which columns were used. Show them to the user."""
        return tuple(listed(lambda index: lib.instance_note(self._handle, index)))

    def add_job(
        self,
        name: str | int,
        operations: Iterable[tuple[Machine | str, Duration] | Mapping[Any, Duration]] = (),
        *,
        release: Quantity | Time | None = None,
        due: Quantity | Time | None = None,
        weight: Quantity | None = None,
        probability: float | None = None,
        earliness_weight: float | None = None,
        desired_start: Time | None = None,
        after: Job | str | int | Iterable[Job | str | int] = (),
        duration_factor: Quantity | None = None,
        attributes: Mapping[str, object] | None = None,
    ) -> Job:
        """Add a job. An operation is `(machine, duration)`, or a dict of alternatives."""
        text = name_of(name, "job")
        job = Job(self, text)
        steps = [_modes_of(job.name, step) for step in operations]
        with self._all_or_nothing(any(map(self._lacks, steps))):
            lib.instance_add_job(self._handle, text, None)
            try:
                assign(job, release=release, due=due, weight=weight, probability=probability)
                assign(job, earliness_weight=earliness_weight, desired_start=desired_start)
                assign(job, duration_factor=duration_factor)
                for key, value in (attributes or {}).items():
                    job.set_attribute(key, value)
                several: Any = [after] if isinstance(after, Job | str | Integral) else after
                for earlier in several:
                    job.add_after(earlier)
                for step in steps:
                    job.add_operation(step)
            except BaseException:
                job.remove()
                raise
        return job

    def add_machine(
        self,
        name: str | int,
        *,
        count: int | Literal["unlimited"] = 1,
        shifts: str | None = None,
        holidays: str | None = None,
        down: Iterable[tuple[Time, Time]] = (),
        setups: Mapping[Any, Length] | None = None,
        overtime: Iterable[tuple[Time, Time]] = (),
        needs: Needs = (),
        batch: float | None = None,
        duration_factor: Quantity | None = None,
        breakdown_interval: Length | None = None,
        repair: Duration | None = None,
    ) -> Machine:
        """Add a machine that no operation has named yet. To change one, use `machines[name]`.

        `setups` has a time for each pair `(before, after)` of families. Each of its `needs` is a
        skill, a resource, or `(skill, length)`.
        """
        if (breakdown_interval is None) != (repair is None):
            raise _errors.ArgumentError("give both breakdown_interval and repair, or neither")
        with self._all_or_nothing():
            machine = Machine(
                self, give(c.INT, lib.instance_add_machine, self._handle, name_of(name, "machine"))
            )
            assign(machine, count=count, shifts=shifts, holidays=holidays)
            assign(machine, batch=batch, duration_factor=duration_factor)
            assign(machine, breakdown_interval=breakdown_interval, repair=repair)
            machine._add_intervals(down, overtime)
            machine._add_needs(needs)
            for (before, after), time in (setups or {}).items():
                machine.set_setup(before, after, time)
        return machine

    def add_resource(
        self,
        name: str,
        *,
        skills: str | Iterable[str] = (),
        count: int = 1,
        shifts: str | None = None,
        holidays: str | None = None,
        down: Iterable[tuple[Time, Time]] = (),
        overtime: Iterable[tuple[Time, Time]] = (),
    ) -> Resource:
        """Add a person, a tool or a fixture. Without hours of its own it keeps the shop's."""
        with self._all_or_nothing():
            resource = Resource(self, give(c.INT, lib.instance_add_resource, self._handle, name))
            assign(resource, count=count, shifts=shifts, holidays=holidays)
            resource._add_intervals(down, overtime)
            for skill in [skills] if isinstance(skills, str) else skills:
                resource.add_skill(skill)
        return resource

    def add_variable(self, name: str, value: float | Distribution) -> Variable:
        """Add one draw for several fields to share, such as a tool's wear."""
        with self._all_or_nothing(not isinstance(value, Distribution)):
            variable = Variable(self, give(c.INT, lib.instance_add_variable, self._open(), name))
            variable.value = value
        return variable

    def load(self, source: Source, format: str | None = None, **options: object) -> None:
        """Add the jobs, machines and calendar of a source, which is as for `read`."""
        reader(
            lib.instance_load_file, lib.instance_load_memory, source, format, options, self._open()
        )()

    def apply_durations(self, durations: Durations | Source) -> None:
        """Give each operation the fitted duration of its kind of work. `notes` tells how."""
        fitted = durations if isinstance(durations, Durations) else read_durations(durations)
        lib.instance_apply_durations(self._open(), fitted._handle)

    def copy(self) -> Instance:
        """One to change on its own, as for a what-if case."""
        return Instance._of(
            self._handle if lib.instance_is_finished(self._handle) else self._open_copy()
        )

    def with_noise(self, noise: str) -> Instance:
        """A copy whose fixed durations get a distribution and sd/mean, as in "lognormal:0.3"."""
        return Instance._of(create(lib.instance_free, lib.instance_with_noise, self._handle, noise))

    def check(self) -> None:
        """Raise what solving would raise of the shop as a whole, such as for a job with no work."""
        self._finished()

    @property
    def time_unit(self) -> str | None:
        """What a time of 1 is: "second", "minute", "hour" or "day".

        One that is set cannot change once there are jobs, downtime or setups.
        """
        return cast("str | None", lib.instance_time_unit(self._handle))

    @time_unit.setter
    def time_unit(self, unit: str | None) -> None:
        lib.instance_set_time_unit(self._open(), unit)

    @property
    def origin(self) -> datetime | None:
        """The date of time 0, on the shop's wall clock. Times keep their numbers if it changes."""
        text = lib.instance_origin(self._handle)
        return None if text is None else self._parse_date(text)

    @origin.setter
    def origin(self, origin: date | str | None) -> None:
        lib.instance_set_origin(
            self._open(), origin.isoformat() if isinstance(origin, date) else origin
        )

    @property
    def time_zone(self) -> str | None:
        """Such as "Europe/Berlin". Times are then what has really passed, and dates have it."""
        return cast("str | None", lib.instance_time_zone(self._handle))

    @time_zone.setter
    def time_zone(self, zone: str | ZoneInfo | None) -> None:
        lib.instance_set_time_zone(self._open(), zone.key if isinstance(zone, ZoneInfo) else zone)

    def _parse_date(self, text: str) -> datetime:
        moment = datetime.fromisoformat(text.replace("Z", "+00:00"))
        return moment.astimezone(ZoneInfo(zone)) if (zone := self.time_zone) else moment

    @locked
    def _time(self, value: Any, kind: int) -> float:
        value = from_numpy_time(value)
        if isinstance(value, date):
            value = value.isoformat()
        elif isinstance(value, timedelta):
            value, kind = f"{value.total_seconds()} s", Constant.TIME_LENGTH
        elif not isinstance(value, str):
            return real(value)
        return float(give(c.REAL, lib.instance_parse_time, self._handle, value, kind))

    def time(self, moment: Time, *, deadline: bool = False) -> float:
        """A date as a number. A day alone is its beginning, or for a `deadline` its end."""
        return self._time(moment, Constant.TIME_DEADLINE if deadline else Constant.TIME_START)

    def length(self, length: Length) -> float:
        """A timedelta, or a text such as "1:30" or "2h", as a number."""
        return self._time(length, Constant.TIME_LENGTH)

    def date(self, time: float) -> datetime:
        """A time as a date, to the nearest second."""
        text = ctypes.create_string_buffer(Constant.DATE_SIZE)
        lib.instance_format_time(self._handle, time, text)
        return self._parse_date(text.value.decode())

    def _to_date(self) -> Callable[[float], datetime] | None:
        return None if self.origin is None else self.date

    @property
    def now(self) -> float | None:
        """The time now, as set or as the latest report implies. None if there is no progress."""
        return optional(lib.instance_now(self._handle))

    @now.setter
    def now(self, now: Time | None) -> None:
        lib.instance_set_now(self._open(), math.nan if now is None else self.time(now))

    def load_progress(
        self,
        source: Source,
        format: str | None = None,
        *,
        plan: Plan | None = None,
        **options: object,
    ) -> None:
        """Report bookings, states and downtime. A `plan` gives machines that the source omits."""
        functions = lib.instance_load_progress_file, lib.instance_load_progress_memory
        known = None if plan is None else plan._as_schedule()._handle
        with self._rerouting():
            reader(*functions, source, format, options, self._open(), known)()

    def copy_progress(self, other: Instance) -> None:
        """Take over the time now and the reports of another, matched by job and step."""
        source = other.copy()
        with self._lock, self._rerouting():
            lib.instance_copy_progress(self._open(), source._handle)

    def to_frame(self) -> pandas.DataFrame:
        """The orders, as `read` takes them. It refuses by name what a table cannot hold."""
        return _frames.from_csv(self.to_text("csv"))

    def __copy__(self) -> Instance:
        return self.copy()

    def __deepcopy__(self, memo: object) -> Instance:
        return self.copy()

    def __reduce__(self) -> tuple[Any, ...]:
        return read, (self.to_text().encode(), "json")

    def __repr__(self) -> str:
        return f"<Instance {self.name!r}: {self._counts()}>"

    def _counts(self) -> str:
        counts = {"job": len(self.jobs), "machine": len(self.machines), "operation": self._size()}
        return ", ".join(f"{count} {noun}{'s' * (count != 1)}" for noun, count in counts.items())

    def _repr_html_(self) -> str:
        def row(job: Job) -> tuple[object, ...]:
            due = job.due
            route = _display.joined((" | ".join(o.machines) for o in job.operations), " → ")
            if self.origin and self.time_unit and isinstance(due, float):
                return job.name, self.date(due), route
            return job.name, due, route

        caption, rows = f"{self.name or 'Instance'}: {self._counts()}", map(row, self.jobs.values())
        return _display.table(caption, ["job", "due", "route"], rows, len(self.jobs))


def _modes_of(job: str, step: Any) -> Mapping[str, Duration]:
    if isinstance(step, Mapping):
        return {name_of(machine, "machine"): length for machine, length in step.items()}
    if isinstance(step, str) or not hasattr(step, "__len__") or len(step) != 2:
        raise TypeError(f"job {job!r}: {step!r} is neither (machine, duration) nor a dict")
    return _modes_of(job, dict([step]))


def _rereadable(source: Any) -> Any:
    content = source.read() if hasattr(source, "read") else None
    return source if content is None else content.encode() if isinstance(content, str) else content


def _read_into(
    shop: Instance | Source | list[Source] | None,
    orders: Source,
    format: str | None,
    options: dict[str, Any],
) -> Instance:
    """The shop is read first, but its dates may need the calendar that only the orders state."""
    if shop is None or isinstance(shop, Instance):
        made = Instance() if shop is None else shop.copy()
        made.load(orders, format, **options)
        return made
    parts = list(map(_rereadable, shop if isinstance(shop, list) else [shop]))
    dating = {key: options.get(key) for key in ("time_unit", "time_zone", "origin")}

    def load(dating: dict[str, Any]) -> tuple[Instance, list[Any]]:
        """With the parts that had to be put off, such as the leave of the orders' own people."""
        made, failures = Instance(**dating), []
        for part in parts:
            try:
                made.load(part, table="shop")
            except _errors.InputError as failure:
                failures.append((part, failure))
        try:
            made.load(orders, format, **options)
        except _errors.InputError as failure:
            raise failures[0][1] if failures else failure from None
        return made, [part for part, _ in failures]

    made, later = load(dating)
    if later:
        made, later = load({key: getattr(made, key) for key in dating})
    for part in later:
        made.load(part, table="shop")
    return made


def read(
    source: Source,
    format: str | None = None,
    *,
    shop: Instance | Source | list[Source] | None = None,
    durations: Durations | Source | None = None,
    noise: str | None = None,
    **options: object,
) -> Instance:
    """Read an instance from a path, bytes, an open file, a dict as in JSON, or DataFrames.

    The format is recognised from the content, unless it is named: "json", "csv", "xlsx",
    "bookings", "orlib", "taillard", "fjsplib", "flow" or "flow-by-job". Its options are keywords,
    as in `job="Order No"`. A shop's tables are a workbook, a folder of CSV files, or a dict of
    DataFrames by the tables' names. `shop` is one source or a list of them with all but the orders,
    `durations` are fitted ones, and `noise` is as for `Instance.with_noise`.
    """
    if shop is None and durations is None:
        function = reader(
            slow.instance_read_file, slow.instance_read_memory, source, format, options
        )
        made = Instance._of(create(lib.instance_free, function))
    else:
        given = {"durations": None if durations is None else "optional", **options}
        made = _read_into(shop, _rereadable(source), format, given)
        if durations is not None:
            made.apply_durations(durations)
        made.check()
    return made if noise is None else made.with_noise(noise)


def generate(
    jobs: int,
    machines: int,
    *,
    time_seed: int = 840612802,
    machine_seed: int = 398197754,
    noise: str | None = None,
) -> Instance:
    """A shop from the generator of Taillard (1993). The default seeds are those of ta01."""
    function = lib.instance_generate_taillard
    made = Instance._of(
        create(lib.instance_free, function, jobs, machines, time_seed, machine_seed)
    )
    return made if noise is None else made.with_noise(noise)
