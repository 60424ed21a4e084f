import numpy as np
import pyarrow as pa
from hypothesis import given
from hypothesis import strategies as st

from yakkan.tables.cells.distinct_texts import as_numpy, filled_with, taken

KINDS = {
    pa.bool_(): st.booleans(),
    pa.int8(): st.integers(-128, 127),
    pa.int64(): st.integers(-(2**63), 2**63 - 1),
    pa.date32(): st.dates(),
}


@given(st.lists(st.booleans(), max_size=70), st.integers(0, 20), st.integers(0, 70))
def test_flags_come_out_as_arrow_gives_them(flags, start, length):
    column = pa.array(flags, pa.bool_())[start : start + length]
    assert as_numpy(column).dtype == bool
    assert as_numpy(column).tolist() == column.to_pylist()


@given(st.sampled_from(list(KINDS)), st.data())
def test_rows_are_taken_as_arrow_takes_them(kind, data):
    cells = data.draw(st.lists(st.none() | KINDS[kind], min_size=1, max_size=40))
    column = pa.array(cells, kind)[data.draw(st.integers(0, len(cells) - 1)) :]
    rows = np.array(data.draw(st.lists(st.integers(0, len(column) - 1))), np.intp)
    found = taken(column, rows)
    found.validate(full=True)
    assert found.equals(column.take(rows))
    assert found.null_count == column.take(rows).null_count


@given(st.lists(st.none() | st.integers(-128, 127), min_size=2), st.sampled_from([0, 1, 1000]))
def test_nulls_are_filled_as_arrow_fills_them(cells, blank):
    column = pa.array(cells, pa.int8())[1:]
    assert filled_with(column, blank).tolist() == column.cast(pa.int64()).fill_null(blank).to_pylist()
