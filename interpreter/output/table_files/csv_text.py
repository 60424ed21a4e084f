"""A table as CSV. Arrow's own writer would quote every number that is held as text."""

import codecs
import os
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import chain
from pathlib import Path
from typing import BinaryIO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...tables.cells.distinct_texts import are_alphanumeric
from .arrow_numbers import as_text, holds_numbers, in_one_array
from .fixed_places import fixed_text, places_of

# Also where the text has the guard already, so that reading can always take one off.
_FORMULA = r"^('*[\s　]*[-=+@＝＋－＠]|[\t\r])"
_NEEDS_QUOTES = r'[,;"\t\r\n]'
_MOVED_BYTES, _LAST_OF_ASCII = 1 << 22, 0x7F


def csv_lines(table: pa.Table) -> memoryview:
    pairs = zip(table.columns, table.schema, strict=True)
    cells = [_cells(in_one_array(column), field) for column, field in pairs]
    # Each line ends in a comma too many, which then becomes its line feed.
    lines = pc.binary_join_element_wise(*cells, "", ",", null_handling="replace")
    offsets = np.frombuffer(lines.buffers()[1], np.int32, len(lines) + 1)
    text = np.require(np.frombuffer(lines.buffers()[2], np.uint8, offsets[-1]), requirements="W")
    text[offsets[1:] - 1] = ord("\n")
    return text.data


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


def _cells(column: pa.Array, field: pa.Field) -> pa.Array:
    if column.null_count == len(column):
        return pa.nulls(len(column), pa.string())
    if places_of(field) is not None:
        return fixed_text(column)
    if pa.types.is_string(column.type) and (holds_numbers(field) or are_alphanumeric(column)):
        return column
    if pa.types.is_decimal(column.type) or pa.types.is_integer(column.type):
        return as_text(column)
    coded = pc.dictionary_encode(column)
    texts = pc.replace_substring_regex(as_text(coded.dictionary), _FORMULA, r"'\1")
    quoted = pc.binary_join_element_wise('"', pc.replace_substring(texts, '"', '""'), '"', "")
    return pc.if_else(pc.match_substring_regex(texts, _NEEDS_QUOTES), quoted, texts).take(coded.indices)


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
