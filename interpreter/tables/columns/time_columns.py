"""Finds the columns that say which half hour a row is for."""

from collections.abc import Collection, Sequence
from functools import partial
from typing import NamedTuple

from attrs import evolve, frozen

from ...files.names import folded_name, match_name, mentions, narrowed_text
from ...files.written_dates import day_and_rest, try_day
from ...values.dates import HALF_HOURS
from ...values.problems import Problem, refusal
from ...values.text import Text, declared_name
from ..cells.row_times import Form, RowTimes
from ..moments import Side, minutes_between, offset_named, side_named, try_code, try_moment, without_day
from ..opening.grids import column_of
from ..titles import words
from ..titles.key_titles import find_columns
from ..titles.titled_grids import NotSuchATableError, TitledTable, mostly, stem
from .date_columns import choose_date_column, dates_in
from .date_parts import DateColumns
from .request import Request

_STAMP_WORDS = ("時刻", "日時", "time", "times", "timestamp", "timestamps")
_PART_TITLES = {"hour": ("時", "hh"), "minute": ("分", "mm", "min")}
_HOURS_A_DAY = 24


class TimeColumns(NamedTuple):
    """The columns that say when, in a table with a row for each half hour."""

    times: RowTimes
    dates: DateColumns | None
    """The columns of the day, unless each stamp has its own."""
    taken: list[int]
    """All the columns that say when, whether they are read or not."""


@frozen
class _Candidates:
    """The columns that could say when a row is for, by what they hold."""

    stamps: list[int]
    """Days with times that vary: 2025/4/1 13:30."""
    constant_stamps: list[int]
    """Days with one time. The first rows of a large table may all be of one half hour."""
    days: list[int]
    clocks: list[int]
    """Times with no day: 13:30. If some columns of them vary, only those."""
    digits: list[int]
    """Times with no colon: 1330."""
    codes: list[int]
    """Time codes: 28."""
    parts: dict[str, int]
    """The columns titled as the hour and as the minute."""
    titled: list[int]
    """Columns titled as a time, whatever they hold."""
    taken: list[int]
    """The columns that cannot be values, since they hold days, times or counts."""

    @property
    def has_hour_and_minute(self) -> bool:
        return len(self.parts) == len(_PART_TITLES)

    @property
    def show_half_hours(self) -> bool:
        """Whether any of the columns is seen to tell half hours apart."""
        return bool(self.stamps or self.codes or self.clocks or self.digits or self.has_hour_and_minute)


def time_columns(table: TitledTable, others: Collection[int], request: Request) -> TimeColumns:
    """The columns that give each row its half hour. `others` are known to be something else."""
    found = _candidates(table, others)
    if not found.show_half_hours:
        found = _with_last_resorts(table, found, others)
    if found.stamps:
        start, end = _start_and_end(table, found.stamps, request)
        times = row_times(table, None, (start,), end, "clock", request)
        return TimeColumns(times, None, [*found.taken, start])
    dates = dates_in(table, found.days, request, days=True)
    clock, end, form = _time_of_day(table, found, request)
    return TimeColumns(
        row_times(table, dates.whole, clock, end, form, request), dates, [*found.taken, *clock]
    )


def _candidates(table: TitledTable, others: Collection[int]) -> _Candidates:
    timed = [column for column in table.columns_read_by(_round_minute, others) if _has_times(table, column)]
    varying = [column for column in timed if len(set(map(_minute, table.sample_cells(column))) - {None}) > 1]
    dated = [column for column in timed if mostly(day_and_rest, table.sample_cells(column))]
    dayless = [column for column in timed if column not in dated]
    stamps = [column for column in dated if column in varying]
    days = table.columns_read_by(try_day, [*stamps, *others])
    titled = [
        column for column in table.columns if column not in others and _is_titled_as_time(table, column)
    ]
    counts = [column for column in titled if mostly(try_code, table.sample_cells(column))]
    digits = [column for column in titled if _is_hhmm(table.sample_cells(column))]
    return _Candidates(
        stamps=stamps,
        constant_stamps=[column for column in dated if column not in varying],
        days=days,
        clocks=[column for column in dayless if column in varying] or dayless,
        digits=digits,
        # A column that counts hours, or bands of the day, yields to one of times.
        codes=[column for column in counts if not dayless or _highest_code(table, column) > _HOURS_A_DAY],
        parts=_hour_and_minute_columns(table),
        titled=titled,
        taken=[*timed, *days, *counts, *digits],
    )


