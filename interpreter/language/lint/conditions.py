"""Reads the clauses' conditions as logical formulas.

A test that it cannot see into is a variable of its own.
"""

from calendar import monthrange
from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations, pairwise
from typing import assert_never

from attrs import evolve

from ...values.types import NUMBER
from ..model import Edition
from ..printer.one_line import formula_text
from ..syntax import expressions as e
from .bounds_finder import BoundsFinder
from .edges import isolated, tested
from .logic import (
    GIVEN,
    Formula,
    PastEdge,
    Variable,
    all_of,
    any_of,
    at_least,
    negated,
    size,
    tests,
    variables,
)
from .value_bounds import ValueBounds

_MAX_SIZE = 1000
"""A condition with more tests than this, once the figures that it names are put in, is left unread."""
_NEVER_ABOVE = {
    pair
    for rising in (
        "segment.days days reading_period.days",
        "reading_period.first_day first_day segment.first_day day.date"
        " segment.last_day last_day reading_period.last_day",
    )
    for pair in combinations(rising.split(), 2)
}
"""The pairs of facts whose first is never above the second.

A segment lies within its bill, and a bill within its reading period.
"""
DAYS_OF_YEAR = [
    (month, day + 1) for month in range(1, 13) for day in range(monthrange(e.LEAP_YEAR, month)[1])
]
"""The month and the day of each day of a leap year."""
_YEAR = ValueBounds(Fraction(1), Fraction(0), Fraction(len(DAYS_OF_YEAR) - 1))


