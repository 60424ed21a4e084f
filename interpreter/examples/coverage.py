"""The articles, rules and branches that no worked example reaches."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Literal

from attrs import evolve, frozen

from ..engine.computation import Computation
from ..language.clause_sources import shipped_folder
from ..language.model import Clause, Edition
from ..language.printer.one_line import printed, summary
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

    A rule is reached when it takes part in a reported figure or a `refuse`, and that when it refuses.
    A `warn` is reached when it warns, and with it the figures that only warnings read.

    A shared module's rules need reaching once; the article that uses it, under each set of terms.
    A user's terms need reach nothing inside a shipped module, as the shipped examples reach it all.
    """

    def __init__(self) -> None:
        self._editions: dict[Place, Edition] = {}
        self._reached: dict[str, set[Place]] = {}

    def add(self, outcome: ExampleOutcome) -> None:
        if outcome.timeline is None or not outcome.passed:
            return
        terms = outcome.timeline.terms
        self._editions |= {_absolute(edition.documents[0].place): edition for edition in terms.editions}
        computation = outcome.result.computation if outcome.result else _refusals_alone(outcome.timeline)
        basis_bits = [
            *computation.context.basis_bits.within(computation.verdicts.weighed),
            *(outcome.refusal.problems[0].related if outcome.refusal else ()),
            *(
                place
                for each in (outcome.result.warnings if outcome.result else ())
                for place in each.related
            ),
        ]
        reached = self._reached.setdefault(terms.name, set())
        reached |= {_absolute(mark) for mark in basis_bits if isinstance(mark, Place)}

    def unreached(self) -> list[Unreached]:
        anywhere = set().union(*self._reached.values())
        found: dict[tuple[str, Place], Unreached] = {}
        for edition in self._editions.values():
            for gap in _gaps(edition, self._reached[edition.name], anywhere):
                found.setdefault((gap.kind, _absolute(gap.place)), gap)
        return sorted(found.values(), key=lambda gap: gap.place)


def _refusals_alone(timeline: Timeline) -> Computation:
    """A refused example checks no figure, so it reaches only what the `refuse` statements read."""
    computation = Computation(timeline.terms, timeline.facts, timeline.readings, traced=True)
    computation.contracts(())
    return computation


def _gaps(edition: Edition, under_these_terms: set[Place], anywhere: set[Place]) -> Iterator[Unreached]:
    provisions = list(edition.provisions)
    borrowed = _shipped_modules(edition)
    places = (each.statement.place for each in edition.warnings)
    anywhere = anywhere | {_absolute(place) for place in places if place.file in borrowed}
    anywhere |= _behind_warnings(edition, anywhere)
    used = {each.clause for each in provisions if _absolute(each.statement.place) in under_these_terms}
    for clause in dict.fromkeys(each.clause for each in provisions if each.clause not in used):
        yield Unreached("article", clause.place, clause, clause.id)
    for provision in (each for each in provisions if each.statement.place.file not in borrowed):
        statement = provision.statement
        if _absolute(statement.place) not in anywhere:
            yield Unreached("rule", statement.place, provision.clause, summary(statement))
            continue
        for branch in () if provision in edition.warnings else _branches(statement):
            if _absolute(branch.place) not in anywhere:
                yield Unreached("branch", branch.place, provision.clause, printed(branch))


def _shipped_modules(edition: Edition) -> set[str]:
    """The shipped files that a user's terms use. Shipped terms have none: those are their own."""
    shipped, files = shipped_folder().resolve(), [document.place.file for document in edition.documents]
    found = {file for file in files if Path(file).resolve().is_relative_to(shipped)}
    return set() if files[0] in found else found


def _behind_warnings(edition: Edition, reached: set[Place]) -> set[Place]:
    """The parts of the figures that only warnings read, where one of those warnings has been given."""

    def behind(names: Iterable[str]) -> set[str]:
        return {name for read in names for name in (read, *edition.figures_behind(read))}

    given = (each.statement for each in edition.warnings if _absolute(each.statement.place) in reached)
    refusals = (each.statement for each in (*edition.refusals, *edition.cuts))
    own = behind(reads_of(*given).figures) - behind([*edition.reported, *reads_of(*refusals).figures])
    statements = [each.statement for name in own for each in edition.figures[name].provisions]
    return {_absolute(node.place) for each in statements for node in (each, *_branches(each))}


def _branches(statement: e.Node) -> Iterator[e.Expression]:
    for node in e.walk(statement):
        if isinstance(node, e.Conditional):
            yield from (node.then, node.otherwise)
        elif isinstance(node, e.Row):
            yield node.value
        elif isinstance(node, e.Binary) and node.operator == "or else":
            yield node.right


def _absolute(place: Place) -> Place:
    return evolve(place, file=os.path.abspath(place.file))
