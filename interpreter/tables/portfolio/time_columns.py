"""Which half hour each row of a long usage table stands for.

Whether a stamp marks a start or an end shows only in the table as a whole. So a block keeps its distinct
stamps as text, and they are judged together once every block is read.
"""

from collections.abc import Mapping, Sequence
from functools import lru_cache

import numpy as np
from attrs import frozen

from ...files.names import folded, mentions, narrowed
from ...files.written_dates import day_and_rest, try_day
from ...values.cells import Array
from ...values.dates import HALF_HOURS
from ...values.problems import NOWHERE, Place, YakkanError, refusal
from ...values.text import Text
from ..input_files.titled_grids import Table, mostly
from ..moments import Side, minutes_between, side_named, try_code, try_moment
from ..scalars import parse_day
from ..stamps import coded_slots, stamped_half_hours
from . import titles

Stamp = tuple[str, ...]
"""The cells of a row that say when, in the order of `TimeColumns.columns`."""

ASK = Text(
    "開始なら --stamps start、終了なら --stamps end と指定してください。",
    "Say which with --stamps start or --stamps end.",
)
TIME = ("time", "時刻", "日時", "datetime", "timestamp", "start", "end", "時刻コード", "コマ", "slot")
_TIME_WORDS = (*TIME, "時間", "時分", "時限", "timecode", "period", "koma", "interval")


@frozen
class TimeColumns:
    """The columns of a table of usage that say which half hour a row is for."""

    date: int | None
    """None where the stamp has its own day."""
    start: int
    end: int | None
    coded: bool
    """Whether `start` holds time codes."""
    title: str
    side: Side | None
    """What the person said that the stamps mark."""
    inferred: bool
    """Whether nothing but the run of the stamps says so."""

    @property
    def columns(self) -> list[int]:
        return [column for column in (self.date, self.start, self.end) if column is not None]

    def check(self, stamp: Stamp, place: Place) -> None:
        """Raises what is wrong with one stamp, whatever the others are."""
        day = None if self.date is None else parse_day(stamp[0], "date", place)
        start, *end = stamp[self.date is not None :]
        if self.coded:
            if try_code(start) != 0:
                coded_slots([start], lambda _: place)
            return
        moment = try_moment(start)
        side = moment.side or ("end" if moment.clock.closes_day else "start") if moment else None
        stamped_half_hours([start], lambda _: place, "", None if day is None else [day], end or None, side)

    def half_hours(self, stamps: Mapping[Stamp, Place]) -> dict[Stamp, int]:
        """`stamps` are in the order first met."""
        if not stamps:
            return {}
        cells, locate = list(zip(*stamps, strict=True)), list(stamps.values()).__getitem__
        days = None if self.date is None else [parse_day(text, "date", NOWHERE) for text in cells.pop(0)]
        if self.coded:
            numbers: Array = np.array(days) * HALF_HOURS + coded_slots(cells[0], locate)
        else:
            ends = None if self.end is None else cells[1]
            numbers = stamped_half_hours(cells[0], locate, self.title, days, ends, self.side, ASK)
        return dict(zip(stamps, numbers.tolist(), strict=True))


@lru_cache(maxsize=1 << 16)
def is_sound(columns: TimeColumns, stamp: Stamp) -> bool:
    try:
        columns.check(stamp, NOWHERE)
    except YakkanError:
        return False
    return True


def date_column(table: Table, among: Sequence[int]) -> int:
    if titles.columns_titled(table.titles, titles.DATE[:3]):
        return titles.required_column(table, titles.DATE)
    dated = [column for column in among if mostly(try_day, table.cells(column))]
    return dated[0] if len(dated) == 1 else titles.required_column(table, titles.DATE)


def time_columns(table: Table, among: Sequence[int], side: Side | None) -> TimeColumns:
    """The first rows may all be of one half hour, so a column is not known by its times varying."""
    titled = [column for column in among if _is_titled_as_time(table.titles[column])]
    codes = [column for column in titled if mostly(try_code, table.cells(column))]
    clocks = [column for column in among if _holds_times(table.cells(column), column in titled)]
    dayless = [column for column in clocks if not mostly(day_and_rest, table.cells(column))]
    chosen = codes[:1] or dayless or clocks or titled[:1]
    if not chosen:
        raise _no_times(table)
    date = date_column(table, [at for at in among if at not in chosen]) if codes or dayless else None
    start, end = _start_and_end(table, chosen)
    title, ranges = table.titles[start], mostly(_own_side, table.cells(start))
    inferred = end is None and not (codes or side or side_named(title) or ranges)
    return TimeColumns(date, start, end, bool(codes), title, side, inferred)


def _own_side(text: str) -> Side | None:
    return moment.side if (moment := try_moment(text)) else None


def _is_titled_as_time(title: str) -> bool:
    return mentions(title, *_TIME_WORDS) or bool(side_named(title)) or folded(title) in ("code", "コード")


def _holds_times(cells: Sequence[str], titled: bool) -> bool:
    """0030 may be any number, and the time at which a file was made is not on the half hour."""
    if not titled and all(len(text) < 7 and narrowed(text).isdecimal() for text in cells):
        return False
    on_the_clock = mostly(lambda text: ((m := try_moment(text)) and m.clock.minute % 5 == 0) or None, cells)
    return on_the_clock and any((day_and_rest(text) or (0, text))[1] for text in cells)


def _start_and_end(table: Table, columns: Sequence[int]) -> tuple[int, int | None]:
    if len(columns) == 1:
        return columns[0], None
    by_side = {side_named(table.titles[column]): column for column in columns}
    if "start" in by_side and "end" in by_side:
        return by_side["start"], by_side["end"]
    pairs = ([try_moment(row.cell(column)) for column in columns[:2]] for row in table.rows)
    if {minutes_between(start.clock, end.clock) for start, end in pairs if start and end} == {30}:
        return columns[0], columns[1]
    if len(titled := [column for column in columns if _is_titled_as_time(table.titles[column])]) == 1:
        return titled[0], None
    listed = ", ".join(map(table.named, columns))
    raise refusal(
        table.title_place,
        Text(f"時刻の列が複数あります（{listed}）。", f"Several columns hold times: {listed}."),
        Text("使う列だけを残してください。", "Keep only the one that is meant."),
    )


def _no_times(table: Table) -> YakkanError:
    return refusal(
        table.title_place,
        Text("この表に、30分ごとの時刻がありません。", "This table names no half hours."),
        Text(
            "時刻か時刻コード（1～48）の列、または 0:00～0:30 のような見出しの48列が必要です。",
            "It needs a column of times or time codes (1 to 48), or 48 columns with titles like 0:00～0:30.",
        ),
    )
