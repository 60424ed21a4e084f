"""A CSV or xlsx file as rows of text. What the rows mean comes later."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from attrs import frozen

from ...files import limits
from ...files.disk import decode, read_bytes
from ...files.names import require_name
from ...files.written_numbers import is_gap
from ...values.problems import Place, YakkanError, refusal
from ...values.text import Text
from .dialects import delimiter_of

ZIP, OLD_OFFICE, PARQUET = b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"PAR1"
"""How each kind of file starts."""
_OTHER_ARCHIVES = (b"\x1f\x8b", b"7z\xbc\xaf", b"Rar!", b"PK\x05\x06")
_MARKUP = re.compile(r"\s*<(?:\?xml|!doctype|!--|[a-z][\w:.-]*(?:\s[^<>]*)?>\s*<)", re.IGNORECASE)
"""The start of XML or HTML: a declaration, a comment, or one tag followed by another."""
_HIDDEN_ROWS = 50
"""How many rows of a hidden sheet are read: enough to tell whether it holds a table."""
_PADDING = ' \t\u3000\u00a0"'
"""A file with none of these has no cell to trim. A quoted cell may end in a line break."""
_KEPT_AS_TEXT = re.compile(r'^="(.*)"$')
"""The formula ="0123", by which a CSV file makes Excel keep leading zeros."""


class GridRow(NamedTuple):
    """One line of a grid: its number and its cells."""

    line: int
    cells: Sequence[str]
    """The texts, trimmed. Rows may differ in length."""

    def cell(self, column: int) -> str:
        """The text in that column, which is empty past the end of the row."""
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled_count(self) -> int:
        """The number of cells that are not empty."""
        return len(self.cells) - self.cells.count("")

    def runs_past(self, width: int) -> bool:
        """Whether the row has a figure beyond so many columns."""
        return len(self.cells) > width and not all(map(is_gap, self.cells[width:]))

    def with_cell(self, column: int, text: str) -> "GridRow":
        """A copy with this text in that column."""
        return GridRow(self.line, [*map(self.cell, range(column)), text, *self.cells[column + 1 :]])


NO_ROW = GridRow(0, ())


def column_of(rows: Sequence[GridRow], column: int) -> list[str]:
    """The text that each of the rows has in that column."""
    try:
        return [cells[column] for _, cells in rows]
    except IndexError:
        return [row.cell(column) for row in rows]


def first_row_where(rows: Sequence[GridRow], column: int, test: Callable[[str], object]) -> GridRow | None:
    """The first of the rows whose cell in that column passes the test. Each distinct text is tested once."""
    cells = column_of(rows, column)
    return next((rows[cells.index(text)] for text in dict.fromkeys(cells) if test(text)), None)


@frozen(eq=False)
class TextGrid:
    """The cells of a text table or of one sheet, as rows of text."""

    file: str
    rows: Sequence[GridRow]
    """The rows that are not blank."""
    sheet: str = ""
    delimiter: str = ""
    """The mark between the cells of a text table. Empty for a workbook or Parquet."""
    hidden: bool = False
    further: bool = False
    """Whether this sheet is read after another of its workbook, so that messages must name it."""
    merged: Sequence[tuple[range, range]] = ()
    """The lines and the columns of each merged cell."""
    unzoned: frozenset[int] = frozenset()
    """The columns of Parquet's INT96 stamps, while nobody has said their zone."""
    last_rows: Sequence[GridRow] = ()
    """The end of the file, where `rows` are only its start."""
    locate: Callable[[int, int], Place] | None = None
    """For a grid that was rearranged, where the file has the cell at a line and a column."""

    @property
    def name(self) -> str:
        """What messages call the grid: its file, and its sheet if that is a further one."""
        return f"{self.file}[{self.sheet}]" if self.further else self.file

    def place(self, line: int, column: int) -> Place:
        """Where the file has the cell at this line and column of the grid."""
        return self.locate(line, column) if self.locate else Place(self.name, line, column + 1)


def read_grids(path: Path, sheet: str = "", encoding: str = "", zone: int | None = None) -> list[TextGrid]:
    """A whole file as grids: one for text or Parquet, or one for each sheet that is not empty."""
    data, file = read_bytes(path), str(path)
    check_format(data, file)
    if data.startswith(PARQUET):
        from .sources import whole_parquet

        return [whole_parquet(path, zone)]
    if data.startswith(ZIP):
        grids = _sheets(data, file, sheet)
    else:
        text = decode(data, file, encoding)
        check_not_markup(text, file)
        grids = [parse_grid(text, file)]
    if not (filled := [grid for grid in grids if grid.rows]):
        raise empty_table(file)
    return filled


