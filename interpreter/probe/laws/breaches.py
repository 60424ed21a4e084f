"""A breach of a law: the timelines that show it, its articles, and any mark that declares it."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from attrs import evolve, frozen

from ...engine.result import compute
from ...language.model import Clause, Terms
from ...language.syntax.statements import LawMark
from ...search.candidates import Candidate
from ...search.settings import Setting
from ...timeline.facts import EventRecord, Facts, tabulate
from ...timeline.loading import Timeline
from ...values.cells import Array
from ...values.text import Text

_SHRINKING_ROUNDS = 20


class Side(NamedTuple):
    """One of the timelines that a law compares."""

    name: str
    """A word for its file, such as `without`."""
    caption: Text
    candidate: Candidate
    setting: Setting

    def timeline(self, terms: Terms) -> Timeline:
        """The side as a timeline that can be run and explained."""
        events = self.candidate.events
        facts = Facts(1, tabulate([events], terms.vocabulary), self.setting.inputs.sources)
        return Timeline("", "", terms, events, facts, dict(self.setting.readings))


class Declaration(NamedTuple):
    """A `breaks` mark, and the article that it stands under."""

    clause: Clause
    mark: LawMark


@frozen(eq=False)
class Breach:
    """Some timelines on which terms break a law."""

    law: str
    """The law's code, such as `falls_with_usage`."""
    causes: tuple[str, ...]
    """The events or attributes that bring it about, which a mark may name."""
    what: Text
    """What happens, with the figures."""
    sides: tuple[Side, ...]
    """The timeline that breaks the law, and then those that it is compared with."""
    figure: str = ""
    bill: int | None = None
    """The figure that goes wrong, and the position of its bill."""
    clauses: tuple[Clause, ...] = ()
    """The articles that take part, the likeliest first."""
    declaration: Declaration | None = None
    """The mark that says that the terms do this on purpose, if there is one."""


def attributed(breach: Breach, terms: Terms) -> Breach:
    """The breach, with its articles and with the mark that covers it."""
    clauses = breach.clauses or _clauses_behind(breach, terms)
    marks = (
        Declaration(clause, mark)
        for edition in terms.editions
        for clause in edition.clauses.values()
        for mark in clause.law_marks
        if mark.law == breach.law
    )
    covering = (each for each in marks if _covers(each, breach.causes, clauses))
    return evolve(breach, clauses=clauses, declaration=next(covering, None))


def _covers(declaration: Declaration, causes: Sequence[str], clauses: Sequence[Clause]) -> bool:
    if declaration.mark.causes:
        return not set(declaration.mark.causes).isdisjoint(causes)
    return any(clause.is_within(declaration.clause.id) for clause in clauses)


def _clauses_behind(breach: Breach, terms: Terms) -> tuple[Clause, ...]:
    """The articles that the figure cites on any side. Those that only some sides cite come first."""
    cited: list[tuple[Clause, ...]] = []
    for side in breach.sides:
        result = compute(side.timeline(terms))
        has_the_bill = breach.bill is None or breach.bill < len(result.bills)
        value = result.figure(breach.figure, breach.bill) if has_the_bill else None
        cited.append(value.clauses if value else ())
    clauses = dict.fromkeys(clause for of_side in cited for clause in of_side)
    return tuple(sorted(clauses, key=lambda clause: all(clause in of_side for of_side in cited)))


Case = tuple[Candidate, ...]
"""The timelines that a law compares."""


def shrunk(case: Case, terms: Terms, breaks: Callable[[Sequence[Case]], Sequence[int] | Array]) -> Case:
    """The case without the events that its timelines share, and that the breach does not need.

    `breaks` gives the positions of those of some cases that break the law.
    """
    for _ in range(_SHRINKING_ROUNDS):
        simpler = list(_simpler(case, terms))
        if not simpler or not len(still := breaks(simpler)):
            break
        case = simpler[still[0]]
    return case


def _simpler(case: Case, terms: Terms) -> Iterator[Case]:
    """The case with fewer of its last readings, or without one event that has no role."""
    roles = {name: event.role for name, event in terms.vocabulary.events.items()}
    shared = [event for event in case[0].events if all(event in other.events for other in case[1:])]
    readings = [event for event in shared if roles[event.name] == "closes a bill"]
    dropped: list[Sequence[EventRecord]] = [readings[kept:] for kept in range(1, len(readings))]
    dropped += ([event] for event in shared if not roles[event.name])
    changes = [event for event in case[0].events if roles[event.name] == "changes the contract"]
    # If the timelines differ by a change, what that one means turns on the others.
    if all(change in shared for change in changes):
        dropped += ([change] for change in changes)
    for events in dropped:
        yield tuple(Candidate(tuple(each for each in side.events if each not in events)) for side in case)
