"""The order of contracts' ids: shorter ones first, so that 9 comes before 10, and then by their text.

Ids are sorted as whole numbers, made of only the bytes in which they differ. Against Arrow's sort of texts,
that saves 12 to 18% of the CPU time of a batch of a million contracts.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...values.cells import Array
from .distinct_texts import as_numpy, bytes_of

_WIDEST = 64
"""The most bytes of an id that is sorted so. A longer one would make a matrix of them all too large."""
_ROWS_SIDE_BY_SIDE = 64
_KEY_BITS = 63


class _Sorting(NamedTuple):
    """The outcome of sorting some rows."""

    order: Array | None
    """The rows in order, or None if they are in order already."""
    is_new: Array
    """For each row in that order, whether it differs from the one before it."""

    def ranks(self) -> Array:
        """For each row as it was given, its position among the distinct ones."""
        in_order = np.cumsum(self.is_new)
        in_order -= 1
        if self.order is None:
            return in_order
        ranks = np.empty_like(in_order)
        ranks[self.order] = in_order
        return ranks


def id_sort_key(id: str) -> tuple[int, str]:
    """The key by which one id sorts."""
    return len(id.encode()), id


def rank_ids(ids: pa.Array) -> tuple[pa.Array, Array]:
    """The distinct ids in order, and the position among them of each one given."""
    if not len(ids):
        return ids, np.zeros(0, np.int64)
    lengths = as_numpy(pc.binary_length(ids))
    sorting = _sort_as_texts(ids, lengths) if lengths.max() > _WIDEST else _sort_as_numbers(ids, lengths)
    if sorting.order is None and sorting.is_new.all():
        return ids, np.arange(len(ids))
    firsts = np.flatnonzero(sorting.is_new)
    return ids.take(firsts if sorting.order is None else sorting.order.take(firsts)), sorting.ranks()


def stable_order(keys: Array) -> Array | None:
    """The rows in order of their keys, with equal ones as given; or None if they are in order already.

    No key may be negative, and each must leave room in 63 bits for the number of a row.
    """
    if (keys[1:] >= keys[:-1]).all():
        return None
    # With the row in its low bits, a plain sort gives the order, and is far quicker than argsort.
    row_bits = len(keys).bit_length()
    order: Array = keys.astype(np.int64, copy=False) << row_bits
    order |= np.arange(len(keys))
    order.sort()
    order &= (1 << row_bits) - 1
    return order


def _sort_as_numbers(ids: pa.Array, lengths: Array) -> _Sorting:
    """Sorts the ids by keys that are built up digit by digit, each digit in a base of its own."""
    key_limit = 1 << (_KEY_BITS - len(ids).bit_length())
    keys, possible_keys = np.zeros(len(ids), np.int64), 1
    for digits, least, base in _digits(ids, lengths):
        if possible_keys * base >= key_limit:  # No room for more, so the keys become their ranks.
            sorting = _sort_keys(keys)
            if sorting.is_new.all():
                return sorting
            keys, possible_keys = sorting.ranks(), int(np.count_nonzero(sorting.is_new))
        keys *= base
        keys += digits - digits.dtype.type(least)
        possible_keys *= base
    return _sort_keys(keys)


def _sort_keys(keys: Array) -> _Sorting:
    order = stable_order(keys)
    keys = keys if order is None else keys.take(order)
    return _Sorting(order, np.concatenate([[True], keys[1:] != keys[:-1]]))


def _digits(ids: pa.Array, lengths: Array) -> Iterator[tuple[Array, int, int]]:
    """The ids' lengths and then each of their bytes, where they vary; each with its least value and range."""
    shortest, width = int(lengths.min()), int(lengths.max())
    if shortest < width:
        yield lengths, shortest, width - shortest + 1
        ids = pc.ascii_lpad(ids, width, "0")
    if not width:
        return
    matrix = bytes_of(ids).reshape(-1, width)
    lows, highs = _down_columns(np.minimum, matrix).tolist(), _down_columns(np.maximum, matrix).tolist()
    for column, (low, high) in enumerate(zip(lows, highs, strict=True)):
        if low < high:
            yield np.ascontiguousarray(matrix[:, column]), low, high - low + 1


def _down_columns(extreme: np.ufunc, matrix: Array) -> Array:
    """The least or the greatest byte in each column."""
    # NumPy is slow on short rows, so many are first laid side by side.
    width = matrix.shape[1]
    if whole := len(matrix) // _ROWS_SIDE_BY_SIDE * _ROWS_SIDE_BY_SIDE:
        reduced = extreme.reduce(matrix[:whole].reshape(-1, width * _ROWS_SIDE_BY_SIDE))
        matrix = np.concatenate([reduced.reshape(-1, width), matrix[whole:]])
    found: Array = extreme.reduce(matrix)
    return found


def _sort_as_texts(ids: pa.Array, lengths: Array) -> _Sorting:
    keys = pa.table({"length": lengths, "id": ids})
    order = as_numpy(pc.sort_indices(keys, [(name, "ascending") for name in keys.column_names]))
    ordered = ids.take(order)
    is_new = np.concatenate([[True], as_numpy(pc.not_equal(ordered[1:], ordered[:-1]))])
    return _Sorting(order.astype(np.int64), is_new)
