"""Finds the figure and the row that somebody asks about, and explains it."""

from functools import partial
from typing import NamedTuple

import numpy as np
from attrs import frozen

from ..engine.frames import Frame
from ..engine.result import Result, Value, value_in
from ..language.grains import BILL, BUILTINS, CONTRACT, DAY, HALF_HOUR, IN_BILLS, PERIOD_FACTS, SEGMENT
from ..tables.scalars import parse_day, parse_month
from ..timeline.grain_tables import GrainTables
from ..values.cells import Array, cell, spread, take
from ..values.dates import HALF_HOURS, month_text
from ..values.problems import NOWHERE, Place, YakkanError, refusal
from ..values.text import Text, declared_name, suggestion
from .steps import Explainer, Step

_MONTHS_LISTED = 6


@frozen
class Explanation:
    """The answer to why one figure has its value in one row."""

    subject: Text
    """The bill, half hour or event that is explained."""
    step: Step
    figure: Value | None
    """The figure's value with every clause that it cites, or None if it does not apply."""
    others: int
    """The number of other rows that could have been meant."""


class _Moment(NamedTuple):
    """A day, and perhaps a half hour of it."""

    day: int
    slot: int | None
    """The half hour's number in its day, from 0."""


def explain(result: Result, name: str, month: str | None = None, at: str | None = None) -> Explanation:
    """The working behind one figure of a result.

    `month` picks a bill, as in "2025-06", and `at` a day or a half hour, as in "2025-06-09 14:30". Of the
    rows that are left, the latest in which the figure applies is explained.
    """
    computation, tables = result.computation, result.computation.tables
    figure = computation.figure(name)
    if figure is None and name not in PERIOD_FACTS:
        known = [known for edition in result.terms.editions for known in edition.figures]
        cause = Text(f"{name} という値はありません。", f"There is no figure {name}.")
        raise refusal(NOWHERE, cause, suggestion(name, known))
    grain = figure.grain if figure else BILL
    moment = _parse_moment(at) if at else None
    rows = _matching_rows(tables, grain, month, moment)
    frame = Frame.of(tables, grain, rows)
    column = computation.column(name, frame)
    applicable = np.flatnonzero(spread(column.known, len(rows)))
    position = int(applicable[-1]) if len(applicable) else len(rows) - 1
    row = int(rows[position])
    store = computation.assumptions.stores[cell(computation.editions_at(frame), position)]
    value = value_in(computation, name, column, position, store.edition)
    if name in store.edition.figures:
        step = Explainer(partial(_asked_for, tables, month, moment)).figure(store, name, row)
    else:  # A fact of the billing period, or a figure that only another edition has.
        value_type = (figure or BUILTINS[name]).type
        clause = None if figure else store.edition.period_clause
        step = Step(
            store.edition.label_of(name), value_type, value.raw if value else None, name, clause=clause
        )
    return Explanation(tables.subject(grain, row), step, value, len(rows) - 1)


def _parse_moment(text: str) -> _Moment:
    day, _, time = text.strip().replace("T", " ").partition(" ")
    slots = {f"{slot // 2:02}:{slot % 2 * 30:02}": slot for slot in range(HALF_HOURS)}
    slot = slots.get(time.strip().zfill(len("00:00")))
    if time and slot is None:
        cause = Text(f"{time} に始まる30分はありません。", f"No half hour starts at {time}.")
        cure = Text("「2025-06-09 14:30」のように書いてください。", "Write it as 2025-06-09 14:30.")
        raise refusal(NOWHERE, cause, cure)
    return _Moment(parse_day(day, "--at", NOWHERE), slot)


def _matching_rows(tables: GrainTables, grain: str, month: str | None, moment: _Moment | None) -> Array:
    """The rows of a grain that are in that month's bill and hold that moment. Raises if there are none."""
    rows = np.arange(tables.size(grain))
    if month and grain in IN_BILLS:
        bill_months = take(tables.bills.month, tables.ancestors(grain, BILL, rows))
        rows = rows[bill_months == parse_month(month, "--month", NOWHERE)]
    if moment:
        rows = rows[_holds_moment(tables, grain, rows, moment)]
    if not len(rows):
        raise _no_such_row(tables, grain)
    return rows


def _asked_for(
    tables: GrainTables, month: str | None, moment: _Moment | None, grain: str, rows: Array
) -> Array:
    """For each row of a long aggregate, whether the month or the moment picks it out to be shown."""
    if moment:
        return _holds_moment(tables, grain, rows, moment)
    if month and grain == BILL:
        return spread(tables.bills.month[rows] == parse_month(month, "--month", NOWHERE), len(rows), bool)
    return np.zeros(len(rows), bool)


def _holds_moment(tables: GrainTables, grain: str, rows: Array, moment: _Moment) -> Array:
    """For each of the rows, whether the moment falls in it."""
    day, slot = moment
    if grain == CONTRACT:
        return np.ones(len(rows), bool)
    if grain in (BILL, SEGMENT):
        spans = tables.bills if grain == BILL else tables.segments
        return (spans.first[rows] <= day) & (day < spans.until[rows])
    if grain == HALF_HOUR:
        on_the_day: Array = tables.day_dates[rows // HALF_HOURS] == day
        return on_the_day if slot is None else on_the_day & (rows % HALF_HOURS == slot)
    dates = tables.day_dates if grain == DAY else tables.events[grain].date
    return spread(dates[rows] == day, len(rows))


def _no_such_row(tables: GrainTables, grain: str) -> YakkanError:
    """The refusal for when no row fits the month or the moment, which lists the months that have bills."""
    months = [month_text(month) for month in tables.bills.month.tolist()]
    listed = ", ".join(months if len(months) <= _MONTHS_LISTED else [months[0], "…", months[-1]])
    cure = (
        Text(f"請求があるのは {listed} です。", f"There are bills for {listed}.")
        if months
        else Text("請求は1つもありません。", "It has no bills.")
    )
    cause = Text.of(
        "このタイムラインに、指定に合う {grain} はありません。",
        "This timeline has no such {grain}.",
        grain=declared_name(grain),
    )
    return refusal(Place(tables.facts.file), cause, cure)
