"""Bills by month, as bars in which the parts of each total are stacked."""

from collections.abc import Sequence
from fractions import Fraction

from attrs import frozen

from ..engine.result import Result
from ..explain.composition import REST, TotalPart, summed_by_name
from ..language.grains import TOTAL
from ..output.html.axes import FULL, Scale, Tick, coordinate, spaced_ticks
from ..values.text import Text
from ..values.types import readable_text

COLOURS = 8
"""The number of colours that statement.css has for the parts."""
_WIDEST_BAR = Fraction(14)
"""The most that a bar takes of the chart's width, in percent."""
_BAR_SHARE = Fraction(2, 3)
"""The share of its month's slot that a bar fills."""
_TOTALS_WRITTEN_WIDE, _TOTALS_WRITTEN_NARROW = 13, 4
"""The most bars that have room for their totals, on a wide screen and on a narrow one."""


@frozen
class BarPart:
    """The rectangle that one part of a bill takes in its bar."""

    part: TotalPart
    y: str
    height: str


@frozen
class BillBar:
    """One bill in the chart, as a stack of its parts."""

    month: str
    total: Fraction
    x: str
    width: str
    blocks: list[BarPart]
    total_y: str
    top_y: str
    """The top of the charges, which is above the total where there are credits."""
    caption: Tick | None
    """The total, written over the bar."""


@frozen
class BillChart:
    """The chart of the bills: a stacked bar for each."""

    scale: Scale
    bars: list[BillBar]
    months: list[Tick]
    legend: dict[str, tuple[Text, str]]
    """The label and the colour of each part, by its name."""


def bill_chart(result: Result, parts_by_bill: Sequence[Sequence[TotalPart]]) -> BillChart:
    """The chart of a result's bills, given the parts of each."""
    stacks = [_visible_parts(parts) for parts in parts_by_bill]
    totals = [Fraction(bill[TOTAL].raw) for bill in result.bills]
    scale = Scale.holding([*map(_charges, stacks), *map(_credits, stacks), *totals])
    slot = FULL / len(stacks)
    width = min(slot * _BAR_SHARE, _WIDEST_BAR)
    middles = [slot * row + slot / 2 for row in range(len(stacks))]
    bars = [
        BillBar(
            month=bill["month"].shown(),
            total=total,
            x=coordinate(middle - width / 2),
            width=coordinate(width),
            blocks=_stack(parts, scale),
            total_y=coordinate(scale.y(total)),
            top_y=coordinate(scale.y(_charges(parts))),
            caption=_caption(total, middle, bar_count=len(stacks)),
        )
        for bill, parts, total, middle in zip(result.bills, stacks, totals, middles, strict=True)
    ]
    months = [(middle, bar.month) for middle, bar in zip(middles, bars, strict=True)]
    return BillChart(scale, bars, spaced_ticks(months, wide=8, narrow=20), _legend(stacks))


def _visible_parts(parts: Sequence[TotalPart]) -> list[TotalPart]:
    """The parts of a yen or more. Less could not be seen."""
    return [part for part in parts if abs(part.amount) >= 1]


def _charges(parts: Sequence[TotalPart]) -> Fraction:
    return sum((part.amount for part in parts if part.amount > 0), Fraction(0))


def _credits(parts: Sequence[TotalPart]) -> Fraction:
    return sum((part.amount for part in parts if part.amount < 0), Fraction(0))


def _caption(total: Fraction, middle: Fraction, bar_count: int) -> Tick | None:
    if bar_count > _TOTALS_WRITTEN_WIDE:
        return None
    return Tick(coordinate(middle), readable_text(total), minor=bar_count > _TOTALS_WRITTEN_NARROW)


def _legend(stacks: Sequence[Sequence[TotalPart]]) -> dict[str, tuple[Text, str]]:
    drawn = summed_by_name(part for parts in stacks for part in parts)
    return {
        part.name: (part.label, "rest" if part.name == REST else f"part{position % COLOURS}")
        for position, part in enumerate(drawn)
    }


def _stack(parts: Sequence[TotalPart], scale: Scale) -> list[BarPart]:
    """The rectangles of one bar. Charges go up from 0, and credits down."""
    blocks = []
    charged = credited = Fraction(0)
    for part in parts:
        if part.amount > 0:
            low, high = charged, charged + part.amount
            charged = high
        else:
            low, high = credited + part.amount, credited
            credited = low
        top, bottom = scale.y(high), scale.y(low)
        blocks.append(BarPart(part, coordinate(top), coordinate(bottom - top)))
    return blocks
