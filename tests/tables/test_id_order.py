"""The quick ways with ids agree with the plain ones."""

import numpy as np
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st

from yakkan.tables.cells.distinct_texts import DistinctTexts, are_alphanumeric
from yakkan.tables.cells.id_order import id_sort_key, rank_ids, stable_order
from yakkan.tables.cells.identifiers import plain_ids, read_ids

IDS = (
    st.lists(st.text("019", max_size=4))
    | st.lists(st.text("0zA", min_size=22, max_size=22))
    | st.lists(st.text("0\0 /:a山１", max_size=30))
)


def after_another(cells, kind):
    """A slice, whose cells do not start where its buffers do."""
    return pa.array([None, *cells], kind)[1:]


def check_ranked(ids):
    distinct, positions = rank_ids(pa.array(["before", *ids])[1:])
    assert distinct.to_pylist() == sorted(set(ids), key=id_sort_key)
    assert distinct.take(positions).to_pylist() == ids


@given(IDS, st.sampled_from([list, sorted, lambda ids: sorted(ids, key=id_sort_key), lambda ids: ids * 9]))
def test_ids_are_ranked_by_length_and_then_by_text(ids, arranged):
    check_ranked(arranged(ids))


@pytest.mark.slow
@pytest.mark.parametrize("width", [3, 22, 64, 65])
def test_many_ids_that_differ_only_late_or_only_early_are_told_apart(width):
    dice = np.random.default_rng(width)
    halves = ["".join(dice.choice([*"09Az"], width))[: width // 2] for _ in range(40)]
    check_ranked([(dice.choice(halves) + dice.choice(halves)).ljust(width, "0") for _ in range(5000)])


@given(st.lists(st.integers(0, 100)))
def test_the_order_of_keys_is_that_of_a_stable_sort(keys):
    order = stable_order(np.array(keys, np.int8))
    assert list(range(len(keys)) if order is None else order) == np.argsort(keys, kind="stable").tolist()


@given(IDS | st.lists(st.none() | st.text("01", max_size=2)))
def test_plain_ids_are_read_as_any_others(ids):
    column = after_another(ids, pa.string())
    assert are_alphanumeric(column) == all(id.isascii() and id.isalnum() for id in ids if id is not None)
    if quick := plain_ids(column):
        assert [each.tolist() for each in quick] == [
            each.tolist() for each in read_ids(DistinctTexts.of(column))
        ]
