"""`sum over` and its kin, over rows; and `sum of` and its kin, over a list."""

from functools import partial
from typing import TYPE_CHECKING

from attrs import evolve

from ...language.grains import CONTRACT, DAY, HALF_HOUR
from ...language.syntax.expressions import Aggregate, Among
from ...values.cells import both, choose, either, negate, offsets_of, settled, spread, take
from ...values.columns import choose_values
from ...values.exact import ZERO, Exact
from ...values.types import NUMBER, Type
from ..column import KNOWN, NOT_APPLICABLE, Column, faults_only, worst
from ..frames import Frame
from .grouping import gather, gather_runs
from .half_hours import by_day
from .spans import spanned_rows
from .windows import Window, window_of

if TYPE_CHECKING:
    from ..evaluator import Evaluator

MAX_ROWS_AT_ONCE = 1 << 20
"""Pairing each bill with each payment makes many rows; past this many they are taken in blocks."""
MAX_PAIRS_A_ROW = 16
"""Past this, it pays to search for the events that a row can pair with."""
_RARE = 8
"""With this many rows to an event, it pays to leave out first the contracts that have none."""
_ONE = Column(Exact(1))


def aggregate(evaluator: "Evaluator", node: Aggregate, frame: Frame) -> Column:
    if node.operator == "average":
        return _average(evaluator, node, frame)
    result = _gathered(evaluator, node, frame)
    if node.operator.startswith("there"):
        found = result.values.num > 0
        return Column.derived(found if node.operator == "there is a" else negate(found), result)
    return result


def _average(evaluator: "Evaluator", node: Aggregate, frame: Frame) -> Column:
    """Of the rows for which the body applies. Of none, it does not apply."""
    total = _gathered(evaluator, evolve(node, operator="sum"), frame)
    count = _gathered(evaluator, evolve(node, operator="number of"), frame)
    status = choose(settled(count.values.num == 0), NOT_APPLICABLE, KNOWN)
    return Column(total.values / count.values, worst(total.status, status), total.basis)


def _gathered(evaluator: "Evaluator", node: Aggregate, frame: Frame) -> Column:
    operator, of = (
        (node.operator, node.type) if node.body and node.operator != "number of" else ("sum", NUMBER)
    )
    if spanned := spanned_rows(evaluator, node, frame):
        column = contributions(evaluator, node, spanned.rows)
        result = gather(operator, column, spanned.counts, of, evaluator.basis_bits)
        return Column.derived(result.values, result, spanned.bounds)
    events = frame.tables.events.get(node.grain)
    if events is not None and len(events) * _RARE <= frame.size:
        concerned = len(events) > 0 and settled(take(frame.tables.having(node.grain), frame.rows(CONTRACT)))
        if concerned is not True:
            of_none = gather(operator, Column.not_applicable(of), None, of, evaluator.basis_bits)
            return frame.overlay(of_none, concerned, partial(_gathered, evaluator, node))
    by_days = node.grain == HALF_HOUR and not node.alias
    if by_days:
        rows, counts = (frame, None) if node.anchor == DAY else frame.entering(node.anchor, DAY)
    else:
        rows, counts = frame.entering(node.anchor, node.grain, node.alias)
    window = None
    if events is not None and rows.size > MAX_PAIRS_A_ROW * (frame.size + len(events)):
        whole, _ = Frame.of(frame.tables, CONTRACT).entering(CONTRACT, node.grain, node.alias)
        if window := window_of(evaluator, node, frame, whole):
            if window.rest:
                return _over_runs(
                    evaluator, window, contributions(evaluator, window.rest, whole), whole.size, operator, of
                )
            rows, counts = frame.entering(node.anchor, node.grain, node.alias, (window.starts, window.ends))
    if counts is not None and rows.size > MAX_ROWS_AT_ONCE and frame.size > 1:
        length = max(1, frame.size * MAX_ROWS_AT_ONCE // (2 * rows.size))
        return frame.in_blocks(length, lambda block, _: _gathered(evaluator, node, block))
    each = partial(contributions, evaluator, node)
    column = by_day(evaluator, node, rows, operator, each) if by_days else each(rows)
    result = gather(operator, column, counts, of, evaluator.basis_bits)
    return result.with_basis(evaluator.basis_bits.uncited(window.basis)) if window else result


def _over_runs(
    evaluator: "Evaluator", window: Window, column: Column, size: int, operator: str, of: Type
) -> Column:
    """Each event adds the same whoever asks, so it is evaluated once. The window is cited if one counts."""
    result = gather_runs(operator, column, size, window.starts, window.ends, of, evaluator.basis_bits)
    counted = offsets_of(spread(column.known, size))
    return result.with_basis(
        evaluator.basis_bits.uncited(window.basis, counted[window.ends] > counted[window.starts])
    )


def contributions(evaluator: "Evaluator", node: Aggregate, rows: Frame) -> Column:
    """What each row adds. A row that `where` leaves out does not apply."""

    def body(frame: Frame) -> Column:
        column = evaluator.evaluate(node.body, frame) if node.body else _ONE
        return Column.derived(_ONE.values, column) if node.operator == "number of" else column

    if node.condition is None:
        return body(rows)
    test = evaluator.evaluate(node.condition, rows)
    column = rows.overlay(Column.not_applicable(node.body.type if node.body else NUMBER), test.holds, body)
    return column.with_status(faults_only(test.status)).with_basis(test.basis)


def among(evaluator: "Evaluator", node: Among, frame: Frame) -> Column:
    """Of none that apply, nothing applies. Of days, the one chosen is cited; of numbers, all are."""
    operands = [evaluator.evaluate(operand, frame) for operand in node.operands]
    values, found = operands[0].values, operands[0].known
    for operand in operands[1:]:
        known = operand.known
        if known is False:
            continue
        if node.operator == "sum":
            values = values.where(found, ZERO) + operand.values.where(known, ZERO)
        elif isinstance(values, Exact):
            extreme = values.extreme(operand.values, largest=node.operator == "largest")
            values = extreme.where(known, values).where(found, operand.values)
        else:
            better = operand.values < values if node.operator == "earliest" else operand.values > values
            values = choose_values(both(known, either(better, negate(found))), operand.values, values)
        found = settled(either(found, known))
    status, basis = choose(found, KNOWN, NOT_APPLICABLE), 0
    for operand in operands:
        status = worst(status, faults_only(operand.status))
        if evaluator.basis_bits.traced:
            cited = both(operand.known, isinstance(values, Exact) or operand.values == values)
            basis = basis | evaluator.basis_bits.uncited(operand.basis, cited)
    return Column(values, status, basis)
