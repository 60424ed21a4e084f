"""Rates from a table by bill month, by date or by year."""

from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from ...files.names import match_name
from ...files.written_dates import try_day, try_year
from ...files.written_numbers import is_gap, try_number
from ...values.problems import Place, Problem, refusal
from ...values.text import Text, declared_name
from ..columns.date_columns import check_zoned, dates_in, month_or_day, no_dates, one_of
from ..columns.date_parts import DateColumns
from ..columns.doubts import unread_rows
from ..columns.request import EVERY_OPTION, Request, two_values
from ..columns.restating import Restating
from ..columns.row_labels import RowLabels, option_column
from ..columns.signs import sign_columns, sign_of, unapplied_signs
from ..columns.value_columns import value_columns
from ..opening.grids import Grid
from ..scalars import PARSE_KEY, KeyKind
from ..table_read import TableRead
from ..titles import words
from ..titles.reshaping import turned
from ..titles.title_rows import titled
from ..titles.titled_grids import NotSuchATableError, Table, mostly, stem
from .input_tables import InputTables
from .rate_checks import check_ends, check_not_split, doubting_sheets, doubts_beside
from .rate_grids import plain_grid, unfolded
from .rate_keys import days_spanned, is_entry, kind_of_keys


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


def read_rates(paths: Sequence[Path], request: Request) -> tuple[dict[str, Rates], list[TableRead]]:
    """For each option that the files tell apart, and for EVERY_OPTION if a file tells none apart."""
    tables = InputTables(paths, request, _rates_in)
    rates = tables.found
    for rate in (rate for rate in rates if rate.by != rates[0].by):
        cause = Text("月ごとの表と日付ごとの表が混じっています。", "Tables by month and by date are mixed.")
        raise refusal(rate.cell[1], cause, Text("どちらかにそろえてください。", "Use one kind."))
    by_option = {}
    for option in dict.fromkeys(rate.option for rate in rates):
        first: dict[int, _Rate] = {}
        for rate in (rate for rate in rates if rate.option in (option, EVERY_OPTION)):
            if (earlier := first.setdefault(rate.key, rate)).value != rate.value:
                with tables.agreeing():
                    raise two_values(request.field.name, rate.when, earlier.cell, rate.cell)
        by_option[option] = Rates(rates[0].by, {key: rate.value for key, rate in first.items()})
    return by_option, list(doubting_sheets(tables.accounts, request))


def _rates_in(grid: Grid, request: Request) -> tuple[list[_Rate], TableRead]:
    grid = plain_grid(grid)
    sideways = turned(grid)
    if request.by != "year" and (by_month := unfolded(grid) or (sideways and unfolded(sideways))):
        return _dated(titled(by_month), request)
    try:
        return _dated(titled(grid), request)
    except NotSuchATableError as error:
        if _has_only_options(table := titled(grid), request):
            return _rates(table, None, None, request)
        if sideways is None or _keyed_columns(table, request):
            raise
        try:
            return _dated(titled(sideways), request)
        except NotSuchATableError as other:
            raise (other if _keyed_columns(titled(sideways), request) else error) from None


def _keyed_columns(table: Table, request: Request) -> list[int]:
    return table.dated_by(try_year if request.by == "year" else month_or_day)


def _dated(table: Table, request: Request) -> tuple[list[_Rate], TableRead]:
    keyed = _keyed_columns(table, request)
    dates = (
        DateColumns((one_of(table, keyed, request),))
        if request.by == "year"
        else dates_in(table, keyed, request, days=False)
    )
    check_zoned(table, dates.columns, request)
    table = table.unmerged(dates.columns)
    by = request.by or kind_of_keys(Restating(dates).table(table), dates, request)
    if by == "date" and not request.date_column:
        check_ends(table, dates.whole, request)
    return _rates(table, dates, by, request)


def _has_only_options(table: Table, request: Request) -> bool:
    """A table of areas and rates alone. One whose dates cannot be read is not such a table."""
    cells = [text for row in table.rows if is_entry(row, "", None) for text in row.cells]
    return (
        option_column(table, range(len(table.titles)), request) is not None
        and not any(match_name(stem(title), {"date": words.DATE_TITLES}) for title in table.titles)
        and all(is_gap(text) or (try_number(text) and not try_year(text)) for text in cells)
    )


def _rates(
    table: Table, dates: DateColumns | None, by: KeyKind | None, request: Request
) -> tuple[list[_Rate], TableRead]:
    other_dates = [at for at in table.dated_by(month_or_day) if not mostly(try_number, table.cells(at))]
    taken = [*dates.columns, *other_dates] if dates else []
    signs = sign_columns(table, taken)
    labels, name = RowLabels.of(table, [*taken, *signs], request), request.field.name
    table = Restating(dates, labels.carried_down(table), labels=labels.columns).table(table)
    when = dates.whole if dates else len(table.titles)
    own = labels.own_rows(table, table.rows)
    if not (rows := [row for row in own if is_entry(row, row.cell(when), by)]):
        raise no_dates(table, request)
    table.check_widths(rows)
    warnings: list[Problem] = []
    values, rates = value_columns(table, rows, [*taken, *signs, *labels.columns], labels, warnings), []
    for of_column, (column,), unit in values:
        check_not_split(table, rows, column)
        labels.check_units(table, rows, unit)
        warnings += unapplied_signs(table, rows, column, signs, taken)
        for of_rows, positions in labels.by_option(table, rows).items():
            for row in (
                rows[at] for at in positions if not of_column or of_rows in (EVERY_OPTION, of_column)
            ):
                text, key, place = (
                    row.cell(column),
                    row.cell(when) if by else of_rows,
                    table.place(row, column),
                )
                # A month with no value is missing. In a dated table, the rate before it would hold on.
                if is_gap(text) and (by != "date" or try_day(key) is None):
                    continue
                number = PARSE_KEY[by](key, name, table.place(row, when)) if by else 0
                if signs and sign_of(table, row, column, signs) < 0 and (try_number(text) or [0])[0] > 0:
                    text = "-" + text.lstrip("+＋")
                rates.append(
                    _Rate(
                        of_column or of_rows,
                        by,
                        number,
                        key,
                        request.quantity(text, unit, place),
                        (text, place),
                    )
                )
    if not rates:
        cause = Text.of(
            "この表に {name} の値がありません。",
            "This table has no values of {name}.",
            name=declared_name(name),
        )
        raise refusal(table.title_place, cause, Text("値を書いてください。", "Fill them in."))
    columns = [each.columns[0] for each in values]
    if dates:
        table.check_repeated_titles(columns, min(taken))
    warnings += unread_rows(table, [row for row in own if not is_entry(row, row.cell(when), by)], columns)
    warnings += doubts_beside(table, rows, [*taken, *signs], columns)
    keys = [min(rate.key for rate in rates), max(rate.key for rate in rates)]
    titles, unit = ", ".join(map(table.named, columns)), values[0].unit or request.field.unit_text
    grid = table.grid
    return rates, TableRead(
        grid.file,
        name,
        grid.sheet,
        table.title_place.line,
        titles,
        unit,
        None,
        *days_spanned(by, *keys),
        tuple(warnings),
    )
