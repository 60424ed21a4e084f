"""Usage beside each price that moves by the half hour, as figures and as charts.

The inputs are known by their grain and unit. A chart draws the usage as an area, and the price as a line.
"""

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from itertools import groupby

import numpy as np
from attrs import evolve, frozen

from ..engine.column import Column
from ..engine.evaluator import Evaluator
from ..engine.frames import Frame
from ..engine.result import Result
from ..language.grains import BILL, DAY, HALF_HOUR, TOTAL
from ..language.model import Clause
from ..language.syntax import expressions as e
from ..output.html.axes import FULL, Scale, Tick, coordinate, spaced_ticks
from ..values.cells import Array, both, spread
from ..values.dates import HALF_HOURS, date_of, day_text
from ..values.exact import Exact
from ..values.exact_groups import group_extreme, group_sum
from ..values.text import Text
from ..values.types import Type, cut_text
from ..values.units import KWH, YEN

USAGE, PRICE = Type("number", KWH), Type("number", YEN / KWH)

_DAYS_LABELLED_SINGLY = 70
"""The most days for which the axis names days. For more, it names months."""


@frozen
class UsageAndPrice:
    """The usage and the prices of some half hours, taken together."""

    usage: Fraction
    mean_price: Fraction
    weighted_price: Fraction | None
    """The mean price weighted by usage, or None if nothing was used."""
    highest_price: Fraction


@frozen
class Market:
    """Usage beside the market price: by day, by bill and by time of day."""

    price_label: Text
    by_day: dict[int, UsageAndPrice]
    by_bill: dict[int, UsageAndPrice]
    by_time_of_day: dict[int, UsageAndPrice]
    days_left_out: int


@frozen
class _InputInUse:
    """A half-hourly input, and the bills whose totals rest on it."""

    ref: e.Ref
    clause: Clause
    bills: list[int]


def markets(result: Result) -> list[Market]:
    """A market for each half-hourly price that a total rests on. Days that lack a value are left out."""
    reads = _inputs_in_use(result)
    usage = next((read for read in reads if read.ref.type == USAGE), None)
    found = (_market(result, usage, price) for price in reads if usage and price.ref.type == PRICE)
    return [market for market in found if market]


def _inputs_in_use(result: Result) -> list[_InputInUse]:
    """The half-hourly inputs that some bill's total rests on, in the order declared."""
    reads: dict[str, _InputInUse] = {}
    for clause, ref in _half_hourly_inputs(result):
        if bills := [row for row, bill in enumerate(result.bills) if clause in bill[TOTAL].clauses]:
            known = reads.get(ref.name, _InputInUse(evolve(ref, binding=HALF_HOUR), clause, []))
            reads[ref.name] = evolve(known, bills=sorted({*known.bills, *bills}))
    return [reads[name] for name in result.terms.vocabulary.inputs if name in reads]


def _half_hourly_inputs(result: Result) -> Iterator[tuple[Clause, e.Ref]]:
    """Each mention of a half-hourly input in a rule behind the total, with its clause."""
    for edition in result.terms.editions:
        for name in sorted({TOTAL, *edition.figures_behind(TOTAL)}):
            for provision in edition.figures[name].provisions:
                for node in e.walk(provision.statement):
                    if isinstance(node, e.Ref) and node.kind == "input" and node.grain == HALF_HOUR:
                        yield provision.clause, node


def _market(result: Result, usage: _InputInUse, price: _InputInUse) -> Market | None:
    """The usage beside one price, over the days that have all 48 values of both; None if no day has."""
    tables = result.computation.tables
    every_day = np.arange(tables.size(DAY))
    bill_of_day = tables.ancestors(DAY, BILL, every_day)
    assert bill_of_day is not None
    days = every_day[np.isin(bill_of_day, price.bills)]
    frame = Frame.of(tables, DAY, days).half_hours()

    def column(read: _InputInUse) -> Column:
        return Evaluator(result.computation.assumptions.stores[-1], read.clause).optional(read.ref, frame)

    used, priced = column(usage), column(price)
    known = spread(both(used.known, priced.known), frame.size)
    is_whole = known.reshape(-1, HALF_HOURS).sum(axis=1) == HALF_HOURS
    if not is_whole.any():
        return None
    days = days[is_whole]
    cells = np.flatnonzero(np.repeat(is_whole, HALF_HOURS))

    def totals_by(keys: Array) -> dict[int, UsageAndPrice]:
        order = np.argsort(keys, kind="stable")
        return _totals_by_key(keys[order], used.values.take(cells[order]), priced.values.take(cells[order]))

    return Market(
        result.terms.vocabulary.inputs[price.ref.name].field.label or Text.same(price.ref.name),
        by_day=totals_by(np.repeat(tables.day_dates[days], HALF_HOURS)),
        by_bill=totals_by(np.repeat(bill_of_day[days], HALF_HOURS)),
        by_time_of_day=totals_by(np.tile(np.arange(HALF_HOURS), len(days))),
        days_left_out=len(is_whole) - len(days),
    )


