"""A CSV file of any size. Arrow parses a block that is regular, and `parse_grid` any other."""

import codecs
import os
from collections.abc import Iterator
from functools import partial
from itertools import islice
from pathlib import Path
from typing import BinaryIO

import numpy as np
import pyarrow as pa
import pyarrow.csv
from attrs import evolve, frozen

from ...files import limits
from ...files.disk import open_input
from ...files.encodings import decode, not_text
from ...values.problems import Place, YakkanError
from ...values.text import Text
from .blocks import PendingBlock, RowBlock
from .dialects import Dialect
from .grids import GridRow, TextGrid, check_not_markup, parse_grid
from .repeating_columns import columns_by_runs

_HEAD_BYTES = 1 << 18
_TAIL_BYTES = 1 << 13
_BYTES_A_CELL = 4
_CACHED_BYTES = 1 << 19
"""How much is counted at once, so that it stays in the processor's cache."""
_LONGEST_LINE = 4 * limits.MEGABYTE
_MOST_LINES_IN_A_CELL = 100
_END_PADDING = b"\x1a\0"
"""What old programs leave at the end of a file."""
_BYTE_ORDER_MARK_SIZES = {"utf-16": 2, "utf-32": 4}


@frozen
class TextFile:
    """A delimited text file that is read in blocks."""

    path: Path
    name: str
    dialect: Dialect
    width: int = 0
    first_line: int = 1
    """The first line below the titles."""
    runs: tuple[range, ...] = ()
    """The runs of columns that repeat together, if it pays to read each run as one."""

    def head(self) -> TextGrid:
        """The start of the file as a grid, from which its layout is judged. A small file is there whole."""
        is_small = self.path.stat().st_size <= _HEAD_BYTES
        stretches = islice(self._stretches(_HEAD_BYTES), None if is_small else 1)
        text = self._decode(b"".join(data for _, data in stretches), 1)
        check_not_markup(text, self.name)
        last_rows = () if is_small else self._last_rows()
        return TextGrid(self.name, self._rows(text, 1), delimiter=self.dialect.delimiter, last_rows=last_rows)

    def _last_rows(self) -> list[GridRow]:
        """The end of the file, for its notes. It is cut off anywhere, so quotes are not heeded."""
        with open_input(self.path) as file:
            mark = file.read(_BYTE_ORDER_MARK_SIZES.get(self.dialect.encoding, 0))
            size = file.seek(0, os.SEEK_END)
            file.seek((size - _TAIL_BYTES) // 4 * 4)  # No unit of UTF-16 or UTF-32 is cut in two.
            data = file.read()
        if self._is_wide:
            data = (mark + data).decode(self.dialect.encoding, "ignore").encode()
        _, _, whole_lines = _with_line_feeds(data).partition(b"\n")
        try:
            lines = self._decode(whole_lines.rstrip(_END_PADDING), 1).splitlines()
        except YakkanError:  # Its block is refused, with the right line.
            return []
        rows = (
            GridRow(0, [cell.strip(' "') for cell in line.split(self.dialect.delimiter)]) for line in lines
        )
        return [row for row in rows if any(row.cells)]

    def blocks(self, cells: int) -> Iterator[PendingBlock]:
        """The rows below the titles, in blocks of about so many cells."""
        line = 1
        for bytes_read, data in self._stretches(cells * _BYTES_A_CELL):
            if line < self.first_line:
                *skipped, data = data.split(b"\n", self.first_line - line)
                line += len(skipped)
            if count := _count(data, b"\n"):
                yield PendingBlock(bytes_read, partial(self._block, data, line, count))
            line += count

    def _stretches(self, size: int) -> Iterator[tuple[int, bytes]]:
        """How many bytes of the file each stretch took, and its whole rows, each ending in a line feed."""
        rest, bytes_read = b"", 0
        for length, piece in self._narrow_bytes(size):
            bytes_read += length
            data = _with_line_feeds(rest + piece)
            end = _end_of_last_row(data)
            rest = data[end:]
            if len(rest) > _LONGEST_LINE:
                raise limits.too_large(Place(self.name), _LONGEST_LINE, Text("1行の長さ", "A line's length"))
            if end:
                yield bytes_read, data[:end]
                bytes_read = 0
        if rest := rest.rstrip(_END_PADDING).removesuffix(b"\r"):
            yield bytes_read, rest + b"\n"

    def _narrow_bytes(self, size: int) -> Iterator[tuple[int, bytes]]:
        """The file in pieces, each with its size on disk.

        UTF-16 and UTF-32 become UTF-8, so that a line end is one byte that no other character has in it.
        """
        decoder = codecs.getincrementaldecoder(self.dialect.encoding)() if self._is_wide else None
        with open_input(self.path) as file:
            while data := _to_end_of_line(file, size):
                try:
                    yield len(data), decoder.decode(data).encode() if decoder else data
                except UnicodeError:
                    raise not_text(Place(self.name), self.dialect.encoding) from None
        if decoder and decoder.getstate()[0].strip(_END_PADDING):
            raise not_text(Place(self.name), self.dialect.encoding)

    @property
    def _is_wide(self) -> bool:
        return self.dialect.encoding.startswith(("utf-16", "utf-32"))

    def _decode(self, data: bytes, line: int) -> str:
        """The text of a stretch that starts at this line."""
        # UTF-8 is not insisted on, since the samples of a Shift_JIS file may have held only ASCII.
        encoding = "" if self._is_wide or self.dialect.encoding == "utf-8" else self.dialect.encoding
        try:
            return decode(data, self.name, encoding)
        except YakkanError as error:
            raise _moved_down(error, line - 1) from None

    def _rows(self, text: str, line: int) -> list[GridRow]:
        """The rows of a text that starts at this line, by the parser that every small table goes through."""
        # A line that declares the delimiter is put first, so that it is not guessed again.
        lines_before = line - 2
        try:
            _, *rows = parse_grid(f"sep={self.dialect.delimiter}\n{text}", self.name).rows
        except YakkanError as error:
            raise _moved_down(error, lines_before) from None
        return [GridRow(row.line + lines_before, row.cells) for row in rows]

    def _block(self, data: bytes, line: int, count: int) -> RowBlock:
        """The block of a stretch that starts at `line`, and has `count` lines."""
        if not data.isascii() or b"\0" in data:
            data = self._decode(data, line).encode()
        if self.runs and (columns := columns_by_runs(data, count, self.dialect.delimiter, self.runs)):
            return RowBlock(np.arange(line, line + count), columns)
        table = self._parse_with_arrow(data)
        if table is None or table.num_rows != count or table.column(0).num_chunks != 1:
            return RowBlock.of(self._rows(data.decode(), line), self.width, delimited=True)
        return RowBlock(np.arange(line, line + count), [column.chunk(0) for column in table.columns])

    def _parse_with_arrow(self, data: bytes) -> pa.Table | None:
        """The cells as Arrow parses them; or None if rows differ in width, or a quote follows a space."""
        if b" " in data and b' "' in data:
            return None
        names = [str(column) for column in range(self.width)]
        try:
            return pyarrow.csv.read_csv(
                pa.BufferReader(data),
                pyarrow.csv.ReadOptions(column_names=names, use_threads=False, block_size=len(data) + 1),
                pyarrow.csv.ParseOptions(delimiter=self.dialect.delimiter, ignore_empty_lines=False),
                pyarrow.csv.ConvertOptions(
                    column_types=dict.fromkeys(names, pa.string()),
                    check_utf8=False,
                    null_values=[""],
                    strings_can_be_null=True,
                ),
            )
        except pa.ArrowInvalid:
            return None


def _to_end_of_line(file: BinaryIO, size: int) -> bytes:
    """The next so many bytes and the rest of their line, in one read, so that none is copied."""
    start = file.seek(size, os.SEEK_CUR) - size
    size += len(file.readline(size))
    file.seek(start)
    return file.read(size)


def _count(data: bytes, byte: bytes) -> int:
    """How often a byte occurs in the data."""
    # Against bytes.count, this saves 10% of the time of a batch from CSV. It also lets other threads run.
    every = np.frombuffer(data, np.uint8)
    stretches = (every[start : start + _CACHED_BYTES] for start in range(0, len(data), _CACHED_BYTES))
    return sum(int(np.count_nonzero(stretch == ord(byte))) for stretch in stretches)


def _with_line_feeds(data: bytes) -> bytes:
    """The data with each line end as a line feed. A last carriage return stays: one may follow it."""
    if b"\r" not in data:
        return data
    body = data.removesuffix(b"\r")
    every = np.frombuffer(data, np.uint8)
    if (every.take(np.flatnonzero(every[: len(body)] == ord("\r")) + 1) == ord("\n")).all():
        return body.replace(b"\r", b"") + data[len(body) :]  # One byte is far quicker to find than two.
    return body.replace(b"\r\n", b"\n").replace(b"\r", b"\n") + data[len(body) :]


def _end_of_last_row(data: bytes) -> int:
    """The position after the last line feed outside quotes.

    If there is none near the end, a quote is stray, and the very last line feed will do.
    """
    last = end = data.rfind(b"\n") + 1
    quotes = _count(data, b'"') - data.count(b'"', end)
    for _ in range(_MOST_LINES_IN_A_CELL):
        if quotes % 2 == 0:
            return end
        start = data.rfind(b"\n", 0, end - 1) + 1
        quotes, end = quotes - data.count(b'"', start, end), start
    return last


def _moved_down(error: YakkanError, lines: int) -> YakkanError:
    """The error with its place so many lines further down, if it has a line."""
    problem = error.problems[0]
    line = problem.place.line + lines if problem.place.line else 0
    return YakkanError(evolve(problem, place=evolve(problem.place, line=line)))
