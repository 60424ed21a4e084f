"""What a table says of its times of day in other ways than by writing them out."""

from collections.abc import Callable

from attrs import evolve

from ...files.names import match_name, mentions, narrowed
from ...files.written_dates import day_and_rest
from ..grids import Row
from ..moments import offset_named, side_named
from . import words
from .titled_grids import Table, stem

_PARTS = {"hour": ("時", "hh"), "minute": ("分", "mm", "min")}


def remarks_on_times(table: Table) -> list[str]:
    """What the table says of its times away from their title: a zone, or that they are starts or ends."""
    notes = [*table.headings, *table.footnotes]
    cells = [text for row in table.sample[:2] for text in row.cells]
    zones = [text for text in (*notes, *cells) if offset_named(text) is not None and not _has_day(text)]
    sides = [
        side
        for note in notes
        if mentions(note, "時刻", "日時", "time", "times", "timestamp", "timestamps") and not _has_day(note)
        if (side := side_named(note))
    ]
    return [*zones[:1], *sides]


def _has_day(note: str) -> bool:
    """Then it tells when the file was made, or what period it covers."""
    return any(day_and_rest(word) for word in narrowed(note).replace(":", ": ", 1).split()[:20])


def with_clocks(table: Table) -> Table:
    """Joins columns for 時 and 分, and mends 0030 where Excel has dropped its zeros."""
    parts = {match_name(stem(title), _PARTS): column for column, title in enumerate(table.titles)}
    if "hour" in parts and "minute" in parts:
        hour, minute = parts["hour"], parts["minute"]
        return _rewritten(table, {hour: lambda row: _clock(row.cell(hour), row.cell(minute)), minute: _blank})
    return _rewritten(
        table,
        {column: _from_digits(column) for column in range(len(table.titles)) if _is_hhmm(table, column)},
    )


def _is_hhmm(table: Table, column: int) -> bool:
    title = table.titles[column]
    if not (mentions(title, *words.TIME) or side_named(title)):
        return False
    cells = set(map(narrowed, table.cells(column)))
    numbers = {int(text) for text in cells if text.isdecimal() and len(text) <= 4}
    return 2 * len(numbers) > len(cells) and max(numbers) >= 100 and all(n % 100 in (0, 30) for n in numbers)


def _from_digits(column: int) -> Callable[[Row], str]:
    def rewrite(row: Row) -> str:
        text = narrowed(row.cell(column))
        return _clock(text[:-2] or "0", text[-2:]) if text.isdecimal() else text

    return rewrite


def _clock(hour: str, minute: str) -> str:
    hour, minute = narrowed(hour).removesuffix("時"), narrowed(minute).removesuffix("分")
    return f"{hour}:{minute.zfill(2)}" if hour.isdecimal() and minute.isdecimal() else hour


def _blank(_: Row) -> str:
    return ""


def _rewritten(table: Table, rewrites: dict[int, Callable[[Row], str]]) -> Table:
    if not rewrites:
        return table
    rows = [
        Row(row.line, [rewrites[at](row) if at in rewrites else text for at, text in enumerate(row.cells)])
        for row in table.rows
    ]
    return evolve(table, rows=rows)
