"""A figure from its rules: the one that applies, then each adjustment in order."""

from collections.abc import Iterator
from functools import partial, reduce
from typing import TYPE_CHECKING

from attrs import frozen

from ..language.model import Figure, Provision
from ..language.syntax.statements import Adjustment, Refusal, Rule
from ..values.cells import Cells, both, cell, choose, either, negate
from ..values.problems import Problem
from ..values.text import Text, declared_name
from .column import Column, faults_only
from .evaluator import Evaluator
from .frames import Frame

if TYPE_CHECKING:
    from .figure_store import FigureStore


@frozen(eq=False)
class Stage:
    """The figure after one rule or adjustment, and the rows to which that applied."""

    provision: Provision[Rule | Adjustment]
    applied: Cells
    column: Column


def compute_figure(store: "FigureStore", figure: Figure, frame: Frame) -> Column:
    *_, last = stages(store, figure, frame)
    return last.column


def stages(store: "FigureStore", figure: Figure, frame: Frame) -> Iterator[Stage]:
    tests = _test_rules(store, figure, frame)
    applied = [test.holds for test in tests]
    values = (partial(_value, store, rule) for rule in figure.rules)
    column = frame.branching(Column.not_applicable(figure.type), zip(applied, values, strict=True))
    for test, rows in zip(tests, applied, strict=True):
        column = _weighing(store, column, test, rows)
    column = column.with_status(_none_or_several(store, figure, frame, applied))
    yield from (Stage(rule, rows, column) for rule, rows in zip(figure.rules, applied, strict=True))
    for adjustment in figure.adjustments:
        adjusting = frame.adjusting(column)
        test = adjusting.overlay(Column(False), column.known, partial(condition, store, adjustment))
        rows = test.holds
        adjusted = adjusting.overlay(column, rows, partial(_value, store, adjustment)).with_basis(
            column.basis
        )
        column = _weighing(store, adjusted, test, rows)
        yield Stage(adjustment, rows, column)


def condition(
    store: "FigureStore", provision: Provision[Rule | Adjustment | Refusal], frame: Frame
) -> Column:
    test = provision.statement.condition
    return Column(True) if test is None else Evaluator(store, provision.clause).evaluate(test, frame)


def _value(store: "FigureStore", provision: Provision[Rule | Adjustment], frame: Frame) -> Column:
    statement, basis_bits = provision.statement, store.context.basis_bits
    value = Evaluator(store, provision.clause).evaluate(statement.value, frame)
    own = basis_bits.of(provision.clause, statement.place, *(name.name for name in statement.readings))
    return value.with_basis(choose(value.known, own, 0, object)) if basis_bits.traced else value


def _weighing(store: "FigureStore", column: Column, test: Column, holds: Cells) -> Column:
    return column.with_status(faults_only(test.status)).with_basis(
        store.context.basis_bits.uncited(test.basis, holds)
    )


def _test_rules(store: "FigureStore", figure: Figure, frame: Frame) -> list[Column]:
    """Each rule's condition, evaluated only for the rows that no exception to it has taken."""
    tests: list[Column] = []
    for rule, exceptions in zip(figure.rules, figure.overridden_by, strict=True):
        taken = reduce(either, (tests[position].holds for position in exceptions), False)
        tests.append(frame.overlay(Column(False), negate(taken), partial(condition, store, rule)))
    return tests


def _none_or_several(store: "FigureStore", figure: Figure, frame: Frame, applied: list[Cells]) -> Cells:
    one, several = False, False
    for rows in applied:
        several, one = either(several, both(one, rows)), either(one, rows)

    def describe(position: int) -> Problem:
        clashing = [rule for rule, rows in zip(figure.rules, applied, strict=True) if cell(rows, position)]
        cited = clashing or figure.rules
        binding, grain = frame.innermost if frame.in_window else (figure.grain, figure.grain)
        row = frame.row(position, binding, grain)
        subject, name = frame.tables.subject(grain, row), figure.name
        if clashing:
            cause = Text.of(
                "{subject}で、{name} の規則が2つ以上当てはまります。",
                "More than one rule for {name} applies to {subject}.",
                subject=subject,
                name=declared_name(name),
            )
            cure = Text(
                "notwithstanding で、どちらが優先するかを書いてください。",
                "Say which prevails, with `notwithstanding`.",
            )
        else:
            cause = Text.of(
                "{subject}に当てはまる {name} の規則がありません。",
                "No rule for {name} applies to {subject}.",
                subject=subject,
                name=declared_name(name),
            )
            cure = Text(
                "契約の内容を確かめるか、規則を加えてください。",
                "Check the facts, or add a rule for this case.",
            )
        titles = dict.fromkeys(rule.clause.title for rule in cited)
        article = Text("、".join(title.ja for title in titles), "; ".join(title.en for title in titles))
        return Problem(
            frame.tables.place(grain, row),
            cause,
            cure,
            article,
            tuple(rule.statement.place for rule in cited),
        )

    return store.context.faults.where(
        either(several, not figure.optional and negate(one)), frame.size, describe
    )
