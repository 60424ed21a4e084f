"""A half-hourly input from one file or several, as whole days: one contract's usage, or market prices."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from pathlib import Path

import numpy as np
from attrs import evolve, frozen

from ...files.written_dates import day_and_rest, try_day
from ...files.written_numbers import UNCALCULATED
from ...values.cells import Array, Cells, negate, offsets_of, settled
from ...values.dates import HALF_HOURS, half_hour_text
from ...values.exact import Exact
from ...values.problems import Place, YakkanError
from ...values.units import KWH
from ..cells.half_hour_cells import read_cells, whole_days
from ..cells.packed_numbers import PackedNumbers
from ..cells.row_times import RowTimes, Stamp
from ..cells.text_values import TextReader
from ..columns.contract_columns import doubts_of_contract
from ..columns.date_columns import looks_mistyped, no_dates
from ..columns.doubts import like_register, like_registers, unread_rows
from ..columns.layouts import HalfHourLayout, half_hour_layout
from ..columns.request import EVERY_OPTION, Request, two_values
from ..columns.row_labels import groups_under
from ..moments import without_day
from ..opening.grids import GridRow, TextGrid, column_of
from ..table_read import TableRead
from ..titles.note_rows import has_digits, is_total
from ..titles.titled_grids import TitledTable
from .input_tables import InputTables

_LOCATED_GAPS = 20_000
"""The most gaps of a column whose cells are kept. A later gap is named by its file and its half hour."""


@frozen(eq=False)
class HalfHours:
    """The values read for each half hour of some days, and where any are missing."""

    days: Array
    """The days that have any value, ascending."""
    values: Exact
    """The 48 values of each day, end to end."""
    missing: Cells
    gaps: Mapping[int, Place]
    """The cell of each half hour that has one with no figure in it."""


@frozen(eq=False)
class _TimedCells:
    """The cells that one sheet has for one option, row after row, each with the number of its half hour."""

    option: str
    table: TitledTable
    rows: Sequence[GridRow]
    columns: Sequence[int]
    numbers: Array
    unit: str
    is_explicit: bool
    """Whether their title says what they are."""

    def texts(self) -> list[str]:
        """The text of each cell."""
        if len(self.columns) == 1:
            return column_of(self.rows, self.columns[0])
        return [row.cell(column) for row in self.rows for column in self.columns]

    def cell(self, position: int) -> tuple[str, Place]:
        """The text and the place of the cell at a position."""
        index, offset = divmod(position, len(self.columns))
        row, column = self.rows[index], self.columns[offset]
        return row.cell(column), self.table.place(row, column)


def read_half_hours(paths: Sequence[Path], request: Request) -> tuple[dict[str, HalfHours], list[TableRead]]:
    """The values for each option that the files tell apart, and the account of each sheet.

    Those of a file that tells no options apart are under `EVERY_OPTION`, and are part of each of the others.
    """
    tables = InputTables(paths, request, _cells_in)
    groups = tables.found
    readers = {
        group.unit: TextReader(request.field, group.unit, request.units, in_table=True) for group in groups
    }
    values = {group: _values_of(group, readers[group.unit]) for group in groups}
    by_option = {}
    with tables.expecting_agreement():
        for option in dict.fromkeys(group.option for group in groups):
            serving = {group: values[group] for group in groups if group.option in (option, EVERY_OPTION)}
            by_option[option] = _as_whole_days(serving, request.field.name)
    first, *others = tables.accounts
    is_usage = request.field.type.unit == KWH
    if is_usage and any(_climbs(read, groups[0].is_explicit) for read in by_option.values()):
        _, place = groups[0].cell(0)
        first = first.with_warnings([like_register(first.column, place)])
    return by_option, [first, *others]


def _cells_in(grid: TextGrid, request: Request) -> tuple[list[_TimedCells], TableRead]:
    """The cells of one sheet, in a group for each option; and the account of reading it."""
    layout = half_hour_layout(grid, request)
    table, times, labels = layout.restating.restate_table(layout.table), layout.times, layout.labels
    rows, stamps, untimed = _timed_rows(table, layout)
    if not rows:
        raise no_dates(table, request)
    if not times.dayless:
        table.check_widths(rows)
    table.check_repeated_titles(
        [column for each in layout.values for column in each.columns], times.columns[0]
    )
    warnings = [
        *layout.warnings,
        *doubts_of_contract(table, rows),
        *unread_rows(table, untimed, layout.values[0].columns),
        *(doubt for watched in layout.watched for doubt in watched.doubts_in(table, rows)),
    ]
    starts, side = times.half_hours(stamps, lambda position: table.place(rows[position], times.clock[0]))
    numbers = starts[:, None] + np.array(layout.offsets)

    rows_by_option, groups = labels.by_option(table, rows), []
    for column_option, columns, unit in layout.values:
        labels.check_units(table, rows, unit)
        for row_option, positions in groups_under(rows_by_option, column_option).items():
            group = _TimedCells(
                column_option or row_option, table, rows, columns, numbers.ravel(), unit, layout.is_explicit
            )
            if len(positions) < len(rows):
                group_rows = [rows[position] for position in positions]
                group = evolve(group, rows=group_rows, numbers=numbers[list(positions)].ravel())
            groups.append(group)
    days = [int(numbers.min()) // HALF_HOURS, int(numbers.max()) // HALF_HOURS]
    account = layout.account(layout.values[0].unit, warnings).with_days(days)
    return groups, evolve(account, side=side or account.side)


def _timed_rows(
    table: TitledTable, layout: HalfHourLayout
) -> tuple[list[GridRow], list[Stamp], list[GridRow]]:
    """The input's rows that have a sound stamp, those stamps, and the rest. Mistyped ones are refused."""
    times, labels = layout.times, layout.labels
    notes = {row.line for row in layout.labelled_notes}
    rows = labels.input_rows(table, [row for row in table.rows if row.line not in notes])
    all_stamps = zip(*(column_of(rows, column) for column in times.columns), strict=True)
    timed, stamps, untimed = [], [], []
    for row, stamp in zip(rows, all_stamps, strict=True):
        if times.is_sound(stamp):
            timed.append(row)
            stamps.append(stamp)
            continue
        labels.check_note(row, layout.values[0].unit, table.place(row, 0))
        if _is_meant_as_data(times, stamp, row):
            times.check(stamp, table.place(row, times.columns[-1]), table.place(row, times.columns[0]))
        untimed.append(row)
    return timed, stamps, untimed


