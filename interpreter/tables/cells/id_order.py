"""The order of contracts' ids: shorter ones first, so that 9 comes before 10, and then by their text.

Ids are sorted as whole numbers, made of only the bytes in which they differ. That is several times quicker
than comparing texts.
"""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...values.cells import Array
from .distinct_texts import as_numpy, bytes_of

_WIDEST = 64
"""Past this many bytes, one long id would make a matrix of them all too large."""
_ROWS_SIDE_BY_SIDE = 64


def order_of(id: str) -> tuple[int, str]:
    return len(id.encode()), id


def ranked(ids: pa.Array) -> tuple[pa.Array, Array]:
    """The distinct ids in order, and the position among them of each one given."""
    if not len(ids):
        return ids, np.zeros(0, np.int64)
    lengths = as_numpy(pc.binary_length(ids))
    order, fresh = _sorted_as_texts(ids, lengths) if lengths.max() > _WIDEST else _sorted(ids, lengths)
    if order is None and fresh.all():
        return ids, np.arange(len(ids))
    firsts = np.flatnonzero(fresh)
    return ids.take(firsts if order is None else order.take(firsts)), _positions(order, fresh)


def _positions(order: Array | None, fresh: Array) -> Array:
    counted = np.cumsum(fresh)
    counted -= 1
    if order is None:
        return counted
    positions = np.empty_like(counted)
    positions[order] = counted
    return positions


def _sorted(ids: pa.Array, lengths: Array) -> tuple[Array | None, Array]:
    """The rows in order, or None if they are so already; and whether each then differs from the last."""
    row_bits = len(ids).bit_length()
    keys, span = np.zeros(len(ids), np.int64), 1
    for digits, least, base in _digits(ids, lengths):
        if span * base >> (63 - row_bits):  # No room for more, so the keys become their ranks.
            order, fresh = _sorted_keys(keys)
            if fresh.all():
                return order, fresh
            keys, span = _positions(order, fresh), int(np.count_nonzero(fresh))
        keys *= base
        keys += digits - digits.dtype.type(least)
        span *= base
    return _sorted_keys(keys)


def _sorted_keys(keys: Array) -> tuple[Array | None, Array]:
    order = stable_order(keys)
    keys = keys if order is None else keys.take(order)
    return order, np.concatenate([[True], keys[1:] != keys[:-1]])


def stable_order(keys: Array) -> Array | None:
    """None if they are in order. No key is negative, and each has room beside it for a row's number."""
    if (keys[1:] >= keys[:-1]).all():
        return None
    # With the row in its low bits, a plain sort gives the order, and is far quicker than argsort.
    row_bits = len(keys).bit_length()
    order: Array = keys.astype(np.int64, copy=False) << row_bits
    order |= np.arange(len(keys))
    order.sort()
    order &= (1 << row_bits) - 1
    return order


def _digits(ids: pa.Array, lengths: Array) -> Iterator[tuple[Array, int, int]]:
    """The length and then each byte, where they vary; with its least value and the size of its range."""
    shortest, width = int(lengths.min()), int(lengths.max())
    if shortest < width:
        yield lengths, shortest, width - shortest + 1
        ids = pc.ascii_lpad(ids, width, "0")
    if not width:
        return
    matrix = bytes_of(ids).reshape(-1, width)
    least, most = (_down_columns(extreme, matrix) for extreme in (np.minimum, np.maximum))
    for at in np.flatnonzero(least != most).tolist():
        yield np.ascontiguousarray(matrix[:, at]), least.item(at), most.item(at) - least.item(at) + 1


def _down_columns(extreme: np.ufunc, matrix: Array) -> Array:
    """NumPy is slow on short rows, so many are first laid side by side."""
    width = matrix.shape[1]
    if whole := len(matrix) // _ROWS_SIDE_BY_SIDE * _ROWS_SIDE_BY_SIDE:
        folded = extreme.reduce(matrix[:whole].reshape(-1, width * _ROWS_SIDE_BY_SIDE))
        matrix = np.concatenate([folded.reshape(-1, width), matrix[whole:]])
    found: Array = extreme.reduce(matrix)
    return found


def _sorted_as_texts(ids: pa.Array, lengths: Array) -> tuple[Array | None, Array]:
    keys = pa.table({"length": lengths, "id": ids})
    order = as_numpy(pc.sort_indices(keys, [(name, "ascending") for name in keys.column_names]))
    ordered = ids.take(order)
    return order.astype(np.int64), np.concatenate([[True], as_numpy(pc.not_equal(ordered[1:], ordered[:-1]))])
