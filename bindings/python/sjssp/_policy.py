"""Policies, which advise what to start now, given what has happened."""

from __future__ import annotations

import ctypes
import math
import threading
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Generic, Literal, TypeVar, cast, overload

from . import _errors
from . import _prototypes as c
from ._capacity import Machine
from ._config import Canceller, Options, Watcher, check_options, make_config
from ._fields import ByName, Time
from ._files import Source, Writable, reader
from ._instance import Instance, OperationKey
from ._locking import locked, synchronized
from ._native import Handle, create, lib, optional, slow
from ._needs import crew_numbers, named_crew
from ._objective import Objective, as_objective
from ._parts import Job, Operation
from ._reports import Report, State
from ._result import StopReason
from ._running import run
from ._schedule import Plan
from ._solving import schedule_of, snapshot

if TYPE_CHECKING:
    from typing import Unpack

T = TypeVar("T")


@dataclass(frozen=True, kw_only=True)
class Advice:
    """An operation and where to turn to it now, or None for all three; it is true if there is one.

    The `action` is to "start" it, to "set-up" the unit for it, or to "resume" it or its setup after
    a pause. Without an operation it is to "wait". `mode` is an index in its `alternatives`, and
    `resources` has `(resource, unit)` or None for each need, up to the last that is to be met.
    `ask_again` is when to ask next if nothing happens, or None if only an event can change it.
    """

    operation: Operation | None
    machine: str | None
    unit: int | None
    ask_again: float | None
    action: Literal["wait", "start", "set-up", "resume"] = "start"
    mode: int | None = None
    resources: tuple[tuple[str, int] | None, ...] = ()

    def __bool__(self) -> bool:
        return self.operation is not None


@dataclass(frozen=True, kw_only=True)
class JobOutlook:
    """The chance that a job is on time if it comes; and when it was reported to come or to go."""

    on_time: float
    arrival: float | None
    cancellation: float | None


class _Figure(Generic[T]):
    def __init__(self, getter: str, convert: Callable[[Any], T], doc: str) -> None:
        self._getter, self._convert, self.__doc__ = getter, convert, doc

    @overload
    def __get__(self, policy: None, owner: type) -> _Figure[T]: ...
    @overload
    def __get__(self, policy: Policy, owner: type) -> T: ...
    def __get__(self, policy: Policy | None, owner: type) -> Any:
        if policy is None:
            return self
        with policy._lock:
            return self._convert(getattr(lib, self._getter)(policy._handle))


def _stop_reason(number: int) -> StopReason:
    return cast(StopReason, lib.stop_reason_name(number))


