"""The prices of a price sheet, from tables in any layout that says what each price is."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import NamedTuple

from attrs import evolve

from ...files.written_dates import try_month
from ...files.written_numbers import is_gap, try_number
from ...values.problems import Place, Problem
from ..columns.column_units import first_unit, fits, noted_unit, unit_of
from ..columns.doubts import unread_rows
from ..columns.notes import weigh_notes
from ..columns.request import Request
from ..columns.sheet_axes import VALUE, WHEN, SheetAxes
from ..columns.sheet_layouts import Coordinates, SheetLayout
from ..columns.signs import SignColumns
from ..columns.watched_columns import watched_columns
from ..opening.grids import GridRow, TextGrid
from ..scalars import PARSE_KEY, KeyKind
from ..table_read import TableRead
from ..titles import words
from ..titles.key_titles import find_columns
from ..titles.note_rows import is_total
from ..titles.reshaping import on_its_side
from ..titles.titled_grids import NotSuchATableError
from .input_tables import InputTables
from .rate_checks import check_ends, check_not_split
from .rate_grids import plain_grid
from .rate_keys import days_spanned, kind_of_keys


class Price(NamedTuple):
    """One price of a sheet, with all that says which it is."""

    keys: Mapping[str, str]
    """What the price is on each axis but the date."""
    by: KeyKind | None
    when: int
    """The number of its day, month or year; or 0 for a price that always holds."""
    value: Fraction | None
    """The price, or None for a blank cell."""
    cell: tuple[str, Place]
    subject: str
    """Its keys and its date as one text, for messages."""

    @property
    def name(self) -> str:
        """The name of the value that this is a price of."""
        return self.keys[VALUE]


def read_prices(
    paths: Sequence[Path], request: Request, axes: SheetAxes
) -> tuple[list[Price], list[TableRead]]:
    """All the prices in the files of a price sheet, and the account of each table."""
    for_sheet = evolve(
        request, field=evolve(request.field, name=axes.sheet.name), options={}, other_inputs=()
    )
    tables = InputTables(paths, for_sheet, partial(_prices_in, axes))
    return tables.found, tables.accounts


def _prices_in(axes: SheetAxes, grid: TextGrid, request: Request) -> tuple[list[Price], TableRead]:
    """The prices of one grid, which is turned on its side if it cannot be read as it stands."""
    grid = plain_grid(grid)
    try:
        layout = SheetLayout(grid, request, axes)
    except NotSuchATableError as error:
        try:
            layout = SheetLayout(on_its_side(grid) or grid, request, axes)
        except NotSuchATableError:
            raise error from None
    return _SheetTable(layout, request, axes).read()


class _SheetTable:
    """The reader of the cells of one table of a price sheet."""

    def __init__(self, layout: SheetLayout, request: Request, axes: SheetAxes) -> None:
        self._layout, self._table, self._request, self._axes = layout, layout.table, request, axes
        self._warnings = list(layout.warnings)
        self._by = request.by
        if layout.dates and not request.by:
            self._by = kind_of_keys(layout.table, layout.dates, request)
        self._taken = [*layout.taken, *layout.prices]
        self._signs = SignColumns.of(layout.table, self._taken)
        self._unit_columns = find_columns(layout.table, words.UNIT)
        """The columns that may name a row's unit. That of the values' names may too."""
        if VALUE in layout.labels:
            self._unit_columns.append(layout.labels[VALUE])
        self._units: dict[tuple[int, str, str], str] = {}
        """The unit of bare numbers, by the column, the value's name and the unit that the row names."""

    def read(self) -> tuple[list[Price], TableRead]:
        """The table's prices, and the account of reading it."""
        entries = list(self._entries())
        rows = [row for row, _ in entries]
        self._check(rows)
        prices = [
            self._price(row, column, {**of_row, **of_column})
            for row, of_row in entries
            for column, of_column in self._layout.prices.items()
        ]
        self._warnings += self._doubts(rows)
        table = self._table
        account = TableRead(
            table.grid.file,
            self._request.field.name,
            table.grid.sheet,
            table.title_place.line,
            ", ".join(map(table.title_of, self._layout.prices)),
            warnings=tuple(dict.fromkeys(self._warnings)),
        )
        if prices:
            account = account.with_days(days_spanned(prices[0].by, [price.when for price in prices]))
        return prices, account

    def _check(self, rows: Sequence[GridRow]) -> None:
        """Refuses columns that are out of line or would be passed over, and warns of unclear signs."""
        layout, table = self._layout, self._table
        if layout.dates and self._by == "date" and not self._request.date_column:
            check_ends(table, layout.dates.whole, self._request)
        table.check_widths(rows)
        for column in layout.prices:
            check_not_split(table, rows, column)
            self._warnings += self._signs.doubts(rows, column, self._taken)
        if layout.taken:
            table.check_repeated_titles(layout.prices, min(layout.taken))

    def _doubts(self, rows: Sequence[GridRow]) -> Iterator[Problem]:
        """The warnings about the other rows, the notes and the watched columns."""
        table, lines = self._table, {row.line for row in rows}
        yield from unread_rows(
            table, [row for row in table.rows if row.line not in lines], list(self._layout.prices)
        )
        # With a column named, no caption is taken to say that the table is of another input.
        yield from weigh_notes(table, "", evolve(self._request, column=self._axes.sheet.name))
        for watched in watched_columns(table, self._taken):
            yield from watched.doubts_in(table, rows)

    def _entries(self) -> Iterator[tuple[GridRow, Coordinates]]:
        """Each row of prices, with what it and the headings above it say."""
        layout, table = self._layout, self._table
        from_headings = dict(layout.from_headings)
        for row in table.rows:
            if row.filled_count == 1 and not any(map(row.cell, layout.prices)):
                from_headings |= layout.coordinates_in("".join(row.cells))
            elif self._is_entry(row):
                from_cells = {
                    axis: self._axes.read(axis, row.cell(column), table.place(row, column))
                    for axis, column in layout.labels.items()
                }
                yield row, from_headings | from_cells

    def _is_entry(self, row: GridRow) -> bool:
        """Whether a row is meant to give prices. One with a mistyped key or price is, and so is refused."""
        layout = self._layout
        if any(self._repeats_title(row, column) for column in layout.prices):
            return False
        has_key = any(
            self._axes.option_meant(axis, row.cell(column)) for axis, column in layout.labels.items()
        )
        return has_key or (
            not is_total(row) and any(try_number(row.cell(column)) for column in layout.prices)
        )

    def _repeats_title(self, row: GridRow, column: int) -> bool:
        text, title = row.cell(column), self._table.titles[column]
        return bool(text) and text in (title, *title.split())

    def _price(self, row: GridRow, column: int, coordinates: Coordinates) -> Price:
        table, dates = self._table, self._layout.dates
        place = table.place(row, column)
        date_text = row.cell(dates.whole) if dates else coordinates.get(WHEN, "")
        by: KeyKind | None = None
        when = 0
        if dates or date_text:
            by = self._by or ("date" if try_month(date_text) is None else "month")
            when = PARSE_KEY[by](
                date_text, self._axes.sheet.name, table.place(row, dates.whole) if dates else place
            )
        request = evolve(self._request, field=self._axes.values[coordinates[VALUE]])
        text = self._signs.signed_text(row, column)
        value = None if is_gap(text) else request.quantity(text, self._unit(row, column, request), place)
        subject = " ".join([*(coordinates[axis] for axis in self._axes.keys), date_text]).strip()
        return Price(coordinates, by, when, value, (text, place), subject)

    def _unit(self, row: GridRow, column: int, request: Request) -> str:
        """The unit of a bare number in this cell, which is a price of the request's field."""
        row_unit = first_unit(map(row.cell, self._unit_columns), request)
        key = column, request.field.name, row_unit
        if key not in self._units:
            # A note's 円/kWh is about the values that can be in it, and says nothing of a basic charge.
            noted = noted_unit(self._table, request).unit
            others = (evolve(request, field=field) for field in self._axes.values.values())
            if not fits(noted, request) and any(fits(noted, other) for other in others):
                request = evolve(request, heeds_notes=False)
            self._units[key] = unit_of(self._table, column, request, row_unit, self._warnings)
        return self._units[key]
