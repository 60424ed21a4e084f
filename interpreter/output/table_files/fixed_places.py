"""Exact numbers cut to a stated number of places, so that a column has one type in every run."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...values.cells import Array, spread
from ...values.exact import INT64_MAX, Exact, magnitude
from ...values.problems import NOWHERE, refusal
from ...values.text import Text, option_hint
from .arrow_numbers import PLAIN_PLACES, PRECISION, decimal_column

PLACES = b"places"
"""The key under which the field of such a column has their number."""


def places_of(field: pa.Field) -> int | None:
    written = (field.metadata or {}).get(PLACES)
    return None if written is None else int(written)


def cut_column(values: Exact, known: Array, places: int) -> tuple[pa.Array, int]:
    """Cut toward zero; and how many of the numbers lost something by it."""
    scaled = values * Exact.constant(Fraction(10**places))
    kind = np.int64 if max(scaled.top, scaled.bottom) <= INT64_MAX else object
    num, den = (spread(side, len(known), kind) for side in (scaled.num, scaled.den))
    num, den = np.where(known, num, 0), np.where(known, den, 1)
    size = np.abs(num) // den
    digits, cut = np.where(num < 0, -size, size), int(np.count_nonzero(size * den != np.abs(num)))
    if magnitude(digits) <= INT64_MAX:
        return decimal_column(digits.astype(np.int64), places, known), cut
    if magnitude(digits) >= 10**PRECISION:
        raise refusal(
            NOWHERE,
            Text(
                f"小数点以下を {places} 桁にすると、{PRECISION} 桁を超える数があります。",
                f"With {places} places, a number has more than {PRECISION} digits.",
            ),
            Text.of(
                "{lower}ください。",
                "{lower}.",
                lower=option_hint("places", "--places を減らすか、除いて", "Lower --places, or leave it out"),
            ),
        )
    cells = [Decimal(f"{each}E-{places}") for each in digits.tolist()]
    return pa.array(cells, pa.decimal128(PRECISION, places), mask=~known), cut


def fixed_text(column: pa.Array) -> pa.Array:
    """With all its places, zeros too."""
    if column.type.scale <= PLAIN_PLACES:
        return column.cast(pa.string())
    coded = pc.dictionary_encode(column)
    return pa.array([f"{each:f}" for each in coded.dictionary.to_pylist()], pa.string()).take(coded.indices)
