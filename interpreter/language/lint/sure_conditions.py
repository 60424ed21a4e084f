"""Readers of bounds and conditions that take nothing for granted, for faults that must be certain."""

from fractions import Fraction

from attrs import evolve

from ...values.types import DAY_COUNT
from ..findings import Findings
from ..model import Edition, Figure
from ..printer.one_line import formula_text
from ..reads import reads_of
from ..syntax import expressions as e
from .bounds_finder import BoundsFinder
from .conditions import ConditionReader
from .edges import tested
from .logic import Formula, Variable
from .value_bounds import ValueBounds


class SureBounds(BoundsFinder):
    """Bounds that hold under every `as if` too."""

    def __init__(self, edition: Edition, findings: Findings) -> None:
        supposing = (node for node in edition.reads.detours if isinstance(node, e.AsIf))
        self._supposed = reads_of(
            *(each.subject for node in supposing for each in node.suppositions)
        ).bare_names
        super().__init__(edition, findings)

    def _read(self, ref: e.Ref) -> ValueBounds:
        return ValueBounds() if ref.name in self._supposed else super()._read(ref)

    def _worked_out(self, expression: e.Expression) -> ValueBounds:
        known = super()._worked_out(expression)
        return evolve(known, usual=known.constant)

    def _figure(self, figure: Figure) -> ValueBounds:
        known = super()._figure(figure)
        return evolve(known, usual=known.constant)

    def is_setting(self, node: e.Expression) -> bool:
        """Whether these terms fix the value, which other terms or another edition may fix otherwise."""
        known = self.of(node)
        return known.constant is not None or len(known.options or ()) == 1

    def is_supposed(self, node: e.Expression) -> bool:
        """Whether this is a name that some `as if` replaces."""
        return isinstance(node, e.Ref) and node.name in self._supposed


class SureConditions(ConditionReader):
    """A reader of conditions that takes nothing for granted.

    A rule that a setting switches off is no fault.
    """

    def __init__(self, edition: Edition, bounds: SureBounds, billed: bool) -> None:
        """`billed` is whether the days in hand lie within their bill, as those of a window need not."""
        self._sure = bounds
        if not billed:
            self._never_above = set()
        super().__init__(edition, bounds)

    def _read(self, expression: e.Expression) -> Formula:
        refs = reads_of(expression).refs
        if (refs and all(map(self._sure.is_setting, refs))) or self._sure.is_supposed(expression):
            return tested(Variable(expression, ValueBounds()), "is", Fraction(1))
        return super()._read(expression)

    def _compared(self, left: e.Expression, sign: str, right: e.Expression) -> Formula:
        """The formula of a comparison, which also sees that `month − 2 months` is before `month`."""
        left_base, left_offset = self._offset(left)
        right_base, right_offset = self._offset(right)
        if not (left_offset or right_offset) or any(
            self._sure.is_setting(each) for each in (left_base, right_base)
        ):
            return super()._compared(left, sign, right)
        if formula_text(left_base) == formula_text(right_base):
            no_gap = ValueBounds(least=Fraction(0), most=Fraction(0))
            return tested(Variable(left_base, no_gap, against=right_base), sign, right_offset - left_offset)
        if formula_text(left_base) > formula_text(right_base):
            return self._compared(right, e.MIRRORED[sign], left)
        return tested(self._variable(left_base, right_base), sign, right_offset - left_offset)

    def _offset(self, node: e.Expression) -> tuple[e.Expression, Fraction]:
        """A formula as a base and a fixed offset: `month − 2 months` is `month` and −2.

        A day that is moved by months has no fixed offset.
        """
        if isinstance(node, e.Binary) and node.operator in ("+", "−") and node.type == node.left.type:
            amount = self._sure.of(node.right).constant
            if amount is not None and (node.type.kind != "date" or node.right.type == DAY_COUNT):
                base, offset = self._offset(node.left)
                return base, offset + (amount if node.operator == "+" else -amount)
        return node, Fraction(0)