@synchronized("solve_again", "evaluate")
class Policy(Writable):
    """What `solve_policy` and `follow` return.

    Report all that has happened. Then call `next`, and `report` each action that it advises,
    until it advises none. Do so again after any event, or at the time that it names.
    """

    __slots__ = ("_handle", "_lock")

    objective = _Figure("policy_objective", str, "What it was solved for.")
    expected_cost = _Figure("policy_expected_cost", float, "The mean cost of following it.")
    standard_error = _Figure("policy_standard_error", float, "The sampling error of that.")
    cost_low = _Figure("policy_cost_low", float, "The low end of its 95% confidence interval.")
    cost_high = _Figure("policy_cost_high", float, "The high end.")
    scenarios = _Figure("policy_scenarios", int, "How many the figures rest on.")
    is_exact = _Figure("policy_is_exact", bool, "Whether those are all the outcomes.")
    bound = _Figure(
        "policy_bound", float, "An expected cost that no policy on these periods beats."
    )
    is_rounded = _Figure("policy_is_rounded", bool, "Whether that is for times rounded to periods.")
    dual_bound = _Figure("policy_dual_bound", float, "The bound that the prices alone give.")
    gap = _Figure("policy_gap", float, "(cost - bound) / bound.")
    mean_method_cost = _Figure(
        "policy_mean_method_cost", optional, "The cost of a policy made on the means."
    )
    mean_method_standard_error = _Figure(
        "policy_mean_method_standard_error", optional, "The sampling error of that."
    )
    gain_standard_error = _Figure(
        "policy_gain_standard_error", optional, "That of the difference between the two costs."
    )
    horizon_start = _Figure("policy_horizon_start", float, "When the first period begins.")
    period = _Figure("policy_period", float, "The length of each.")
    horizon = _Figure("policy_horizon", float, "The length of all those with prices.")
    stop_reason = _Figure("policy_stop_reason", _stop_reason, "Why the solve stopped.")
    iterations = _Figure("policy_iterations", int, "The search steps that it took.")
    elapsed = _Figure(
        "policy_elapsed",
        optional,
        "The seconds that it took; None for one that was read or unpickled.",
    )
    now = _Figure("policy_now", float, "The latest time that was reported or solved for.")

    def __init__(self, handle: Handle) -> None:
        self._handle, self._lock = handle, threading.RLock()

    write, to_text = locked(Writable.write), locked(Writable.to_text)

    def _writers(self) -> tuple[Handle, Callable[..., None], Callable[..., None]]:
        return self._handle, lib.policy_write_file, lib.policy_write_memory

    @property
    def instance(self) -> Instance:
        """Its shop. To change it, take a `copy`."""
        return Instance._borrowed_from(self._handle, lib.policy_instance)

    @property
    def jobs(self) -> Mapping[str, JobOutlook]:
        """By name."""

        def outlook(job: int) -> JobOutlook:
            with self._lock:
                return JobOutlook(
                    on_time=lib.policy_job_on_time(self._handle, job),
                    arrival=optional(lib.policy_job_arrival(self._handle, job)),
                    cancellation=optional(lib.policy_job_cancellation(self._handle, job)),
                )

        return ByName("job", self.instance, outlook)

    def price(self, machine: Machine | str, time: Time) -> float:
        """What a little more capacity would save at a time, for each unit of time on one unit."""
        number = self.instance._machine(machine)
        return float(lib.policy_price(self._handle, number, self.instance.time(time)))

    def total_price(self, machine: Machine | str) -> float:
        """That summed over the horizon: the most that one more unit takes off the dual bound."""
        return float(lib.policy_total_price(self._handle, self.instance._machine(machine)))

    def next(self, now: Time, *, machine: Machine | str | None = None) -> Advice:
        """Ask what to do, anywhere or on one machine. Asking changes nothing."""
        shop = self.instance
        told = c.Advice(size=ctypes.sizeof(c.Advice))
        asked = -1 if machine is None else shop._machine(machine)
        lib.policy_next_action(self._handle, shop.time(now), asked, ctypes.byref(told))
        ask_again = None if math.isinf(told.ask_again) else told.ask_again
        if told.operation < 0:
            return Advice(
                operation=None, machine=None, unit=None, ask_again=ask_again, action="wait"
            )
        operation = shop.operation(told.operation)
        return Advice(
            operation=operation,
            machine=Machine(shop, told.machine).name,
            unit=told.unit,
            ask_again=ask_again,
            action=lib.action_name(told.action),
            mode=told.mode - operation._mode(0),
            resources=named_crew(shop, zip(told.resources, told.resource_units, strict=True)),
        )

    def report(self, time: Time, advice: Advice) -> None:
        """Advice was carried out. If it was done otherwise, `dataclasses.replace` its members."""
        shop = self.instance
        if advice.operation is None:
            raise _errors.ArgumentError("the advice was to start nothing")
        operation = shop.operation(advice.operation)
        done = c.Advice(size=ctypes.sizeof(c.Advice), operation=operation.number)
        names = [lib.action_name(number) for number in range(c.Constant.ACTION_RESUME + 1)]
        if advice.action not in names[1:]:
            raise _errors.ArgumentError(f"{advice.action!r} is not {' or '.join(names[1:])}")
        done.action = names.index(advice.action)
        done.machine = operation._place(advice.machine)
        done.unit = -1 if advice.unit is None else advice.unit
        there = [mode for mode in operation.alternatives if mode.machine == advice.machine]
        done.mode = there[0].number if len(there) == 1 else operation._mode(advice.mode or 0)
        done.resources[:], done.resource_units[:] = crew_numbers(shop, advice.resources)
        lib.policy_report_action(self._handle, shop.time(time), ctypes.byref(done))

    def report_event(
        self,
        time: Time,
        operation: OperationKey,
        event: Literal["release", "skip", "transfer", "starved"],
    ) -> None:
        """Something has happened to an operation, beside its start and its end.

        Its own release has come; it is not needed; it has done the share that its `transfer` names;
        or it has done all that the step before has transferred, and frees its resources.
        """
        if (number := c.Constant.__members__.get(f"EVENT_{str(event).upper()}")) is None:
            raise _errors.ArgumentError(f"{event!r} is not release, skip, transfer or starved")
        shop = self.instance
        lib.policy_report_event(
            self._handle, shop.time(time), shop.operation(operation).number, number
        )

    def report_arrival(self, time: Time, job: Job | str) -> None:
        """An order has come. One with a fixed release that is sure to come needs no report."""
        lib.policy_report_arrival(self._handle, self.instance.time(time), self.instance._job(job))

    def report_cancellation(self, time: Time, job: Job | str) -> None:
        """An order is withdrawn, or will not come."""
        lib.policy_report_cancellation(
            self._handle, self.instance.time(time), self.instance._job(job)
        )

    def report_start(
        self,
        time: Time,
        operation: OperationKey | Advice,
        *,
        machine: Machine | str | None = None,
        unit: int | None = None,
    ) -> None:
        """An operation has started: as advised, or by default on the first free unit."""
        if isinstance(operation, Advice) and operation and operation.action != "start":
            raise _errors.ArgumentError(
                f"the advice was {operation.action!r}; tell of that with report"
            )
        if (
            isinstance(operation, Advice)
            and operation.resources
            and (machine, unit) == (None, None)
        ):
            self.report(time, operation)
            return
        lib.policy_report_start(
            self._handle, self.instance.time(time), *self._place(operation, machine, unit)
        )

    def report_setup(
        self,
        time: Time,
        operation: OperationKey | Advice,
        *,
        machine: Machine | str | None = None,
        unit: int | None = None,
    ) -> None:
        """A unit has begun to set up for an operation. Its end needs no report."""
        if (
            isinstance(operation, Advice)
            and operation.resources
            and (machine, unit) == (None, None)
        ):
            self.report(time, replace(operation, action="set-up"))
            return
        lib.policy_report_setup(
            self._handle, self.instance.time(time), *self._place(operation, machine, unit)
        )

    def _place(
        self, operation: OperationKey | Advice, machine: Machine | str | None, unit: int | None
    ) -> tuple[int, int, int]:
        if isinstance(operation, Advice):
            if operation.operation is None:
                raise _errors.ArgumentError("the advice was to start nothing")
            if machine is None:
                machine, unit = operation.machine, operation.unit if unit is None else unit
            operation = operation.operation
        own = self.instance.operation(operation)
        return own.number, own._place(machine), -1 if unit is None else unit

    def report_completion(self, time: Time, operation: OperationKey) -> None:
        """An operation has ended."""
        lib.policy_report_completion(
            self._handle, self.instance.time(time), self.instance.operation(operation).number
        )

    def report_work(
        self,
        start: Time,
        end: Time,
        operation: OperationKey,
        *,
        machine: Machine | str | None = None,
    ) -> None:
        """An operation started and ended in the past, so it needs no free unit."""
        shop = self.instance
        own = shop.operation(operation)
        lib.policy_report_work(
            self._handle, shop.time(start), shop.time(end), own.number, own._place(machine)
        )

    def retract_reports(self, job: Job | str) -> None:
        """Take back all reports on a job, so that you can give the right ones."""
        lib.policy_retract_reports(self._handle, self.instance._job(job))

    def state(self, operation: OperationKey) -> State:
        """By what it has been told."""
        number = self.instance.operation(operation).number
        return cast(State, lib.state_name(lib.policy_operation_state(self._handle, number)))

    def reported(self, operation: OperationKey) -> Report | None:
        """What it has been told of an operation."""
        place = self._handle, self.instance.operation(operation).number
        if (machine := lib.policy_operation_machine(*place)) < 0:
            return None
        unit = lib.policy_operation_unit(*place)
        return Report(
            machine=Machine(self.instance, machine).name,
            unit=None if unit < 0 else unit,
            start=lib.policy_operation_start(*place),
            end=optional(lib.policy_operation_end(*place)),
        )

    def solve_again(
        self,
        now: Time,
        *,
        instance: Instance | None = None,
        progress: Watcher = False,
        canceller: Canceller | None = None,
        **options: Unpack[Options],
    ) -> Policy:
        """A new policy for the work that is left, perhaps in an instance with new orders."""
        check_options("solve_again", options)
        return self._again(slow.policy_solve_again, [now], instance, options, progress, canceller)

    def evaluate(
        self,
        *,
        instance: Instance | None = None,
        progress: Watcher = False,
        canceller: Canceller | None = None,
        **options: Unpack[Options],
    ) -> Policy:
        """The same policy with fresh figures: for a `seed`, or in a shop with the same work."""
        check_options("Policy.evaluate", options)
        return self._again(slow.policy_evaluate, [], instance, options, progress, canceller)

    def _again(
        self,
        function: Callable[..., None],
        times: list[Time],
        instance: Instance | None,
        options: Options,
        *control: Any,
    ) -> Policy:
        old = read_policy(self.to_text().encode())  # other threads may go on reporting to this one
        shop = old.instance if instance is None else snapshot(instance)
        config, other = make_config(options, shop), None if instance is None else shop._handle
        arguments = old._handle, *map(shop.time, times), other, config
        return run(lambda: _made_by(function, *arguments), Objective()._bind(), config, *control)

    def __reduce__(self) -> tuple[Any, ...]:
        return read_policy, (self.to_text().encode(),)

    def __repr__(self) -> str:
        return f"<Policy {self.objective} = {self.expected_cost:g}, bound {self.bound:g}>"


