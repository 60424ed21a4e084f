"""Rates from a table by bill month, by date or by year."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from attrs import evolve

from ...files.written_dates import try_day, try_year
from ...files.written_numbers import is_gap, try_number
from ...values.problems import Place, Problem, YakkanError, refusal
from ...values.text import Text, declared_name
from ..columns.date_columns import (
    check_zoned,
    choose_date_column,
    dates_in,
    is_date_title,
    month_or_day,
    no_dates,
)
from ..columns.date_parts import DateColumns
from ..columns.doubts import unread_rows
from ..columns.request import EVERY_OPTION, Request, two_values
from ..columns.restating import Restating
from ..columns.row_labels import RowLabels, groups_under, option_column
from ..columns.signs import SignColumns
from ..columns.value_columns import ValueColumns, value_columns
from ..opening.grids import GridRow, TextGrid
from ..scalars import PARSE_KEY, KeyKind
from ..table_read import TableRead
from ..titles.note_rows import may_be_data
from ..titles.reshaping import on_its_side
from ..titles.title_rows import find_table
from ..titles.titled_grids import NotSuchATableError, TitledTable
from .input_tables import InputTables
from .rate_checks import check_ends, check_not_split, doubts_beside, with_doubts_of_sheets
from .rate_grids import plain_grid, with_row_for_each_month
from .rate_keys import days_spanned, is_entry, kind_of_keys


class Rates(NamedTuple):
    """The values read from a table of rates, by their keys."""

    by: KeyKind | None
    """What the keys are; or None for a rate that always holds, whose key is 0."""
    values: dict[int, Fraction]


class _Rate(NamedTuple):
    """One value in a table of rates, with its option, its key and its cell."""

    option: str
    by: KeyKind | None
    key: int
    key_text: str
    value: Fraction
    cell: tuple[str, Place]


def read_rates(paths: Sequence[Path], request: Request) -> tuple[dict[str, Rates], list[TableRead]]:
    """The rates for each option that the files tell apart, and the account of each sheet.

    Those of a file that tells no options apart are under `EVERY_OPTION`, and are part of each of the others.
    """
    tables = InputTables(paths, request, _rates_in)
    rates = tables.found
    by = rates[0].by
    if odd := next((rate for rate in rates if rate.by != by), None):
        cause = Text("月ごとの表と日付ごとの表が混じっています。", "Tables by month and by date are mixed.")
        raise refusal(odd.cell[1], cause, Text("どちらかにそろえてください。", "Use one kind."))
    by_option = {}
    with tables.expecting_agreement():
        for option in dict.fromkeys(rate.option for rate in rates):
            serving = [rate for rate in rates if rate.option in (option, EVERY_OPTION)]
            by_option[option] = Rates(by, _values_by_key(serving, request.field.name))
    return by_option, list(with_doubts_of_sheets(tables.accounts, request))


def _values_by_key(rates: Sequence[_Rate], name: str) -> dict[int, Fraction]:
    """The value of each key. A key may be given twice, but only with one value."""
    first: dict[int, _Rate] = {}
    for rate in rates:
        earlier = first.setdefault(rate.key, rate)
        if earlier.value != rate.value:
            raise two_values(name, rate.key_text, earlier.cell, rate.cell)
    return {key: rate.value for key, rate in first.items()}


def _rates_in(grid: TextGrid, request: Request) -> tuple[list[_Rate], TableRead]:
    """The rates of one grid, in the first layout that fits.

    The layouts are years by months, dates down a column, options with no dates, and dates across the top.
    """
    grid = plain_grid(grid)
    sideways = on_its_side(grid)
    if request.by != "year":
        for each_way in filter(None, (grid, sideways)):
            if by_month := with_row_for_each_month(each_way):
                return _read_dated(find_table(by_month), request)
    table = find_table(grid)
    try:
        return _read_dated(table, request)
    except NotSuchATableError as error:
        if _has_only_options(table, request):
            return _RateTable(table, None, None, request).read()
        if sideways is None or _key_columns(table, request):
            raise
        return _read_sideways(find_table(sideways), request, error)


def _read_sideways(
    table: TitledTable, request: Request, upright_error: YakkanError
) -> tuple[list[_Rate], TableRead]:
    """The rates of a turned table. If it has no keys this way either, the first error stands."""
    try:
        return _read_dated(table, request)
    except NotSuchATableError as error:
        raise (error if _key_columns(table, request) else upright_error) from None


def _key_columns(table: TitledTable, request: Request) -> list[int]:
    return table.columns_read_by(try_year if request.by == "year" else month_or_day)


def _read_dated(table: TitledTable, request: Request) -> tuple[list[_Rate], TableRead]:
    """The rates of a table that has a year, a month or a date in each row."""
    candidates = _key_columns(table, request)
    if request.by == "year":
        dates = DateColumns((choose_date_column(table, candidates, request),))
    else:
        dates = dates_in(table, candidates, request, days=False)
    check_zoned(table, dates.columns, request)
    table = table.with_merges_filled(dates.columns)
    by = request.by or kind_of_keys(Restating(dates).restate_table(table), dates, request)
    if by == "date" and not request.date_column:
        check_ends(table, dates.whole, request)
    return _RateTable(table, dates, by, request).read()


def _has_only_options(table: TitledTable, request: Request) -> bool:
    """Whether a table has areas, or the like, and rates alone. One with unreadable dates has more."""
    cells = [text for row in table.rows if may_be_data(row) for text in row.cells]
    return (
        option_column(table, table.columns, request) is not None
        and not any(map(is_date_title, table.titles))
        and all(is_gap(text) or (try_number(text) and not try_year(text)) for text in cells)
    )


class _RateTable:
    """The reader of one table of rates, once it is known what its rows go by."""

    def __init__(
        self, table: TitledTable, dates: DateColumns | None, by: KeyKind | None, request: Request
    ) -> None:
        self._by, self._request = by, request
        self._key_column = dates.whole if dates else len(table.titles)
        self._date_columns = [*dates.columns, *_worded_dates(table)] if dates else []
        signs = SignColumns.of(table, self._date_columns)
        self._taken = [*self._date_columns, *signs.columns]
        self._labels = labels = RowLabels.of(table, self._taken, request)
        self._table = Restating(dates, labels.carried_down(table), labels=labels.columns).restate_table(table)
        self._signs = evolve(signs, table=self._table)
        self._warnings: list[Problem] = []

    def read(self) -> tuple[list[_Rate], TableRead]:
        """The table's rates, and the account of reading it."""
        table, labels = self._table, self._labels
        rows = labels.input_rows(table, table.rows)
        if not (entries := list(filter(self._is_entry, rows))):
            raise no_dates(table, self._request)
        table.check_widths(entries)
        values = value_columns(table, entries, [*self._taken, *labels.columns], labels, self._warnings)
        rates = [rate for value_column in values for rate in self._rates_under(value_column, entries)]
        if not rates:
            raise self._no_values()
        columns = [each.columns[0] for each in values]
        if self._date_columns:
            table.check_repeated_titles(columns, min(self._date_columns))
        self._warnings += unread_rows(table, [row for row in rows if not self._is_entry(row)], columns)
        self._warnings += doubts_beside(table, entries, [*self._taken, *columns])
        days = days_spanned(self._by, [rate.key for rate in rates])
        return rates, self._account(columns, values[0].unit).with_days(days)

    def _is_entry(self, row: GridRow) -> bool:
        return is_entry(row, row.cell(self._key_column), self._by)

    def _rates_under(self, values: ValueColumns, rows: Sequence[GridRow]) -> Iterator[_Rate]:
        """The rates in one column."""
        table, (column,) = self._table, values.columns
        check_not_split(table, rows, column)
        self._labels.check_units(table, rows, values.unit)
        self._warnings += self._signs.doubts(rows, column, self._date_columns)
        for row_option, positions in groups_under(self._labels.by_option(table, rows), values.option).items():
            for position in positions:
                if rate := self._rate(rows[position], row_option, values):
                    yield rate

    def _rate(self, row: GridRow, row_option: str, values: ValueColumns) -> _Rate | None:
        """The rate in one cell, or None for a gap."""
        table, by, (column,) = self._table, self._by, values.columns
        key_text = row.cell(self._key_column) if by else row_option
        # A month with no value is missing. A date with none is refused: the rate before it would hold on.
        needs_value = by == "date" and try_day(key_text) is not None
        if is_gap(row.cell(column)) and not needs_value:
            return None
        key = (
            PARSE_KEY[by](key_text, self._request.field.name, table.place(row, self._key_column)) if by else 0
        )
        text, place = self._signs.signed_text(row, column), table.place(row, column)
        value = self._request.quantity(text, values.unit, place)
        return _Rate(values.option or row_option, by, key, key_text, value, (text, place))

    def _account(self, columns: Sequence[int], unit: str) -> TableRead:
        table, field = self._table, self._request.field
        return TableRead(
            table.grid.file,
            field.name,
            table.grid.sheet,
            table.title_place.line,
            ", ".join(map(table.title_of, columns)),
            unit or field.unit_text,
            warnings=tuple(self._warnings),
        )

    def _no_values(self) -> YakkanError:
        name = declared_name(self._request.field.name)
        cause = Text.of(
            "この表に {name} の値がありません。", "This table has no values of {name}.", name=name
        )
        return refusal(self._table.title_place, cause, Text("値を書いてください。", "Fill them in."))


def _worded_dates(table: TitledTable) -> list[int]:
    """The columns of months or days, but for those such as 202504 that could as well be numbers."""
    return [column for column in table.columns_read_by(month_or_day) if not table.holds_numbers(column)]
