"""What a value rests on: clauses, readings, and the branches of rules that were taken."""

from typing import TypeAlias

from ..language.model import Clause
from ..values.cells import Cells, choose, varies
from ..values.problems import Place

BasisItem: TypeAlias = Clause | str | Place
"""A clause, the name of a reading, or the place of a rule or a branch."""


class BasisBits:
    """The bit that stands for each clause, reading or branch that a value may rest on."""

    def __init__(self, traced: bool) -> None:
        self.traced = traced
        self._bits: dict[BasisItem, int] = {}
        self._clause_bits = 0

    def of(self, *basis_bits: BasisItem) -> int:
        basis = 0
        for mark in basis_bits if self.traced else ():
            basis |= (bit := self._bits.setdefault(mark, 1 << len(self._bits)))
            if isinstance(mark, Clause):
                self._clause_bits |= bit
        return basis

    def uncited(self, basis: Cells, except_where: Cells = False) -> Cells:
        """For what was weighed and set aside: its clauses are not cited, but its readings still matter."""
        if not varies(basis) and not basis:
            return 0
        return choose(except_where, basis, basis & ~self._clause_bits, object)

    def within(self, basis: int) -> list[BasisItem]:
        return [mark for mark, bit in self._bits.items() if basis & bit]
