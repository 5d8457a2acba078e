"""Schedules: a choice of machines and an order on each."""

from __future__ import annotations

import ctypes
import dataclasses
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from numbers import Integral
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypeVar, cast

from . import _display, _errors, _frames
from . import _prototypes as c
from ._fields import Time, name_of
from ._files import Source, Writable, reader
from ._instance import Instance, OperationKey
from ._native import Handle, create, int_array, lib, optional, slow
from ._needs import Hold, crew_numbers, named_crew
from ._parts import Job
from ._reports import State

if TYPE_CHECKING:
    import numpy as np
    import pandas
    from numpy.typing import NDArray

    from ._result import Result

T = TypeVar("T")

Status: TypeAlias = Literal["feasible", "optimal-for-sample", "optimal"]
Execution: TypeAlias = Literal["fixed", "flexible"]
Plan: TypeAlias = "Schedule | Result"
Orders: TypeAlias = "Mapping[Any, Iterable[Job | str | OperationKey]]"


@dataclass(frozen=True, kw_only=True)
class ScheduledOperation:
    """Where and when an operation is planned, on mean durations; or was reported to run.

    `mode` is an index in its `alternatives`. `resources` has, for each need up to the last that a
    fixed order names a resource for, `(resource, unit)` or None. `held` is who attends it.
    `not_before` is the time until which the schedule holds it back, because earliness costs.
    """

    job: str
    index: int
    step: float | None
    name: str | None
    machine: str
    unit: int
    start: float
    end: float
    setup_start: float | None
    setup_end: float | None
    state: State
    number: int
    mode: int = 0
    resources: tuple[tuple[str, int] | None, ...] = ()
    held: tuple[Hold, ...] = ()
    not_before: float | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class ScheduleArrays:
    """`operations` has their numbers in the schedule's order. The rest go by those numbers."""

    operations: NDArray[np.int32]
    machines: NDArray[np.int32]
    units: NDArray[np.int32]
    starts: NDArray[np.float64]
    ends: NDArray[np.float64]


TIME_COLUMNS = ("start", "end", "setup_start", "setup_end")


def frame_of(operations: Iterable[ScheduledOperation], shop: Instance) -> pandas.DataFrame:
    """Only a shop with resources gets columns for the mode and for who attends.

    Only a schedule that holds work back gets one for that.
    """
    rows = [dataclasses.asdict(operation) for operation in operations]
    waits = any(row["not_before"] for row in rows)
    for row in rows:
        del row["resources"]
        if not waits:
            del row["not_before"]
        row["attended_by"] = tuple(dict.fromkeys(hold["resource"] for hold in row.pop("held")))
        if not shop.resources:
            del row["mode"], row["attended_by"]
    return _frames.from_rows(rows, shop._to_date(), (*TIME_COLUMNS, *["not_before"] * waits))


def _visits(shop: Instance, machine: str, entries: Sequence[str | OperationKey]) -> Iterator[int]:
    """A job's name stands for its operations on the machine, in turn."""
    left = {}
    for job, mentions in Counter(e for e in entries if isinstance(e, str)).items():
        own = [o.number for o in shop.jobs[job].operations if machine in o.machines]
        if len(own) != mentions:
            raise _errors.InputError(
                f"job {job!r} is listed {mentions} times on machine {machine!r}, where {len(own)} "
                "of its operations can run; name them as (job, index)"
            )
        left[job] = iter(own)
    return (next(left[e]) if isinstance(e, str) else shop.operation(e).number for e in entries)


def _check_instance(given: object, then: str) -> None:
    if not isinstance(given, Instance):
        raise TypeError(f"expected an Instance and then {then}, not {type(given).__name__}")


def _by_operation(
    shop: Instance, name: str, given: Mapping[Any, T] | Iterable[T]
) -> list[T | None]:
    """Values by operation number, with None for those that a mapping leaves out."""
    if isinstance(given, str) or not isinstance(given, Iterable):
        raise TypeError(f"{name} must be a list by operation number, or a dict by operation")
    if isinstance(given, Mapping):
        known = {shop.operation(key).number: value for key, value in given.items()}
        return [known.get(number) for number in range(shop._size())]
    values: list[T | None] = list(given)
    if len(values) != shop._size():
        raise _errors.ArgumentError(
            f"{name} has {len(values)} entries, for {shop._size()} operations"
        )
    return values


