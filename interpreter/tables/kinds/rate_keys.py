"""What the rows of a rate table go by, and which rows are entries."""

from collections.abc import Sequence

from ...files.names import mentions
from ...files.written_dates import month_begun_by, try_day, try_month, try_year
from ...files.written_numbers import try_number
from ...values.problems import refusal
from ...values.text import Text
from ..columns.date_columns import looks_mistyped, month_or_day
from ..columns.date_parts import DateColumns
from ..columns.request import Request
from ..opening.grids import GridRow, column_of
from ..scalars import KeyKind
from ..table_read import dates_spanned
from ..titles import words
from ..titles.note_rows import is_total, may_be_data
from ..titles.titled_grids import TitledTable, mostly
from .rate_checks import check_bill_months

_TRY_KEY = {"year": try_year, "month": try_month, "date": try_day}
_BY_OPTION = Text(
    "file の隣に、請求月なら「by: month」、その日からの適用なら「by: date」と書いてください。",
    "Beside `file`, write `by: month` for bill months, or `by: date` for rates that hold from that day.",
)


def kind_of_keys(table: TitledTable, dates: DateColumns, request: Request) -> KeyKind:
    """Whether the rates go by bill month or from a date. A table that could be either is refused."""
    keys = [text for text in column_of(table.rows, dates.whole) if month_or_day(text) is not None]
    title, are_months = table.titles[dates.whole], mostly(try_month, keys)
    if are_months or mentions(title, *words.USAGE_MONTH):
        check_bill_months(table, dates.columns, request)
    if are_months:
        return "month"
    months_begun = {month_begun_by(text) for text in keys if try_month(text) is None}
    if None in months_begun or mentions(title, *words.TAKING_EFFECT):
        return "date"
    # Every date is a first of the month. Excel turns a typed month into that, so the title must decide.
    says_day = mentions(title, "日", "date", "day")
    if not says_day and mentions(title, "月", "month"):
        return "month"
    if says_day and not any(month and month + 1 in months_begun for month in months_begun):
        return "date"
    cause = Text(
        "日付がすべて1日で、請求月とも適用開始日とも読めます。",
        "Every date is a first of the month: they could be bill months, or the days from which rates hold.",
    )
    raise refusal(table.place(table.header, dates.whole), cause, _BY_OPTION)


def days_spanned(by: KeyKind | None, keys: Sequence[int]) -> tuple[int, ...]:
    """The first and last day of these months or dates. Keys of any other kind give none."""
    if by == "month":
        return dates_spanned(min(keys), max(keys))
    return (min(keys), max(keys)) if by == "date" else ()


def is_entry(row: GridRow, key: str, by: KeyKind | None) -> bool:
    """Whether a row with this key is meant to give a rate. If the key is mistyped, it is refused later."""
    if by is None:
        return may_be_data(row)
    if _TRY_KEY[by](key) is not None or month_or_day(key) is not None or looks_mistyped(key, row):
        return True
    # By date, any row with a figure counts: were it passed over, the rate before it would hold on.
    return by == "date" and not is_total(row) and any(try_number(text) for text in row.cells[1:])
