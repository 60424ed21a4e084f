"""Usage beside each price that moves by the half hour. The inputs are known by their grain and unit."""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np
from attrs import evolve, frozen

from ..engine.column import Column
from ..engine.evaluator import Evaluator
from ..engine.frames import Frame
from ..engine.result import Result
from ..language.grains import BILL, DAY, HALF_HOUR, TOTAL
from ..language.model import Clause
from ..language.syntax import expressions as e
from ..values.cells import Array, both, spread
from ..values.dates import HALF_HOURS
from ..values.exact import Exact
from ..values.exact_groups import group_extreme, group_sum
from ..values.text import Text
from ..values.types import Type
from ..values.units import KWH, YEN

USAGE, PRICE = Type("number", KWH), Type("number", YEN / KWH)


@frozen
class UsageAndPrice:
    """The usage and the prices of some half hours, taken together."""

    usage: Fraction
    mean_price: Fraction
    weighted_price: Fraction | None
    """Weighted by usage. None if nothing was used."""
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
    """One for each such price that a total rests on. Days that lack a value of either input are left out."""
    reads = _reads(result)
    usage = next((read for read in reads if read.ref.type == USAGE), None)
    found = (_market(result, usage, price) for price in reads if usage and price.ref.type == PRICE)
    return [market for market in found if market]


def _reads(result: Result) -> list[_InputInUse]:
    """In the order declared."""
    reads: dict[str, _InputInUse] = {}
    for clause, ref in _half_hourly_inputs(result):
        if bills := [row for row, bill in enumerate(result.bills) if clause in bill[TOTAL].clauses]:
            known = reads.get(ref.name, _InputInUse(evolve(ref, binding=HALF_HOUR), clause, []))
            reads[ref.name] = evolve(known, bills=sorted({*known.bills, *bills}))
    return [reads[name] for name in result.terms.vocabulary.inputs if name in reads]


def _half_hourly_inputs(result: Result) -> Iterator[tuple[Clause, e.Ref]]:
    for edition in result.terms.editions:
        for name in sorted({TOTAL, *edition.figures_behind(TOTAL)}):
            for provision in edition.figures[name].provisions:
                for node in e.walk(provision.statement):
                    if isinstance(node, e.Ref) and node.kind == "input" and node.grain == HALF_HOUR:
                        yield provision.clause, node


def _market(result: Result, usage: _InputInUse, price: _InputInUse) -> Market | None:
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
    days, cells = days[is_whole], np.flatnonzero(np.repeat(is_whole, HALF_HOURS))

    def grouped(keys: Array) -> dict[int, UsageAndPrice]:
        order = np.argsort(keys, kind="stable")
        return _stretches(keys[order], used.values.take(cells[order]), priced.values.take(cells[order]))

    return Market(
        result.terms.vocabulary.inputs[price.ref.name].field.label or Text.same(price.ref.name),
        by_day=grouped(np.repeat(tables.day_dates[days], HALF_HOURS)),
        by_bill=grouped(np.repeat(bill_of_day[days], HALF_HOURS)),
        by_time_of_day=grouped(np.tile(np.arange(HALF_HOURS), len(days))),
        days_left_out=len(is_whole) - len(days),
    )


def _stretches(sorted_keys: Array, usage: Exact, price: Exact) -> dict[int, UsageAndPrice]:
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