def _made_by(function: Callable[..., None], *arguments: object) -> Policy:
    return Policy(create(lib.policy_free, function, *arguments))


def solve_policy(
    instance: Instance,
    objective: Objective | str | None = None,
    *,
    progress: Watcher = False,
    canceller: Canceller | None = None,
    **options: Unpack[Options],
) -> Policy:
    """Find a way to decide as events unfold.

    The objective is by default "expected:measure=earliness-tardiness". The measure may be any but
    the makespan.
    """
    check_options("solve_policy", options)
    shop = snapshot(instance)
    binding, config = as_objective(objective)._bind(shop), make_config(options, shop)
    chosen = None if objective is None else binding.handle
    return run(
        lambda: _made_by(slow.policy_solve, shop._handle, chosen, config),
        binding,
        config,
        progress,
        canceller,
    )


def follow(plan: Plan) -> Policy:
    """A policy that follows a plan: a flexible one by its priorities, and a fixed one in order.

    It has the plan's value as its `expected_cost`, and no prices or bound.
    """
    return _made_by(slow.policy_from_schedule, schedule_of(plan)._handle)


def read_policy(source: Source) -> Policy:
    """Read a policy, with its instance and all that had been reported to it."""
    return _made_by(reader(slow.policy_read_file, slow.policy_read_memory, source, None, {}))
