"""A CSV or xlsx file as rows of text. What the rows mean comes later."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from attrs import frozen

from ..files import limits
from ..files.disk import decode, read_bytes
from ..files.names import require_name
from ..values.problems import Place, YakkanError, refusal
from ..values.text import Text
from .dialects import Dialect as Dialect
from .dialects import delimiter_of
from .dialects import sniff as sniff

ZIP, OLD_OFFICE, PARQUET = b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"PAR1"
"""How each kind of file starts."""
_PADDING = ' \t\u3000\u00a0"'
"""With none of these there is nothing to trim. A quoted cell may end in a line break."""
_KEPT_AS_TEXT = re.compile(r'^="(.*)"$')


class Row(NamedTuple):
    """One line of a grid: its number and its cells."""

    line: int
    cells: Sequence[str]
    """Trimmed. Rows differ in length."""

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


def column_of(rows: Sequence[Row], column: int) -> list[str]:
    try:
        return [cells[column] for _, cells in rows]
    except IndexError:
        return [row.cell(column) for row in rows]


@frozen(eq=False)
class Grid:
    """The cells of a text table or of one sheet, as rows of text."""

    file: str
    rows: Sequence[Row]
    """Without the blank ones."""
    sheet: str = ""
    delimiter: str = ""
    """Empty for a sheet of a workbook."""


def read_grids(path: Path, sheet: str = "", encoding: str = "") -> list[Grid]:
    """One for a text file; for a workbook, one for each visible sheet that is not empty. At least one."""
    data, file = read_bytes(path), str(path)
    if data.startswith((OLD_OFFICE, PARQUET)):
        raise refusal(
            Place(file),
            Text(
                "古い形式（xls）、パスワード付きのブック、Parquet は、ここでは読めません。",
                "An old xls workbook, one with a password, or Parquet cannot be read here.",
            ),
            Text(
                "パスワードなしの xlsx か CSV で保存してください。",
                "Save it as xlsx with no password, or as CSV.",
            ),
        )
    grids = (
        _sheets(data, file, sheet)
        if data.startswith(ZIP)
        else [parse_grid(decode(data, file, encoding), file)]
    )
    if not (filled := [grid for grid in grids if grid.rows]):
        raise empty_table(file)
    return filled


def empty_table(file: str) -> YakkanError:
    return refusal(
        Place(file),
        Text("表が空です。", "The table is empty."),
        Text("正しいファイルか確かめてください。", "Check that it is the right file."),
    )


def several_sheets(grids: Iterable[Grid], cure: Text) -> YakkanError:
    files, names = zip(*((grid.file, grid.sheet) for grid in grids), strict=True)
    listed = ", ".join(names)
    cause = Text(f"表のあるシートが複数あります（{listed}）。", f"Several sheets hold a table: {listed}.")
    return refusal(Place(files[0]), cause, cure)


def _sheets(data: bytes, file: str, wanted: str) -> list[Grid]:
    from .workbooks import open_workbook

    with open_workbook(data, file) as book:
        names = book.visible
        if wanted:
            known = dict.fromkeys(book.names, ())
            names = [
                require_name(
                    wanted, known, Text("このブックのシート", "a sheet of this workbook"), Place(file)
                )
            ]
        budget = _SizeLimits(file)
        return [Grid(file, budget.filled(book.rows(name)), name) for name in names]


def parse_grid(text: str, file: str) -> Grid:
    delimiter = delimiter_of(text)
    if delimiter not in text:  # It may have been typed with a Japanese input method.
        delimiter = max(delimiter + "，、", key=text.count)
    if max(text.count("\n"), text.count("\r") // 2) > limits.MAX_ROWS:
        raise _too_many_rows(file)
    if text.count(delimiter) > limits.MAX_CELLS:
        raise _too_many_cells(file)
    return Grid(file, _SizeLimits(file).filled(_text_rows(text, delimiter, file)), delimiter=delimiter)


def _text_rows(text: str, delimiter: str, file: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    formulas, padded, line = '="' in text, any(blank in text for blank in _PADDING), 1
    try:
        for raw in reader:
            cells = list(map(str.strip, raw)) if padded else raw
            if reader.line_num > line and _swallows_rows(raw, delimiter):
                raise csv.Error
            yield line, [_KEPT_AS_TEXT.sub(r"\1", cell) for cell in cells] if formulas else cells
            line = reader.line_num + 1
    except csv.Error:
        raise refusal(
            Place(file, line),
            Text(
                '引用符（"）が閉じていないか、セルが長すぎます。',
                'A quote (") is not closed, or a cell is too long.',
            ),
            Text("この行の引用符を確かめてください。", "Check the quotes on this line."),
        ) from None


def _swallows_rows(cells: list[str], delimiter: str) -> bool:
    """A cell may hold a line break, but not a line that is itself a row of figures: that is a stray quote."""
    later_lines = (line for cell in cells for line in cell.splitlines()[1:])
    return any(
        line.count(delimiter) >= max(len(cells) - 1, 1) and re.search(rf"\d{re.escape(delimiter)}", line)
        for line in later_lines
    )


class _SizeLimits:
    """A count over all the sheets of a file, which stops at the first row past a limit."""

    def __init__(self, file: str) -> None:
        self._file, self._rows, self._cells = file, 0, 0

    def filled(self, rows: Iterable[tuple[int, list[str]]]) -> list[Row]:
        kept = []
        for line, cells in rows:
            self._rows += 1
            self._cells += len(cells)
            if self._rows > limits.MAX_ROWS:
                raise _too_many_rows(self._file)
            if len(cells) > limits.MAX_COLUMNS:
                what = Text("列の数", "The number of columns")
                raise limits.past_limit(Place(self._file, line), what, limits.MAX_COLUMNS)
            if self._cells > limits.MAX_CELLS:
                raise _too_many_cells(self._file)
            if any(cells):
                kept.append(Row(line, cells))
        return kept


def _too_many_rows(file: str) -> YakkanError:
    return limits.past_limit(Place(file), Text("行の数", "The number of rows"), limits.MAX_ROWS)


def _too_many_cells(file: str) -> YakkanError:
    return limits.past_limit(Place(file), Text("セルの数", "The number of cells"), limits.MAX_CELLS)
