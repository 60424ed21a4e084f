"""Finds the day or the month of each row: in one column, or in columns for the year, month and day."""

import re
from collections.abc import Collection, Sequence

from ...files.names import match_name, narrowed
from ...files.written_dates import tidied, try_day, try_month, try_year
from ...files.written_numbers import UNCALCULATED
from ...values.problems import Problem, YakkanError, refusal
from ...values.text import Text, declared_name
from ..moments import side_named
from ..opening.grids import Row
from ..scalars import parse_day
from ..titles import words
from ..titles.key_titles import find_columns
from ..titles.note_rows import is_total
from ..titles.titled_grids import NotSuchATableError, Table, stem
from .date_parts import DateColumns, is_fiscal, try_part
from .request import Request

_DATE_LIKE = re.compile(r"\d+ ?[-/.年月] ?\d+[^~〜]*|\d{5,8}|[rh]\d+\..*|(?:令和|平成)[^~〜]*月.*", re.ASCII)
_NOTED_YEAR = re.compile(r"(?:\d{4}|(?:令和|R) ?\d\d?) ?年度?(?! ?\d)|FY ?\d{4}")
_YEARS_ARE_FISCAL = re.compile(r"年」?は、?(?:会計)?年度|years? (?:is|are) (?:the )?fiscal", re.IGNORECASE)
PART_TITLES = {
    "year": ("年", "西暦", "請求年", "yyyy"),
    "fiscal_year": ("年度", "会計年度", "事業年度", "請求年度", "適用年度", "fy"),
    "year_month": ("年月",),
    "month": ("月", "請求月", "月分"),
    "month_of_use": words.USAGE_MONTH,
    "day": ("日", "dd"),
}


def month_or_day(text: str) -> int | None:
    return try_day(text) if (month := try_month(text)) is None else month


def dates_in(table: Table, candidates: Sequence[int], request: Request, days: bool) -> DateColumns:
    """`candidates` hold dates by themselves. `days` is whether months are not enough."""
    split = None if request.date_column else split_dates(table, candidates, days)
    return split or DateColumns(
        (one_of(table, candidates or find_columns(table, words.DATE)[: not table.rows], request),)
    )


def split_dates(table: Table, whole: Collection[int], days: bool) -> DateColumns | None:
    titles = [*enumerate(table.lower_titles), *enumerate(table.titles)]
    at = {match_name(stem(title), PART_TITLES): column for column, title in titles}
    if days and "day" not in at:
        return None
    day = (at["day"],) if "day" in at else ()
    year = at.get("year", at.get("fiscal_year", _column_of(table, "年")))
    month = at.get("month", at.get("month_of_use", _column_of(table, "月")))
    if year is not None and month is not None:
        is_noted = any(_YEARS_ARE_FISCAL.search(note) for note in (*table.headings, *table.footnotes))
        found = DateColumns((year, month, *day), fiscal=is_noted or is_fiscal(table.titles[year]))
    elif "year_month" in at and day:
        found = DateColumns((at["year_month"], at["year_month"], *day))
    elif month is not None and len(noted := noted_years(table)) == 1:
        found = DateColumns((month, month, *day), year=noted.pop())
    else:
        return None
    is_needless = set(day or found.columns) & set(whole) or (
        whole and (found.year or "month" not in at) and not day
    )
    return None if is_needless else found


def _column_of(table: Table, mark: str) -> int | None:
    """One whose cells are all like 2025年度, or like 4月, whatever its title."""
    read = try_year if mark == "年" else try_part
    marked = table.dated_by(lambda text: read(text) if mark in text else None)
    return marked[0] if len(marked) == 1 else None


def noted_years(table: Table) -> set[str]:
    notes = [*table.headings, *table.titles, table.grid.sheet]
    return {year for note in notes for year in _NOTED_YEAR.findall(narrowed(note))}


def one_of(table: Table, candidates: Sequence[int], request: Request) -> int:
    if request.date_column:
        return table.column_called(request.date_column)
    titles = {column: table.titles[column] for column in candidates}
    usual = [at for at, title in titles.items() if match_name(stem(title), {"date": words.DATE_TITLES})]
    starts = [at for at, title in titles.items() if side_named(title) != "end"]
    plain = [at for at in find_columns(table, words.DATE[:3]) if at in usual and request.in_batch]
    if len(chosen := plain or usual or starts or candidates) == 1:
        return chosen[0]
    if not chosen:
        raise no_dates(table, request)
    listed = ", ".join(map(table.named, chosen[:10]))
    cause = Text(f"日付の列が複数あります（{listed}）。", f"Several columns hold dates: {listed}.")
    raise refusal(table.title_place, cause, request.ask("date_column", table.called(chosen[0])))


def no_dates(table: Table, request: Request) -> NotSuchATableError:
    """If a column holds dates that cannot be read, the message says what is wrong with them."""
    name = request.field.name
    if len(table.grid.rows) == 1 and all(map(_is_title, table.grid.rows[0].cells)):
        cause = Text("この表には見出ししかありません。", "This table has titles but no rows.")
        cure = Text("正しいファイルか確かめてください。", "Check that it is the right file.")
        return NotSuchATableError(Problem(table.title_place, cause, cure))
    titled = find_columns(table, (*words.DATE, *words.DATE_TITLES))
    for column in (*titled, 0):
        for row in table.rows[:2]:
            if _is_date_like(row.cell(column)) and try_month(row.cell(column)) is None:
                try:
                    parse_day(row.cell(column), table.named(column), table.place(row, column))
                except YakkanError as error:
                    return NotSuchATableError(*error.problems)
    cause = Text.of(
        "{name} の表に、日付の列が見つかりません。",
        "No column of dates is found for {name}.",
        name=declared_name(name),
    )
    cure = Text(
        "年から書いた日付（2025-04-01）か年月（2025-05）の列が必要です。",
        "The table needs a column of days (2025-04-01) or months (2025-05), with the year first.",
    )
    return NotSuchATableError(Problem(table.title_place, cause, cure))


def _is_title(text: str) -> bool:
    return try_day(text) is None and try_month(text) is None


def _is_date_like(text: str) -> bool:
    return text == UNCALCULATED or bool(_DATE_LIKE.fullmatch(tidied(text)))


def looks_mistyped(text: str, row: Row) -> bool:
    """Whether a cell that is no date was meant as one, and is not part of a total or a note."""
    is_heading = try_month(text) is not None or try_year(text) is not None
    return _is_date_like(text) and not is_heading and sum(map(bool, row.cells)) > 1 and not is_total(row)


def check_zoned(table: Table, columns: Sequence[int], request: Request) -> None:
    for column in table.grid.unzoned.intersection(columns):
        name = table.named(column)
        cause = Text(
            f"{name} の列は INT96 の日時で、書いたプログラムによって UTC のことも現地時間のこともあります。",
            f"The column {name} holds INT96 stamps, which are UTC from some writers and local from others.",
        )
        raise refusal(table.title_place, cause, request.ask("zone", "UTC"))
