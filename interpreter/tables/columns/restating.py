"""Fills in what a row leaves to the rows above it, so that each stands by itself."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from attrs import evolve, frozen

from ..moments import try_code, try_moment
from ..opening.grids import NO_ROW, GridRow
from ..titles import words
from ..titles.note_rows import is_total, may_be_data
from ..titles.titled_grids import TitledTable
from .date_parts import DateColumns, with_whole_dates

_LAST_START = 23 * 60 + 30
"""The minute at which a day's last half hour starts."""


@frozen
class Restating:
    """How to make each row stand by itself. It goes through the rows once, so they may be streamed."""

    dates: DateColumns | None = None
    filled: tuple[int, ...] = ()
    """The columns in which a blank is the cell above."""
    clock: tuple[int, ...] = ()
    """The columns of the time. A blank date is the one above while the time goes forward."""
    labels: tuple[int, ...] = ()
    """The columns that tell apart rows of one date. A blank date is the one above where one changes."""

    def is_needed(self, table: TitledTable) -> bool:
        """Whether any row of the table leans on those above it, or has its date in parts."""
        if self.filled or (self.dates and self.dates.is_split):
            return True
        if not self.dates or not (self.clock or self.labels):
            return False
        date_column = self.dates.whole
        undated = (row for row in table.rows if len(row.cells) > 1 and is_blank(row.cell(date_column)))
        return any(map(self._is_told_apart, undated))

    def restate_table(self, table: TitledTable) -> TitledTable:
        """The table with its rows restated."""
        return (
            evolve(table, rows=list(self.restate_rows(table, table.rows))) if self.is_needed(table) else table
        )

    def restate_rows(self, table: TitledTable, rows: Iterable[GridRow]) -> Iterator[GridRow]:
        """A restated row for each that is given. None is taken before it is asked for."""
        for column in self.filled:
            rows = _fill_down(rows, column)
        if self.dates and self.dates.is_split:
            rows = with_whole_dates(table, rows, self.dates)
        return self._with_dates_carried(rows, self.dates.whole) if self.dates else iter(rows)

    def _is_told_apart(self, row: GridRow) -> bool:
        """Whether a row has a time or, where there are no times, a label."""
        has_key = all(map(row.cell, self.clock)) if self.clock else any(map(row.cell, self.labels))
        return has_key and not is_total(row)

    def _with_dates_carried(self, rows: Iterable[GridRow], column: int) -> Iterator[GridRow]:
        above, last_time = NO_ROW, 0
        for row in rows:
            time = _time_order(*map(row.cell, self.clock)) if self.clock else 0
            if time is not None and is_blank(row.cell(column)) and not is_total(row):
                has_new_label = any(row.cell(label) not in ("", above.cell(label)) for label in self.labels)
                closes_day = (last_time, time) == (_LAST_START, 0)
                if has_new_label or time > last_time or closes_day:
                    row = row.with_cell(column, above.cell(column))
            above, last_time = row, time or 0
            yield row


def is_blank(text: str) -> bool:
    """Whether a cell is empty, or only says "as above"."""
    return not text or text in words.DITTO


def has_blanks_below_its_first(table: TitledTable, column: int) -> bool:
    """Whether a column is filled in the first row of data, and blank in some later one."""
    cells = [row.cell(column) for row in table.rows if may_be_data(row)]
    return bool(cells and cells[0]) and any(map(is_blank, cells))


def _fill_down(rows: Iterable[GridRow], column: int) -> Iterator[GridRow]:
    above = ""
    for row in rows:
        if may_be_data(row):
            if is_blank(row.cell(column)):
                row = row.with_cell(column, above)
            above = row.cell(column)
        yield row


@lru_cache(maxsize=1 << 10)
def _time_order(time: str, minutes: str = "") -> int | None:
    """A number that grows through the day, from a time or a code, or from an hour and its minutes."""
    if (code := try_code(time)) is not None:
        return code * 60 + (try_code(minutes.removesuffix("分")) or 0) if minutes else code
    if moment := try_moment(time) or try_moment(time.zfill(4)):
        return moment.clock.minute
    return None
