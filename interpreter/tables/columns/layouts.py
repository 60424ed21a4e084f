"""The ways in which half hours are laid out: a row for each, a row for each day, or a column for each day.

In all three, a cell's half hour is that of its row plus the offset of its column.
"""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple

from attrs import evolve, frozen

from ...files.names import mentions
from ...files.written_dates import try_day
from ...files.written_numbers import try_number
from ...values.dates import HALF_HOURS
from ...values.problems import Problem
from ...values.units import KWH
from ..cells.row_times import RowTimes
from ..cells.stamps import may_head_slots, slot_columns
from ..moments import Side
from ..opening.grids import Grid, Row
from ..table_read import TableRead
from ..titles import words
from ..titles.key_titles import find_columns
from ..titles.note_rows import label_of
from ..titles.title_rows import TITLES_WITHIN, spread, titled, titled_at
from ..titles.titled_grids import NotSuchATableError, Table
from .column_units import unit_of
from .contract_columns import ids_carried_down
from .date_columns import check_zoned, dates_in, no_dates
from .date_parts import DateColumns
from .days_across import days_across
from .doubts import corrections
from .notes import contradiction, weigh_notes
from .request import EVERY_OPTION, Request
from .restating import Restating
from .row_labels import RowLabels
from .time_columns import remark_on_times, row_times, time_columns
from .value_columns import ValueColumns, value_columns
from .value_titles import is_another_series, is_explicit
from .watched_columns import WatchedColumn, watched_columns, watched_texts

_WIDEST_DAY = 500
"""No row for one day has more cells."""


class _Shape(NamedTuple):
    """Where a table says when. `offsets` is empty where a row has one half hour."""

    table: Table
    times: RowTimes
    dates: DateColumns | None
    taken: Sequence[int]
    offsets: Mapping[int, int] = {}
    side: Side | None = None


@frozen(eq=False)
class HalfHourLayout:
    """What each column of a half-hourly table is."""

    table: Table
    """With its rows as the file has them."""
    restating: Restating
    times: RowTimes
    labels: RowLabels
    values: Sequence[ValueColumns]
    offsets: Sequence[int]
    """In half hours, for each column of one of `values`."""
    watched: Sequence[WatchedColumn]
    warnings: Sequence[Problem]
    side: Side | None
    """That of the times in the titles."""
    title: str
    """Of the values, for messages."""

    def account(self, unit: str, warnings: Sequence[Problem]) -> TableRead:
        grid, field = self.table.grid, self.labels.request.field
        line, unit = self.table.header.line, unit or field.unit_text
        return TableRead(
            grid.file, field.name, grid.sheet, line, self.title, unit, self.side, warnings=tuple(warnings)
        )

    @property
    def labelled_notes(self) -> list[Row]:
        """Those below the table that have no figure where the values are, though they may have a date."""
        first = self.values[0].columns[0]
        return [row for row in self.table.below if label_of(row) and not try_number(row.cell(first))]

    @property
    def is_explicit(self) -> bool:
        return is_explicit(self.title, self.labels.request)


def half_hour_layout(grid: Grid, request: Request) -> HalfHourLayout:
    table, times, dates, taken, offsets, side = _shape(grid, request)
    if not (table.rows or request.in_batch):
        raise no_dates(table, request)
    check_zoned(table, times.columns, request)
    ids = find_columns(table, words.CONTRACT)
    table = table.unmerged([*ids, *times.columns])
    taken = [*taken, *ids, *offsets, *(dates.columns if dates else ())]
    labels = RowLabels.of(table, taken, request)
    filled = (*ids_carried_down(table, ids), *labels.carried_down(table))
    restating = Restating(dates, filled, times.clock, (*ids, *labels.columns))
    warnings: list[Problem] = []
    if offsets:
        columns = sorted(offsets, key=offsets.__getitem__)
        unit = unit_of(table, columns[0], request, labels.unit(table), warnings)
        values = [ValueColumns(EVERY_OPTION, columns, unit)]
        title = f"{table.named(columns[0])} … {table.named(columns[-1])}"
        warnings += weigh_notes(table, table.titles[columns[0]], request)
    else:
        values = value_columns(table, table.rows, [*taken, *labels.columns], labels, warnings)
        title = ", ".join(table.named(each.columns[0]) for each in values)
    taken += [column for each in values for column in each.columns]
    warnings += corrections(table, taken)
    watched, steps = watched_columns(table, taken), sorted(offsets.values()) or [0]
    if request.heeds_notes and request.field.type.unit == KWH:
        watched += watched_texts(table, [*taken, *(each.column for each in watched)])
    return HalfHourLayout(table, restating, times, labels, values, steps, watched, warnings, side, title)


def _shape(grid: Grid, request: Request) -> _Shape:
    if shape := _day_in_each_row(grid, request):
        return shape
    table = titled(grid)
    # Days across the top are figures, so such a table seems to have no titles.
    if any(table.titles) or (across := days_across(grid)) is None:
        try:
            return _Shape(table, *time_columns(table, find_columns(table, words.CONTRACT), request))
        except NotSuchATableError:
            if (across := days_across(grid)) is None:
                raise
    times = row_times(across.table, None, (across.clock,), None, across.form, request)
    return _Shape(across.table, evolve(times, dayless=True), None, [across.clock], across.offsets)


def _day_in_each_row(grid: Grid, request: Request) -> _Shape | None:
    for position, row in enumerate(grid.rows[:TITLES_WITHIN]):
        if any(row.cells[_WIDEST_DAY:]) or not may_head_slots(row.cells):
            continue
        table = titled_at(grid, position)
        above = grid.rows[position - 1] if position else Row(0, ())
        groups = spread(above, row) if sum(map(bool, above.cells[1:])) > 1 else [""] * len(row.cells)
        others = {
            at: text
            for at, title in enumerate(row.cells)
            if request.heeds_notes and is_another_series(text := f"{groups[at]} {title}".strip(), request)
        }
        own = [
            "" if at in others or mentions(title, *words.FLAGS) else title
            for at, title in enumerate(row.cells)
        ]
        remark, locate = remark_on_times(table, "", request), partial(table.place, row)
        if found := slot_columns(own, locate, request.stamps, request.ask("stamps"), remark):
            return _days(table, *found, request)
        if len(others) >= HALF_HOURS:
            first = sorted(others)[-HALF_HOURS]
            ask = request.ask("notes", "ignore")
            raise NotSuchATableError(contradiction(others[first], locate(first), request, ask))
    # A day and exactly 48 figures can only be its half hours.
    line, (day, *figures) = grid.rows[0]
    if len(figures) != HALF_HOURS or try_day(day) is None or not all(map(try_number, figures)):
        return None
    table = Table(grid, (), Row(line, [""] * (HALF_HOURS + 1)), grid.rows)
    return _days(table, {slot + 1: slot for slot in range(HALF_HOURS)}, None, request)


def _days(table: Table, slots: Mapping[int, int], side: Side | None, request: Request) -> _Shape:
    others = {*slots, *find_columns(table, words.CONTRACT)}
    dates = dates_in(table, table.dated_by(try_day, others), request, days=True)
    return _Shape(table, RowTimes(dates.whole), dates, (), slots, side)
