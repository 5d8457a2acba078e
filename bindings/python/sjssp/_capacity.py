"""Machines and resources, as views into their instance, and the hours that they keep."""

from __future__ import annotations

import ctypes
import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Literal, cast

from . import _errors
from . import _prototypes as c
from ._fields import CodedField, Field, Length, Numbered, Quantity, Time, entries
from ._locking import synchronized
from ._native import decode, lib
from ._needs import Needy
from ._prototypes import Constant

if TYPE_CHECKING:
    from ._instance import Instance


@synchronized()
class Calendar:
    """The working hours of a machine or a resource, or of all that have none of their own."""

    __slots__ = ()

    def _calendar(self) -> tuple[Instance, Constant, int]:
        """The instance, the kind of owner, and its number."""
        raise NotImplementedError

    def _text(self, of_machine: Callable[..., Any], of_resource: Callable[..., Any]) -> str | None:
        shop, owner, number = self._calendar()
        function = of_resource if owner == Constant.OWNER_RESOURCE else of_machine
        return cast("str | None", function(shop._handle, number))

    def _set_text(
        self, of_machine: Callable[..., Any], of_resource: Callable[..., Any], text: str | None
    ) -> None:
        shop, owner, number = self._calendar()
        function = of_resource if owner == Constant.OWNER_RESOURCE else of_machine
        function(shop._open(), number, text)

    @property
    def shifts(self) -> str | None:
        """Such as "mon-fri 06:00-14:00 14:30-22:00; sat 06:00-14:00". "" is around the clock."""
        return self._text(lib.instance_shifts, lib.instance_resource_shifts)

    @shifts.setter
    def shifts(self, shifts: str | None) -> None:
        self._set_text(lib.instance_set_shifts, lib.instance_set_resource_shifts, shifts)

    @property
    def holidays(self) -> str | None:
        """Such as "2026-04-03, 2026-08-03..2026-08-14"."""
        return self._text(lib.instance_holidays, lib.instance_resource_holidays)

    @holidays.setter
    def holidays(self, holidays: str | None) -> None:
        self._set_text(lib.instance_set_holidays, lib.instance_set_resource_holidays, holidays)

    @property
    def overtime(self) -> tuple[tuple[float, float], ...]:
        """The intervals given to `add_overtime`."""
        shop, owner, number = self._calendar()
        found = entries(lib.instance_overtime, shop, owner, c.INT, c.REAL, c.REAL)
        return tuple((start, end) for index, start, end in found if index == number)

    def add_overtime(self, start: Time, end: Time) -> None:
        """Work for a while despite shifts and holidays. Downtime still stops it."""
        shop, owner, number = self._calendar()
        lib.instance_add_overtime(
            shop._open(), owner, number, shop.time(start), shop.time(end, deadline=True)
        )


@synchronized()
class Units(Calendar):
    """A machine or a resource."""

    __slots__ = ()

    def _downtimes(self) -> list[tuple[int, float, float]]:
        shop, owner, number = self._calendar()
        found = entries(lib.instance_unit_downtime, shop, owner, c.INT, c.INT, c.REAL, c.REAL)
        return [(unit, start, end) for index, unit, start, end in found if index == number]

    @property
    def unit_down(self) -> tuple[tuple[int, float, float], ...]:
        """What `add_downtime` was given with a unit: that unit, the start and the end."""
        return tuple(entry for entry in self._downtimes() if entry[0] != Constant.ALL_UNITS)

    def add_downtime(self, start: Time, end: Time, *, unit: int | None = None) -> None:
        """Stop all its units for a while, or one. Work and setups pause, and resume afterwards."""
        self._stop(lib.instance_add_unit_downtime, start, end, unit)

    def report_downtime(self, start: Time, end: Time, *, unit: int | None = None) -> None:
        """The same as progress, which a plan remembers. One with the same start corrects it."""
        self._stop(lib.instance_report_downtime, start, end, unit)

    def _stop(self, add: Callable[..., None], start: Time, end: Time, unit: int | None) -> None:
        shop, owner, number = self._calendar()
        span = shop.time(start), shop.time(end, deadline=True)
        if unit is not None and unit < 0:
            raise _errors.ArgumentError(f"unit {unit} is negative; None stands for all")
        add(shop._open(), owner, number, Constant.ALL_UNITS if unit is None else unit, *span)

    def _add_intervals(
        self, down: Iterable[tuple[Time, Time]], overtime: Iterable[tuple[Time, Time]]
    ) -> None:
        for start, end in down:
            self.add_downtime(start, end)
        for start, end in overtime:
            self.add_overtime(start, end)


