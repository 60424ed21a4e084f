"""Gathers over `days from … to …`, once for all the rows that ask the same thing.

A month's mean price depends on the window and the area, however many contracts read it.
"""

from collections.abc import Iterator

import numpy as np

from ...language.grains import BILL, CONTRACT, DAY, HALF_HOUR
from ...language.reads import Reads, reads_of
from ...language.syntax import expressions as e
from ...timeline.sources import ByOption, Series
from ...values.cells import Array, choose, settled, some, spread, varies
from ...values.dates import HALF_HOURS
from ...values.problems import Problem
from ..column import NOT_APPLICABLE, Column
from ..faults import FaultLog
from ..frames import Compute, Frame
from ..interfaces import FormEvaluator
from .aggregates import MAX_ROWS_AT_ONCE, aggregate
from .calendar_lookups import asking_day
from .grouping import row_kinds
from .spans import window_days


def over_window(evaluator: FormEvaluator, node: e.Aggregate, frame: Frame) -> Column:
    """The value of an aggregate over a window of the calendar, computed for one row of each kind."""
    window = window_days(evaluator, node, frame)
    block_length = max(1, MAX_ROWS_AT_ONCE // (HALF_HOURS * max(1, int(window.counts.max()))))

    def compute(rows: Frame) -> Column:
        return rows.in_blocks(block_length, lambda block, _: aggregate(evaluator, node, block))

    if frame.size == 1:
        return compute(frame)
    reads = reads_of(*(part for part in (node.condition, node.body) if part))
    telling = [Column(window.first), Column(window.counts), window.bounds]
    telling += _differences(evaluator, reads, frame, set())
    telling += [Column(column.basis) for column in telling if varies(column.basis)]
    kinds = spread(row_kinds(telling), frame.size)
    _, examples, kind_of_row = np.unique(kinds, return_index=True, return_inverse=True)
    column = compute(frame.picking(examples)).take(kind_of_row)
    return _with_faults_found_again(evaluator.context.faults, column, frame, compute)


def _with_faults_found_again(faults: FaultLog, column: Column, frame: Frame, compute: Compute) -> Column:
    """The column with a fault of its own for each row that shared one, as a fault must name its contract."""
    faulty = settled(column.status > NOT_APPLICABLE)
    if not some(faulty):
        return column

    def describe(position: int) -> Problem:
        return faults.problem(int(np.max(compute(frame.one_row(position)).status)))

    status = choose(faulty, faults.where(faulty, frame.size, describe), column.status)
    return Column(column.values, status, column.basis)


def _differences(evaluator: FormEvaluator, reads: Reads, frame: Frame, opened: set[str]) -> Iterator[Column]:
    """Columns of all by which two rows with the same window could get different answers.

    `opened` collects the daily and half-hourly figures whose rules have been looked into.
    """
    for node in reads.row_by_row:
        if isinstance(node, e.On):
            yield from _differences_of_on(node, frame)
        elif isinstance(node, e.Ref):
            yield from _differences_of_ref(evaluator, node, frame, opened)
        elif not (isinstance(node, e.Aggregate) and node.anchor == DAY):
            yield _all_different(frame)  # It leaves the day, and may read anything.
            return


def _differences_of_on(node: e.On, frame: Frame) -> Iterator[Column]:
    """A value `on` a day may go by the bill's month, and by the contract unless it is one input for all."""
    inputs = frame.tables.facts.inputs
    name = node.subject.name if isinstance(node.subject, e.Ref) else ""
    if name not in inputs or isinstance(inputs[name], ByOption):
        yield Column(frame.row_numbers(CONTRACT))
    if frame.binds(BILL):
        yield Column(frame.tables.bills.month[frame.row_numbers(BILL)])


def _differences_of_ref(
    evaluator: FormEvaluator, ref: e.Ref, frame: Frame, opened: set[str]
) -> Iterator[Column]:
    figures = evaluator.store.edition.figures
    if ref.kind == "so_far" and ref.name in opened:
        return
    if ref.binding not in (DAY, HALF_HOUR) or ref.kind == "so_far":
        yield evaluator.optional(ref, frame)
    elif ref.name in evaluator.store.supposed:
        yield _all_different(frame)
    elif ref.kind == "input":
        yield Column(_series_of(evaluator, ref.name, frame))
    elif ref.name in figures and ref.name not in opened:
        opened.add(ref.name)
        yield from _differences(evaluator, figures[ref.name].reads, frame, opened)


def _all_different(frame: Frame) -> Column:
    return Column(np.arange(frame.size))


def _series_of(evaluator: FormEvaluator, name: str, frame: Frame) -> Array:
    """A number for each row, which is the same for rows that read the same series of an input."""
    tables, owners = frame.tables, frame.row_numbers(CONTRACT)
    source = tables.facts.inputs.get(name)
    sources = source.sources.values() if isinstance(source, ByOption) else [source]
    if any(isinstance(each, Series) and each.contracts is not None for each in sources):
        return np.arange(frame.size) if isinstance(source, ByOption) else owners
    if not isinstance(source, ByOption):
        return spread(0, frame.size)
    by = evaluator.context.terms.vocabulary.inputs[name].by
    if by in evaluator.store.supposed:
        return np.arange(frame.size)
    option = tables.states.read(by, tables.states.at(owners, asking_day(frame)))
    return spread(choose(option.given, option.values, -1), frame.size)