def _machine_number(shop: Instance, operation: int, given: object) -> int:
    if given is None:
        given, *others = (own := shop.operation(operation)).machines
        if others:
            raise _errors.InputError(f"machines: {own} has a choice, so say which it takes")
    return int(given) if isinstance(given, Integral) else shop._machine(cast(str, given))


def _lists(shop: Instance, orders: Orders) -> list[list[int]]:
    if not isinstance(orders, Mapping):
        raise TypeError(
            f"orders must be a dict of each machine's jobs, not {type(orders).__name__}; "
            "lists of numbers go to Evaluator.schedule, and times to Schedule.from_starts"
        )
    operations, machines, units = [], [0] * shop._size(), [0] * shop._size()
    for key, entries in orders.items():
        if isinstance(key, tuple) and (len(key) != 2 or not isinstance(key[1], Integral)):
            raise TypeError(f"orders: {key!r} is neither a machine nor (machine, unit number)")
        if isinstance(entries, str) or not isinstance(entries, Iterable):
            raise TypeError(f"orders: {key!r} needs a list of jobs or operations, not {entries!r}")
        given, unit = key if isinstance(key, tuple) else (key, 0)
        if not 0 <= unit < 2**31:
            raise _errors.InputError(f"orders: machine {given!r} has no unit {unit}")
        name, machine = name_of(given, "machine"), shop._machine(given)
        for number in _visits(shop, name, [name_of(entry, "job") for entry in entries]):
            operations.append(number)
            machines[number], units[number] = machine, unit
    return [operations, machines, units]


