"""What was drawn in the scenarios of a result or an evaluator."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from . import _errors
from ._capacity import Machine
from ._fields import Field, Variable
from ._instance import Instance
from ._native import lib
from ._parts import Job, Mode, Operation
from ._prototypes import REAL, Constant

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


def copied(address: int, count: int) -> NDArray[np.float64]:
    import numpy as np

    return np.array((REAL * count).from_address(address))


def _number_in(shop: Instance, part: object) -> int:
    if isinstance(part, Mode):
        return shop.operation(part.operation)._mode(part.index)
    if isinstance(part, Operation):
        return shop.operation(part).number
    if isinstance(part, Job | Machine | Variable):
        return int(getattr(shop, f"{type(part).__name__.lower()}s")[part.name].number)
    raise TypeError(f"expected a Job, Operation, Mode, Machine or Variable, not {part!r}")


class Drawn:
    """A result or an evaluator."""

    @property
    def instance(self) -> Instance:
        raise NotImplementedError

    @property
    def scenarios(self) -> int:
        raise NotImplementedError

    def _draw(self, field: int, index: int, values: Any, count: int) -> None:
        raise NotImplementedError

    def _rows(self, field: int, indices: range, count: int | None) -> NDArray[np.float64]:
        import numpy as np

        if count is not None and not 0 <= count <= self.scenarios:
            raise _errors.ArgumentError(
                f"count is {count}, but there are {self.scenarios} scenarios"
            )
        rows = np.empty((len(indices), self.scenarios if count is None else count))
        for index, row in zip(indices, rows, strict=True):
            self._draw(field, index, row.ctypes, len(row))
        return rows

    def durations(self, *, count: int | None = None) -> NDArray[np.float64]:
        """The durations in all scenarios or the first `count`, with their factors and repairs.

        There is a column for each scenario, and a row for each mode by its `number`. Where no
        operation has alternatives, that is its operation's number.
        """
        shop = self.instance
        last = shop._size() - 1
        modes = lib.instance_operation_mode(shop._handle, last, 0)
        modes += lib.instance_operation_mode_count(shop._handle, last)
        return self._rows(Constant.MODE_DURATION, range(modes), count)

    def draws(
        self,
        part: Job | Operation | Mode | Machine | Variable,
        name: str,
        *,
        count: int | None = None,
    ) -> NDArray[np.float64]:
        """What one attribute was in each scenario, as in `draws(shop.jobs["axle"], "due")`.

        A "probability" gives 1 where the order came or the step was needed, and 0 elsewhere.
        """
        number, field = _number_in(self.instance, part), getattr(type(part), name, None)
        if not isinstance(field, Field):
            raise _errors.ArgumentError(f"{part!r} has no quantity {name!r}")
        return self._rows(field._field, range(number, number + 1), count).ravel()
