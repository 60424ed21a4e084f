"""A table that may be too large to hold: its titles, and its rows in blocks that can be read side by side."""

from collections.abc import Callable, Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple, Protocol

import numpy as np
import pyarrow as pa
from attrs import evolve, frozen

from ...values.cells import Array
from ...values.problems import Place, Problem
from ..cells.distinct_texts import DistinctTexts
from .grids import GridRow

LINES_A_FILE = 1 << 40
"""The lines set aside for each file of a folder or sheet of a workbook, so that one number names both."""
NO_ROWS = np.zeros(0, np.int64)
_CODED_TEXT = pa.dictionary(pa.int32(), pa.string())


@frozen(eq=False)
class RowBlock:
    """Some rows of a table, as Arrow columns, with their line numbers."""

    lines: Array
    columns: Sequence[pa.Array]
    """A column for each title."""
    overlong: Array = NO_ROWS
    """The rows that have figures past the last title."""

    @classmethod
    def of(cls, rows: Sequence[GridRow], width: int, delimited: bool) -> "RowBlock":
        """A block of these rows, cut or padded to the width. Only `delimited` rows can be overlong."""
        # A last row of blanks makes sure that there are `width` columns. It is dropped again below.
        columns = zip_longest(*(row.cells[:width] for row in rows), [""] * width, fillvalue="")
        overlong = [position for position, row in enumerate(rows) if delimited and row.runs_past(width)]
        return cls(
            np.array([row.line for row in rows], np.int64),
            [pa.array(column[:-1], pa.string()) for column in columns],
            np.array(overlong, np.int64),
        )

    def __len__(self) -> int:
        return len(self.lines)

    def rows(self, positions: Array) -> list[GridRow]:
        """The rows at these positions, as text."""
        cells = zip(*(_texts_at(column, positions) for column in self.columns), strict=True)
        return list(map(GridRow, self.lines.take(positions).tolist(), cells))


class PendingBlock(NamedTuple):
    """A block that is not loaded yet: its size, and how to load it."""

    size: int
    """The block's share of `Source.size`, for showing progress."""
    load: Callable[[], RowBlock]


class TablePart(Protocol):
    """A stretch of a table that one machine can read by itself."""

    def blocks(self, cells: int) -> Iterator[PendingBlock]:
        """The part's rows, in blocks of about so many cells."""


@frozen(eq=False)
class LoadedPart:
    """A table that is in memory already."""

    table: pa.Table
    lines: Array

    def blocks(self, cells: int) -> Iterator[PendingBlock]:
        step = max(cells // max(self.table.num_columns, 1), 1)
        for start in range(0, len(self.lines), step):
            part = LoadedPart(self.table.slice(start, step), self.lines[start : start + step])
            yield PendingBlock(len(part.lines), part.whole)

    def whole(self) -> RowBlock:
        """All the rows as one block."""
        return RowBlock(self.lines, list(map(_in_one_piece, self.table.columns)))


def _in_one_piece(column: pa.ChunkedArray) -> pa.Array:
    return pa.concat_arrays([with_plain_type(chunk) for chunk in column.chunks])


def with_plain_type(column: pa.Array) -> pa.Array:
    """The column with a newer type of Arrow's cast to an older one, for which every function exists."""
    kind = column.type
    if pa.types.is_string_view(kind):
        return column.cast(pa.string())
    if pa.types.is_dictionary(kind) and kind != _CODED_TEXT:  # Polars has unsigned codes, and views.
        return pa.DictionaryArray.from_arrays(
            column.indices.cast(pa.int32()), with_plain_type(column.dictionary)
        )
    if pa.types.is_decimal(kind) and kind.bit_width < 128:
        return column.cast(pa.decimal128(kind.precision, kind.scale))
    return column


def _texts_at(column: pa.Array, positions: Array) -> Array:
    """The text of the cells at these positions. A column that has none, as one of lists, gives blanks."""
    try:
        texts = DistinctTexts.of(column.take(positions))
    except pa.ArrowException:
        return np.full(len(positions), "", object)
    return texts.for_rows(texts.listed, object)


@frozen
class Origin:
    """What a table is called in messages."""

    name: str
    files: tuple[str, ...] = ()
    """The files of a folder, or the sheets of a workbook. Empty for a single table."""

    def place_in_file(self, place: Place) -> Place:
        """The place with its own file and line, where its line counts through all the `files`."""
        if not self.files or place.file != self.name or not place.line:
            return place
        file, line = divmod(place.line, LINES_A_FILE)
        return evolve(place, file=self.files[file], line=line)

    def problem_in_files(self, problem: Problem) -> Problem:
        """The problem with each of its places in its own file."""
        related = tuple(map(self.place_in_file, problem.related))
        return evolve(problem, place=self.place_in_file(problem.place), related=related)
