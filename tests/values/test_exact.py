import math
import operator
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from yakkan.values.cells import offsets_of, spread, varies
from yakkan.values.exact import INT64_MAX, Exact, magnitude
from yakkan.values.exact_groups import group_extreme, group_sum, row_products

ROWS = 6
EDGES = [0, 1, 2**31, 2**32 + 1, 3_037_000_500, 2**62, INT64_MAX, 2**63, 2**64, 10**30]
sizes = st.one_of(st.integers(0, 1000), st.sampled_from(EDGES), st.integers(0, 2**66))
numerators = st.builds(operator.mul, sizes, st.sampled_from([1, -1]))
denominators = st.one_of(st.sampled_from([1, 100]), sizes.filter(bool))


def shared_or_by_row(integers):
    return st.one_of(
        integers, st.lists(integers, min_size=ROWS, max_size=ROWS).map(lambda row: np.array(row, object))
    )


columns = st.builds(Exact, shared_or_by_row(numerators), shared_or_by_row(denominators))
masks = st.lists(st.booleans(), min_size=ROWS, max_size=ROWS).map(np.array)
group_lengths = st.sampled_from([[6], [1, 5], [2, 2, 2], [3, 1, 2], [1] * 6]).map(np.array)
thorough = settings(max_examples=400)


def fractions(column, rows=ROWS):
    """Also holds the column to its promises, since the next operation trusts them."""
    for cells, bound in ((column.num, column.top), (column.den, column.bottom)):
        assert magnitude(cells) <= bound
        assert (
            cells.dtype == (object if bound > INT64_MAX else np.int64)
            if varies(cells)
            else type(cells) is int
        )
    assert np.all(column.den > 0)
    return [column.at(row) for row in range(rows)]


def rounded(value, mode, step):
    size = abs(value) / step
    whole = {"down": math.floor(size), "up": math.ceil(size), "half up": math.floor(size + Fraction(1, 2))}[
        mode
    ]
    return whole * step * (-1 if value < 0 else 1)


@pytest.mark.slow
@pytest.mark.parametrize("operation", [operator.add, operator.sub, operator.mul])
@thorough
@given(columns, columns)
def test_arithmetic_agrees_with_fractions(operation, left, right):
    assert fractions(operation(left, right)) == list(map(operation, fractions(left), fractions(right)))


@pytest.mark.slow
@thorough
@given(columns, columns)
def test_division_agrees_with_fractions_wherever_the_divisor_is_not_zero(left, right):
    rows = zip(fractions(left / right), fractions(left), fractions(right), strict=True)
    assert all(quotient == dividend / divisor for quotient, dividend, divisor in rows if divisor)


@pytest.mark.slow
@thorough
@given(columns, columns)
def test_comparison_agrees_with_fractions(left, right):
    one, other = left.comparable(right)
    for compare in (operator.lt, operator.eq):
        assert spread(compare(one, other), ROWS).tolist() == list(
            map(compare, fractions(left), fractions(right))
        )


@pytest.mark.slow
@thorough
@given(columns, columns, masks)
def test_choosing_agrees_with_fractions(left, right, mask):
    pairs = list(zip(fractions(left), fractions(right), strict=True))
    chosen = [pair[not wanted] for pair, wanted in zip(pairs, mask, strict=True)]
    assert fractions(left.extreme(right, largest=True)) == list(map(max, pairs))
    assert fractions(left.extreme(right, largest=False)) == list(map(min, pairs))
    assert fractions(left.where(mask, right)) == chosen
    rows = np.flatnonzero(mask)
    assert fractions(Exact.scattered([(slice(None), right), (rows, left.take(rows))], ROWS)) == chosen


@pytest.mark.slow
@pytest.mark.parametrize("mode", ["down", "up", "half up"])
@thorough
@given(
    columns, st.sampled_from([Fraction(1), Fraction(1, 100), Fraction(100), Fraction(1, 2), Fraction(10**20)])
)
def test_rounding_agrees_with_fractions(mode, column, step):
    assert fractions(column.rounded(mode, step)) == [
        rounded(value, mode, step) for value in fractions(column)
    ]


@pytest.mark.slow
@thorough
@given(columns)
def test_reducing_and_cutting_keep_the_numbers(column):
    values = fractions(column)
    integers, whole = column.whole()
    assert fractions(column.reduced()) == fractions(Exact.of(values)) == values
    assert spread(integers, ROWS, object).tolist() == [int(value) for value in values]
    assert spread(whole, ROWS).tolist() == [value.denominator == 1 for value in values]


@pytest.mark.slow
@thorough
@given(columns, group_lengths)
def test_groups_agree_with_fractions(column, lengths):
    starts = offsets_of(lengths)[:-1]
    groups = [
        fractions(column)[start : start + length] for start, length in zip(starts, lengths, strict=True)
    ]
    assert fractions(group_sum(column, starts, lengths), len(groups)) == list(map(sum, groups))
    assert fractions(group_extreme(column, starts, lengths, largest=True), len(groups)) == list(
        map(max, groups)
    )


@pytest.mark.slow
@thorough
@given(columns, columns, st.lists(st.integers(0, 1), min_size=2, max_size=2))
def test_dot_products_agree_with_fractions(prices, usage, kinds):
    left, right = fractions(prices), fractions(usage)
    expected = [
        sum(left[kind * 3 + i] * right[day * 3 + i] for i in range(3)) for day, kind in enumerate(kinds)
    ]
    assert fractions(row_products(prices, np.array(kinds), usage, 3), 2) == expected


def test_the_sums_that_floats_and_decimals_get_wrong():
    yen = Fraction(1)
    assert (Exact.of([45]) * Exact.of([Fraction("1.40")])).rounded("down", yen).at(0) == 63
    assert (Exact.of([1000]) / Exact.of([28]) * Exact.of([14])).rounded("down", yen).at(0) == 500


def test_many_prorated_terms_stay_in_machine_integers():
    total, expected = Exact(0), Fraction(0)
    for days in range(1, 13):
        total += Exact.of([Fraction("885.72")] * 4) * Exact.of([days] * 4) / Exact.of([28, 29, 30, 31])
        expected += Fraction("885.72") * days / 31
    assert total.num.dtype == np.int64
    assert total.at(3) == expected
