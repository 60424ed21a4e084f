"""Computes `sum over` and its kin, which range over rows, and `sum of` and its kin, which take a list."""

from attrs import evolve

from ...language.grains import CONTRACT, DAY, HALF_HOUR
from ...language.syntax.expressions import Aggregate, Among
from ...values.cells import Array, Cells, both, choose, either, negate, offsets_of, settled, spread, take
from ...values.columns import Values, choose_values
from ...values.exact import ZERO, Exact
from ...values.types import NUMBER
from ..column import KNOWN, NOT_APPLICABLE, Column, faults_only, worst
from ..frames import Frame
from ..interfaces import FormEvaluator
from .event_runs import EventRuns, find_event_runs
from .grouping import gather, gather_runs
from .half_hours import gather_by_day
from .spans import spanned_rows

MAX_ROWS_AT_ONCE = 1 << 20
"""The most rows to evaluate at once. Pairing each bill with each payment makes many, which go in blocks."""
MAX_PAIRS_A_ROW = 16
"""The number of pairs for each row past which it pays to search for the events that a row can pair with."""
_ROWS_TO_A_RARE_EVENT = 8
"""The number of rows for each event from which it pays to leave out first the contracts that have none."""
_ONE = Column(Exact(1))


def aggregate(evaluator: FormEvaluator, node: Aggregate, frame: Frame) -> Column:
    """The value of `sum over`, `number of`, `there is a` or their kin, for each row of the frame."""
    if node.operator == "average":
        return _average(evaluator, node, frame)
    result = _Aggregation(evaluator, node).compute(frame)
    if node.operator.startswith("there"):
        found = result.values.num > 0
        return Column.derived(found if node.operator == "there is a" else negate(found), result)
    return result


def _average(evaluator: FormEvaluator, node: Aggregate, frame: Frame) -> Column:
    """The mean over the rows for which the body applies. The mean of none does not apply."""
    total = _Aggregation(evaluator, evolve(node, operator="sum")).compute(frame)
    count = _Aggregation(evaluator, evolve(node, operator="number of")).compute(frame)
    status = choose(settled(count.values.num == 0), NOT_APPLICABLE, KNOWN)
    return Column(total.values / count.values, worst(total.status, status), total.basis)


