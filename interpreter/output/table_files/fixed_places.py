"""Exact numbers cut to a stated number of places, so that a column has one type in every run."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...values.cells import Array, spread
from ...values.exact import INT64_MAX, Exact, magnitude
from ...values.problems import NOWHERE, YakkanError, refusal
from ...values.text import Text, option_hint
from .arrow_numbers import PLAIN_PLACES, PRECISION, decimal_column

PLACES = b"places"
"""The key under which the field of such a column has its number of places."""


def places_of(field: pa.Field) -> int | None:
    """The number of places that a column was cut to, or None if it is exact."""
    written = (field.metadata or {}).get(PLACES)
    return None if written is None else int(written)


def cut_column(values: Exact, known: Array, places: int) -> tuple[pa.Array, int]:
    """The numbers cut toward zero, as a decimal column; and how many of them lost digits."""
    scaled = values * Exact.constant(Fraction(10**places))
    dtype = np.int64 if max(scaled.top, scaled.bottom) <= INT64_MAX else object
    num = np.where(known, spread(scaled.num, len(known), dtype), 0)
    den = np.where(known, spread(scaled.den, len(known), dtype), 1)
    unsigned = np.abs(num) // den
    digits = np.where(num < 0, -unsigned, unsigned)
    cut = int(np.count_nonzero(unsigned * den != np.abs(num)))
    if magnitude(digits) <= INT64_MAX:
        return decimal_column(digits.astype(np.int64), places, known), cut
    if magnitude(digits) >= 10**PRECISION:
        raise _too_many_digits(places)
    cells = [Decimal(f"{each}E-{places}") for each in digits.tolist()]
    return pa.array(cells, pa.decimal128(PRECISION, places), mask=~known), cut


def _too_many_digits(places: int) -> YakkanError:
    cause = Text(
        f"小数点以下を {places} 桁にすると、{PRECISION} 桁を超える数があります。",
        f"With {places} places, a number has more than {PRECISION} digits.",
    )
    hint = option_hint("places", "--places を減らすか、除いて", "Lower --places, or leave it out")
    return refusal(NOWHERE, cause, Text.of("{hint}ください。", "{hint}.", hint=hint))


def fixed_text(column: pa.Array) -> pa.Array:
    """A decimal column as text with all its places, such as `915.00`."""
    if column.type.scale <= PLAIN_PLACES:
        return column.cast(pa.string())
    coded = pc.dictionary_encode(column)
    return pa.array([f"{each:f}" for each in coded.dictionary.to_pylist()], pa.string()).take(coded.indices)
