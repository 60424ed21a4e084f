"""Conditions as formulas over ordered variables, and the cases in which a formula holds.

Every test is reduced to one kind, "the variable lies beyond this edge": options and yes/no count as 0, 1, 2.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from attrs import evolve, field, frozen

from ..syntax.expressions import Expression
from .value_bounds import ValueBounds

# The search for cases gives up after looking at about this many tests.
_BASE_WORK = 50_000
_WORK_PER_TEST = 100


class Edge(NamedTuple):
    """A point between values: just before this one, or just after it. Edges sort along the line."""

    among_values: bool
    """False only for `GIVEN`, which so sorts before every other edge."""
    value: Fraction = Fraction(0)
    after: bool = False


GIVEN = Edge(among_values=False)
"""The edge below every value. A variable that lies short of it is not given."""


@frozen(eq=False)
class Variable:
    """Something that conditions test, with what is known of its values."""

    subject: Expression
    known: ValueBounds
    options: tuple[str, ...] = ()
    """The options of a choice or a flag, whose positions are the variable's values."""
    against: Expression | None = None
    """The other side of a comparison of two unknown values. The variable is then the subject less this."""
    of_year: bool = False
    """Whether the variable is the subject's day of a leap year, from 0, as a season tests it."""


@frozen(eq=False)
class PastEdge:
    """The test that a variable lies beyond an edge, or that it does not."""

    variable: Variable
    edge: Edge
    holds: bool = True
    listed: bool = False
    """Whether the test comes of a test for one value, and not for a band."""
    asked: bool = False
    """Whether the test comes of `is given` or `is not given`."""


@frozen(eq=False)
class AtLeast:
    """The formula that at least so many of its parts hold."""

    count: int
    parts: tuple["Formula", ...]
    size: int = field(init=False)
    """The number of tests in all its parts."""

    @size.default
    def _size(self) -> int:
        return sum(map(size, self.parts))


Formula: TypeAlias = bool | PastEdge | AtLeast
Span: TypeAlias = tuple[Edge | None, Edge | None]
"""The edges below and above a variable. None stands for no edge on that side."""
Case: TypeAlias = Mapping[Variable, Span]
"""A span for each of some variables, such as 120 kWh < usage ≤ 300 kWh and plan is B."""


class TooIntricateError(Exception):
    """The search has used up the work that a formula of its size is allowed."""


def size(formula: Formula) -> int:
    """The number of tests in a formula."""
    return formula.size if isinstance(formula, AtLeast) else 1


def at_least(count: int, parts: Iterable[Formula]) -> Formula:
    """The formula that at least `count` of the parts hold, with those that are already decided taken out."""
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
    """The formula that every part holds."""
    return at_least(len(parts), parts)


def any_of(*parts: Formula) -> Formula:
    """The formula that some part holds."""
    return at_least(1, parts)


def negated(formula: Formula) -> Formula:
    """The formula that holds just where this one does not."""
    if isinstance(formula, AtLeast):
        return AtLeast(len(formula.parts) - formula.count + 1, tuple(map(negated, formula.parts)))
    return not formula if isinstance(formula, bool) else evolve(formula, holds=not formula.holds)


def tests(formula: Formula) -> Iterator[PastEdge]:
    """The tests in a formula, from left to right."""
    waiting = [formula]
    while waiting:
        if isinstance(part := waiting.pop(), AtLeast):
            waiting += reversed(part.parts)
        elif isinstance(part, PastEdge):
            yield part


def variables(formula: Formula) -> list[Variable]:
    """The variables that a formula tests, each once."""
    return list(dict.fromkeys(test.variable for test in tests(formula)))


def replaced(formula: Formula, replacement: Callable[[PastEdge], Formula]) -> Formula:
    """The formula with each test replaced by what the function gives for it."""
    if isinstance(formula, AtLeast):
        return at_least(formula.count, [replaced(part, replacement) for part in formula.parts])
    return formula if isinstance(formula, bool) else replacement(formula)


def narrowed_to(formula: Formula, case: Case) -> Formula:
    """What is left to decide of the formula in that case."""

    def decided(test: PastEdge) -> Formula:
        low, high = case.get(test.variable, (None, None))
        if low and test.edge <= low:
            return test.holds
        return not test.holds if high and test.edge >= high else test

    return replaced(formula, decided)


def formula_of(case: Case) -> Formula:
    """The formula that holds in just this case."""
    sides = []
    for variable, (low, high) in case.items():
        if low:
            sides.append(PastEdge(variable, low))
        if high:
            sides.append(PastEdge(variable, high, holds=False))
    return all_of(*sides)


def cases(formula: Formula) -> Iterator[Case]:
    """Disjoint cases that together are where the formula holds. Raises TooIntricateError if it is too hard.

    Each step splits a variable at the middle one of its edges, which keeps a table of n rows to n log n.
    """
    work_left = _BASE_WORK + _WORK_PER_TEST * size(formula)
    waiting: list[tuple[Formula, Case]] = [(formula, {})]
    while waiting:
        undecided, case = waiting.pop()
        if isinstance(undecided, bool):
            if undecided:
                yield case
            continue
        work_left -= size(undecided) + len(case)
        if work_left < 0:
            raise TooIntricateError
        variable = next(tests(undecided)).variable
        edges = sorted(test.edge for test in tests(undecided) if test.variable is variable)
        middle = edges[len(edges) // 2]
        low, high = case.get(variable, (None, None))
        for span in ((middle, high), (low, middle)):
            waiting.append((narrowed_to(undecided, {variable: span}), {**case, variable: span}))


def is_satisfiable(formula: Formula) -> bool:
    """Whether there is any case in which the formula holds."""
    return next(cases(formula), None) is not None


def edge_before(value: Fraction) -> Edge:
    """The edge just below a value."""
    return Edge(among_values=True, value=value)


def edge_after(value: Fraction) -> Edge:
    """The edge just above a value."""
    return Edge(among_values=True, value=value, after=True)
