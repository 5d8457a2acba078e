"""A tuple that is made only when more than its length is asked for."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

T = TypeVar("T")


class LazyTuple(tuple[T, ...]):
    """It holds no items itself, and passes every use on to the tuple that `make` returns."""

    _length: int
    _make: Callable[[], tuple[T, ...]]

    def __new__(cls, length: int, make: Callable[[], tuple[T, ...]]) -> LazyTuple[T]:
        lazy = super().__new__(cls)
        lazy._length, lazy._make = length, make
        return lazy

    def __len__(self) -> int:
        return self._length

    def __radd__(self, other: tuple[T, ...]) -> tuple[T, ...]:
        return other + self._make()

    def __reduce_ex__(self, protocol: object) -> tuple[Any, ...]:
        return tuple, (self._make(),)


def _passed_on(name: str) -> Callable[..., Any]:
    def method(*arguments: Any) -> Any:
        return getattr(tuple, name)(
            *(a._make() if isinstance(a, LazyTuple) else a for a in arguments)
        )

    return method


for _name in "iter getitem contains repr hash eq ne lt le gt ge add mul rmul".split():  # noqa: SIM905
    setattr(LazyTuple, f"__{_name}__", _passed_on(f"__{_name}__"))
for _name in ("index", "count"):
    setattr(LazyTuple, _name, _passed_on(_name))
