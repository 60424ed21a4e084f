"""Fills in what a row leaves to the rows above it, so that each stands by itself."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from attrs import evolve, frozen

from ..moments import try_code, try_moment
from ..opening.grids import Row
from ..titles import words
from ..titles.note_rows import is_total
from ..titles.titled_grids import Table
from .date_parts import DateColumns, joined, with_cell

_LAST_START = 23 * 60 + 30


@frozen
class Restating:
    """How to make each row stand by itself. It goes through the rows once, so they may be streamed."""

    dates: DateColumns | None = None
    filled: tuple[int, ...] = ()
    """Columns in which a blank is the cell above."""
    clock: tuple[int, ...] = ()
    labels: tuple[int, ...] = ()
    """A blank date is the one above while the clock goes forward, or where one of these changes."""

    def is_needed(self, table: Table) -> bool:
        if self.filled or (self.dates and len(self.dates.columns) > 1):
            return True
        others = (*self.clock, *self.labels)
        return bool(self.dates and others) and any(
            any(map(row.cell, others)) and all(map(row.cell, self.clock))
            for at in (self.dates.columns if self.dates else ())
            for row in table.rows
            if len(row.cells) > 1 and is_blank(row.cell(at)) and not is_total(row)
        )

    def table(self, table: Table) -> Table:
        return evolve(table, rows=list(self.rows(table, table.rows))) if self.is_needed(table) else table

    def rows(self, table: Table, rows: Iterable[Row]) -> Iterator[Row]:
        """One for each that is given, and none is looked at early."""
        for column in self.filled:
            rows = _filled_down(rows, column)
        if self.dates and len(self.dates.columns) > 1:
            rows = joined(table, rows, self.dates)
        return self._carried(rows, self.dates.whole) if self.dates else iter(rows)

    def _carried(self, rows: Iterable[Row], column: int) -> Iterator[Row]:
        above, last_time = Row(0, ()), 0
        for row in rows:
            time = _order(*map(row.cell, self.clock)) if self.clock else 0
            if time is not None and is_blank(row.cell(column)) and not is_total(row):
                changes = any(row.cell(at) not in ("", above.cell(at)) for at in self.labels)
                if changes or time > last_time or (time, last_time) == (0, _LAST_START):
                    row = with_cell(row, column, above.cell(column))
            above, last_time = row, time or 0
            yield row


def is_blank(text: str) -> bool:
    return not text or text in words.DITTO


def has_blanks_below_its_first(table: Table, column: int) -> bool:
    cells = [row.cell(column) for row in table.rows if _is_full(row)]
    return bool(cells and cells[0]) and any(map(is_blank, cells))


def _is_full(row: Row) -> bool:
    return len(row.cells) - row.cells.count("") > 1 and not is_total(row)


def _filled_down(rows: Iterable[Row], column: int) -> Iterator[Row]:
    above = ""
    for row in rows:
        if _is_full(row):
            if is_blank(row.cell(column)):
                row = with_cell(row, column, above)
            above = row.cell(column)
        yield row


@lru_cache(maxsize=1 << 10)
def _order(time: str, minutes: str = "") -> int | None:
    if (code := try_code(time)) is not None:
        return code * 60 + (try_code(minutes.removesuffix("分")) or 0) if minutes else code
    if moment := try_moment(time) or try_moment(time.zfill(4)):
        return moment.clock.minute
    return None
