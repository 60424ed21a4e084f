"""The working behind one figure, read from the same columns and branches that produced it."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from attrs import evolve

from ..engine.column import Column
from ..engine.evaluator import Evaluator
from ..engine.figure_store import FigureStore
from ..engine.forms.lookups import is_supposed
from ..engine.frames import Frame
from ..engine.rules import Stage, stages
from ..language.grains import DAY, HALF_HOUR, IN_BILLS
from ..language.syntax import expressions as e
from ..language.syntax.statements import Adjustment
from ..values.cells import Array, Cells, cell, some
from ..values.text import NO_TEXT, Text
from .aggregates import ROWS_LISTED, AggregateSteps
from .exceptions import overridden_rules
from .labels import label_of, previous_label, sheet_row
from .standings import standing_working
from .step import Step, scalar_of
from .working import Working

__all__ = ["ROWS_LISTED", "Explainer", "Step"]

_NONE_BEFORE = Text("前の請求がないか、そこでは該当しない", "there is none, or it does not apply there")


class Explainer:
    """The maker of the steps that lead to a figure."""

    def __init__(self, opened: Callable[[str, Array], Cells] = lambda grain, rows: False) -> None:
        """`opened` says which of some rows of a summarised aggregate the reader asked to see."""
        self._aggregates = AggregateSteps(self._worked, opened)

    def figure(self, store: FigureStore, name: str, row: int) -> Step:
        frame = Frame.of(store.context.tables, store.edition.figures[name].grain, np.array([row]))
        return self._figure_at(store, name, frame, row)

    def _figure_at(self, store: FigureStore, name: str, frame: Frame, row: object) -> Step:
        figure = store.edition.figures[name]
        every = list(stages(store, figure, frame))
        taken = [stage for stage in every if some(stage.applied)]
        label = store.edition.label_of(name)
        if not taken:
            clause = figure.rules[-1].clause
            return Step(
                label,
                figure.type,
                None,
                name,
                clause=clause,
                because=Text("当てはまる規則がない", "no rule applies"),
            )
        step = self._stage(store, frame, label, taken)
        step.name, step.key = name, (store, name, row)
        return step

    def _stage(self, store: FigureStore, frame: Frame, label: Text, taken: Sequence[Stage]) -> Step:
        *earlier, stage = taken
        statement, evaluator = stage.provision.statement, Evaluator(store, stage.provision.clause)
        working = Working(evaluator, frame.adjusting(earlier[-1].column) if earlier else frame)
        step = self._worked(working, label, statement.value, statement.condition, stage.column)
        step.clause = stage.provision.clause
        step.readings = tuple(dict.fromkeys((*(name.name for name in statement.readings), *step.readings)))
        rest = step.expand
        if isinstance(statement, Adjustment):
            how = statement.label or Text.same(statement.name)
            step.label = Text(
                f"{label.ja or label.en}（{how('ja')}）", f"{label('en')} ({how('en').lower()})"
            )
            step.expand = lambda: [self._stage(store, frame, label, earlier), *rest()]
        elif statement.overrides:
            step.expand = lambda: [*rest(), *overridden_rules(store, frame, stage.provision, step.because)]
        return step

    def _worked(
        self,
        working: Working,
        label: Text,
        node: e.Expression,
        condition: e.Expression | None,
        column: Column,
    ) -> Step:
        text = working.of(node)
        if condition:
            working.note(condition)
        return Step(
            label,
            node.type,
            scalar_of(working.evaluator, node.type, column),
            working=text,
            because=working.because,
            readings=tuple(working.readings),
            expand=partial(self._parts, working),
        )

    def _parts(self, working: Working) -> list[Step]:
        steps: list[Step] = []
        evaluator, frame = working.evaluator, working.frame
        for node in working.parts:
            if isinstance(node, e.Aggregate):
                steps += self._aggregates.of(evaluator, frame, node)
            elif isinstance(node, e.Previous):
                steps.append(_previous(evaluator, frame, node))
            elif isinstance(node, e.Standing):
                steps.append(self._standing(evaluator, frame, node))
            elif isinstance(node, e.AsIf | e.NextEdition):
                steps += self._elsewhere(evaluator, frame, node)
            else:
                steps.append(self._named(evaluator, frame, node))
        return list({step.key or step: step for step in steps}.values())

    def _named(self, evaluator: Evaluator, frame: Frame, node: e.Expression) -> Step:
        ref = node.subject if isinstance(node, e.On) else node
        assert isinstance(ref, e.Ref)
        assumptions, column = evaluator.store.assumptions, evaluator.optional(node, frame)
        label = label_of(evaluator, ref)
        if frame.in_window and node is ref and ref.binding in (DAY, HALF_HOUR):
            if ref.name in evaluator.store.edition.figures and not is_supposed(evaluator, ref):
                return self._figure_at(evaluator.store, ref.name, frame, frame)
        elif node is ref and is_supposed(evaluator, ref):
            replacement, base = assumptions.supposed[ref.name]
            row = Frame.of(frame.tables, ref.grain, np.array([frame.row(0, ref.binding, ref.grain)]))
            supposed = Text(f"{label('ja')}（仮定）", f"{label('en')} (as if)")
            return evolve(
                self._worked(Working(base, row), supposed, replacement, None, column), clause=base.clause
            )
        elif ref.kind == "figure":
            store = (
                assumptions.stores[cell(assumptions.editions_at(frame, ref.binding), 0)]
                if ref.grain in IN_BILLS
                else evaluator.store
            )
            if ref.name in store.edition.figures:
                return self.figure(store, ref.name, frame.row(0, ref.binding, ref.grain))
        value = scalar_of(evaluator, node.type, column)
        row_of = NO_TEXT if value is None else sheet_row(evaluator, node, frame)
        return Step(
            label, node.type, value, ref.name, (ref.name, value, row_of), is_fact=True, because=row_of
        )

    def _elsewhere(self, evaluator: Evaluator, frame: Frame, node: e.AsIf | e.NextEdition) -> list[Step]:
        other = evaluator.elsewhere(node)
        if other is None:
            return []
        label = (
            Text("仮定のもとで", "As supposed")
            if isinstance(node, e.AsIf)
            else Text("次の版で", "Under the next edition")
        )
        return [
            self._worked(
                Working(other, frame), label, node.operand, None, other.evaluate(node.operand, frame)
            )
        ]

    def _standing(self, evaluator: Evaluator, frame: Frame, node: e.Standing) -> Step:
        working, column = Working(evaluator, frame), evaluator.evaluate(node, frame)
        label, text, because = standing_working(working, node)
        value = scalar_of(evaluator, node.type, column)
        return Step(
            label, node.type, value, working=text, because=because, expand=partial(self._parts, working)
        )


def _previous(evaluator: Evaluator, frame: Frame, node: e.Previous) -> Step:
    """It is given, not worked out: that bill has an explanation of its own, and so on back to the first."""
    value = scalar_of(evaluator, node.type, evaluator.evaluate(node, frame))
    label = previous_label(evaluator, node)
    return Step(
        label, node.type, value, key=(label, value), because=NO_TEXT if value is not None else _NONE_BEFORE
    )
