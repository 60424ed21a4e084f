"""Picks the plainest example that reaches a clause, and puts its numbers into that clause's rules."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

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
from ..language.grains import BILL, CONTRACT, PERIOD_FACTS
from ..language.model import Clause, Edition, Figure
from ..language.syntax import expressions as e
from ..language.syntax.statements import Adjustment, Refusal, Rule
from ..values.cells import spread
from ..values.problems import Place, Problem
from ..values.text import NO_TEXT, Text
from .checks import only_for_checks

MAX_FIGURES = 8
"""The most figures that are worked out under one clause."""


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
    """The readings that the example sets, each with the option that it takes."""


class _Intricacy(NamedTuple):
    """How hard an example is to follow. The plainest sorts first."""

    sets_readings: bool
    has_messages: bool
    departures: int
    """The number of exceptions and adjustments that apply in it."""
    events: int
    file_name: str


class ExampleReach:
    """The clauses that one example reaches, as `yakkan test --coverage` counts them."""

    def __init__(self, outcome: ExampleOutcome) -> None:
        self._outcome = outcome
        self._readings = tuple(outcome.timeline.readings.items()) if outcome.timeline else ()
        self._editions = {edition.id: edition for edition in _editions_used(outcome)}
        self._messages: Sequence[Problem] = outcome.refusal.problems[:1] if outcome.refusal else ()
        self._places_reached: set[Place] = set()
        self._cited: set[Clause] = set()
        if result := outcome.result:
            self._messages = result.warnings
            marks = result.computation.context.basis_bits.within(result.computation.verdicts.weighed)
            self._places_reached = {mark for mark in marks if isinstance(mark, Place)}
            values = (value for figures in (result.contract, *result.bills) for value in figures.values())
            self._cited = {clause for value in values for clause in value.clauses}

    @cached_property
    def intricacy(self) -> _Intricacy:
        """The key by which the plainest of several examples is chosen."""
        result = self._outcome.result
        events = sum(len(table.date) for table in result.computation.tables.events.values()) if result else 0
        statements = (each.statement for edition in self._editions.values() for each in edition.provisions)
        departures = sum(each.place in self._places_reached for each in statements if _is_a_departure(each))
        return _Intricacy(
            bool(self._readings), bool(self._messages), departures, events, self._outcome.path.name
        )

    def clause(self, edition_id: str, id: str) -> Clause | None:
        """The clause with this id in the example's own copy of an edition, if it uses that edition."""
        return self._editions[edition_id].clauses.get(id) if edition_id in self._editions else None

    def cites(self, clause: Clause) -> bool:
        """Whether a reported figure of the example rests on the clause."""
        return clause in self._cited

    def rules_used(self, clause: Clause) -> int:
        """The number of the clause's statements that take part in the example, other than its refusals."""
        rules = (statement for statement in clause.statements if not isinstance(statement, Refusal))
        return sum(rule.place in self._places_reached for rule in rules)

    def messages(self, clause: Clause) -> tuple[Problem, ...]:
        """The refusal or the warnings that the clause gives in the example."""
        checks = {statement.place for statement in clause.statements if isinstance(statement, Refusal)}
        return tuple(
            message
            for message in self._messages
            if message.article == clause.title and not checks.isdisjoint(message.related)
        )

    def worked_example(self, edition_id: str, clause: Clause) -> WorkedExample | None:
        """What the example makes of the clause, or None if there is nothing to show."""
        outcome = self._outcome
        lines = (
            tuple(self._lines(outcome.result, self._editions[edition_id], clause)) if outcome.result else ()
        )
        messages = self.messages(clause)[:1]
        if not lines and not messages:
            return None
        return WorkedExample(outcome.path, outcome.title, lines, messages, self._readings)

    def _lines(self, result: Result, edition: Edition, clause: Clause) -> Iterator[WorkedLine]:
        if clause is edition.period_clause:
            yield from _period_lines(result, edition)
        store = result.computation.assumptions.stores[result.terms.editions.index(edition)]
        rows = {
            figure: _rows_given_by(result, store, figure, clause)
            for figure in edition.figures.values()
            if self._reaches(figure, clause)
        }
        shown = _most_telling([figure for figure in rows if rows[figure]], edition, clause)
        for figure in shown:
            of_same_grain = [rows[peer] for peer in shown if peer.grain == figure.grain]
            yield _figure_line(store, figure, clause, _most_shared_row(rows[figure], of_same_grain))

    def _reaches(self, figure: Figure, clause: Clause) -> bool:
        """Whether one of the clause's rules or adjustments for the figure takes part."""
        places = (each.statement.place for each in figure.provisions if each.clause is clause)
        return not self._places_reached.isdisjoint(places)