def empty_table(file: str) -> YakkanError:
    """The refusal of a file that has no rows."""
    return refusal(
        Place(file),
        Text("表が空です。", "The table is empty."),
        Text("正しいファイルか確かめてください。", "Check that it is the right file."),
    )


def check_format(start: bytes, file: str) -> None:
    """Refuses an old or locked workbook, or an archive, by the first bytes of the file."""
    if start.startswith(OLD_OFFICE):
        raise refusal(
            Place(file),
            Text(
                "古い形式（xls）やパスワード付きのブックは読めません。",
                "An old xls workbook, or one with a password, cannot be read.",
            ),
            Text(
                "パスワードなしの xlsx か CSV で保存してください。",
                "Save it as xlsx with no password, or as CSV.",
            ),
        )
    if start.startswith(_OTHER_ARCHIVES):
        raise not_a_table(file)


def not_a_table(file: str) -> YakkanError:
    """The refusal of an archive that was given as a table."""
    cause = Text(
        "これは zip などの圧縮ファイルで、表ではありません。", "This is a zip or other archive, not a table."
    )
    return refusal(
        Place(file),
        cause,
        Text("展開して、中の表を指定してください。", "Unpack it, and name the table inside."),
    )


def check_not_markup(text: str, file: str) -> None:
    """Refuses XML and HTML, which some sites hand out under the name of a spreadsheet."""
    if _MARKUP.match(text[:2000].lstrip("\ufeff")):
        cause = Text(
            "これは XML か HTML で、表としては読めません。",
            "This is XML or HTML, which is not read as a table.",
        )
        raise refusal(
            Place(file), cause, Text("CSV か xlsx に変換してください。", "Convert it to CSV or xlsx.")
        )


def _sheets(data: bytes, file: str, wanted: str) -> list[TextGrid]:
    """A grid for each sheet of a workbook, or for only the `wanted` one, even if that is hidden."""
    from .workbooks import open_workbook

    with open_workbook(data, file) as book:
        names = book.names
        if wanted:
            what = Text("このブックのシート", "a sheet of this workbook")
            names = [
                require_name(wanted, dict.fromkeys(book.names, ()), what, Place(file), are_declared=False)
            ]
        size_limits = _SizeLimits(file)
        grids = []
        for name in names:
            hidden = not wanted and name not in book.visible
            rows, merged = book.sheet(name)
            filled = size_limits.filled_rows(islice(rows, _HIDDEN_ROWS if hidden else None))
            grids.append(TextGrid(file, filled, name, hidden=hidden, merged=merged))
        return grids


def parse_grid(text: str, file: str) -> TextGrid:
    """The grid of a delimited text."""
    delimiter = delimiter_of(text)
    if delimiter not in text:  # It may have been typed with a Japanese input method.
        delimiter = max(delimiter + "，、", key=text.count)
    if max(text.count("\n"), text.count("\r") // 2) > limits.MAX_ROWS:
        raise _too_many_rows(file)
    if text.count(delimiter) > limits.MAX_CELLS:
        raise _too_many_cells(file)
    return TextGrid(
        file, _SizeLimits(file).filled_rows(_text_rows(text, delimiter, file)), delimiter=delimiter
    )


def _text_rows(text: str, delimiter: str, file: str) -> Iterator[tuple[int, list[str]]]:
    """The first line and the trimmed cells of each row."""
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    has_formulas = '="' in text
    is_padded = any(blank in text for blank in _PADDING)
    line = 1
    try:
        for raw in reader:
            cells = list(map(str.strip, raw)) if is_padded else raw
            if reader.line_num > line and _swallows_rows(raw, delimiter):
                raise csv.Error
            yield line, [_KEPT_AS_TEXT.sub(r"\1", cell) for cell in cells] if has_formulas else cells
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
    """Whether a cell holds a line that is itself a row of figures, as after a stray quote."""
    later_lines = (line for cell in cells for line in cell.splitlines()[1:])
    return any(
        line.count(delimiter) >= max(len(cells) - 1, 1) and re.search(rf"\d{re.escape(delimiter)}", line)
        for line in later_lines
    )


class _SizeLimits:
    """A count over all the sheets of a file, which stops at the first row past a limit."""

    def __init__(self, file: str) -> None:
        self._file, self._rows, self._cells = file, 0, 0

    def filled_rows(self, rows: Iterable[tuple[int, list[str]]]) -> list[GridRow]:
        """The rows that are not blank. Blank ones count towards the limits too."""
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
                kept.append(GridRow(line, cells))
        return kept


def _too_many_rows(file: str) -> YakkanError:
    return limits.past_limit(Place(file), Text("行の数", "The number of rows"), limits.MAX_ROWS)


def _too_many_cells(file: str) -> YakkanError:
    return limits.past_limit(Place(file), Text("セルの数", "The number of cells"), limits.MAX_CELLS)
