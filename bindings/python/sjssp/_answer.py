"""The answer to a planner's question."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _display, _errors, _frames, _plots
from ._files import Writable
from ._instance import Instance
from ._native import Handle, lib, listed, slow
from ._result import Result
from ._schedule import Schedule

if TYPE_CHECKING:
    import pandas
    from matplotlib.axes import Axes

_FRAMING = ("format", "version", "question", "calendar", "notes")
_NESTED = {  # the outer table, and the columns that name its rows
    "affected": ("quotes", ["job"]),
    "shares": ("jobs", ["job"]),
    "operations": ("lists", ["machine", "resource", "unit"]),
}


def _flat(row: Mapping[str, Any]) -> dict[str, Any]:
    """A row's own cells, with dates in place of their times, and then its job's attributes."""
    cells = {
        key: row.get(f"{key}_date", value)
        for key, value in row.items()
        if not (key.endswith("_date") or isinstance(value, list | dict))
    }
    free = row.get("attributes", {}).items()
    return cells | {f"attribute:{key}" if key in cells else key: value for key, value in free}


class Answer(Writable, Mapping[str, Any]):
    """What a question such as `quote`, `explain` or `trade_off` returns. It never changes.

    `print` shows it as the command does. It maps the keys of its JSON to figures and to tables,
    which are lists of dicts, as in `answer["quotes"][0]["time"]`. If the shop has an origin, each
    time is repeated as a datetime, as in "time_date". It writes the formats "json", "text", "csv",
    "xlsx" and "html".
    """

    def __init__(self, handle: Handle, shop: Instance, plan: Result | None) -> None:
        self._handle, self._shop, self._plan = handle, shop, plan

    def _writers(self) -> tuple[Handle, Callable[..., None], Callable[..., None]]:
        return self._handle, slow.answer_write_file, slow.answer_write_memory

    def _with_dates(self, row: dict[str, Any]) -> dict[str, Any]:
        for key in row:
            if key.endswith("_date") and isinstance(
                row.get(key.removesuffix("_date")), int | float
            ):
                row[key] = self._shop._parse_date(row[key])
        return row

    @cached_property
    def _entries(self) -> dict[str, Any]:
        document = json.loads(self.to_text("json"), object_hook=self._with_dates)
        return {key: value for key, value in document.items() if key not in _FRAMING}

    def __getitem__(self, key: str) -> Any:
        if key not in self._entries:
            raise _errors.UnknownNameError(f"the answer has no {key!r}; it has {', '.join(self)}")
        return self._entries[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    @property
    def plan(self) -> Result | None:
        """The plan behind a quote's first date, or the one that `compare` made."""
        return self._plan

    @cached_property
    def schedules(self) -> tuple[Schedule, ...]:
        """Those in the rows of a trade-off's table "plans"."""
        rows = range(lib.answer_row_count(self._handle, "plans"))
        return tuple(Schedule._made_by(lib.answer_schedule, self._handle, row) for row in rows)

    def plot(self, *, ax: Axes | None = None) -> Axes:
        """Draw a trade-off with Matplotlib. Each plan has bars of two standard errors each way."""
        if not self.schedules:
            raise _errors.ArgumentError("only the answer of trade_off has a plot")
        return _plots.trade_off(self, ax)

    @property
    def notes(self) -> tuple[str, ...]:
        """What was assumed or left out. Show them to the user."""
        return tuple(listed(lambda index: lib.answer_note(self._handle, index)))

    def to_frame(self, table: str) -> pandas.DataFrame:
        """One table. The rows of a nested one, such as "shares", begin with their outer row's name.

        Times are dates if the shop has an origin.
        """
        keys = dict.fromkeys((*self, *_NESTED))
        tables = [key for key in keys if lib.answer_row_count(self._handle, key) >= 0]
        if table not in tables:
            raise _errors.UnknownNameError(
                f"the answer has no table {table!r}; it has {', '.join(tables)}"
            )
        if table in self:
            return _frames.from_rows(map(_flat, self[table]))
        return _frames.from_rows(
            {f"for_{key}" if key in row else key: outer.get(key) for key in _NESTED[table][1]}
            | _flat(row)
            for outer in self[_NESTED[table][0]]
            for row in outer[table]
        )

    def __reduce__(self) -> tuple[Any, ...]:
        raise TypeError("an Answer cannot be pickled; dict(answer) and its plan can")

    def __str__(self) -> str:
        return self.to_text("text").rstrip("\n")

    def __repr__(self) -> str:
        return f"<Answer: {', '.join(self)}>"

    def _repr_html_(self) -> str:
        return _display.framed(self.to_text("html"))
