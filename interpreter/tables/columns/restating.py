"""Fills in what a row leaves to the rows above it, and joins a year, a month and a day that stand apart."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from attrs import evolve, frozen

from ...files.written_dates import tidied, try_month, try_year
from ...values.dates import month_text
from ...values.problems import Place, YakkanError, refusal
from ...values.text import Text
from ..moments import try_code, try_moment
from ..opening.grids import Row
from ..titles import words
from ..titles.titled_grids import Table, is_total

_PART = re.compile(r"(\d\d?) ?[月日]?[分度]?(?: ?\(.\))?", re.ASCII)
_NEW_YEAR = {(12, 1): 1, (1, 12): -1}
APRIL = 4
_LAST_START = 23 * 60 + 30


@frozen
class DateColumns:
    """The columns that date a table's rows: one; or those of the year, the month and perhaps the day."""

    columns: tuple[int, ...]
    fiscal: bool = False
    year: str = ""
    """That of a heading, where no column gives one."""

    @property
    def whole(self) -> int:
        """The column that holds the whole date once the rows are restated."""
        return self.columns[-1]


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
            rows = _joined(table, rows, self.dates)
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


def with_cell(row: Row, column: int, text: str) -> Row:
    return Row(row.line, [*map(row.cell, range(column)), text, *row.cells[column + 1 :]])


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


def _joined(table: Table, rows: Iterable[Row], dates: DateColumns) -> Iterator[Row]:
    """A year or a month holds until the next is given. The year also turns where the months show it."""
    years, months, *days = dates.columns
    year = month = day = 0
    fiscal = False
    for row in rows:
        cells = dates.year or row.cell(years), row.cell(months), *map(row.cell, days)
        parts = _parts(cells, together=years == months and not dates.year)
        if None in parts:  # As it is written, so that it is refused as a mistyped date.
            year, month = parts[0] or year, parts[1] or month
            yield with_cell(row, dates.whole, "-".join(map(str, map(_or, cells, parts, (year, month, day)))))
            continue
        given_year, given_month, *given_day = (part or 0 for part in parts)
        fiscal = dates.fiscal or (is_fiscal(cells[0]) if given_year else fiscal)
        if (
            fiscal
            and (month, given_month) == (APRIL - 1, APRIL)
            and given_year in (0, year - 1)
            and not dates.year
        ):
            raise refusal(table.place(row, years), *_FISCAL_YEAR_GOES_ON)
        if given_month and not given_year and (not year or _may_turn_year(month, given_month)):
            raise _left_out(table.place(row, years), Text("年", "year"))
        if any(given_day) and not given_month and (not month or given_day[0] < day - 1):
            raise _left_out(table.place(row, months), Text("月", "month"))
        if dates.year and not fiscal and given_month and given_month < month:
            raise _left_out(table.place(row, months), Text("年", "year"))
        if given_year:
            year = given_year + (fiscal and 0 < (given_month or month) < APRIL)
        else:
            year += _NEW_YEAR.get((month, given_month), 0)
        month, day = given_month or month, sum(given_day) or (0 if given_month else day)
        if (given_day or [given_month])[0]:
            row = with_cell(row, dates.whole, "-".join(map(str, [year, month, *given_day])))
        yield row


def _or(cell: str, part: int | None, above: int) -> str | int:
    return cell if part is None else part or above


def is_fiscal(text: str) -> bool:
    return "年度" in text or tidied(text).startswith("fy")


@lru_cache(maxsize=1 << 12)
def _parts(cells: Sequence[str], together: bool) -> tuple[int | None, ...]:
    """0 for a part that is blank, or a word such as 合計. None for a figure that cannot be read."""
    parts = [try_year(cells[0]), *map(try_part, cells[1:])]
    if together:
        both = try_month(cells[0])
        parts[:2] = (None, None) if both is None else map(int, month_text(both).split("-"))
    return tuple(
        part if any(map(str.isdigit, cell)) else part or 0 for cell, part in zip(cells, parts, strict=True)
    )


def try_part(text: str) -> int | None:
    """A month or a day, without its year."""
    return int(found[1]) if (found := _PART.fullmatch(tidied(text))) else None


def _may_turn_year(month: int, following: int) -> bool:
    """From November to February, the months do not show whether they go forward or back."""
    return bool(month) and (month, following) not in _NEW_YEAR and not -1 <= following - month <= 6


def _left_out(place: Place, part: Text) -> YakkanError:
    cause = Text(
        f"ここに{part.ja}がなく、前のものからも決まりません。",
        f"No {part.en} is given here, and the one before does not settle it.",
    )
    return refusal(place, cause, Text(f"{part.ja}を書いてください。", f"Fill in the {part.en}."))


_FISCAL_YEAR_GOES_ON = (
    Text(
        "年度は3月までとして読みますが、ここで年度が変わっていません。",
        "A fiscal year is read as ending in March, but this one goes on.",
    ),
    Text("年度ではなく、年で書いてください。", "Give the calendar year instead."),
)
