"""Columns of rational numbers.

Numerators are int64 over a denominator that the rows share where they can. Each column tracks an upper
bound on both, so an operation knows beforehand whether int64 will hold it. If not, it first measures and
reduces its operands, and only then moves to Python's integers.
"""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Literal, TypeAlias

import numpy as np

from .cells import Array, Cells, Index, cell, choose, settled, take, varies

INT64_MAX = 2**63 - 1
_LARGEST_SHARED_DIVISOR, _WIDEST_SHARED = 400, 2**28
Rounding: TypeAlias = Literal["down", "up", "half up"]


def magnitude(cells: Cells) -> int:
    """The largest absolute value among the cells, or 0 if there are none."""
    if not varies(cells):
        return abs(int(cells))
    return max(int(cells.max()), -int(cells.min())) if cells.size else 0


def holding(cells: Cells, bound: int) -> Cells:
    """The cells in a type that holds any integer up to the bound."""
    if not varies(cells):
        return cells
    return cells.astype(object if bound > INT64_MAX else np.int64, copy=False)


def _product(left: Cells, right: Cells, bound: int) -> Cells:
    if not varies(right) and right == 1:
        return holding(left, bound)
    if not varies(left) and left == 1:
        return holding(right, bound)
    return holding(left, bound) * holding(right, bound)


