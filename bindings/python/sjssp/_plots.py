"""Matplotlib plots of a result and of a trade-off."""

from __future__ import annotations

import math
from collections.abc import Mapping
from datetime import timezone
from itertools import islice
from typing import TYPE_CHECKING, Any, cast

from ._fields import Time
from ._instance import Instance
from ._native import need

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ._capacity import Machine, Resource
    from ._result import OperationRisk, Result

NAVY, RUST, AMBER = "#0b2e59", "#b34700", "#b87f00"
MOST_NAMED = 200  # operations, beyond which names and spreads would hide the bars
MOST_BREAKS = 500
ABOVE = {"loc": "lower left", "bbox_to_anchor": (0, 1), "ncols": 4, "frameon": False}


def _round_dates(shop: Instance) -> Any:
    dates, locator = (
        need("matplotlib.dates", "plot"),
        need("matplotlib.ticker", "plot").AutoLocator(),
    )

    def ticks(low: float, high: float) -> list[float]:
        ends = (shop.date(time).replace(tzinfo=timezone.utc) for time in (low, high))
        found = dates.AutoDateLocator(timezone.utc, minticks=3, maxticks=9).tick_values(*ends)
        return [
            shop.time(tick.replace(tzinfo=None)) for tick in dates.num2date(found, timezone.utc)
        ]

    locator.tick_values = ticks
    return locator


def _plain_axes(ax: Axes | None, size: tuple[float, float]) -> Any:
    if ax is None:
        _, ax = need("matplotlib.pyplot", "plot").subplots(figsize=size, layout="constrained")
    ax.spines[["top", "right"]].set_visible(False)
    return ax


def _axes(given: Axes | None, shop: Instance, height: float) -> Any:
    """With an axis of time, whose numbers are labelled as dates if the shop has an origin."""
    ax = _plain_axes(given, (10, height))
    if shop.origin is None:
        ax.set_xlabel(f"time in {shop.time_unit}s" if shop.time_unit else "time")
    else:
        ax.xaxis.set_major_locator(_round_dates(shop))
        ax.xaxis.set_major_formatter(lambda time, _: f"{shop.date(time):%a %d %b\n%H:%M}")
    return ax


def gantt(result: Result, given: Axes | None) -> Axes:
    shop = result.instance
    operations = [o for o in result.operations if o.state not in ("cancelled", "skipped")]
    holders = sorted({(h.resource, h.unit) for o in result.schedule for h in o.held})
    rows = {place: row for row, place in enumerate(result.schedule.orders)}
    ax = _axes(given, shop, min(1.5 + 0.4 * (len(rows) + len(holders)), 14))
    shades = need("matplotlib.cm", "plot").ScalarMappable(cmap="Blues")
    shades.set_clim(0, 1)
    heights = [rows[o.machine, o.unit] for o in operations]
    few = len(operations) <= MOST_NAMED
    first, last = min((o.start for o in operations), default=0), result.schedule.makespan
    work: list[list[OperationRisk]] = [[] for _ in rows]
    for operation, row in zip(operations, heights, strict=True):
        work[row].append(operation)
    for (machine, _), row in rows.items():
        own = work[row]
        colours = [shades.to_rgba(o.criticality) for o in own]
        bars = [(o.start, o.end - o.start) for o in own]
        ax.broken_barh(
            bars,
            (row - 0.3, 0.55),
            facecolors=colours,
            edgecolor="#6d7f93",
            linewidth=0.5 if few else 0.1,
        )
        setups = [
            (o.setup_start, o.setup_end - o.setup_start)
            for o in own
            if o.setup_start is not None and o.setup_end is not None
        ]
        ax.broken_barh(
            setups,
            (row - 0.15, 0.25),
            facecolor="white",
            edgecolor="#333",
            hatch="-----",
            label="setup" if setups else None,
            linewidth=0.5,
        )
        down = [
            (a, b - a) for a, b in islice(shop.machines[machine].breaks(first, last), MOST_BREAKS)
        ]
        ax.broken_barh(
            down,
            (row - 0.5, 1),
            facecolor="#f3f3f3",
            edgecolor="#b4b4b4",
            hatch="////",
            label="downtime" if down else None,
            linewidth=0,
        )
    if few:
        for o, row in zip(operations, heights, strict=True):
            _name_bar(ax, shop, o, row, last - first)
            fan = [o.end, *(result.operation_quantiles(o, level)[1] for level in (0.1, 0.9))]
            ax.fill(
                fan,
                [row + 0.25, row + 0.55, row + 0.55],
                label="its end, 8 times in 10",
                color=AMBER,
                alpha=0.35,
                linewidth=0,
            )
    for row, holder in enumerate(holders, len(rows)):
        holds = {h for o in result.schedule for h in o.held if (h.resource, h.unit) == holder}
        spells = [(h.start, h.end - h.start) for h in holds]
        ax.broken_barh(
            spells, (row - 0.2, 0.35), facecolor="#9cc0e4", edgecolor="#6d7f93", linewidth=0.3
        )
    names = [_unit_name(shop.machines[name], unit) for name, unit in rows]
    names += [_unit_name(shop.resources[name], unit) for name, unit in holders]
    ax.set_yticks(range(len(names)), names, parse_math=False)
    ax.set_ylim(len(names) - 0.4, -0.6)
    if shop.now is not None:
        ax.axvline(shop.now, color="black", label="now")
    keys = dict(zip(*ax.get_legend_handles_labels()[::-1], strict=True))
    ax.legend(keys.values(), keys, **ABOVE)
    ax.figure.colorbar(shades, ax=ax, label="chance of being critical")
    return cast("Axes", ax)