def plainest_example(reaches: Sequence[ExampleReach], edition_id: str, id: str) -> WorkedExample | None:
    """The plainest example that shows a clause at work, or None if no example reaches it.

    Those whose result cites the clause come first, and then those that it refuses or warns of. Among them,
    one that uses at least half as many of its rules as any other is preferred.
    """
    clauses = {reach: clause for reach in reaches if (clause := reach.clause(edition_id, id))}
    rules_used = {reach: reach.rules_used(clause) for reach, clause in clauses.items()}
    most_used = max(rules_used.values(), default=0)

    def shows_in_result(reach: ExampleReach) -> bool:
        return reach.cites(clauses[reach]) or bool(reach.messages(clauses[reach]))

    def rank(reach: ExampleReach) -> tuple[bool, bool, bool, _Intricacy]:
        uses_few = 2 * rules_used[reach] < most_used
        return not reach.cites(clauses[reach]), not shows_in_result(reach), uses_few, reach.intricacy

    candidates = [reach for reach in clauses if rules_used[reach] or shows_in_result(reach)]
    examples = (reach.worked_example(edition_id, clauses[reach]) for reach in sorted(candidates, key=rank))
    return next(filter(None, examples), None)


def _editions_used(outcome: ExampleOutcome) -> Iterable[Edition]:
    """The editions that gave an example's figures, or all those of its terms if it was refused."""
    if outcome.result:
        return {figures.edition for figures in (outcome.result.contract, *outcome.result.bills)}
    return outcome.timeline.terms.editions if outcome.timeline else ()


def _is_a_departure(statement: e.Node) -> bool:
    """Whether the statement is an adjustment or an exception."""
    return isinstance(statement, Adjustment) or (isinstance(statement, Rule) and bool(statement.overrides))


def _period_lines(result: Result, edition: Edition) -> list[WorkedLine]:
    """The lines that show the period of the edition's first bill."""
    for position, bill in enumerate(result.bills):
        if bill.edition is edition:
            subject = result.computation.tables.subject(BILL, position)
            facts = (bill[name] for name in PERIOD_FACTS)
            return [WorkedLine(subject, Step(fact.label, fact.type, fact.raw)) for fact in facts]
    return []


def _figure_line(store: FigureStore, figure: Figure, clause: Clause, row: int) -> WorkedLine:
    """The line of a figure as this clause leaves it, before any other clause adjusts it."""
    frame = Frame.of(store.context.tables, figure.grain, np.array([row]))
    subject = NO_TEXT if figure.grain == CONTRACT else row_label(Evaluator(store, clause), frame, 0)
    step = Explainer().figure(store, figure.name, row)
    while step.clause is not clause and step.steps:
        step = step.steps[0]  # The first step of an adjustment is what it adjusts.
    return WorkedLine(subject, step)


def _rows_given_by(result: Result, store: FigureStore, figure: Figure, clause: Clause) -> list[int]:
    """The rows in which the clause gives or adjusts the figure."""
    frame = Frame.of(result.computation.tables, figure.grain)
    if not frame.size:
        return []
    applied = np.zeros(frame.size, bool)
    for stage in stages(store, figure, frame):
        if stage.provision.clause is clause:
            applied |= spread(stage.applied, frame.size, bool)
    has_value = spread(stage.column.known, frame.size, bool)
    in_edition = spread(result.computation.editions_at(frame) == store.position, frame.size, bool)
    return list(map(int, np.flatnonzero(applied & in_edition & has_value)))


def _most_telling(figures: list[Figure], edition: Edition, clause: Clause) -> list[Figure]:
    """The figures that are worth showing, in their order.

    Those that only serve checks are shown only for want of others. So are bare constants, which say nothing
    that their rules do not.
    """
    for_checks = only_for_checks(edition)
    figures = [figure for figure in figures if figure.name not in for_checks] or figures
    figures = [figure for figure in figures if not _is_bare_constant(figure, clause)] or figures
    # Each figure comes after those that it reads, so the last are the ones that the clause is for.
    kept = sorted(figures, key=lambda figure: figure.name in edition.reported)[-MAX_FIGURES:]
    return [figure for figure in figures if figure in kept]


def _is_bare_constant(figure: Figure, clause: Clause) -> bool:
    statements = (each.statement for each in figure.provisions if each.clause is clause)
    return all(
        isinstance(statement, Rule) and isinstance(statement.value, e.Constant) and not statement.condition
        for statement in statements
    )


def _most_shared_row(rows: list[int], rows_of_each_figure: list[list[int]]) -> int:
    """The first of these rows in which most of the figures apply, so that the lines tell one story."""
    row_sets = list(map(set, rows_of_each_figure))
    return max(rows, key=lambda row: sum(row in each for each in row_sets))
