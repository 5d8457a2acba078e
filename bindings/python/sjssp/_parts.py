"""Jobs, operations and modes, as views into their instance."""

from __future__ import annotations

import math
from collections.abc import Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, cast

from . import _errors
from . import _prototypes as c
from ._capacity import Machine
from ._distributions import Distribution
from ._fields import (
    CodedField,
    Field,
    Length,
    Quantity,
    Time,
    Variable,
    View,
    assign,
    entries,
    get_field,
    name_of,
    set_field,
)
from ._locking import synchronized
from ._native import give, lib, listed
from ._needs import Needs, Needy, needs_in
from ._prototypes import Constant
from ._reports import Reported
from ._scipy import SciPyDistribution, as_quantity

if TYPE_CHECKING:
    from ._instance import Instance

Duration: TypeAlias = "Quantity | Length | SciPyDistribution"

START, DEADLINE, LENGTH = Constant.TIME_START, Constant.TIME_DEADLINE, Constant.TIME_LENGTH


@synchronized("name")
class Job(View):
    """An order: operations that run one after another. Make one with `Instance.add_job`."""

    __slots__ = ()

    release: Field[Quantity, Quantity | Time] = Field(
        Constant.JOB_RELEASE, "Its earliest start.", START
    )
    due: Field[Quantity | None, Quantity | Time | None] = Field(
        Constant.JOB_DUE,
        "Its due date, or None; NaN is refused. A day with no time of day means that day's end.",
        DEADLINE,
        math.inf,
    )
    weight: Field[Quantity, Quantity] = Field(Constant.JOB_WEIGHT, "Its weight in sums over jobs.")
    probability: Field[float, float] = Field(
        Constant.JOB_PROBABILITY, "The chance that the order comes."
    )
    earliness_weight: Field[float, float] = Field(
        Constant.JOB_EARLINESS_WEIGHT, "Its weight in the measures of earliness."
    )
    desired_start: Field[float, Time] = Field(
        Constant.JOB_DESIRED_START, "The time before which a start is early.", START
    )
    protection_alpha: Field[float | None, float | None] = Field(
        Constant.JOB_PROTECTION_ALPHA, "Its own alpha for objective protection.", blank=math.nan
    )
    protection_beta: Field[float | None, float | None] = Field(
        Constant.JOB_PROTECTION_BETA, "Its own beta for objective protection.", blank=math.nan
    )
    duration_factor: Field[Quantity, Quantity] = Field(
        Constant.JOB_DURATION_FACTOR, "One draw that multiplies all its durations."
    )

    @property
    def name(self) -> str:
        """Its name."""
        return str(self._key[0])

    @property
    def number(self) -> int:
        """Its place among the jobs, as in the rows of an objective's arrays."""
        number: int = lib.instance_find_job(self.instance._handle, self.name)
        if number < 0:
            raise _errors.UnknownNameError(f"job {self.name!r} has been removed")
        return number

    @property
    def operations(self) -> tuple[Operation, ...]:
        """In their order."""
        length = lib.instance_job_length(self.instance._handle, self.number)
        return tuple(Operation(self.instance, self.name, index) for index in range(length))

    @property
    def after(self) -> tuple[str, ...]:
        """The jobs that must end before it starts."""
        shop = self.instance._handle
        links = entries(lib.instance_after, self.instance, self.number, c.INT)
        return tuple(lib.instance_job_name(shop, earlier) for (earlier,) in links)

    @property
    def cancelled(self) -> bool:
        """Whether it is reported as cancelled."""
        return bool(lib.instance_job_is_cancelled(self.instance._handle, self.number))

    @property
    def attributes(self) -> Mapping[str, str]:
        """Its free columns, such as "customer", which lists and reports show."""
        shop, number = self.instance._handle, self.number
        names = listed(lambda index: lib.instance_attribute_name(shop, index))
        values = {name: lib.instance_attribute(shop, number, name) for name in names}
        return MappingProxyType({name: text for name, text in values.items() if text is not None})

    def set_attribute(self, name: str, value: object) -> None:
        """Give it a free column, whose value is kept as text. None takes it away."""
        text = None if value is None else str(value)
        lib.instance_set_attribute(self.instance._open(), self.number, name, text)

    def add_operation(
        self,
        machine: Machine | str | Mapping[Any, Duration],
        duration: Duration | None = None,
        *,
        name: str | None = None,
        family: str | None = None,
        lag: Length | None = None,
        penalty: float | None = None,
        step: float | None = None,
        quantity: float | None = None,
        needs: Needs = (),
        release: Quantity | Time | None = None,
        probability: float | Literal["same"] | None = None,
        transfer: float | None = None,
        unbroken: bool = False,
        pinned: Time | None = None,
        size: float | None = None,
    ) -> Operation:
        """Append an operation on a machine, or on any of `{machine: duration, ...}`.

        Each of its `needs` is a skill, a resource, or `(skill, length)`.
        """
        given = machine if isinstance(machine, Mapping) else {machine: duration}
        modes = {name_of(own, "machine"): length for own, length in given.items()}
        if (
            not modes
            or None in modes.values()
            or (isinstance(machine, Mapping) and duration is not None)
        ):
            raise TypeError("give a machine and a duration, or a dict of machines and durations")
        with self.instance._all_or_nothing(self.instance._lacks(modes)):
            shop = self.instance._handle
            number = give(
                c.INT, lib.instance_add_operation, shop, self.number, next(iter(modes)), 0
            )
            operation = Operation(
                self.instance, self.name, lib.instance_operation_index(shop, number)
            )
            try:
                for own, length in modes.items():
                    operation.set_mode(own, cast("Duration", length))
                assign(operation, name=name, family=family, lag=lag, penalty=penalty)
                assign(operation, step=step, quantity=quantity, release=release, size=size)
                assign(operation, probability=probability, transfer=transfer, pinned=pinned)
                assign(operation, unbroken=unbroken or None)
                operation._add_needs(needs)
            except BaseException:
                operation.remove()
                raise
        return operation

    def add_after(self, earlier: Job | str) -> None:
        """Make it start only after another job has ended."""
        lib.instance_add_after(self.instance._open(), self.number, self.instance._job(earlier))

    def find_step(self, step: float) -> Operation:
        """The operation with this number in the routing, or else at this place counted from 1."""
        number = lib.instance_find_step(self.instance._handle, self.number, step)
        if number < 0:
            raise _errors.UnknownNameError(f"job {self.name!r} has no step {step}")
        return self.instance.operation(number)

    def cancel(self) -> None:
        """Report that what has not begun of it will not run. Replanning takes that as progress."""
        lib.instance_cancel_job(self.instance._open(), self.number)

    def retract_reports(self) -> None:
        """Take back the starts and ends of its operations, and its cancellation."""
        lib.instance_retract_reports(self.instance._open(), self.number)

    def remove(self) -> None:
        """Take it out of the instance, as if it had never been there."""
        lib.instance_remove_job(self.instance._open(), self.number)
        self.instance._move(self.name, lambda _: -1)

    def __repr__(self) -> str:
        return f"<Job {self.name!r}>"


