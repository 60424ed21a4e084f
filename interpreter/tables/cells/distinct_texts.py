"""A column of any type as its distinct texts, so that the shared readers parse each of them once."""

import re
from collections.abc import Sequence
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from attrs import frozen

from ...files.written_numbers import FLOAT_DIGITS, as_typed
from ...values.cells import Array

_SHORT_DECIMAL = rf"^-?[0-9.]{{1,{FLOAT_DIGITS}}}$"
_DASHES = re.compile(r"[-−ー―－‐—–]+")


@frozen(eq=False, slots=False)
class DistinctTexts:
    """A column of text, as its distinct values and a code for each row."""

    codes: Array
    """For each row, the position of its text."""
    distinct: pa.Array
    """Trimmed, so two may be equal. A null is an empty text."""

    @classmethod
    def of(cls, column: pa.Array) -> "DistinctTexts":
        if pa.types.is_null(column.type):
            return cls(np.zeros(len(column), np.intp), pa.array([""]))
        is_coded = pa.types.is_dictionary(column.type)
        coded = column if is_coded else pc.dictionary_encode(column, null_encoding="encode")
        if len(coded.dictionary) > len(column):  # That of a whole table, which one block needs little of.
            used = pc.dictionary_encode(coded.indices)
            coded = pa.DictionaryArray.from_arrays(used.indices, coded.dictionary.take(used.dictionary))
        distinct, codes = _trimmed(_as_text(coded.dictionary)), coded.indices
        if codes.null_count:
            distinct, codes = pa.concat_arrays([distinct, pa.array([""])]), filled_with(codes, len(distinct))
        return cls(np.asarray(codes, np.intp), distinct)

    @cached_property
    def listed(self) -> list[str]:
        texts: list[str] = self.distinct.to_pylist()
        return texts

    @cached_property
    def filled(self) -> Array:
        """For each row. A dash stands for a blank, as on a form."""
        filled = as_numpy(pc.ascii_is_alnum(self.distinct)).copy()
        others = self.distinct.filter(~filled).to_pylist()
        filled[~filled] = [bool(text) and not _DASHES.fullmatch(text) for text in others]
        return np.ones(len(self.codes), bool) if filled.all() else filled.take(self.codes)

    def each(self, by_text: Sequence[object], dtype: type = np.int64) -> Array:
        """Something known of each distinct text, for each row."""
        return np.array(by_text, dtype).take(self.codes)

    def at(self, row: int) -> str:
        return str(self.distinct[self.codes.item(row)].as_py())

    def of_rows(self, rows: Array) -> "DistinctTexts":
        """Without the texts that only other rows have."""
        codes = self.codes.take(rows)
        used = np.zeros(len(self.distinct), bool)
        used[codes] = True
        if used.all():
            return DistinctTexts(codes, self.distinct)
        return DistinctTexts((np.cumsum(used) - 1).take(codes), self.distinct.filter(used))


def as_numpy(column: pa.Array) -> Array:
    if isinstance(column, pa.BooleanArray) and len(column) and not column.null_count:
        # Arrow goes bit by bit, which is far slower.
        bits = np.frombuffer(column.buffers()[1], np.uint8)[column.offset // 8 :]
        skipped = column.offset % 8
        return np.unpackbits(bits, count=skipped + len(column), bitorder="little")[skipped:].view(bool)
    cells: Array = column.to_numpy(zero_copy_only=False)
    return cells


def taken(column: pa.Array, rows: Array) -> pa.Array:
    """`column.take(rows)`, which is slow for integers and flags among nulls."""
    is_flags = pa.types.is_boolean(column.type)
    if not column.null_count or not (is_flags or pa.types.is_signed_integer(column.type)):
        return column.take(rows)
    no_nulls = pa.Array.from_buffers(column.type, len(column), [None, column.buffers()[1]], 0, column.offset)
    given, cells = (as_numpy(each).take(rows) for each in (column.is_valid(), no_nulls))
    buffers = (
        np.packbits(given, bitorder="little"),
        np.packbits(cells, bitorder="little") if is_flags else cells,
    )
    return pa.Array.from_buffers(column.type, len(rows), list(map(pa.py_buffer, buffers)))


def filled_with(column: pa.Array, blank: int) -> Array:
    """Whole numbers, with `blank` for a null. Arrow's `fill_null` takes several times as long."""
    kind = np.dtype(str(column.type))
    cells = np.frombuffer(column.buffers()[1] or b"", kind, len(column) + column.offset)[column.offset :]
    if not column.null_count:
        return cells
    given = as_numpy(column.is_valid())
    filled: Array = np.subtract(cells, blank, dtype=np.intp) if blank else cells.copy()
    filled *= given
    if blank:
        filled += blank
    return filled


def bytes_of(texts: pa.Array) -> Array:
    """End to end, as Arrow holds them."""
    offsets = np.frombuffer(texts.buffers()[1], np.int32)[texts.offset :]
    return np.frombuffer(texts.buffers()[2] or b"", np.uint8)[offsets[0] : offsets[len(texts)]]


def are_alphanumeric(texts: pa.Array) -> bool:
    """Whether each of them, but for nulls, is one or more of ASCII's letters and digits."""
    if len(texts) and pc.min(pc.binary_length(texts)).as_py():
        data = bytes_of(texts)
        if data.min() >= ord("0") and data.max() <= ord("9"):
            return True
    return bool(pc.all(pc.ascii_is_alnum(texts), min_count=0).as_py())


def _as_text(values: pa.Array) -> pa.Array:
    if pa.types.is_duration(values.type):  # Its text is a bare count, and 1800 seconds is not 18:00.
        raise pa.ArrowNotImplementedError
    if pa.types.is_timestamp(values.type) and values.type.tz:
        # They are held in UTC. Arrow would look even that up, in a database that not every system has.
        in_utc = values.view(pa.timestamp(values.type.unit)).cast(pa.string())
        values = pc.binary_join_element_wise(in_utc, "Z", "")
    texts = values.cast(pa.string())
    texts = texts.fill_null("") if texts.null_count else texts
    if not pa.types.is_floating(values.type):
        return texts
    noisy = pc.invert(pc.match_substring_regex(texts, _SHORT_DECIMAL))
    typed = ["" if text in ("", "nan") else as_typed(float(text)) for text in texts.filter(noisy).to_pylist()]
    return pc.replace_with_mask(texts, noisy, pa.array(typed, pa.string()))


def _trimmed(texts: pa.Array) -> pa.Array:
    texts = pc.utf8_trim_whitespace(texts)
    if pc.any(pc.starts_with(texts, '="')).as_py():  # How a CSV file makes Excel keep leading zeros.
        texts = pc.replace_substring_regex(texts, r'^="(.*)"$', r"\1")
    return texts
