"""Works out a figure from its rules: the one that applies, then each adjustment in order."""

from collections.abc import Iterator
from functools import partial, reduce
from typing import TYPE_CHECKING

from attrs import frozen

from ..language.model import Figure, Provision
from ..language.syntax.statements import Adjustment, Refusal, Rule
from ..values.cells import Cells, cell, choose, either, negate
from ..values.problems import Problem
from ..values.text import Text, declared_name
from .column import Column, any_and_several, faults_only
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
    """A figure's finished value in each row of the frame."""
    *_, last = stages(store, figure, frame)
    return last.column


def stages(store: "FigureStore", figure: Figure, frame: Frame) -> Iterator[Stage]:
    """The working of a figure: a stage for each of its rules, and then one for each adjustment."""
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
        adjusted = adjusting.overlay(column, rows, partial(_value, store, adjustment))
        column = _weighing(store, adjusted.with_basis(column.basis), test, rows)
        yield Stage(adjustment, rows, column)


def condition(
    store: "FigureStore", provision: Provision[Rule | Adjustment | Refusal], frame: Frame
) -> Column:
    """The value of a statement's `when`. A statement without one always holds."""
    test = provision.statement.condition
    return Column(True) if test is None else Evaluator(store, provision.clause).evaluate(test, frame)


def _value(store: "FigureStore", provision: Provision[Rule | Adjustment], frame: Frame) -> Column:
    """The value of a rule's formula, resting on the rule's clause and readings where it is known."""
    statement, basis_bits = provision.statement, store.context.basis_bits
    value = Evaluator(store, provision.clause).evaluate(statement.value, frame)
    basis = basis_bits.of(provision.clause, statement.place, *(name.name for name in statement.readings))
    return value.with_basis(choose(value.known, basis, 0, object)) if basis_bits.traced else value


def _weighing(store: "FigureStore", column: Column, test: Column, holds: Cells) -> Column:
    """The column with a condition's faults and basis. Its clauses are cited only where it holds."""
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
    """A status with a fault where several rules apply, or where none does and the figure needs one."""
    any_applies, several_apply = any_and_several(applied)
    lacks_a_rule = False if figure.optional else negate(any_applies)
    describe = partial(_rule_problem, figure, frame, applied)
    return store.context.faults.where(either(several_apply, lacks_a_rule), frame.size, describe, is_gap=True)


def _rule_problem(figure: Figure, frame: Frame, applied: list[Cells], position: int) -> Problem:
    clashing = [rule for rule, rows in zip(figure.rules, applied, strict=True) if cell(rows, position)]
    binding, grain = frame.innermost if frame.in_window else (figure.grain, figure.grain)
    row = frame.row(position, binding, grain)
    subject, name = frame.tables.subject(grain, row), declared_name(figure.name)
    if clashing:
        cause = Text.of(
            "{subject}で、{name} の規則が2つ以上当てはまります。",
            "More than one rule for {name} applies to {subject}.",
            subject=subject,
            name=name,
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
            name=name,
        )
        cure = Text(
            "契約の内容を確かめるか、規則を加えてください。", "Check the facts, or add a rule for this case."
        )
    cited = clashing or figure.rules
    titles = dict.fromkeys(rule.clause.title for rule in cited)
    article = Text("、".join(title.ja for title in titles), "; ".join(title.en for title in titles))
    places = tuple(rule.statement.place for rule in cited)
    return Problem(frame.tables.place(grain, row), cause, cure, article, places)
