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
"""A float whose text is short enough to have no binary noise in it."""
_DASHES = re.compile(r"[-−ー―－‐—–]+")


@frozen(eq=False, slots=False)
class DistinctTexts:
    """A column of text, as its distinct values and a code for each row."""

    codes: Array
    """For each row, the position of its text."""
    distinct: pa.Array
    """The texts, trimmed, so two may be equal. A null is an empty text."""

    @classmethod
    def of(cls, column: pa.Array) -> "DistinctTexts":
        """The texts of a column of any type. Arrow raises if that type has no text."""
        if pa.types.is_null(column.type):
            return cls(np.zeros(len(column), np.intp), pa.array([""]))
        is_coded = pa.types.is_dictionary(column.type)
        coded = column if is_coded else pc.dictionary_encode(column, null_encoding="encode")
        if len(coded.dictionary) > len(column):  # A whole table's dictionary, of which a block needs little.
            used = pc.dictionary_encode(coded.indices)
            coded = pa.DictionaryArray.from_arrays(used.indices, coded.dictionary.take(used.dictionary))
        distinct, codes = _trim(_as_text(coded.dictionary)), coded.indices
        if codes.null_count:
            codes = codes.fill_null(len(distinct))
            distinct = pa.concat_arrays([distinct, pa.array([""])])
        return cls(np.asarray(codes, np.intp), distinct)

    @cached_property
    def listed(self) -> list[str]:
        """The distinct texts as Python's strings."""
        texts: list[str] = self.distinct.to_pylist()
        return texts

    @cached_property
    def filled(self) -> Array:
        """For each row, whether it is not blank. A dash stands for a blank, as on a form."""
        filled = as_numpy(pc.ascii_is_alnum(self.distinct)).copy()
        others = self.distinct.filter(~filled).to_pylist()
        filled[~filled] = [bool(text) and not _DASHES.fullmatch(text) for text in others]
        return np.ones(len(self.codes), bool) if filled.all() else filled.take(self.codes)

    def for_rows(self, by_text: Sequence[object], dtype: type = np.int64) -> Array:
        """For each row, the entry of `by_text` that goes with its text."""
        return np.array(by_text, dtype).take(self.codes)

    def at(self, row: int) -> str:
        """The text of one row."""
        return str(self.distinct[self.codes.item(row)].as_py())

    def of_rows(self, rows: Array) -> "DistinctTexts":
        """The column of only these rows, without the texts that only others have."""
        codes = self.codes.take(rows)
        used = np.zeros(len(self.distinct), bool)
        used[codes] = True
        if used.all():
            return DistinctTexts(codes, self.distinct)
        return DistinctTexts((np.cumsum(used) - 1).take(codes), self.distinct.filter(used))


def as_numpy(column: pa.Array) -> Array:
    """A column that has no nulls as NumPy's array, copied only if it must be."""
    cells: Array = column.to_numpy(zero_copy_only=False)
    return cells


def bytes_of(texts: pa.Array) -> Array:
    """The bytes of all the texts end to end, as Arrow holds them."""
    offsets = np.frombuffer(texts.buffers()[1], np.int32)[texts.offset :]
    return np.frombuffer(texts.buffers()[2] or b"", np.uint8)[offsets[0] : offsets[len(texts)]]


def are_alphanumeric(texts: pa.Array) -> bool:
    """Whether every text that is not null is one or more of ASCII's letters and digits."""
    return bool(pc.all(pc.ascii_is_alnum(texts), min_count=0).as_py())


def _as_text(values: pa.Array) -> pa.Array:
    """Values as a person would have typed them: a float without its noise, and a zoned stamp in UTC."""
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


def _trim(texts: pa.Array) -> pa.Array:
    texts = pc.utf8_trim_whitespace(texts)
    if pc.any(pc.starts_with(texts, '="')).as_py():  # How a CSV file makes Excel keep leading zeros.
        texts = pc.replace_substring_regex(texts, r'^="(.*)"$', r"\1")
    return texts
