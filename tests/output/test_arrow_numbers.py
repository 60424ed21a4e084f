from decimal import Decimal
from fractions import Fraction
from functools import reduce

import numpy as np
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st

from yakkan.output.table_files.arrow_numbers import _one_by_one, as_text, number_column, widened, wider
from yakkan.values.exact import Exact
from yakkan.values.types import exact_text

NUMERATORS = st.integers(-1000, 1000) | st.integers(-(2**63), 2**63) | st.integers(-(10**45), 10**45)
DENOMINATORS = st.sampled_from([1, 1, 1, 2, 100, 10**7, 10**18, 2**19, 10**30, 3, 775, 3**45])
CELLS = st.lists(st.none() | st.builds(Fraction, NUMERATORS, DENOMINATORS), max_size=6)


def column_of(cells):
    return number_column(
        Exact.of(cell or 0 for cell in cells), np.array([c is not None for c in cells], bool)
    )


@pytest.mark.parametrize(
    ("cells", "kind", "values"),
    [
        (["7964", "-3"], pa.int64(), [7964, -3]),
        (["885.72", "-0.5", "3"], pa.decimal128(38, 2), [Decimal("885.72"), Decimal("-0.5"), 3]),
        (["420717/775", "885.70", "100"], pa.string(), ["420717/775", "885.7", "100"]),
    ],
)
def test_a_column_takes_the_narrowest_type_that_is_exact(cells, kind, values):
    column = column_of([*map(Fraction, cells), None])
    assert (column.type, column.to_pylist()) == (kind, [*values, None])


def test_a_row_that_does_not_apply_has_no_say_in_the_type():
    column = number_column(Exact.of([Fraction(1, 3), 2]), np.array([False, True]))
    assert (column.type, column.to_pylist()) == (pa.int64(), [None, 2])


@given(CELLS)
def test_the_text_of_a_number_is_that_of_json(cells):
    assert as_text(column_of(cells)).to_pylist() == [
        None if cell is None else exact_text(cell) for cell in cells
    ]


@pytest.mark.slow
@given(st.lists(CELLS, min_size=1, max_size=3))
def test_chunks_that_are_converted_apart_widen_to_the_column_of_all_of_them(chunks):
    parts = [column_of(cells) for cells in chunks]
    kind = reduce(wider, (part.type for part in parts))
    joined = pa.concat_arrays([widened(part, kind) for part in parts])
    assert joined == column_of([cell for cells in chunks for cell in cells])


@given(st.lists(st.tuples(st.integers(-3, 3), st.integers(1, 6), st.booleans())), st.sampled_from([1, 2**59]))
def test_repeated_and_unreduced_amounts_give_the_column_of_each_alone(rows, factor):
    num, den, known = np.array(rows, np.int64).reshape(-1, 3).T
    for values in (Exact(num * factor, den * factor), Exact(num * factor, 6 * factor)):
        assert number_column(values, known == 1) == _one_by_one(values, known == 1)
