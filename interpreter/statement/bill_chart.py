"""Bills by month, as bars in which the parts of each total are stacked."""

from collections.abc import Sequence
from fractions import Fraction

from attrs import frozen

from ..engine.result import Result
from ..explain.composition import REST, Part, added
from ..language.grains import TOTAL
from ..output.html.axes import FULL, Scale, Tick, coordinate, spaced
from ..values.text import Text
from ..values.types import readable_text

COLOURS = 8
"""As many as statement.css has."""
_WIDEST_BAR, _BAR_SHARE = Fraction(14), Fraction(2, 3)
_TOTALS_WRITTEN_WIDE, _TOTALS_WRITTEN_NARROW = 13, 4


@frozen
class BarPart:
    """The rectangle that one part of a bill takes in its bar."""

    part: Part
    y: str
    height: str


@frozen
class Bar:
    """One bill in the chart, as a stack of its parts."""

    month: str
    total: Fraction
    x: str
    width: str
    blocks: list[BarPart]
    total_y: str
    top_y: str
    caption: Tick | None
    """The total, written over the bar."""


@frozen
class BillChart:
    """The chart of the bills: a stacked bar for each."""

    scale: Scale
    bars: list[Bar]
    months: list[Tick]
    legend: dict[str, tuple[Text, str]]
    """The label and the colour of each part, by its name."""


def bill_chart(result: Result, parts: Sequence[Sequence[Part]]) -> BillChart:
    """`parts` has those of each bill."""
    parts = [[part for part in own if abs(part.amount) >= 1] for own in parts]  # Less could not be seen.
    rises = [sum((part.amount for part in own if part.amount > 0), Fraction(0)) for own in parts]
    falls = [sum((part.amount for part in own if part.amount < 0), Fraction(0)) for own in parts]
    totals = [Fraction(bill[TOTAL].raw) for bill in result.bills]
    scale = Scale.holding([*rises, *falls, *totals])
    slot = FULL / len(parts)
    width = min(slot * _BAR_SHARE, _WIDEST_BAR)
    middles = [slot * row + slot / 2 for row in range(len(parts))]
    bars = [
        Bar(
            bill["month"].shown(),
            total,
            coordinate(middle - width / 2),
            coordinate(width),
            _stacked(own, scale),
            coordinate(scale.y(total)),
            coordinate(scale.y(rise)),
            Tick(coordinate(middle), readable_text(total), len(parts) > _TOTALS_WRITTEN_NARROW)
            if len(parts) <= _TOTALS_WRITTEN_WIDE
            else None,
        )
        for bill, own, total, rise, middle in zip(result.bills, parts, totals, rises, middles, strict=True)
    ]
    drawn = added(part for own in parts for part in own)
    return BillChart(
        scale,
        bars,
        spaced([(middle, bar.month) for middle, bar in zip(middles, bars, strict=True)], wide=8, narrow=20),
        {
            part.name: (part.label, "rest" if part.name == REST else f"part{position % COLOURS}")
            for position, part in enumerate(drawn)
        },
    )


def _stacked(parts: Sequence[Part], scale: Scale) -> list[BarPart]:
    """Charges go up from 0, and credits down."""
    blocks, reached = [], {True: Fraction(0), False: Fraction(0)}
    for part in parts:
        start = reached[part.amount > 0]
        reached[part.amount > 0] += part.amount
        top, bottom = sorted((scale.y(start), scale.y(start + part.amount)))
        blocks.append(BarPart(part, coordinate(top), coordinate(bottom - top)))
    return blocks
