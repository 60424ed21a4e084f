"""The page's charts: a waterfall of the parts, and a histogram of the change in a bill."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import accumulate, count

from attrs import frozen

from ...output.html.axes import FULL, Scale, Tick, coordinate, spaced_ticks
from ...values.types import readable_text

_MOST_BANDS = 20
_LEAST_TOP = 5
"""The count that a histogram's axis reaches at least, so that no tick is a fraction of a bill."""


@frozen
class Extent:
    """The horizontal extent of a bar, in percent of the chart, and the sign of what it shows."""

    x: str
    width: str
    sign: str
    """The bar's CSS class: `up`, `down` or `whole`."""


@frozen
class Waterfall:
    """A chart of the parts of a change, each starting where the one before ends."""

    zero: str
    spans: list[Extent]


@frozen
class HistogramBar:
    """One bar of a histogram."""

    span: Extent
    y: str
    height: str
    middle: str
    count: str


@frozen
class Histogram:
    """A chart of how many bills change by how much."""

    scale: Scale
    bars: list[HistogramBar]
    ticks: list[Tick]


def waterfall(parts: Sequence[Fraction]) -> Waterfall:
    """A chart with a bar for each part, and a last bar, from 0, for their sum."""
    ends = [Fraction(0), *accumulate(parts)]
    low = min(ends)
    width = (max(ends) - low) or 1

    def span(start: Fraction, end: Fraction, sign: str) -> Extent:
        left, size = min(start, end) - low, abs(end - start)
        return Extent(coordinate(FULL * left / width), coordinate(FULL * size / width), sign)

    steps = [span(end - part, end, _sign(part)) for part, end in zip(parts, ends[1:], strict=True)]
    return Waterfall(coordinate(FULL * -low / width), [*steps, span(ends[0], ends[-1], "whole")])


def histogram(tally: Mapping[Fraction, int]) -> Histogram:
    """A chart of the bills that change, from the number of bills that change by each amount."""
    low, high = min([Fraction(0), *tally]), max([Fraction(0), *tally])
    round_numbers = (leading * 10**power for power in count() for leading in (1, 2, 5))
    step = next(size for size in round_numbers if size * _MOST_BANDS >= high - low)
    first_band = math.floor(Fraction(low, step))
    bar_width = FULL / max(math.ceil(Fraction(high, step)) - first_band, 1)
    bands = _bills_by_band(tally, step)
    scale = Scale.holding([Fraction(_LEAST_TOP), *map(Fraction, bands.values())])
    bars = []
    for band, bills in bands.items():
        left, top = bar_width * (band - first_band), scale.y(Fraction(bills))
        bars.append(
            HistogramBar(
                Extent(coordinate(left), coordinate(bar_width), _sign(band)),
                y=coordinate(top),
                height=coordinate(FULL - top),
                middle=coordinate(left + bar_width / 2),
                count=f"{bills:,}",
            )
        )
    edges = range(first_band, first_band + int(FULL / bar_width) + 1)
    labelled_every = 1 if len(edges) <= _MOST_BANDS // 2 else 2
    labels = [
        (bar_width * (edge - first_band), _edge_label(edge * step))
        for edge in edges
        if edge % labelled_every == 0
    ]
    return Histogram(scale, bars, spaced_ticks(labels, wide=1, narrow=18))


def _bills_by_band(tally: Mapping[Fraction, int], step: int) -> Counter[int]:
    """The changed bills in each band. Band 0 is over 0 and up to `step`; band -1 is its mirror image."""
    bands: Counter[int] = Counter()
    for amount, bills in tally.items():
        if amount > 0:
            bands[math.ceil(amount / step) - 1] += bills
        elif amount < 0:
            bands[math.floor(amount / step)] += bills
    return bands


def _edge_label(amount: int) -> str:
    text = readable_text(Fraction(amount))
    return f"+{text}" if amount > 0 else text


def _sign(amount: Fraction | int) -> str:
    return "down" if amount < 0 else "up"
