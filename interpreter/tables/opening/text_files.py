"""A CSV file of any size. Arrow parses a block that is regular, and the shared reader any other."""

import codecs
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
from ...files.disk import opened
from ...files.encodings import decode, not_text
from ...values.problems import Place, YakkanError
from ...values.text import Text
from .blocks import Block, PendingBlock
from .dialects import Dialect
from .grids import Grid, Row, check_not_markup, parse_grid
from .repeating_columns import columns_by_runs

_HEAD_BYTES, _TAIL_BYTES, _BYTES_A_CELL = 1 << 18, 1 << 13, 4
_CACHED_BYTES = 1 << 19
_LONGEST_LINE, _LINES_IN_A_CELL = 4 * limits.MEGABYTE, 100


@frozen
class TextFile:
    """A delimited text file that is read in blocks."""

    path: Path
    name: str
    dialect: Dialect
    width: int = 0
    first_line: int = 1
    """Of the rows below the titles."""
    runs: tuple[range, ...] = ()
    """Of the columns that repeat together, if it pays to read those as one."""

    def head(self) -> Grid:
        stretches, small = self._stretches(_HEAD_BYTES), self.path.stat().st_size <= _HEAD_BYTES
        data = b"".join(data for _, data in islice(stretches, None if small else 1))
        check_not_markup(text := self._text(data, 1), self.name)
        last_rows = () if small else self._last_rows()
        return Grid(self.name, self._rows(text, 1), delimiter=self.dialect.delimiter, last_rows=last_rows)

    def _last_rows(self) -> list[Row]:
        """For the notes below the table. They are cut from the file anywhere, so quotes are not heeded."""
        with opened(self.path) as file:
            mark = file.read(
                4 if self.dialect.encoding == "utf-32" else 2 * (self.dialect.encoding == "utf-16")
            )
            file.seek((file.seek(0, 2) - _TAIL_BYTES) // 4 * 4)
            data = file.read()
        if self._is_wide:
            data = (mark + data).decode(self.dialect.encoding, "ignore").encode()
        try:
            lines = self._text(_with_line_feeds(data).partition(b"\n")[2].rstrip(b"\x1a\0"), 1).splitlines()
        except YakkanError:  # Its block is refused, with the right line.
            return []
        rows = (Row(0, [cell.strip(' "') for cell in line.split(self.dialect.delimiter)]) for line in lines)
        return [row for row in rows if any(row.cells)]

    def blocks(self, cells: int) -> Iterator[PendingBlock]:
        line = 1
        for read, data in self._stretches(cells * _BYTES_A_CELL):
            if line < self.first_line:
                *skipped, data = data.split(b"\n", self.first_line - line)
                line += len(skipped)
            if count := _count(data, b"\n"):
                yield PendingBlock(read, partial(self._block, data, line, count))
            line += count

    def _stretches(self, size: int) -> Iterator[tuple[int, bytes]]:
        """Whole rows, each ending in a line feed; and how much of the file was read for them."""
        rest, read = b"", 0
        for length, data in self._narrow_bytes(size):
            data, read = rest + data, read + length
            end = _end_of_last_row(data := _with_line_feeds(data))
            if len(rest := data[end:]) > _LONGEST_LINE:
                raise limits.too_large(Place(self.name), _LONGEST_LINE, Text("1行の長さ", "A line's length"))
            if end:
                yield read, data[:end]
                read = 0
        if rest := rest.rstrip(b"\x1a\0").removesuffix(b"\r"):
            yield read, rest + b"\n"

    def _narrow_bytes(self, size: int) -> Iterator[tuple[int, bytes]]:
        """UTF-16 becomes UTF-8, so that a line end is one byte that no character has in it."""
        decoder = codecs.getincrementaldecoder(self.dialect.encoding)() if self._is_wide else None
        with opened(self.path) as file:
            while data := _to_end_of_line(file, size):
                try:
                    yield len(data), decoder.decode(data).encode() if decoder else data
                except UnicodeError:
                    raise not_text(Place(self.name), self.dialect.encoding) from None
        if decoder and decoder.getstate()[0].strip(b"\x1a\0"):
            raise not_text(Place(self.name), self.dialect.encoding)

    @property
    def _is_wide(self) -> bool:
        return self.dialect.encoding.startswith(("utf-16", "utf-32"))

    def _text(self, data: bytes, line: int) -> str:
        # UTF-8 is not insisted on, since the samples of a Shift_JIS file may have held only ASCII.
        encoding = "" if self._is_wide or self.dialect.encoding == "utf-8" else self.dialect.encoding
        try:
            return decode(data, self.name, encoding)
        except YakkanError as error:
            raise _moved(error, line - 1) from None

    def _rows(self, text: str, line: int) -> list[Row]:
        try:
            declaration, *rows = parse_grid(f"sep={self.dialect.delimiter}\n{text}", self.name).rows
        except YakkanError as error:
            raise _moved(error, line - 2) from None
        return [Row(row.line - declaration.line - 1 + line, row.cells) for row in rows]

    def _block(self, data: bytes, line: int, count: int) -> Block:
        if not data.isascii() or b"\0" in data:
            data = self._text(data, line).encode()
        if self.runs and (columns := columns_by_runs(data, count, self.dialect.delimiter, self.runs)):
            return Block(np.arange(line, line + count), columns)
        table = self._regular(data)
        if table is None or table.num_rows != count or table.column(0).num_chunks != 1:
            return Block.of(self._rows(data.decode(), line), self.width, delimited=True)
        return Block(np.arange(line, line + count), [column.chunk(0) for column in table.columns])

    def _regular(self, data: bytes) -> pa.Table | None:
        """None if rows differ in width, or quotes are used in a way that Arrow would read differently."""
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
    """So many bytes and the rest of the line, in one read, so that as a rule nothing has to be copied."""
    start = file.seek(size, 1) - size
    size += len(file.readline(size))
    file.seek(start)
    return file.read(size)


def _count(data: bytes, byte: bytes) -> int:
    """Several times quicker than bytes.count, and it lets other threads run."""
    every = np.frombuffer(data, np.uint8)
    stretches = (every[start : start + _CACHED_BYTES] for start in range(0, len(data), _CACHED_BYTES))
    return sum(int(np.count_nonzero(each == ord(byte))) for each in stretches)


def _with_line_feeds(data: bytes) -> bytes:
    """A last carriage return is left, since its line feed may follow."""
    if b"\r" not in data:
        return data
    body = data.removesuffix(b"\r")
    every = np.frombuffer(data, np.uint8)
    if (every.take(np.flatnonzero(every[: len(body)] == ord("\r")) + 1) == ord("\n")).all():
        return body.replace(b"\r", b"") + data[len(body) :]  # One byte is far quicker to find than two.
    return body.replace(b"\r\n", b"\n").replace(b"\r", b"\n") + data[len(body) :]


def _end_of_last_row(data: bytes) -> int:
    """After the last line feed outside quotes. If there is none near, a quote is stray, and any will do."""
    last = end = data.rfind(b"\n") + 1
    quotes = _count(data, b'"') - data.count(b'"', end)
    for _ in range(_LINES_IN_A_CELL):
        if quotes % 2 == 0:
            return end
        start = data.rfind(b"\n", 0, end - 1) + 1
        quotes, end = quotes - data.count(b'"', start, end), start
    return last


def _moved(error: YakkanError, lines: int) -> YakkanError:
    problem = error.problems[0]
    line = problem.place.line and problem.place.line + lines
    return YakkanError(evolve(problem, place=evolve(problem.place, line=line)))
