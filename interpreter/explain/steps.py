"""The working behind one figure, read from the same columns and branches that produced it."""

from collections.abc import Sequence
from functools import partial

import numpy as np
from attrs import evolve

from ..engine.column import Column, faults_only
from ..engine.evaluator import Evaluator
from ..engine.figure_store import FigureStore
from ..engine.forms.lookups import is_supposed
from ..engine.frames import Frame
from ..engine.rules import Stage, condition, stages
from ..language.grains import DAY, HALF_HOUR, IN_BILLS
from ..language.model import Provision
from ..language.printer.one_line import brief
from ..language.syntax import expressions as e
from ..language.syntax.statements import Adjustment, Rule
from ..values.cells import cell, some
from ..values.problems import YakkanError
from ..values.text import NO_TEXT, Text
from .aggregates import AggregateSteps, RowsAskedFor
from .labels import label_of, previous_label, sheet_row
from .standings import standing_working
from .step import RowFormula, Step, scalar_of
from .working import Working

__all__ = ["Explainer", "Step"]

_STANDINGS = {
    "rank": Text("順位", "Rank"),
    "running total": Text("累計", "Running total"),
    "share": Text("配分", "Share"),
}
_AS_SUPPOSED = Text("仮定のもとで", "As supposed")
_UNDER_NEXT_EDITION = Text("次の版で", "Under the next edition")
_NO_RULE = Text("当てはまる規則がない", "no rule applies")
_NONE_BEFORE = Text("前の請求がないか、そこでは該当しない", "there is none, or it does not apply there")
_OVERRIDDEN = Text("適用しない原則", "Overridden rule")


class Explainer:
    """The maker of the steps that lead to a figure."""

    def __init__(self, asked_for: RowsAskedFor = lambda grain, rows: False) -> None:
        """`asked_for` picks the rows that are shown below the summary of a long aggregate."""
        self._aggregates = AggregateSteps(self._formula_step, asked_for)

    def figure(self, store: FigureStore, name: str, row: int) -> Step:
        """The step that explains a figure in one row of its grain's table."""
        frame = Frame.of(store.context.tables, store.edition.figures[name].grain, np.array([row]))
        return self._figure_step(store, name, frame, row)

    def _figure_step(self, store: FigureStore, name: str, frame: Frame, row_key: object) -> Step:
        figure, label = store.edition.figures[name], store.edition.label_of(name)
        taken = [stage for stage in stages(store, figure, frame) if some(stage.applied)]
        if not taken:
            return Step(label, figure.type, None, name, clause=figure.rules[-1].clause, because=_NO_RULE)
        step = self._last_stage_step(store, frame, label, taken)
        step.name = name
        step.key = (store, name, row_key)
        return step

    def _last_stage_step(self, store: FigureStore, frame: Frame, label: Text, taken: Sequence[Stage]) -> Step:
        """The step of the last rule or adjustment that applied, with the earlier ones below it."""
        *earlier, stage = taken
        statement, clause = stage.provision.statement, stage.provision.clause
        row = frame.adjusting(earlier[-1].column) if earlier else frame
        formula = RowFormula(Evaluator(store, clause), row, statement.value, statement.condition)
        step = self._formula_step(label, formula, stage.column)
        step.clause = clause
        cited = (reading.name for reading in statement.readings)
        step.readings = tuple(dict.fromkeys((*cited, *step.readings)))
        parts = step.expand
        if isinstance(statement, Adjustment):
            how = statement.label or Text.same(statement.name)
            step.label = Text(f"{label('ja')}（{how('ja')}）", f"{label('en')} ({how('en').lower()})")
            step.expand = lambda: [self._last_stage_step(store, frame, label, earlier), *parts()]
        elif statement.overrides:
            step.expand = lambda: [*parts(), *_overridden_steps(store, frame, stage.provision, step.because)]
        return step

    def _formula_step(self, label: Text, formula: RowFormula, column: Column) -> Step:
        """The step of a formula whose value is in `column`, with steps below it for what it reads."""
        working = Working(formula.evaluator, formula.frame)
        text = working.of(formula.value)
        if formula.condition:
            working.note(formula.condition)
        return Step(
            label,
            formula.value.type,
            scalar_of(formula.evaluator, formula.value.type, column),
            working=text,
            because=working.because,
            readings=tuple(working.readings),
            expand=partial(self._steps_behind, working),
            formula=formula,
        )

    def _steps_behind(self, working: Working) -> list[Step]:
        """The steps of all that a working has read, each only once."""
        steps: list[Step] = []
        evaluator, frame = working.evaluator, working.frame
        for node in working.parts:
            if isinstance(node, e.Aggregate):
                steps += self._aggregates.below(evaluator, frame, node)
            elif isinstance(node, e.Previous):
                steps.append(_previous_bill_step(evaluator, frame, node))
            elif isinstance(node, e.Standing):
                steps.append(self._standing_step(evaluator, frame, node))
            elif isinstance(node, e.AsIf | e.NextEdition):
                steps += self._steps_elsewhere(evaluator, frame, node)
            else:
                steps.append(self._name_step(evaluator, frame, node))
        return list({step.key or step: step for step in steps}.values())

    def _name_step(self, evaluator: Evaluator, frame: Frame, node: e.Expression) -> Step:
        """The step of a name, or of `name on day`: a figure, what an `as if` supposes, or a fact."""
        ref = node.subject if isinstance(node, e.On) else node
        assert isinstance(ref, e.Ref)
        column = evaluator.optional(node, frame)
        if frame.in_window and node is ref and ref.binding in (DAY, HALF_HOUR):
            # A day of a calendar window is in no table, so the frame itself stands for its row.
            if ref.name in evaluator.store.edition.figures and not is_supposed(evaluator, ref):
                return self._figure_step(evaluator.store, ref.name, frame, frame)
        elif node is ref and is_supposed(evaluator, ref):
            return self._supposed_step(evaluator, frame, ref, column)
        elif ref.kind == "figure":
            store = _store_of(evaluator, frame, ref)
            if ref.name in store.edition.figures:
                return self.figure(store, ref.name, frame.row(0, ref.binding, ref.grain))
        value = scalar_of(evaluator, node.type, column)
        source = NO_TEXT if value is None else sheet_row(evaluator, node, frame)
        key = (ref.name, value, source)
        return Step(label_of(evaluator, ref), node.type, value, ref.name, key, is_fact=True, because=source)

    def _supposed_step(self, evaluator: Evaluator, frame: Frame, ref: e.Ref, column: Column) -> Step:
        """The step of the formula that an `as if` puts in the place of a name."""
        replacement, outer = evaluator.store.assumptions.supposed[ref.name]
        row = Frame.of(frame.tables, ref.grain, np.array([frame.row(0, ref.binding, ref.grain)]))
        label = Text.of("{name}（仮定）", "{name} (as if)", name=label_of(evaluator, ref))
        step = self._formula_step(label, RowFormula(outer, row, replacement), column)
        return evolve(step, clause=outer.clause)

    def _steps_elsewhere(
        self, evaluator: Evaluator, frame: Frame, node: e.AsIf | e.NextEdition
    ) -> list[Step]:
        """The step of a formula under an `as if` or the next edition; none if there is no next edition."""
        elsewhere = evaluator.elsewhere(node)
        if elsewhere is None:
            return []
        label = _AS_SUPPOSED if isinstance(node, e.AsIf) else _UNDER_NEXT_EDITION
        column = elsewhere.evaluate(node.operand, frame)
        return [self._formula_step(label, RowFormula(elsewhere, frame, node.operand), column)]

    def _standing_step(self, evaluator: Evaluator, frame: Frame, node: e.Standing) -> Step:
        working = Working(evaluator, frame)
        value = scalar_of(evaluator, node.type, evaluator.evaluate(node, frame))
        text, because = standing_working(working, node)
        behind = partial(self._steps_behind, working)
        label = _STANDINGS[node.operator]
        return Step(label, node.type, value, working=text, because=because, expand=behind)