def _totals_by_key(sorted_keys: Array, usage: Exact, price: Exact) -> dict[int, UsageAndPrice]:
    keys, starts, counts = np.unique(sorted_keys, return_index=True, return_counts=True)
    used, prices, cost = (group_sum(each, starts, counts) for each in (usage, price, usage * price))
    highest = group_extreme(price, starts, counts, largest=True)
    return {
        key: UsageAndPrice(
            used.at(row),
            prices.at(row) / int(counts[row]),
            cost.at(row) / used.at(row) if used.at(row) else None,
            highest.at(row),
        )
        for row, key in enumerate(keys.tolist())
    }


@frozen
class MarketChart:
    """The chart of usage and the market price, each on its own scale."""

    usage_scale: Scale
    price_scale: Scale
    usage_path: str
    price_path: str
    ticks: list[Tick]


def hundredths(value: Fraction) -> str:
    """The value cut to two places, with … if digits were lost: a mean of 10/3 is 3.33…"""
    text = cut_text(value, 2, grouped=True)
    return text if (value * 100).denominator == 1 else text + "…"


def daily_chart(market: Market) -> MarketChart:
    """The chart of each day's usage and mean price."""
    if len(market.by_day) <= _DAYS_LABELLED_SINGLY:
        labels = {day: day_text(day) for day in market.by_day}
    else:
        labels = {day: f"{date_of(day):%Y-%m}" for day in market.by_day if date_of(day).day == 1}
    return _chart(market.by_day, labels, wide=14, narrow=30)


def average_day_chart(market: Market) -> MarketChart:
    """The chart of the mean usage and price in each half hour of the day."""
    days = len(market.by_day)
    averaged = {slot: evolve(each, usage=each.usage / days) for slot, each in market.by_time_of_day.items()}
    return _chart(averaged, {hour * 2: f"{hour:02}:00" for hour in range(0, 25, 3)}, wide=12, narrow=24)


def _chart(
    stretches: Mapping[int, UsageAndPrice], labels: Mapping[int, str], wide: int, narrow: int
) -> MarketChart:
    """The chart of stretches that are keyed by day or by half hour. `wide` and `narrow` space the labels."""
    first, until = min(stretches), max(stretches) + 1
    usage = Scale.holding(each.usage for each in stretches.values())
    price = Scale.holding(each.mean_price for each in stretches.values())

    def x(key: int) -> Fraction:
        return FULL * (key - first) / (until - first)

    def steps(keys: list[int], y: Callable[[UsageAndPrice], Fraction]) -> str:
        """An SVG path that goes up or down to each stretch's height, and then across the stretch."""
        return "".join(f"V{coordinate(y(stretches[key]))}H{coordinate(x(key + 1))}" for key in keys)

    usage_path = price_path = ""
    floor = coordinate(usage.y(Fraction(0)))
    # Each unbroken run is drawn apart, so that a day with no values is a gap and not a 0.
    for _, run in groupby(enumerate(stretches), lambda pair: pair[1] - pair[0]):
        keys = [key for _, key in run]
        left, opening = coordinate(x(keys[0])), coordinate(price.y(stretches[keys[0]].mean_price))
        usage_path += f"M{left} {floor}{steps(keys, lambda each: usage.y(each.usage))}V{floor}Z"
        price_path += f"M{left} {opening}{steps(keys, lambda each: price.y(each.mean_price))}"
    ticks = spaced_ticks([(x(key), label) for key, label in labels.items()], wide, narrow)
    return MarketChart(usage, price, usage_path, price_path, ticks)
