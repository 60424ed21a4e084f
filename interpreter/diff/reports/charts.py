"""The page's charts: a waterfall of the parts, and a histogram of the change in a bill."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import accumulate, count

from attrs import frozen

from ...output.html.axes import FULL, Scale, Tick, coordinate, spaced
from ...values.types import readable_text

_MOST_BANDS = 20


@frozen
class Span:
    """The horizontal extent of a bar, and the sign of what it shows."""

    x: str
    width: str
    sign: str
    """up, down or whole."""


@frozen
class Waterfall:
    """A chart of the parts of a change, each starting where the one before ends."""

    zero: str
    spans: list[Span]


@frozen
class Bar:
    """One bar of a histogram."""

    span: Span
    y: str
    height: str
    middle: str
    count: str


@frozen
class Histogram:
    """A chart of how many bills change by how much."""

    scale: Scale
    bars: list[Bar]
    ticks: list[Tick]


def waterfall(parts: Sequence[Fraction]) -> Waterfall:
    """Each part starts where the one before it ends. A last span, from 0, is the whole."""
    ends = [Fraction(0), *accumulate(parts)]
    low, width = min(ends), (max(ends) - min(ends)) or 1

    def span(start: Fraction, end: Fraction, sign: str) -> Span:
        left, size = min(start, end) - low, abs(end - start)
        return Span(coordinate(FULL * left / width), coordinate(FULL * size / width), sign)

    steps = [span(end - part, end, _sign(part)) for part, end in zip(parts, ends[1:], strict=True)]
    return Waterfall(coordinate(FULL * -low / width), [*steps, span(ends[0], ends[-1], "whole")])


def histogram(tally: Mapping[Fraction, int]) -> Histogram:
    """Of the bills that change. A band holds the end that is further from 0."""
    low, high = min([Fraction(0), *tally]), max([Fraction(0), *tally])
    steps = (leading * 10**power for power in count() for leading in (1, 2, 5))
    step = next(each for each in steps if each * _MOST_BANDS >= high - low)
    first = math.floor(Fraction(low, step))
    slot = FULL / max(math.ceil(Fraction(high, step)) - first, 1)
    bands: Counter[int] = Counter()
    for amount, bills in tally.items():
        if amount:
            bands[math.ceil(amount / step) - 1 if amount > 0 else math.floor(amount / step)] += bills
    scale = Scale.holding([Fraction(5), *map(Fraction, bands.values())])  # Bills are counted in ones.
    bars = [
        Bar(
            Span(coordinate(slot * (band - first)), coordinate(slot), _sign(band)),
            coordinate(scale.y(Fraction(bills))),
            coordinate(FULL - scale.y(Fraction(bills))),
            coordinate(slot * (band - first) + slot / 2),
            f"{bills:,}",
        )
        for band, bills in bands.items()
    ]
    edges = [(slot * at, Fraction((first + at) * step)) for at in range(int(FULL / slot) + 1)]
    every = 1 if len(edges) <= _MOST_BANDS // 2 else 2
    labels = [(at, "+" * (edge > 0) + readable_text(edge)) for at, edge in edges if not edge / step % every]
    return Histogram(scale, bars, spaced(labels, wide=1, narrow=18))


def _sign(amount: Fraction | int) -> str:
    return "down" if amount < 0 else "up"
