"""Exact numbers as Arrow columns, with nothing rounded.

A column is int64 if all its numbers are whole, and a decimal with the fewest places that hold them if all are
decimals. Otherwise it is text, as in JSON: a decimal where one is exact, else a fraction. Each of these
depends on the values alone, so chunks can be converted apart and then widened to the same result.
"""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...values.cells import Array, Cells, spread, varies
from ...values.exact import INT64_MAX, Exact, magnitude
from ...values.types import decimal_places, exact_text

PRECISION, MOST_PLACES = 38, 18
PLAIN_PLACES = 6
"""Past this many, Arrow writes a small decimal with an exponent."""
_LARGEST_POWER_OF_FIVE = 5**27
UNIT = b"unit"
"""The key under which the field of a column of numbers has its unit, even if the column is text."""


def holds_numbers(field: pa.Field) -> bool:
    return UNIT in (field.metadata or {})


def number_column(values: Exact, known: Array) -> pa.Array:
    if max(values.top, values.bottom) > INT64_MAX:
        values = values.reduced()
    if max(values.top, values.bottom) > INT64_MAX:
        return _one_by_one(values, known)
    num, den = spread(values.num, len(known), np.int64) * known, values.den
    if not varies(den) and 10**MOST_PLACES % den == 0:
        places = decimal_places(Fraction(1, den)) or 0
        if values.top * (factor := 10**places // den) <= INT64_MAX:
            return _scaled_column(num * factor, places, known)
    nums, dens, codes = _distinct(num, den)
    column = _fractions_column(nums, dens)
    if column is None:
        return _one_by_one(values, known)
    return column.take(codes if known.all() else pc.if_else(known, codes, None))


def _distinct(num: Array, den: Cells) -> tuple[Array, Cells, pa.Array]:
    """Amounts repeat, so each is reduced and spelled only once. Gives them, and the one of each row."""
    if not varies(den):
        coded = pc.dictionary_encode(pa.array(num))
        return coded.dictionary.to_numpy(), den, coded.indices
    if (magnitude(num) + 1) * (base := magnitude(den) + 1) > INT64_MAX:
        return num, den, pa.array(np.arange(len(num)))
    keys, _, codes = _distinct(num * base + den, 1)
    return keys // base, keys % base, codes


def _fractions_column(num: Array, den: Cells) -> pa.Array | None:
    """None if int64 will not hold the digits."""
    common = np.gcd(num, den)
    num, den = num // common, np.asarray(den // common)
    endless = _LARGEST_POWER_OF_FIVE % (den // (den & -den)) != 0
    if (10**MOST_PLACES % den[~endless]).any():
        return None
    places = decimal_places(Fraction(1, int(np.lcm.reduce(den[~endless], initial=1)))) or 0
    if magnitude(num[~endless]) * 10**places > INT64_MAX:
        return None
    decimals = _scaled_column(num * ~endless * (10**places // den), places, np.ones(len(num), bool))
    if not endless.any():
        return decimals
    fractions = pc.binary_join_element_wise(
        *(pa.array(side[endless]).cast(pa.string()) for side in (num, den)), "/"
    )
    return pc.replace_with_mask(as_text(decimals), endless, fractions)


def in_one_array(column: pa.ChunkedArray) -> pa.Array:
    """`combine_chunks` would copy even a single one."""
    return column.chunk(0) if column.num_chunks == 1 else column.combine_chunks()


def wider(one: pa.DataType, other: pa.DataType) -> pa.DataType:
    return max(one, other, key=lambda kind: (kind == pa.string(), getattr(kind, "scale", -1)))


def widened(column: pa.Array, kind: pa.DataType) -> pa.Array:
    return as_text(column) if kind == pa.string() else column.cast(kind)


def as_text(column: pa.Array) -> pa.Array:
    """A decimal has no trailing zeros, so its text does not depend on its neighbours."""
    if not pa.types.is_decimal(column.type):
        return column.cast(pa.string())
    coded = pc.dictionary_encode(column)
    if 0 < column.type.scale <= PLAIN_PLACES:
        texts = pc.ascii_rtrim(pc.ascii_rtrim(coded.dictionary.cast(pa.string()), "0"), ".")
    else:
        texts = pa.array([exact_text(Fraction(each)) for each in coded.dictionary.to_pylist()], pa.string())
    return texts.take(coded.indices)


def _scaled_column(scaled: Array, places: int, known: Array) -> pa.Array:
    while places and np.array_equal((tenths := scaled // 10) * 10, scaled):
        scaled, places = tenths, places - 1
    if not places:
        return pa.array(scaled, mask=None if known.all() else ~known)
    return decimal_column(scaled, places, known)


def decimal_column(scaled: Array, places: int, known: Array) -> pa.Array:
    """From the digits of each number, as an int64."""
    whole = pa.array(scaled, mask=None if known.all() else ~known)
    words = pa.py_buffer(np.stack([scaled, scaled >> 63], axis=1))
    return pa.Array.from_buffers(pa.decimal128(PRECISION, places), len(scaled), [whole.buffers()[0], words])


def _one_by_one(values: Exact, known: Array) -> pa.Array:
    numbers = [values.at(row) for row in np.flatnonzero(known).tolist()]
    places = [_places(number) for number in numbers]
    kind = pa.string() if None in places else pa.decimal128(PRECISION, max(filter(None, places), default=0))
    cells = np.full(len(known), None)
    if all(number.denominator == 1 and abs(number) <= INT64_MAX for number in numbers):
        cells[known], kind = list(map(int, numbers)), pa.int64()
    else:
        cells[known] = [text if kind == pa.string() else Decimal(text) for text in map(exact_text, numbers)]
    return pa.array(cells.tolist(), kind)


def _places(number: Fraction) -> int | None:
    """None unless it fits a decimal column of any scale that its neighbours may need."""
    places = decimal_places(number)
    fits = places is not None and places <= MOST_PLACES and abs(number) < 10 ** (PRECISION - MOST_PLACES)
    return places if fits else None
