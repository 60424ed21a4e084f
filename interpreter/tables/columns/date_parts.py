"""Joins a year, a month and a day that stand in columns of their own."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from attrs import frozen

from ...files.written_dates import tidied, try_month, try_year
from ...values.dates import month_text
from ...values.problems import Place, YakkanError, refusal
from ...values.text import Text
from ..opening.grids import Row
from ..titles.titled_grids import Table

_PART = re.compile(r"(\d\d?) ?[月日]?[分度]?(?: ?\(.\))?", re.ASCII)
_MONTHS = "january february march april may june july august september october november december"
_MONTH_NAMES = {name[:end]: month for month, name in enumerate(_MONTHS.split(), 1) for end in (3, 4, None)}
_NEW_YEAR = {(12, 1): 1, (1, 12): -1}
APRIL = 4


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


def with_cell(row: Row, column: int, text: str) -> Row:
    return Row(row.line, [*map(row.cell, range(column)), text, *row.cells[column + 1 :]])


def joined(table: Table, rows: Iterable[Row], dates: DateColumns) -> Iterator[Row]:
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
    return "年度" in text or tidied(text).startswith(("fy", "fiscal"))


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
    text = tidied(text)
    return int(found[1]) if (found := _PART.fullmatch(text)) else _MONTH_NAMES.get(text.rstrip("."))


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
