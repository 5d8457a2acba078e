"""Attributes that read and write an instance's numeric fields."""

from __future__ import annotations

import ctypes
import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import count
from numbers import Integral, Real
from typing import (
    TYPE_CHECKING,
    Any,
    Generic,
    Protocol,
    SupportsFloat,
    TypeAlias,
    TypeVar,
    overload,
)

from . import _errors
from . import _prototypes as c
from ._distributions import Distribution, from_parameters
from ._locking import locked, synchronized
from ._native import lib, optional
from ._prototypes import Constant
from ._scipy import as_quantity

if TYPE_CHECKING:
    from threading import RLock

    from ._instance import Instance

Time: TypeAlias = "SupportsFloat | date | str"
Length: TypeAlias = "SupportsFloat | timedelta | str"
Quantity: TypeAlias = "float | Distribution | Variable"

Get = TypeVar("Get")
Set = TypeVar("Set")
T = TypeVar("T")


class Part(Protocol):
    @property
    def instance(self) -> Instance: ...
    @property
    def number(self) -> int: ...


def get_field(shop: Instance, field: int, index: int) -> Any:
    place = shop._handle, field, index
    if (variable := lib.instance_variable(*place)) >= 0:
        return Variable(shop, variable)
    values, count = ctypes.POINTER(c.REAL)(), c.INT()
    if name := lib.instance_distribution(*place, ctypes.byref(values), ctypes.byref(count)):
        return from_parameters(
            name, values[: count.value], optional(lib.instance_deviation(*place))
        )
    number = lib.instance_mean(*place)
    return number if math.isfinite(number) else None


def set_field(shop: Instance, field: int, index: int, value: Any, kind: int | None) -> None:
    """`kind` says how a date or a text is read."""
    value = as_quantity(value)
    if isinstance(value, Distribution):
        value._give_to(shop._open(), field, index)
    elif isinstance(value, Variable):
        lib.instance_set_variable(shop._open(), field, index, shop.variables[value.name].number)
    else:
        number = value if kind is None else shop._time(value, kind)
        lib.instance_set_number(shop._open(), field, index, number)


class Field(Generic[Get, Set]):
    """`blank` is what None stands for, if it may be given."""

    def __init__(
        self, field: Constant, doc: str, kind: Constant | None = None, blank: float | None = None
    ) -> None:
        self._field, self._kind, self._blank = field, kind, blank
        self.__doc__ = doc

    @overload
    def __get__(self, part: None, owner: type) -> Field[Get, Set]: ...
    @overload
    def __get__(self, part: Part, owner: type) -> Get: ...
    def __get__(self, part: Part | None, owner: type) -> Any:
        if part is None:
            return self
        with part.instance._lock:
            return self._get(part)

    def _get(self, part: Part) -> Any:
        return get_field(part.instance, self._field, part.number)

    def __set__(self, part: Part, value: Set) -> None:
        # NaT is a date that is missing. What NaN means is for the library to say.
        missing = value is None or (not isinstance(value, Real) and value != value)
        given = self._blank if missing and self._blank is not None else value
        with part.instance._lock:
            set_field(part.instance, self._field, part.number, given, self._kind)


class CodedField(Field[Get, Set]):
    """A plain number that is read as another type, and of which some values stand for `words`."""

    def __init__(
        self, field: Constant, doc: str, read: Callable[[float], Any], words: Mapping[Any, float]
    ) -> None:
        super().__init__(field, doc)
        self._read, self._words = read, words

    def _get(self, part: Part) -> Any:
        number = lib.instance_mean(part.instance._handle, self._field, part.number)
        found = [word for word, own in self._words.items() if repr(own) == repr(number)]
        return found[0] if found else self._read(number)

    def __set__(self, part: Part, value: Set) -> None:
        if isinstance(value, Real) and float(value) < 0:  # which might be the code of a word
            raise _errors.InputError(f"{part}: {value} is negative")
        given = self._words.get(value, value) if isinstance(value, str | None) else value
        with part.instance._lock:
            set_field(part.instance, self._field, part.number, given, None)


def assign(part: object, **values: object) -> None:
    for name, value in values.items():
        if value is not None:
            setattr(part, name, value)


def entries(
    function: Callable[..., int], shop: Instance, owner: int, *kinds: Any
) -> Iterator[list[Any]]:
    """The entries of a shop-wide list, such as the downtimes, that belong to one owner."""
    out = [kind() for kind in kinds]
    for index in count():
        if (found := function(shop._handle, index, *map(ctypes.byref, out))) < 0:
            return
        if found == owner:
            yield [value.value for value in out]


class View:
    """The base of an instance's parts. They hold no data, and a misspelt attribute is an error."""

    __slots__ = ("_key", "instance")

    def __init__(self, instance: Instance, *key: Any) -> None:
        self.instance, self._key = instance, key

    @property
    def _lock(self) -> RLock:
        return self.instance._lock

    def _identity(self) -> tuple[Any, ...]:
        return self._key

    def __eq__(self, other: object) -> bool:
        return (
            type(other) is type(self)
            and other.instance is self.instance
            and other._identity() == self._identity()
        )

    def __hash__(self) -> int:
        return hash(self._key[0])

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.instance, *self._identity())


class Numbered(View):
    """A part whose number never changes. It keeps its name, which others can then read unlocked."""

    __slots__ = ("_name",)

    def __init__(self, instance: Instance, number: int) -> None:
        super().__init__(instance, number)
        with instance._lock:
            getter = getattr(lib, f"instance_{type(self).__name__.lower()}_name")
            self._name = str(getter(instance._handle, number))

    @property
    def number(self) -> int:
        """Its place among the instance's parts of its kind, from 0."""
        return int(self._key[0])

    @property
    def name(self) -> str:
        """Its name."""
        return self._name


@synchronized()
class Variable(Numbered):
    """One draw that several fields share. Make one with `Instance.add_variable`."""

    __slots__ = ()

    value: Field[float | Distribution, float | Distribution] = Field(
        Constant.VARIABLE_VALUE, "What it draws from."
    )

    def __repr__(self) -> str:
        return f"<Variable {self.name!r}: {self.value}>"


def name_of(given: Any, noun: str) -> Any:
    """A part stands for its name, where that kind of name is wanted, and so does an integer."""
    if isinstance(given, Integral) and not isinstance(given, bool):
        return str(given)
    own = isinstance(given, View) and type(given).__name__.lower() == noun
    return given.name if own else given


@dataclass(frozen=True, eq=False, repr=False)
class ByName(Mapping[str, T]):
    """The jobs, machines, resources or variables of an instance, or something for each of them."""

    _noun: str
    _shop: Instance
    _entry: Callable[[int], T]

    @property
    def _lock(self) -> RLock:
        return self._shop._lock

    @locked
    def _ask(self, question: str, *arguments: object) -> Any:
        return getattr(lib, question.format(self._noun))(self._shop._handle, *arguments)

    @locked
    def __getitem__(self, key: str | View) -> T:
        name = name_of(key, self._noun)
        number = self._ask("instance_find_{}", name) if isinstance(name, str) else -1
        if number < 0:
            raise _errors.UnknownNameError(f"the instance has no {self._noun} {name!r}")
        return self._entry(number)

    @locked
    def __iter__(self) -> Iterator[str]:
        return iter([self._ask("instance_{}_name", number) for number in range(len(self))])

    def __len__(self) -> int:
        return int(self._ask("instance_{}_count"))

    def __repr__(self) -> str:
        return repr(dict(self))

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)
