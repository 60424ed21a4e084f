"""Where things go on a chart, in percent of its size, so that it fits any page with its text unshrunk."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import count

from attrs import frozen

from ...values.types import cut_text, readable_text

FULL = Fraction(100)
"""The whole width or height of a chart."""
_MOST_STEPS = 5
"""How many steps of a scale may lie between the lowest value and the highest."""


def coordinate(percent: Fraction) -> str:
    """A position as it is written in SVG, to two decimal places."""
    return cut_text(percent, 2)


@frozen
class Tick:
    """A labelled position on an axis."""

    position: str
    label: str
    minor: bool = False
    """Whether the tick is hidden on a narrow screen, which has no room for it."""


@frozen
class Scale:
    """A vertical axis that holds 0. It ends on a round number above, and below on the lowest value."""

    low: Fraction
    high: Fraction
    step: Fraction

    @classmethod
    def holding(cls, values: Iterable[Fraction]) -> "Scale":
        """The scale for these values, whose step is 1, 2 or 5 times a power of ten."""
        with_zero = [Fraction(0), *values]
        low, high = min(with_zero), max(with_zero)
        if low == high:
            high += 1
        steps = (Fraction(10) ** power * leading for power in count(-3) for leading in (1, 2, 5))
        step = next(each for each in steps if each * _MOST_STEPS >= high - low)
        return cls(low, math.ceil(high / step) * step, step)

    def y(self, value: Fraction) -> Fraction:
        """How far down the chart a value lies, in percent."""
        return FULL * (self.high - value) / (self.high - self.low)

    @property
    def ticks(self) -> list[Tick]:
        """A tick at each multiple of the step."""
        multiples = range(math.ceil(self.low / self.step), int(self.high / self.step) + 1)
        values = (self.step * multiple for multiple in multiples)
        return [Tick(coordinate(self.y(value)), readable_text(value)) for value in values]


def spaced_ticks(labels: Sequence[tuple[Fraction, str]], wide: int, narrow: int) -> list[Tick]:
    """Ticks for the labels that stand `wide` percent apart. Those closer than `narrow` are minor."""
    ticks = []
    last = last_major = -FULL
    for position, label in labels:
        if position - last < wide:
            continue
        is_minor = position - last_major < narrow
        ticks.append(Tick(coordinate(position), label, is_minor))
        last = position
        if not is_minor:
            last_major = position
    return ticks
