"""Reads a block of CSV in which neighbouring columns repeat together, as a plan, a size and some flags do.

Such a run of cells is taken from each line as one text, and only the distinct texts are split. Where a quote
does more than enclose a plain cell, the block is left to the parser.
"""

from collections.abc import Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...values.cells import Array
from ..cells.distinct_texts import bytes_of
from .grids import Row

_SAMPLE_ROWS, _TIMES_REPEATED = 1000, 4
_QUOTE, _LINE_FEED = ord('"'), ord("\n")


def runs_in(rows: Sequence[Row], width: int) -> tuple[range, ...]:
    """All the columns, in runs, as the first rows suggest. Empty unless that saves much."""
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
    """None unless every line has a plain cell for each column. Any runs give the same cells."""
    text, width = np.frombuffer(data, np.uint8), runs[-1].stop
    ends = _ends(text, delimiter)
    if len(ends) != lines * width or (text.take(ends[width - 1 :: width]) != _LINE_FEED).any():
        return None
    columns = []
    for run in runs:
        starts, stops = _starts(ends, run.start, width), ends[run.stop - 1 :: width]
        if len(run) == 1:
            columns.append(_unquoted(text, starts, stops))
        else:
            columns += _split(_texts(text, starts, stops + 1), len(run), delimiter)
    return None if any(column is None for column in columns) else columns


def _split(texts: pa.Array, width: int, delimiter: str) -> list[pa.Array | None]:
    """Each text is so many cells, with the mark that ends each."""
    coded = pc.dictionary_encode(texts)
    text, codes = bytes_of(coded.dictionary), np.asarray(coded.indices, np.intp)
    ends = _ends(text, delimiter)
    if (cells := _unquoted(text, _starts(ends, 0, 1), ends)) is None:
        return [None]
    each = (pc.dictionary_encode(cells.take(np.arange(at, len(cells), width))) for at in range(width))
    return [
        pa.DictionaryArray.from_arrays(
            np.asarray(own.indices, np.intp).take(codes), own.dictionary, safe=False
        )
        for own in each
    ]


def _ends(text: Array, delimiter: str) -> Array:
    marks = text == ord(delimiter)
    marks |= text == _LINE_FEED
    return np.flatnonzero(marks)


def _starts(ends: Array, column: int, width: int) -> Array:
    before: Array = ends[column - 1 :: width] if column else np.append(-1, ends[width - 1 : -1 : width])
    return before + 1


def _unquoted(text: Array, starts: Array, stops: Array) -> pa.Array | None:
    if (quoted := text.take(starts) == _QUOTE).any():
        quoted &= (text.take(stops - 1) == _QUOTE) & (stops - starts > 1)
        starts, stops = starts + quoted, stops - quoted
    cells = _texts(text, starts, stops)
    return None if (bytes_of(cells) == _QUOTE).any() else cells


def _texts(text: Array, starts: Array, stops: Array) -> pa.Array:
    """Arrow's texts lie end to end, so what is between these is made a text too, and then left out."""
    offsets = np.empty(2 * len(starts), np.int32)
    offsets[::2], offsets[1::2] = starts, stops
    every = pa.StringArray.from_buffers(len(offsets) - 1, pa.py_buffer(offsets), pa.py_buffer(text))
    return pc.take(every, np.arange(0, len(offsets), 2, dtype=np.int32), boundscheck=False)
