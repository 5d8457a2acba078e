"""How to solve: the options, progress and cancellation."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import timedelta
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypedDict

from . import _errors
from ._fields import Length
from ._instance import Instance
from ._native import Handle, create, lib, optional
from ._options import Option, describe, set_all

if TYPE_CHECKING:
    from typing import Unpack

    from ._schedule import Schedule


class Options(TypedDict, total=False):
    """The keywords that set a call's options, as in the C API's config.h. None is the default.

    An option that a call has no use for raises `ArgumentError`.

    | Options | Taken by |
    |---|---|
    | time_limit, threads, seed, scenarios, kernel | All |
    | iteration_limit | `solve_policy`, `Policy.solve_again`, and all that take a solver |
    | timing, execution | `plan`, `solve`, `replan`, `evaluate`, and the planner's questions |
    | solver, rule, proof_scenarios | `plan`, `solve`, `replan`, and the questions that search |
    | target, gap | `plan`, `solve`, `replan` |
    | freeze, change_cost | `replan`, `compare` |
    | period, horizon | `solve_policy`, `Policy.solve_again` |
    """

    solver: Literal["auto", "dispatch", "tabu", "anneal", "genetic", "exact"] | None
    time_limit: float | timedelta | None
    iteration_limit: int | None
    threads: int | None
    seed: int | None
    scenarios: int | None
    rule: (
        Literal[
            "best",
            "mwkr",
            "mopnr",
            "fdd",
            "spt",
            "fifo",
            "wsrpt",
            "edd",
            "slack",
            "atcs",
            "family",
            "moore",
        ]
        | None
    )
    kernel: Literal["auto", "scalar", "vector", "avx2", "avx512"] | None
    timing: Literal["earliest", "planned"] | None
    proof_scenarios: int | None
    period: Length | None
    horizon: Length | None
    freeze: Length | None
    change_cost: float | None
    execution: Literal["auto", "fixed", "flexible"] | None
    target: float | None
    gap: float | None


_COMMON = frozenset({"time_limit", "threads", "seed", "scenarios", "kernel"})
_SEARCH = _COMMON | {"iteration_limit", "timing", "execution", "solver", "rule", "proof_scenarios"}
_POLICY = _COMMON | {"iteration_limit", "period", "horizon"}
TAKEN_BY = {
    "solve": _SEARCH | {"target", "gap"},
    "plan": _SEARCH | {"target", "gap"},
    "replan": _SEARCH | {"target", "gap", "freeze", "change_cost"},
    "resistance": _SEARCH,
    "trade_off": _SEARCH - {"timing"},
    "compare": _SEARCH | {"freeze", "change_cost"},
    **dict.fromkeys(
        ("evaluate", "quote", "explain", "dispatch_list", "review"),
        _COMMON | {"timing", "execution"},
    ),
    "solve_policy": _POLICY,
    "solve_again": _POLICY,
    "Policy.evaluate": _COMMON,
}


def check_options(call: str, options: Mapping[str, Any]) -> None:
    """Refuse what a call would ignore. The library itself answers a name that it does not know."""
    for name, value in options.items():
        if value is not None and name not in TAKEN_BY[call] and name in Options.__annotations__:
            users = ", ".join(other for other, taken in TAKEN_BY.items() if name in taken)
            raise _errors.ArgumentError(f"{call} has no use for {name}, an option of {users}")


def make_config(options: Mapping[str, Any], shop: Instance | None = None) -> Handle:
    """Lengths such as "2h" need a shop. Without one they are passed over."""
    values = dict(options)
    if isinstance(values.get("time_limit"), timedelta):
        values["time_limit"] = values["time_limit"].total_seconds()
    for name in values.keys() & {"period", "horizon", "freeze"}:
        if isinstance(values[name], str | timedelta):
            values[name] = None if shop is None else shop.length(values[name])
    handle = create(lib.config_free, lib.config_new)
    set_all(handle, values, lib.config_set, lib.config_set_number)
    return handle


class Config(Mapping[str, Any]):
    """Options that are checked at once, to pass on as `solve(shop, **config)`.

    It lists those that were given, and looks up the defaults of the rest. A name that is no
    option raises `UnknownNameError`, which is a KeyError.
    """

    def __init__(self, **options: Unpack[Options]) -> None:
        make_config(options)
        self._given: dict[str, Any] = dict(options)

    @staticmethod
    def options() -> dict[str, Option]:
        """All that there are, by name."""
        return describe(lib.config_option)

    def __getitem__(self, name: str) -> Any:
        if self._given.get(name) is not None:
            return self._given[name]
        if (option := self.options().get(name)) is None:
            raise _errors.UnknownNameError(f"there is no option {name!r}")
        handle = make_config({})
        number = optional(lib.config_number(handle, name))
        return lib.config_choice(handle, name) or (
            int(number) if option.whole and number is not None else number
        )

    def __contains__(self, name: object) -> bool:
        return name in self._given

    def __iter__(self) -> Iterator[str]:
        return iter(self._given)

    def __len__(self) -> int:
        return len(self._given)

    def __repr__(self) -> str:
        return f"Config({', '.join(f'{name}={value!r}' for name, value in self._given.items())})"


@dataclass(frozen=True, kw_only=True)
class Progress:
    """How far a call has come.

    The `stage` is "means", "scenarios", "formula", "proof", "prices", "priorities" or
    "simulation", and `fraction` is the share of the limit that is used. In the stage "means",
    `value` is the best measure on mean durations; later it is a rough estimate of the objective.

    `schedule` is the best so far, or None. It has not been simulated, so it has no value.
    `improvements` rises whenever that is a newer one.
    """

    stage: str
    elapsed: float
    fraction: float
    iterations: int
    value: float | None
    improvements: int = 0
    schedule: Schedule | None = field(default=None, compare=False, repr=False)


Watcher: TypeAlias = Callable[[Progress], object] | bool


class Canceller:
    """A flag that stops the calls that were given it. They still return their best so far."""

    def __init__(self) -> None:
        self._handle = create(lib.canceller_free, lib.canceller_new)

    def cancel(self) -> None:
        """Raise the flag, from any thread. It also stops a call that has not begun."""
        lib.canceller_cancel(self._handle)

    @property
    def is_raised(self) -> bool:
        """Whether the flag is raised."""
        return bool(lib.canceller_is_raised(self._handle))

    def reset(self) -> None:
        """Lower it, to use it again."""
        lib.canceller_reset(self._handle)

    def __reduce__(self) -> tuple[Any, ...]:
        raise TypeError("a Canceller works only within its own process")
