"""A planner's questions about a plan."""

from __future__ import annotations

import ctypes
import math
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from . import _prototypes as c
from ._answer import Answer
from ._config import Canceller, Options, Watcher, check_options, make_config
from ._fields import Time
from ._files import Source
from ._instance import Instance
from ._native import Handle, create, lib, slow
from ._objective import Objective, as_objective
from ._parts import Job
from ._result import Result
from ._running import run
from ._schedule import Plan, Schedule
from ._solving import add_starts, schedule_of, snapshot

if TYPE_CHECKING:
    from typing import Unpack


def _ask(
    name: str,
    shop: Instance,
    call: Callable[[Handle | None, Handle, Any, Any], None],
    objective: Objective | str | None,
    options: Options,
    *control: Any,
) -> Answer:
    """`call` takes the objective, the config, and places for the answer and for any plan."""
    check_options(name, options)
    binding, config = as_objective(objective)._bind(shop), make_config(options, shop)

    def work() -> Answer:
        answer, planned = c.PTR(), c.PTR()
        given = None if objective is None else binding.handle
        call(given, config, ctypes.byref(answer), ctypes.byref(planned))
        plan = Result(Handle(planned.value, lib.result_free)) if planned.value else None
        return Answer(Handle(answer.value or 0, lib.answer_free), shop, plan)

    return run(work, binding, config, *control)


def _with_more(plan: Schedule, source: Source) -> Instance:
    shop = plan.instance.copy()
    shop.load(source)
    return shop


def quote(
    plan: Plan,
    orders: Instance | Source,
    *,
    level: float = 0.95,
    progress: Watcher = False,
    canceller: Canceller | None = None,
    **options: Unpack[Options],
) -> Answer:
    """Dates to promise for new orders: one if the others hardly suffer, and one if it is rushed.

    `orders` is a source with the new orders alone, as for `read`, or an Instance with the plan's
    shop and the new orders. Each date holds with the chance `level`. With no limit, this and the
    other questions take up to 4 seconds.
    """
    old = schedule_of(plan)
    shop = snapshot(orders if isinstance(orders, Instance) else _with_more(old, orders))

    def call(_: object, *rest: Any) -> None:
        slow.quote(old._handle, shop._handle, level, *rest)

    return _ask("quote", shop, call, None, options, progress, canceller)


def explain(
    plan: Plan,
    *,
    job: Job | str | int | None = None,
    objective: Objective | str | None = None,
    progress: Watcher = False,
    canceller: Canceller | None = None,
    **options: Unpack[Options],
) -> Answer:
    """Each open job's expected time in the shop by cause, and the overtime that saves most.

    For one `job`, overtime is ranked by how much sooner that job ends. The objective is by default
    the plan's own.
    """
    own = schedule_of(plan)
    number = -1 if job is None else own.instance._job(job)

    def call(given: Handle | None, config: Handle, answer: Any, _: object) -> None:
        slow.explain(own._handle, number, given, config, answer)

    return _ask("explain", own.instance, call, objective, options, progress, canceller)


def compare(
    plan: Plan,
    other: Instance | Plan,
    *,
    objective: Objective | str | None = None,
    progress: Watcher = False,
    canceller: Canceller | None = None,
    **options: Unpack[Options],
) -> Answer:
    """What a change buys, on common scenarios.

    `other` is a second plan, or a changed shop, for which a plan is made from the first.
    """
    own = schedule_of(plan)
    second = None if isinstance(other, Instance) else schedule_of(other)
    shop = snapshot(other if isinstance(other, Instance) else schedule_of(other).instance)

    def call(*rest: Any) -> None:
        slow.compare(own._handle, shop._handle, None if second is None else second._handle, *rest)

    return _ask("compare", own.instance, call, objective, options, progress, canceller)


def dispatch_list(
    plan: Plan,
    *,
    until: Time | None = None,
    progress: Watcher = False,
    canceller: Canceller | None = None,
    **options: Unpack[Options],
) -> Answer:
    """What each machine and each resource does next, leaving out what starts from `until` on."""
    own = schedule_of(plan)
    end = math.nan if until is None else own.instance.time(until, deadline=True)

    def call(_: object, config: Handle, answer: Any, __: object) -> None:
        slow.list(own._handle, end, config, answer)

    return _ask("dispatch_list", own.instance, call, None, options, progress, canceller)


def review(
    plan: Plan,
    log: Instance | Source,
    *,
    now: Time | None = None,
    progress: Watcher = False,
    canceller: Canceller | None = None,
    **options: Unpack[Options],
) -> Answer:
    """Hold a plan's forecasts against what happened.

    `log` is a source as for `Instance.load_progress`, or an Instance that has the progress. `now`
    is by default the time of the latest report.
    """
    own = schedule_of(plan)
    actual = (log if isinstance(log, Instance) else own.instance).copy()
    if not isinstance(log, Instance):
        actual.load_progress(log, plan=own, match="loose")
    if now is not None:
        actual.now = now

    def call(_: object, config: Handle, answer: Any, __: object) -> None:
        slow.review(own._handle, actual._handle, config, answer)

    return _ask("review", own.instance, call, None, options, progress, canceller)


def resistance(
    plan: Plan,
    *,
    objective: Objective | str | None = None,
    progress: Watcher = False,
    canceller: Canceller | None = None,
    **options: Unpack[Options],
) -> Answer:
    """How much more a plan costs than plans made with hindsight, as a share of what those cost.

    Each of the `scenarios`, here 20 by default, is solved afresh. They share the time limit. The
    objective is by default the plan's own.
    """
    own = schedule_of(plan)

    def call(given: Handle | None, config: Handle, answer: Any, _: object) -> None:
        slow.resistance(own._handle, int(options.get("scenarios") or 0), given, config, answer)

    return _ask("resistance", own.instance, call, objective, options, progress, canceller)


def trade_off(
    instance: Instance,
    first: Objective | str,
    second: Objective | str,
    *,
    solves: int = 7,
    start: Plan | Iterable[Plan] | None = None,
    progress: Watcher = False,
    canceller: Canceller | None = None,
    **options: Unpack[Options],
) -> Answer:
    """Plans that trade one objective against another, of which none beats another in both.

    The answer's table "plans" has their values, its `schedules` are the plans, and its `plot` draws
    them. The time limit is for all the solves, and is by default 2 seconds for each.
    """
    check_options("trade_off", options)
    shop = snapshot(instance)
    binding, config = as_objective(first)._bind(shop), make_config(options, shop)
    objectives = binding.handle, binding.make(as_objective(second))
    add_starts(config, start)

    def work() -> Answer:
        arguments = shop._handle, *objectives, solves, config
        return Answer(create(lib.answer_free, slow.trade_off, *arguments), shop, None)

    return run(work, binding, config, progress, canceller)
