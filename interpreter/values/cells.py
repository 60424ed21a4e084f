"""Cells: a NumPy array with an entry for each row, or one Python scalar that every row shares."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Cells: TypeAlias = Any
Index: TypeAlias = Array | None
"""Rows to pick. None picks every row, in order, at no cost."""


def varies(cells: Cells) -> bool:
    """Whether the cells are an array, and not one scalar that every row shares."""
    return isinstance(cells, np.ndarray)


def take(cells: Cells, index: Index) -> Cells:
    """The cells of these rows."""
    return cells if index is None or not varies(cells) else cells.take(index)


def compose(index: Index, pick: Index) -> Index:
    """One index that picks what `index` and then `pick` would."""
    return pick if index is None else index if pick is None else index.take(pick)


def spread(cells: Cells, size: int, dtype: type | None = None) -> Array:
    """The cells as an array, even if they are shared."""
    return np.asarray(cells, dtype) if varies(cells) else np.full(size, cells, dtype)


def cell(cells: Cells, row: int) -> Any:
    """One row's entry, as a Python scalar."""
    return cells.item(row) if varies(cells) else cells


def some(mask: Cells) -> bool:
    """Whether the mask holds for any row."""
    return bool(mask.any() if varies(mask) else mask)


def settled(mask: Cells) -> Cells:
    """A mask that is all true or all false as one bool, so that later steps can skip it."""
    if not varies(mask):
        return bool(mask)
    count = np.count_nonzero(mask)
    return False if count == 0 else True if count == mask.size else mask


def uniform(cells: Cells) -> Cells:
    """Cells that are all the same as one scalar."""
    return cells.item(0) if varies(cells) and cells.size and cells.min() == cells.max() else cells


def negate(mask: Cells) -> Cells:
    """The mask of the rows where this one does not hold."""
    return ~mask if varies(mask) else not mask


def both(left: Cells, right: Cells) -> Cells:
    """The mask of the rows where both hold."""
    if not varies(left):
        return right if left else False
    return left & right if varies(right) else left if right else False


def either(left: Cells, right: Cells) -> Cells:
    """The mask of the rows where one or both hold."""
    if not varies(left):
        return True if left else right
    return left | right if varies(right) else True if right else left


def choose(mask: Cells, when_true: Cells, when_false: Cells, dtype: type | None = None) -> Cells:
    """For each row, one of two cells, as the mask says."""
    if not varies(mask):
        return when_true if mask else when_false
    if not varies(when_true) and not varies(when_false):
        if when_true == when_false:
            return when_true
        if dtype is None and type(when_true) is type(when_false) is int and (when_true, when_false) == (1, 0):
            return mask.astype(np.int64)
        # Indexing does not branch, so unlike np.where it is as quick on a mask with no pattern.
        return np.array([when_false, when_true], dtype).take(mask.view(np.uint8))
    return np.where(mask, np.asarray(when_true, dtype), np.asarray(when_false, dtype))


def mask_of(rows: Array, size: int) -> Array:
    """A mask of that size which holds at these rows."""
    mask = np.zeros(size, bool)
    mask[rows] = True
    return mask


def firsts_of(owners: Array) -> Array:
    """Whether each row is the first of a run that has one owner."""
    firsts = np.ones(len(owners), bool)
    np.not_equal(owners[1:], owners[:-1], out=firsts[1:])
    return firsts


def distinct(rows: Array) -> Array:
    """The rows, each once and ascending. Most come in order already, which `np.unique` does not exploit."""
    if (rows[1:] > rows[:-1]).all():
        return rows
    rows = np.sort(rows, kind="stable")
    return rows.take(np.flatnonzero(firsts_of(rows)))


def offsets_of(counts: Array) -> Array:
    """Where each group of rows starts, and after them where the last one ends."""
    offsets = np.zeros(len(counts) + 1, np.int64)
    np.cumsum(counts, out=offsets[1:])
    return offsets


def runs(starts: Array, counts: Array) -> Array:
    """The rows of several runs in one array: starts 5 and 9 with counts 2 and 1 give 5, 6, 9."""
    offsets = offsets_of(counts)
    rows: Array = np.repeat(starts - offsets[:-1], counts) + np.arange(offsets[-1])
    return rows
