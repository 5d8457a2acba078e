"""Fitting durations to a log of time bookings."""

from __future__ import annotations

from typing import Any, Literal

from . import _errors
from ._durations import Durations
from ._files import Source, spec
from ._instance import Instance, read
from ._native import create, lib, slow


def fit(
    log: Instance | Source,
    *,
    shop: Instance | Source | list[Source] | None = None,
    least: int | None = None,
    dist: Literal["lognormal", "gamma"] | None = None,
    stoppages: Source | None = None,
    **options: Any,
) -> Durations:
    """Fit a distribution to each kind of work on each machine.

    The log is a table of time bookings, with `shop` and the options as for `read`. To see the notes
    on how it was read, pass `read(log, "bookings")`. `least` is the fewest observations that stand
    alone, 5 by default. `stoppages` is a table of machines' breakdowns over the same time.
    """
    unused = [name for name, value in {"shop": shop, **options}.items() if value is not None]
    if isinstance(log, Instance) and unused:
        raise _errors.ArgumentError(f"fit has no use for {unused[0]}, as the log is read already")
    history = log if isinstance(log, Instance) else read(log, "bookings", shop=shop, **options)
    if stoppages is not None:
        history = history.copy()
        history.load(stoppages, "stoppages")
    how = spec(None, {"least": least, "dist": dist}).partition(":")[2]
    return Durations(create(lib.durations_free, slow.durations_fit, history._finished(), how))
