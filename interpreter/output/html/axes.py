"""Where things go on a chart, in percent of its size, so that it fits any page with its text unshrunk."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import count

from attrs import frozen

from ...values.types import cut_text, readable_text

FULL = Fraction(100)
_MOST_INTERVALS = 4


def coordinate(percent: Fraction) -> str:
    return cut_text(percent, 2)


@frozen
class Tick:
    """A labelled position on an axis."""

    at: str
    label: str
    minor: bool = False
    """There is no room for it on a narrow screen."""


@frozen
class Scale:
    """A vertical axis that holds 0. It ends on a round number above, and below on the lowest value."""

    low: Fraction
    high: Fraction
    step: Fraction

    @classmethod
    def holding(cls, values: Iterable[Fraction]) -> "Scale":
        every = [Fraction(0), *values]
        low, high = min(every), max(every)
        high += low == high
        steps = (Fraction(10) ** power * leading for power in count(-3) for leading in (1, 2, 5))
        step = next(each for each in steps if each * (_MOST_INTERVALS + 1) >= high - low)
        return cls(low, math.ceil(high / step) * step, step)

    def y(self, value: Fraction) -> Fraction:
        return FULL * (self.high - value) / (self.high - self.low)

    @property
    def ticks(self) -> list[Tick]:
        values = (
            self.step * n for n in range(math.ceil(self.low / self.step), int(self.high / self.step) + 1)
        )
        return [Tick(coordinate(self.y(value)), readable_text(value)) for value in values]


def spaced(labels: Sequence[tuple[Fraction, str]], wide: int, narrow: int) -> list[Tick]:
    """The labels that stand so many percent apart, on a wide screen and on a narrow one."""
    ticks = []
    last = last_major = -FULL
    for at, label in labels:
        if at - last >= wide:
            minor = at - last_major < narrow
            ticks.append(Tick(coordinate(at), label, minor))
            last, last_major = at, last_major if minor else at
    return ticks
