"""Finds the value of one number that explains the most rows of a sample, and spoils none.

Each bill is taken to move one way as the number grows, whether smoothly as with a price or in one jump as
with a threshold. So a row can come to agree between two values only if its residual reaches or crosses 0
there, and no value beyond one that spoils a row is of use. The search splits the gap in which the most rows
could agree, by turns where a secant puts them and in the middle.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import cycle, islice, pairwise
from typing import NamedTuple

import numpy as np

from ...batch.reconciling import Residuals
from ...values.cells import Array
from .dials import Dial
from .evidence import Effects
from .sample import Sample

MOST_SPLITS = 24
_REACHES = (Fraction(1, 4), Fraction(3, 2), Fraction(12), Fraction(1200))
"""How far from the true value the search looks, in multiples of it. The last allows for a wrong unit."""
_LEAST_SCALE = 400
"""The steps by which a number that is 0, or nearly, is measured."""


class _Point(NamedTuple):
    """What one value does to the sample."""

    effects: Effects
    misses: Array
    """For each differing row, its residual in the first figure that differed."""
    has_a_bill: Array

    @property
    def spoils(self) -> bool:
        return bool(self.effects.spoiled.any())

    @property
    def score(self) -> int:
        return 0 if self.spoils else self.effects.explains


class Solving:
    """The search along one dial."""

    def __init__(self, dial: Dial, sample: Sample) -> None:
        self._dial, self._sample = dial, sample
        self._rows = np.flatnonzero(sample.differs & sample.before.has_a_bill)
        self._columns = (sample.before.amounts[self._rows] != 0).argmax(axis=1)
        self._points = {dial.value: self._point_of(sample.before)}

    def solution(self) -> tuple[Fraction, Effects] | None:
        """The roundest of the best values, with its effects; or None if no value explains anything."""
        if not len(self._rows):
            return None
        for sign in (1, -1):
            self._reach_out(sign)
        for by_secant in islice(cycle((True, False)), MOST_SPLITS):
            gap = max(self._open_gaps(), key=lambda ends: self._hope(*ends), default=None)
            if gap is None:
                break
            self._try(self._split(*gap, by_secant))
        best = max(self._points, key=lambda value: self._points[value].score)
        if not self._points[best].score:
            return None
        roundest = self._roundest(best)
        return roundest, self._points[roundest].effects

    def _point_of(self, residuals: Residuals) -> _Point:
        misses, has_a_bill = residuals.amounts[self._rows, self._columns], residuals.has_a_bill[self._rows]
        return _Point(Effects.between(self._sample.before, residuals), misses, has_a_bill)

    def _try(self, value: Fraction) -> _Point:
        if value not in self._points:
            self._points[value] = self._point_of(self._sample.residuals(self._dial.at(value)))
        return self._points[value]

    def _reach_out(self, sign: int) -> None:
        """Tries values ever further to one side, until one spoils a row or no moving row is still short."""
        dial = self._dial
        start, scale = self._points[dial.value].misses, abs(dial.value) or _LEAST_SCALE * dial.step
        for reach in _REACHES:
            value = dial.nearest(dial.value + sign * reach * scale)
            if value in self._points or not self._sample.may_move_a_difference(dial.at(value)):
                continue
            point = self._try(value)
            is_short = (point.misses * start > 0) & (abs(point.misses) < abs(start))
            if point.spoils or ((point.misses != start).all() and not is_short.any()):
                return

    def _open_gaps(self) -> Iterator[tuple[Fraction, Fraction]]:
        """The gaps between the values tried in which a better one may lie: the end nearer the truth first."""
        best, start = max(point.score for point in self._points.values()), self._dial.value
        above = sorted(value for value in self._points if value >= start)
        below = sorted((value for value in self._points if value <= start), reverse=True)
        for side in (above, below):
            for near, far in pairwise(side):
                if self._points[near].spoils:
                    break
                least = max(best + 1, self._points[near].effects.least_telling)
                if abs(far - near) >= 2 * self._dial.step and self._hope(near, far) >= least:
                    yield near, far

    def _hope(self, near: Fraction, far: Fraction) -> int:
        """The most rows that a value in the gap could explain. One with no bill at the far end counts."""
        at_near, at_far = self._points[near].misses, self._points[far].misses
        return int(np.count_nonzero(self._points[near].has_a_bill & (at_near * at_far <= 0)))

    def _split(self, near: Fraction, far: Fraction, by_secant: bool) -> Fraction:
        """A value within the gap: where the middle one of the crossing rows would agree, or else halfway."""
        at_near, at_far = self._points[near].misses, self._points[far].misses
        crossing = at_near * at_far < 0
        if by_secant and crossing.any():
            parts = sorted(map(Fraction, at_near[crossing], at_near[crossing] - at_far[crossing]))
            value = self._dial.nearest(near + (far - near) * parts[len(parts) // 2])
            if value not in (near, far):
                return value
        return self._dial.nearest((near + far) / 2)

    def _roundest(self, value: Fraction) -> Fraction:
        """The roundest value that does as well as this: a multiple of 5 steps, then of 10, 50 and so on."""
        step = self._dial.step
        for factor in cycle((5, 2)):
            step *= factor
            below = value // step * step
            rounder = sorted(
                {below, below + step} if below != value else {value}, key=lambda each: abs(each - value)
            )
            possible = (each for each in rounder if each == self._dial.nearest(each))
            found = next(
                (each for each in possible if self._try(each).score >= self._points[value].score), None
            )
            if found is None:
                break
            value = found
            if step > abs(value):
                break
        return value
