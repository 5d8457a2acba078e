"""SciPy's distributions as ours. They are told by their methods, so SciPy is never imported."""

from __future__ import annotations

import math
from typing import Any, Protocol

from . import _errors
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
    Triangular,
    Uniform,
)

POINTS = 1000
MOST_VALUES = 10_000  # of a discrete one


class SciPyDistribution(Protocol):
    def support(self) -> Any: ...


def _is_scipy(given: object) -> bool:
    return hasattr(given, "support") and (hasattr(given, "ppf") or hasattr(given, "icdf"))


def _name(given: Any) -> str:
    """A frozen one has its family's."""
    return str(getattr(getattr(given, "dist", given), "name", None) or type(given).__name__.lower())


def _moments(given: Any) -> tuple[float, float]:
    if hasattr(given, "freeze") and not hasattr(given, "xk"):
        raise TypeError(f"SciPy's {_name(given)} needs its parameters, as in gamma(4, scale=2)")
    mean, sd = given.mean(), given.std() if hasattr(given, "std") else given.standard_deviation()
    if getattr(mean, "ndim", 0):
        raise _errors.InputError(
            f"SciPy's {_name(given)} has arrays for parameters; give one for each"
        )
    if not math.isfinite(mean):
        raise _errors.InputError(f"SciPy's {_name(given)} has no finite mean with these parameters")
    return float(mean), float(sd)


def _discrete(given: Any, low: float, high: float) -> Distribution | None:
    if hasattr(family := getattr(given, "dist", given), "xk"):
        return Discrete(family.xk + (low - family.xk.min()), family.pk)
    if not high - low < MOST_VALUES or not math.isclose(given.pmf(low), given.cdf(low)):
        return None
    values = [low + step for step in range(round(high - low) + 1)]
    chances = given.pmf(values)
    return Discrete(values, chances) if math.isclose(chances.sum(), 1) else None


def _counterpart(given: Any) -> Distribution | None:
    """Ours of the same law, if there is one."""
    name, (mean, sd), (low, high) = _name(given), _moments(given), map(float, given.support())
    if name in ("norm", "normal", "standardnormal"):
        return Normal(mean, sd)
    if name == "uniform":
        return Uniform(low, high)
    if name == "triang":
        return Triangular(low, min(max(3 * mean - low - high, low), high), high)
    if name == "beta" and math.isclose(7 * sd * sd, (mean - low) * (high - mean)):
        mode = (6 * mean - low - high) / 4  # its shapes sum to 6
        return Pert(low, mode, high) if low <= mode <= high else None
    if low == 0 and name == "expon":
        return Exponential(mean)
    if low == 0 and name == "erlang" and math.isclose(shape := (mean / sd) ** 2, round(shape)):
        return Erlang(round(shape), shape / mean)
    if low == 0 and name in ("lognorm", "gamma", "erlang", "chi2"):
        return (Lognormal if name == "lognorm" else Gamma)(mean, sd)
    return _discrete(given, low, high) if hasattr(given, "pmf") else None


def _quantiles(given: Any, points: int) -> Distribution:
    """The middle of each of so many equal shares. The last value makes up the mean."""
    if points < 2:
        raise _errors.ArgumentError(f"points is {points}, but must be at least 2")
    quantile = given.ppf if hasattr(given, "ppf") else given.icdf
    values = quantile([(index + 0.5) / points for index in range(points)])
    if values[0] < 0:
        raise _errors.InputError(f"SciPy's {_name(given)} takes values below 0; truncate it")
    values[-1] = max(values[-1], points * _moments(given)[0] - values[:-1].sum())
    return Samples(values)


def from_scipy(distribution: SciPyDistribution, *, points: int = POINTS) -> Distribution:
    """A distribution of `scipy.stats` as one of ours.

    It is exact for norm, uniform, triang, a beta that is a PERT, and discrete ones of up to 10,000
    values; and for lognorm, gamma, erlang, chi2 and expon that start at 0. Any other becomes
    `Samples` of so many of its quantiles. A quantity may also be given SciPy's own object, and then
    warns if it needs those.
    """
    if not _is_scipy(distribution):
        raise TypeError(f"expected a distribution of scipy.stats, not {distribution!r}")
    return _counterpart(distribution) or _quantiles(distribution, points)


def as_quantity(given: Any) -> Any:
    """All else is left as it is."""
    if not _is_scipy(given):
        return given
    if exact := _counterpart(given):
        return exact
    made = _quantiles(given, POINTS)
    _errors.warn(
        f"SciPy's {_name(given)} has no exact counterpart here, so {POINTS} of its quantiles stand "
        "for it; sjssp.from_scipy does that without a warning"
    )
    return made
