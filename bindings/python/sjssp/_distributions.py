"""The distributions that a quantity may follow."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from . import _errors
from . import _prototypes as c
from ._native import Handle, create, lib, real
from ._prototypes import Constant


@dataclass(frozen=True, repr=False)
class Distribution:
    """The base of the distributions. Each field that is given one draws from it independently.

    `deviation` is its largest overrun, for the objectives protection and worst-case.
    """

    deviation: float | None = dataclasses.field(default=None, kw_only=True)

    def __post_init__(self) -> None:
        for name, value in self._given().items():
            many = name in ("values", "probabilities")
            object.__setattr__(self, name, tuple(map(real, value)) if many else real(value))
        self.moments()

    def __repr__(self) -> str:
        given = self._given() | ({} if self.deviation is None else {"deviation": self.deviation})
        return f"{type(self).__name__}({', '.join(f'{k}={v}' for k, v in given.items())})"

    def moments(self) -> tuple[float, float]:
        """Its mean and standard deviation."""
        scratch = create(lib.instance_free, lib.instance_new, None)
        lib.instance_add_variable(scratch, "x", None)
        place = scratch, Constant.VARIABLE_VALUE, 0
        try:
            self._give_to(*place)
        except _errors.InputError as error:
            cause = str(error).partition(": ")[2]
            raise _errors.InputError(f"{type(self).__name__}: {cause}") from None
        return lib.instance_mean(*place), lib.instance_sd(*place)

    def _given(self) -> dict[str, Any]:
        return {f.name: getattr(self, f.name) for f in dataclasses.fields(self) if not f.kw_only}

    def _give_to(self, instance: Handle, field: int, index: int) -> None:
        flat = [x for v in self._given().values() for x in (v if isinstance(v, tuple) else [v])]
        name, array = self._name(), (c.REAL * len(flat))(*flat)
        lib.instance_set_distribution(instance, field, index, name, array, len(flat))
        if self.deviation is not None:
            lib.instance_set_deviation(instance, field, index, self.deviation)

    @classmethod
    def _name(cls) -> str:
        return cls.__name__.lower()


@dataclass(frozen=True, repr=False)
class Normal(Distribution):
    """Negative draws count as 0."""

    mean: float
    sd: float


@dataclass(frozen=True, repr=False)
class Lognormal(Distribution):
    """The mean and sd are those of the quantity, not of its logarithm."""

    mean: float
    sd: float


@dataclass(frozen=True, repr=False)
class Gamma(Distribution):
    """By its mean and sd."""

    mean: float
    sd: float


@dataclass(frozen=True, repr=False)
class Erlang(Distribution):
    """Its mean is shape / rate."""

    shape: float
    rate: float


@dataclass(frozen=True, repr=False)
class Exponential(Distribution):
    """By its mean."""

    mean: float


@dataclass(frozen=True, repr=False)
class Uniform(Distribution):
    """Any time between the two."""

    min: float
    max: float


@dataclass(frozen=True, repr=False)
class Triangular(Distribution):
    """By its least, likeliest and largest value."""

    min: float
    mode: float
    max: float


@dataclass(frozen=True, repr=False)
class Pert(Distribution):
    """A beta distribution with the mean (min + 4 mode + max) / 6."""

    min: float
    mode: float
    max: float


@dataclass(frozen=True, repr=False)
class Discrete(Distribution):
    """The probabilities sum to 1."""

    values: Iterable[float]
    probabilities: Iterable[float]

    def moments(self) -> tuple[float, float]:
        values, chances = map(len, self._given().values())
        if values != chances:
            raise _errors.InputError(f"Discrete: {values} values, but {chances} probabilities")
        return super().moments()


@dataclass(frozen=True, repr=False)
class Samples(Distribution):
    """Past observations, all equally likely."""

    values: Iterable[float]


@dataclass(frozen=True, repr=False)
class Scenarios(Distribution):
    """Entry s of all such lists happens together, and all are equally likely."""

    values: Iterable[float]


_KINDS: dict[str, Any] = {kind._name(): kind for kind in Distribution.__subclasses__()}


def from_parameters(name: str, flat: Sequence[float], deviation: float | None) -> Distribution:
    kind, half = _KINDS[name], len(flat) // 2
    given = {Discrete: [flat[:half], flat[half:]], Samples: [flat], Scenarios: [flat]}.get(
        kind, flat
    )
    made: Distribution = kind(*given, deviation=deviation)
    return made
