"""A table as CSV. Arrow's own writer would quote every number that is held as text."""

import codecs
import os
from collections.abc import Collection, Iterable, Sequence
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

_FORMULA = r"^('*[\s　]*[-=+@＝＋－＠]|[\t\r])"
"""The start of a text that a spreadsheet would run as a formula, which an apostrophe before it prevents.

A text that has such apostrophes already matches too, so that a reader can always take one off.
"""
_NEEDS_QUOTES = r'[,;"\t\r\n]'
_BYTES_MOVED_AT_ONCE = 1 << 22
_LAST_OF_ASCII = 0x7F


class _SpelledColumn(NamedTuple):
    """A column as its distinct texts, and the position among them of each row's."""

    texts: pa.Array
    codes: Array


def csv_lines(table: pa.Table, seldom_repeating: Collection[str] = ()) -> memoryview:
    """The rows of a table as the bytes of CSV, with no titles.

    Each distinct cell of a column is spelled once, with its comma or line end. One `take` then lays those
    texts out row by row. No time is spent on looking for repeats in the columns that are `seldom_repeating`.
    """
    all_texts: list[pa.Array] = []
    positions = np.empty((len(table), table.num_columns), np.int32)
    for number, (column, field) in enumerate(zip(table.columns, table.schema, strict=True)):
        texts, codes = _spell(in_one_array(column), field, field.name in seldom_repeating)
        if number > 0:
            texts = pc.binary_join_element_wise("", texts, ",")
        if number == table.num_columns - 1:
            texts = pc.binary_join_element_wise(texts, "", "\n")
        positions[:, number] = codes + sum(map(len, all_texts))
        all_texts.append(texts)
    cells = pc.take(pa.concat_arrays(all_texts), positions.ravel(), boundscheck=False)
    return bytes_of(cells).data


def _spell(column: pa.Array, field: pa.Field, seldom_repeats: bool) -> _SpelledColumn:
    if seldom_repeats and not column.null_count and are_alphanumeric(column):
        return _SpelledColumn(column, np.arange(len(column), dtype=np.int32))
    coded = pc.dictionary_encode(column, null_encoding="encode")
    to_text = as_text if places_of(field) is None else fixed_text
    texts = to_text(coded.dictionary).fill_null("")
    if pa.types.is_string(column.type) and not holds_numbers(field) and not are_alphanumeric(texts):
        texts = _escape(texts)
    return _SpelledColumn(texts, coded.indices.to_numpy())


def _escape(texts: pa.Array) -> pa.Array:
    """The texts with an apostrophe before each that looks like a formula, and in quotes where need be."""
    texts = pc.replace_substring_regex(texts, _FORMULA, r"'\1")
    quoted = pc.binary_join_element_wise('"', pc.replace_substring(texts, '"', '""'), '"', "")
    return pc.if_else(pc.match_substring_regex(texts, _NEEDS_QUOTES), quoted, texts)


def write_csv(path: Path, titles: Sequence[str], parts: Iterable[memoryview]) -> None:
    """Writes the titles, and then each part that `csv_lines` gave, in UTF-8.

    Excel reads Japanese only after a byte-order mark, so the file gets one once it proves not to be ASCII.
    """
    title_line = memoryview((",".join(titles) + "\n").encode())
    with path.open("wb+") as file:
        has_mark = False
        for lines in chain([title_line], parts):
            if not has_mark and np.frombuffer(lines, np.uint8).max(initial=0) > _LAST_OF_ASCII:
                _prepend(file, codecs.BOM_UTF8)
                has_mark = True
            file.write(lines)


def _prepend(file: BinaryIO, data: bytes) -> None:
    """Puts the data before all that is written, which it moves from the end backward, and goes to the end."""
    end = file.tell()
    while end:
        start = file.seek(max(end - _BYTES_MOVED_AT_ONCE, 0))
        moved = file.read(end - start)
        file.seek(start + len(data))
        file.write(moved)
        end = start
    file.seek(0)
    file.write(data)
    file.seek(0, os.SEEK_END)
