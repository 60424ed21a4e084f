"""The steps of an aggregate: each of its rows, or a summary of many."""

from collections.abc import Callable
from typing import TypeAlias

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
from .step import RowFormula, Step, scalar_of

ROWS_LISTED = 12
"""An aggregate over more rows than this is summarised."""
_ROW_NOUNS = {HALF_HOUR: Text("コマ", "half hours"), DAY: Text("日", "days")}

RowsAskedFor: TypeAlias = Callable[[str, Array], Cells]
"""A function that tells, for some rows of a grain, which of them the reader asked to see."""


@frozen
class AggregateSteps:
    """The maker of the steps below an aggregate."""

    formula_step: Callable[[Text, RowFormula, Column], Step]
    """The function that makes a step from its label, its formula and its value."""
    asked_for: RowsAskedFor

    def below(self, evaluator: Evaluator, frame: Frame, node: e.Aggregate) -> list[Step]:
        """The steps of the aggregate's rows. An average also shows their sum divided by their number."""
        rows = _rows_of(evaluator, frame, node)
        column = contributions(evaluator, node, rows)
        counted = np.flatnonzero(spread(column.known, rows.size))
        if len(counted) <= ROWS_LISTED:
            is_only_row = len(counted) == 1
            steps = [self._row_step(evaluator, node, rows, int(row), is_only_row) for row in counted]
        else:
            shown = self._positions_asked_for(node, rows, counted)[:HALF_HOURS]
            summary, example = _summary(evaluator, node, frame, rows, column, counted)
            steps = [summary, *(self._row_step(evaluator, node, rows, row) for row in shown or [example])]
        if node.operator == "average" and steps:
            return _with_division(evaluator, frame, node, steps, len(counted))
        return steps

    def _positions_asked_for(self, node: e.Aggregate, rows: Frame, counted: Array) -> list[int]:
        if node.debt or rows.in_window:  # Such rows are in no table, so they cannot be asked for.
            return []
        table_rows = rows.row_numbers(node.alias or node.grain, node.grain)[counted]
        positions: list[int] = counted[spread(self.asked_for(node.grain, table_rows), len(counted))].tolist()
        return positions

    def _row_step(
        self, evaluator: Evaluator, node: e.Aggregate, rows: Frame, position: int, is_only_row: bool = False
    ) -> Step:
        """The step for what one row gives to the aggregate, or for why it is counted."""
        row_label = member_label(evaluator, node, rows, position)
        formula = node.body or node.condition
        if formula is None:
            return Step(row_label, NUMBER, 1, is_fact=True)
        row = rows.picking(np.array([position]))
        column = evaluator.evaluate(formula, row)
        step = self.formula_step(row_label, RowFormula(evaluator, row, formula), column)
        if not isinstance(formula, e.Ref):
            return step
        # A bare name has no working of its own, so the step of what it names stands in its place.
        named = step.steps[0] if step.steps else step
        if is_only_row and node.grain == SEGMENT:
            return named
        label = Text(f"{row_label.ja} {named.label('ja')}", f"{named.label('en')}, {row_label.en}")
        return evolve(named, label=label)


def _rows_of(evaluator: Evaluator, frame: Frame, node: e.Aggregate) -> Frame:
    """The rows that the aggregate ranges over, before its `where`."""
    span = spanned_rows(evaluator, node, frame)
    return span.rows if span else frame.entering(node.anchor, node.grain, node.alias)[0]


def _with_division(
    evaluator: Evaluator, frame: Frame, node: e.Aggregate, steps: list[Step], count: int
) -> list[Step]:
    """The steps of an average's rows, under the working `sum ÷ count`."""
    total = shown_at(evaluator, node.type, evaluator.evaluate(evolve(node, operator="sum"), frame), 0)
    division = Text(f"{total.ja} ÷ {count:,}", f"{total.en} ÷ {count:,}")
    if steps[0].summarises:
        return [evolve(steps[0], working=division), *steps[1:]]
    mean = scalar_of(evaluator, node.type, evaluator.evaluate(node, frame))
    return [Step(Text("平均", "Average"), node.type, mean, working=division, expand=lambda: steps)]


def _summary(
    evaluator: Evaluator, node: e.Aggregate, frame: Frame, rows: Frame, column: Column, counted: Array
) -> tuple[Step, int]:
    """One step for many rows, and the position of a row to show as an example: the highest, if any is."""
    first, last = (member_label(evaluator, node, rows, int(position)) for position in counted[[0, -1]])
    noun = _ROW_NOUNS.get(node.grain, Text("件", "rows"))
    label = Text(
        f"{len(counted):,} {noun.ja}（{first.ja} 〜 {last.ja}）",
        f"{len(counted):,} {noun.en}, {first.en} to {last.en}",
    )
    value = scalar_of(evaluator, node.type, evaluator.evaluate(node, frame))
    step = Step(label, node.type, value, summarises=True)
    if not node.body or node.type.kind != "number":
        return step, int(counted[0])
    low, high = (
        gather(extreme, column, np.array([rows.size]), node.type, evaluator.basis_bits)
        for extreme in ("smallest", "largest")
    )
    least, most = (shown_at(evaluator, node.type, each, 0) for each in (low, high))
    step.because = Text(f"最小 {least.ja}、最大 {most.ja}", f"each from {least.en} to {most.en}")
    values, highest = column.values.comparable(Exact.constant(high.values.at(0)))
    return step, int(np.flatnonzero(spread(values == highest, rows.size) & column.known)[0])
