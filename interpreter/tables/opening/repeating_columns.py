"""Reads a block of CSV in which neighbouring columns repeat together, as a plan, a size and some flags do.

Such a run of cells is taken from each line as one text, and only the distinct texts are split. Where a quote
does more than enclose a plain cell, the block is left to the parser.

Without this, a batch of a million contracts from CSV takes 8% longer.
"""

from collections.abc import Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...values.cells import Array
from ..cells.distinct_texts import bytes_of
from .grids import GridRow

_SAMPLE_ROWS = 1000
_TIMES_REPEATED = 4
"""How often, on average, a run's text must repeat for another column to join it."""
_QUOTE, _LINE_FEED = ord('"'), ord("\n")


def runs_in(rows: Sequence[GridRow], width: int) -> tuple[range, ...]:
    """The columns divided into runs that repeat in the first rows; or nothing, unless that halves them."""
    sample, runs = rows[:_SAMPLE_ROWS], list[range]()
    for column in range(width):
        start = runs[-1].start if runs else 0
        distinct = {tuple(row.cells[start : column + 1]) for row in sample}
        if runs and len(distinct) * _TIMES_REPEATED <= len(sample):
            runs[-1] = range(start, column + 1)
        else:
            runs.append(range(column, column + 1))
    return tuple(runs) if 2 * len(runs) <= width else ()


def columns_by_runs(data: bytes, lines: int, delimiter: str, runs: Sequence[range]) -> list[pa.Array] | None:
    """The columns of so many lines; or None unless each line has a plain cell for every column.

    The runs decide only the speed: any give the same cells.
    """
    text, width = np.frombuffer(data, np.uint8), runs[-1].stop
    ends = _cell_ends(text, delimiter)
    if len(ends) != lines * width or (text.take(ends[width - 1 :: width]) != _LINE_FEED).any():
        return None
    columns = []
    for run in runs:
        starts, stops = _cell_starts(ends, run.start, width), ends[run.stop - 1 :: width]
        if len(run) == 1:
            columns.append(_unquoted_cells(text, starts, stops))
        else:
            columns += _split(_texts(text, starts, stops + 1), len(run), delimiter)
    return None if any(column is None for column in columns) else columns


def _split(texts: pa.Array, width: int, delimiter: str) -> list[pa.Array | None]:
    """The columns of a run, as dictionaries. Each text is `width` cells, with the mark that ends each."""
    coded = pc.dictionary_encode(texts)
    text, text_of_row = bytes_of(coded.dictionary), np.asarray(coded.indices, np.intp)
    ends = _cell_ends(text, delimiter)
    if (cells := _unquoted_cells(text, _cell_starts(ends, 0, 1), ends)) is None:
        return [None]
    columns = []
    for column in range(width):
        by_text = pc.dictionary_encode(cells.take(np.arange(column, len(cells), width)))
        codes = np.asarray(by_text.indices, np.intp).take(text_of_row)
        columns.append(pa.DictionaryArray.from_arrays(codes, by_text.dictionary, safe=False))
    return columns


def _cell_ends(text: Array, delimiter: str) -> Array:
    """The position of the delimiter or the line feed that ends each cell."""
    marks = text == ord(delimiter)
    marks |= text == _LINE_FEED
    return np.flatnonzero(marks)


def _cell_starts(ends: Array, column: int, width: int) -> Array:
    """The position at which each line's cell in that column starts: just after the end of the one before."""
    before: Array = ends[column - 1 :: width] if column else np.append(-1, ends[width - 1 : -1 : width])
    return before + 1


def _unquoted_cells(text: Array, starts: Array, stops: Array) -> pa.Array | None:
    """The cells without the quotes that enclose them; or None if any other quote is left."""
    if (quoted := text.take(starts) == _QUOTE).any():
        quoted &= (text.take(stops - 1) == _QUOTE) & (stops - starts > 1)
        starts, stops = starts + quoted, stops - quoted
    cells = _texts(text, starts, stops)
    return None if (bytes_of(cells) == _QUOTE).any() else cells


def _texts(text: Array, starts: Array, stops: Array) -> pa.Array:
    """These stretches of the bytes as a column of texts."""
    # Arrow's texts lie end to end, so what is between these is made a text too, and then left out.
    offsets = np.empty(2 * len(starts), np.int32)
    offsets[::2], offsets[1::2] = starts, stops
    with_gaps = pa.StringArray.from_buffers(len(offsets) - 1, pa.py_buffer(offsets), pa.py_buffer(text))
    return pc.take(with_gaps, np.arange(0, len(offsets), 2, dtype=np.int32), boundscheck=False)
