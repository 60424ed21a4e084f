"""Finds the columns that say which half hour a row is for."""

from collections.abc import Collection, Sequence
from functools import partial

from attrs import evolve

from ...files.names import folded, match_name, mentions, narrowed
from ...files.written_dates import day_and_rest, try_day
from ...values.dates import HALF_HOURS
from ...values.problems import Problem, refusal
from ...values.text import Text, declared_name
from ..cells.row_times import Form, RowTimes
from ..moments import minutes_between, offset_named, side_named, try_code, try_moment
from ..opening.grids import column_of
from ..titles import words
from ..titles.key_titles import find_columns
from ..titles.titled_grids import NotSuchATableError, Table, mostly, stem
from .date_columns import dates_in, one_of
from .date_parts import DateColumns
from .request import Request

_STAMPS = ("時刻", "日時", "time", "times", "timestamp", "timestamps")
_PARTS = {"hour": ("時", "hh"), "minute": ("分", "mm", "min")}


def time_columns(
    table: Table, others: Collection[int], request: Request
) -> tuple[RowTimes, DateColumns | None, list[int]]:
    """With the columns of its dates, and all that say when. `others` are known to be something else.

    A column whose times vary comes first. But the first rows of a large table may all be of one half hour.
    """
    clocks = [at for at in table.dated_by(_on_the_clock) if at not in others and _has_times(table, at)]
    varying = [at for at in clocks if len(set(map(_minute, table.cells(at))) - {None}) > 1]
    dated = [at for at in clocks if mostly(day_and_rest, table.cells(at))]
    stamps, dayless = [at for at in varying if at in dated], [at for at in clocks if at not in dated]
    days = [at for at in table.dated_by(try_day) if at not in stamps and at not in others]
    titled = [at for at, title in enumerate(table.titles) if at not in others and _is_titled_as_time(title)]
    counts = [at for at in titled if mostly(try_code, table.cells(at))]
    parts = {match_name(stem(title), _PARTS): column for column, title in enumerate(table.titles)}
    digits = [at for at in titled if _is_hhmm(table.cells(at))]
    # A column that counts hours, or bands of the day, yields to one of times.
    codes = [at for at in counts if not dayless or _highest(table, at) > HALF_HOURS // 2]
    taken = [*clocks, *days, *counts, *digits]
    if not stamps and not (codes or dayless or digits or {"hour", "minute"} <= parts.keys()):
        codes = _untitled_codes(table, [*others, *(at for part, at in parts.items() if part)])
        stamps = [] if codes else dated or titled[: not table.rows]
    if stamps:
        start, end = _start_and_end(table, stamps, request)
        return row_times(table, None, (start,), end, "clock", request), None, [*taken, start]
    dates = dates_in(table, days, request, days=True)
    form: Form = "clock"
    if {"hour", "minute"} <= parts.keys():
        clock, end = (parts["hour"], parts["minute"]), None
        return row_times(table, dates.whole, clock, end, form, request), dates, [*taken, *clock]
    if codes := [at for at in codes if at not in digits]:
        form, start, end = "code", max(codes, key=partial(_highest, table)), None
    elif chosen := digits or [at for at in dayless if at in varying] or dayless:
        form = "digits" if digits else "clock"
        start, end = _start_and_end(table, chosen, evolve(request, date_column=""))
    else:
        raise _no_times(table, request)
    return row_times(table, dates.whole, (start,), end, form, request), dates, [*taken, start]


def row_times(
    table: Table, date: int | None, clock: tuple[int, ...], end: int | None, form: Form, request: Request
) -> RowTimes:
    remark = remark_on_times(table, " ".join(table.titles[at] for at in clock), request)
    shown = mostly(lambda text: (moment := try_moment(text)) and moment.side, table.cells(clock[0]))
    inferred = end is None and not (form == "code" or request.stamps or side_named(remark) or shown)
    return RowTimes(date, clock, end, form, remark, request.stamps, request.ask("stamps"), inferred)


def remark_on_times(table: Table, title: str, request: Request) -> str:
    """What the title, the table or the person says: a zone, or that times are starts or ends."""
    notes = [
        note for note in (*table.headings, *table.footnotes) if request.heeds_notes and not _has_day(note)
    ]
    cells = [text for row in table.sample[:2] for text in row.cells if not _has_day(text)]
    days = [table.titles[column] for column in find_columns(table, words.DATE)]
    zones = [text for text in (title, *days, *notes, *cells) if offset_named(text) is not None]
    said = [side_named(note) for note in notes if mentions(note, *_STAMPS)]
    offset = offset_named(zones[0]) if zones else request.zone
    if request.zone not in (None, offset):
        cause = Text(
            f"表には「{zones[0]}」とあり、zone の指定と食い違っています。",
            f"The table says '{zones[0]}', which is not the zone that was asked for.",
        )
        raise refusal(table.title_place, cause, Text("どちらかを直してください。", "Correct one of them."))
    zone = (
        "" if offset is None else f"UTC{'-' if offset < 0 else '+'}{abs(offset) // 60}:{abs(offset) % 60:02}"
    )
    return " ".join(filter(None, [zone, side_named(title), *said]))


def _has_day(note: str) -> bool:
    """Then it tells when the file was made, or what period it covers."""
    return any(day_and_rest(word) for word in [note, *narrowed(note).replace(":", ": ", 1).split()[:20]])


def _minute(text: str) -> int | None:
    return moment.clock.minute if (moment := try_moment(text)) else None


def _on_the_clock(text: str) -> int | None:
    """The time at which a file was made is not."""
    return None if (minute := _minute(text)) is None or minute % 5 else minute


def _is_titled_as_time(title: str) -> bool:
    plain = folded(title) in ("code", "コード", "時", "hour")
    return plain or mentions(title, *words.TIME) or bool(side_named(title))


def _has_times(table: Table, column: int) -> bool:
    cells = table.cells(column)
    if all(len(text) < 7 and narrowed(text).isdecimal() for text in cells):  # 003000, or any other number.
        return _is_titled_as_time(table.titles[column])
    return any((day_and_rest(text) or (0, text))[1] for text in cells)


def _is_hhmm(texts: Sequence[str]) -> bool:
    """0030, where Excel has dropped its zeros."""
    cells = set(map(narrowed, texts))
    numbers = {int(text) for text in cells if text.isdecimal() and len(text) <= 4}
    return 2 * len(numbers) > len(cells) and max(numbers) >= 100 and all(n % 100 in (0, 30) for n in numbers)


def _highest(table: Table, column: int) -> int:
    return max(try_code(text) or 0 for text in table.cells(column))


def counts_half_hours(cells: Sequence[str]) -> bool:
    return set(map(try_code, set(cells))) - {None} == set(range(1, HALF_HOURS + 1))


def _untitled_codes(table: Table, taken: Sequence[int]) -> list[int]:
    """A column that counts from 1 to 48 is the time code, whatever its title."""
    counting = (at for at in table.dated_by(try_code) if counts_half_hours(column_of(table.rows, at)))
    return [column for column in counting if column not in taken][:1]


def _start_and_end(table: Table, columns: Sequence[int], request: Request) -> tuple[int, int | None]:
    """Two columns are a pair if their titles say so, or if one is half an hour after the other."""
    by_side = {side_named(table.titles[column]): column for column in columns}
    if request.date_column:
        return one_of(table, columns, request), None
    if "start" in by_side and "end" in by_side:
        return by_side["start"], by_side["end"]
    if len(columns) > 1:
        pairs = ([try_moment(row.cell(column)) for column in columns[:2]] for row in table.sample)
        if {minutes_between(start.clock, end.clock) for start, end in pairs if start and end} == {30}:
            return columns[0], columns[1]
    titled = [column for column in columns if _is_titled_as_time(table.titles[column])]
    return one_of(table, titled or columns, request), None


def _no_times(table: Table, request: Request) -> NotSuchATableError:
    name = request.field.name
    cause = Text.of(
        "{name} は30分ごとの値ですが、この表は1日ごとか1時間ごとのようです。時刻がありません。",
        "{name} is half-hourly, but this table seems daily or hourly: it names no half hours.",
        name=declared_name(name),
    )
    cure = Text(
        "時刻か時刻コード（1～48）の列、または 0:00～0:30 のような見出しの48列が必要です。",
        "It needs a column of times or time codes (1 to 48), or 48 columns with titles like 0:00～0:30.",
    )
    return NotSuchATableError(Problem(table.title_place, cause, cure))
