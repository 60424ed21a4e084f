"""Finds the day or the month of each row: in one column, or in columns for the year, month and day."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...files.names import match_name
from ...files.written_dates import tidied, try_day, try_month, try_year
from ...values.problems import YakkanError, refusal
from ...values.text import Text
from ..grids import Row, column_of
from ..moments import side_named
from ..scalars import parse_day
from . import words
from .request import NotSuchATableError, Request, ask_for
from .split_dates import split_dates
from .titled_grids import Table, is_total, stem

_DATE_LIKE = re.compile(r"\d+ ?[-/.年月] ?\d+[^~〜]*|\d{5,8}|[rh]\d+\..*|(?:令和|平成)[^~〜]*月.*", re.ASCII)


class DateColumns(NamedTuple):
    """The columns that date a table's rows, and each row's date as text."""

    columns: Sequence[int]
    texts: Sequence[str]
    """For each row of the table, its date as one text."""


def dates_in(table: Table, candidates: Sequence[int], request: Request, parts: Sequence[str]) -> DateColumns:
    """`parts` are those that separate columns must give: year and month, or the day as well."""
    if parts and not request.date_column and (split := split_dates(table, parts, candidates)):
        return DateColumns(*split)
    column = one_of(table, candidates, request)
    return DateColumns([column], column_of(table.rows, column))


def one_of(table: Table, candidates: Sequence[int], request: Request) -> int:
    if request.date_column:
        return table.column_called(request.date_column)
    titles = {column: table.titles[column] for column in candidates}
    usual = [at for at, title in titles.items() if match_name(stem(title), {"date": words.DATE_TITLES})]
    starts = [at for at, title in titles.items() if side_named(title) != "end"]
    if len(chosen := usual or starts or candidates) == 1:
        return chosen[0]
    if not chosen:
        raise no_dates(table, request)
    listed = ", ".join(map(table.named, chosen[:10]))
    cause = Text(f"日付の列が複数あります（{listed}）。", f"Several columns hold dates: {listed}.")
    raise refusal(table.title_place, cause, ask_for("date_column", table.called(chosen[0])))


def no_dates(table: Table, request: Request) -> NotSuchATableError:
    """If the first column holds dates that cannot be read, the message says what is wrong with them."""
    name = request.field.name
    if len(table.grid.rows) == 1 and all(map(_is_title, table.grid.rows[0].cells)):
        cause = Text("この表には見出ししかありません。", "This table has titles but no rows.")
        cure = Text("正しいファイルか確かめてください。", "Check that it is the right file.")
        return NotSuchATableError(*refusal(table.title_place, cause, cure).problems)
    for row in table.rows[:1]:
        if _DATE_LIKE.fullmatch(tidied(row.cell(0))) and (fault := _day_fault(table, row)):
            return fault
    problem = refusal(
        table.title_place,
        Text(f"{name} の表に、日付の列が見つかりません。", f"No column of dates is found for {name}."),
        Text(
            "年から書いた日付（2025-04-01）か年月（2025-05）の列が必要です。",
            "The table needs a column of days (2025-04-01) or months (2025-05), with the year first.",
        ),
    )
    return NotSuchATableError(*problem.problems)


def _is_title(text: str) -> bool:
    return try_day(text) is None and try_month(text) is None


def _day_fault(table: Table, row: Row) -> NotSuchATableError | None:
    try:
        parse_day(row.cell(0), table.named(0), table.place(row, 0))
    except YakkanError as error:
        return NotSuchATableError(*error.problems)
    return None


def days_of(table: Table, dated: DateColumns) -> list[int | None]:
    """None for a row that is not a day's, such as a total. A date that is mistyped is refused."""
    known = {text: try_day(text) for text in set(dated.texts)}
    days = [known[text] for text in dated.texts]
    for row, text, day in zip(table.rows, dated.texts, days, strict=True):
        if day is None and looks_mistyped(text, row):
            parse_day(text, table.named(dated.columns[-1]), table.place(row, dated.columns[-1]))
    return days


def looks_mistyped(text: str, row: Row) -> bool:
    """Whether a cell that is no date was meant as one, and is not part of a total or a note."""
    text = tidied(text)
    is_heading = try_month(text) is not None or try_year(text) is not None
    return (
        bool(_DATE_LIKE.fullmatch(text))
        and not is_heading
        and sum(map(bool, row.cells)) > 1
        and not is_total(row)
    )
