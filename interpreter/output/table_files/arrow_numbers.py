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
"""The digits of a decimal column, and how many of them may follow the point."""
PLAIN_PLACES = 6
"""The most places with which Arrow spells every decimal plainly. Past it, a small one gets an exponent."""
_LARGEST_POWER_OF_FIVE = 5**27
"""The largest power of five that int64 holds."""
UNIT = b"unit"
"""The key under which the field of a column of numbers has its unit, even if the column is text."""


def holds_numbers(field: pa.Field) -> bool:
    """Whether the column is one of numbers, even if they are held as text."""
    return UNIT in (field.metadata or {})


def number_column(values: Exact, known: Array) -> pa.Array:
    """The numbers in the narrowest type that is exact, with nulls where they are not known."""
    if not _fits_int64(values):
        values = values.reduced()
    column = _column_from_int64(values, known) if _fits_int64(values) else None
    return _one_by_one(values, known) if column is None else column


def _fits_int64(values: Exact) -> bool:
    return max(values.top, values.bottom) <= INT64_MAX


def _column_from_int64(values: Exact, known: Array) -> pa.Array | None:
    """The column, worked out on whole arrays; or None if int64 will not hold its digits."""
    num = spread(values.num, len(known), np.int64) * known  # What is not known has no say in the type.
    den = values.den
    if not varies(den) and 10**MOST_PLACES % den == 0:
        places = _places_for(den)
        factor = 10**places // den
        if values.top * factor <= INT64_MAX:
            return _scaled_column(num * factor, places, known)
    # Amounts repeat, so each is reduced and spelled only once.
    distinct_nums, distinct_dens, codes = _distinct(num, den)
    distinct = _fractions_column(distinct_nums, distinct_dens)
    if distinct is None:
        return None
    return distinct.take(codes if known.all() else pc.if_else(known, codes, None))


def _places_for(den: int) -> int:
    """The decimal places that 1 ÷ `den` has."""
    return decimal_places(Fraction(1, den)) or 0


def _distinct(num: Array, den: Cells) -> tuple[Array, Cells, pa.Array]:
    """The numerators and denominators of the distinct pairs, and each row's position among them."""
    if not varies(den):
        coded = pc.dictionary_encode(pa.array(num))
        return coded.dictionary.to_numpy(), den, coded.indices
    # A pair is packed into one integer. If that might overflow, every row counts as distinct.
    base = magnitude(den) + 1
    if (magnitude(num) + 1) * base > INT64_MAX:
        return num, den, pa.array(np.arange(len(num)))
    packed, _, codes = _distinct(num * base + den, 1)
    return packed // base, packed % base, codes


def _fractions_column(num: Array, den: Cells) -> pa.Array | None:
    """The column for fractions that may be unreduced, or None if int64 will not hold its digits."""
    common = np.gcd(num, den)
    num, den = num // common, np.asarray(den // common)
    # A decimal ends if its denominator has no factors but 2 and 5. `den & -den` is the product of the twos.
    ends = _LARGEST_POWER_OF_FIVE % (den // (den & -den)) == 0
    if (10**MOST_PLACES % den[ends]).any():
        return None
    places = _places_for(int(np.lcm.reduce(den[ends], initial=1)))
    if magnitude(num[ends]) * 10**places > INT64_MAX:
        return None
    decimals = _scaled_column(np.where(ends, num, 0) * (10**places // den), places, np.ones(len(num), bool))
    if ends.all():
        return decimals
    numerators, denominators = (pa.array(side[~ends]).cast(pa.string()) for side in (num, den))
    fractions = pc.binary_join_element_wise(numerators, denominators, "/")
    return pc.replace_with_mask(as_text(decimals), ~ends, fractions)


def in_one_array(column: pa.ChunkedArray) -> pa.Array:
    """The column as one array. Unlike `combine_chunks`, this does not copy a single chunk."""
    return column.chunk(0) if column.num_chunks == 1 else column.combine_chunks()


def wider(first: pa.DataType, second: pa.DataType) -> pa.DataType:
    """The type that holds the numbers of both: text before decimals, and more places before fewer."""
    return max(first, second, key=lambda kind: (kind == pa.string(), getattr(kind, "scale", -1)))


def widened(column: pa.Array, kind: pa.DataType) -> pa.Array:
    """The column converted to a type that `wider` gave."""
    return as_text(column) if kind == pa.string() else column.cast(kind)


def as_text(column: pa.Array) -> pa.Array:
    """The column as text. A decimal has no trailing zeros, so its text owes nothing to its neighbours."""
    if not pa.types.is_decimal(column.type):
        return column.cast(pa.string())
    coded = pc.dictionary_encode(column)
    if 0 < column.type.scale <= PLAIN_PLACES:
        texts = pc.ascii_rtrim(pc.ascii_rtrim(coded.dictionary.cast(pa.string()), "0"), ".")
    else:
        texts = pa.array([exact_text(Fraction(each)) for each in coded.dictionary.to_pylist()], pa.string())
    return texts.take(coded.indices)


def _scaled_column(scaled: Array, places: int, known: Array) -> pa.Array:
    """The numbers `scaled` ÷ 10^`places`, in a column with no more places than they need."""
    while places:
        tenths = scaled // 10
        if not np.array_equal(tenths * 10, scaled):
            return decimal_column(scaled, places, known)
        scaled = tenths
        places -= 1
    return _integer_column(scaled, known)


def _integer_column(integers: Array, known: Array) -> pa.Array:
    return pa.array(integers, mask=None if known.all() else ~known)


def decimal_column(scaled: Array, places: int, known: Array) -> pa.Array:
    """A decimal column from int64 digits: 88572 with 2 places is 885.72."""
    validity = _integer_column(scaled, known).buffers()[0]
    # A decimal128 is two words. Here the low one has the digits, and the high one only their sign.
    words = pa.py_buffer(np.stack([scaled, scaled >> 63], axis=1))
    return pa.Array.from_buffers(pa.decimal128(PRECISION, places), len(scaled), [validity, words])


def _one_by_one(values: Exact, known: Array) -> pa.Array:
    """The column, worked out in Python's own numbers. This is slow, but never overflows."""
    numbers = [values.at(row) for row in np.flatnonzero(known).tolist()]
    places = [_places_if_decimal(number) for number in numbers]
    cells = np.full(len(known), None)
    if all(number.denominator == 1 and abs(number) <= INT64_MAX for number in numbers):
        kind = pa.int64()
        cells[known] = [int(number) for number in numbers]
    elif None in places:
        kind = pa.string()
        cells[known] = [exact_text(number) for number in numbers]
    else:
        kind = pa.decimal128(PRECISION, max(filter(None, places), default=0))
        cells[known] = [Decimal(exact_text(number)) for number in numbers]
    return pa.array(cells.tolist(), kind)


def _places_if_decimal(number: Fraction) -> int | None:
    """The number's places, or None unless it fits a decimal column of any scale up to the most."""
    places = decimal_places(number)
    fits = places is not None and places <= MOST_PLACES and abs(number) < 10 ** (PRECISION - MOST_PLACES)
    return places if fits else None
