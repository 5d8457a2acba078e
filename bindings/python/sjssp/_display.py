"""What notebooks show."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape
from itertools import islice
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._instance import Instance
    from ._schedule import Schedule

MOST_ROWS = MOST_ITEMS = 20


def size(shop: Instance) -> str:
    counts = {"job": len(shop.jobs), "machine": len(shop.machines), "operation": shop._size()}
    return ", ".join(f"{count} {noun}{'s' * (count != 1)}" for noun, count in counts.items())


def _items(items: Iterable[str], separator: str) -> str:
    first = list(islice(items, MOST_ITEMS + 1))
    return separator.join(first[:MOST_ITEMS] + ["…"] * (len(first) > MOST_ITEMS))


def table(caption: str, heads: Sequence[str], rows: Iterable[Iterable[object]], count: int) -> str:
    def line(tag: str, cells: Iterable[object]) -> str:
        texts = ("" if x is None else f"{x:g}" if isinstance(x, float) else str(x) for x in cells)
        return (
            "<tr>"
            + "".join(f'<{tag} style="text-align:left">{escape(text)}</{tag}>' for text in texts)
            + "</tr>"
        )

    body = "".join(line("td", row) for row in islice(rows, MOST_ROWS))
    rest = f"<p>and {count - MOST_ROWS} more</p>" * (count > MOST_ROWS)
    return f"<p><b>{escape(caption)}</b></p><table>{line('th', heads)}{body}</table>{rest}"


def instance_html(shop: Instance) -> str:
    def moment(time: object) -> object:
        return (
            shop.date(time) if shop.origin and shop.time_unit and isinstance(time, float) else time
        )

    rows = (
        (name, moment(job.due), _items((" | ".join(o.machines) for o in job.operations), " → "))
        for name, job in shop.jobs.items()
    )
    return table(
        f"{shop.name or 'Instance'}: {size(shop)}", ["job", "due", "route"], rows, len(shop.jobs)
    )


def schedule_html(schedule: Schedule) -> str:
    orders = schedule.orders
    rows = ((*place, _items((o.job for o in order), ", ")) for place, order in orders.items())
    return table(repr(schedule)[1:-1], ["machine", "unit", "order"], rows, len(orders))


def framed(page: str) -> str:
    """A whole page, whose style and script stay apart from the notebook's."""
    style = "width:100%;height:760px;border:0"
    return f'<iframe sandbox="allow-scripts" style="{style}" srcdoc="{escape(page)}"></iframe>'
