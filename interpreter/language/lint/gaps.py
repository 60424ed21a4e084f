"""Finds the cases that none of some rows or rules is for, or that two are."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import islice, product
from typing import Literal, TypeVar

from ...values.units import ONE
from .edges import beyond
from .logic import (
    GIVEN,
    Case,
    Formula,
    PastEdge,
    Span,
    Variable,
    all_of,
    at_least,
    cases,
    edge_before,
    narrowed_to,
    negated,
    replaced,
    tests,
    variables,
)
from .reach import FormulaSite, Reachability

T = TypeVar("T")
_MAX_CASES = 200
Extent = Literal["all", "between", "listed"]
"""How much of a variable must be covered: all its values, those between the covered ones, or no more."""


def uncovered_cases(covered: Formula, reach: Reachability, site: FormulaSite) -> Iterator[Case]:
    """The cases that can come about at a site, and that ought to be covered but are not."""
    for search in _gap_formulas(covered):
        for gap in islice(cases(search), _MAX_CASES):
            # Two comparisons of unknown values may rule each other out in a way that cannot be seen here.
            if sum(variable.against is not None for variable in _without_free_variables(gap)) > 1:
                continue
            for case in islice(_option_by_option(gap), _MAX_CASES):
                if (witness := reach.witness(case, site)) is not None:
                    yield _without_free_variables(witness)


def _gap_formulas(covered: Formula) -> list[Formula]:
    """The formulas that hold in the gaps, given how much of each variable must be covered."""
    tests_by_variable: dict[Variable, list[PastEdge]] = {}
    for test in tests(covered):
        if test.edge != GIVEN or test.listed:
            tests_by_variable.setdefault(test.variable, []).append(test)
    extents = {variable: _extent(variable, its_tests) for variable, its_tests in tests_by_variable.items()}
    # A fact that is not given is refused when it is read; it is no gap.
    covered = replaced(covered, lambda test: test.holds if test.edge == GIVEN else test)
    floors = all_of(*(_floor(each, tests_by_variable[each]) for each in extents if extents[each] == "all"))
    # These cases are not covered, whatever the variables that need not be covered in full may be.
    outright = negated(_widened(covered, extents, upward=True, downward=True))
    if "between" not in extents.values():
        return [all_of(outright, floors)]
    # These are not covered, though something above them and something below them is.
    between = all_of(
        negated(_widened(covered, extents, upward=False, downward=False)),
        _widened(covered, extents, upward=False, downward=True),
        _widened(covered, extents, upward=True, downward=False),
    )
    return [all_of(outright, floors), all_of(between, floors)]


def _widened(
    covered: Formula, extents: Mapping[Variable, Extent], *, upward: bool, downward: bool
) -> Formula:
    """The formula without its tests of "listed" variables, and with the bands of "between" ones opened."""

    def opened(test: PastEdge) -> Formula:
        is_lower_end = test.holds
        is_dropped = downward if is_lower_end else upward
        extent = extents[test.variable]
        return True if extent == "listed" or (extent == "between" and is_dropped) else test

    return replaced(covered, opened)


def _extent(variable: Variable, its_tests: list[PastEdge]) -> Extent:
    """How much of a variable must be covered.

    Rates start and stop, and only some sizes of contract are offered; but any usage needs a price.
    """
    known, value_type = variable.known, variable.subject.type
    has_limits = known.least is not None and known.most is not None
    if variable.options or variable.against or (has_limits and not known.stated):
        return "all"
    is_a_serial_number = value_type.unit == ONE and known.step == 1 and not known.stated  # Such as a year.
    if value_type.kind != "number" or is_a_serial_number:
        return "between"
    if all(test.listed for test in its_tests):
        return "listed"
    return "between" if known.stated else "all"


def _floor(variable: Variable, its_tests: list[PastEdge]) -> Formula:
    """The formula that a variable is given, and is not negative unless its bands say that it may be."""
    if variable.options or variable.against:
        return PastEdge(variable, GIVEN)
    return beyond(variable, edge_before(min(Fraction(0), *(test.edge.value for test in its_tests))))


def _option_by_option(case: Case) -> Iterator[Case]:
    """The case, divided so that each choice in it has one option, unless it may have any."""
    spans = [_spans_of_options(variable, span) for variable, span in case.items()]
    return (dict(zip(case, each, strict=True)) for each in product(*spans))


def _spans_of_options(variable: Variable, span: Span) -> list[Span]:
    low, high = span
    count = len(variable.options)
    positions = range(int(low.value) if low else 0, int(high.value) if high else count)
    if not count or len(positions) == count:
        return [(low or GIVEN, high)]
    edges = [GIVEN, *(edge_before(Fraction(position)) for position in range(1, count)), None]
    return [(edges[position], edges[position + 1]) for position in positions]


def _without_free_variables(case: Case) -> Case:
    """The case without the variables that may have any value in it."""
    return {variable: span for variable, span in case.items() if span != (GIVEN, None)}


def overlaps(
    applies: Mapping[T, Formula], reach: Reachability, site: FormulaSite, given: Formula = True
) -> Iterator[tuple[T, T, Case]]:
    """Each rule or row that can apply together with an earlier one, where `given` holds.

    It comes as the earlier one, itself, and a case in which both apply.
    """
    every_test = (test for formula in applies.values() for test in tests(formula))
    asked = list(dict.fromkeys(test.variable for test in every_test if test.asked))
    possible = all_of(given, reach.conditions.exclusions(asked))
    reported: set[T] = set()
    for overlap in islice(cases(all_of(at_least(2, applies.values()), possible)), _MAX_CASES):
        first, *later = (key for key, formula in applies.items() if narrowed_to(formula, overlap) is True)
        unreported = [key for key in later if key not in reported]
        if unreported and (case := reach.witness(overlap, site)) is not None:
            reported.update(unreported)
            for second in unreported:
                involved = {*variables(applies[first]), *variables(applies[second])}
                shown = involved & {*_without_free_variables(case), *asked}
                yield first, second, {variable: span for variable, span in case.items() if variable in shown}
