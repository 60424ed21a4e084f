"""Gathers over `days from … to …`, once for all the rows that ask the same thing.

A month's mean price depends on the window and the area, however many contracts read it.
"""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ...language.grains import BILL, CONTRACT, DAY, HALF_HOUR
from ...language.reads import Reads, reads_of
from ...language.syntax import expressions as e
from ...timeline.sources import ByOption, Series
from ...values.cells import Array, choose, settled, some, spread, varies
from ...values.dates import HALF_HOURS
from ...values.problems import Problem
from ..column import NOT_APPLICABLE, Column
from ..frames import Frame
from .aggregates import MAX_ROWS_AT_ONCE, aggregate
from .calendar_lookups import asking_day
from .shared_days import row_codes
from .spans import window_days

if TYPE_CHECKING:
    from ..evaluator import Evaluator


def over_window(evaluator: "Evaluator", node: e.Aggregate, frame: Frame) -> Column:
    first, days, bounds = window_days(evaluator, node, frame)
    length = max(1, MAX_ROWS_AT_ONCE // (HALF_HOURS * max(1, int(days.max()))))

    def gathered(rows: Frame) -> Column:
        return rows.in_blocks(length, lambda block, _: aggregate(evaluator, node, block))

    if frame.size == 1:
        return gathered(frame)
    parts = reads_of(*(part for part in (node.condition, node.body) if part))
    asked = [Column(first), Column(days), bounds, *_differences(evaluator, parts, frame, set())]
    asked += [Column(column.basis) for column in asked if varies(column.basis)]
    _, examples, kind = np.unique(
        spread(row_codes(asked), frame.size), return_index=True, return_inverse=True
    )
    column = gathered(frame.picking(examples)).take(kind)
    if not some(faulty := settled(column.status > NOT_APPLICABLE)):
        return column
    faults = evaluator.context.faults

    def describe(position: int) -> Problem:
        """A fault must name its own contract, so it is found again for the row that is asked about."""
        return faults.problem(int(np.max(gathered(frame.picking(np.array([position]))).status)))

    return Column(
        column.values, choose(faulty, faults.where(faulty, frame.size, describe), column.status), column.basis
    )


def _differences(evaluator: "Evaluator", reads: Reads, frame: Frame, opened: set[str]) -> Iterator[Column]:
    """All by which two rows with the same window could get different answers."""
    store, inputs = evaluator.store, frame.tables.facts.inputs
    each_its_own = Column(np.arange(frame.size))
    for node in reads.row_by_row:
        if isinstance(node, e.On):
            name = node.subject.name if isinstance(node.subject, e.Ref) else ""
            if name not in inputs or isinstance(inputs[name], ByOption):
                yield Column(frame.row_numbers(CONTRACT))
            if frame.binds(BILL):
                yield Column(frame.tables.bills.month[frame.row_numbers(BILL)])
        elif not isinstance(node, e.Ref):
            if not (isinstance(node, e.Aggregate) and node.anchor == DAY):
                yield each_its_own
                return
        elif node.kind == "so_far" and node.name in opened:
            continue
        elif node.binding not in (DAY, HALF_HOUR) or node.kind == "so_far":
            yield evaluator.optional(node, frame)
        elif node.name in store.assumptions.supposed:
            yield each_its_own
        elif node.kind == "input":
            yield Column(_series_of(evaluator, node.name, frame))
        elif node.name in store.edition.figures and node.name not in opened:
            opened.add(node.name)
            yield from _differences(evaluator, store.edition.figures[node.name].reads, frame, opened)


def _series_of(evaluator: "Evaluator", name: str, frame: Frame) -> Array:
    """Equal for rows that read the same series of an input."""
    tables, owners = frame.tables, frame.row_numbers(CONTRACT)
    source = tables.facts.inputs.get(name)
    sources = source.sources.values() if isinstance(source, ByOption) else [source]
    if any(isinstance(each, Series) and each.contracts is not None for each in sources):
        return np.arange(frame.size) if isinstance(source, ByOption) else owners
    if not isinstance(source, ByOption):
        return spread(0, frame.size)
    by = evaluator.context.terms.vocabulary.inputs[name].by
    if by in evaluator.store.assumptions.supposed:
        return np.arange(frame.size)
    option = tables.states.read(by, tables.states.at(owners, asking_day(frame)))
    return spread(choose(option.given, option.values, -1), frame.size)
