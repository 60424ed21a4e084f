"""Finds the rows of an aggregate that are not simply those under a row in hand.

Those are a window of the calendar, the last so many months, and the payments toward a debt.
"""

from typing import NamedTuple

import numpy as np
from attrs import frozen

from ...language.grains import BILL, CONTRACT, DAY, HALF_HOUR, PART
from ...language.syntax import expressions as e
from ...values import dates
from ...values.cells import Array, choose, runs, spread
from ...values.dates import HALF_HOURS
from ..column import Column
from ..frames import Frame
from ..interfaces import FormEvaluator
from .accounts import account_of
from .arithmetic import ALL_MONTHS, whole_numbers
from .calendar_lookups import DATES, SLOTS


@frozen(eq=False)
class SpannedRows:
    """The rows that an aggregate ranges over, for each row that asks."""

    rows: Frame
    counts: Array
    """How many of the rows belong to each row that asks."""
    bounds: Column
    """The status and the basis of whatever decided which rows they are."""


class WindowDays(NamedTuple):
    """The days of `from … to …` for each row that asks: the first, their number, and what they rest on."""

    first: Array
    counts: Array
    bounds: Column


def spanned_rows(evaluator: FormEvaluator, node: e.Aggregate, frame: Frame) -> SpannedRows | None:
    """The rows that an aggregate ranges over, or None if they are simply those under a row in hand."""
    if node.debt:
        return _parts_paid(evaluator, node, frame)
    if node.months:
        return _last_months(evaluator, node, node.months, frame)
    if node.window:
        first, counts, bounds = window_days(evaluator, node, frame)
        days = frame.expanded(counts, {}).with_facts({DATES: Column(runs(first, counts))}, in_window=True)
        if node.grain == DAY:
            return SpannedRows(days, counts, bounds)
        return SpannedRows(_half_hours(days), counts * HALF_HOURS, bounds)
    if frame.in_window and node.grain == HALF_HOUR and node.anchor == DAY:
        return SpannedRows(_half_hours(frame), np.full(frame.size, HALF_HOURS), Column(False))
    return None


def window_days(evaluator: FormEvaluator, node: e.Aggregate, frame: Frame) -> WindowDays:
    """The days of an aggregate's window. An end that is a month takes in the whole of it."""
    start, end = (evaluator.evaluate(each, frame) for each in node.window)
    first = dates.first_day_of(start.values) if node.window[0].type.kind == "month" else start.values
    until = dates.first_day_of(end.values + 1) if node.window[1].type.kind == "month" else end.values + 1
    bounds = Column.derived(False, start, end)
    counts = choose(bounds.known, np.maximum(spread(until - first, frame.size), 0), 0)
    return WindowDays(spread(first, frame.size), spread(counts, frame.size), bounds)


def _half_hours(days: Frame) -> Frame:
    """The frame of every half hour of some days of the calendar."""
    slots = Column(np.tile(np.arange(HALF_HOURS), days.size))
    return days.expanded(np.full(days.size, HALF_HOURS), {}).with_facts({SLOTS: slots})


def _last_months(
    evaluator: FormEvaluator, node: e.Aggregate, months: e.Expression, frame: Frame
) -> SpannedRows:
    """The bills or events `in the last N months`, which end with the month of each asking row's bill."""
    tables, bills = frame.tables, frame.row_numbers(BILL)
    length = whole_numbers(evaluator, months, frame, evaluator.evaluate(months, frame), 1, ALL_MONTHS)
    owners = (tables.bills if node.grain == BILL else tables.events[node.grain]).contract
    keys = dates.dated_key(owners.astype(np.int64), _months_of(evaluator, node.grain))
    by_month = np.argsort(keys, kind="stable")
    last_key = dates.dated_key(frame.row_numbers(BILL, CONTRACT).astype(np.int64), tables.bills.month[bills])
    starts = np.searchsorted(keys[by_month], last_key - length.values, "right")
    ends = np.searchsorted(keys[by_month], last_key, "right")
    rows = by_month[runs(starts, ends - starts)]
    askers = np.repeat(np.arange(frame.size), ends - starts)
    if node.grain == BILL:  # A later bill of the same month has not happened yet.
        has_happened = rows <= bills[askers]
        rows, askers = rows[has_happened], askers[has_happened]
    counts = np.bincount(askers, minlength=frame.size)
    inner = frame.expanded(counts, {node.alias or node.grain: node.grain}, rows[np.lexsort((rows, askers))])
    return SpannedRows(inner, counts, length)


def _months_of(evaluator: FormEvaluator, grain: str) -> Array:
    """The month of each bill or event. That of an event is the `month` it gives, or that of its date."""
    tables = evaluator.context.tables
    if grain == BILL:
        return tables.bills.month
    table, field = tables.events[grain], evaluator.context.terms.vocabulary.events[grain].fields.get("month")
    months = dates.month_of(table.date)
    if field and field.type.kind == "month":
        stated = table.column(field)
        months = choose(stated.given, stated.values, months)
    return spread(months, len(table))


def _parts_paid(evaluator: FormEvaluator, node: e.Aggregate, frame: Frame) -> SpannedRows:
    """The rows of `payments toward` a debt: one for each payment that paid some of it."""
    debt = node.debt
    assert isinstance(debt, e.Ref)
    account, binding = account_of(evaluator, node.entries), node.alias or PART
    counts, amounts, days = account.parts_paid(debt.name, frame.row_numbers(debt.binding, debt.grain))
    rows = frame.expanded(counts, {}).with_facts({f"{binding}.amount": amounts, f"{binding}.date": days})
    bounds = Column.derived(False, evaluator.evaluate(debt, frame), frame.read(account.soundness, CONTRACT))
    return SpannedRows(rows, counts, bounds)
