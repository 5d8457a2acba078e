"""Descriptions of a config's options and of an objective's parameters."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from . import _prototypes as c
from ._native import Handle, decode, listed, optional


@dataclass(frozen=True, kw_only=True)
class Option:
    """An option or a parameter. It is one of its `choices`, or else a number in its range."""

    name: str
    help: str
    default: float | str | None
    choices: tuple[str, ...]
    min: float | None
    max: float | None
    whole: bool


def describe(get: Callable[[int], int | None]) -> dict[str, Option]:
    options = {}
    for raw in map(c.Option.from_address, listed(get)):
        name, choice = decode(raw.name), raw.type == c.Constant.OPTION_CHOICE
        words = tuple(map(decode, listed(raw.choices.__getitem__))) if choice else ()
        options[name] = Option(
            name=name,
            help=decode(raw.help),
            default=words[0] if choice else optional(raw.default_value),
            choices=words,
            min=None if choice else raw.min,
            max=None if choice else raw.max,
            whole=raw.type == c.Constant.OPTION_INTEGER,
        )
    return options


def set_all(
    handle: Handle,
    values: Mapping[str, object],
    set_text: Callable[..., None],
    set_number: Callable[..., None],
) -> None:
    for name, value in values.items():
        try:
            (set_text if value is None or isinstance(value, str) else set_number)(
                handle, name, value
            )
        except TypeError as error:
            raise TypeError(f"{name}: {error}") from None
