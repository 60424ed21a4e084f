"""Finds the day or the month of each row: in one column, or in columns for the year, month and day."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence

from ...files.names import match_name, narrowed_text
from ...files.written_dates import tidied_text, try_day, try_month, try_year
from ...files.written_numbers import UNCALCULATED
from ...values.problems import Problem, YakkanError, refusal
from ...values.text import Text, declared_name
from ..moments import side_named
from ..opening.grids import GridRow
from ..scalars import parse_day
from ..titles import words
from ..titles.key_titles import find_columns
from ..titles.note_rows import may_be_data
from ..titles.titled_grids import NotSuchATableError, TitledTable, stem
from .date_parts import DateColumns, is_fiscal, try_part
from .request import Request

_DATE_LIKE = re.compile(r"\d+ ?[-/.年月] ?\d+[^~〜]*|\d{5,8}|[rh]\d+\..*|(?:令和|平成)[^~〜]*月.*", re.ASCII)
"""A text that was meant as a date, though it may be mistyped. A range such as 4/1〜4/30 is not one."""
_NOTED_YEAR = re.compile(r"(?:\d{4}|(?:令和|R) ?\d\d?) ?年度?(?! ?\d)|FY ?\d{4}")
"""A year that has no month after it: 2025年, 令和7年度, FY2025."""
_YEARS_ARE_FISCAL = re.compile(r"年」?は、?(?:会計)?年度|years? (?:is|are) (?:the )?fiscal", re.IGNORECASE)
_PLAINEST_TITLES = words.DATE[:3]
"""The titles that settle the choice in a batch, where no option can name the column."""

PART_TITLES = {
    "year": ("年", "西暦", "請求年", "yyyy"),
    "fiscal_year": ("年度", "会計年度", "事業年度", "請求年度", "適用年度", "fy"),
    "year_month": ("年月",),
    "month": ("月", "請求月", "月分"),
    "month_of_use": words.USAGE_MONTH,
    "day": ("日", "dd"),
}


def month_or_day(text: str) -> int | None:
    """The number of the month, or else of the day, that a text gives."""
    return try_day(text) if (month := try_month(text)) is None else month


def dates_in(table: TitledTable, candidates: Sequence[int], request: Request, days: bool) -> DateColumns:
    """The columns that date the rows: the parts of a date, or else one of the `candidates`.

    Each of those holds whole dates. `days` is whether days are needed, and months will not do.
    """
    if not request.date_column and (split := split_dates(table, candidates, days)):
        return split
    if not candidates and not table.rows:  # With no rows, only a title can show the column.
        candidates = find_columns(table, words.DATE)[:1]
    return DateColumns((choose_date_column(table, candidates, request),))


def split_dates(table: TitledTable, whole: Collection[int], days: bool) -> DateColumns | None:
    """The columns of the year, the month and the day, if the table needs those to date its rows.

    The columns in `whole` hold dates by themselves. `days` is whether days are needed.
    """
    titles = [*enumerate(table.lower_titles), *enumerate(table.titles)]
    by_part = {part: column for column, title in titles if (part := match_name(stem(title), PART_TITLES))}
    if days and "day" not in by_part:
        return None
    if (found := _part_columns(table, by_part)) is None:
        return None
    if "day" in by_part:
        is_needless = by_part["day"] in whole
    else:
        is_weak = bool(found.year) or "month" not in by_part  # A column of whole dates is surer than these.
        is_needless = any(column in whole for column in found.columns) or (bool(whole) and is_weak)
    return None if is_needless else found


def _part_columns(table: TitledTable, by_part: Mapping[str, int]) -> DateColumns | None:
    """The columns of the parts of a date, given the column that has each of `PART_TITLES`."""
    day = (by_part["day"],) if "day" in by_part else ()
    year = by_part.get("year", by_part.get("fiscal_year", _marked_column(table, "年", try_year)))
    month = by_part.get("month", by_part.get("month_of_use", _marked_column(table, "月", try_part)))
    if year is not None and month is not None:
        is_noted = any(map(_YEARS_ARE_FISCAL.search, table.notes))
        return DateColumns((year, month, *day), fiscal=is_noted or is_fiscal(table.titles[year]))
    if "year_month" in by_part and day:
        return DateColumns((by_part["year_month"], by_part["year_month"], *day))
    if month is not None and len(noted := _noted_years(table)) == 1:
        return DateColumns((month, month, *day), year=noted.pop())
    return None


def _marked_column(table: TitledTable, mark: str, read: Callable[[str], object]) -> int | None:
    """The one column whose cells are like 2025年度, or like 4月, whatever its title."""
    marked = table.columns_read_by(lambda text: read(text) if mark in text else None)
    return marked[0] if len(marked) == 1 else None


def _noted_years(table: TitledTable) -> set[str]:
    notes = [*table.headings, *table.titles, table.grid.sheet]
    return {year for note in notes for year in _NOTED_YEAR.findall(narrowed_text(note))}


def choose_date_column(table: TitledTable, candidates: Sequence[int], request: Request) -> int:
    """The column of dates that is meant among the candidates. None, or several as likely, is refused."""
    if request.date_column:
        return table.column_called(request.date_column)
    usual = [column for column in candidates if is_date_title(table.titles[column])]
    plainest = find_columns(table, _PLAINEST_TITLES) if request.in_batch else []
    starts = [column for column in candidates if side_named(table.titles[column]) != "end"]
    chosen = [column for column in plainest if column in usual] or usual or starts or candidates
    if len(chosen) == 1:
        return chosen[0]
    if not chosen:
        raise no_dates(table, request)
    listed = ", ".join(map(table.title_of, chosen[:10]))
    cause = Text(f"日付の列が複数あります（{listed}）。", f"Several columns hold dates: {listed}.")
    raise refusal(table.title_place, cause, request.ask("date_column", table.reference_to(chosen[0])))


def is_date_title(title: str) -> bool:
    """Whether the title is a usual one for the column that says when a value holds."""
    return match_name(stem(title), {"date": words.DATE_TITLES}) is not None


def no_dates(table: TitledTable, request: Request) -> NotSuchATableError:
    """The refusal of a table with no dates. If some cannot be read, it says what is wrong with those."""
    rows = table.grid.rows
    if len(rows) == 1 and all(month_or_day(text) is None for text in rows[0].cells):
        cause = Text("この表には見出ししかありません。", "This table has titles but no rows.")
        cure = Text("正しいファイルか確かめてください。", "Check that it is the right file.")
        return NotSuchATableError(Problem(table.title_place, cause, cure))
    try:
        _check_first_dates(table)
    except YakkanError as error:
        return NotSuchATableError(*error.problems)
    cause = Text.of(
        "{name} の表に、日付の列が見つかりません。",
        "No column of dates is found for {name}.",
        name=declared_name(request.field.name),
    )
    cure = Text(
        "年から書いた日付（2025-04-01）か年月（2025-05）の列が必要です。",
        "The table needs a column of days (2025-04-01) or months (2025-05), with the year first.",
    )
    return NotSuchATableError(Problem(table.title_place, cause, cure))


def _check_first_dates(table: TitledTable) -> None:
    """Refuses a mistyped date in the first rows: in a column titled as a date, or in the first column."""
    for column in (*find_columns(table, (*words.DATE, *words.DATE_TITLES)), 0):
        for row in table.rows[:2]:
            text = row.cell(column)
            if _is_date_like(text) and try_month(text) is None:
                parse_day(text, table.title_of(column), table.place(row, column))


def _is_date_like(text: str) -> bool:
    return text == UNCALCULATED or bool(_DATE_LIKE.fullmatch(tidied_text(text)))


def looks_mistyped(text: str, row: GridRow) -> bool:
    """Whether a cell that is no date was meant as one, and is not part of a total or a note."""
    is_heading = try_month(text) is not None or try_year(text) is not None
    return _is_date_like(text) and not is_heading and may_be_data(row)


def check_zoned(table: TitledTable, columns: Sequence[int], request: Request) -> None:
    """Refuses the table if one of these columns holds INT96 stamps whose zone nobody has said."""
    for column in table.grid.unzoned.intersection(columns):
        name = table.title_of(column)
        cause = Text(
            f"{name} の列は INT96 の日時で、書いたプログラムによって UTC のことも現地時間のこともあります。",
            f"The column {name} holds INT96 stamps, which are UTC from some writers and local from others.",
        )
        raise refusal(table.title_place, cause, request.ask("zone", "UTC"))
