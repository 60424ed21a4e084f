"""The values of one field, from a column. Only what is not a plain decimal goes through the shared parser."""

import math
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from attrs import evolve

from ...language.vocabulary import Field
from ...values import dates
from ...values.cells import Array, Cells
from ...values.exact import Exact, holding, magnitude
from ...values.problems import NOWHERE, Place, YakkanError
from ...values.text import NO_TEXT
from ...values.types import DATE
from ..scalars import parse_quantity, parse_value
from .distinct_texts import DistinctTexts, as_numpy, filled_with
from .packed_numbers import PackedNumbers

_DIGITS, _PLACES = 12, 6
_PLAIN_DECIMAL = rf"^-?[0-9]{{1,{_DIGITS}}}(\.[0-9]{{1,{_PLACES}}})?$"
_REMEMBERED = 1 << 16


class ValueReader:
    """The reader of a column's cells as the values of one field."""

    def __init__(
        self,
        field: Field,
        unit: str = "",
        units: Collection[str] = (),
        codes: Mapping[str, int] | None = None,
    ) -> None:
        """`unit` is the one that the column's title gives, and `codes` are those of the options."""
        self.field, self.unit, self._units, self._codes = field, unit, units, codes or {}
        self._known: dict[str, Fraction | int | None] = {}

    def parse(self, text: str, place: Place) -> Fraction | int:
        if self.field.type.kind == "number":
            return parse_quantity(text, self.field, place, self._units, self.unit)
        value = parse_value(text, self.field, place, self._units)
        return self._codes[value] if isinstance(value, str) else value

    def read(self, texts: DistinctTexts) -> PackedNumbers:
        """A text that is blank, or cannot be read, is not given. `parse` says why."""
        plain, values, given = self._plain(texts.distinct)
        others = [self._remembered(text) for text in texts.distinct.filter(~plain).to_pylist()]
        given[~plain] = [value is not None for value in others]
        den = math.lcm(values.den, *{value.denominator for value in others if value})
        parsed = np.array([int((value or 0) * den) for value in others], object)
        numbers = np.zeros(len(plain), object if len(others) else np.int64)
        numbers[~plain] = parsed
        numbers = holding(numbers, top := max(magnitude(parsed), values.top * (den // values.den)))
        numbers[plain] = holding(values.num, top) * (den // values.den)
        distinct = PackedNumbers.of(np.where(given, numbers, 0), den, given)
        return distinct[texts.codes]

    def read_typed(self, column: pa.Array) -> PackedNumbers | None:
        """Days, flags and exact numbers, which need no text. None if one of them is out of bounds."""
        kind, given = self.field.type.kind, as_numpy(column.is_valid()) if column.null_count else True
        if kind == "flag" and pa.types.is_boolean(column.type):
            return PackedNumbers.of(filled_with(column.cast(pa.int8()), 0), 1, given)
        if kind == "date" and pa.types.is_date32(column.type):
            days = filled_with(column.view(pa.int32()), 0)
            in_calendar = days.min(initial=0) >= dates.FIRST_DAY and days.max(initial=0) <= dates.LAST_DAY
            return PackedNumbers.of(days, 1, given) if in_calendar else None
        numbers = self.read_numbers([column])
        return numbers and numbers.flat()

    def read_numbers(self, columns: Sequence[pa.Array]) -> PackedNumbers | None:
        """Columns of integers or decimals, side by side, with no text between. None if that will not do."""
        kind = columns[0].type
        if self._scale is None or any(column.type != kind for column in columns):
            return None
        parts = [_unscaled(column) for column in columns]
        if any(part is None for part in parts):
            return None
        packed = PackedNumbers.of(
            np.stack([PackedNumbers.of(part).numbers for part in parts if part is not None], axis=1)
        )
        scale = self._scale / Fraction(10) ** getattr(kind, "scale", 0)
        given: Cells = True
        if any(column.null_count for column in columns):
            given = np.stack([as_numpy(column.is_valid()) for column in columns], axis=1)
        own = packed.numbers if given is True else packed.numbers[given]
        ends = Exact(np.array([own.min(), own.max()] if own.size else [], np.int64))
        is_coarse = scale.numerator != 1 or (self.field.whole and scale != 1)
        if is_coarse or not np.all(self.field.allows(ends * Exact.constant(scale))):
            return None
        return PackedNumbers(packed.numbers, scale.denominator, given)

    @cached_property
    def _scale(self) -> Fraction | None:
        """What a bare 1 stands for. None where the parser must see each value, as for a percentage."""
        if self.field.type.kind == "number":
            with suppress(YakkanError):
                unlimited = evolve(self.field, whole=False, least=None, most=None)
                return parse_quantity("1", unlimited, NOWHERE, self._units, self.unit)
        return None

    def _plain(self, texts: pa.Array) -> tuple[Array, Exact, Array]:
        """Which texts are plain decimals, their values, and which of the texts are so given."""
        plain = np.zeros(len(texts), bool)
        if self._scale is not None:
            lengths = as_numpy(pc.binary_length(texts))
            plain = as_numpy(pc.ascii_is_decimal(texts)) & (lengths <= _DIGITS)
            if lengths[~plain].any():  # Only then is the pattern worth compiling.
                plain = as_numpy(pc.match_substring_regex(texts, _PLAIN_DECIMAL))
        if not plain.any():
            return plain, Exact(np.zeros(0, np.int64)), plain.copy()
        numbers = _low_words(texts.filter(plain).cast(pa.decimal128(18, _PLACES)))
        common = math.gcd(int(np.gcd.reduce(numbers)), 10**_PLACES)
        scale = Fraction(common, 10**_PLACES) * (self._scale or 1)
        values = Exact(
            holding(numbers // common, 10**18 * scale.numerator) * scale.numerator, scale.denominator
        )
        given = plain.copy()
        given[plain] = self.field.allows(values)
        return plain, values, given

    def _remembered(self, text: str) -> Fraction | int | None:
        if text in self._known:
            return self._known[text]
        try:
            value = self.parse(text, NOWHERE)
        except YakkanError:
            value = None
        if len(self._known) < _REMEMBERED:
            self._known[text] = value
        return value


DAYS = ValueReader(Field("date", NO_TEXT, DATE, NOWHERE))


def is_exact(kind: pa.DataType) -> bool:
    """Whether a column of this type holds values, and not writing that has to be parsed."""
    tests = pa.types.is_signed_integer, pa.types.is_decimal128, pa.types.is_date32, pa.types.is_boolean
    return any(test(kind) for test in tests)


def _low_words(decimals: pa.Array) -> Array:
    return _words(decimals)[:, 0]


def _words(decimals: pa.Array) -> Array:
    words = np.frombuffer(decimals.buffers()[1], np.int64, 2 * len(decimals), 16 * decimals.offset)
    return words.reshape(-1, 2)


def _unscaled(column: pa.Array) -> Array | None:
    """A decimal's digits as an integer, and 0 for a null."""
    if pa.types.is_signed_integer(column.type):
        return filled_with(column, 0)
    if not pa.types.is_decimal128(column.type):
        return None
    words = _words(column)
    if column.null_count:
        words = words * as_numpy(column.is_valid())[:, None]
    low = np.ascontiguousarray(words[:, 0])
    return low if column.type.precision <= 18 or (words[:, 1] == low >> 63).all() else None
