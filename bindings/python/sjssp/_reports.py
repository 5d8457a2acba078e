"""What the floor reports of an operation."""

from __future__ import annotations

import ctypes
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias, cast

from . import _errors
from . import _prototypes as c
from ._capacity import Machine
from ._fields import Length, Time, View
from ._locking import synchronized
from ._native import lib, listed, optional

State: TypeAlias = Literal["planned", "running", "finished", "cancelled", "skipped", "paused"]


@dataclass(frozen=True, kw_only=True)
class Report:
    """What is reported of an operation that has begun."""

    machine: str
    unit: int | None
    start: float
    end: float | None


@dataclass(frozen=True, kw_only=True)
class Booking:
    """A stretch of work on an operation, with any pieces `done` in it and time `remaining`."""

    machine: str
    start: float
    end: float | None
    done: float | None
    remaining: float | None


@synchronized()
class Reported(View):
    """The progress of an operation."""

    __slots__ = ()

    @property
    def number(self) -> int:
        raise NotImplementedError

    @property
    def machines(self) -> tuple[str, ...]:
        raise NotImplementedError

    def _ask(self, getter: Callable[..., Any]) -> Any:
        return getter(self.instance._handle, self.number)

    def _place(self, machine: Machine | str | None) -> int:
        """The number of a machine, which need not be named if there is no choice."""
        if machine is None and len(self.machines) > 1:
            raise _errors.ArgumentError(f"{self} has a choice of machines, so name one")
        return self.instance._machine(self.machines[0] if machine is None else machine)

    def _mode(self, index: int) -> int:
        number: int = lib.instance_operation_mode(self.instance._handle, self.number, index)
        if number < 0:
            raise _errors.UnknownNameError(f"{self} has no mode {index}")
        return number

    @property
    def state(self) -> State:
        """By the reports so far."""
        return cast(State, lib.state_name(self._ask(lib.instance_operation_state)))

    @property
    def report(self) -> Report | None:
        """None until it has begun."""
        if (machine := self._ask(lib.instance_operation_machine)) < 0:
            return None
        return Report(
            machine=Machine(self.instance, machine).name,
            unit=self._ask(lib.instance_operation_unit),
            start=self._ask(lib.instance_operation_start),
            end=optional(self._ask(lib.instance_operation_end)),
        )

    @property
    def bookings(self) -> tuple[Booking, ...]:
        """By their starts. Work that was reported with only a start and an end has one."""
        return tuple(listed(self._booking))

    def _booking(self, position: int) -> Booking | None:
        start, end, done, remaining = figures = [c.REAL() for _ in range(4)]
        place = self.instance._handle, self.number, position
        if (machine := lib.instance_booking(*place, *map(ctypes.byref, figures))) < 0:
            return None
        return Booking(
            machine=Machine(self.instance, machine).name,
            start=start.value,
            end=optional(end.value),
            done=optional(done.value),
            remaining=optional(remaining.value),
        )

    def report_start(
        self,
        time: Time,
        *,
        machine: Machine | str | None = None,
        unit: int | None = None,
        mode: int | None = None,
    ) -> None:
        """Say when it began, and where if it has a choice. A correction keeps a later end.

        `mode` is an index in `alternatives`, for one that has several on its machine.
        """
        shop = self.instance
        if mode is not None and machine is None:
            machine = Machine(shop, lib.instance_mode_machine(shop._handle, self._mode(mode)))
        with shop._all_or_nothing(mode is not None):
            place = self._place(machine), -1 if unit is None else unit
            lib.instance_report_start(shop._handle, shop.time(time), self.number, *place)
            if mode is not None:
                lib.instance_report_mode(shop._handle, self._mode(mode))

    def report_booking(
        self,
        start: Time,
        end: Time | None,
        *,
        machine: Machine | str | None = None,
        unit: int | None = None,
    ) -> None:
        """Say that it was worked on for a while. An `end` of None means that the work goes on.

        If its last booking has ended it is paused, until `report_completion` finishes it. A
        booking with the same start as an earlier one corrects that.
        """
        shop = self.instance
        span = shop.time(start), self._time_or_nan(end)
        place = self._place(machine), -1 if unit is None else unit
        lib.instance_report_booking(shop._open(), *span, self.number, *place)

    def report_done(self, pieces: float, *, time: Time | None = None) -> None:
        """Say how many pieces its last booking had made by a time, or by now.

        What its bookings leave of its `quantity` takes that share of its duration.
        """
        shop = self.instance
        lib.instance_report_done(shop._open(), self._time_or_nan(time), self.number, pieces)

    def report_remaining(self, length: Length, *, time: Time | None = None) -> None:
        """Say how much work was thought to be left at a time, or now."""
        shop, moment = self.instance, self._time_or_nan(time)
        lib.instance_report_remaining(shop._open(), moment, self.number, shop.length(length))

    def _time_or_nan(self, time: Time | None) -> float:
        return math.nan if time is None else self.instance.time(time)

    def report_skip(self) -> None:
        """Say that a step with a probability was not needed."""
        lib.instance_report_skip(self.instance._open(), self.number)

    def report_completion(self, time: Time) -> None:
        """Say when it ended, after reporting its start."""
        lib.instance_report_completion(self.instance._open(), self.instance.time(time), self.number)

    def retract_reports(self) -> None:
        """Take back its start, its end and its bookings."""
        lib.instance_retract_operation(self.instance._open(), self.number)
