"""What an objective's functions see: NumPy arrays on the library's own memory."""

from __future__ import annotations

import ctypes
import traceback
import warnings
import weakref
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Generic, TypeVar, cast, overload

from . import _errors
from . import _prototypes as c
from ._instance import Instance
from ._native import real

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

T = TypeVar("T")


class _Array(Generic[T]):
    """An attribute whose array is made when it is first read."""

    def __init__(self, doc: str, dtype: str = "f8") -> None:
        self.__doc__, self.dtype = doc, dtype

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    @overload
    def __get__(self, view: None, owner: type) -> _Array[T]: ...
    @overload
    def __get__(self, view: _View, owner: type) -> T: ...
    def __get__(self, view: _View | None, owner: type) -> Any:
        if view is None:
            return self
        array = view.__dict__[self.name] = view._share(self)
        return array


class _View:
    _layout: Any

    def __init__(self, address: int, instance: Instance, shared: list[Any]) -> None:
        self._raw, self._shared = self._layout.from_address(address), shared
        self._instance = instance

    @property
    def instance(self) -> Instance:
        """The shop."""
        return self._instance

    def _shape(self, name: str, memory: Any) -> Any:
        return memory[:]

    def _length(self, name: str) -> int:
        raise NotImplementedError

    def _share(self, attribute: _Array[Any]) -> Any:
        import numpy as np

        if not (address := getattr(self._raw, attribute.name)):
            return None
        size = self._length(attribute.name) * int(attribute.dtype[1:])
        memory = np.frombuffer(
            memoryview((ctypes.c_char * size).from_address(address)).toreadonly(), attribute.dtype
        )
        array = self._shape(attribute.name, memory)
        self._shared.append((weakref.ref(array), weakref.ref(memory)))
        return array


class _TimedView(_View):
    def __init__(self, address: int, instance: Instance, shared: list[Any]) -> None:
        super().__init__(address, instance, shared)
        self._thread = int(self._raw.thread)

    @property
    def thread(self) -> int:
        """From 0 to the thread count less 1. No two threads of a call have the same at once."""
        return self._thread


class ScheduleView(_TimedView):
    """A schedule on mean durations, or for a bound the earliest times of an unfinished one.

    Operations, jobs and machines go by their `number`. The arrays are read-only.
    """

    _layout = c.ScheduleView

    start: _Array[NDArray[np.float64]] = _Array("By operation.")
    end: _Array[NDArray[np.float64]] = _Array("By operation.")
    completion: _Array[NDArray[np.float64]] = _Array("By job.")
    order: _Array[NDArray[np.int32]] = _Array(
        "Each operation after all that precede it. None for a bound.", "i4"
    )
    machine: _Array[NDArray[np.int32]] = _Array("By operation. None for a bound.", "i4")
    unit: _Array[NDArray[np.int32]] = _Array("By operation. None for a bound.", "i4")

    def __init__(self, address: int, instance: Instance, shared: list[Any]) -> None:
        super().__init__(address, instance, shared)
        self._makespan = float(self._raw.makespan)

    @property
    def makespan(self) -> float:
        """The latest completion."""
        return self._makespan

    def _length(self, name: str) -> int:
        return int(self._raw.job_count if name == "completion" else self._raw.operation_count)


class ScenarioView(_TimedView):
    """The jobs of one schedule in a block of scenarios.

    Each array is read-only, with a row for each job and a column for each scenario. Where an order
    does not come, its due date is infinity and the rest are 0.

    With `operations=True`, further arrays have a row for each operation. Work that is not done in a
    scenario has the machine -1, and zeros. Otherwise, and for a bound, those arrays are None.
    """

    _layout = c.ScenarioView

    completion: _Array[NDArray[np.float64]] = _Array("When each job ends.")
    job_start: _Array[NDArray[np.float64]] = _Array("When its first operation starts.")
    due: _Array[NDArray[np.float64]] = _Array("Its due date, or infinity.")
    weight: _Array[NDArray[np.float64]] = _Array("Its weight.")
    machine: _Array[NDArray[np.int32]] = _Array("By operation: where it runs.", "i4")
    unit: _Array[NDArray[np.int32]] = _Array("By operation: on which unit.", "i4")
    start: _Array[NDArray[np.float64]] = _Array("By operation: when it starts.")
    end: _Array[NDArray[np.float64]] = _Array("By operation: when it ends.")
    duration: _Array[NDArray[np.float64]] = _Array("By operation: its work, without pauses.")
    setup: _Array[NDArray[np.float64]] = _Array("By operation: the time of the setups for it.")

    @property
    def makespan(self) -> NDArray[np.float64]:
        """The latest completion in each scenario."""
        return cast("NDArray[np.float64]", self.completion.max(axis=0))

    def _length(self, name: str) -> int:
        by_job = name in ("completion", "job_start", "due", "weight")
        return int(
            (self._raw.job_count if by_job else self._raw.operation_count) * self._raw.stride
        )

    def _shape(self, name: str, memory: Any) -> Any:
        return memory.reshape(-1, self._raw.stride)[:, : self._raw.count]


class RiskView(_View):
    """What one schedule costs in each scenario. The arrays are read-only."""

    _layout = c.RiskView

    costs: _Array[NDArray[np.float64]] = _Array("By scenario, of a whole sample or a part of it.")
    probabilities: _Array[NDArray[np.float64]] = _Array(
        "Their chances, which in a sample are equal."
    )

    def _share(self, attribute: _Array[Any]) -> Any:
        import numpy as np

        shared = super()._share(attribute)
        return np.full(self._raw.count, 1 / self._raw.count) if shared is None else shared

    def _length(self, name: str) -> int:
        return int(self._raw.count)


def _detach(kept: _View | None, shared: list[Any]) -> bool:
    """The memory is about to be reused, so a view or an array that was kept gets a copy of it.

    Returns whether something else that was kept, such as a slice, still points at it.
    """
    for name, attribute in vars(type(kept)).items() if kept else ():
        if isinstance(attribute, _Array):
            getattr(kept, name)
    for reference, _ in shared:
        if (array := reference()) is not None:
            array.__setstate__((1, array.shape, array.dtype, False, array.tobytes()))
    return any(memory() is not None for _, memory in shared)


def _store(costs: Any, address: int, count: int) -> None:
    import numpy as np

    if costs is None:
        raise TypeError("the objective returned None")
    values = np.ascontiguousarray(costs, np.float64)
    if values.shape != (count,):
        raise _errors.CallbackError(
            f"the objective gave the shape {np.shape(costs)}, but must give one cost "
            f"for each of {count} scenarios; the jobs are axis 0"
        )
    ctypes.memmove(address, values.tobytes(), values.nbytes)


def call_on_view(
    function: Callable[[Any], Any], kind: type[_View], address: int, instance: Instance, out: int
) -> None:
    """Show a function a view, and put its answer where the library wants it."""
    shared: list[Any] = []
    view = kind(address, instance, shared)
    kept = weakref.ref(view)
    try:
        if kind is ScenarioView:
            _store(function(view), out, view._raw.count)
        else:
            c.REAL.from_address(out).value = real(function(view))
    except BaseException as error:
        if _detach(view, shared):  # a debugger would read it through the frames
            traceback.clear_frames(error.__traceback__)
        raise
    del view
    if _detach(kept(), shared):
        warnings.warn(
            "an objective kept a slice of its view, whose memory is only lent; keep a .copy()",
            RuntimeWarning,
            stacklevel=1,
        )
