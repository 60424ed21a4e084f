"""The working behind one figure, read from the same columns and branches that produced it."""

from collections.abc import Callable, Sequence
from functools import cached_property, partial

import numpy as np
from attrs import define, evolve

from ..engine.aggregates import contributions
from ..engine.column import KNOWN, Column
from ..engine.evaluator import Evaluator
from ..engine.figure_store import FigureStore
from ..engine.frames import Frame
from ..engine.grouping import gather
from ..engine.lookups import is_supposed, shown_at
from ..engine.rules import Stage, stages
from ..engine.spans import spanned_rows
from ..language.grains import DAY, HALF_HOUR, IN_BILLS, SEGMENT
from ..language.model import Clause
from ..language.syntax import expressions as e
from ..language.syntax.statements import Adjustment
from ..values.cells import Array, Cells, cell, some, spread
from ..values.columns import value_at
from ..values.dates import HALF_HOURS
from ..values.exact import Exact
from ..values.text import NO_TEXT, Text
from ..values.types import NUMBER, Scalar, Type
from .labels import label_of, member_label, previous_label
from .standings import standing_working
from .working import Working

ROWS_LISTED = 12
"""An aggregate over more rows than this is summarised."""
_NONE_BEFORE = Text("前の請求がないか、そこでは該当しない", "there is none, or it does not apply there")


@define(eq=False, slots=False)
class Step:
    """One line of an explanation: a value, its working and its clause, with the steps behind it."""

    label: Text
    type: Type
    value: Scalar | None
    """None where the figure does not apply."""
    name: str = ""
    key: object = None
    """The same for two steps that explain the same figure in the same row."""
    is_fact: bool = False
    summarises: bool = False
    working: Text = NO_TEXT
    because: Text = NO_TEXT
    """The conditions that held, and the row of a table."""
    clause: Clause | None = None
    readings: tuple[str, ...] = ()
    expand: Callable[[], Sequence["Step"]] = tuple

    @cached_property
    def steps(self) -> Sequence["Step"]:
        """Made when first asked for, since the whole tree can hold every half hour of many bills."""
        return self.expand()


class Explainer:
    """The maker of the steps that lead to a figure."""

    def __init__(self, opened: Callable[[str, Array], Cells] = lambda grain, rows: False) -> None:
        self._opened = opened
        """Which of these rows of a summarised aggregate the reader asked to see."""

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
        if isinstance(statement, Adjustment):
            how = statement.label or Text.same(statement.name)
            step.label = Text(
                f"{label.ja or label.en}（{how('ja')}）", f"{label('en')} ({how('en').lower()})"
            )
            rest = step.expand
            step.expand = lambda: [self._stage(store, frame, label, earlier), *rest()]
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
            _scalar(working.evaluator, node.type, column),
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
                steps += self._aggregate(evaluator, frame, node)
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
        value = _scalar(evaluator, node.type, column)
        return Step(label, node.type, value, ref.name, (ref.name, value), is_fact=True)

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
        value = _scalar(evaluator, node.type, column)
        return Step(
            label, node.type, value, working=text, because=because, expand=partial(self._parts, working)
        )

    def _aggregate(self, evaluator: Evaluator, frame: Frame, node: e.Aggregate) -> list[Step]:
        steps = self._members(evaluator, frame, node)
        if node.operator != "average" or not steps:
            return steps
        total = evaluator.evaluate(evolve(node, operator="sum"), frame)
        rows = _rows_of(evaluator, frame, node)
        count = np.count_nonzero(spread(contributions(evaluator, node, rows).known, rows.size))
        shown, mean = shown_at(evaluator, node.type, total, 0), evaluator.evaluate(node, frame)
        text = Text(f"{shown.ja} ÷ {count:,}", f"{shown.en} ÷ {count:,}")
        if steps[0].summarises:
            return [evolve(steps[0], working=text), *steps[1:]]
        return [
            Step(
                Text("平均", "Average"),
                node.type,
                _scalar(evaluator, node.type, mean),
                working=text,
                expand=lambda: steps,
            )
        ]

    def _members(self, evaluator: Evaluator, frame: Frame, node: e.Aggregate) -> list[Step]:
        rows = _rows_of(evaluator, frame, node)
        column = contributions(evaluator, node, rows)
        counted = np.flatnonzero(spread(column.known, rows.size))
        explained = node.body or node.condition

        def row_step(position: int) -> Step:
            one = rows.picking(np.array([position]))
            if explained is None:
                return Step(member_label(evaluator, node, rows, position), NUMBER, 1, is_fact=True)
            step = self._worked(
                Working(evaluator, one),
                member_label(evaluator, node, rows, position),
                explained,
                None,
                evaluator.evaluate(explained, one),
            )
            if not isinstance(explained, e.Ref):
                return step
            named = step.steps[0] if step.steps else step
            whose = member_label(evaluator, node, rows, position)
            labelled = Text(f"{whose.ja} {named.label('ja')}", f"{named.label('en')}, {whose.en}")
            return named if len(counted) == 1 and node.grain == SEGMENT else evolve(named, label=labelled)

        if len(counted) <= ROWS_LISTED:
            return [row_step(int(position)) for position in counted]
        wanted = []
        if not (node.debt or rows.in_window):
            table_rows = rows.row_numbers(node.alias or node.grain, node.grain)[counted]
            wanted = counted[spread(self._opened(node.grain, table_rows), len(counted))].tolist()
        summary, example = _summary(evaluator, node, frame, rows, column, counted)
        return [summary, *map(row_step, wanted[:HALF_HOURS] or [example])]


