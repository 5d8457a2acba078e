"""Scoring machine orders for a search of your own."""

from __future__ import annotations

import ctypes
import threading
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any, Literal

from . import _errors
from . import _prototypes as c
from ._config import make_config
from ._draws import Drawn, copied
from ._instance import Instance
from ._native import create, lib, slow
from ._objective import Objective, as_objective
from ._result import Result
from ._running import run
from ._schedule import Schedule
from ._solving import snapshot

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray


def _numbers(name: str, given: object, dimensions: int) -> Any:
    import numpy as np

    if isinstance(given, Schedule | Result):
        raise TypeError(
            f"{name} must be a list of numbers; a Schedule's to_lists() gives all three"
        )
    try:
        array = np.asarray(given)
    except ValueError:
        raise _errors.ArgumentError(f"the rows of {name} differ in length") from None
    if array.ndim != dimensions:
        raise _errors.ArgumentError(
            f"{name} has the shape {array.shape}; score takes a list, and score_batch a table"
        )
    if array.size and (array.dtype.kind not in "iu" or array.min() < 0 or array.max() >= 2**31):
        raise _errors.ArgumentError(f"{name} must hold whole numbers that count from 0")
    return np.ascontiguousarray(array, np.int32)


def _arrays(dimensions: int, operations: ArrayLike, *places: ArrayLike | None) -> list[Any]:
    """Operations, machines and units as the library takes them, copied only if need be."""
    arrays = [_numbers("operations", operations, dimensions)]
    for name, given in zip(["machines", "units"], places, strict=True):
        arrays.append(None if given is None else _numbers(name, given, dimensions))
        if given is not None and arrays[-1].shape != arrays[0].shape:
            raise _errors.ArgumentError(
                f"{name} has the shape {arrays[-1].shape}, but operations has {arrays[0].shape}"
            )
    return arrays


def _addresses(arrays: list[Any]) -> list[Any]:
    """Pointers for the library, which keep their arrays alive."""
    return [None if array is None else array.ctypes for array in arrays]


class Evaluator(Drawn):
    """Scores schedules on scenarios that it draws once, so that all meet the same ones.

    A schedule is a list of all operation numbers, in which each machine's stand in its order.
    `machines` and `units` are by operation number, and by default its first machine and unit 0.
    Threads that share an evaluator take turns. A search learns the quirks of a small sample, so
    judge its final schedule with `evaluate` and another seed. It scores orders alone, so it holds
    no job back where earliness costs.
    """

    def __init__(
        self,
        instance: Instance,
        objective: Objective | str | None = None,
        *,
        scenarios: int = 256,
        seed: int = 1,
        kernel: Literal["auto", "scalar", "vector", "avx2", "avx512"] | None = None,
    ) -> None:
        self._shop, self._objective = snapshot(instance), as_objective(objective)
        self._options: dict[str, Any] = {"scenarios": scenarios, "seed": seed, "kernel": kernel}
        self._calls_back = self._objective._calls_back()
        self._binding, self._lock = self._objective._bind(self._shop), threading.Lock()
        arguments = self._shop._handle, self._binding.handle, make_config(self._options)
        self._handle = create(lib.evaluator_free, slow.evaluator_new, *arguments)

    def _call(self, function: Callable[..., None], *arguments: object) -> None:
        def work() -> None:
            with self._lock:
                self._binding.call(function, self._handle, *arguments)

        if self._calls_back:  # ctypes would swallow a Ctrl-C that lands between callbacks
            try:
                run(work, self._binding, make_config({}), False, None)
            finally:
                self._binding.failures.clear()
        else:
            work()

    @property
    def scenarios(self) -> int:
        """How many a value rests on: all the outcomes if they are no more, and 0 for a formula."""
        return int(lib.evaluator_scenarios(self._handle))

    @property
    def instance(self) -> Instance:
        """The shop."""
        return self._shop

    def probabilities(self) -> NDArray[np.float64]:
        """The chance of each scenario. In a sample, all have the same."""
        import numpy as np

        count, address = self.scenarios, lib.evaluator_probabilities(self._handle)
        return copied(address, count) if address else np.full(count, 1 / max(count, 1))

    def _draw(self, field: int, index: int, values: Any, count: int) -> None:
        with self._lock:
            slow.evaluator_draws(self._handle, field, index, values, count)

    def reseed(self, seed: int) -> None:
        """Take the scenarios of another seed."""
        make_config({"seed": seed})
        self._call(slow.evaluator_reseed, seed)
        self._options["seed"] = seed

    def score(
        self,
        operations: ArrayLike,
        machines: ArrayLike | None = None,
        units: ArrayLike | None = None,
    ) -> float:
        """The objective's value. Orders that form a cycle raise `InputError`."""
        return self.estimate(operations, machines, units)[0]

    def estimate(
        self,
        operations: ArrayLike,
        machines: ArrayLike | None = None,
        units: ArrayLike | None = None,
    ) -> tuple[float, float]:
        """That value, and its standard error."""
        arrays, out = _arrays(1, operations, machines, units), (c.REAL(), c.REAL())
        self._call(
            slow.evaluator_score, *_addresses(arrays), len(arrays[0]), *map(ctypes.byref, out)
        )
        return out[0].value, out[1].value

    def score_batch(
        self,
        operations: ArrayLike,
        machines: ArrayLike | None = None,
        units: ArrayLike | None = None,
    ) -> NDArray[np.float64]:
        """The value of each row, or NaN where its orders form a cycle."""
        return self.estimate_batch(operations, machines, units)[0]

    def estimate_batch(
        self,
        operations: ArrayLike,
        machines: ArrayLike | None = None,
        units: ArrayLike | None = None,
    ) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """Those values, and their standard errors."""
        import numpy as np

        arrays = _arrays(2, operations, machines, units)
        rows, count = arrays[0].shape
        out = [np.empty(rows), np.empty(rows)]
        self._call(slow.evaluator_score_batch, *_addresses(arrays), count, rows, *_addresses(out))
        return out[0], out[1]

    def costs(
        self,
        operations: ArrayLike,
        machines: ArrayLike | None = None,
        units: ArrayLike | None = None,
    ) -> NDArray[np.float64]:
        """What a schedule costs in each scenario, as in `Result.costs`. A formula has none."""
        import numpy as np

        arrays, costs = _arrays(1, operations, machines, units), np.empty(self.scenarios)
        self._call(
            slow.evaluator_costs, *_addresses(arrays), len(arrays[0]), costs.ctypes, len(costs)
        )
        return costs

    def schedule(
        self,
        operations: ArrayLike,
        machines: ArrayLike | None = None,
        units: ArrayLike | None = None,
    ) -> Schedule:
        """As a `Schedule`, with the objective's planned starts, value and standard error."""
        arrays = _arrays(1, operations, machines, units)
        return Schedule._made_by(
            self._call, slow.evaluator_schedule, *_addresses(arrays), len(arrays[0])
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(Evaluator, **self._options), (self._shop, self._objective)
