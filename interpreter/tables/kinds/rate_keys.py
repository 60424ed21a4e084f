"""What the rows of a rate table go by, and which rows are entries."""

from itertools import pairwise

from ...files.names import mentions
from ...files.written_dates import month_begun_by, try_day, try_month, try_year
from ...files.written_numbers import try_number
from ...values.problems import refusal
from ...values.text import Text
from ..columns.date_columns import looks_mistyped, month_or_day
from ..columns.date_parts import DateColumns
from ..columns.request import Request
from ..opening.grids import Row, column_of
from ..scalars import KeyKind
from ..table_read import dates_spanned
from ..titles import words
from ..titles.note_rows import is_total
from ..titles.titled_grids import Table, mostly
from .rate_checks import check_bill_months

_TRY_KEY = {"year": try_year, "month": try_month, "date": try_day}
_BY_OPTION = Text(
    "file の隣に、請求月なら「by: month」、その日からの適用なら「by: date」と書いてください。",
    "Beside `file`, write `by: month` for bill months, or `by: date` for rates that hold from that day.",
)


def kind_of_keys(table: Table, dates: DateColumns, request: Request) -> KeyKind:
    """Excel turns a typed month into its first day, so first days alone do not show which is meant."""
    keys = [text for text in column_of(table.rows, dates.whole) if month_or_day(text) is not None]
    title, place = table.titles[dates.whole], table.place(table.header, dates.whole)
    if mostly(try_month, keys) or mentions(title, *words.USAGE_MONTH):
        check_bill_months(table, dates.columns, request)
    if mostly(try_month, keys):
        return "month"
    months = sorted({month_begun_by(text) for text in keys if try_month(text) is None}, key=lambda m: m or 0)
    if None in months or mentions(title, *words.TAKING_EFFECT):
        return "date"
    says_day = mentions(title, "日", "date", "day")
    if not says_day and mentions(title, "月", "month"):
        return "month"
    if says_day and not any(month and month + 1 == later for month, later in pairwise(months)):
        return "date"
    cause = Text(
        "日付がすべて1日で、請求月とも適用開始日とも読めます。",
        "Every date is a first of the month: they could be bill months, or the days from which rates hold.",
    )
    raise refusal(place, cause, _BY_OPTION)


def days_spanned(by: KeyKind | None, first: int, last: int) -> tuple[int | None, int | None]:
    if by == "month":
        return dates_spanned(first, last)
    return (first, last) if by == "date" else (None, None)


def is_entry(row: Row, when: str, by: KeyKind | None) -> bool:
    """A row whose key is mistyped counts, so that it is refused; in a dated table, any row with a figure."""
    if by is None:
        return sum(map(bool, row.cells)) > 1 and not is_total(row)
    if _TRY_KEY[by](when) is not None or month_or_day(when) is not None or looks_mistyped(when, row):
        return True
    return by == "date" and not is_total(row) and any(try_number(text) for text in row.cells[1:])
