"""Reads the clauses' conditions as formulas. What it cannot see into is a variable of its own."""

from calendar import monthrange
from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations, pairwise
from typing import assert_never

from attrs import evolve

from ...values.types import NUMBER
from ..model import Edition
from ..printer.one_line import printed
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
"""A segment lies within its bill, and a bill within its reading period."""
DAYS_OF_YEAR = [(m, d + 1) for m in range(1, 13) for d in range(monthrange(e.LEAP_YEAR, m)[1])]
_YEAR = ValueBounds(Fraction(1), Fraction(0), Fraction(len(DAYS_OF_YEAR) - 1))


class ConditionReader:
    """The translator of an edition's conditions into logical formulas."""

    _never_above = _NEVER_ABOVE

    def __init__(self, edition: Edition, value_bounds: BoundsFinder) -> None:
        self._choices, self._value_bounds = edition.vocabulary.choices, value_bounds
        self._exclusive = edition.vocabulary.exclusive
        self._variables: dict[tuple[object, ...], Variable] = {}
        self._formulas: dict[e.Expression, Formula] = {}
        self._flags: dict[str, Formula] = {}
        for name, figure in edition.figures.items():
            rule, plain = figure.rules[0].statement, len(figure.provisions) == 1
            if (
                figure.type.kind == "flag"
                and plain
                and not (rule.condition or value_bounds.figures[name].in_doubt)
            ):
                self._flags[name] = self.holds(rule.value)

    def holds(self, node: e.Expression | None) -> Formula:
        if node is None:
            return True
        if node not in self._formulas:
            formula = self._read(node)
            self._formulas[node] = self._unread(node) if size(formula) > _MAX_SIZE else formula
        return self._formulas[node]

    def matches(self, row: e.Row, keys: tuple[e.Expression, ...]) -> Formula:
        parts: list[Formula] = []
        for cell, key in zip(row.cells, keys, strict=True):
            parts += self._in_band(key, cell)
            if cell.values:
                parts.append(any_of(*(self._compared(key, "is", value) for value in cell.values)))
        return all_of(*parts)

    def exclusions(self, among: Sequence[Variable]) -> Formula:
        """That of `either A or B`, at most one is given on any day."""
        rivals: dict[object, list[Formula]] = {}
        for variable in among:
            name, _, day = printed(variable.subject).partition(" on ")
            for group in (group for group in self._exclusive if name in group):
                rivals.setdefault((group, day), []).append(PastEdge(variable, GIVEN))
        return all_of(*(negated(at_least(2, given)) for given in rivals.values()))

    def _read(self, expression: e.Expression) -> Formula:
        match node := e.closed(expression):
            case e.Constant():
                return bool(node.value)
            case e.Ref(kind="figure") if node.name in self._flags and node.binding == node.grain:
                return self._flags[node.name]
            case e.Binary(operator="and" | "or"):
                return (all_of if node.operator == "and" else any_of)(
                    self.holds(node.left), self.holds(node.right)
                )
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
                return (
                    all_of(PastEdge(self._variable(node.subject), GIVEN), negated(inside))
                    if node.negated
                    else inside
                )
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
        ends = [self._compared(subject, sign, edge) for sign, edge in band.bounds]
        if not (band.of_clock and band.low and band.high):
            return ends
        low, high = (self._value_bounds.of(edge).usual for edge in (band.low, band.high))
        wraps = self._compared(band.low, ">", band.high) if low is None or high is None else low > high
        return [any_of(all_of(*ends), all_of(wraps, any_of(*ends)))]

    def _in_season(self, node: e.InSeason) -> Formula:
        variable = self._variables.setdefault(
            (printed(node.subject), "of the year"),
            Variable(
                node.subject, evolve(_YEAR, in_doubt=self._value_bounds.of(node).in_doubt), of_year=True
            ),
        )
        first, last = (Fraction(DAYS_OF_YEAR.index(end)) for end in (node.first, node.last))
        ends = tested(variable, "≥", first), tested(variable, "≤", last)
        inside = all_of(*ends) if first <= last else any_of(*ends)
        return all_of(PastEdge(variable, GIVEN), negated(inside)) if node.negated else inside

    def _unread(self, node: e.Expression) -> Formula:
        return tested(self._variable(node), "is", Fraction(1))

    def _fails(self, node: e.Expression) -> Formula:
        """A test of what is not given neither holds nor fails."""
        formula = self.holds(node)
        asked = {test.variable for test in tests(formula) if test.asked}
        return all_of(
            negated(formula), *(PastEdge(each, GIVEN) for each in variables(formula) if each not in asked)
        )

    def _compared(self, left: e.Expression, sign: str, right: e.Expression) -> Formula:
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
        if printed(left) > printed(right):
            left, sign, right = right, e.MIRRORED[sign], left
        given = (PastEdge(self._variable(side), GIVEN) for side in (left, right))
        return all_of(tested(self._variable(left, right), sign, Fraction(0)), *given)

    def _fixity(self, node: e.Expression) -> tuple[bool, ...]:
        known = self._value_bounds.of(node)
        return isinstance(node, e.Constant), known.constant is not None, known.usual is not None

    def _variable(self, node: e.Expression, against: e.Expression | None = None) -> Variable:
        so_far = isinstance(node, e.Ref) and node.kind == "so_far" and node.place.line
        key = (printed(node), node.type, so_far, against and printed(against))
        if key not in self._variables:
            known = self._value_bounds.of(node)
            options = tuple(
                self._choices.get(node.type.choice, ("no", "yes") if node.type.kind == "flag" else ())
            )
            options = tuple(each for each in options if known.options is None or each in known.options)
            if against:
                doubt = known.in_doubt or self._value_bounds.of(against).in_doubt
                pair = printed(node), printed(against)
                least, most = (
                    Fraction(0) if each in self._never_above else None for each in (pair[::-1], pair)
                )
                known, options = ValueBounds(least=least, most=most, in_doubt=doubt), ()
            elif options:
                known = evolve(known, step=Fraction(1), least=Fraction(0), most=Fraction(len(options) - 1))
            self._variables[key] = Variable(node, known, options, against)
        return self._variables[key]
