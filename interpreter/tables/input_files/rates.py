"""Rates from a table by bill month, by date or by year."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from ...files.names import match_name, mentions
from ...files.written_dates import month_begun_by, try_day, try_month, try_year
from ...files.written_numbers import is_gap, try_number
from ...values.problems import Place, refusal
from ...values.text import Text
from ..grids import Grid, Row
from ..scalars import PARSE_KEY, KeyKind
from . import words
from .date_columns import DateColumns, dates_in, looks_mistyped, no_dates
from .rate_checks import check_ends, check_not_split, check_signs
from .request import EVERY_OPTION, NotSuchATableError, Request, two_values
from .row_groups import option_column
from .title_rows import titled
from .titled_grids import Table, is_total, mostly, stem, turned
from .value_columns import option_columns

_TRY_KEY = {"year": try_year, "month": try_month, "date": try_day}
_BY_OPTION = Text(
    "file の隣に、請求月なら「by: month」、その日からの適用なら「by: date」と書いてください。",
    "Beside `file`, write `by: month` for bill months, or `by: date` for rates that hold from that day.",
)
_NOT_BILL_MONTHS = (
    Text("使用月は、請求月と同じとは限りません。", "A month of use need not be the bill month."),
    Text(
        "請求月の列にするか、同じなら file の隣に「by: month」と書いてください。",
        "Give the bill months or, if they are the same, write `by: month` beside `file`.",
    ),
)


class Rates(NamedTuple):
    """The values read from a table of rates, by their keys."""

    by: KeyKind | None
    """None for a rate that always holds. Its key is 0."""
    values: dict[int, Fraction]


class _Rate(NamedTuple):
    """One value in a table of rates, with its option, its key and its cell."""

    option: str
    by: KeyKind | None
    key: int
    when: str
    value: Fraction
    cell: tuple[str, Place]


def read_rates(paths: Sequence[Path], request: Request) -> dict[str, Rates]:
    """For each option that the files tell apart, and for EVERY_OPTION if a file tells none apart."""
    rates = [rate for found in request.read_each(paths, _rates_in) for rate in found]
    for rate in (rate for rate in rates if rate.by != rates[0].by):
        cause = Text("月ごとの表と日付ごとの表が混じっています。", "Tables by month and by date are mixed.")
        raise refusal(rate.cell[1], cause, Text("どちらかにそろえてください。", "Use one kind."))
    by_option = {}
    for option in dict.fromkeys(rate.option for rate in rates):
        first: dict[int, _Rate] = {}
        for rate in (rate for rate in rates if rate.option in (option, EVERY_OPTION)):
            if (earlier := first.setdefault(rate.key, rate)).value != rate.value:
                raise two_values(request.field.name, rate.when, earlier.cell, rate.cell)
        by_option[option] = Rates(rates[0].by, {key: rate.value for key, rate in first.items()})
    return by_option


def _rates_in(grid: Grid, request: Request) -> list[_Rate]:
    try:
        return _upright(titled(grid), request)
    except NotSuchATableError as error:
        if constants := _one_for_each_option(titled(grid), request):
            return constants
        if (sideways := turned(grid)) is None:
            raise
        try:
            return _upright(titled(sideways), request)
        except NotSuchATableError:
            raise error from None


def _upright(table: Table, request: Request) -> list[_Rate]:
    if request.by == "year":
        dated = dates_in(table, table.dated_by(try_year), request, ())
    else:
        dated = dates_in(table, table.dated_by(_month_or_day), request, ("year", "month"))
    by = request.by or _kind(table, dated)
    if by == "date" and not request.date_column:
        check_ends(table, dated.columns[-1])
    if not (rates := list(_rates(table, dated, by, request))):
        name = request.field.name
        cause = Text(f"この表に {name} の値がありません。", f"This table has no values of {name}.")
        raise refusal(table.title_place, cause, Text("値を書いてください。", "Fill them in."))
    return rates


def _one_for_each_option(table: Table, request: Request) -> list[_Rate]:
    """A table of areas and rates alone. One whose dates cannot be read is not such a table."""
    columns = range(len(table.titles))
    named = option_column(table, columns, request)
    rows = [row for row in table.rows if sum(map(bool, row.cells)) > 1 and not is_total(row)]
    if named is None or any(match_name(stem(title), {"date": words.DATE_TITLES}) for title in table.titles):
        return []
    if not all(
        is_gap(text) or (try_number(text) and not try_year(text)) for row in rows for text in row.cells
    ):
        return []
    return [
        _Rate(option, None, 0, option, request.quantity(text, unit, place), (text, place))
        for option, column, unit, positions in option_columns(table, rows, [], request)
        for text, place in ((rows[at].cell(column), table.place(rows[at], column)) for at in positions)
        if not is_gap(text)
    ]


def _month_or_day(text: str) -> int | None:
    return try_day(text) if (month := try_month(text)) is None else month


def _kind(table: Table, dated: DateColumns) -> KeyKind:
    """Excel turns a typed month into its first day, so first days alone do not show which is meant."""
    keys = [text for text in dated.texts if _month_or_day(text) is not None]
    title, place = table.titles[dated.columns[-1]], table.place(table.header, dated.columns[-1])
    if mentions(title, *words.USAGE_MONTH):
        raise refusal(place, *_NOT_BILL_MONTHS)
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


def _rates(table: Table, dated: DateColumns, by: KeyKind, request: Request) -> Iterator[_Rate]:
    pairs = [
        (row, text) for row, text in zip(table.rows, dated.texts, strict=True) if _is_entry(row, text, by)
    ]
    if not pairs:
        raise no_dates(table, request)
    rows, name = [row for row, _ in pairs], request.field.name
    other_dates = [at for at in table.dated_by(_month_or_day) if not mostly(try_number, table.cells(at))]
    for option, column, unit, positions in option_columns(
        table, rows, [*dated.columns, *other_dates], request
    ):
        check_not_split(table, rows, column)
        check_signs(table, rows, column)
        for row, when in (pairs[position] for position in positions):
            text, place = row.cell(column), table.place(row, column)
            # A month with no value is missing. Left out of a dated table, the rate before it would hold on.
            if is_gap(text) and (by != "date" or try_day(when) is None):
                continue
            key = PARSE_KEY[by](when, name, table.place(row, dated.columns[-1]))
            yield _Rate(option, by, key, when, request.quantity(text, unit, place), (text, place))


def _is_entry(row: Row, when: str, by: KeyKind) -> bool:
    """A row whose key is mistyped counts, so that it is refused; in a dated table, any row with a figure."""
    if _TRY_KEY[by](when) is not None or _month_or_day(when) is not None or looks_mistyped(when, row):
        return True
    return by == "date" and not is_total(row) and any(try_number(text) for text in row.cells[1:])
