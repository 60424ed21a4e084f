"""Conditions as formulas over ordered variables, and the cases in which a formula holds.

Every test is reduced to one kind, "the variable lies beyond this edge": options and yes/no count as 0, 1, 2.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from attrs import evolve, field, frozen

from ..syntax.expressions import Expression
from .value_bounds import ValueBounds


class Edge(NamedTuple):
    """A point between values: just before this one, or just after it."""

    among_values: bool
    value: Fraction = Fraction(0)
    after: bool = False


GIVEN = Edge(False)
"""Below every value. A variable that lies short of it is not given."""


@frozen(eq=False)
class Variable:
    """Something that conditions test, with what is known of its values."""

    subject: Expression
    known: ValueBounds
    options: tuple[str, ...] = ()
    against: Expression | None = None
    """If set, the variable is the subject less this."""
    of_year: bool = False
    """The variable is the subject's day of a leap year, from 0."""


@frozen(eq=False)
class PastEdge:
    """The test that a variable lies beyond an edge, or that it does not."""

    variable: Variable
    edge: Edge
    holds: bool = True
    listed: bool = False
    """It comes of a test for one value, not for a band."""
    asked: bool = False
    """It comes of `is given`."""


@frozen(eq=False)
class AtLeast:
    """The formula that at least so many of its parts hold."""

    count: int
    parts: tuple["Formula", ...]
    size: int = field(init=False)

    @size.default
    def _size(self) -> int:
        return sum(map(size, self.parts))


Formula: TypeAlias = bool | PastEdge | AtLeast
Span: TypeAlias = tuple[Edge | None, Edge | None]
Case: TypeAlias = Mapping[Variable, Span]
"""The edges between which each variable lies."""


class TooIntricateError(Exception):
    """The search has used up the work that a formula of its size is allowed."""


def size(formula: Formula) -> int:
    return formula.size if isinstance(formula, AtLeast) else 1


def at_least(count: int, parts: Iterable[Formula]) -> Formula:
    open_parts: list[Formula] = []
    for part in parts:
        if isinstance(part, bool):
            count -= part
        else:
            open_parts.append(part)
    if not 0 < count <= len(open_parts):
        return count <= 0
    return open_parts[0] if len(open_parts) == 1 else AtLeast(count, tuple(open_parts))


def all_of(*parts: Formula) -> Formula:
    return at_least(len(parts), parts)


def any_of(*parts: Formula) -> Formula:
    return at_least(1, parts)


def negated(formula: Formula) -> Formula:
    if isinstance(formula, AtLeast):
        return AtLeast(len(formula.parts) - formula.count + 1, tuple(map(negated, formula.parts)))
    return not formula if isinstance(formula, bool) else evolve(formula, holds=not formula.holds)


def tests(formula: Formula) -> Iterator[PastEdge]:
    waiting = [formula]
    while waiting:
        if isinstance(part := waiting.pop(), AtLeast):
            waiting += reversed(part.parts)
        elif isinstance(part, PastEdge):
            yield part


def variables(formula: Formula) -> list[Variable]:
    return list(dict.fromkeys(test.variable for test in tests(formula)))


def replaced(formula: Formula, replacement: Callable[[PastEdge], Formula]) -> Formula:
    if isinstance(formula, AtLeast):
        return at_least(formula.count, [replaced(part, replacement) for part in formula.parts])
    return formula if isinstance(formula, bool) else replacement(formula)


def within(formula: Formula, case: Case) -> Formula:
    """What is left to decide of the formula in that case."""

    def decided(test: PastEdge) -> Formula:
        low, high = case.get(test.variable, (None, None))
        if low and test.edge <= low:
            return test.holds
        return not test.holds if high and test.edge >= high else test

    return replaced(formula, decided)


def formula_of(case: Case) -> Formula:
    sides = ((variable, zip(span, (True, False), strict=True)) for variable, span in case.items())
    return all_of(
        *(PastEdge(variable, edge, holds) for variable, own in sides for edge, holds in own if edge)
    )


def cases(formula: Formula) -> Iterator[Case]:
    """Disjoint cases that together are where it holds. Halving keeps a table of n rows to n log n."""
    allowance = 50_000 + 100 * size(formula)
    waiting: list[tuple[Formula, Case]] = [(formula, {})]
    while waiting:
        rest, case = waiting.pop()
        if isinstance(rest, bool):
            yield from [case] * rest
            continue
        if (allowance := allowance - size(rest) - len(case)) < 0:
            raise TooIntricateError
        variable = next(tests(rest)).variable
        edges = sorted(test.edge for test in tests(rest) if test.variable is variable)
        (low, high), middle = case.get(variable, (None, None)), edges[len(edges) // 2]
        for span in ((middle, high), (low, middle)):
            waiting.append((within(rest, {variable: span}), {**case, variable: span}))
