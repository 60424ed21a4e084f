"""The half hour of each row, in a table that has a row for each."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from attrs import evolve

from ...files.names import folded, mentions, narrowed
from ...files.written_dates import day_and_rest, try_day
from ...values.cells import Array
from ...values.dates import HALF_HOURS
from ...values.problems import Place, refusal
from ...values.text import Text
from ..grids import Row, column_of
from ..moments import minutes_between, side_named, try_code, try_moment
from ..stamps import coded_slots, stamped_half_hours
from . import words
from .clock_columns import remarks_on_times
from .date_columns import dates_in, days_of, looks_mistyped, no_dates, one_of
from .request import NotSuchATableError, Request
from .titled_grids import Table, is_total, mostly


class TimedRows(NamedTuple):
    """Rows of a table, each with the number of its half hour."""

    rows: Sequence[Row]
    """Without totals and notes."""
    numbers: Array
    columns: Sequence[int]


def timed_rows(table: Table, request: Request) -> TimedRows:
    times = [column for column in table.dated_by(_on_the_clock) if _varies_by_time(table, column)]
    stamps = [column for column in times if mostly(day_and_rest, table.cells(column))]
    days = [column for column in table.dated_by(try_day) if column not in stamps]
    counts = _counting_columns(table)
    if stamps:
        start, end = _start_and_end(table, stamps, request)
        rows = [row for row in table.rows if _has_stamp(row, start)]
        return TimedRows(rows, _stamped(table, rows, start, end, None, request), [*times, *days, *counts])
    dated = dates_in(table, days, request, ("year", "month", "day"))
    # A column that counts hours, or bands of the day, yields to one of times.
    codes = [column for column in counts if not times or _highest(table, column) > HALF_HOURS // 2]
    codes = codes or ([] if times else _untitled_codes(table, dated.columns))
    if not codes and not times:
        raise _no_times(table, request)
    if codes:
        start, end = max(codes, key=partial(_highest, table)), None
    else:
        start, end = _start_and_end(table, times, evolve(request, date_column=""))
    order = try_code if codes else _minute
    rows, own_days = _with_days(table, dated.texts, days_of(table, dated), start, order)
    if not rows:
        raise no_dates(table, request)
    if codes:
        slots = coded_slots(column_of(rows, start), partial(_place, table, rows, start))
        numbers = np.array(own_days, np.int64) * HALF_HOURS + slots
    else:
        numbers = _stamped(table, rows, start, end, own_days, request)
    return TimedRows(rows, numbers, [*dated.columns, *days, *times, *counts, *codes])


def _minute(text: str) -> int | None:
    return moment.clock.minute if (moment := try_moment(text)) else None


def _on_the_clock(text: str) -> int | None:
    """The time at which a file was made is not."""
    return None if (minute := _minute(text)) is None or minute % 5 else minute


def _varies_by_time(table: Table, column: int) -> bool:
    cells = table.cells(column)
    if all(len(text) < 7 and narrowed(text).isdecimal() for text in cells):  # 003000, or any other number.
        return mentions(table.titles[column], *words.TIME) or bool(side_named(table.titles[column]))
    return len({_minute(text) for text in cells} - {None}) > 1


def _counting_columns(table: Table) -> list[int]:
    return [
        column
        for column, title in enumerate(table.titles)
        if (mentions(title, *words.TIME) or folded(title) in ("code", "コード", "時", "hour"))
        and mostly(try_code, cells := table.cells(column))
        and len(set(cells)) > 1
    ]


def _highest(table: Table, column: int) -> int:
    return max(try_code(text) or 0 for text in table.cells(column))


def _untitled_codes(table: Table, taken: Sequence[int]) -> list[int]:
    """A column that counts from 1 to 48 is the time code, whatever its title."""
    return [
        column
        for column in table.dated_by(try_code)
        if column not in taken
        and set(map(try_code, set(column_of(table.rows, column)))) - {None} == set(range(1, HALF_HOURS + 1))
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
    """A mistyped one counts, so that it is refused. A day's total, or a line such as 4/1 出力, does not."""
    text = row.cell(column)
    if not (found := day_and_rest(text)):
        return looks_mistyped(text, row)
    if sum(map(bool, row.cells)) == 1:
        return (
            bool(found[1])
            and len(row.cells) > 1
            and (_minute(text) or 0) % 30 == 0
            and bool(try_moment(text))
        )
    return any(map(str.isdigit, found[1])) or not is_total(row)


def _with_days(
    table: Table,
    dates: Sequence[str],
    days: Sequence[int | None],
    column: int,
    order: Callable[[str], int | None],
) -> tuple[list[Row], list[int]]:
    """A blank date means the one above, as in merged cells, while the times go forward or end at 0:00."""
    rows, own_days = [], []
    last_day, last_time = None, 0
    texts = column_of(table.rows, column)
    times = {text: order(text) for text in set(texts)}
    for row, date, day, text in zip(table.rows, dates, days, texts, strict=True):
        time = times[text]
        if day is None and time is not None and (not date or date in words.DITTO):
            day = last_day if time > last_time or (time, last_time) == (0, 23 * 60 + 30) else None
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
    title = " ".join([table.titles[start], *remarks_on_times(table)])
    ends = None if end is None else column_of(rows, end)
    locate = partial(_place, table, rows, start)
    return stamped_half_hours(column_of(rows, start), locate, title, days, ends, request.stamps)


def _place(table: Table, rows: Sequence[Row], column: int, position: int) -> Place:
    return table.place(rows[position], column)


def _no_times(table: Table, request: Request) -> NotSuchATableError:
    name = request.field.name
    problem = refusal(
        table.title_place,
        Text(
            f"{name} は30分ごとの値ですが、この表は1日ごとか1時間ごとのようです。時刻がありません。",
            f"{name} is half-hourly, but this table seems daily or hourly: it names no half hours.",
        ),
        Text(
            "時刻か時刻コード（1～48）の列、または 0:00～0:30 のような見出しの48列が必要です。",
            "It needs a column of times or time codes (1 to 48), or 48 columns with titles like 0:00～0:30.",
        ),
    )
    return NotSuchATableError(*problem.problems)
