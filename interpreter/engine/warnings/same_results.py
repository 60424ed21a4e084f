"""Whether two computations of the same contracts come to the same."""

from typing import TYPE_CHECKING

import numpy as np

from ...values.cells import Array, both, either, spread
from ...values.columns import comparable
from ...values.dates import dated_key

if TYPE_CHECKING:
    from ..computation import Computation


def same_results(one: "Computation", other: "Computation") -> Array:
    """For each contract, whether the other accepts it, with the same bills and figures."""
    bills, contracts = (one.bills(), other.bills()), (one.contracts(), other.contracts())
    same = ~other.verdicts.refused
    of_bills, everyone = [each.tables.bills.contract for each in (one, other)], np.arange(len(same))
    mine, theirs = (dated_key(each.tables.bills.contract, each.tables.bills.first) for each in (one, other))
    same[of_bills[0][~np.isin(mine, theirs)]] = same[of_bills[1][~np.isin(theirs, mine)]] = False
    for owners, (before, after) in ((of_bills, bills), ([everyone, everyone], contracts)):
        rows = [np.flatnonzero(same.take(each)) for each in owners]
        for name in before:
            old, new = before[name].take(rows[0]), after[name].take(rows[1])
            left, right = comparable(old.values, new.values)
            differs = either(old.known != new.known, both(old.known, left != right))
            same[owners[0][rows[0]][spread(differs, len(rows[0]), bool)]] = False
    return same
