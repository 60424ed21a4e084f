"""Puts the rows of each group in a stated order."""

from collections.abc import Sequence

import numpy as np

from ...values.cells import Array, spread
from ...values.columns import Values
from ...values.exact import Exact
from ...values.exact_groups import over_group_denominators


def groups_of(*keys: Array) -> tuple[Array, Array]:
    """Where each run of rows that agree in every key starts, and its length."""
    new = np.zeros(len(keys[0]), bool)
    new[:1] = True
    for key in keys:
        new[1:] |= key[1:] != key[:-1]
    starts = np.flatnonzero(new)
    return starts, np.diff(starts, append=len(new))


def sort_key(values: Values, owners: Array, descending: bool = False) -> Array:
    """Integers that compare as the values do, among rows of one owner. Those rows are neighbours."""
    if isinstance(values, Exact):
        values = over_group_denominators(values, *groups_of(owners), 1)[0]
    key = spread(values, len(owners))
    key = np.unique(key, return_inverse=True)[1] if key.dtype == object else key.astype(np.int64)
    return -key if descending else key


def ordered(keys: Sequence[Array]) -> Array:
    """The positions in order of the first key, then of the next. Ties stay as they are."""
    if (keys[0][1:] > keys[0][:-1]).all():
        return np.arange(len(keys[0]))
    return np.lexsort(keys[::-1])