def _hour_and_minute_columns(table: TitledTable) -> dict[str, int]:
    parts = (match_name(stem(title), _PART_TITLES) for title in table.titles)
    return {part: column for column, part in enumerate(parts) if part}


def _with_last_resorts(table: TitledTable, found: _Candidates, others: Collection[int]) -> _Candidates:
    """The candidates with a column that counts from 1 to 48, whatever its title, or else with weak stamps."""
    for column in table.columns_read_by(try_code, [*others, *found.parts.values()]):
        if counts_half_hours(column_of(table.rows, column)):
            return evolve(found, codes=[column])
    # A table with no rows can be judged only by its titles.
    return evolve(found, stamps=found.constant_stamps if table.rows else found.titled[:1])


def _time_of_day(
    table: TitledTable, found: _Candidates, request: Request
) -> tuple[tuple[int, ...], int | None, Form]:
    """Where the day stands apart: the columns of the time, the column of its end if any, and its form."""
    if found.has_hour_and_minute:
        return (found.parts["hour"], found.parts["minute"]), None, "clock"
    if codes := [column for column in found.codes if column not in found.digits]:
        return (max(codes, key=partial(_highest_code, table)),), None, "code"
    if not (columns := found.digits or found.clocks):
        raise _no_times(table, request)
    start, end = _start_and_end(table, columns, evolve(request, date_column=""))
    return (start,), end, "digits" if found.digits else "clock"


def _start_and_end(table: TitledTable, columns: Sequence[int], request: Request) -> tuple[int, int | None]:
    """The column of times to read, and that of their ends if two of the columns are a pair.

    Two are a pair if their titles say so, or if one is always half an hour after the other.
    """
    if request.date_column:
        return choose_date_column(table, columns, request), None
    by_side = {side_named(table.titles[column]): column for column in columns}
    if "start" in by_side and "end" in by_side:
        return by_side["start"], by_side["end"]
    if len(columns) > 1 and _are_half_an_hour_apart(table, columns[0], columns[1]):
        return columns[0], columns[1]
    titled = [column for column in columns if _is_titled_as_time(table, column)]
    return choose_date_column(table, titled or columns, request), None


def _are_half_an_hour_apart(table: TitledTable, first: int, second: int) -> bool:
    pairs = ((try_moment(row.cell(first)), try_moment(row.cell(second))) for row in table.sample)
    return {minutes_between(start.clock, end.clock) for start, end in pairs if start and end} == {30}


def row_times(
    table: TitledTable,
    date: int | None,
    clock: tuple[int, ...],
    end: int | None,
    form: Form,
    request: Request,
) -> RowTimes:
    """These columns as `RowTimes`, with what the table and the person say of their zone and side."""
    remark = remark_on_times(table, " ".join(table.titles[column] for column in clock), request)
    is_side_known = (
        end is not None
        or form == "code"
        or request.stamps
        or side_named(remark)
        or mostly(_side_shown, table.sample_cells(clock[0]))
    )
    return RowTimes(
        date, clock, end, form, remark, request.stamps, request.ask("stamps"), inferred=not is_side_known
    )


def remark_on_times(table: TitledTable, title: str, request: Request) -> str:
    """All that is said of the zone and the side of the times, as one title might: `UTC+0:00 end`."""
    notes = [note for note in table.notes if not _has_day(note)] if request.heeds_notes else []
    sides = [side_named(title), *(side_named(note) for note in notes if mentions(note, *_STAMP_WORDS))]
    offset = _zone_offset(table, title, notes, request)
    zone = None if offset is None else _zone_text(offset)
    return " ".join(filter(None, [zone, *sides]))


