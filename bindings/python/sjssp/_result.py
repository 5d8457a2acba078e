"""A schedule with its value and its risk profile."""

from __future__ import annotations

import ctypes
import json
import math
import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, cast

from . import _display, _errors, _frames, _plots
from . import _prototypes as c
from ._draws import Drawn, copied
from ._fields import ByName, Time
from ._files import Source, Writable, reader
from ._instance import Instance, OperationKey, read
from ._native import Handle, create, lib, listed, optional, slow
from ._schedule import Schedule, ScheduledOperation, Status, frame_of, read_schedule

if TYPE_CHECKING:
    import numpy as np
    import pandas
    from matplotlib.axes import Axes
    from numpy.typing import NDArray

StopReason: TypeAlias = Literal[
    "finished", "optimal", "time-limit", "iteration-limit", "cancelled", "target"
]
Change: TypeAlias = Literal["none", "moved", "new"]


def _level(level: float) -> float:
    if not 0 <= level <= 1:
        raise _errors.ArgumentError(f"the level is {level}, but must be from 0 to 1")
    return level


@dataclass(frozen=True, kw_only=True)
class OperationRisk(ScheduledOperation):
    """A `ScheduledOperation`, with its risk.

    `criticality` is the chance that it lies on a chain of waits that sets the makespan, and
    `objective_criticality` on one that the objective pays for, as to the end of a late job.
    `postponement` is the chance that it starts late, with `timing="planned"`. `change` is what
    replanning did with it.
    """

    criticality: float
    postponement: float | None
    change: Change | None
    objective_criticality: float = math.nan


class Makespan:
    """When all work is done, over the scenarios of a result."""

    def __init__(self, result: Result) -> None:
        self._result = result

    @property
    def mean(self) -> float:
        """Its mean."""
        return float(self._result._ask("result_makespan_mean"))

    @property
    def standard_error(self) -> float:
        """The sampling error of that mean."""
        return float(self._result._ask("result_makespan_standard_error"))

    @property
    def sd(self) -> float:
        """Its standard deviation."""
        return float(self._result._ask("result_makespan_sd"))

    def quantile(self, level: float) -> float:
        """The least time by which all work is done with this chance."""
        return float(self._result._ask("result_makespan_quantile", _level(level)))

    def probability(self, deadline: Time) -> float:
        """The chance that all work is done by a time."""
        time = self._result.instance.time(deadline, deadline=True)
        return float(self._result._ask("result_makespan_probability", time))

    def outcomes(self) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """The makespan in each scenario, and the scenarios' probabilities."""
        import numpy as np

        count, chances = self._result.scenarios, c.PTR()
        values = lib.result_makespans(self._result._handle, ctypes.byref(chances))
        weights = copied(chances.value, count) if chances.value else np.full(count, 1 / count)
        return copied(values, count), weights

    def __repr__(self) -> str:
        return f"<Makespan: mean {self.mean:g}, sd {self.sd:g}>"


class JobRisk:
    """When a job is done if its order comes. All is NaN if it is cancelled or never came."""

    def __init__(self, result: Result, number: int) -> None:
        self._result, self._number = result, number

    @property
    def on_time(self) -> float:
        """The chance that it meets its due date; 1 if it has none."""
        return float(self._result._ask("result_job_on_time", self._number))

    @property
    def mean(self) -> float:
        """The mean time at which it is done."""
        return float(self._result._ask("result_job_mean", self._number))

    def quantile(self, level: float) -> float:
        """The least time by which it is done with this chance."""
        return float(self._result._ask("result_job_quantile", self._number, _level(level)))

    def __repr__(self) -> str:
        return f"<JobRisk: on time {self.on_time:.3g}, mean end {self.mean:g}>"


_FIGURES = [
    *("result_value", "result_standard_error", "result_bound", "result_optimality"),
    *("result_mean_plan_value", "result_stop_reason", "result_iterations", "result_elapsed"),
    *("result_scenarios", "result_is_exact", "result_simulated_probability"),
    *("result_mean_postponements", "result_makespan_mean", "result_makespan_sd"),
    *("result_makespan_standard_error", "result_rule_value", "result_method_count"),
    *("result_kernel", "result_mean_cost"),
]


