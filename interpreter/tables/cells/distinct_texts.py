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
            return cls(np.zeros(len(column), np.int32), pa.array([""]))
        coded = column if pa.types.is_dictionary(column.type) else pc.dictionary_encode(column)
        if len(coded.dictionary) > len(column):  # That of a whole table, which one block needs little of.
            used = pc.dictionary_encode(coded.indices)
            coded = pa.DictionaryArray.from_arrays(used.indices, coded.dictionary.take(used.dictionary))
        distinct, codes = _trimmed(_as_text(coded.dictionary)), coded.indices.cast(pa.int32())
        if codes.null_count:
            distinct, codes = pa.concat_arrays([distinct, pa.array([""])]), codes.fill_null(len(distinct))
        return cls(codes.to_numpy(), distinct)

    @cached_property
    def listed(self) -> list[str]:
        texts: list[str] = self.distinct.to_pylist()
        return texts

    @cached_property
    def filled(self) -> Array:
        """For each row. A dash stands for a blank, as on a form."""
        return self.each([bool(text) and not _DASHES.fullmatch(text) for text in self.listed], bool)

    def each(self, by_text: Sequence[object], dtype: type = np.int64) -> Array:
        """Something known of each distinct text, for each row."""
        return np.array(by_text, dtype).take(self.codes)

    def at(self, row: int) -> str:
        return str(self.distinct[self.codes.item(row)].as_py())

    def of_rows(self, rows: Array) -> "DistinctTexts":
        """Without the texts that only other rows have."""
        codes = self.codes.take(rows)
        used = np.bincount(codes, minlength=len(self.distinct)) > 0
        return DistinctTexts((np.cumsum(used) - 1).take(codes), self.distinct.filter(used))


def as_numpy(column: pa.Array) -> Array:
    cells: Array = column.to_numpy(zero_copy_only=False)
    return cells


def _as_text(values: pa.Array) -> pa.Array:
    if pa.types.is_duration(values.type):  # Its text is a bare count, and 1800 seconds is not 18:00.
        raise pa.ArrowNotImplementedError
    if pa.types.is_timestamp(values.type) and values.type.tz:
        values = values.cast(pa.timestamp(values.type.unit, "UTC"))
    texts = values.cast(pa.string()).fill_null("")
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