@synchronized()
class Resource(Numbered, Units):
    """A person, a tool or a fixture, or several alike. Make one with `Instance.add_resource`."""

    __slots__ = ()

    count: Field[int, int] = CodedField(
        Constant.RESOURCE_COUNT, "The number of its identical units.", int, {}
    )

    def _calendar(self) -> tuple[Instance, Constant, int]:
        return self.instance, Constant.OWNER_RESOURCE, self.number

    @property
    def skills(self) -> tuple[str, ...]:
        """Those given to `add_skill`."""
        found = entries(lib.instance_skill, self.instance, self.number, c.TEXT)
        return tuple(decode(skill) for (skill,) in found)

    def add_skill(self, skill: str) -> None:
        """Let it meet the needs for a skill."""
        lib.instance_add_skill(self.instance._open(), self.number, skill)

    @property
    def down(self) -> tuple[tuple[float, float], ...]:
        """The intervals given to `add_downtime` for all its units."""
        return tuple((a, b) for unit, a, b in self._downtimes() if unit == Constant.ALL_UNITS)

    def __repr__(self) -> str:
        return f"<Resource {self.name!r}>"


@synchronized()
class Machine(Numbered, Needy, Units):
    """It exists once an operation names it, or after `Instance.add_machine`."""

    __slots__ = ()

    _owner = Constant.OWNER_MACHINE

    count: Field[int | Literal["unlimited"], int | Literal["unlimited"]] = CodedField(
        Constant.MACHINE_COUNT,
        'The number of its identical units, or "unlimited" for no queue.',
        int,
        {"unlimited": math.inf},
    )
    batch: Field[float | None, float | None] = Field(
        Constant.MACHINE_BATCH,
        "The size of a load, or None for one operation at a time.",
        blank=math.nan,
    )
    duration_factor: Field[Quantity, Quantity] = Field(
        Constant.MACHINE_DURATION_FACTOR, "One draw that multiplies all durations on it."
    )
    breakdown_interval: Field[float | None, Length | None] = Field(
        Constant.MACHINE_BREAKDOWN_INTERVAL,
        "The mean working time between breakdowns, or None if it has none.",
        Constant.TIME_LENGTH,
        math.inf,
    )
    repair: Field[Quantity, Quantity | Length] = Field(
        Constant.MACHINE_REPAIR, "The time that each adds to an operation.", Constant.TIME_LENGTH
    )
    protection_lambda: Field[float | None, float | None] = Field(
        Constant.MACHINE_PROTECTION_LAMBDA,
        "Its own lambda for objective protection.",
        blank=math.nan,
    )
    protection_gamma: Field[float | None, float | None] = Field(
        Constant.MACHINE_PROTECTION_GAMMA, "Its own gamma for objective protection.", blank=math.nan
    )

    def _calendar(self) -> tuple[Instance, Constant, int]:
        return self.instance, self._owner, self.number

    @property
    def down(self) -> tuple[tuple[float, float], ...]:
        """The intervals given to `add_downtime` for all its units."""
        found = entries(lib.instance_downtime, self.instance, self.number, c.REAL, c.REAL)
        return tuple((start, end) for start, end in found)

    def breaks(self, start: Time, end: Time) -> Iterator[tuple[float, float]]:
        """When it is down between two times, for downtime, holidays and hours off alike."""
        shop, resumes = self.instance._finished(), c.REAL(self.instance.time(start))
        last = self.instance.time(end, deadline=True)
        while (
            stops := lib.instance_next_break(
                shop, self.number, resumes.value, ctypes.byref(resumes)
            )
        ) < last:
            yield stops, min(resumes.value, last)

    @property
    def setups(self) -> Mapping[tuple[str | None, str | None], float]:
        """The times given to `set_setup`, by their two families."""
        found = entries(lib.instance_setup, self.instance, self.number, c.TEXT, c.TEXT, c.REAL)
        return MappingProxyType(
            {(decode(before), decode(after)): time for before, after, time in found}
        )

    def set_setup(self, before: str | None, after: str | None, time: Length) -> None:
        """Set a changeover between two families. None is no family, as at a unit's first start."""
        lib.instance_set_setup(
            self.instance._open(), self.number, before, after, self.instance.length(time)
        )

    def __repr__(self) -> str:
        return f"<Machine {self.name!r}>"
