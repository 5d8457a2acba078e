"""Fitted durations, and reading those that were saved."""

from __future__ import annotations

import ctypes
import dataclasses
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, cast

from . import _display, _frames
from . import _prototypes as c
from ._files import Source, Writable, reader
from ._native import Handle, create, decode, lib, listed, optional, slow

if TYPE_CHECKING:
    import pandas


@dataclass(frozen=True, kw_only=True)
class Fitted:
    """The figures for one kind of work on one machine. None for either name pools them all.

    `basis` is "own", or where its observations were too few, the pool that helped: "operation",
    "machine" or "shop". The mean and sd are at the usual `quantity`, and each piece more adds
    `per_piece` to the mean. `rework` is the chance that rework follows, if the log shows any, and
    `rework_time` the mean time of what was booked as rework on the operation itself.
    """

    operation: str | None
    machine: str | None
    observations: int
    basis: str
    mean: float
    sd: float
    quantity: float | None
    per_piece: float
    rework: float | None = None
    rework_time: float | None = None


@dataclass(frozen=True, kw_only=True)
class Breakdowns:
    """How often a machine failed: once in `interval` of working time. And how long repairs took."""

    count: int
    interval: float
    repair_mean: float
    repair_sd: float


class Durations(Writable):
    """What `fit` returns. Iterating gives each `Fitted`."""

    def __init__(self, handle: Handle) -> None:
        self._handle = handle

    def _writers(self) -> tuple[Handle, Callable[..., None], Callable[..., None]]:
        return self._handle, slow.durations_write_file, slow.durations_write_memory

    @property
    def time_unit(self) -> str | None:
        """That of the figures."""
        return cast("str | None", lib.durations_time_unit(self._handle))

    @property
    def factor_sd(self) -> float:
        """The sd of a factor with the mean 1 that an order's steps share; 0 if none shows."""
        return float(lib.durations_factor_sd(self._handle))

    @property
    def breakdowns(self) -> dict[str, Breakdowns]:
        """By machine, if `fit` was given stoppages."""
        return dict(listed(self._breakdowns))

    def _breakdowns(self, index: int) -> tuple[str, Breakdowns] | None:
        count, interval, mean, sd = c.INT(), c.REAL(), c.REAL(), c.REAL()
        places = ctypes.byref(count), *map(ctypes.byref, (interval, mean, sd))
        if (machine := lib.durations_breakdowns(self._handle, index, *places)) is None:
            return None
        return machine, Breakdowns(
            count=count.value, interval=interval.value, repair_mean=mean.value, repair_sd=sd.value
        )

    @property
    def notes(self) -> tuple[str, ...]:
        """Warnings about the fit, such as that it ignores quantities. Show them to the user."""
        return tuple(listed(lambda index: lib.durations_note(self._handle, index)))

    def __iter__(self) -> Iterator[Fitted]:
        for raw in map(
            c.Fitted.from_address, listed(lambda i: lib.durations_entry(self._handle, i))
        ):
            yield Fitted(
                operation=decode(raw.operation),
                machine=decode(raw.machine),
                observations=raw.observations,
                basis=decode(raw.basis),
                mean=raw.mean,
                sd=raw.sd,
                quantity=optional(raw.quantity),
                per_piece=raw.per_piece,
                rework=optional(raw.rework),
                rework_time=optional(raw.rework_time),
            )

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def to_frame(self) -> pandas.DataFrame:
        """A row for each entry."""
        return _frames.from_rows(map(dataclasses.asdict, self))

    def __reduce__(self) -> tuple[Any, ...]:
        return read_durations, (self.to_text().encode(),)

    def __repr__(self) -> str:
        return f"<Durations: {len(self)} entries>"

    def _repr_html_(self) -> str:
        heads = [field.name for field in dataclasses.fields(Fitted)]
        return _display.table("Durations", heads, map(dataclasses.astuple, self), len(self))


def read_durations(source: Source) -> Durations:
    """Read durations that were saved."""
    function = reader(slow.durations_read_file, slow.durations_read_memory, source, None, {})
    return Durations(create(lib.durations_free, function))
