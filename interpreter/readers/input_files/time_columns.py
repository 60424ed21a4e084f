"""The half hour of each row, in a table that has a row for each."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from attrs import evolve

from ...values.cells import Array
from ...values.dates import HALF_HOURS
from ...values.problems import Place, refusal
from ...values.text import Text
from ..days import day_and_rest, try_day
from ..grids import Row
from ..moments import minutes_between, side_named, try_code, try_moment
from ..names import folded, mentions, narrowed
from ..stamps import coded_slots, stamped_half_hours
from .date_columns import dates_in, days_of, looks_mistyped, no_dates, one_of
from .request import NotSuchATableError, Request
from .tables import Table, is_total, mostly

_TIME_WORDS = (
    "時刻",
    "時間",
    "時分",
    "時限",
    "コマ",
    "time",
    "timecode",
    "slot",
    "period",
    "koma",
    "interval",
)


class Timed(NamedTuple):
    rows: Sequence[Row]
    """Without totals and notes."""
    numbers: Array
    columns: Sequence[int]


def timed_rows(table: Table, request: Request) -> Timed:
    times = [column for column in table.columns_of(_on_the_clock) if _varies_by_time(table, column)]
    stamps = [column for column in times if mostly(day_and_rest, table.cells(column))]
    days = [column for column in table.columns_of(try_day) if column not in stamps]
    if stamps:
        start, end = _start_and_end(table, stamps, request)
        rows = [row for row in table.rows if _has_stamp(row, start)]
        return Timed(rows, _stamped(table, rows, start, end, None, request), [*times, *days, *_codes(table)])
    dated = dates_in(table, days, request, ("year", "month", "day"))
    codes = _codes(table) or ([] if times else _untitled_codes(table, dated.columns))
    if not codes and not times:
        raise _no_times(table, request)
    start, end = (codes[0], None) if codes else _start_and_end(table, times, evolve(request, date_column=""))
    order = try_code if codes else _minute
    rows, own_days = _with_days(table, dated.texts, days_of(table, dated), start, order)
    if not rows:
        raise no_dates(table, request)
    if codes:
        slots = coded_slots([row.cell(start) for row in rows], partial(_place, table, rows, start))
        numbers = np.array(own_days, np.int64) * HALF_HOURS + slots
    else:
        numbers = _stamped(table, rows, start, end, own_days, request)
    return Timed(rows, numbers, [*dated.columns, *days, *times, *codes])


def _minute(text: str) -> int | None:
    return moment.clock.minute if (moment := try_moment(text)) else None


def _on_the_clock(text: str) -> int | None:
    """The time at which a file was made is not."""
    return None if (minute := _minute(text)) is None or minute % 5 else minute


def _varies_by_time(table: Table, column: int) -> bool:
    cells = table.cells(column)
    if all(len(text) < 7 and narrowed(text).isdecimal() for text in cells):  # 0030, or any other number.
        return mentions(table.titles[column], *_TIME_WORDS) or bool(side_named(table.titles[column]))
    return len({_minute(text) for text in cells} - {None}) > 1


def _codes(table: Table) -> list[int]:
    return [
        column
        for column, title in enumerate(table.titles)
        if (mentions(title, *_TIME_WORDS) or folded(title) in ("code", "コード", "時", "hour"))
        and mostly(try_code, cells := table.cells(column))
        and len(set(cells)) > 1
    ]


def _untitled_codes(table: Table, taken: Sequence[int]) -> list[int]:
    """A column that counts from 1 to 48 is the time code, whatever its title."""
    return [
        column
        for column in table.columns_of(try_code)
        if column not in taken
        and {try_code(row.cell(column)) for row in table.rows} - {None} == set(range(1, HALF_HOURS + 1))
    ][:1]


def _start_and_end(table: Table, columns: Sequence[int], request: Request) -> tuple[int, int | None]:
    """Two columns are a pair if their titles say so, or if one is half an hour after the other."""
    by_side = {side_named(table.titles[column]): column for column in columns}
    if request.date_column:
        return one_of(table, columns, request), None
    if "start" in by_side and "end" in by_side:
        return by_side["start"], by_side["end"]
    if len(columns) == 2:
        pairs = ([try_moment(row.cell(column)) for column in columns] for row in table.sample)
        if {minutes_between(start.clock, end.clock) for start, end in pairs if start and end} == {30}:
            return columns[0], columns[1]
    return one_of(table, columns, request), None


def _has_stamp(row: Row, column: int) -> bool:
    """A mistyped one counts, so that it is refused. A day's total, with only its date, does not."""
    text = row.cell(column)
    if found := day_and_rest(text):
        return any(map(str.isdigit, found[1])) or not is_total(row)
    return looks_mistyped(text, row)


def _with_days(
    table: Table,
    dates: Sequence[str],
    days: Sequence[int | None],
    column: int,
    order: Callable[[str], int | None],
) -> tuple[list[Row], list[int]]:
    """A blank date means the one above, as in merged cells, for as long as the times go forward."""
    rows, own_days = [], []
    last_day, last_time = None, 0
    for row, date, day in zip(table.rows, dates, days, strict=True):
        time = order(text := row.cell(column))
        if not date and time is not None and time > last_time:
            day = last_day
        last_day, last_time = day, time or 0
        if day is not None and (time is not None or (text[:1].isdigit() and not is_total(row))):
            rows.append(row)
            own_days.append(day)
    return rows, own_days


def _stamped(
    table: Table,
    rows: Sequence[Row],
    start: int,
    end: int | None,
    days: Sequence[int] | None,
    request: Request,
) -> Array:
    if not rows:
        raise no_dates(table, request)
    title = table.titles[start]
    texts, ends = (
        [row.cell(column) for row in rows] if column is not None else None for column in (start, end)
    )
    locate = partial(_place, table, rows, start)
    return stamped_half_hours(texts or (), locate, title, days, ends, request.stamps)


def _place(table: Table, rows: Sequence[Row], column: int, position: int) -> Place:
    return table.place(rows[position], column)


def _no_times(table: Table, request: Request) -> NotSuchATableError:
    name = request.field.name
    problem = refusal(
        table.title_place,
        Text(
            f"{name} は30分ごとの値ですが、この表は1日ごとか1時間ごとのようです。30分ごとの時刻がありません。",
            f"{name} is half-hourly, but this table seems daily or hourly: it names no half hours.",
        ),
        Text(
            "時刻か時刻コード（1～48）の列、または 0:00～0:30 のような見出しの48列が必要です。",
            "It needs a column of times or time codes (1 to 48), or 48 columns with titles like 0:00～0:30.",
        ),
    )
    return NotSuchATableError(*problem.problems)
