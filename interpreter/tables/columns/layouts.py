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
from ..opening.grids import NO_ROW, GridRow, TextGrid
from ..table_read import TableRead
from ..titles import words
from ..titles.key_titles import find_columns
from ..titles.note_rows import label_of
from ..titles.title_rows import TITLES_WITHIN, find_table, group_titles, table_titled_at
from ..titles.titled_grids import NotSuchATableError, TitledTable
from .column_units import unit_of
from .contract_columns import ids_carried_down
from .date_columns import check_zoned, dates_in, no_dates
from .date_parts import DateColumns
from .days_across import days_across
from .doubts import unread_corrections
from .notes import contradiction, weigh_notes
from .request import EVERY_OPTION, Request
from .restating import Restating
from .row_labels import RowLabels
from .time_columns import remark_on_times, row_times, time_columns
from .value_columns import ValueColumns, value_columns
from .value_titles import is_another_series, is_explicit
from .watched_columns import WatchedColumn, watched_columns, watched_texts

_WIDEST_DAY = 500
"""The most cells that a row for one day may have."""


class _Shape(NamedTuple):
    """A table, and where it says which half hour each value is for."""

    table: TitledTable
    times: RowTimes
    dates: DateColumns | None
    taken: Sequence[int]
    """Other columns that say when, and so hold no values."""
    offsets: Mapping[int, int] = {}
    """The half hours that each column of values adds to its row's. Empty where a row has one half hour."""
    side: Side | None = None


@frozen(eq=False)
class HalfHourLayout:
    """What each column of a half-hourly table is."""

    table: TitledTable
    """The table, with its rows as the file has them and not yet restated."""
    restating: Restating
    times: RowTimes
    labels: RowLabels
    values: Sequence[ValueColumns]
    offsets: Sequence[int]
    """The half hours that each column of one of `values` adds to its row's."""
    watched: Sequence[WatchedColumn]
    warnings: Sequence[Problem]
    side: Side | None
    """The side that times in the titles mark, if the titles are times."""
    title: str
    """The titles of the values, for messages."""

    def account(self, unit: str, warnings: Sequence[Problem]) -> TableRead:
        """The account of reading the table in this layout, as yet without its days."""
        grid, field = self.table.grid, self.labels.request.field
        line, unit = self.table.header.line, unit or field.unit_text
        return TableRead(
            grid.file, field.name, grid.sheet, line, self.title, unit, self.side, warnings=tuple(warnings)
        )

    @property
    def labelled_notes(self) -> list[GridRow]:
        """The notes below the table such as `出力日, 2025/7/10`, which have a date but no value."""
        first = self.values[0].columns[0]
        return [row for row in self.table.below if label_of(row) and not try_number(row.cell(first))]

    @property
    def is_explicit(self) -> bool:
        """Whether the title of the values says what they are."""
        return is_explicit(self.title, self.labels.request)


def half_hour_layout(grid: TextGrid, request: Request) -> HalfHourLayout:
    """Judges what each column of a half-hourly table is, from its titles and a sample of its rows."""
    table, times, dates, time_taken, offsets, side = _shape(grid, request)
    if not (table.rows or request.in_batch):
        raise no_dates(table, request)
    check_zoned(table, times.columns, request)
    ids = find_columns(table, words.CONTRACT)
    table = table.with_merges_filled([*ids, *times.columns])
    taken = [*time_taken, *ids, *offsets, *(dates.columns if dates else ())]
    labels = RowLabels.of(table, taken, request)
    carried = (*ids_carried_down(table, ids), *labels.carried_down(table))
    restating = Restating(dates, carried, times.clock, (*ids, *labels.columns))

    warnings: list[Problem] = []
    if offsets:
        columns = sorted(offsets, key=offsets.__getitem__)
        unit = unit_of(table, columns[0], request, labels.unit(table), warnings)
        values = [ValueColumns(EVERY_OPTION, columns, unit)]
        title = f"{table.title_of(columns[0])} … {table.title_of(columns[-1])}"
        warnings += weigh_notes(table, table.titles[columns[0]], request)
    else:
        values = value_columns(table, table.rows, [*taken, *labels.columns], labels, warnings)
        title = ", ".join(table.title_of(each.columns[0]) for each in values)
    taken += [column for each in values for column in each.columns]
    warnings += unread_corrections(table, taken)

    watched = watched_columns(table, taken)
    if request.heeds_notes and request.field.type.unit == KWH:
        watched += watched_texts(table, [*taken, *(each.column for each in watched)])
    ordered_offsets = sorted(offsets.values()) or [0]
    return HalfHourLayout(
        table, restating, times, labels, values, ordered_offsets, watched, warnings, side, title
    )


