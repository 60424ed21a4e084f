"""Dates that a table spreads over columns for the year, the month and the day."""

import re
from collections.abc import Collection, Sequence

from ...files.names import excerpt, match_name
from ...files.written_dates import tidied, try_month, try_year
from ...values.dates import month_text
from ...values.problems import Place, YakkanError, refusal
from ...values.text import Text
from ..grids import Row
from .titled_grids import Table, is_total, stem

_TITLES = {
    "year": ("年", "西暦"),
    "fiscal_year": ("年度",),
    "year_month": ("年月",),
    "month": ("月",),
    "day": ("日",),
}
_PART = re.compile(r"(\d\d?) ?[月日]?分?(?: ?\(.\))?", re.ASCII)
_NEW_YEAR = {(12, 1): 1, (1, 12): -1}
_APRIL = 4


def split_dates(
    table: Table, parts: Sequence[str], whole: Collection[int]
) -> tuple[list[int], list[str]] | None:
    """The columns, and each row's date as one text. `whole` are the columns that hold dates by themselves."""
    at = {match_name(stem(title), _TITLES): column for column, title in enumerate(table.titles)}
    if "day" in parts and "day" not in at:
        return None
    days = [at["day"]] if "day" in at else []
    year = at.get("year", at.get("fiscal_year"))
    if year is not None and "month" in at:
        columns = [year, at["month"], *days]
    elif "year_month" in at and days:
        columns = [at["year_month"], at["year_month"], *days]
    else:
        return None
    if set(days or columns) & set(whole):
        return None
    return columns, _joined(table, columns, fiscal=columns[0] == at.get("fiscal_year"))


def _joined(table: Table, columns: Sequence[int], fiscal: bool) -> list[str]:
    """A year or a month holds until the next is given. The year also turns where the months show it."""
    texts: list[str] = []
    year = month = day = 0
    for row in table.rows:
        given_year, given_month = _year_and_month(table, row, *columns[:2])
        given_day = [_part(table, row, column) for column in columns[2:]]
        if fiscal and (month, given_month) == (_APRIL - 1, _APRIL) and given_year != year:
            raise refusal(table.place(row, columns[0]), *_FISCAL_YEAR_GOES_ON)
        if given_month and not given_year and (not year or _may_turn_year(month, given_month)):
            raise _left_out(table.place(row, columns[0]), Text("年", "year"))
        if any(given_day) and not given_month and (not month or given_day[0] < day - 1):
            raise _left_out(table.place(row, columns[1]), Text("月", "month"))
        if given_year:
            year = given_year + (fiscal and 0 < (given_month or month) < _APRIL)
        else:
            year += _NEW_YEAR.get((month, given_month), 0)
        month, day = given_month or month, sum(given_day) or (0 if given_month else day)
        is_dated = (given_day or [given_month])[0]
        texts.append("-".join(map(str, [year, month, *given_day])) if is_dated else "")
    return texts


def _year_and_month(table: Table, row: Row, years: int, months: int) -> tuple[int, int]:
    """0 for one that is not given."""
    if years == months and (both := try_month(row.cell(years))) is not None:
        year, month = month_text(both).split("-")
        return int(year), int(month)
    if (given := try_year(row.cell(years))) is None or years == months:
        _check_blank(table, row, years)
    return given or 0, 0 if years == months else _part(table, row, months)


def _part(table: Table, row: Row, column: int) -> int:
    if found := _PART.fullmatch(tidied(row.cell(column))):
        return int(found[1])
    _check_blank(table, row, column)
    return 0


def _check_blank(table: Table, row: Row, column: int) -> None:
    """A word such as 合計 is as good as a blank. A figure that cannot be read is not."""
    if any(map(str.isdigit, row.cell(column))) and not is_total(row) and sum(map(bool, row.cells)) > 1:
        text, title = excerpt(row.cell(column)), table.named(column)
        cause = Text(f"{title} の「{text}」を読めません。", f"'{text}' cannot be read as {title}.")
        cure = Text(
            "年は 2025 か 令和7、月と日は数で書いてください。",
            "Write a year as 2025, and a month or a day as a number.",
        )
        raise refusal(table.place(row, column), cause, cure)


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
