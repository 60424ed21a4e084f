"""What a revision does to given contracts, and how much of it each changed clause accounts for."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cached_property

from attrs import define, field, frozen

from ...values.problems import Problem
from ...values.text import Text
from ...values.types import Scalar, Type
from ...values.units import DAYS, MONTHS
from .causes import Cause

_STEPS = {"date": Type("number", DAYS), "month": Type("number", MONTHS)}


@frozen(eq=False)
class Difference:
    """A figure that the editions disagree on. A side is None where there is no such bill or figure."""

    contract: str
    month: str | None
    """The bill's, or None for a figure of the contract."""
    name: str
    label: Text
    types: tuple[Type, Type]
    old: Scalar | None
    new: Scalar | None
    amount: Fraction | None
    """New less old, in the figure's unit or in days. None if the two cannot be subtracted."""
    parts: Mapping[Cause, Fraction | None]
    """The causes that move it when made alone, and by how much."""

    @property
    def amount_type(self) -> Type:
        of = self.types[self.new is not None]
        return _STEPS.get(of.kind, of)

    @property
    def interaction(self) -> Fraction | None:
        """What the parts leave of the amount: it arises only when changes meet."""
        return None if self.amount is None else self.amount - sum(filter(None, self.parts.values()))


@frozen
class Refused:
    """A contract that is left out of the totals, and the reason of each edition that refuses it."""

    contract: str
    old: Problem | None
    new: Problem | None


@define(eq=False)
class Impact:
    """Every count and total is of the contracts that both editions accept."""

    causes: tuple[Cause, ...]
    contracts: int = 0
    bills: int = 0
    old_total: Fraction = Fraction(0)
    new_total: Fraction = Fraction(0)
    changed: list[Difference] = field(factory=list)
    """The total of each bill whose total changes."""
    others: list[Difference] = field(factory=list)
    """Changed dates, and changed amounts that are no part of a bill's total."""
    refused: list[Refused] = field(factory=list)

    @property
    def difference(self) -> Fraction:
        return self.new_total - self.old_total

    @cached_property
    def parts(self) -> dict[Cause, Fraction]:
        """What each cause adds to all bills when made alone. With `interaction` they sum to `difference`."""
        return {cause: _sum(bill.parts.get(cause) for bill in self.changed) for cause in self.causes}

    @property
    def interaction(self) -> Fraction:
        return self.difference - sum(self.parts.values())

    @cached_property
    def amounts(self) -> list[Fraction]:
        """The change in every bill, the unchanged too, from the largest fall to the largest rise."""
        moved = sorted(bill.amount for bill in self.changed if bill.amount)
        falls = sum(amount.numerator < 0 for amount in moved)
        return [*moved[:falls], *[Fraction(0)] * (self.bills - len(moved)), *moved[falls:]]

    @property
    def spread(self) -> dict[str, Fraction]:
        """Each is a real bill's change, the one at that rank. Empty if there are no bills."""
        names = ("least", "lower_quartile", "median", "upper_quartile", "most") if self.bills else ()
        return {name: self.amounts[max(0, -(-self.bills * at // 4) - 1)] for at, name in enumerate(names)}

    @cached_property
    def _by_contract(self) -> list[tuple[str, Fraction]]:
        amounts = defaultdict(list)
        for bill in self.changed:
            amounts[bill.contract].append(bill.amount)
        return sorted(((name, _sum(own)) for name, own in amounts.items()), key=lambda each: each[1])

    @property
    def gainers(self) -> list[tuple[str, Fraction]]:
        """The contracts that pay less over all their bills, the largest fall first."""
        return [each for each in self._by_contract if each[1] < 0]

    @property
    def losers(self) -> list[tuple[str, Fraction]]:
        """The contracts that pay more, the largest rise first."""
        return sorted((each for each in self._by_contract if each[1] > 0), key=lambda each: -each[1])


def _sum(amounts: Iterable[Fraction | None]) -> Fraction:
    """Whole yen, which nearly all are, add many times faster as integers."""
    return Fraction(sum(each.numerator if each.denominator == 1 else each for each in amounts if each))
