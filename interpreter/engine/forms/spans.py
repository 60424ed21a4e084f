"""The rows of an aggregate that are not simply those under a row in hand."""

from typing import TYPE_CHECKING

import numpy as np
from attrs import frozen

from ...language.grains import BILL, CONTRACT, DAY, HALF_HOUR, PART
from ...language.syntax import expressions as e
from ...values import dates
from ...values.cells import Array, choose, runs, spread
from ...values.dates import HALF_HOURS
from ..column import Column
from ..frames import Frame
from .accounts import account_of
from .arithmetic import whole_numbers
from .calendar_lookups import DATES, SLOTS

if TYPE_CHECKING:
    from ..evaluator import Evaluator

_ALL_MONTHS = dates.LAST_MONTH - dates.FIRST_MONTH


@frozen(eq=False)
class Span:
    """The rows that an aggregate ranges over, for each row that asks."""

    rows: Frame
    counts: Array
    bounds: Column
    """The status and the basis of whatever decided which rows they are."""


def spanned_rows(evaluator: "Evaluator", node: e.Aggregate, frame: Frame) -> Span | None:
    """None for an aggregate over the rows under a row in hand."""
    if node.debt:
        return _parts_paid(evaluator, node, frame)
    if node.months:
        return _last_months(evaluator, node, node.months, frame)
    if node.window:
        first, counts, bounds = window_days(evaluator, node, frame)
        days = frame.expanded(counts, {}).with_facts({DATES: Column(runs(first, counts))}, in_window=True)
        return (
            Span(days, counts, bounds)
            if node.grain == DAY
            else Span(_half_hours(days), counts * HALF_HOURS, bounds)
        )
    if frame.in_window and node.grain == HALF_HOUR and node.anchor == DAY:
        return Span(_half_hours(frame), np.full(frame.size, HALF_HOURS), Column(False))
    return None


def window_days(evaluator: "Evaluator", node: e.Aggregate, frame: Frame) -> tuple[Array, Array, Column]:
    """Each row's first day and number of days, and what they rest on. A month counts whole."""
    start, end = (evaluator.evaluate(each, frame) for each in node.window)
    first = dates.first_day_of(start.values) if node.window[0].type.kind == "month" else start.values
    until = dates.first_day_of(end.values + 1) if node.window[1].type.kind == "month" else end.values + 1
    bounds = Column.derived(False, start, end)
    counts = choose(bounds.known, np.maximum(spread(until - first, frame.size), 0), 0)
    return spread(first, frame.size), spread(counts, frame.size), bounds


def _half_hours(days: Frame) -> Frame:
    slots = Column(np.tile(np.arange(HALF_HOURS), days.size))
    return days.expanded(np.full(days.size, HALF_HOURS), {}).with_facts({SLOTS: slots})


def _last_months(evaluator: "Evaluator", node: e.Aggregate, months: e.Expression, frame: Frame) -> Span:
    tables, bills = frame.tables, frame.row_numbers(BILL)
    length = whole_numbers(evaluator, months, frame, evaluator.evaluate(months, frame), 1, _ALL_MONTHS)
    owners = (tables.bills if node.grain == BILL else tables.events[node.grain]).contract
    keys = dates.dated_key(owners.astype(np.int64), _months_of(evaluator, node.grain))
    order = np.argsort(keys, kind="stable")
    last = dates.dated_key(frame.row_numbers(BILL, CONTRACT).astype(np.int64), tables.bills.month[bills])
    starts, ends = (np.searchsorted(keys[order], edge, "right") for edge in (last - length.values, last))
    rows, asking = order[runs(starts, ends - starts)], np.repeat(np.arange(frame.size), ends - starts)
    if node.grain == BILL:  # A later bill of the same month has not happened yet.
        rows, asking = (each[rows <= bills[asking]] for each in (rows, asking))
    counts = np.bincount(asking, minlength=frame.size)
    inner = frame.expanded(counts, {node.alias or node.grain: node.grain}, rows[np.lexsort((rows, asking))])
    return Span(inner, counts, length)


def _months_of(evaluator: "Evaluator", grain: str) -> Array:
    """An event belongs to the bill month that it gives, or else to the month of its date."""
    tables = evaluator.context.tables
    if grain == BILL:
        return tables.bills.month
    table, field = tables.events[grain], evaluator.context.terms.vocabulary.events[grain].fields.get("month")
    months = dates.month_of(table.date)
    if field and field.type.kind == "month":
        stated = table.column(field)
        months = choose(stated.given, stated.values, months)
    return spread(months, len(table))


def _parts_paid(evaluator: "Evaluator", node: e.Aggregate, frame: Frame) -> Span:
    debt = node.debt
    assert isinstance(debt, e.Ref)
    account, binding = account_of(evaluator, node.entries), node.alias or PART
    counts, amounts, days = account.parts_paid(debt.name, frame.row_numbers(debt.binding, debt.grain))
    rows = frame.expanded(counts, {}).with_facts({f"{binding}.amount": amounts, f"{binding}.date": days})
    bounds = Column.derived(False, evaluator.evaluate(debt, frame), frame.read(account.soundness, CONTRACT))
    return Span(rows, counts, bounds)
