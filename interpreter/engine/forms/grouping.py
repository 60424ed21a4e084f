"""Gathers the rows of a column into one value for each group, leaving out those that do not apply."""

import numpy as np

from ...values.cells import Array, Cells, choose, offsets_of, runs, spread, varies
from ...values.columns import Values, blank, scatter, take_values
from ...values.exact import ZERO, Exact
from ...values.exact_groups import group_extreme, group_sum
from ...values.types import Type
from ..basis import BasisBits
from ..column import KNOWN, NOT_APPLICABLE, Column, faults_only, worst

BLOCK = 8


def gather(operator: str, column: Column, counts: Array | None, of: Type, basis_bits: BasisBits) -> Column:
    """`counts` gives the length of each group; None makes each row a group. The sum of no rows is 0.

    first, last, earliest and latest choose one row, and cite that row alone.
    """
    known = column.known
    if counts is None:
        basis = basis_bits.uncited(column.basis, known)
        if operator == "sum":
            return Column(column.values.where(known, ZERO), faults_only(column.status), basis)
        return Column(column.values, column.status, basis)
    offsets = offsets_of(counts)
    faults = _reduced(np.maximum, faults_only(column.status), offsets, np.int64)
    weighed = _reduced(np.bitwise_or, basis_bits.uncited(column.basis), offsets, object)
    if varies(known):
        offsets = offsets_of(known).take(offsets)
        column = column.take(np.flatnonzero(known))
    if known is False or not offsets[-1]:
        return Column(blank(of), worst(faults, KNOWN if operator == "sum" else NOT_APPLICABLE), weighed)
    counts = np.diff(offsets)
    groups = None if counts.all() else np.flatnonzero(counts)
    starts, lengths = (
        (offsets[:-1], counts) if groups is None else (offsets.take(groups), counts.take(groups))
    )
    values, cited = _gathered(operator, column, starts, lengths)
    if groups is not None:
        values = scatter([(groups, values)], len(counts))
        cited = scatter([(groups, cited)], len(counts), object) if basis_bits.traced else 0
        faults = faults if operator == "sum" else worst(faults, np.where(counts, KNOWN, NOT_APPLICABLE))
    return Column(values, faults, weighed | cited)


def gather_runs(
    operator: str, column: Column, size: int, starts: Array, ends: Array, of: Type, basis_bits: BasisBits
) -> Column:
    """`gather` for groups that may overlap. A long one is two ends, and blocks that are gathered once."""

    def directly(first: Array, limit: Array) -> Column:
        return gather(operator, column.take(runs(first, limit - first)), limit - first, of, basis_bits)

    if (ends - starts).max() <= 2 * BLOCK:
        return directly(starts, ends)
    low = np.minimum(-(-starts // BLOCK) * BLOCK, ends)
    high = np.maximum(ends // BLOCK * BLOCK, low)
    counts = np.diff(np.arange(0, size, BLOCK), append=size)
    blocks = gather(operator, column, counts, of, basis_bits)
    middle = gather_runs(operator, blocks, len(counts), low // BLOCK, high // BLOCK, of, basis_bits)
    parts = enumerate((directly(starts, low), middle, directly(high, ends)))
    threes = Column.assembled([(slice(at, None, 3), part) for at, part in parts], 3 * len(starts))
    return gather(operator, threes, np.full(len(starts), 3), of, basis_bits)


def _gathered(operator: str, column: Column, starts: Array, lengths: Array) -> tuple[Values, Cells]:
    values, size = column.values, int(starts[-1] + lengths[-1])
    cited = column.basis
    if operator in ("first", "last"):
        chosen = column.take(starts if operator == "first" else starts + lengths - 1)
        return chosen.values, chosen.basis
    if operator == "sum":
        gathered = values if len(starts) == size else group_sum(values, starts, lengths)
    elif isinstance(values, Exact):
        gathered = group_extreme(values, starts, lengths, largest=operator == "largest")
    else:
        gathered = (np.minimum if operator == "earliest" else np.maximum).reduceat(
            spread(values, size), starts
        )
        if varies(cited):
            cited = choose(
                values == take_values(gathered, np.repeat(np.arange(len(starts)), lengths)), cited, 0, object
            )
    return gathered, np.bitwise_or.reduceat(cited, starts) if varies(cited) else cited


def _reduced(operation: np.ufunc, cells: Cells, offsets: Array, dtype: type) -> Cells:
    """For statuses and bases, whose 0 changes nothing and so also serves for an empty group."""
    if not varies(cells) and not cells:
        return 0
    groups = np.flatnonzero(np.diff(offsets))
    result: Array = np.zeros(len(offsets) - 1, dtype)
    if len(groups):
        result[groups] = operation.reduceat(cells, offsets.take(groups)) if varies(cells) else cells
    return result
