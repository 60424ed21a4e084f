"""Works on groups of neighbouring rows: finds them, orders their rows, and gathers each into one value."""

from collections.abc import Iterable, Sequence

import numpy as np

from ...values.cells import Array, Cells, choose, offsets_of, runs, spread, varies
from ...values.columns import Values, blank, scatter, take_values
from ...values.exact import ZERO, Exact
from ...values.exact_groups import group_extreme, group_sum, over_group_denominators
from ...values.types import Type
from ..basis import BasisBits
from ..column import KNOWN, NOT_APPLICABLE, Column, faults_only, keys_of, worst

BLOCK = 8
"""The number of rows that `gather_runs` gathers into one, at each level."""


def gather(
    operator: str, column: Column, counts: Array | None, value_type: Type, basis_bits: BasisBits
) -> Column:
    """One value for each group of rows, such as their sum. Rows that do not apply are left out.

    `counts` gives the length of each group, and None makes each row a group. The sum of no rows is 0, and
    nothing else of them applies. `first`, `last`, `earliest` and `latest` cite only the row that they choose.
    """
    known = column.known
    if counts is None:
        basis = basis_bits.uncited(column.basis, known)
        if operator == "sum":
            return Column(column.values.where(known, ZERO), faults_only(column.status), basis)
        return Column(column.values, column.status, basis)
    offsets = offsets_of(counts)
    status = _merged_by_group(np.maximum, faults_only(column.status), offsets, np.int64)
    weighed = _merged_by_group(np.bitwise_or, basis_bits.uncited(column.basis), offsets, object)
    if varies(known):
        offsets = offsets_of(known).take(offsets)
        column = column.take(np.flatnonzero(known))
    if known is False or not offsets[-1]:
        return Column(
            blank(value_type), worst(status, KNOWN if operator == "sum" else NOT_APPLICABLE), weighed
        )
    counts = np.diff(offsets)
    if counts.all():
        values, cited = _gather_known(operator, column, offsets[:-1], counts)
        return Column(values, status, weighed | cited)
    filled = np.flatnonzero(counts)
    values, cited = _gather_known(operator, column, offsets.take(filled), counts.take(filled))
    values = scatter([(filled, values)], len(counts))
    cited = scatter([(filled, cited)], len(counts), object) if basis_bits.traced else 0
    if operator != "sum":
        status = worst(status, np.where(counts, KNOWN, NOT_APPLICABLE))
    return Column(values, status, weighed | cited)


def gather_runs(
    operator: str,
    column: Column,
    size: int,
    starts: Array,
    ends: Array,
    value_type: Type,
    basis_bits: BasisBits,
) -> Column:
    """The same as `gather`, for runs of a column's `size` rows that may overlap.

    A long run is a head, some whole blocks and a tail. Each block is gathered once for all the runs.
    """

    def directly(first: Array, limit: Array) -> Column:
        return gather(
            operator, column.take(runs(first, limit - first)), limit - first, value_type, basis_bits
        )

    if (ends - starts).max() <= 2 * BLOCK:
        return directly(starts, ends)
    head_ends = np.minimum((starts + BLOCK - 1) // BLOCK * BLOCK, ends)
    tail_starts = np.maximum(ends // BLOCK * BLOCK, head_ends)
    block_lengths = np.diff(np.arange(0, size, BLOCK), append=size)
    blocks = gather(operator, column, block_lengths, value_type, basis_bits)
    middle = gather_runs(
        operator, blocks, len(block_lengths), head_ends // BLOCK, tail_starts // BLOCK, value_type, basis_bits
    )
    parts = directly(starts, head_ends), middle, directly(tail_starts, ends)
    interleaved = [(slice(position, None, len(parts)), part) for position, part in enumerate(parts)]
    in_threes = Column.assembled(interleaved, len(parts) * len(starts))
    return gather(operator, in_threes, np.full(len(starts), len(parts)), value_type, basis_bits)


def _gather_known(operator: str, column: Column, starts: Array, lengths: Array) -> tuple[Values, Cells]:
    """The value of each group and the basis that it cites, where all rows are known and no group is empty."""
    if operator in ("first", "last"):
        chosen = column.take(starts if operator == "first" else starts + lengths - 1)
        return chosen.values, chosen.basis
    values, cited = column.values, column.basis
    size = int(starts[-1] + lengths[-1])
    if operator == "sum":
        gathered = values if len(starts) == size else group_sum(values, starts, lengths)
    elif isinstance(values, Exact):
        gathered = group_extreme(values, starts, lengths, largest=operator == "largest")
    else:
        extreme = np.minimum if operator == "earliest" else np.maximum
        gathered = extreme.reduceat(spread(values, size), starts)
        if varies(cited):
            is_chosen = values == take_values(gathered, np.repeat(np.arange(len(starts)), lengths))
            cited = choose(is_chosen, cited, 0, object)
    return gathered, np.bitwise_or.reduceat(cited, starts) if varies(cited) else cited


def _merged_by_group(merge: np.ufunc, cells: Cells, offsets: Array, dtype: type) -> Cells:
    """The statuses or the bases of each group, merged into one. An empty group gets 0, which is neutral."""
    if not varies(cells) and not cells:
        return 0
    filled = np.flatnonzero(np.diff(offsets))
    merged: Array = np.zeros(len(offsets) - 1, dtype)
    if len(filled):
        merged[filled] = merge.reduceat(cells, offsets.take(filled)) if varies(cells) else cells
    return merged


def row_kinds(columns: Iterable[Column]) -> Cells:
    """A small integer for each row, which is the same for rows that have the same values and statuses."""
    kinds: Cells = 0
    for column in columns:
        for cells in filter(varies, (*keys_of(column.values), column.status)):
            levels, ranks = np.unique(cells, return_inverse=True)
            kinds = np.unique(spread(kinds, len(ranks)) * len(levels) + ranks, return_inverse=True)[1]
    return kinds


def groups_of(*keys: Array) -> tuple[Array, Array]:
    """Where each run of rows that agree in every key starts, and its length."""
    new = np.zeros(len(keys[0]), bool)
    new[:1] = True
    for key in keys:
        new[1:] |= key[1:] != key[:-1]
    starts = np.flatnonzero(new)
    return starts, np.diff(starts, append=len(new))


def sort_key(values: Values, owners: Array, descending: bool = False) -> Array:
    """Integers that compare as the values do, among the rows of one owner. An owner's rows are neighbours."""
    if isinstance(values, Exact):
        values = over_group_denominators(values, *groups_of(owners), 1)[0]
    key = spread(values, len(owners))
    key = np.unique(key, return_inverse=True)[1] if key.dtype == object else key.astype(np.int64)
    return -key if descending else key


def sort_order(keys: Sequence[Array]) -> Array:
    """The positions in order of the first key, then of the next. Ties stay as they are."""
    if (keys[0][1:] > keys[0][:-1]).all():
        return np.arange(len(keys[0]))
    return np.lexsort(keys[::-1])
