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
    """The numerators, with 0 where no value is given."""
    den: int = 1
    given: Cells = True
    """Whether each value is given; or one answer for them all."""

    @classmethod
    def of(cls, numbers: Array, den: int = 1, given: Cells = True) -> "PackedNumbers":
        """These numbers in the narrowest type that holds them."""
        return cls(narrowest(numbers), den, settled(given))

    @classmethod
    def absent(cls, rows: int) -> "PackedNumbers":
        """A column in which no value is given."""
        return cls(np.zeros(rows, np.int8), 1, False)

    @classmethod
    def joined(cls, parts: Sequence["PackedNumbers"]) -> "PackedNumbers":
        """The parts end to end, over their common denominator."""
        if len(parts) == 1:
            return parts[0]
        den = math.lcm(*(part.den for part in parts))
        numbers = np.concatenate([part._over(den) for part in parts])
        if all(part.given is True for part in parts):
            return cls(numbers, den)
        return cls(numbers, den, np.concatenate([part.mask for part in parts]))

    def __getitem__(self, rows: Array | slice) -> "PackedNumbers":
        given = self.given[rows] if varies(self.given) else self.given
        return PackedNumbers(self.numbers[rows], self.den, given)

    @property
    def mask(self) -> Array:
        """Whether each value is given, as an array even where all agree."""
        return np.broadcast_to(self.given, self.numbers.shape)

    @property
    def wide(self) -> Array:
        """The numerators as int64, so that arithmetic on them cannot wrap round."""
        return self.numbers.astype(np.int64, copy=False)

    def flat(self) -> "PackedNumbers":
        """The same values in one dimension, row after row."""
        return PackedNumbers(
            self.numbers.ravel(), self.den, self.given.ravel() if varies(self.given) else self.given
        )

    def exact(self) -> Exact:
        """The values as the engine computes with them, row after row."""
        return Exact(self.numbers.ravel(), self.den)

    def _over(self, den: int) -> Array:
        """The numerators over a multiple of their denominator."""
        if (factor := den // self.den) == 1:
            return self.numbers
        scaled: Array = holding(self.numbers, max(magnitude(self.numbers), 1) * factor) * factor
        return scaled


def narrowest(numbers: Array) -> Array:
    """The numbers in the smallest integer type that holds them all."""
    if numbers.dtype == bool:
        return numbers
    top = magnitude(numbers)
    fitting = (each for each in (np.int8, np.int16, np.int32, np.int64) if top <= np.iinfo(each).max)
    return numbers.astype(next(fitting, object), copy=False)
