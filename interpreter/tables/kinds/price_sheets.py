"""The prices of a price sheet, from tables in any layout that says what each price is."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import NamedTuple

from attrs import evolve

from ...files.written_dates import try_month
from ...files.written_numbers import is_gap, try_number
from ...values.problems import Place
from ..columns.column_units import fits, noted_unit, unit_of, unit_of_title
from ..columns.doubts import unread_rows
from ..columns.notes import weigh_notes
from ..columns.request import Request
from ..columns.sheet_axes import VALUE, WHEN, SheetAxes
from ..columns.sheet_layouts import Said, SheetLayout
from ..columns.signs import sign_columns, sign_of, unapplied_signs
from ..columns.watched_columns import watched_columns
from ..opening.grids import Grid, Row
from ..scalars import PARSE_KEY, KeyKind
from ..table_read import TableRead
from ..titles import words
from ..titles.key_titles import find_columns
from ..titles.note_rows import is_total
from ..titles.reshaping import turned
from ..titles.titled_grids import NotSuchATableError
from .input_tables import InputTables
from .rate_checks import check_ends, check_not_split
from .rate_grids import plain_grid
from .rate_keys import days_spanned, kind_of_keys


class Price(NamedTuple):
    """One price of a sheet, with all that says which it is."""

    keys: Mapping[str, str]
    by: KeyKind | None
    when: int
    """0 for one that always holds."""
    value: Fraction | None
    """None for a blank."""
    cell: tuple[str, Place]
    subject: str
    """Its keys and its date, for a message."""

    @property
    def name(self) -> str:
        return self.keys[VALUE]


def read_prices(
    paths: Sequence[Path], request: Request, axes: SheetAxes
) -> tuple[list[Price], list[TableRead]]:
    whole = evolve(request, field=evolve(request.field, name=axes.sheet.name), options={}, other_inputs=())
    tables = InputTables(paths, whole, partial(_prices_in, axes))
    return tables.found, tables.accounts


def _prices_in(axes: SheetAxes, grid: Grid, request: Request) -> tuple[list[Price], TableRead]:
    grid = plain_grid(grid)
    try:
        layout = SheetLayout(grid, request, axes)
    except NotSuchATableError as error:
        try:
            layout = SheetLayout(turned(grid) or grid, request, axes)
        except NotSuchATableError:
            raise error from None
    return _SheetTable(layout, request, axes).read()


class _SheetTable:
    """The reader of one table's cells."""

    def __init__(self, layout: SheetLayout, request: Request, axes: SheetAxes) -> None:
        self._layout, self._table, self._request, self._axes = layout, layout.table, request, axes
        self._warnings, self._units = list(layout.warnings), dict[tuple[int, str, str], str]()
        self._by = request.by or (layout.dates and kind_of_keys(layout.table, layout.dates, request))
        self._signs = sign_columns(layout.table, [*layout.taken, *layout.prices])
        self._unit_columns = find_columns(layout.table, words.UNIT)

    def read(self) -> tuple[list[Price], TableRead]:
        layout, table, request = self._layout, self._table, self._request
        columns, entries = list(layout.prices), list(self._entries())
        rows = [row for row, _ in entries]
        if layout.dates and self._by == "date" and not request.date_column:
            check_ends(table, layout.dates.whole, request)
        table.check_widths(rows)
        for column in columns:
            check_not_split(table, rows, column)
            self._warnings += unapplied_signs(table, rows, column, self._signs, [*layout.taken, *columns])
        if layout.taken:
            table.check_repeated_titles(columns, min(layout.taken))
        prices = [
            self._price(row, at, {**said, **layout.prices[at]}) for row, said in entries for at in columns
        ]
        lines = {row.line for row in rows}
        self._warnings += unread_rows(table, [row for row in table.rows if row.line not in lines], columns)
        self._warnings += weigh_notes(table, "", evolve(request, column=self._axes.sheet.name))
        for watched in watched_columns(table, [*layout.taken, *columns]):
            self._warnings += watched.doubts_in(table, rows)
        days = [price.when for price in prices]
        first, last = days_spanned(prices[0].by, min(days), max(days)) if prices else (None, None)
        grid, titles = table.grid, ", ".join(map(table.named, columns))
        account = TableRead(grid.file, request.field.name, grid.sheet, table.title_place.line, titles)
        return prices, evolve(
            account, first_day=first, last_day=last, warnings=tuple(dict.fromkeys(self._warnings))
        )

    def _entries(self) -> Iterator[tuple[Row, Said]]:
        """Each row of prices, with what it and the headings above it say."""
        layout, table, headed = self._layout, self._table, dict(self._layout.headed)
        for row in table.rows:
            filled = [text for text in row.cells if text]
            if len(filled) == 1 and not any(map(row.cell, layout.prices)):
                headed |= layout.said_in(filled[0])
            elif self._is_entry(row):
                own = {
                    axis: self._axes.read(axis, row.cell(at), table.place(row, at))
                    for axis, at in layout.labels.items()
                }
                yield row, {**headed, **own}

    def _is_entry(self, row: Row) -> bool:
        """One with a mistyped key or price counts, so that it is refused."""
        layout, table = self._layout, self._table
        if any(
            row.cell(at) and row.cell(at) in (*table.titles[at].split(), table.titles[at])
            for at in layout.prices
        ):
            return False  # The titles, again.
        keyed = any(self._axes.named(axis, row.cell(at)) for axis, at in layout.labels.items())
        return keyed or (not is_total(row) and any(try_number(row.cell(at)) for at in layout.prices))

    def _price(self, row: Row, column: int, said: Said) -> Price:
        table, dates = self._table, self._layout.dates
        text, place = row.cell(column), table.place(row, column)
        written, at = (
            (row.cell(dates.whole), table.place(row, dates.whole)) if dates else (said.get(WHEN, ""), place)
        )
        by: KeyKind | None = None
        if dates or written:
            by = self._by or ("date" if try_month(written) is None else "month")
        when = PARSE_KEY[by](written, self._axes.sheet.name, at) if by else 0
        request = evolve(self._request, field=self._axes.values[said[VALUE]])
        if self._signs and sign_of(table, row, column, self._signs) < 0 and (try_number(text) or [0])[0] > 0:
            text = "-" + text.lstrip("+＋")
        value = None if is_gap(text) else request.quantity(text, self._unit(row, column, request), place)
        subject = " ".join([*(said[axis] for axis in self._axes.keys), written]).strip()
        return Price(said, by, when, value, (text, place), subject)

    def _unit(self, row: Row, column: int, request: Request) -> str:
        named_at = self._layout.labels.get(VALUE)
        cells = (row.cell(at) for at in (*self._unit_columns, *([] if named_at is None else [named_at])))
        of_row = next(filter(None, (unit_of_title(text, request) for text in cells)), "")
        if (key := (column, request.field.name, of_row)) not in self._units:
            # A note's 円/kWh is about the values that can be in it, and says nothing of a basic charge.
            noted = noted_unit(self._table, request)[0]
            others = (evolve(request, field=field) for field in self._axes.values.values())
            if not fits(noted, request) and any(fits(noted, other) for other in others):
                request = evolve(request, heeds_notes=False)
            self._units[key] = unit_of(self._table, column, request, of_row, self._warnings)
        return self._units[key]
