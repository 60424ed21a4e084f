"""The articles, rules and branches that no worked example reaches."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Literal

from attrs import evolve, frozen

from ..engine.computation import Computation
from ..language.clause_sources import shipped_folder
from ..language.model import Clause, Edition
from ..language.printer.one_line import formula_text, summary
from ..language.reads import reads_of
from ..language.syntax import expressions as e
from ..timeline.loading import Timeline
from ..values.problems import Place
from .running import ExampleOutcome


@frozen
class Unreached:
    """An article, a rule or a branch that no worked example reaches."""

    kind: Literal["article", "rule", "branch"]
    place: Place
    clause: Clause
    text: str


class Coverage:
    """A record of the rules and branches that worked examples have reached.

    A rule is reached when it takes part in a reported figure or a `refuse`, and a `refuse` when it refuses.
    A `warn` is reached when it warns, and with it the figures that only warnings read.

    A shared module's rules need reaching only once, but the article that uses it does under each set of
    terms. A user's terms need reach nothing inside a shipped module, as the shipped examples do that.
    """

    def __init__(self) -> None:
        self._editions: dict[Place, Edition] = {}
        self._reached: dict[str, set[Place]] = {}

    def add(self, outcome: ExampleOutcome) -> None:
        """Notes what an example reached. One that failed reaches nothing."""
        if outcome.timeline is None or not outcome.passed:
            return
        terms = outcome.timeline.terms
        self._editions |= {_absolute(edition.documents[0].place): edition for edition in terms.editions}
        computation = outcome.result.computation if outcome.result else _refusals_alone(outcome.timeline)
        marks = [*computation.context.basis_bits.within(computation.verdicts.weighed)]
        if outcome.refusal:
            marks += outcome.refusal.problems[0].related
        if outcome.result:
            marks += (place for warning in outcome.result.warnings for place in warning.related)
        reached = self._reached.setdefault(terms.name, set())
        reached |= {_absolute(mark) for mark in marks if isinstance(mark, Place)}

    def unreached(self) -> list[Unreached]:
        """Everything in the examples' terms that none of them reached, in the order of the files."""
        anywhere = set().union(*self._reached.values())
        found: dict[tuple[str, Place], Unreached] = {}
        for edition in self._editions.values():
            for gap in _gaps(edition, self._reached[edition.name], anywhere):
                found.setdefault((gap.kind, _absolute(gap.place)), gap)
        return sorted(found.values(), key=lambda gap: gap.place)


def _refusals_alone(timeline: Timeline) -> Computation:
    """A computation of only the `refuse` statements, since a refused example checks no figure."""
    computation = Computation(timeline.terms, timeline.facts, timeline.readings, traced=True)
    computation.contracts(())
    return computation


def _gaps(edition: Edition, under_these_terms: set[Place], anywhere: set[Place]) -> Iterator[Unreached]:
    """What is unreached in one edition, given the places reached under its terms and under any."""
    provisions = list(edition.provisions)
    used = {each.clause for each in provisions if _absolute(each.statement.place) in under_these_terms}
    for clause in dict.fromkeys(each.clause for each in provisions if each.clause not in used):
        yield Unreached("article", clause.place, clause, clause.id)

    shipped = _shipped_modules(edition)
    warning_places = (each.statement.place for each in edition.warnings)
    reached = anywhere | {_absolute(place) for place in warning_places if place.file in shipped}
    reached |= _behind_warnings(edition, reached)
    for provision in provisions:
        statement = provision.statement
        if statement.place.file in shipped:
            continue
        if _absolute(statement.place) not in reached:
            yield Unreached("rule", statement.place, provision.clause, summary(statement))
        elif provision not in edition.warnings:
            for branch in _branches(statement):
                if _absolute(branch.place) not in reached:
                    yield Unreached("branch", branch.place, provision.clause, formula_text(branch))


def _shipped_modules(edition: Edition) -> set[str]:
    """The shipped files that a user's terms use. Shipped terms have none: those are their own."""
    shipped = shipped_folder().resolve()
    files = [document.place.file for document in edition.documents]
    found = {file for file in files if Path(file).resolve().is_relative_to(shipped)}
    return set() if files[0] in found else found


def _behind_warnings(edition: Edition, reached: set[Place]) -> set[Place]:
    """The parts of the figures that only warnings read, where one of those warnings has been given."""

    def behind(names: Iterable[str]) -> set[str]:
        return {name for read in names for name in (read, *edition.figures_behind(read))}

    given = (each.statement for each in edition.warnings if _absolute(each.statement.place) in reached)
    refusals = (each.statement for each in (*edition.refusals, *edition.cuts))
    read_anyway = behind([*edition.reported, *reads_of(*refusals).figures])
    only_warned = behind(reads_of(*given).figures) - read_anyway
    statements = [each.statement for name in only_warned for each in edition.figures[name].provisions]
    return {_absolute(node.place) for each in statements for node in (each, *_branches(each))}


def _branches(statement: e.Node) -> Iterator[e.Expression]:
    """The parts of a statement that only some cases take: the arms of an `if`, rows, and an `or else`."""
    for node in e.walk(statement):
        if isinstance(node, e.Conditional):
            yield from (node.then, node.otherwise)
        elif isinstance(node, e.Row):
            yield node.value
        elif isinstance(node, e.Binary) and node.operator == "or else":
            yield node.right


def _absolute(place: Place) -> Place:
    return evolve(place, file=os.path.abspath(place.file))
