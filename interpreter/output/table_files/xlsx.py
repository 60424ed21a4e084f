"""A table as an xlsx sheet. Text is written as text, whatever it starts with."""

import io
import tempfile
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from functools import partial
from pathlib import Path
from typing import Any, TypeAlias

import pyarrow as pa

from ...files import limits
from ...files.scratch import scratch_folder
from ...files.written_numbers import FLOAT_DIGITS
from ...values.problems import Place
from ...values.text import Text, display_width
from .arrow_numbers import as_text, holds_numbers
from .fixed_places import places_of

_LEAST_WIDTH = 12
_TEXT_FORMAT = "@"
_CellWriter: TypeAlias = Callable[[int, int, Any], object]
"""A function that writes a value at a row and a column."""


def check_rows(path: Path, rows: int) -> None:
    """Refuses a table that, with its row of titles, has more rows than a sheet holds."""
    if rows >= limits.MAX_ROWS:
        what = Text(f"シートの行の数（{rows + 1:,}）", f"The number of rows in the sheet, {rows + 1:,},")
        cure = Text("CSV か Parquet に書いてください。", "Write CSV or Parquet.")
        raise limits.past_limit(Place(str(path)), what, limits.MAX_ROWS, cure)


def write_sheet(
    path: Path, name: str, schema: pa.Schema, parts: Iterable[pa.Table], widths: Mapping[str, int]
) -> None:
    """Writes a workbook of one sheet. A column whose title is not in `widths` fits its title."""
    import xlsxwriter

    # Packed in memory, since a zip file that a full disk cuts short complains again when it is collected.
    packed = io.BytesIO()
    with scratch_folder(Path(tempfile.gettempdir()), mode=0o700) as scratch:
        book = xlsxwriter.Workbook(packed, {"constant_memory": True, "tmpdir": str(scratch)})
        sheet = _SheetWriter(book, name, schema, widths)
        for part in parts:
            sheet.add(part)
        try:
            book.close()
        except xlsxwriter.exceptions.FileCreateError as error:
            raise error.args[0] from None  # The OSError that it wraps.
    path.write_bytes(packed.getbuffer())


class _SheetWriter:
    """A worksheet that is being filled with a table's rows."""

    def __init__(self, book: Any, name: str, schema: pa.Schema, widths: Mapping[str, int]) -> None:
        self._sheet = book.add_worksheet(name)
        self._next_row = 1
        self._day_format = book.add_format({"num_format": "yyyy-mm-dd"})
        self._text_format = book.add_format({"num_format": _TEXT_FORMAT})
        self._long_number_format = book.add_format({"num_format": _TEXT_FORMAT, "align": "right"})
        self._formats_by_places = {
            places: book.add_format({"num_format": f"0.{'0' * places}".rstrip(".")})
            for places in dict.fromkeys(map(places_of, schema))
            if places is not None
        }
        bold = book.add_format({"bold": True})
        for column, title in enumerate(schema.names):
            width = widths.get(title, max(display_width(title) + 2, _LEAST_WIDTH))
            self._sheet.set_column(column, column, width)
            self._sheet.write_string(0, column, title, bold)
        self._sheet.freeze_panes(1, 1)

    def add(self, part: pa.Table) -> None:
        """Writes these rows under those already there. A null leaves its cell empty."""
        writers = [self._writer(field) for field in part.schema]
        columns = (
            as_text(column.combine_chunks()) if holds_numbers(field) else column
            for column, field in zip(part.columns, part.schema, strict=True)
        )
        for cells in zip(*(column.to_pylist() for column in columns), strict=True):
            for column, value in enumerate(cells):
                if value is not None:
                    writers[column](self._next_row, column, value)
            self._next_row += 1

    def _writer(self, field: pa.Field) -> _CellWriter:
        if holds_numbers(field):
            places = places_of(field)
            return partial(self._write_number, None if places is None else self._formats_by_places[places])
        if pa.types.is_date(field.type):
            return lambda row, column, day: self._sheet.write_datetime(row, column, day, self._day_format)
        write: _CellWriter = self._sheet.write
        return self._write_string if pa.types.is_string(field.type) else write

    def _write_number(self, cell_format: object, row: int, column: int, text: str) -> None:
        """Writes a number; or its text, if a cell's binary float would round it."""
        if "/" in text or len(text.replace(".", "").lstrip("-0")) > FLOAT_DIGITS:
            self._sheet.write_string(row, column, text, self._long_number_format)
        else:
            self._sheet.write_number(row, column, Decimal(text), cell_format)

    def _write_string(self, row: int, column: int, text: str) -> None:
        write_text(self._sheet, row, column, text, self._text_format)


def write_text(sheet: Any, row: int, column: int, text: str, cell_format: Any) -> None:
    """Writes a text into a cell of an XlsxWriter sheet exactly as it is."""
    if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take it for its own markup.
        sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:], cell_format)
    else:
        sheet.write_string(row, column, text, cell_format)
