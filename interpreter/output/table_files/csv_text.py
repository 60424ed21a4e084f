"""A table as CSV. Arrow's own writer would quote every number that is held as text."""

import codecs
import os
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import chain
from pathlib import Path
from typing import BinaryIO, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...tables.cells.distinct_texts import are_alphanumeric, bytes_of
from ...values.cells import Array
from .arrow_numbers import as_text, holds_numbers, in_one_array
from .fixed_places import fixed_text, places_of

# Also where the text has the guard already, so that reading can always take one off.
_FORMULA = r"^('*[\s　]*[-=+@＝＋－＠]|[\t\r])"
_NEEDS_QUOTES = r'[,;"\t\r\n]'
_IDS = "contract"
"""Its texts seldom repeat, so no time is spent on looking."""
_ROWS_A_PAIR = 32
_MOVED_BYTES, _LAST_OF_ASCII = 1 << 22, 0x7F


class _Cells(NamedTuple):
    """A column, or some that are neighbours: its texts, and the position among them of each row's."""

    texts: pa.Array
    codes: Array


def csv_lines(table: pa.Table) -> memoryview:
    """Each distinct cell is spelled once, with the mark before it. The lines are those, taken in turn."""
    runs: list[_Cells] = []
    for column, field in zip(table.columns, table.schema, strict=True):
        own = _cells(in_one_array(column), field)
        if runs and len(runs[-1].texts) * len(own.texts) * _ROWS_A_PAIR <= len(table):
            runs[-1] = _paired(runs[-1], own)
        else:
            runs.append(own._replace(texts=pc.binary_join_element_wise("", own.texts, ",")) if runs else own)
    runs[-1] = runs[-1]._replace(texts=pc.binary_join_element_wise(runs[-1].texts, "", "\n"))
    positions, start = np.empty((len(table), len(runs)), np.int32), 0
    for at, run in enumerate(runs):
        positions[:, at] = run.codes + start
        start += len(run.texts)
    taken = pc.take(pa.concat_arrays([run.texts for run in runs]), positions.ravel(), boundscheck=False)
    return bytes_of(taken).data


def _paired(left: _Cells, right: _Cells) -> _Cells:
    first, second = np.divmod(np.arange(len(left.texts) * len(right.texts)), max(len(right.texts), 1))
    texts = pc.binary_join_element_wise(left.texts.take(first), right.texts.take(second), ",")
    return _Cells(texts, left.codes * len(right.texts) + right.codes)


def write_csv(path: Path, titles: Sequence[str], parts: Iterable[memoryview]) -> None:
    """UTF-8. Excel reads Japanese only after a byte-order mark, so a file that is not ASCII has one."""
    with path.open("wb+") as file:
        marked = False
        for lines in chain([memoryview((",".join(titles) + "\n").encode())], parts):
            if not marked and np.frombuffer(lines, np.uint8).max(initial=0) > _LAST_OF_ASCII:
                _prepend(file, codecs.BOM_UTF8)
                marked = True
            _write_through(file, lines)


def _write_through(file: BinaryIO, data: memoryview) -> None:
    """Linux takes this advice as the cue to start saving, which leaves little to wait for at the end."""
    start = file.tell()
    file.write(data)
    if sys.platform == "linux":
        with suppress(OSError):
            os.posix_fadvise(file.fileno(), start, len(data), os.POSIX_FADV_DONTNEED)


def _cells(column: pa.Array, field: pa.Field) -> _Cells:
    if field.name == _IDS and not column.null_count and are_alphanumeric(column):
        return _Cells(column, np.arange(len(column), dtype=np.int32))
    coded = pc.dictionary_encode(column, null_encoding="encode")
    texts = (as_text if places_of(field) is None else fixed_text)(coded.dictionary).fill_null("")
    if pa.types.is_string(column.type) and not holds_numbers(field) and not are_alphanumeric(texts):
        texts = pc.replace_substring_regex(texts, _FORMULA, r"'\1")
        quoted = pc.binary_join_element_wise('"', pc.replace_substring(texts, '"', '""'), '"', "")
        texts = pc.if_else(pc.match_substring_regex(texts, _NEEDS_QUOTES), quoted, texts)
    return _Cells(texts, coded.indices.to_numpy())


def _prepend(file: BinaryIO, data: bytes) -> None:
    """Moves what is written, from its end backward, and returns to the new end."""
    end = file.tell()
    while end:
        start = file.seek(max(end - _MOVED_BYTES, 0))
        moved = file.read(end - start)
        file.seek(start + len(data))
        file.write(moved)
        end = start
    file.seek(0)
    file.write(data)
    file.seek(0, 2)
