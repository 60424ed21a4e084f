"""Picks the plainest example that reaches a clause, and puts its numbers into that clause's rules."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from attrs import frozen

from ..engine.evaluator import Evaluator
from ..engine.figure_store import FigureStore
from ..engine.frames import Frame
from ..engine.result import Result
from ..engine.rules import stages
from ..examples.running import ExampleOutcome
from ..explain.labels import row_label
from ..explain.steps import Explainer, Step
from ..language.grains import CONTRACT, PERIOD_FACTS
from ..language.model import Clause, Edition, Figure
from ..language.syntax import expressions as e
from ..language.syntax.statements import Adjustment, Refusal, Rule
from ..values.cells import spread
from ..values.problems import Place, Problem
from ..values.text import NO_TEXT, Text
from .checks import only_for_checks

MAX_FIGURES = 8


@frozen(eq=False)
class WorkedLine:
    """One figure as the clause gives it, in one row of an example."""

    subject: Text
    """The bill or the event. Empty for the contract."""
    step: Step


@frozen(eq=False)
class WorkedExample:
    """What one example makes of one clause."""

    path: Path
    title: str
    lines: tuple[WorkedLine, ...]
    messages: tuple[Problem, ...]
    """The clause's refusal, or its warnings."""
    readings: tuple[tuple[str, str], ...] = ()
    """The alternatives that it takes."""


class Reach:
    """The clauses that one example reaches, as `yakkan test --coverage` counts them."""

    def __init__(self, outcome: ExampleOutcome) -> None:
        self.outcome, result, timeline = outcome, outcome.result, outcome.timeline
        self._messages = (
            result.warnings if result else outcome.refusal.problems[:1] if outcome.refusal else ()
        )
        marks = (
            result.computation.context.basis_bits.within(result.computation.verdicts.weighed)
            if result
            else []
        )
        self._places = {mark for mark in marks if isinstance(mark, Place)}
        every = (result.contract, *result.bills) if result else ()
        self._cited = {clause for figures in every for value in figures.values() for clause in value.clauses}
        editions = {figures.edition for figures in every} or (timeline.terms.editions if timeline else ())
        self._editions = {edition.id: edition for edition in editions}
        self.readings = tuple(timeline.readings.items()) if timeline else ()
        tables = result.computation.tables if result else None
        events = sum(len(table.date) for table in tables.events.values()) if tables else 0
        provisions = (each.statement for edition in editions for each in edition.provisions)
        departures = sum(each.place in self._places for each in provisions if _is_a_departure(each))
        self.intricacy = (bool(self.readings), bool(self._messages), departures, events, outcome.path.name)

    def clause(self, edition: str, id: str) -> Clause | None:
        return self._editions[edition].clauses.get(id) if edition in self._editions else None

    def cites(self, clause: Clause) -> bool:
        return clause in self._cited

    def rules(self, clause: Clause) -> int:
        """How many of the clause's statements take part."""
        return sum(each.place in self._places for each in clause.statements if not isinstance(each, Refusal))

    def messages(self, clause: Clause) -> tuple[Problem, ...]:
        own = {each.place for each in clause.statements if isinstance(each, Refusal)}
        return tuple(
            each for each in self._messages if each.article == clause.title and own & set(each.related)
        )

    def worked(self, edition: str, clause: Clause) -> WorkedExample | None:
        result = self.outcome.result
        lines = tuple(self._lines(result, edition, clause)) if result else ()
        messages = self.messages(clause)[:1]
        if not lines and not messages:
            return None
        return WorkedExample(self.outcome.path, self.outcome.title, lines, messages, self.readings)

    def _lines(self, result: Result, edition_id: str, clause: Clause) -> Iterator[WorkedLine]:
        edition = self._editions[edition_id]
        store = result.computation.assumptions.stores[result.terms.editions.index(edition)]
        bills = [at for at, bill in enumerate(result.bills) if bill.edition is edition]
        if clause is edition.period_clause and bills:
            subject, bill = result.computation.tables.subject("bill", bills[0]), result.bills[bills[0]]
            for name in PERIOD_FACTS:
                yield WorkedLine(subject, Step(bill[name].label, bill[name].type, bill[name].raw))
        figures = [
            figure
            for figure in edition.figures.values()
            if any(
                each.clause is clause and each.statement.place in self._places for each in figure.provisions
            )
        ]
        rows = {figure: own for figure in figures if len(own := _rows(result, store, figure, clause))}
        shown = _most_telling(list(rows), edition, clause)
        for figure in shown:
            row = _shared_row(rows[figure], [rows[other] for other in shown if other.grain == figure.grain])
            frame = Frame.of(result.computation.tables, figure.grain, np.array([row]))
            subject = NO_TEXT if figure.grain == CONTRACT else row_label(Evaluator(store, clause), frame, 0)
            step = Explainer().figure(store, figure.name, row)
            while (
                step.clause is not clause and step.steps
            ):  # The first step of an adjustment is what it adjusts.
                step = step.steps[0]
            yield WorkedLine(subject, step)