class Exact:
    """A column of exact fractions.

    Each row is num ÷ den, with den > 0, |num| ≤ top and den ≤ bottom. It is never changed once made.
    """

    __slots__ = ("bottom", "den", "num", "top")

    def __init__(self, num: Cells, den: Cells = 1, top: int | None = None, bottom: int | None = None) -> None:
        if not varies(num) and not varies(den):
            common = math.gcd(num, den)
            num, den, top, bottom = int(num) // common, int(den) // common, None, None
        # Bounds are at least 1, so that the bound of a product also bounds each factor.
        self.top: int = max(magnitude(num) if top is None else top, 1)
        self.bottom: int = max(magnitude(den) if bottom is None else bottom, 1)
        self.num: Cells = holding(num, self.top)
        self.den: Cells = holding(den, self.bottom)

    @classmethod
    def constant(cls, value: Fraction | int) -> "Exact":
        """A column in which every row has this value."""
        return cls(value.numerator, value.denominator)

    @classmethod
    def of(cls, values: Iterable[Fraction | int]) -> "Exact":
        """A column of these values, over one denominator if int64 holds it."""
        listed = list(values)
        den = 1
        for distinct in {value.denominator for value in listed}:
            den = math.lcm(den, distinct)
            if den > INT64_MAX:
                nums, dens = [v.numerator for v in listed], [v.denominator for v in listed]
                return cls(np.array(nums, object), np.array(dens, object))
        return cls(np.array([value.numerator * (den // value.denominator) for value in listed], object), den)

    @classmethod
    def scattered(cls, parts: Sequence[tuple[Array | slice, "Exact"]], size: int) -> "Exact":
        """A column that has each part at its rows, and 0 elsewhere."""
        if any(varies(part.den) for _, part in parts):
            top, bottom = max(part.top for _, part in parts), max(part.bottom for _, part in parts)
            num, den = holding(np.zeros(size, np.int64), top), holding(np.ones(size, np.int64), bottom)
            for rows, part in parts:
                num[rows], den[rows] = part.num, part.den
            return cls(num, den, top, bottom)
        shared = math.lcm(*(part.den for _, part in parts))
        top = max((part.top * (shared // part.den) for _, part in parts), default=1)
        num = holding(np.zeros(size, np.int64), top)
        for rows, part in parts[1:] if parts[0][1]._is_zero() else parts:
            num[rows] = _product(part.num, shared // part.den, top)
        return cls(num, shared, top)

    @property
    def varies(self) -> bool:
        """Whether the numbers are held row by row, and not once for all rows."""
        return varies(self.num) or varies(self.den)

    def at(self, row: int) -> Fraction:
        """One row's number."""
        return Fraction(cell(self.num, row), cell(self.den, row))

    def take(self, index: Index) -> "Exact":
        """The numbers of these rows."""
        if index is None or not self.varies:
            return self
        return Exact(take(self.num, index), take(self.den, index), self.top, self.bottom)

    def sliced(self, rows: slice) -> "Exact":
        """The numbers of a stretch of rows, with nothing copied."""
        num, den = (cells[rows] if varies(cells) else cells for cells in (self.num, self.den))
        return Exact(num, den, self.top, self.bottom)

    def reduced(self) -> "Exact":
        """The same numbers in lowest terms, with bounds that are measured and not estimated."""
        if not self.varies:
            return self
        wide = max(self.top, self.bottom)
        num, den = holding(self.num, wide), holding(self.den, wide)
        if varies(den):
            common = np.gcd(holding(np.asarray(num, object), wide) if not varies(num) else num, den)
            return Exact(num // common, den // common)
        if _WIDEST_SHARED >> 8 < den <= INT64_MAX:  # Most likely a common multiple that no one row needs.
            return Exact(num, np.full(len(num), den), self.top, den).reduced()
        shared = math.gcd(int(np.gcd.reduce(num)), den) if den > 1 else 1
        return Exact(num // shared, den // shared)

    def __neg__(self) -> "Exact":
        return Exact(-self.num, self.den, self.top, self.bottom)

    def __abs__(self) -> "Exact":
        return Exact(abs(self.num), self.den, self.top, self.bottom)

    def __add__(self, other: "Exact") -> "Exact":
        if self._is_zero() or other._is_zero():
            return self if other._is_zero() else other
        left, right, den, top, bottom = self._aligned(other)
        return Exact(left + right, den, top, bottom)

    def __sub__(self, other: "Exact") -> "Exact":
        if other._is_zero():
            return self
        left, right, den, top, bottom = self._aligned(other)
        return Exact(left - right, den, top, bottom)

    def __mul__(self, other: "Exact") -> "Exact":
        if other.top == other.bottom == 1 and not varies(other.num) and other.num == 1:
            return self
        left, right = self, other
        if max(left.top * right.top, left.bottom * right.bottom) > INT64_MAX:
            left, right = left.reduced(), right.reduced()
        if not varies(left.den) and not right.varies and (common := math.gcd(left.den, right.num)) > 1:
            left, right = Exact(left.num, left.den // common, left.top), Exact(right.num // common, right.den)
        top, bottom = left.top * right.top, left.bottom * right.bottom
        return Exact(_product(left.num, right.num, top), _product(left.den, right.den, bottom), top, bottom)

    def __truediv__(self, other: "Exact") -> "Exact":
        """The quotients. Rows whose divisor is 0 get an arbitrary number; the caller must refuse them."""
        divisor = abs(other.num)
        signed = choose(
            settled(other.num < 0), -other.den, other.den, object if other.bottom > INT64_MAX else None
        )
        nonzero: Cells = np.maximum(divisor, 1) if varies(divisor) else max(divisor, 1)
        if varies(nonzero) and other.top <= _LARGEST_SHARED_DIVISOR:
            return self * Exact(signed, 1, other.bottom) * _reciprocals(nonzero)
        return self * Exact(signed, nonzero, other.bottom, other.top)

    def comparable(self, other: "Exact") -> tuple[Cells, Cells]:
        """Integers that compare as the two columns do."""
        if other._is_zero():
            return self.num, 0
        return self._aligned(other)[:2]

    def where(self, mask: Cells, other: "Exact") -> "Exact":
        """This column where the mask holds, and the other elsewhere."""
        if not varies(mask):
            return self if mask else other
        if other._is_zero() and self.top <= INT64_MAX:  # Multiplying does not branch, as choosing does.
            return Exact(self.num * mask, self.den, self.top, self.bottom)
        left, right, den, top, bottom = self._aligned(other)
        return Exact(choose(mask, left, right, object if top > INT64_MAX else np.int64), den, top, bottom)

    def extreme(self, other: "Exact", largest: bool) -> "Exact":
        """For each row, the larger or the smaller of the two numbers."""
        if self is other:
            return self
        left, right, den, top, bottom = self._aligned(other)
        if not varies(left) and not varies(right):
            return Exact(max(left, right) if largest else min(left, right), den, top, bottom)
        left, right = (np.asarray(side, object if top > INT64_MAX else np.int64) for side in (left, right))
        return Exact((np.maximum if largest else np.minimum)(left, right), den, top, bottom)

    def rounded(self, mode: Rounding, step: Fraction) -> "Exact":
        """The numbers rounded to a multiple of the step.

        Down is toward zero. Up, and half up at a half, are away from it.
        """
        steps = self * Exact.constant(1 / step)
        if not varies(steps.den) and steps.den == 1:
            return self
        wide = 2 * (steps.top + steps.bottom)
        num, den = holding(steps.num, wide), holding(steps.den, wide)
        if wide > INT64_MAX and not varies(num) and varies(den):
            num = np.full(len(den), num, object)
        signed = (num.min(initial=0) if varies(num) else num) < 0
        size = abs(num) if signed else num
        whole = (size if mode == "down" else size + den - 1 if mode == "up" else size + den // 2) // den
        if signed:
            whole = choose(num < 0, -whole, whole)
        top = None if varies(den) or wide > INT64_MAX else steps.top // den + 1
        return Exact(whole, 1, top) * Exact.constant(step)

    def whole(self) -> tuple[Cells, Cells]:
        """The numbers cut to integers, and the rows that lost nothing by it."""
        if not varies(self.den) and self.den == 1:
            return self.num, True
        cut = self.rounded("down", Fraction(1))
        left, right = self.comparable(cut)
        return cut.num // cut.den, left == right

    def _is_zero(self) -> bool:
        return not varies(self.num) and self.num == 0

    def _aligned(self, other: "Exact", measured: bool = False) -> tuple[Cells, Cells, Cells, int, int]:
        """Both numerators over one denominator, in a type that also holds their sum; then the bounds."""
        if not varies(self.den) and not varies(other.den):
            bottom = math.lcm(self.den, other.den)
            by_left, by_right = left_bound, right_bound = bottom // self.den, bottom // other.den
        elif self.den is other.den:
            bottom, by_left, by_right, left_bound, right_bound = self.bottom, 1, 1, 1, 1
        else:
            bottom = self.bottom * other.bottom
            by_left, by_right, left_bound, right_bound = other.den, self.den, other.bottom, self.bottom
        top = self.top * left_bound + other.top * right_bound
        if max(top, bottom) > INT64_MAX and not measured:
            return self.reduced()._aligned(other.reduced(), measured=True)
        left, right = _product(self.num, by_left, top), _product(other.num, by_right, top)
        return left, right, _product(self.den, by_left, bottom), top, bottom


def _reciprocals(divisors: Array) -> Exact:
    """1 ÷ each divisor. Small ones, such as the days of a period, are few enough to share a denominator."""
    distinct = np.flatnonzero(np.bincount(divisors))
    shared = math.lcm(*distinct.tolist())
    if shared > _WIDEST_SHARED:
        return Exact(1, divisors)
    factors = np.zeros(_LARGEST_SHARED_DIVISOR + 1, np.int64)
    factors[distinct] = shared // distinct
    return Exact(factors.take(divisors), shared, magnitude(factors))


ZERO = Exact(0)
