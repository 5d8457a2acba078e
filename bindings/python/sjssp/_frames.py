"""pandas frames. They go in through the CSV reader, so they take its columns and options."""

from __future__ import annotations

import contextlib
import io
import sys
from collections.abc import Callable, Collection, Iterable, Mapping
from datetime import datetime, timedelta
from numbers import Integral
from typing import TYPE_CHECKING, Any, cast

from . import _errors
from ._native import from_numpy_time, need

if TYPE_CHECKING:
    import pandas


def is_frame(value: object) -> bool:
    return "pandas" in sys.modules and isinstance(value, sys.modules["pandas"].DataFrame)


def _cell(value: Any) -> Any:
    """What pandas would not write as the reader wants it."""
    value = from_numpy_time(value)
    if isinstance(value, timedelta):
        return f"{value.total_seconds()!r} s"
    if isinstance(value, datetime):  # pandas would write midnights as days, which end a day later
        return value.isoformat()
    if isinstance(value, float) and value.is_integer():  # a gap makes integers floats
        return f"{value:.0f}"
    if isinstance(value, list | tuple | set | frozenset) or getattr(value, "ndim", 0) > 0:
        names = [str(_cell(name)) for name in value]
        return ";".join(sorted(names) if isinstance(value, set | frozenset) else names)
    return value


def _cells(column: Any) -> Any:
    """A column of any type may hold any kind of value, so each cell is looked at."""
    if column.dtype.kind in "iub" or (column.dtype.kind == "f" and not _all_whole(column)):
        return column
    cells = [
        None if gap else _cell(value)
        for value, gap in zip(column.tolist(), column.isna(), strict=True)
    ]
    return type(column)(cells, name=column.name, dtype=object)


def _all_whole(column: Any) -> bool:
    return all(float(value).is_integer() for value in column.dropna().tolist())


def _is_whole(value: object) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool)


def _heading(label: object) -> object:
    """Label a number, which the reader would take for a position."""
    return f"label {label}" if _is_whole(label) or str(label).isdecimal() else label


def _options(labels: list[object], given: Mapping[str, object]) -> dict[str, object]:
    if given.get("header") not in (None, True, "yes"):
        raise _errors.ArgumentError("a DataFrame's column labels are always its header")
    options = {"delimiter": "comma", "decimal": "point", **given, "header": "yes"}
    numbered = any(map(_is_whole, labels))
    for key, value in given.items():
        if isinstance(value, str | Integral) and value in labels:
            options[key] = _heading(value)
        elif numbered and _is_whole(value):
            raise _errors.InputError(f"{key}: the DataFrame has no column with the label {value}")
    return options


def to_csv(frame: Any, options: Mapping[str, object]) -> tuple[str, dict[str, object]]:
    """The text, and the options with which to read it."""
    if any(name is not None for name in frame.index.names):
        frame = frame.reset_index(drop=set(frame.index.names) <= set(frame.columns))
    columns = [_cells(frame.iloc[:, i].reset_index(drop=True)) for i in range(frame.shape[1])]
    table = need("pandas", "pandas").concat(columns or [frame], axis=1)
    named = [value for value in options.values() if isinstance(value, str | Integral)]
    text = table.rename(columns=lambda c: _heading(c) if c in named else c).to_csv(index=False)
    return text, _options(list(frame.columns), options)


def _values(column: Any) -> Any:
    if column.name in ("job", "operation", "machine", "family", "after"):
        return column.str.replace(r"(^|[,;|\t])'(?=[=+@-])", r"\1", regex=True)  # formula guards
    with contextlib.suppress(ValueError):
        return column.map(float)  # pandas' own parser may lose the last digit
    return column


def from_csv(text: str) -> pandas.DataFrame:
    read = need("pandas", "pandas").read_csv
    frame = read(io.StringIO(text), dtype=str, keep_default_na=False, na_values=[""])
    return cast("pandas.DataFrame", frame.apply(_values))


def from_rows(
    rows: Iterable[Mapping[str, object]],
    to_date: Callable[[float], object] | None = None,
    times: Collection[str] = (),
) -> pandas.DataFrame:
    """Columns that are empty are left out, and `to_date` converts those named in `times`."""
    module = need("pandas", "pandas")
    frame = module.DataFrame(rows).dropna(axis=1, how="all")
    if to_date is not None:
        for name in frame.columns.intersection(list(times)):
            frame[name] = module.to_datetime(frame[name].map(to_date, na_action="ignore"))
    return cast("pandas.DataFrame", frame)
