"""Finds the figure and the row that somebody asks about, and explains it."""

from functools import partial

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
from ..values.text import Text, suggestion
from .steps import Explainer, Step


@frozen
class Explanation:
    """The answer to why one figure has its value in one row."""

    subject: Text
    """The bill, half hour or event that is explained."""
    step: Step
    figure: Value | None
    """With every clause that it cites. None if it does not apply."""
    others: int
    """How many other rows could have been meant."""


def explain(result: Result, name: str, month: str | None = None, at: str | None = None) -> Explanation:
    """`month` picks a bill, and `at` a day or a half hour. Of the rows left, the latest is taken."""
    computation, tables = result.computation, result.computation.tables
    figure = computation.figure(name)
    if figure is None and name not in PERIOD_FACTS:
        known = [known for edition in result.terms.editions for known in edition.figures]
        raise refusal(
            NOWHERE,
            Text(f"{name} という値はありません。", f"There is no figure {name}."),
            suggestion(name, known),
        )
    grain = figure.grain if figure else BILL
    moment = _moment(at) if at else None
    rows = _rows(tables, grain, month, moment)
    frame = Frame.of(tables, grain, rows)
    column = computation.column(name, frame)
    applicable = np.flatnonzero(spread(column.known, len(rows)))
    position = int(applicable[-1]) if len(applicable) else len(rows) - 1
    row, store = (
        int(rows[position]),
        computation.assumptions.stores[cell(computation.editions_at(frame), position)],
    )
    value = value_in(computation, name, column, position, store.edition)
    if name in store.edition.figures:
        step = Explainer(partial(_asked_for, tables, month, moment)).figure(store, name, row)
    else:
        of, clause = (figure or BUILTINS[name]).type, None if figure else store.edition.period_clause
        step = Step(store.edition.label_of(name), of, value.raw if value else None, name, clause=clause)
    return Explanation(tables.subject(grain, row), step, value, len(rows) - 1)


Moment = tuple[int, int | None]
"""A day, and perhaps a half hour of it."""


def _moment(text: str) -> Moment:
    day, _, time = text.strip().replace("T", " ").partition(" ")
    slots = {f"{slot // 2:02}:{slot % 2 * 30:02}": slot for slot in range(HALF_HOURS)}
    if time and time.strip().zfill(5) not in slots:
        cause = Text(f"{time} に始まる30分はありません。", f"No half hour starts at {time}.")
        raise refusal(
            NOWHERE,
            cause,
            Text("「2025-06-09 14:30」のように書いてください。", "Write it as 2025-06-09 14:30."),
        )
    return parse_day(day, "--at", NOWHERE), slots.get(time.strip().zfill(5))


def _asked_for(
    tables: GrainTables, month: str | None, moment: Moment | None, grain: str, rows: Array
) -> Array:
    if moment:
        return _holding(tables, grain, rows, moment)
    return spread(
        bool(month)
        and grain == BILL
        and tables.bills.month[rows] == parse_month(str(month), "--month", NOWHERE),
        len(rows),
        bool,
    )


def _holding(tables: GrainTables, grain: str, rows: Array, moment: Moment) -> Array:
    """Which of the rows hold the moment."""
    day, slot = moment
    if grain in (BILL, SEGMENT):
        spans = tables.bills if grain == BILL else tables.segments
        return (spans.first[rows] <= day) & (day < spans.until[rows])
    if grain == HALF_HOUR:
        on_the_day: Array = tables.day_dates[rows // HALF_HOURS] == day
        return on_the_day if slot is None else on_the_day & (rows % HALF_HOURS == slot)
    return spread(
        grain == CONTRACT or (tables.day_dates if grain == DAY else tables.events[grain].date)[rows] == day,
        len(rows),
    )


def _rows(tables: GrainTables, grain: str, month: str | None, moment: Moment | None) -> Array:
    rows = np.arange(tables.size(grain))
    if month and grain in IN_BILLS:
        rows = rows[
            take(tables.bills.month, tables.ancestors(grain, BILL, rows))
            == parse_month(month, "--month", NOWHERE)
        ]
    if moment:
        rows = rows[_holding(tables, grain, rows, moment)]
    if not len(rows):
        raise _no_such_row(tables, grain)
    return rows


def _no_such_row(tables: GrainTables, grain: str) -> YakkanError:
    months = [month_text(month) for month in tables.bills.month.tolist()]
    listed = ", ".join(months if len(months) < 7 else [months[0], "…", months[-1]])
    cure = (
        Text(f"請求があるのは {listed} です。", f"There are bills for {listed}.")
        if months
        else Text("請求は1つもありません。", "It has no bills.")
    )
    cause = Text(
        f"このタイムラインに、指定に合う {grain} はありません。", f"This timeline has no such {grain}."
    )
    return refusal(Place(tables.facts.file), cause, cure)