def _rows_of(evaluator: Evaluator, frame: Frame, node: e.Aggregate) -> Frame:
    span = spanned_rows(evaluator, node, frame)
    return span.rows if span else frame.entering(node.anchor, node.grain, node.alias)[0]


def _previous(evaluator: Evaluator, frame: Frame, node: e.Previous) -> Step:
    """It is given, not worked out: that bill has an explanation of its own, and so on back to the first."""
    value = _scalar(evaluator, node.type, evaluator.evaluate(node, frame))
    label = previous_label(evaluator, node)
    return Step(
        label, node.type, value, key=(label, value), because=NO_TEXT if value is not None else _NONE_BEFORE
    )


def _summary(
    evaluator: Evaluator, node: e.Aggregate, frame: Frame, rows: Frame, column: Column, counted: Array
) -> tuple[Step, int]:
    """One line for many rows, and the position of the row with the highest value."""
    first, last = (member_label(evaluator, node, rows, int(position)) for position in counted[[0, -1]])
    noun = {HALF_HOUR: Text("コマ", "half hours"), DAY: Text("日", "days")}.get(
        node.grain, Text("件", "rows")
    )
    label = Text(
        f"{len(counted):,} {noun.ja}（{first.ja} 〜 {last.ja}）",
        f"{len(counted):,} {noun.en}, {first.en} to {last.en}",
    )
    step = Step(
        label, node.type, _scalar(evaluator, node.type, evaluator.evaluate(node, frame)), summarises=True
    )
    if not node.body or node.type.kind != "number":
        return step, int(counted[0])
    low, high = (
        gather(extreme, column, np.array([rows.size]), node.type, evaluator.basis_bits)
        for extreme in ("smallest", "largest")
    )
    least, most = (shown_at(evaluator, node.type, each, 0) for each in (low, high))
    step.because = Text(f"最小 {least.ja}、最大 {most.ja}", f"each from {least.en} to {most.en}")
    left, right = column.values.comparable(Exact.constant(high.values.at(0)))
    return step, int(np.flatnonzero(spread(left == right, rows.size) & column.known)[0])


def _scalar(evaluator: Evaluator, of: Type, column: Column) -> Scalar | None:
    if cell(column.status, 0) != KNOWN:
        return None
    return evaluator.context.terms.vocabulary.scalar(value_at(column.values, 0), of)
