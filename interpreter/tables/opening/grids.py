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
from ...values.problems import Place, YakkanError, refusal
from ...values.text import Text
from .dialects import delimiter_of

ZIP, OLD_OFFICE, PARQUET = b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"PAR1"
"""How each kind of file starts."""
_OTHER_ARCHIVES = (b"\x1f\x8b", b"7z\xbc\xaf", b"Rar!", b"PK\x05\x06")
_MARKUP = re.compile(r"\s*<(?:\?xml|!doctype|!--|[a-z][\w:.-]*(?:\s[^<>]*)?>\s*<)", re.IGNORECASE)
_HIDDEN_ROWS = 50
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
    hidden: bool = False
    further: bool = False
    """Whether it goes on with the table of an earlier sheet."""
    merged: Sequence[tuple[range, range]] = ()
    """The lines and the columns of each merged cell."""
    unzoned: frozenset[int] = frozenset()
    """The columns of Parquet's INT96 stamps, while nobody has said their zone."""
    last_rows: Sequence[Row] = ()
    """The end of the file, where `rows` are only its start."""
    locate: Callable[[int, int], Place] | None = None
    """For a grid that was rearranged, where the file has the cell at a line and a column."""

    @property
    def name(self) -> str:
        return f"{self.file}[{self.sheet}]" if self.further else self.file


def read_grids(path: Path, sheet: str = "", encoding: str = "", zone: int | None = None) -> list[Grid]:
    """One for a text or Parquet file; for a workbook, one for each sheet that is not empty. At least one."""
    data, file = read_bytes(path), str(path)
    check_format(data, file)
    if data.startswith(PARQUET):
        from .sources import whole_parquet

        return [whole_parquet(path, zone)]
    if data.startswith(ZIP):
        grids = _sheets(data, file, sheet)
    else:
        check_not_markup(text := decode(data, file, encoding), file)
        grids = [parse_grid(text, file)]
    if not (filled := [grid for grid in grids if grid.rows]):
        raise empty_table(file)
    return filled


def empty_table(file: str) -> YakkanError:
    return refusal(
        Place(file),
        Text("表が空です。", "The table is empty."),
        Text("正しいファイルか確かめてください。", "Check that it is the right file."),
    )


def check_format(start: bytes, file: str) -> None:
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
        raise an_archive(file)


def an_archive(file: str) -> YakkanError:
    cause = Text(
        "これは zip などの圧縮ファイルで、表ではありません。", "This is a zip or other archive, not a table."
    )
    return refusal(
        Place(file),
        cause,
        Text("展開して、中の表を指定してください。", "Unpack it, and name the table inside."),
    )


def check_not_markup(text: str, file: str) -> None:
    if _MARKUP.match(text[:2000].lstrip("\ufeff")):
        cause = Text(
            "これは XML か HTML で、表としては読めません。",
            "This is XML or HTML, which is not read as a table.",
        )
        raise refusal(
            Place(file), cause, Text("CSV か xlsx に変換してください。", "Convert it to CSV or xlsx.")
        )


def _sheets(data: bytes, file: str, wanted: str) -> list[Grid]:
    from .workbooks import open_workbook

    with open_workbook(data, file) as book:
        names = book.names
        if wanted:
            known = dict.fromkeys(book.names, ())
            names = [
                require_name(
                    wanted, known, Text("このブックのシート", "a sheet of this workbook"), Place(file)
                )
            ]
        budget = _SizeLimits(file)
        grids = []
        for name in names:
            hidden, (rows, merged) = not wanted and name not in book.visible, book.sheet(name)
            filled = budget.filled(islice(rows, _HIDDEN_ROWS if hidden else None))
            grids.append(Grid(file, filled, name, hidden=hidden, merged=merged))
        return grids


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
