"""Finds the cases that none of some rows or rules is for, or that two are."""

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from itertools import islice, product
from typing import Literal, TypeVar

from ...values.units import ONE
from .edges import beyond
from .logic import (
    GIVEN,
    Case,
    Edge,
    Formula,
    PastEdge,
    Span,
    Variable,
    all_of,
    at_least,
    cases,
    negated,
    replaced,
    tests,
    within,
)
from .reach import FormulaSite, Reachability

T = TypeVar("T")
_MAX_CASES = 200
Extent = Literal["all", "between", "listed"]
"""How much of a variable must be covered: all its values, those between the covered ones, or no more."""


def uncovered(covered: Formula, reach: Reachability, site: FormulaSite) -> Iterator[Case]:
    own: dict[Variable, list[PastEdge]] = {}
    for test in tests(covered):
        if test.edge != GIVEN or test.listed:
            own.setdefault(test.variable, []).append(test)
    extents = {variable: _extent(variable, its_tests) for variable, its_tests in own.items()}
    # A fact that is not given is refused when it is read; it is no gap.
    covered = replaced(covered, lambda test: test.holds if test.edge == GIVEN else test)

    def without(dropped: Callable[[PastEdge], bool]) -> Formula:
        return replaced(
            covered,
            lambda test: (
                extents[test.variable] == "listed"
                or (extents[test.variable] == "between" and dropped(test))
                or test
            ),
        )

    inside = all_of(
        negated(without(lambda _: False)),
        without(lambda test: test.holds),
        without(lambda test: not test.holds),
    )
    floors = (_floor(each, own[each]) for each, extent in extents.items() if extent == "all")
    searches = (negated(without(lambda _: True)), inside if "between" in extents.values() else False)
    limits = all_of(*floors)
    for found in (
        found for search in searches for found in islice(cases(all_of(search, limits)), _MAX_CASES)
    ):
        # Two comparisons of unknown values may rule each other out in a way that cannot be seen here.
        if sum(variable.against is not None for variable in _telling(found)) < 2:
            witnesses = (reach.witness(case, site) for case in islice(_option_by_option(found), _MAX_CASES))
            yield from (_telling(case) for case in witnesses if case is not None)


def collisions(
    applies: Mapping[T, Formula], also: Formula, reach: Reachability, site: FormulaSite
) -> Iterator[tuple[T, T, Case]]:
    """Each that can apply together with an earlier one: the earlier, itself, and a case in which both do."""
    reported: set[T] = set()
    asked = list(
        dict.fromkeys(test.variable for each in applies.values() for test in tests(each) if test.asked)
    )
    also = all_of(also, reach.conditions.exclusions(asked))
    for found in islice(cases(all_of(at_least(2, applies.values()), also)), _MAX_CASES):
        first, *others = (each for each, formula in applies.items() if within(formula, found) is True)
        fresh = [other for other in others if other not in reported]
        if fresh and (case := reach.witness(found, site)) is not None:
            reported.update(fresh)
            for other in fresh:
                involved = {test.variable for each in (first, other) for test in tests(applies[each])}
                told = {*_telling(case), *asked} & involved
                yield first, other, {key: span for key, span in case.items() if key in told}


def _extent(variable: Variable, own: list[PastEdge]) -> Extent:
    """Rates start and stop, and only some sizes of contract are offered; but any usage needs a price."""
    known, of = variable.known, variable.subject.type
    if variable.options or variable.against or (not known.stated and None not in (known.least, known.most)):
        return "all"
    if of.kind != "number" or (of.unit == ONE and known.step == 1 and not known.stated):  # Such as a year.
        return "between"
    return "listed" if all(test.listed for test in own) else "between" if known.stated else "all"


def _floor(variable: Variable, own: list[PastEdge]) -> Formula:
    """A quantity is not expected to be negative unless its bands say that it may be."""
    if variable.options or variable.against:
        return PastEdge(variable, GIVEN)
    return beyond(variable, min(Fraction(0), *(test.edge.value for test in own)))


def _option_by_option(case: Case) -> Iterator[Case]:
    def spans(variable: Variable) -> list[Span]:
        low, high = case[variable]
        start, stop = int(low.value) if low else 0, int(high.value) if high else len(variable.options)
        if not variable.options or stop - start == len(variable.options):
            return [(low or GIVEN, high)]
        edges = [
            GIVEN,
            *(Edge(True, Fraction(position)) for position in range(1, len(variable.options))),
            None,
        ]
        return [(edges[position], edges[position + 1]) for position in range(start, stop)]

    return (dict(zip(case, each, strict=True)) for each in product(*map(spans, case)))


def _telling(case: Case) -> Case:
    """Without the variables that may be anything."""
    return {variable: span for variable, span in case.items() if span != (GIVEN, None)}
