"""Lines that are put together from distinct cells are those that a row-by-row writer gives."""

import datetime
from decimal import Decimal
from fractions import Fraction

import pyarrow as pa
from hypothesis import given
from hypothesis import strategies as st

from support.portfolios import as_csv
from yakkan.output.table_files.csv_text import csv_lines
from yakkan.values.types import exact_text

COLUMNS = {
    "contract": (pa.string(), ["1", "22", "a,b", "", '山"田'], str),
    "day": (pa.date32(), [datetime.date(2025, 5, 1), datetime.date(2025, 5, 2)], str),
    "count": (pa.int64(), [-3, 0, 2**62], str),
    "amount": (
        pa.decimal128(38, 2),
        [Decimal("-0.50"), Decimal(100)],
        lambda each: exact_text(Fraction(each)),
    ),
    "flag": (pa.bool_(), [True, False], lambda each: str(each).lower()),
    "note": (pa.string(), ["a b", "x\ny"], str),
}
ROWS = st.lists(st.tuples(*(st.sampled_from([None, *cells]) for _, cells, _ in COLUMNS.values())), max_size=5)


@given(ROWS, st.sampled_from([1, 40, 400]))
def test_the_lines_are_those_of_pythons_writer(rows, times):
    kinds, _, spellings = zip(*COLUMNS.values(), strict=True)
    table = pa.table(
        [pa.array([row[at] for row in rows] * times, kind) for at, kind in enumerate(kinds)], list(COLUMNS)
    )
    texts = [
        ["" if cell is None else spell(cell) for cell, spell in zip(row, spellings, strict=True)]
        for row in rows
    ]
    assert bytes(csv_lines(table[1:])).decode() == as_csv((texts * times)[1:])