def _unit_name(owner: Machine | Resource, unit: int) -> str:
    return owner.name if owner.count in (1, "unlimited") else f"{owner.name} #{unit}"


def _name_bar(ax: Any, shop: Instance, operation: Any, row: int, span: float) -> None:
    """Write a bar's job in its longest stretch between breaks, if the name fits."""
    down = islice(
        shop.machines[operation.machine].breaks(operation.start, operation.end), MOST_BREAKS
    )
    edges = [operation.start, *(time for pause in down for time in pause), operation.end]
    start, end = max(zip(edges[::2], edges[1::2], strict=True), key=lambda work: work[1] - work[0])
    if end - start > span * len(operation.job) / 130:
        colour = "white" if operation.criticality > 0.55 else "black"
        ax.text(
            (start + end) / 2,
            row,
            operation.job,
            ha="center",
            va="center",
            size=7,
            color=colour,
            parse_math=False,
            clip_on=True,
        )


def makespan(result: Result, given: Axes | None, deadline: Time | None) -> Axes:
    ax = _axes(given, result.instance, 3.5)
    plans = [result] if result.mean_plan is None else [result, result.mean_plan]
    span = (
        min(p.makespan.quantile(0) for p in plans),
        max(p.makespan.quantile(0.999) for p in plans),
    )
    styles: list[dict[str, Any]] = [
        {"label": "this plan", "color": "#9cc0e4", "edgecolor": NAVY, "histtype": "stepfilled"},
        {
            "label": "planned on mean durations",
            "color": RUST,
            "histtype": "step",
            "linestyle": "--",
        },
    ]
    for plan, style in zip(plans, styles, strict=False):
        values, chances = plan.makespan.outcomes()
        ax.hist(values, bins=1 if math.isclose(*span) else 50, range=span, weights=chances, **style)
    if deadline is not None:
        label = f"deadline, met with a chance of {result.makespan.probability(deadline):.3g}"
        ax.axvline(
            result.instance.time(deadline, deadline=True), color="black", linestyle=":", label=label
        )
    ax.set_ylabel("chance")
    ax.legend(**ABOVE)
    return cast("Axes", ax)


def trade_off(answer: Mapping[str, Any], given: Axes | None) -> Axes:
    ax, plans = _plain_axes(given, (7, 4.5)), answer["plans"]
    x, y = ([plan[side] for plan in plans] for side in ("first", "second"))
    across, up = (
        [2 * plan[f"{side}_standard_error"] for plan in plans] for side in ("first", "second")
    )
    ax.errorbar(x, y, up, across, "o:", color=NAVY, ecolor="#6d7f93")
    for number, place in enumerate(zip(x, y, strict=True), 1):
        ax.annotate(str(number), place, xytext=(6, 6), textcoords="offset points")
    ax.set_xlabel(answer["first_objective"], parse_math=False)
    ax.set_ylabel(answer["second_objective"], parse_math=False)
    return cast("Axes", ax)
