"""A table as CSV. Arrow's own writer would quote every number that is held as text."""

import codecs
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import BinaryIO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from .arrow_numbers import as_text, holds_numbers
from .fixed_places import fixed_text, places_of

# Also where the text has the guard already, so that reading can always take one off.
_FORMULA = r"^('*[\s　]*[-=+@＝＋－＠]|[\t\r])"
_NEEDS_QUOTES = r'[,;"\t\r\n]'
_MOVED_BYTES = 1 << 22


def csv_lines(table: pa.Table) -> bytes:
    cells = [
        _cells(column.combine_chunks(), field)
        for column, field in zip(table.columns, table.schema, strict=True)
    ]
    cells[-1] = pc.binary_join_element_wise(cells[-1], "\n", "", null_handling="replace")
    lines = pc.binary_join_element_wise(*cells, ",", null_handling="replace")
    start, end = np.frombuffer(lines.buffers()[1], np.int32)[[0, len(lines)]]
    return bytes(lines.buffers()[2][start:end])


def write_csv(path: Path, titles: Sequence[str], parts: Iterable[bytes]) -> None:
    """UTF-8. Excel reads Japanese only after a byte-order mark, so a file that is not ASCII has one."""
    with path.open("wb+") as file:
        marked = False
        for lines in (each for group in ([(",".join(titles) + "\n").encode()], parts) for each in group):
            if not marked and not lines.isascii():
                _prepend(file, codecs.BOM_UTF8)
                marked = True
            file.write(lines)


def _cells(column: pa.Array, field: pa.Field) -> pa.Array:
    if column.null_count == len(column):
        return pa.nulls(len(column), pa.string())
    if places_of(field) is not None:
        return fixed_text(column)
    if pa.types.is_string(column.type) and (
        holds_numbers(field) or pc.all(pc.ascii_is_alnum(column)).as_py()
    ):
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
