"""Find a schedule, score one, or plan again."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from . import _errors
from ._config import Canceller, Options, Watcher, check_options, make_config
from ._instance import Instance
from ._native import Handle, create, lib, slow
from ._objective import Objective, as_objective
from ._result import Result
from ._running import run
from ._schedule import Plan, Schedule

if TYPE_CHECKING:
    from typing import Unpack


def snapshot(instance: Instance) -> Instance:
    """A finished copy, which no other thread can change."""
    if not isinstance(instance, Instance):
        raise TypeError(f"expected an Instance, not {instance!r}; sjssp.read makes one from a file")
    return Instance._of(instance._finished(), frozen=True)


def schedule_of(plan: Plan) -> Schedule:
    if not isinstance(plan, Schedule | Result):
        raise TypeError(f"expected a Schedule or a Result, not {plan!r}")
    return plan._as_schedule()


def add_starts(config: Handle, start: Plan | Iterable[Plan] | None) -> None:
    if isinstance(start, Iterable) and not isinstance(start, Schedule | str | bytes):
        for plan in start:
            lib.config_add_start(config, schedule_of(plan)._handle)
    elif start is not None:
        lib.config_set_start(config, schedule_of(start)._handle)


def _result(
    function: Callable[..., None],
    shop: Instance,
    plans: list[Handle],
    objective: Objective | str | None,
    config: Handle,
    *control: Any,
) -> Result:
    """With no objective, the library chooses."""
    binding = as_objective(objective)._bind(shop)
    arguments = shop._handle, *plans, None if objective is None else binding.handle, config
    return run(
        lambda: Result(create(lib.result_free, function, *arguments)), binding, config, *control
    )


def _search(
    call: str,
    instance: Instance,
    objective: Objective | str | None,
    start: Plan | Iterable[Plan] | None,
    options: Options,
    *control: Any,
) -> Result:
    check_options(call, options)
    shop = snapshot(instance)
    config = make_config(options, shop)
    add_starts(config, start)
    return _result(getattr(slow, call), shop, [], objective, config, *control)


def solve(
    instance: Instance,
    objective: Objective | str | None = None,
    *,
    start: Plan | Iterable[Plan] | None = None,
    progress: Watcher = False,
    canceller: Canceller | None = None,
    **options: Unpack[Options],
) -> Result:
    """Search for the best schedule, then simulate it on scenarios that the search never saw.

    The default objective is the expected makespan, and with no limit a solve takes 5 seconds. The
    result is never worse than a `start`, or than the one that ranks first of several. `progress` is
    True for a bar, or a function, which is called on the caller's thread. Ctrl-C raises
    KeyboardInterrupt, whose `result` is the best so far or None.
    """
    return _search("solve", instance, objective, start, options, progress, canceller)


def plan(
    instance: Instance,
    objective: Objective | str | None = None,
    *,
    start: Plan | Iterable[Plan] | None = None,
    progress: Watcher = False,
    canceller: Canceller | None = None,
    **options: Unpack[Options],
) -> Result:
    """As `solve`, with a planner's defaults.

    The plan is flexible: each free machine decides by its priorities as events unfold. The
    objective is the expected weighted tardiness if any job has a due date.
    """
    return _search("plan", instance, objective, start, options, progress, canceller)


def evaluate(
    instance: Instance,
    schedule: Plan,
    objective: Objective | str | None = None,
    *,
    progress: Watcher = False,
    canceller: Canceller | None = None,
    **options: Unpack[Options],
) -> Result:
    """Score a schedule and profile its risk, by default for the expected makespan.

    The instance is the schedule's own, or one with the same jobs and operations. With the same
    instance and seed, all schedules meet the same scenarios. A flexible plan is run flexibly,
    unless `execution` says otherwise. It warns if no objective is given and the plan has another.
    """
    check_options("evaluate", options)
    shop = snapshot(instance)
    plan = schedule_of(schedule)
    plans = [plan._handle]
    if objective is None and (own := plan.objective) not in (None, "", str(Objective())):
        _errors.warn(
            f"this scores the expected makespan, though the plan was made for {own!r}; "
            "name the objective that you want"
        )
    return _result(
        slow.evaluate, shop, plans, objective, make_config(options, shop), progress, canceller
    )


def replan(
    instance: Instance,
    old: Plan,
    objective: Objective | str | None = None,
    *,
    progress: Watcher = False,
    canceller: Canceller | None = None,
    **options: Unpack[Options],
) -> Result:
    """As `solve`, for an instance with progress, and mindful of the old plan.

    The objective is by default the old plan's, or the expected makespan if that names none; one of
    your own must be given again. The option `freeze` keeps the near future as it was, and
    `change_cost` is the price of each operation that moves.
    """
    check_options("replan", options)
    shop, schedule = snapshot(instance), schedule_of(old)
    return _result(
        slow.replan,
        shop,
        [schedule._handle],
        objective,
        make_config(options, shop),
        progress,
        canceller,
    )