def _zone_offset(table: TitledTable, title: str, notes: Sequence[str], request: Request) -> int | None:
    """The zone that the table names, or else the person. It is refused if they differ."""
    date_titles = [table.titles[column] for column in find_columns(table, words.DATE)]
    first_cells = [text for row in table.sample[:2] for text in row.cells if not _has_day(text)]
    for text in (title, *date_titles, *notes, *first_cells):
        if (offset := offset_named(text)) is None:
            continue
        if request.zone not in (None, offset):
            cause = Text(
                f"表には「{text}」とあり、zone の指定と食い違っています。",
                f"The table says '{text}', which is not the zone that was asked for.",
            )
            raise refusal(
                table.title_place, cause, Text("どちらかを直してください。", "Correct one of them.")
            )
        return offset
    return request.zone


def _zone_text(offset: int) -> str:
    hours, minutes = divmod(abs(offset), 60)
    return f"UTC{'-' if offset < 0 else '+'}{hours}:{minutes:02}"


def counts_half_hours(cells: Sequence[str]) -> bool:
    """Whether the cells have every time code from 1 to 48, and no other."""
    return set(map(try_code, set(cells))) - {None} == set(range(1, HALF_HOURS + 1))


def _has_day(note: str) -> bool:
    """Whether a note holds a date. Such a note tells when the file was made, or what period it covers."""
    first_words = narrowed_text(note).replace(":", ": ", 1).split()[:20]
    return any(day_and_rest(text) for text in [note, *first_words])


def _side_shown(text: str) -> Side | None:
    return moment.side if (moment := try_moment(text)) else None


def _minute(text: str) -> int | None:
    return moment.clock.minute if (moment := try_moment(text)) else None


def _round_minute(text: str) -> int | None:
    """The minute of the day, if it is a multiple of five. The time at which a file was made seldom is."""
    minute = _minute(text)
    return None if minute is None or minute % 5 else minute


def _is_titled_as_time(table: TitledTable, column: int) -> bool:
    title = table.titles[column]
    is_plain = folded_name(title) in ("code", "コード", "時", "hour")
    return is_plain or mentions(title, *words.TIME) or bool(side_named(title))


def _has_times(table: TitledTable, column: int) -> bool:
    """Whether a column that can be read as moments has times of day, and not only days or numbers."""
    cells = table.sample_cells(column)
    if all(
        len(text) < 7 and narrowed_text(text).isdecimal() for text in cells
    ):  # 003000, or any other number.
        return _is_titled_as_time(table, column)
    return any(map(without_day, cells))


def _is_hhmm(texts: Sequence[str]) -> bool:
    """Whether the texts are mostly times such as 1330, or 30 where Excel has dropped the zeros of 0030."""
    cells = set(map(narrowed_text, texts))
    numbers = {int(text) for text in cells if text.isdecimal() and len(text) <= 4}
    are_half_hours = all(number % 100 in (0, 30) for number in numbers)
    return 2 * len(numbers) > len(cells) and max(numbers) >= 100 and are_half_hours


def _highest_code(table: TitledTable, column: int) -> int:
    return max(try_code(text) or 0 for text in table.sample_cells(column))


def _no_times(table: TitledTable, request: Request) -> NotSuchATableError:
    cause = Text.of(
        "{name} は30分ごとの値ですが、この表は1日ごとか1時間ごとのようです。時刻がありません。",
        "{name} is half-hourly, but this table seems daily or hourly: it names no half hours.",
        name=declared_name(request.field.name),
    )
    cure = Text(
        "時刻か時刻コード（1～48）の列、または 0:00～0:30 のような見出しの48列が必要です。",
        "It needs a column of times or time codes (1 to 48), or 48 columns with titles like 0:00～0:30.",
    )
    return NotSuchATableError(Problem(table.title_place, cause, cure))