class Result(Writable, Drawn):
    """What `plan`, `solve`, `evaluate` and `replan` return. It never changes.

    It writes the formats "json", "csv", "html" (the report), "archive" (for `read_result`) and
    "runs".
    """

    # A pickle holds an archive and the usual figures. Only other questions need the simulation that
    # reading an archive takes, so a batch from many workers does not queue up on its client.
    _archive: bytes | None = None

    def __init__(self, handle: Handle) -> None:
        self._handle = handle
        self._answers: dict[tuple[Any, ...], Any] = {}

    @cached_property
    def _handle(self) -> Handle:
        return read_result(cast(bytes, self._archive))._handle

    def _ask(self, getter: str, *arguments: float) -> Any:
        known = self._answers.get((getter, *arguments))
        return getattr(lib, getter)(self._handle, *arguments) if known is None else known

    def __getstate__(self) -> dict[str, Any]:
        questions: list[tuple[Any, ...]] = [(getter,) for getter in _FIGURES]
        questions += [
            ("result_makespan_quantile", level) for level in (0.05, 0.1, 0.5, 0.8, 0.9, 0.95, 0.99)
        ]
        for getter in "result_job_on_time", "result_job_mean":
            questions += [(getter, job) for job in range(len(self.jobs))]
        for getter in "result_method_name", "result_method_seconds":
            questions += [(getter, index) for index in range(len(self.methods))]
        return {
            "_archive": self._archive or self.to_text("archive").encode(),
            "_answers": {question: self._ask(*question) for question in questions},
        }

    def _as_schedule(self) -> Schedule:
        return self.schedule

    def _writers(self) -> tuple[Handle, Callable[..., None], Callable[..., None]]:
        return self._handle, slow.result_write_file, slow.result_write_memory

    @cached_property
    def schedule(self) -> Schedule:
        """The machines, the orders and the planned times."""
        if self._archive is None:
            return Schedule._made_by(lib.result_schedule, self._handle)
        parts = json.loads(self._archive)
        return read_schedule(read(parts["instance"]), parts["schedule"])

    @property
    def instance(self) -> Instance:
        """The shop that it is for. To change it, take a `copy`."""
        return self.schedule.instance

    @property
    def objective(self) -> str:
        """The objective, with its defaults filled in."""
        return self.schedule.objective or ""

    @property
    def value(self) -> float:
        """The objective's value: exact, or from scenarios that the search never saw."""
        return float(self._ask("result_value"))

    @property
    def standard_error(self) -> float:
        """Its sampling error, which is 0 if it is exact."""
        return float(self._ask("result_standard_error"))

    @property
    def bound(self) -> float | None:
        """A value that provably no schedule beats."""
        return optional(self._ask("result_bound"))

    @property
    def status(self) -> Status:
        """What is proved of the value."""
        return cast(Status, lib.optimality_name(self._ask("result_optimality")))

    @property
    def stop_reason(self) -> StopReason:
        """Why the call stopped."""
        return cast(StopReason, lib.stop_reason_name(self._ask("result_stop_reason")))

    @property
    def iterations(self) -> int:
        """The search steps that the busiest thread took."""
        return int(self._ask("result_iterations"))

    @property
    def elapsed(self) -> float:
        """The seconds that the call took."""
        return float(self._ask("result_elapsed"))

    @property
    def methods(self) -> dict[str, float]:
        """The seconds that each method took, in the order in which they first ran.

        An archive does not store them, so it is empty for a result from `read_result`.
        """
        return {
            self._ask("result_method_name", i): self._ask("result_method_seconds", i)
            for i in range(self._ask("result_method_count"))
        }

    @property
    def notes(self) -> tuple[str, ...]:
        """What the call assumed or set aside, such as frozen work that it freed."""
        return tuple(listed(lambda index: lib.result_note(self._handle, index)))

    @property
    def kernel(self) -> str | None:
        """The instruction set that the call ran on. None for a result from `read_result`."""
        return cast("str | None", self._ask("result_kernel") or None)

    @property
    def scenarios(self) -> int:
        """How many the risk profile rests on."""
        return int(self._ask("result_scenarios"))

    @property
    def is_exact(self) -> bool:
        """Whether those are all the possible outcomes."""
        return bool(self._ask("result_is_exact"))

    @property
    def mean_plan_value(self) -> float | None:
        """The value of the best plan that the search found on mean durations."""
        return optional(self._ask("result_mean_plan_value"))

    @cached_property
    def mean_plan(self) -> Result | None:
        """That plan, simulated on the same scenarios."""
        handle = create(lib.result_free, slow.result_mean_plan, self._handle)
        return Result(handle) if handle else None

    @property
    def rule_value(self) -> float | None:
        """For a flexible plan that was searched for, the value of a plain rule (ATCS)."""
        return optional(self._ask("result_rule_value"))

    def runs(self, *, count: int = 20) -> list[dict[str, Any]]:
        """Its first scenarios in full, each with its "cost", "operations" and "setups"."""
        return list(json.loads(self.to_text("runs", count=count))["runs"])

    @property
    def mean_cost(self) -> float | None:
        """The mean of `costs`. Beside a formula's value, it is the simulated figure."""
        return optional(self._ask("result_mean_cost"))

    def costs(self) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """What the objective's measure costs in each scenario, and the scenarios' probabilities.

        A formula has its measure simulated, or else the makespan. A sum has the weighted sum over
        its simulated parts, in which a service level counts as 1 where it is missed.
        """
        if not (address := lib.result_costs(self._handle)):
            raise _errors.UnsupportedError(
                "this result has no costs, as its objective is your own on a whole schedule, or is "
                "your own and the result was stored; evaluate its schedule with a simulated one"
            )
        return copied(address, self.scenarios), self.makespan.outcomes()[1]

    def _draw(self, field: int, index: int, values: Any, count: int) -> None:
        slow.result_draws(self._handle, field, index, values, count)

    @property
    def simulated_probability(self) -> float | None:
        """For a service level by PERT, the real chance of meeting its deadline."""
        return optional(self._ask("result_simulated_probability"))

    @property
    def mean_postponements(self) -> float | None:
        """With `timing="planned"`, how many operations start late on average."""
        return optional(self._ask("result_mean_postponements"))

    @property
    def makespan(self) -> Makespan:
        """When all work is done."""
        return Makespan(self)

    @property
    def jobs(self) -> Mapping[str, JobRisk]:
        """The risk of each job, by name."""
        return ByName("job", self.instance, lambda number: JobRisk(self, number))

    @cached_property
    def operations(self) -> tuple[OperationRisk, ...]:
        """Each with its risk, by start."""
        return tuple(
            OperationRisk(
                **vars(operation),
                criticality=self._ask("result_criticality", operation.number),
                objective_criticality=self._ask("result_objective_criticality", operation.number),
                postponement=optional(
                    self._ask("result_postponement_probability", operation.number)
                ),
                change=None
                if (change := self._ask("result_change", operation.number)) < 0
                else lib.change_name(change),
            )
            for operation in self.schedule
        )

    @cached_property
    def _by_number(self) -> dict[int, OperationRisk]:
        return {operation.number: operation for operation in self.operations}

    def operation(self, key: OperationKey) -> OperationRisk:
        """One with its risk, as in `operation(("axle", 0))`."""
        return self._by_number[self.instance.operation(key).number]

    @cached_property
    def _quantiles(self) -> dict[float, tuple[Any, Any]]:
        """By level, the starts and ends of all operations."""
        return {}

    def operation_quantiles(self, operation: OperationKey, level: float) -> tuple[float, float]:
        """By when it has started, and by when it has ended, with this chance.

        The first call for a level simulates again, and keeps the answers for all operations.
        """
        number = self.instance.operation(operation).number
        if level not in self._quantiles:
            count = len(self.schedule)
            starts, ends = (c.REAL * count)(), (c.REAL * count)()
            slow.result_operation_quantiles(self._handle, level, starts, ends, count)
            self._quantiles[level] = starts, ends
        starts, ends = self._quantiles[level]
        return starts[number], ends[number]

    def write_report(
        self,
        path: str | os.PathLike[str],
        *,
        title: str | None = None,
        deadline: Time | None = None,
    ) -> None:
        """Write one page of HTML for a planner."""
        self.write(path, "html", title=title, deadline=deadline)

    def to_frame(self) -> pandas.DataFrame:
        """A row for each operation, with dates if the shop has an origin."""
        return frame_of(self.operations, self.instance)

    def jobs_frame(self) -> pandas.DataFrame:
        """A row for each job: its due date, its chance of meeting that, and its end."""
        shop, rows = self.instance, []
        for number, (name, risk) in enumerate(self.jobs.items()):
            due = lib.instance_mean(shop._handle, c.Constant.JOB_DUE, number)
            ends = {f"end_{level}": risk.quantile(level / 100) for level in (50, 90, 95)}
            rows.append(
                {
                    "job": name,
                    "due": None if math.isinf(due) else due,
                    "on_time": risk.on_time,
                    "end_mean": risk.mean,
                    **ends,
                }
            )
        return _frames.from_rows(
            rows, shop._to_date(), ("due", "end_mean", "end_50", "end_90", "end_95")
        )

    def plot_gantt(self, *, ax: Axes | None = None) -> Axes:
        """Draw the plan with Matplotlib, shaded by criticality."""
        return _plots.gantt(self, ax)

    def plot_makespan(self, *, ax: Axes | None = None, deadline: Time | None = None) -> Axes:
        """Draw the makespan's distribution, against the plan made on mean durations."""
        return _plots.makespan(self, ax, deadline)

    def __repr__(self) -> str:
        error = f" +/- {self.standard_error:.2g}" if self.standard_error else ""
        return f"<Result {self.objective} = {self.value:g}{error}, {self.status}>"

    def _repr_html_(self) -> str:
        return _display.framed(self.to_text("html"))


def read_result(source: Source) -> Result:
    """Read a result that was written in the format "archive"."""
    function = reader(slow.result_read_file, slow.result_read_memory, source, None, {})
    return Result(create(lib.result_free, function))
