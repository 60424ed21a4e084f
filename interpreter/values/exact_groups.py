"""Sums and extremes of exact columns over groups of neighbouring rows. No group may be empty."""

from fractions import Fraction

import numpy as np

from .cells import Array, spread, varies
from .exact import INT64_MAX, Exact, holding


def group_sum(values: Exact, starts: Array, counts: Array) -> Exact:
    """The sum of each group. A group is `counts` rows from its place in `starts`."""
    longest = int(counts.max())
    nums, dens, top = over_group_denominators(values, starts, counts, longest)
    return Exact(np.add.reduceat(holding(nums, top * longest), starts), dens, top * longest)


def summed(values: Exact, size: int) -> Fraction:
    """The sum of a whole column, which here may be empty."""
    return group_sum(values, np.array([0]), np.array([size])).at(0) if size else Fraction(0)


def group_extreme(values: Exact, starts: Array, counts: Array, largest: bool) -> Exact:
    """The largest, or the smallest, of each group."""
    nums, dens, top = over_group_denominators(values, starts, counts, 1)
    return Exact((np.maximum if largest else np.minimum).reduceat(nums, starts), dens, top)


def group_running_sum(values: Exact, starts: Array, counts: Array) -> Exact:
    """For each row, the sum of its group up to and with it."""
    longest = int(counts.max())
    nums, dens, top = over_group_denominators(values, starts, counts, longest)
    nums = holding(nums, top * longest)
    sums = np.cumsum(nums)  # It may wrap around in int64, which the subtraction undoes.
    within_group = sums - np.repeat(sums.take(starts) - nums.take(starts), counts)
    return Exact(within_group, np.repeat(dens, counts) if varies(dens) else dens, top * longest)


def row_products(left: Exact, rows: Array, right: Exact, width: int) -> Exact:
    """The dot product of each run of `width` cells of `right` with the run of `left` that `rows` names."""
    top = left.top * right.top * width
    plain = all(varies(side.num) and not varies(side.den) for side in (left, right))
    if plain and top <= INT64_MAX:
        picked = left.num.reshape(-1, width).take(rows, axis=0)
        return Exact(np.einsum("ij,ij->i", picked, right.num.reshape(-1, width)), left.den * right.den, top)
    product = left.take((rows[:, None] * width + np.arange(width)).ravel()) * right
    return group_sum(product, np.arange(len(rows)) * width, np.full(len(rows), width))


def over_group_denominators(
    values: Exact, starts: Array, counts: Array, headroom: int
) -> tuple[Array, Array | int, int]:
    """Numerators over a denominator that holds for a whole group; those denominators; a bound."""
    if values.top * headroom > INT64_MAX:
        values = values.reduced()
    nums = spread(values.num, int(counts.sum()), object if values.top > INT64_MAX else np.int64)
    if not varies(values.den):
        return nums, values.den, values.top
    dens = values.den.take(starts)
    if np.array_equal(np.repeat(dens, counts), values.den):
        return nums, dens, values.top
    lcm_bound = values.bottom ** min(int(counts.max()), 64)
    row_dens = holding(values.den, lcm_bound)
    dens = np.lcm.reduceat(row_dens, starts)
    scaled = Exact(nums, 1, values.top) * Exact(np.repeat(dens, counts) // row_dens)
    return scaled.num, dens, scaled.top