@synchronized("job", "index")
class Operation(Needy, Reported):
    """One step of a job. Make one with `Job.add_operation`."""

    __slots__ = ()

    _owner = Constant.OWNER_OPERATION

    duration: Field[Quantity, Duration] = Field(
        Constant.OPERATION_DURATION, "On its first machine.", LENGTH
    )
    lag: Field[float, Length] = Field(
        Constant.OPERATION_LAG, "The least wait between its end and the job's next step.", LENGTH
    )
    penalty: Field[float | None, float | None] = Field(
        Constant.OPERATION_PENALTY,
        "The cost of postponing it, for objective utility.",
        blank=math.nan,
    )
    step: Field[float | None, float | None] = Field(
        Constant.OPERATION_STEP, "Its number in your routing, such as 10 or 20.", blank=math.nan
    )
    quantity: Field[float | None, float | None] = Field(
        Constant.OPERATION_QUANTITY,
        "How many pieces it makes, for fitted durations.",
        blank=math.nan,
    )
    release: Field[Quantity, Quantity | Time] = Field(
        Constant.OPERATION_RELEASE, "Its own earliest start, as when material arrives.", START
    )
    probability: Field[float | Literal["same"] | None, float | Literal["same"] | None] = CodedField(
        Constant.OPERATION_PROBABILITY,
        'The chance that it is needed; "same" for exactly when the step before is; or None.',
        float,
        {"same": float(Constant.PROBABILITY_SAME), None: math.nan},
    )
    transfer: Field[float, float] = Field(
        Constant.OPERATION_TRANSFER, "The share of its work after which the next step may start."
    )
    unbroken: Field[bool, bool] = CodedField(
        Constant.OPERATION_UNBROKEN, "Whether it starts only if it fits before a break.", bool, {}
    )
    pinned: Field[float | None, Time | None] = Field(
        Constant.OPERATION_PINNED, "When it starts, or as soon after as it can.", START, math.nan
    )
    size: Field[float, float] = Field(Constant.OPERATION_SIZE, "How much of a load it takes up.")

    def __init__(self, instance: Instance, job: str, index: int) -> None:
        super().__init__(instance, job, index, len(instance._moves.get(job, ())))

    def _identity(self) -> tuple[str, int]:
        """Its job, and its index after the moves since it was looked up; -1 if it is gone."""
        job, index, seen = self._key
        for move in self.instance._moves.get(job, ())[seen:]:
            index = index if index < 0 else move(index)
        return job, index

    @property
    def job(self) -> Job:
        """The job that it belongs to."""
        return Job(self.instance, self._key[0])

    @property
    def index(self) -> int:
        """Its place in the job, from 0."""
        return self._identity()[1]

    @property
    def number(self) -> int:
        """Its place among all operations, as in an objective's arrays and an evaluator's lists."""
        number: int = lib.instance_job_operation(self.instance._handle, self.job.number, self.index)
        if number < 0:
            raise _errors.UnknownNameError(
                f"this operation of job {self.job.name!r} has been removed"
            )
        return number

    @property
    def name(self) -> str | None:
        """Its kind of work, such as "deburr"."""
        return cast("str | None", self._ask(lib.instance_operation_name))

    @name.setter
    def name(self, name: str | None) -> None:
        lib.instance_set_operation_name(self.instance._open(), self.number, name)

    @property
    def family(self) -> str | None:
        """Its setup family."""
        return cast("str | None", self._ask(lib.instance_operation_family))

    @family.setter
    def family(self, family: str | None) -> None:
        lib.instance_set_family(self.instance._open(), self.number, family)

    def _modes(self) -> dict[str, int]:
        """The first mode on each machine."""
        shop, number = self.instance._handle, self.number
        found: dict[str, int] = {}
        for place in range(lib.instance_operation_mode_count(shop, number)):
            mode = lib.instance_operation_mode(shop, number, place)
            machine = lib.instance_mode_machine(shop, mode)
            found.setdefault(lib.instance_machine_name(shop, machine), mode)
        return found

    @property
    def alternatives(self) -> tuple[Mode, ...]:
        """All the ways in which it can run, by index. Several may be on one machine."""
        count = self._ask(lib.instance_operation_mode_count)
        return tuple(Mode(self.instance, self, index) for index in range(count))

    def add_mode(self, machine: Machine | str, duration: Duration, *, needs: Needs = ()) -> Mode:
        """Add a way to run it. Once the shop has a resource, modes may differ in `needs` alone."""
        shop, needs, duration = self.instance, needs_in(needs), as_quantity(duration)
        with shop._all_or_nothing(not shop._takes(duration, needs)):
            mode = Mode(shop, self, self._ask(lib.instance_operation_mode_count))
            lib.instance_add_mode(shop._handle, self.number, name_of(machine, "machine"), 0, None)
            mode.duration = duration
            mode._add_needs(needs)
        return mode

    @property
    def machines(self) -> tuple[str, ...]:
        """Those that it can run on."""
        return tuple(self._modes())

    @property
    def modes(self) -> Mapping[str, Quantity]:
        """Its duration on each of those, in its first mode there. `alternatives` has all modes."""
        field = Constant.MODE_DURATION
        return MappingProxyType(
            {name: get_field(self.instance, field, mode) for name, mode in self._modes().items()}
        )

    def set_mode(self, machine: Machine | str, duration: Duration) -> None:
        """Set its duration on a machine, which becomes an alternative if it was none."""
        name, duration = name_of(machine, "machine"), as_quantity(duration)
        mode = self._modes().get(name)
        if mode is None:
            fixed = (
                0
                if isinstance(duration, Distribution | Variable)
                else self.instance.length(duration)
            )
            mode = give(
                c.INT, lib.instance_add_mode, self.instance._open(), self.number, name, fixed
            )
        set_field(self.instance, Constant.MODE_DURATION, mode, duration, LENGTH)

    def remove(self) -> None:
        """Take it out of its job."""
        lib.instance_remove_operation(self.instance._open(), self.number)
        gone = self.index
        self.instance._move(self.job.name, lambda i: -1 if i == gone else i - (gone < i))

    def __repr__(self) -> str:
        return f"<Operation {self.index} of job {self.job.name!r}>"


@synchronized("operation", "index")
class Mode(Needy):
    """One way to run an operation. `Operation.alternatives` lists them."""

    __slots__ = ()

    _owner = Constant.OWNER_MODE

    duration: Field[Quantity, Duration] = Field(Constant.MODE_DURATION, "Its duration.", LENGTH)

    @property
    def operation(self) -> Operation:
        """The operation that it is a way to run."""
        return cast(Operation, self._key[0])

    @property
    def index(self) -> int:
        """Its place among that operation's modes, from 0."""
        return int(self._key[1])

    @property
    def number(self) -> int:
        """Its place among all modes."""
        return self.operation._mode(self.index)

    @property
    def machine(self) -> str:
        """Where it runs."""
        shop = self.instance
        return Machine(shop, lib.instance_mode_machine(shop._handle, self.number)).name

    def __repr__(self) -> str:
        return f"<Mode {self.index} on {self.machine!r}>"