class ConditionReader:
    """The translator of an edition's conditions into logical formulas."""

    _never_above = _NEVER_ABOVE

    def __init__(self, edition: Edition, value_bounds: BoundsFinder) -> None:
        self._choices = edition.vocabulary.choices
        self._exclusive = edition.vocabulary.exclusive
        self._value_bounds = value_bounds
        self._variables: dict[tuple[object, ...], Variable] = {}
        self._formulas: dict[e.Expression, Formula] = {}
        self._flags: dict[str, Formula] = {}
        """The formula of each yes-or-no figure that one plain rule gives, to be put in for its name."""
        for name, figure in edition.figures.items():
            rule = figure.rules[0].statement
            is_plain = len(figure.provisions) == 1 and not rule.condition
            if figure.type.kind == "flag" and is_plain and not value_bounds.figures[name].in_doubt:
                self._flags[name] = self.holds(rule.value)

    def holds(self, node: e.Expression | None) -> Formula:
        """The formula that a condition holds. A rule with no condition always holds."""
        if node is None:
            return True
        if node not in self._formulas:
            formula = self._read(node)
            self._formulas[node] = self._unread(node) if size(formula) > _MAX_SIZE else formula
        return self._formulas[node]

    def matches(self, row: e.Row, keys: tuple[e.Expression, ...]) -> Formula:
        """The formula that a row of a table matches its keys."""
        parts: list[Formula] = []
        for cell, key in zip(row.cells, keys, strict=True):
            parts += self._in_band(key, cell)
            if cell.values:
                parts.append(any_of(*(self._compared(key, "is", value) for value in cell.values)))
        return all_of(*parts)

    def exclusions(self, among: Sequence[Variable]) -> Formula:
        """The formula that no two of these that are declared `either A or B` are given on one day."""
        rivals: dict[object, list[Formula]] = {}
        for variable in among:
            subject = variable.subject
            name = formula_text(subject.subject if isinstance(subject, e.On) else subject)
            day = formula_text(subject.key) if isinstance(subject, e.On) else ""
            for group in self._exclusive:
                if name in group:
                    rivals.setdefault((group, day), []).append(PastEdge(variable, GIVEN))
        return all_of(*(negated(at_least(2, given)) for given in rivals.values()))

    def _read(self, expression: e.Expression) -> Formula:
        match node := e.closed(expression):
            case e.Constant():
                return bool(node.value)
            case e.Ref(kind="figure") if node.name in self._flags and node.binding == node.grain:
                return self._flags[node.name]
            case e.Binary(operator="and" | "or"):
                sides = self.holds(node.left), self.holds(node.right)
                return all_of(*sides) if node.operator == "and" else any_of(*sides)
            case e.Unary(operator="not"):
                return self._fails(node.operand)
            case e.Unary():
                return PastEdge(self._variable(node.operand), GIVEN, node.operator == "is given", asked=True)
            case e.Compare():
                pairs = zip(node.operators, pairwise(node.operands), strict=True)
                return all_of(*(self._compared(left, sign, right) for sign, (left, right) in pairs))
            case e.OneOf(negated=True):
                return all_of(*(self._compared(node.subject, "is not", each) for each in node.options))
            case e.OneOf():
                return any_of(*(self._compared(node.subject, "is", each) for each in node.options))
            case e.InSeason():
                return self._in_season(node)
            case e.InBand():
                inside = all_of(*self._in_band(node.subject, node.band))
                return _outside(self._variable(node.subject), inside) if node.negated else inside
            case e.Conditional():
                test, then, otherwise = map(self.holds, (node.condition, node.then, node.otherwise))
                return any_of(all_of(test, then), all_of(negated(test), otherwise))
            case e.Aggregate(operator="there is a" | "there is no"):
                count = self._variable(evolve(node, operator="number of", type=NUMBER))
                return tested(count, "≤" if node.operator == "there is no" else ">", Fraction(0))
            case e.Name() | e.Ref() | e.On() | e.Binary() | e.Rounded() | e.Call() | e.Among():
                return self._unread(node)
            case e.Aggregate() | e.Table() | e.Tiers() | e.AsIf() | e.NextEdition():
                return self._unread(node)
            case e.Previous() | e.Standing() | e.Entry():
                return self._unread(node)
            case _:
                assert_never(node)

    def _in_band(self, subject: e.Expression, band: e.Cell) -> list[Formula]:
        """The formulas that all hold where a value is in a band, which on the clock may run over midnight."""
        ends = [self._compared(subject, sign, edge) for sign, edge in band.bounds]
        if not (band.of_clock and band.low and band.high):
            return ends
        low, high = (self._value_bounds.of(edge).usual for edge in (band.low, band.high))
        wraps = self._compared(band.low, ">", band.high) if low is None or high is None else low > high
        return [any_of(all_of(*ends), all_of(wraps, any_of(*ends)))]

    def _in_season(self, node: e.InSeason) -> Formula:
        known = evolve(_YEAR, in_doubt=self._value_bounds.of(node).in_doubt)
        key = (formula_text(node.subject), "of the year")
        variable = self._variables.setdefault(key, Variable(node.subject, known, of_year=True))
        first, last = (Fraction(DAYS_OF_YEAR.index(end)) for end in (node.first, node.last))
        ends = tested(variable, "≥", first), tested(variable, "≤", last)
        inside = all_of(*ends) if first <= last else any_of(*ends)
        return _outside(variable, inside) if node.negated else inside

    def _unread(self, node: e.Expression) -> Formula:
        """The formula of a condition that is taken as a whole, as a variable that is yes or no."""
        return tested(self._variable(node), "is", Fraction(1))

    def _fails(self, node: e.Expression) -> Formula:
        """The formula that a condition fails. A test of what is not given neither holds nor fails."""
        formula = self.holds(node)
        asked = {test.variable for test in tests(formula) if test.asked}
        return all_of(
            negated(formula), *(PastEdge(each, GIVEN) for each in variables(formula) if each not in asked)
        )

    def _compared(self, left: e.Expression, sign: str, right: e.Expression) -> Formula:
        """The formula of one comparison. Two values that both vary become one variable, their difference."""
        if self._fixity(left) > self._fixity(right):
            left, sign, right = right, e.MIRRORED[sign], left
        if isinstance(right, e.Constant) and left.type.kind == "flag":
            return self.holds(left) if right.value == (sign == "is") else self._fails(left)
        variable = self._variable(left)
        if isinstance(right, e.Constant) and isinstance(right.value, str):
            position = variable.options.index(right.value) if right.value in variable.options else -1
            return tested(variable, sign, Fraction(position))
        if (value := self._value_bounds.of(right).usual) is not None and left.type.kind != "flag":
            left, value = isolated(left, value, self._value_bounds)
            return tested(self._variable(left), sign, value)
        if formula_text(left) > formula_text(right):  # So that `a < b` and `b > a` share a variable.
            left, sign, right = right, e.MIRRORED[sign], left
        given = (PastEdge(self._variable(side), GIVEN) for side in (left, right))
        return all_of(tested(self._variable(left, right), sign, Fraction(0)), *given)

    def _fixity(self, node: e.Expression) -> tuple[bool, ...]:
        """A key that sorts formulas from those that vary most to those that are written numbers."""
        known = self._value_bounds.of(node)
        return isinstance(node, e.Constant), known.constant is not None, known.usual is not None

    def _variable(self, node: e.Expression, against: e.Expression | None = None) -> Variable:
        """The variable for a formula, or for it less `against`. Formulas that are spelled alike share one."""
        # In each adjustment, the figure's own name means another value.
        line = node.place.line if isinstance(node, e.Ref) and node.kind == "so_far" else 0
        key = (formula_text(node), node.type, line, formula_text(against) if against else None)
        if key not in self._variables:
            self._variables[key] = self._difference(node, against) if against else self._plain_variable(node)
        return self._variables[key]

    def _plain_variable(self, node: e.Expression) -> Variable:
        known = self._value_bounds.of(node)
        declared = self._choices.get(node.type.choice, ("no", "yes") if node.type.kind == "flag" else ())
        options = tuple(each for each in declared if known.options is None or each in known.options)
        if options:
            known = evolve(known, step=Fraction(1), least=Fraction(0), most=Fraction(len(options) - 1))
        return Variable(node, known, options)

    def _difference(self, node: e.Expression, against: e.Expression) -> Variable:
        left, right = formula_text(node), formula_text(against)
        known = ValueBounds(
            least=Fraction(0) if (right, left) in self._never_above else None,
            most=Fraction(0) if (left, right) in self._never_above else None,
            in_doubt=self._value_bounds.of(node).in_doubt or self._value_bounds.of(against).in_doubt,
        )
        return Variable(node, known, against=against)


def _outside(variable: Variable, inside: Formula) -> Formula:
    """The formula that a variable is given, and is not inside some band or season."""
    return all_of(PastEdge(variable, GIVEN), negated(inside))
