"""The values of one field, from a column of Arrow's.

A column of integers, decimals, days or flags is used as it is, and plain decimals in text are converted all
at once. Only the other texts go through the parser, which has the last word on what a cell means.
"""

import math
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from attrs import evolve

from ...language.vocabulary import Field
from ...values.cells import Array, Cells
from ...values.dates import FIRST_DAY, LAST_DAY
from ...values.exact import Exact, holding
from ...values.problems import NOWHERE, YakkanError
from ...values.text import NO_TEXT
from ...values.types import DATE
from ..scalars import parse_quantity
from .distinct_texts import DistinctTexts, as_numpy
from .packed_numbers import PackedNumbers, narrowest
from .text_values import TextReader

_DIGITS = 12
_PLACES = 6
_INT64_DIGITS = 18
_PLAIN_DECIMAL = rf"^-?[0-9]{{1,{_DIGITS}}}(\.[0-9]{{1,{_PLACES}}})?$"
"""A bare number that fits int64 when it is counted in millionths."""


class ValueReader(TextReader):
    """The reader of a column's cells as the values of one field, a whole column at a time."""

    def read(self, texts: DistinctTexts) -> PackedNumbers:
        """The value of each row. One that is blank or cannot be read is not given, and `parse` says why."""
        return self.read_distinct(texts.distinct)[texts.codes]

    def read_distinct(self, texts: pa.Array) -> PackedNumbers:
        """What `read_texts` gives for these texts, found more quickly for the plain decimals."""
        is_plain = self._are_plain_decimals(texts)
        if not is_plain.any():
            return self.read_texts(texts.to_pylist())
        plain = self._read_plain_decimals(texts.filter(is_plain))
        if is_plain.all():
            return plain
        both = PackedNumbers.joined([plain, self.read_texts(texts.filter(~is_plain).to_pylist())])
        positions = np.where(is_plain, np.cumsum(is_plain), len(plain.numbers) + np.cumsum(~is_plain)) - 1
        return PackedNumbers.of(both.numbers, both.den, both.given)[positions]

    def read_typed(self, column: pa.Array) -> PackedNumbers | None:
        """The values of a column of days, flags or exact numbers; or None if it must be read as text."""
        kind = self.field.type.kind
        given = as_numpy(column.is_valid()) if column.null_count else True
        if kind == "flag" and pa.types.is_boolean(column.type):
            return PackedNumbers.of(_with_zeros(column.cast(pa.int8())), 1, given)
        if kind == "date" and pa.types.is_date32(column.type):
            days = _with_zeros(column.view(pa.int32()))
            in_calendar = days.min(initial=0) >= FIRST_DAY and days.max(initial=0) <= LAST_DAY
            return PackedNumbers.of(days, 1, given) if in_calendar else None
        numbers = self.read_numbers([column])
        return None if numbers is None else numbers.flat()

    def read_numbers(self, columns: Sequence[pa.Array]) -> PackedNumbers | None:
        """The values of columns of integers or decimals, side by side; or None if they must be read as text.

        The stored digits become the numerators unchanged, so the last digit must be worth 1/n of a base unit.
        """
        kind = columns[0].type
        if self._scale is None or any(column.type != kind for column in columns):
            return None
        step = self._scale / Fraction(10) ** getattr(kind, "scale", 0)
        is_coarse = step.numerator != 1  # As whole MWh are, of which each is 1000 kWh.
        may_be_fractional = self.field.whole and step != 1
        if is_coarse or may_be_fractional:
            return None
        digits = [narrowest(part) for column in columns if (part := _stored_digits(column)) is not None]
        if len(digits) < len(columns):
            return None
        given: Cells = True
        if any(column.null_count for column in columns):
            given = np.stack([as_numpy(column.is_valid()) for column in columns], axis=1)
        numbers = PackedNumbers(np.stack(digits, axis=1), step.denominator, given)
        return numbers if self._is_within_limits(numbers) else None

    def _is_within_limits(self, values: PackedNumbers) -> bool:
        given = values.numbers if values.given is True else values.numbers[values.given]
        extremes = np.array([given.min(), given.max()] if given.size else [], np.int64)
        return bool(np.all(self.field.allows(Exact(extremes, values.den))))

    @cached_property
    def _scale(self) -> Fraction | None:
        """What a bare 1 stands for; or None where the parser must see each value, as for a percentage."""
        if self.field.type.kind == "number":
            with suppress(YakkanError):
                unlimited = evolve(self.field, whole=False, least=None, most=None)
                return parse_quantity("1", unlimited, NOWHERE, self._units, self.unit)
        return None

    def _are_plain_decimals(self, texts: pa.Array) -> Array:
        if self._scale is None:
            return np.zeros(len(texts), bool)
        lengths = as_numpy(pc.binary_length(texts))
        are_integers: Array = as_numpy(pc.ascii_is_decimal(texts)) & (lengths <= _DIGITS)
        if lengths[~are_integers].any():  # Only then is the pattern worth compiling.
            return as_numpy(pc.match_substring_regex(texts, _PLAIN_DECIMAL))
        return are_integers

    def _read_plain_decimals(self, texts: pa.Array) -> PackedNumbers:
        """The values of texts that are all plain decimals. One outside the field's limits is not given."""
        millionths = _words(texts.cast(pa.decimal128(_INT64_DIGITS, _PLACES)))[:, 0]
        common = math.gcd(int(np.gcd.reduce(millionths)), 10**_PLACES)
        step = Fraction(common, 10**_PLACES) * (self._scale or 1)
        numbers = holding(millionths // common, 10**_INT64_DIGITS * step.numerator) * step.numerator
        given = self.field.allows(Exact(numbers, step.denominator))
        return PackedNumbers.of(np.where(given, numbers, 0), step.denominator, given)


DAYS = ValueReader(Field("date", NO_TEXT, DATE, NOWHERE))
"""The reader of the column that dates a table's rows."""


def is_exact(kind: pa.DataType) -> bool:
    """Whether a column of this type holds values, and not writing that has to be parsed."""
    tests = pa.types.is_signed_integer, pa.types.is_decimal128, pa.types.is_date32, pa.types.is_boolean
    return any(test(kind) for test in tests)


def _with_zeros(integers: pa.Array) -> Array:
    """The integers, with 0 for a null."""
    return as_numpy(integers.fill_null(0) if integers.null_count else integers)


def _words(decimals: pa.Array) -> Array:
    """The low and the high 64 bits of each decimal's digits."""
    words = np.frombuffer(decimals.buffers()[1], np.int64, 2 * len(decimals), 16 * decimals.offset)
    return words.reshape(-1, 2)


def _stored_digits(column: pa.Array) -> Array | None:
    """The digits of each number as an int64, with 0 for a null; or None if that cannot hold them."""
    if pa.types.is_signed_integer(column.type):
        return _with_zeros(column)
    if not pa.types.is_decimal128(column.type):
        return None
    words = _words(column)
    if column.null_count:
        words = words * as_numpy(column.is_valid())[:, None]
    low = np.ascontiguousarray(words[:, 0])
    # A number fits its low word if the high one only repeats the sign.
    return low if column.type.precision <= _INT64_DIGITS or (words[:, 1] == low >> 63).all() else None