def _is_meant_as_data(times: RowTimes, stamp: Stamp, row: GridRow) -> bool:
    """Whether a row with an unsound stamp is mistyped data, and not a total or a line such as 4/1 出力."""
    if row.filled_count == 1:
        return False
    if times.date is not None and try_day(stamp[0]) is None:
        return looks_mistyped(stamp[0], row)
    time = stamp[0] if times.date is None else stamp[1]
    if times.date is not None or times.dayless:
        return time == UNCALCULATED or (time[:1].isdigit() and not is_total(row))
    if day_and_rest(time):
        return has_digits(without_day(time)) or not is_total(row)
    return looks_mistyped(time, row)


def _values_of(group: _TimedCells, reader: TextReader) -> PackedNumbers:
    """The value of each cell. The first that has a figure and cannot be read is refused."""
    code_of: dict[str, int] = {}
    codes = np.array([code_of.setdefault(text, len(code_of)) for text in group.texts()])
    values, unreadable = read_cells(np.array(list(code_of), object), codes, reader.read_texts)
    if unreadable is not None:
        reader.parse(*group.cell(int(unreadable.argmax())))
    return values


def _as_whole_days(groups: Mapping[_TimedCells, PackedNumbers], name: str) -> HalfHours:
    """The values of these groups as one series. Two different values for one half hour are refused."""
    numbers = np.concatenate([group.numbers for group in groups])
    values = PackedNumbers.joined(list(groups.values()))
    given = np.flatnonzero(values.mask)
    days, disputes = whole_days(np.zeros(len(given), np.int64), numbers[given], values[given])
    if disputes.positions:
        raise _first_clash(list(groups), given[disputes.positions], numbers, values, name)
    gaps = {
        group.numbers.item(position): group.cell(position)[1]
        for group, group_values in groups.items()
        for position in np.flatnonzero(~group_values.mask)[:_LOCATED_GAPS].tolist()
    }
    series = days.values.flat()
    return HalfHours(days.day, series.exact(), settled(negate(series.given)), gaps)


def _first_clash(
    groups: Sequence[_TimedCells], disputed: Array, numbers: Array, values: PackedNumbers, name: str
) -> YakkanError:
    """The refusal of the earliest half hour among the `disputed` cells, where its value first changes."""
    earliest = int(numbers[disputed].min())
    rivals = disputed[numbers[disputed] == earliest].tolist()
    before, after = next(
        pair for pair in pairwise(rivals) if values.numbers[pair[0]] != values.numbers[pair[1]]
    )
    when = half_hour_text(*divmod(earliest, HALF_HOURS))
    return two_values(name, when, _cell_among(groups, before), _cell_among(groups, after))


def _cell_among(groups: Sequence[_TimedCells], position: int) -> tuple[str, Place]:
    """The text and the place of a cell, by its position among those of all the groups."""
    offsets = offsets_of(np.array([len(group.numbers) for group in groups]))
    index = int(np.searchsorted(offsets, position, "right")) - 1
    return groups[index].cell(position - offsets.item(index))


def _climbs(read: HalfHours, is_explicit: bool) -> bool:
    """Whether the values only climb, as those of a register do."""
    size = len(read.days) * HALF_HOURS
    days = np.broadcast_to(read.values.num, size).reshape(-1, HALF_HOURS)
    given = np.broadcast_to(negate(read.missing), size).reshape(-1, HALF_HOURS)
    return bool(like_registers(np.zeros(len(days), int), days, given, is_explicit))
