"""A table as an xlsx sheet. Text is written as text, whatever it starts with."""

import io
import tempfile
from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import partial
from pathlib import Path
from typing import Any

import pyarrow as pa

from ...files import limits
from ...files.scratch import scratch_folder
from ...files.written_numbers import FLOAT_DIGITS
from ...values.problems import Place
from ...values.text import Text, display_width
from .arrow_numbers import as_text, holds_numbers
from .fixed_places import places_of

_WIDTHS = {"contract": 25, "cause": 70, "cure": 50, "article": 30, "note": 30, "file": 25}
_WIDTHS |= {"契約番号": 25, "理由": 70, "直し方": 50, "条項": 30, "備考": 30, "ファイル": 25, "相違": 30}
_LEAST_WIDTH = 12


def check_rows(path: Path, rows: int) -> None:
    if rows >= limits.MAX_ROWS:
        what = Text(f"シートの行の数（{rows + 1:,}）", f"The number of rows in the sheet, {rows + 1:,},")
        cure = Text("CSV か Parquet に書いてください。", "Write CSV or Parquet.")
        raise limits.past_limit(Place(str(path)), what, limits.MAX_ROWS, cure)


def write_sheet(path: Path, name: str, schema: pa.Schema, parts: Iterable[pa.Table]) -> None:
    import xlsxwriter

    # Packed in memory, since a zip file that a full disk cuts short complains again when it is collected.
    packed = io.BytesIO()
    with scratch_folder(Path(tempfile.gettempdir()), mode=0o700) as scratch:
        book = xlsxwriter.Workbook(packed, {"constant_memory": True, "tmpdir": str(scratch)})
        sheet = _Sheet(book, name, schema)
        for part in parts:
            sheet.add(part)
        try:
            book.close()
        except xlsxwriter.exceptions.FileCreateError as error:
            raise error.args[0] from None
    path.write_bytes(packed.getbuffer())


class _Sheet:
    """A worksheet that is being filled with a table's rows."""

    def __init__(self, book: Any, name: str, schema: pa.Schema) -> None:
        self._sheet, self._rows = book.add_worksheet(name), 1
        self._day, self._text = (book.add_format({"num_format": form}) for form in ("yyyy-mm-dd", "@"))
        self._right = book.add_format({"num_format": "@", "align": "right"})
        self._fixed = {
            places: book.add_format({"num_format": f"0.{'0' * places}".rstrip(".")})
            for places in dict.fromkeys(map(places_of, schema))
            if places is not None
        }
        bold = book.add_format({"bold": True})
        for column, title in enumerate(schema.names):
            self._sheet.set_column(
                column, column, _WIDTHS.get(title, max(display_width(title) + 2, _LEAST_WIDTH))
            )
            self._sheet.write_string(0, column, title, bold)
        self._sheet.freeze_panes(1, 1)

    def add(self, part: pa.Table) -> None:
        writers = [self._writer(field) for field in part.schema]
        columns = (
            as_text(column.combine_chunks()) if holds_numbers(field) else column
            for column, field in zip(part.columns, part.schema, strict=True)
        )
        for cells in zip(*(column.to_pylist() for column in columns), strict=True):
            for column, value in enumerate(cells):
                if value is not None:
                    writers[column](self._rows, column, value)
            self._rows += 1

    def _writer(self, field: pa.Field) -> Callable[[int, int, Any], object]:
        if holds_numbers(field):
            places = places_of(field)
            return partial(self._number, None if places is None else self._fixed[places])
        if pa.types.is_date(field.type):
            return lambda row, column, day: self._sheet.write_datetime(row, column, day, self._day)
        write: Callable[[int, int, Any], object] = self._sheet.write
        return self._string if pa.types.is_string(field.type) else write

    def _number(self, form: object, row: int, column: int, text: str) -> None:
        """A cell's number is a binary float, so one that this would round stays text."""
        if "/" in text or len(text.replace(".", "").lstrip("-0")) > FLOAT_DIGITS:
            self._sheet.write_string(row, column, text, self._right)
        else:
            self._sheet.write_number(row, column, Decimal(text), form)

    def _string(self, row: int, column: int, text: str) -> None:
        write_text(self._sheet, row, column, text, self._text)


def write_text(sheet: Any, row: int, column: int, text: str, form: Any) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take it for its own markup.
        sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:], form)
    else:
        sheet.write_string(row, column, text, form)