class Schedule(Writable):
    """A choice of machines and an order on each. It never changes.

    Iterating gives each `ScheduledOperation` by start, or in a shop with resources in the order of
    their claims on those. `operation` gives one. To make
    your own, give `orders` as `{"saw": ["axle", "frame"], ("mill", 1): [("axle", 2)]}`: a key is a
    machine or `(machine, unit)`, and an entry is a job or an operation.
    """

    def __init__(self, instance: Instance, orders: Orders) -> None:
        _check_instance(instance, "the orders")
        lists = _lists(instance, orders)
        arrays = map(int_array, lists)
        self._handle = create(
            lib.schedule_free, lib.schedule_new, instance._finished(), *arrays, len(lists[0])
        )

    @staticmethod
    def from_starts(
        instance: Instance,
        starts: Mapping[Any, Time] | Iterable[Time],
        *,
        machines: Mapping[Any, Any] | Iterable[Any] | None = None,
        units: Iterable[int] | None = None,
    ) -> Schedule:
        """A schedule from start times, such as another solver's, which become its planned starts.

        Each argument is in the order of the operations' numbers, and the first two may map each
        `OperationKey` instead. A machine is a name or a number, needed where there is a choice.
        Without `units`, each takes the first unit that is free at its start. A simulation waits for
        these starts only with `timing="planned"`.
        """
        _check_instance(instance, "the starts")
        shop = Instance._of(instance._finished(), frozen=True)
        times, size = _by_operation(shop, "starts", starts), shop._size()
        if missing := [number for number, time in enumerate(times) if time is None]:
            raise _errors.InputError(f"starts: there is none for {shop.operation(missing[0])}")
        places = enumerate(_by_operation(shop, "machines", {} if machines is None else machines))
        return Schedule._made_by(
            lib.schedule_from_starts,
            shop._handle,
            (c.REAL * size)(*(shop.time(cast(Time, time)) for time in times)),
            int_array([_machine_number(shop, *place) for place in places]),
            None if units is None else int_array(_by_operation(shop, "units", units)),
            size,
        )

    @staticmethod
    def _made_by(function: Callable[..., None], *arguments: object) -> Schedule:
        schedule = Schedule.__new__(Schedule)
        schedule._handle = create(lib.schedule_free, function, *arguments)
        return schedule

    def _as_schedule(self) -> Schedule:
        return self

    def _writers(self) -> tuple[Handle, Callable[..., None], Callable[..., None]]:
        return self._handle, slow.schedule_write_file, slow.schedule_write_memory

    @property
    def instance(self) -> Instance:
        """The shop that it was made for, with any progress. To change it, take a `copy`."""
        return Instance._borrowed_from(self._handle, lib.schedule_instance)

    def _crew(self, op: int) -> Iterator[tuple[int, int]]:
        unit = c.INT()
        for need in range(c.Constant.MOST_NEEDS):
            yield lib.schedule_resource(self._handle, op, need, ctypes.byref(unit)), unit.value

    def _holds(self, op: int) -> Iterator[Hold]:
        need, unit, start, end = c.INT(), c.INT(), c.REAL(), c.REAL()
        out = [ctypes.byref(value) for value in (need, unit, start, end)]
        for position in count():
            resource = lib.schedule_hold(self._handle, op, position, *out)
            if resource < 0:
                return
            name = lib.instance_resource_name(self.instance._handle, resource)
            yield Hold(
                need=need.value, resource=name, unit=unit.value, start=start.value, end=end.value
            )

    @cached_property
    def _by_number(self) -> dict[int, ScheduledOperation]:
        own, shop, size = self._handle, self.instance._handle, len(self)
        setup_starts, setup_ends = (c.REAL * size)(), (c.REAL * size)()
        lib.schedule_setups(own, setup_starts, setup_ends, size)
        staffed = bool(self.instance.resources)
        jobs, machines = list(self.instance.jobs), list(self.instance.machines)
        return {
            op: ScheduledOperation(
                job=jobs[lib.instance_operation_job(shop, op)],
                index=lib.instance_operation_index(shop, op),
                step=optional(lib.instance_mean(shop, c.Constant.OPERATION_STEP, op)),
                name=lib.instance_operation_name(shop, op),
                machine=machines[lib.schedule_machine(own, op)],
                unit=lib.schedule_unit(own, op),
                start=lib.schedule_start(own, op),
                end=lib.schedule_end(own, op),
                setup_start=optional(setup_starts[op]),
                setup_end=optional(setup_ends[op]),
                state=lib.state_name(lib.instance_operation_state(shop, op)),
                number=op,
                mode=lib.schedule_mode(own, op) - lib.instance_operation_mode(shop, op, 0),
                resources=named_crew(self.instance, self._crew(op)) if staffed else (),
                held=tuple(self._holds(op)) if staffed else (),
                not_before=lib.schedule_not_before(own, op) or None,
            )
            for op in (lib.schedule_operation(own, position) for position in range(size))
        }

    def __len__(self) -> int:
        return self.instance._size()

    def __iter__(self) -> Iterator[ScheduledOperation]:
        return iter(self._by_number.values())

    def operation(self, key: OperationKey) -> ScheduledOperation:
        """Where and when one is planned, as in `operation(("axle", 0))`."""
        return self._by_number[self.instance.operation(key).number]

    @property
    def orders(self) -> dict[tuple[str, int], tuple[ScheduledOperation, ...]]:
        """What each `(machine, unit)` runs, in order."""
        orders: dict[tuple[str, int], list[ScheduledOperation]] = {}
        for operation in self:
            orders.setdefault((operation.machine, operation.unit), []).append(operation)
        place = {name: number for number, name in enumerate(self.instance.machines)}
        return {
            key: tuple(orders[key])
            for key in sorted(orders, key=lambda key: (place[key[0]], key[1]))
        }

    @property
    def makespan(self) -> float:
        """When the last operation is planned to end."""
        return float(lib.schedule_makespan(self._handle))

    @property
    def execution(self) -> Execution:
        """Whether machines keep these orders, or decide by priorities as events unfold."""
        return cast(Execution, lib.schedule_execution(self._handle))

    @property
    def objective(self) -> str | None:
        """What it was solved or evaluated for."""
        return cast("str | None", lib.schedule_objective(self._handle))

    @property
    def value(self) -> float | None:
        """Its value under that objective."""
        return optional(lib.schedule_value(self._handle))

    @property
    def standard_error(self) -> float | None:
        """The sampling error of that value."""
        return optional(lib.schedule_standard_error(self._handle))

    @property
    def bound(self) -> float | None:
        """A value that provably no schedule beats."""
        return optional(lib.schedule_bound(self._handle))

    @property
    def status(self) -> Status:
        """What is proved of its value."""
        return cast(Status, lib.optimality_name(lib.schedule_optimality(self._handle)))

    def to_lists(self) -> tuple[list[int], list[int], list[int]]:
        """Its operations, machines and units, as an `Evaluator` takes them, and yours to change."""
        own = self.to_arrays()
        return own.operations.tolist(), own.machines.tolist(), own.units.tolist()

    def to_arrays(self) -> ScheduleArrays:
        """Those and its planned times, as NumPy arrays."""
        import numpy as np

        order, machines, units = np.empty((3, len(self)), np.int32)
        starts, ends = np.empty((2, len(self)))
        pointers = (array.ctypes for array in (order, machines, units, starts, ends))
        lib.schedule_arrays(self._handle, *pointers, len(self))
        return ScheduleArrays(
            operations=order, machines=machines, units=units, starts=starts, ends=ends
        )

    def with_starts(self, starts: Mapping[Any, Time] | Iterable[Time]) -> Schedule:
        """A copy with planned starts of your own.

        Give them all in the order of the operations' numbers, or some in a mapping from each
        `OperationKey` to its start. The others then keep theirs.
        """
        shop = self.instance
        if isinstance(starts, Mapping):
            values = [lib.schedule_start(self._handle, number) for number in range(len(self))]
            for key, start in starts.items():
                values[shop.operation(key).number] = shop.time(start)
        else:
            values = [shop.time(start) for start in starts]
        array = (c.REAL * len(values))(*values)
        return Schedule._made_by(lib.schedule_with_starts, self._handle, array, len(values))

    def with_resources(
        self,
        resources: Mapping[Any, Iterable[Any]],
        *,
        modes: Mapping[Any, int] | None = None,
    ) -> Schedule:
        """A fixed order with the same machines, and with resources and modes of your own.

        Both map an `OperationKey`, and other operations keep what they have. Give for each need a
        resource, `(resource, unit)`, or None for any that is free. A mode is an index in the
        operation's `alternatives`, on the same machine.
        """
        shop = self.instance
        crews: dict[int, Iterable[Any]] = {own.number: own.resources for own in self}
        chosen = [lib.schedule_mode(self._handle, number) for number in range(len(self))]
        for key, index in (modes or {}).items():
            operation = shop.operation(key)
            chosen[operation.number], crews[operation.number] = operation._mode(index), ()
        crews |= {shop.operation(key).number: crew for key, crew in resources.items()}
        rows = [crew_numbers(shop, crews[number]) for number in range(len(self))]
        lists = [chosen, *([cell for row in rows for cell in row[part]] for part in (0, 1))]
        arrays = map(int_array, lists)
        return Schedule._made_by(lib.schedule_with_resources, self._handle, *arrays, len(self))

    def to_frame(self) -> pandas.DataFrame:
        """A row for each operation, with dates if the shop has an origin."""
        return frame_of(self, self.instance)

    def __reduce__(self) -> tuple[Any, ...]:
        return read_schedule, (self.instance, self.to_text().encode(), "json")

    def __repr__(self) -> str:
        return f"<Schedule of {len(self)} operations, planned to end at {self.makespan:g}>"

    def _repr_html_(self) -> str:
        orders = self.orders
        rows = (
            (*place, _display.joined((o.job for o in order), ", "))
            for place, order in orders.items()
        )
        return _display.table(repr(self)[1:-1], ["machine", "unit", "order"], rows, len(orders))


def read_schedule(
    instance: Instance, source: Source, format: str | None = None, **options: object
) -> Schedule:
    """Read a schedule from JSON, CSV or a DataFrame, and check that it can be run.

    For replanning, give `match="loose"`: rows that no longer fit are then passed over, and
    operations that have none count as new. The schedule's `instance` has any progress in the file.
    """
    _check_instance(instance, "a source")
    functions = slow.schedule_read_file, slow.schedule_read_memory
    return Schedule._made_by(reader(*functions, source, format, options, instance._finished()))