def _store_of(evaluator: Evaluator, frame: Frame, ref: e.Ref) -> FigureStore:
    """The store that gives a figure. A bill's figures come from its own edition, whoever asks."""
    if ref.grain not in IN_BILLS:
        return evaluator.store
    assumptions = evaluator.store.assumptions
    store: FigureStore = assumptions.stores[cell(assumptions.editions_at(frame, ref.binding), 0)]
    return store


def _previous_bill_step(evaluator: Evaluator, frame: Frame, node: e.Previous) -> Step:
    """The step of a figure of the previous bill, with no working: that would lead back to the first bill."""
    value = scalar_of(evaluator, node.type, evaluator.evaluate(node, frame))
    label = previous_label(evaluator, node)
    because = _NONE_BEFORE if value is None else NO_TEXT
    return Step(label, node.type, value, key=(label, value), because=because)


def _overridden_steps(
    store: FigureStore, frame: Frame, exception: Provision[Rule | Adjustment], why: Text
) -> list[Step]:
    """The steps of the rules that would have applied to this row but for the exception.

    `why` is the exception's condition, as it held.
    """
    figure = store.edition.figures[exception.statement.figure]
    winner = next(index for index, rule in enumerate(figure.rules) if rule is exception)
    holding = {
        index
        for index, exceptions in enumerate(figure.overridden_by)
        if winner in exceptions and _may_hold(store, figure.rules[index], frame)
    }
    next_in_line = [index for index in sorted(holding) if not holding & figure.overridden_by[index]]
    article = exception.clause.label
    if why:
        because = Text(f"{why.ja} のため、{article} が優先", f"{article} prevails, as {why.en}")
    else:
        because = Text(f"{article} が優先", f"{article} prevails")
    return [_overridden_step(store, figure.rules[index], frame, because) for index in next_in_line]


def _may_hold(store: FigureStore, rule: Provision[Rule], frame: Frame) -> bool:
    """Whether an overridden rule's condition holds, or reads facts that the timeline had no need to give."""
    try:
        test = condition(store, rule, frame)
    except YakkanError:
        return True
    return some(test.holds) or some(faults_only(test.status))


def _overridden_step(store: FigureStore, rule: Provision[Rule], frame: Frame, because: Text) -> Step:
    """The step of an overridden rule, with the value that it would have given if that can be told."""
    evaluator, formula = Evaluator(store, rule.clause), rule.statement.value
    try:
        value = scalar_of(evaluator, formula.type, evaluator.evaluate(formula, frame))
    except YakkanError:  # A limit that only this rule meets must not refuse the explanation.
        value = None
    working = Text.same(brief(formula)) if value is None else Working(evaluator, frame).of(formula)
    return Step(
        _OVERRIDDEN,
        formula.type,
        value,
        working=working,
        because=because,
        clause=rule.clause,
        overridden=True,
    )
