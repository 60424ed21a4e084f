"""What a revision does to given contracts, and how much of it each changed clause accounts for."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from heapq import nlargest
from itertools import accumulate, chain
from operator import itemgetter
from pathlib import Path

import numpy as np
from attrs import evolve, frozen

from ..tables.table_read import TableRead
from ..values.cells import spread
from ..values.exact import Exact
from ..values.exact_groups import group_sum, summed
from ..values.problems import Problem
from ..values.text import Text
from .causes import Cause
from .differences import ChangedRows, Difference, Differences

_RANKS = ("least", "lower_quartile", "median", "upper_quartile", "most")
_Amount = int | Fraction
"""An amount of yen. Nearly all are whole, and those sort and count many times faster as integers."""


@frozen
class Refused:
    """A contract that is left out of the totals, and the reason of each edition that refuses it."""

    contract: str
    old: Problem | None
    new: Problem | None


@frozen
class Warned:
    """A warning, and the contract that it is about. One about a table or the inputs has none."""

    contract: str | None
    warning: Problem

    @property
    def named(self) -> Problem:
        """The warning with its contract's name before the cause, unless its file already has that name."""
        if not self.contract or Path(self.warning.place.file).as_posix().endswith(self.contract):
            return self.warning
        cause = Text.joined([Text.same(self.contract), self.warning.cause], ": ", ": ")
        return evolve(self.warning, cause=cause)


@frozen(eq=False)
class Impact:
    """What a revision does to given contracts, in all and cause by cause.

    Every count and total is of the contracts that both editions accept.
    """

    causes: tuple[Cause, ...]
    contracts: int
    bills: int
    old_total: Fraction
    new_total: Fraction
    changed: Differences
    """The total of each bill whose total changes."""
    others: Differences
    """Changed dates, and changed amounts that are no part of a bill's total."""
    refused: Sequence[Refused]
    unread_columns: Sequence[str]
    """The titles of the tables' columns that took no part."""
    warnings: Sequence[Warned] = ()
    tables_read: Sequence[TableRead] = ()

    @property
    def difference(self) -> Fraction:
        """How much more all the bills come to under the new edition."""
        return self.new_total - self.old_total

    @cached_property
    def parts(self) -> dict[Cause, Fraction]:
        """What each cause adds to the changed bills when made alone. One that moves none is left out."""
        parts: dict[Cause, Fraction] = {}
        for block in self.changed.blocks:
            for cause in block.alone:
                parts[cause] = parts.get(cause, 0) + summed(block.part(cause), len(block))
        return {cause: parts[cause] for cause in self.causes if cause in parts}

    @property
    def interaction(self) -> Fraction:
        """The difference less the parts. It comes of changes meeting, or of rounding."""
        return self.difference - sum(self.parts.values())

    @cached_property
    def tally(self) -> dict[Fraction, int]:
        """How many bills change by each amount, 0 too, from the largest fall to the largest rise."""
        counts = Counter(amount for block in self.changed.blocks for amount in _changes_by_bill(block))
        counts[0] += self.bills - len(self.changed)
        return {Fraction(amount): counts[amount] for amount in sorted(counts) if counts[amount]}

    @property
    def spread(self) -> dict[str, Fraction]:
        """The least change in a bill, the quartiles and the most. It is empty if there are no bills.

        Each is the change of a real bill, and never an average of two.
        """
        amounts = list(self.tally)
        bills_up_to = list(accumulate(self.tally.values()))
        return {
            name: amounts[bisect_left(bills_up_to, Fraction(self.bills * quarters, 4))]
            for quarters, name in enumerate(_RANKS if self.bills else ())
        }

    def largest(self, count: int) -> list[Difference]:
        """The bills that change most, up or down."""
        sized = (
            (abs(amount), block, row)
            for block in self.changed.blocks
            for row, amount in enumerate(_changes_by_bill(block))
        )
        return [next(block.at(np.array([row]))) for _, block, row in nlargest(count, sized, itemgetter(0))]

    def gainers(self) -> Iterator[tuple[str, Fraction]]:
        """The contracts that pay less over all their bills, the largest fall first."""
        return self._ranked_contracts(sign=-1)

    def losers(self) -> Iterator[tuple[str, Fraction]]:
        """The contracts that pay more, the largest rise first."""
        return self._ranked_contracts(sign=1)

    def _ranked_contracts(self, sign: int) -> Iterator[tuple[str, Fraction]]:
        changes = chain.from_iterable(map(_changes_by_contract, self.changed.blocks))
        ranked = [(name, amount) for name, amount in changes if amount * sign > 0]
        ranked.sort(key=itemgetter(1), reverse=sign > 0)
        return ((name, Fraction(amount)) for name, amount in ranked)


def _changes_by_bill(block: ChangedRows) -> list[_Amount]:
    return _as_list(block.new.amounts - block.old.amounts, len(block))


def _changes_by_contract(block: ChangedRows) -> Iterator[tuple[str, _Amount]]:
    owners, starts, counts = np.unique(block.owners, return_index=True, return_counts=True)
    sums = _as_list(group_sum(block.new.amounts - block.old.amounts, starts, counts), len(owners))
    return zip(map(block.contracts.__getitem__, owners.tolist()), sums, strict=True)


def _as_list(amounts: Exact, size: int) -> list[_Amount]:
    nums, dens = (spread(cells, size, object).tolist() for cells in (amounts.num, amounts.den))
    return [Fraction(num, den) if num % den else num // den for num, den in zip(nums, dens, strict=True)]