def _shape(grid: TextGrid, request: Request) -> _Shape:
    if shape := _day_in_each_row(grid, request) or _untitled_day_in_each_row(grid, request):
        return shape
    table = find_table(grid)
    # Days across the top are figures, so such a table may seem to have no titles.
    if not any(table.titles) and (shape := _day_in_each_column(grid, request)):
        return shape
    try:
        return _Shape(table, *time_columns(table, find_columns(table, words.CONTRACT), request))
    except NotSuchATableError:
        if (shape := _day_in_each_column(grid, request)) is None:
            raise
        return shape


def _day_in_each_column(grid: TextGrid, request: Request) -> _Shape | None:
    if (across := days_across(grid)) is None:
        return None
    times = row_times(across.table, None, (across.clock,), None, across.form, request)
    return _Shape(across.table, evolve(times, dayless=True), None, [across.clock], across.offsets)


def _day_in_each_row(grid: TextGrid, request: Request) -> _Shape | None:
    """The shape of a table whose titles are a day's times or codes. One of only exports is refused."""
    for position, row in enumerate(grid.rows[:TITLES_WITHIN]):
        if any(row.cells[_WIDEST_DAY:]) or not may_head_slots(row.cells):
            continue
        table = table_titled_at(grid, position)
        others = _titles_of_other_series(grid, position, request) if request.heeds_notes else {}
        titles = [
            "" if column in others or mentions(title, *words.FLAGS) else title
            for column, title in enumerate(row.cells)
        ]
        remark, locate = remark_on_times(table, "", request), partial(table.place, row)
        if found := slot_columns(titles, locate, request.stamps, request.ask("stamps"), remark):
            return _with_dates(table, *found, request)
        if len(others) >= HALF_HOURS:
            first = sorted(others)[-HALF_HOURS]
            ask = request.ask("notes", "ignore")
            raise NotSuchATableError(contradiction(others[first], locate(first), request, ask))
    return None


def _titles_of_other_series(grid: TextGrid, position: int, request: Request) -> dict[int, str]:
    """The titles in a row that, with the group above them, speak of exports or the like."""
    row, above = grid.rows[position], grid.rows[position - 1] if position else NO_ROW
    has_groups = sum(map(bool, above.cells[1:])) > 1
    groups = group_titles(above if has_groups else NO_ROW, row)
    titles = (f"{groups[column]} {title}".strip() for column, title in enumerate(row.cells))
    return {column: title for column, title in enumerate(titles) if is_another_series(title, request)}


def _untitled_day_in_each_row(grid: TextGrid, request: Request) -> _Shape | None:
    """The shape of a table that starts with a day and exactly 48 figures: those can only be half hours."""
    line, (day, *figures) = grid.rows[0]
    if len(figures) != HALF_HOURS or try_day(day) is None or not all(map(try_number, figures)):
        return None
    table = TitledTable(grid, (), GridRow(line, [""] * (HALF_HOURS + 1)), grid.rows)
    return _with_dates(table, {slot + 1: slot for slot in range(HALF_HOURS)}, None, request)


def _with_dates(table: TitledTable, slots: Mapping[int, int], side: Side | None, request: Request) -> _Shape:
    """The shape of a table with a column for each of these slots, once its dates are found."""
    others = {*slots, *find_columns(table, words.CONTRACT)}
    dates = dates_in(table, table.columns_read_by(try_day, others), request, days=True)
    return _Shape(table, RowTimes(dates.whole), dates, (), slots, side)
