"""Schedule job shops whose times are uncertain.

result = sjssp.solve(sjssp.read("shop.json"), time_limit=1)
print(result.value, result.makespan.quantile(0.9))
"""

from . import parallel
from ._config import Canceller, Config, Options, Progress
from ._distributions import (
    Discrete,
    Distribution,
    Erlang,
    Exponential,
    Gamma,
    Lognormal,
    Normal,
    Pert,
    Samples,
    Scenarios,
    Triangular,
    Uniform,
)
from ._errors import (
    ArgumentError,
    CallbackError,
    Error,
    FileError,
    InputError,
    MissingFileError,
    OutOfMemoryError,
    UnknownNameError,
    UnsupportedError,
)
from ._evaluator import Evaluator
from ._fields import Variable
from ._fitting import Durations, Fitted, fit, read_durations
from ._instance import Instance, generate, read
from ._native import lib as _lib
from ._objective import Objective
from ._options import Option
from ._parts import Job, Machine, Operation, Report
from ._policy import Advice, JobOutlook, Policy, read_policy, solve_policy
from ._result import JobRisk, Makespan, OperationRisk, Result, read_result
from ._schedule import Schedule, ScheduledOperation, read_schedule
from ._solving import evaluate, replan, solve
from ._views import ScenarioView, ScheduleView

__version__: str = _lib.version()

# In the order of the reference.
__all__ = [  # noqa: RUF022
    "read", "generate", "Instance", "Job", "Operation", "Machine", "Variable", "Report",
    "Distribution", "Normal", "Lognormal", "Gamma", "Erlang", "Exponential", "Uniform",
    "Triangular", "Pert", "Discrete", "Samples", "Scenarios",
    "solve", "evaluate", "replan", "Options", "Config", "Option", "Progress", "Canceller",
    "Objective", "ScenarioView", "ScheduleView",
    "Result", "Makespan", "JobRisk", "OperationRisk", "read_result",
    "Schedule", "ScheduledOperation", "read_schedule", "Evaluator",
    "fit", "Durations", "Fitted", "read_durations",
    "solve_policy", "Policy", "Advice", "JobOutlook", "read_policy",
    "Error", "ArgumentError", "UnknownNameError", "InputError", "FileError", "MissingFileError",
    "OutOfMemoryError", "UnsupportedError", "CallbackError",
    "parallel",
]  # fmt: skip

# Pickles and tracebacks then name no private module, so those are free to move.
for _name in __all__:
    if _name != "parallel":
        globals()[_name].__module__ = __name__
