"""Pairs bills with the rows of another system that are meant for them."""

import numpy as np

from ..values.cells import Array, spread
from ..values.exact import Exact


def pair(keys: tuple[Array, Array], totals: tuple[Exact, Exact]) -> tuple[Array, Array]:
    """Positions on each side that have one key. Where a key has several, equal totals are paired first."""
    sizes = [len(side) for side in keys]
    if all(np.diff(np.sort(side)).all() for side in keys):
        _, ours, theirs = np.intersect1d(*keys, assume_unique=True, return_indices=True)
        return ours, theirs
    wholes = np.concatenate([spread(side.whole()[0], size) for side, size in zip(totals, sizes, strict=True)])
    amounts = np.unique(wholes, return_inverse=True)[1]
    both = np.unique(np.concatenate(keys), return_inverse=True)[1]
    order = np.argsort(amounts, kind="stable")
    sides = order[order < sizes[0]], order[order >= sizes[0]]
    equal = _in_turn(both * len(both) + amounts, *sides)
    rest = _in_turn(both, *(side[~np.isin(side, taken)] for side, taken in zip(sides, equal, strict=True)))
    return np.concatenate([equal[0], rest[0]]), np.concatenate([equal[1], rest[1]]) - sizes[0]


def _in_turn(keys: Array, ours: Array, theirs: Array) -> tuple[Array, Array]:
    """Of the positions that have one key, the first of ours goes with the first of theirs, and so on."""
    ours, theirs = (side[np.argsort(keys[side], kind="stable")] for side in (ours, theirs))
    turn = np.arange(len(ours)) - np.searchsorted(keys[ours], keys[ours])
    partner = np.searchsorted(keys[theirs], keys[ours]) + turn
    paired = partner < np.searchsorted(keys[theirs], keys[ours], "right")
    return ours[paired], theirs[partner[paired]]
