"""Lines that are put together from distinct cells are those that a row-by-row writer gives."""

import codecs
import datetime
from decimal import Decimal
from fractions import Fraction

import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.portfolios import as_csv
from yakkan.output.table_files import csv_text
from yakkan.output.table_files.csv_text import csv_lines, write_csv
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


@pytest.mark.slow
@given(ROWS)
def test_the_lines_are_those_of_pythons_writer(rows):
    kinds, _, spellings = zip(*COLUMNS.values(), strict=True)
    table = pa.table(
        [pa.array([row[position] for row in rows], kind) for position, kind in enumerate(kinds)],
        list(COLUMNS),
    )
    texts = [
        ["" if cell is None else spell(cell) for cell, spell in zip(row, spellings, strict=True)]
        for row in rows
    ]
    assert bytes(csv_lines(table[1:], ["contract"])).decode() == as_csv(texts[1:])


def test_a_late_byte_order_mark_moves_all_that_was_written_before_it(tmp_path, monkeypatch):
    monkeypatch.setattr(csv_text, "_BYTES_MOVED_AT_ONCE", 7)
    lines = [*(f"{number},{number * 997}\n" for number in range(20)), "山田,1\n", "20,2\n"]
    write_csv(tmp_path / "bills.csv", ["contract", "total"], (memoryview(line.encode()) for line in lines))
    expected = codecs.BOM_UTF8 + "".join(["contract,total\n", *lines]).encode()
    assert (tmp_path / "bills.csv").read_bytes() == expected
