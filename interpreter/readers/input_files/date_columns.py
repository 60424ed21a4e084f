"""Finds the day or the month of each row: in one column, or in columns for the year, month and day."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...values.problems import Place, YakkanError, refusal
from ...values.text import Text
from ..days import tidied, try_day, try_month, try_year
from ..grids import Row, column_of
from ..moments import side_named
from ..names import match_name
from ..scalars import parse_day
from . import words
from .request import NotSuchATableError, Request, ask_for
from .tables import Table, is_total, stem

_PARTS = {"year": ("年", "西暦"), "month": ("月",), "day": ("日",)}
_NEW_YEAR = {(12, 1): 1, (1, 12): -1}
_PART = re.compile(r"(\d\d?) ?[月日]?分?(?: ?\(.\))?", re.ASCII)
_DATE_LIKE = re.compile(r"\d+ ?[-/.年月] ?\d+[^~〜]*|\d{5,8}|[rh]\d+\..*|(?:令和|平成)[^~〜]*月.*", re.ASCII)


class Dated(NamedTuple):
    columns: Sequence[int]
    texts: Sequence[str]
    """For each row of the table, its date as one text."""


def dates_in(table: Table, candidates: Sequence[int], request: Request, parts: Sequence[str]) -> Dated:
    """`parts` are those that separate columns must give: year and month, or the day as well."""
    by_part = {match_name(stem(title), _PARTS): column for column, title in enumerate(table.titles)}
    if parts and not request.date_column and all(part in by_part for part in parts):
        columns = [by_part[part] for part in _PARTS if part in by_part]
        if not set(columns) & set(candidates):
            return Dated(columns, _joined(table, columns))
    column = one_of(table, candidates, request)
    return Dated([column], column_of(table.rows, column))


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


def _day_fault(table: Table, row: Row) -> NotSuchATableError | None:
    try:
        parse_day(row.cell(0), table.named(0), table.place(row, 0))
    except YakkanError as error:
        return NotSuchATableError(*error.problems)
    return None


def days_of(table: Table, dated: Dated) -> list[int | None]:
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


def _joined(table: Table, columns: Sequence[int]) -> list[str]:
    """A year or a month holds until the next is given. The year also turns where the months show it."""
    texts: list[str] = []
    year = month = day = 0
    for row in table.rows:
        given_year = try_year(row.cell(columns[0]))
        given_month, *given_day = (_part(row.cell(column)) for column in columns[1:])
        if given_month and not given_year and (not year or _may_turn_year(month, given_month)):
            raise _left_out(table.place(row, columns[0]), Text("年", "year"))
        if any(given_day) and not given_month and (not month or given_day[0] < day - 1):
            raise _left_out(table.place(row, columns[1]), Text("月", "month"))
        year = given_year or year + _NEW_YEAR.get((month, given_month), 0)
        month, day = given_month or month, sum(given_day) or (0 if given_month else day)
        is_dated = (given_day or [given_month])[0]
        texts.append("-".join(map(str, [year, month, *given_day])) if is_dated else "")
    return texts


def _may_turn_year(month: int, following: int) -> bool:
    """From November to February, the months do not show whether they go forward or back."""
    return bool(month) and (month, following) not in _NEW_YEAR and not -1 <= following - month <= 6


def _left_out(place: Place, part: Text) -> YakkanError:
    return refusal(
        place,
        Text(
            f"ここに読める{part.ja}がなく、前のものからも決まりません。",
            f"No {part.en} can be read here, and the one before does not settle it.",
        ),
        Text(f"{part.ja}を書いてください（2025年、4月）。", f"Fill in the {part.en} (2025, or 4 for April)."),
    )


def _part(text: str) -> int:
    found = _PART.fullmatch(tidied(text))
    return int(found[1]) if found else 0
