"""pandas frames. They go in through the CSV reader, so they take its columns and options."""

from __future__ import annotations

import contextlib
import io
import sys
from collections.abc import Collection, Iterable, Mapping
from typing import TYPE_CHECKING, Any, cast

from ._native import need

if TYPE_CHECKING:
    import pandas

    from ._instance import Instance


def is_frame(value: object) -> bool:
    return "pandas" in sys.modules and isinstance(value, sys.modules["pandas"].DataFrame)


def _cells(column: Any) -> Any:
    if column.dtype.kind == "m":
        return column.dt.total_seconds().map("{!r} s".format, na_action="ignore")
    if column.dtype.kind == "M":  # pandas would write midnights as days, which end a day later
        return column.map(lambda moment: moment.isoformat(), na_action="ignore")
    if column.dtype.kind == "f" and (column.dropna() % 1 == 0).all():
        return column.map("{:.0f}".format, na_action="ignore")  # order numbers, next to a gap
    if column.dtype.kind == "O":
        return column.map(
            lambda cell: ";".join(map(str, cell)) if isinstance(cell, list | tuple) else cell
        )
    return column


def to_csv(frame: Any) -> str:
    if any(name is not None for name in frame.index.names):
        frame = frame.reset_index(drop=set(frame.index.names) <= set(frame.columns))
    columns = [_cells(frame.iloc[:, i].reset_index(drop=True)) for i in range(frame.shape[1])]
    return str(need("pandas", "pandas").concat(columns or [frame], axis=1).to_csv(index=False))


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
    rows: Iterable[Mapping[str, object]], shop: Instance | None = None, times: Collection[str] = ()
) -> pandas.DataFrame:
    """Columns that are empty are left out, and `times` become dates if the shop has an origin."""
    module = need("pandas", "pandas")
    frame = module.DataFrame(rows).dropna(axis=1, how="all")
    if shop is not None and shop.origin is not None:
        for name in frame.columns.intersection(list(times)):
            frame[name] = module.to_datetime(frame[name].map(shop.date, na_action="ignore"))
    return cast("pandas.DataFrame", frame)
