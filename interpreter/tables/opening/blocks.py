"""A table that may be too large to hold: its titles, and its rows in blocks that can be read side by side."""

from collections.abc import Callable, Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple, Protocol

import numpy as np
import pyarrow as pa
from attrs import evolve, frozen

from ...files.written_numbers import is_gap
from ...values.cells import Array
from ...values.problems import Place, Problem
from ..cells.distinct_texts import DistinctTexts
from .grids import Row

LINES_A_FILE = 1 << 40
"""In a folder or a workbook, a row's line is its file's position times this, plus its number in the file."""
NO_ROWS = np.zeros(0, np.int64)
_CODED_TEXT = pa.dictionary(pa.int32(), pa.string())


@frozen(eq=False)
class Block:
    """Some rows of a table, as Arrow columns, with their line numbers."""

    lines: Array
    columns: Sequence[pa.Array]
    """One for each title."""
    overlong: Array = NO_ROWS
    """The rows that have figures past the last title."""

    @classmethod
    def of(cls, rows: Sequence[Row], width: int, delimited: bool) -> "Block":
        cells = zip_longest(*(row.cells[:width] for row in rows), [""] * width, fillvalue="")
        overlong = [
            position
            for position, row in enumerate(rows if delimited else ())
            if len(row.cells) > width and not all(map(is_gap, row.cells[width:]))
        ]
        return cls(
            np.array([row.line for row in rows], np.int64),
            [pa.array(column[:-1], pa.string()) for column in cells],
            np.array(overlong, np.int64),
        )

    def __len__(self) -> int:
        return len(self.lines)

    def rows(self, positions: Array) -> list[Row]:
        cells = zip(*(_shown(column, positions) for column in self.columns), strict=True)
        return list(map(Row, self.lines.take(positions).tolist(), cells))


class PendingBlock(NamedTuple):
    """A block that is not loaded yet: its size, and how to load it."""

    size: int
    """Its share of `Source.size`."""
    load: Callable[[], Block]


class Part(Protocol):
    """As much of a table as one machine reads."""

    def blocks(self, cells: int) -> Iterator[PendingBlock]:
        """Each of about so many cells."""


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

    def whole(self) -> Block:
        return Block(self.lines, list(map(_in_one_piece, self.table.columns)))


def _in_one_piece(column: pa.ChunkedArray) -> pa.Array:
    return pa.concat_arrays([readable(chunk) for chunk in column.chunks])


def readable(column: pa.Array) -> pa.Array:
    """Arrow's newer types as the older ones, for which it has all its functions."""
    kind = column.type
    if pa.types.is_string_view(kind):
        return column.cast(pa.string())
    if pa.types.is_dictionary(kind) and kind != _CODED_TEXT:  # Polars has unsigned codes, and views.
        return pa.DictionaryArray.from_arrays(column.indices.cast(pa.int32()), readable(column.dictionary))
    if pa.types.is_decimal(kind) and kind.bit_width < 128:
        return column.cast(pa.decimal128(kind.precision, kind.scale))
    return column


def _shown(column: pa.Array, positions: Array) -> Array:
    """A column that has no texts, such as one of lists, is blank here. It is refused only if it is needed."""
    try:
        texts = DistinctTexts.of(column.take(positions))
    except pa.ArrowException:
        return np.full(len(positions), "", object)
    return texts.each(texts.listed, object)


@frozen
class Origin:
    """What a table is called in messages."""

    name: str
    files: tuple[str, ...] = ()
    """Those of a folder, or the sheets of a workbook."""

    def located(self, place: Place) -> Place:
        """A place in a folder, as one in its file."""
        if not self.files or place.file != self.name or not place.line:
            return place
        file, line = divmod(place.line, LINES_A_FILE)
        return evolve(place, file=self.files[file], line=line)

    def relocated(self, problem: Problem) -> Problem:
        places = self.located(problem.place), *map(self.located, problem.related)
        return evolve(problem, place=places[0], related=places[1:])