def _is_a_departure(statement: e.Node) -> bool:
    return isinstance(statement, Adjustment) or (isinstance(statement, Rule) and bool(statement.overrides))


def plainest(reaches: Sequence[Reach], edition: str, id: str) -> WorkedExample | None:
    """Of those whose result cites the clause and uses at least half as many of its rules as any other's."""
    found = [(reach, clause) for reach in reaches if (clause := reach.clause(edition, id))]
    rules = {reach: reach.rules(clause) for reach, clause in found}
    most = max(rules.values(), default=0)

    def rank(pair: tuple[Reach, Clause]) -> tuple[object, ...]:
        reach, clause = pair
        is_telling = reach.cites(clause) or reach.messages(clause)
        return not reach.cites(clause), not is_telling, 2 * rules[reach] < most, reach.intricacy

    worked = (
        reach.worked(edition, clause)
        for reach, clause in sorted(found, key=rank)
        if rules[reach] or reach.cites(clause) or reach.messages(clause)
    )
    return next(filter(None, worked), None)


def _rows(result: Result, store: FigureStore, figure: Figure, clause: Clause) -> list[int]:
    """Those in which the clause gives or adjusts the figure."""
    frame = Frame.of(result.computation.tables, figure.grain)
    applied = np.zeros(frame.size, bool)
    if not frame.size:
        return []
    for stage in stages(store, figure, frame):
        if stage.provision.clause is clause:
            applied |= spread(stage.applied, frame.size, bool)
    mine = spread(result.computation.editions_at(frame) == store.position, frame.size, bool)
    return list(map(int, np.flatnonzero(applied & mine & spread(stage.column.known, frame.size, bool))))


def _most_telling(figures: list[Figure], edition: Edition, clause: Clause) -> list[Figure]:
    """A bare constant says nothing that its rule does not, so it is shown only for want of more."""

    def is_constant(figure: Figure) -> bool:
        own = (each.statement for each in figure.provisions if each.clause is clause)
        return all(
            isinstance(each.value, e.Constant) and not each.condition and not isinstance(each, Adjustment)
            for each in own
        )

    aside = only_for_checks(edition)
    figures = [figure for figure in figures if figure.name not in aside] or figures
    worked = [figure for figure in figures if not is_constant(figure)] or figures
    # Each figure comes after those that it reads, so the last are the ones that the clause is for.
    kept = sorted(worked, key=lambda figure: figure.name in edition.reported)[-MAX_FIGURES:]
    return [figure for figure in worked if figure in kept]


def _shared_row(own: list[int], of_all: list[list[int]]) -> int:
    """The first in which most of the others apply too, so that the lines tell one story."""
    sets = list(map(set, of_all))
    return max(own, key=lambda row: sum(row in each for each in sets))