class _Aggregation:
    """The ways to compute one aggregate. They all give the same column, and `compute` picks the quickest."""

    def __init__(self, evaluator: FormEvaluator, node: Aggregate) -> None:
        self._evaluator, self._node = evaluator, node
        self._basis_bits = evaluator.basis_bits
        is_count = node.body is None or node.operator == "number of"
        self._operator = "sum" if is_count else node.operator
        self._type = NUMBER if is_count else node.type

    def compute(self, frame: Frame) -> Column:
        """The aggregate for each row of the frame."""
        node = self._node
        if spanned := spanned_rows(self._evaluator, node, frame):
            result = self._gather(self._contributions(spanned.rows), spanned.counts)
            return Column.derived(result.values, result, spanned.bounds)
        if node.grain in frame.tables.events:
            return self._over_events(frame)
        if node.grain == HALF_HOUR and not node.alias:
            return self._over_half_hours(frame)
        rows, counts = frame.entering(node.anchor, node.grain, node.alias)
        return self._in_blocks(frame, rows, counts) or self._gather(self._contributions(rows), counts)

    def _over_half_hours(self, frame: Frame) -> Column:
        """The aggregate over half hours, which are gathered into days first."""
        node = self._node
        days, counts = (frame, None) if node.anchor == DAY else frame.entering(node.anchor, DAY)
        if in_blocks := self._in_blocks(frame, days, counts):
            return in_blocks
        return self._gather(
            gather_by_day(self._evaluator, node, days, self._operator, self._contributions), counts
        )

    def _over_events(self, frame: Frame) -> Column:
        """The aggregate over events, with short cuts for when they are few and for when they are many."""
        node, tables = self._node, frame.tables
        events = len(tables.events[node.grain])
        if events * _ROWS_TO_A_RARE_EVENT <= frame.size:
            has_any = settled(take(tables.having(node.grain), frame.rows(CONTRACT))) if events else False
            if has_any is not True:
                of_no_events = self._gather(Column.not_applicable(self._type), None)
                return frame.overlay(of_no_events, has_any, self.compute)
        pairs, counts = frame.entering(node.anchor, node.grain, node.alias)
        if pairs.size > MAX_PAIRS_A_ROW * (frame.size + events) and (searched := self._by_search(frame)):
            return searched
        return self._in_blocks(frame, pairs, counts) or self._gather(self._contributions(pairs), counts)

    def _by_search(self, frame: Frame) -> Column | None:
        """The aggregate over only the run of events that each row's `where` can hold for, if it has one."""
        node = self._node
        every_event, _ = Frame.of(frame.tables, CONTRACT).entering(CONTRACT, node.grain, node.alias)
        runs = find_event_runs(self._evaluator, node, frame, every_event)
        if runs is None:
            return None
        if runs.rest:
            column = contributions(self._evaluator, runs.rest, every_event)
            return self._over_runs(runs, column, every_event.size)
        pairs, counts = frame.entering(node.anchor, node.grain, node.alias, (runs.starts, runs.ends))
        if in_blocks := self._in_blocks(frame, pairs, counts):
            return in_blocks
        return self._gather(self._contributions(pairs), counts).with_basis(
            self._basis_bits.uncited(runs.basis)
        )

    def _over_runs(self, runs: EventRuns, column: Column, size: int) -> Column:
        """The aggregate where each event adds the same whoever asks, and so has been evaluated just once."""
        result = gather_runs(
            self._operator, column, size, runs.starts, runs.ends, self._type, self._basis_bits
        )
        counted_before = offsets_of(spread(column.known, size))
        some_event_counts = counted_before[runs.ends] > counted_before[runs.starts]
        return result.with_basis(self._basis_bits.uncited(runs.basis, some_event_counts))

    def _in_blocks(self, frame: Frame, rows: Frame, counts: Array | None) -> Column | None:
        """The aggregate, for a block of the frame at a time; or None if its rows are few enough as it is."""
        if counts is None or rows.size <= MAX_ROWS_AT_ONCE or frame.size <= 1:
            return None
        length = max(1, frame.size * MAX_ROWS_AT_ONCE // (2 * rows.size))
        return frame.in_blocks(length, lambda block, _: self.compute(block))

    def _contributions(self, rows: Frame) -> Column:
        return contributions(self._evaluator, self._node, rows)

    def _gather(self, column: Column, counts: Array | None) -> Column:
        return gather(self._operator, column, counts, self._type, self._basis_bits)


def contributions(evaluator: FormEvaluator, node: Aggregate, rows: Frame) -> Column:
    """What each row adds. A row that `where` leaves out does not apply."""

    def body(frame: Frame) -> Column:
        column = evaluator.evaluate(node.body, frame) if node.body else _ONE
        return Column.derived(_ONE.values, column) if node.operator == "number of" else column

    if node.condition is None:
        return body(rows)
    test = evaluator.evaluate(node.condition, rows)
    column = rows.overlay(Column.not_applicable(node.body.type if node.body else NUMBER), test.holds, body)
    return column.with_status(faults_only(test.status)).with_basis(test.basis)


def among(evaluator: FormEvaluator, node: Among, frame: Frame) -> Column:
    """The value of `sum of (a, b)` or its kin, over the operands that apply. If none does, nor does this."""
    operands = [evaluator.evaluate(operand, frame) for operand in node.operands]
    values, found = operands[0].values, operands[0].known
    for operand in operands[1:]:
        known = operand.known
        if known is not False:
            values = _combine(node.operator, values, found, operand.values, known)
            found = settled(either(found, known))
    status, basis = choose(found, KNOWN, NOT_APPLICABLE), 0
    for operand in operands:
        status = worst(status, faults_only(operand.status))
        if evaluator.basis_bits.traced:
            # Among numbers, all that apply are cited. Among days, only the one that is chosen is.
            cited = both(operand.known, isinstance(values, Exact) or operand.values == values)
            basis = basis | evaluator.basis_bits.uncited(operand.basis, cited)
    return Column(values, status, basis)


def _combine(operator: str, left: Values, left_known: Cells, right: Values, right_known: Cells) -> Values:
    """The sum or the extreme of two values, in which one that is not known takes no part."""
    if operator == "sum":
        return left.where(left_known, ZERO) + right.where(right_known, ZERO)
    if isinstance(left, Exact):
        extreme = left.extreme(right, largest=operator == "largest")
        return extreme.where(right_known, left).where(left_known, right)
    right_is_better = right < left if operator == "earliest" else right > left
    return choose_values(both(right_known, either(right_is_better, negate(left_known))), right, left)
