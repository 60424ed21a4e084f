"""The steps of an aggregate: each of its rows, or a summary of many."""

from collections.abc import Callable

import numpy as np
from attrs import evolve, frozen

from ..engine.column import Column
from ..engine.evaluator import Evaluator
from ..engine.forms.aggregates import contributions
from ..engine.forms.grouping import gather
from ..engine.forms.lookups import shown_at
from ..engine.forms.spans import spanned_rows
from ..engine.frames import Frame
from ..language.grains import DAY, HALF_HOUR, SEGMENT
from ..language.syntax import expressions as e
from ..values.cells import Array, Cells, spread
from ..values.dates import HALF_HOURS
from ..values.exact import Exact
from ..values.text import Text
from ..values.types import NUMBER
from .labels import member_label
from .step import Step, scalar_of
from .working import Working

ROWS_LISTED = 12
"""An aggregate over more rows than this is summarised."""
Worked = Callable[[Working, Text, e.Expression, e.Expression | None, Column], Step]


@frozen
class AggregateSteps:
    """The maker of the steps below an aggregate."""

    worked: Worked
    opened: Callable[[str, Array], Cells]
    """Which of these rows of a summarised aggregate the reader asked to see."""

    def of(self, evaluator: Evaluator, frame: Frame, node: e.Aggregate) -> list[Step]:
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
                scalar_of(evaluator, node.type, mean),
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
            step = self.worked(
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
            wanted = counted[spread(self.opened(node.grain, table_rows), len(counted))].tolist()
        summary, example = _summary(evaluator, node, frame, rows, column, counted)
        return [summary, *map(row_step, wanted[:HALF_HOURS] or [example])]


def _rows_of(evaluator: Evaluator, frame: Frame, node: e.Aggregate) -> Frame:
    span = spanned_rows(evaluator, node, frame)
    return span.rows if span else frame.entering(node.anchor, node.grain, node.alias)[0]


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
        label, node.type, scalar_of(evaluator, node.type, evaluator.evaluate(node, frame)), summarises=True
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
