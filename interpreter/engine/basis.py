"""What a value rests on: clauses, readings, and the branches of rules that were taken."""

from typing import TypeAlias

from ..language.model import Clause
from ..values.cells import Cells, choose, varies
from ..values.problems import Place

BasisItem: TypeAlias = Clause | str | Place
"""A clause, the name of a reading, or the place of a rule or a branch."""


class BasisBits:
    """The bit that stands for each clause, reading or branch that a value may rest on.

    A basis is an integer with some of those bits set, so `|` joins two. Unless the run is traced, it is 0.
    """

    def __init__(self, traced: bool) -> None:
        self.traced = traced
        self._bits: dict[BasisItem, int] = {}
        self._clause_bits = 0

    def of(self, *items: BasisItem) -> int:
        """The basis that holds these items. An item gets its bit when it is first met."""
        if not self.traced:
            return 0
        basis = 0
        for item in items:
            bit = self._bits.setdefault(item, 1 << len(self._bits))
            basis |= bit
            if isinstance(item, Clause):
                self._clause_bits |= bit
        return basis

    def uncited(self, basis: Cells, except_where: Cells = False) -> Cells:
        """The basis without its clauses, for something that was weighed and set aside.

        The clause of a condition that failed is not cited, but a reading that it rests on still matters.
        """
        if not varies(basis) and not basis:
            return 0
        return choose(except_where, basis, basis & ~self._clause_bits, object)

    def within(self, basis: int) -> list[BasisItem]:
        """The items that a basis holds."""
        return [item for item, bit in self._bits.items() if basis & bit]
