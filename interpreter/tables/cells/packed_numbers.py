"""Typed values while they wait for their chunk, in as few bytes as hold them."""

import math
from collections.abc import Sequence

import numpy as np
from attrs import frozen

from ...values.cells import Array, Cells, settled, varies
from ...values.exact import Exact, holding, magnitude


@frozen(eq=False)
class PackedNumbers:
    """Whole numbers over one denominator: one for each row, or a day's 48 for each row."""

    numbers: Array
    """0 where none is given."""
    den: int = 1
    given: Cells = True

    @classmethod
    def of(cls, numbers: Array, den: int = 1, given: Cells = True) -> "PackedNumbers":
        return cls(narrowest(numbers), den, settled(given))

    @classmethod
    def absent(cls, rows: int) -> "PackedNumbers":
        return cls(np.zeros(rows, np.int8), 1, False)

    @classmethod
    def joined(cls, parts: Sequence["PackedNumbers"]) -> "PackedNumbers":
        if len(parts) == 1:
            return parts[0]
        den = math.lcm(*(part.den for part in parts))
        numbers = np.concatenate([part._over(den) for part in parts])
        if all(part.given is True for part in parts):
            return cls(numbers, den)
        return cls(numbers, den, np.concatenate([part.mask for part in parts]))

    def __getitem__(self, rows: Array | slice) -> "PackedNumbers":
        given = picked(self.given, rows) if varies(self.given) else self.given
        return PackedNumbers(picked(self.numbers, rows), self.den, given)

    @property
    def mask(self) -> Array:
        return np.broadcast_to(self.given, self.numbers.shape)

    @property
    def wide(self) -> Array:
        return self.numbers.astype(np.int64, copy=False)

    def flat(self) -> "PackedNumbers":
        return PackedNumbers(
            self.numbers.ravel(), self.den, self.given.ravel() if varies(self.given) else self.given
        )

    def exact(self) -> Exact:
        return Exact(self.numbers.ravel(), self.den)

    def _over(self, den: int) -> Array:
        if (factor := den // self.den) == 1:
            return self.numbers
        scaled: Array = holding(self.numbers, max(magnitude(self.numbers), 1) * factor) * factor
        return scaled


def picked(cells: Array, rows: Array | slice) -> Array:
    """`cells[rows]`, by `take` where that serves, as it is quicker."""
    return cells[rows] if isinstance(rows, slice) or rows.dtype == bool else cells.take(rows, axis=0)


def narrowest(numbers: Array) -> Array:
    if numbers.dtype == bool:
        return numbers
    top = magnitude(numbers)
    fitting = (each for each in (np.int8, np.int16, np.int32, np.int64) if top <= np.iinfo(each).max)
    return numbers.astype(next(fitting, object), copy=False)
