"""Joins a year, a month and a day that stand in columns of their own."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from attrs import frozen

from ...files.written_dates import tidied_text, try_month, try_year
from ...values.dates import month_text
from ...values.problems import Place, YakkanError, refusal
from ...values.text import Text
from ..opening.grids import GridRow
from ..titles.note_rows import has_digits
from ..titles.titled_grids import TitledTable

_PART = re.compile(r"(\d\d?) ?[月日]?[分度]?(?: ?\(.\))?", re.ASCII)
"""A month or a day by itself: 4, 4月, 4月分 or 1日(火)."""
_MONTHS = "january february march april may june july august september october november december"
_MONTH_NAMES = {name[:end]: month for month, name in enumerate(_MONTHS.split(), 1) for end in (3, 4, None)}
_YEAR_STEPS = {(12, 1): 1, (1, 12): -1}
"""How the year changes from one month to the next, in a table that runs forward or back."""
_YEAR, _MONTH = Text("年", "year"), Text("月", "month")

APRIL = 4


@frozen
class DateColumns:
    """The columns that date a table's rows: one; or those of the year, the month and perhaps the day.

    Where the year has no column to itself, that of the month stands in both places.
    """

    columns: tuple[int, ...]
    fiscal: bool = False
    """Whether the years run from April, though their cells do not say so."""
    year: str = ""
    """The year that a heading gives, where no column does."""

    @property
    def whole(self) -> int:
        """The column that holds the whole date once the rows are restated."""
        return self.columns[-1]

    @property
    def is_split(self) -> bool:
        return len(self.columns) > 1


def with_whole_dates(table: TitledTable, rows: Iterable[GridRow], dates: DateColumns) -> Iterator[GridRow]:
    """The rows with each date written out in `dates.whole`: `2025, 4, 1` becomes `2025, 4, 2025-4-1`.

    A year or a month holds until the next is given. The year also turns where the months show it.
    """
    return map(_DateJoiner(table, dates).restate, rows)


class _GivenDate(NamedTuple):
    """The parts of a date that one row gives, with 0 for any that it leaves out."""

    year: int
    month: int
    day: int = 0


class _DateJoiner:
    """The date that holds so far, as the rows are read from the top. A part is 0 until it is given."""

    def __init__(self, table: TitledTable, dates: DateColumns) -> None:
        self._table, self._dates = table, dates
        self._year_column, self._month_column, *self._day_columns = dates.columns
        self._has_year_with_month = self._year_column == self._month_column and not dates.year
        self._year = self._month = self._day = 0
        self._is_fiscal = False

    def restate(self, row: GridRow) -> GridRow:
        """The next row with its whole date. One that gives no day or month, as a total, stays as it is."""
        year_text = self._dates.year or row.cell(self._year_column)
        cells = year_text, row.cell(self._month_column), *map(row.cell, self._day_columns)
        parts = _read_parts(cells, self._has_year_with_month)
        if None in parts:
            return self._as_mistyped(row, cells, parts)
        given = _GivenDate(*(part or 0 for part in parts))
        if given.year or self._dates.fiscal:
            self._is_fiscal = self._dates.fiscal or is_fiscal(year_text)
        self._check_fiscal_year_turns(row, given)
        self._check_follows(row, given)
        self._move_to(given)
        if self._day_columns:
            return self._with_date(row, self._year, self._month, given.day) if given.day else row
        return self._with_date(row, self._year, self._month) if given.month else row

    def _as_mistyped(self, row: GridRow, cells: Sequence[str], parts: Sequence[int | None]) -> GridRow:
        """The row with its unreadable part joined in as it is written, so that the date is refused later."""
        self._year, self._month = parts[0] or self._year, parts[1] or self._month
        so_far = self._year, self._month, self._day
        pieces = (
            cell if part is None else part or above
            for cell, part, above in zip(cells, parts, so_far, strict=False)
        )
        return self._with_date(row, *pieces)

    def _check_fiscal_year_turns(self, row: GridRow, given: _GivenDate) -> None:
        """Refuses an April that follows March in the same fiscal year."""
        reaches_april = (self._month, given.month) == (APRIL - 1, APRIL)
        keeps_year = given.year in (0, self._year - 1)  # That March was in the next calendar year.
        if self._is_fiscal and reaches_april and keeps_year and not self._dates.year:
            cause = Text(
                "年度は3月までとして読みますが、ここで年度が変わっていません。",
                "A fiscal year is read as ending in March, but this one goes on.",
            )
            cure = Text("年度ではなく、年で書いてください。", "Give the calendar year instead.")
            raise refusal(self._table.place(row, self._year_column), cause, cure)

    def _check_follows(self, row: GridRow, given: _GivenDate) -> None:
        """Refuses a row that leaves out a year or a month which the rows above do not settle."""
        if given.month and not given.year and (not self._year or _may_turn_year(self._month, given.month)):
            raise _left_out(self._table.place(row, self._year_column), _YEAR)
        if given.day and not given.month and (not self._month or given.day < self._day - 1):
            raise _left_out(self._table.place(row, self._month_column), _MONTH)
        # A heading's calendar year cannot cover months that start again.
        if self._dates.year and not self._is_fiscal and 0 < given.month < self._month:
            raise _left_out(self._table.place(row, self._month_column), _YEAR)

    def _move_to(self, given: _GivenDate) -> None:
        month = given.month or self._month
        if not given.year:
            self._year += _YEAR_STEPS.get((self._month, given.month), 0)
        elif self._is_fiscal and month:
            self._year = calendar_year(given.year, month)
        else:
            self._year = given.year
        if given.day or given.month:
            self._day = given.day
        self._month = month

    def _with_date(self, row: GridRow, *parts: int | str) -> GridRow:
        return row.with_cell(self._dates.whole, "-".join(map(str, parts)))


def calendar_year(fiscal_year: int, month: int) -> int:
    """The year in which a month of a fiscal year falls: 2026 for January of 2025年度."""
    return fiscal_year + 1 if month < APRIL else fiscal_year


def is_fiscal(text: str) -> bool:
    """Whether a title or a cell speaks of a fiscal year, as 2025年度 and FY2025 do."""
    return "年度" in text or tidied_text(text).startswith(("fy", "fiscal"))


@lru_cache(maxsize=1 << 12)
def _read_parts(cells: Sequence[str], has_year_with_month: bool) -> tuple[int | None, ...]:
    """The number in each cell: 0 for a blank or a word such as 合計, and None for an unreadable figure."""
    parts = [try_year(cells[0]), *map(try_part, cells[1:])]
    if has_year_with_month:
        month = try_month(cells[0])
        parts[:2] = (None, None) if month is None else map(int, month_text(month).split("-"))
    return tuple(part if has_digits(cell) else part or 0 for cell, part in zip(cells, parts, strict=True))


def try_part(text: str) -> int | None:
    """The number of a month or a day that is written without its year: 4 for 4月 or Apr."""
    text = tidied_text(text)
    return int(found[1]) if (found := _PART.fullmatch(text)) else _MONTH_NAMES.get(text.rstrip("."))


def _may_turn_year(month: int, following: int) -> bool:
    """Whether a step between months leaves the year open: November to February may go either way."""
    return bool(month) and (month, following) not in _YEAR_STEPS and not -1 <= following - month <= 6


def _left_out(place: Place, part: Text) -> YakkanError:
    cause = Text(
        f"ここに{part.ja}がなく、前のものからも決まりません。",
        f"No {part.en} is given here, and the one before does not settle it.",
    )
    return refusal(place, cause, Text(f"{part.ja}を書いてください。", f"Fill in the {part.en}."))
