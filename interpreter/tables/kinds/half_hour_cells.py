"""The cells of one sheet of half-hourly values, each with its half hour."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import compress
from typing import NamedTuple

import numpy as np
from attrs import evolve

from ...files.written_dates import day_and_rest, try_day
from ...files.written_numbers import UNCALCULATED
from ...values.cells import Array
from ...values.dates import HALF_HOURS
from ...values.problems import Place
from ..cells.row_times import RowTimes, Stamp
from ..columns.contract_columns import doubts_of_whose
from ..columns.date_columns import looks_mistyped, no_dates
from ..columns.doubts import unread_rows
from ..columns.layouts import half_hour_layout
from ..columns.request import EVERY_OPTION, Request
from ..opening.grids import Grid, Row, column_of
from ..table_read import TableRead
from ..titles.note_rows import is_total
from ..titles.titled_grids import Table


class HalfHourCells(NamedTuple):
    """Cells of one file, each with the number of its half hour."""

    option: str
    numbers: Array
    texts: Sequence[str]
    unit: str
    locate: Callable[[int], Place]
    is_explicit: bool
    """Whether their title says what they are."""


def cells_in(grid: Grid, request: Request) -> tuple[list[HalfHourCells], TableRead]:
    layout = half_hour_layout(grid, request)
    table, times, values = layout.restating.table(layout.table), layout.times, layout.values
    notes = {row.line for row in layout.labelled_notes}
    rows = layout.labels.own_rows(table, [row for row in table.rows if row.line not in notes])
    stamps = list(zip(*(column_of(rows, column) for column in times.columns), strict=True))
    sound = list(map(times.is_sound, stamps))
    untimed = [(row, stamp) for row, stamp, is_sound in zip(rows, stamps, sound, strict=True) if not is_sound]
    for row, stamp in untimed:
        layout.labels.check_note(row, values[0].unit, table.place(row, 0))
        if _is_meant_as_data(times, stamp, row):
            times.check(stamp, table.place(row, times.columns[-1]), table.place(row, times.columns[0]))
    if not (rows := list(compress(rows, sound))):
        raise no_dates(table, request)
    if not times.dayless:
        table.check_widths(rows)
    table.check_repeated_titles([at for each in values for at in each.columns], times.columns[0])
    warnings = [*layout.warnings, *doubts_of_whose(table, rows)]
    warnings += unread_rows(table, [row for row, _ in untimed], values[0].columns)
    warnings += (doubt for watched in layout.watched for doubt in watched.doubts_in(table, rows))
    starts, side = times.half_hours(
        list(compress(stamps, sound)), partial(_place, table, rows, times.clock[:1])
    )
    numbers, groups, found = (
        starts[:, None] + np.array(layout.offsets),
        layout.labels.by_option(table, rows),
        [],
    )
    for of_column, columns, unit in values:
        layout.labels.check_units(table, rows, unit)
        for of_rows, positions in groups.items():
            if not of_column or of_rows in (EVERY_OPTION, of_column):
                whole = len(positions) == len(rows)
                own, when = (
                    (rows, numbers) if whole else ([rows[at] for at in positions], numbers[list(positions)])
                )
                texts = (
                    column_of(own, columns[0])
                    if len(columns) == 1
                    else [row.cell(at) for row in own for at in columns]
                )
                locate = partial(_place, table, own, columns)
                found.append(
                    HalfHourCells(of_column or of_rows, when.ravel(), texts, unit, locate, layout.is_explicit)
                )
    first, last = int(numbers.min()) // HALF_HOURS, int(numbers.max()) // HALF_HOURS
    account = layout.account(values[0].unit, warnings)
    return found, evolve(account, side=side or account.side, first_day=first, last_day=last)


def _is_meant_as_data(times: RowTimes, stamp: Stamp, row: Row) -> bool:
    """A mistyped date or time is refused. A day's total, or a line such as 4/1 出力, is passed over."""
    if sum(map(bool, row.cells)) == 1:
        return False
    if times.date is not None and try_day(stamp[0]) is None:
        return looks_mistyped(stamp[0], row)
    time = stamp[times.date is not None]
    if times.date is not None or times.dayless:
        return time == UNCALCULATED or (time[:1].isdigit() and not is_total(row))
    if not (found := day_and_rest(time)):
        return looks_mistyped(time, row)
    return any(map(str.isdigit, found[1])) or not is_total(row)


def _place(table: Table, rows: Sequence[Row], columns: Sequence[int], position: int) -> Place:
    row, column = divmod(position, len(columns))
    return table.place(rows[row], columns[column])
