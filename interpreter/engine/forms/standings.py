"""Computes ranks, running totals and shares, in which a row's value follows from the rows it stands among."""

from fractions import Fraction
from functools import partial

import numpy as np
from attrs import frozen

from ...language.grains import DAY, HALF_HOUR
from ...language.printer.one_line import brief
from ...language.syntax import expressions as e
from ...values.cells import Array, Cells, both, distinct, mask_of, spread, varies
from ...values.columns import take_values
from ...values.exact import ZERO, Exact
from ...values.exact_groups import group_running_sum, group_sum
from ...values.text import Text
from ..column import Column, faults_only, worst
from ..frames import Frame
from ..interfaces import CauseAndCure, FormEvaluator
from ..wording import CHECK_THAT_VALUE, code_text
from .grouping import groups_of, sort_key, sort_order


@frozen(eq=False)
class Peers:
    """The rows that take part, group by group and each group in its order."""

    rows: Frame
    starts: Array
    """The position of each group's first row."""
    counts: Array
    """The number of rows in each group."""
    body: Column
    """What a running total adds up, or the weight of a share."""
    amount: Column
    """What a share divides."""

    def for_each_row(self, of_groups: Exact) -> Exact:
        """A value for each group, repeated for each of its rows."""
        return of_groups.take(np.repeat(np.arange(len(self.counts)), self.counts))


def standing(evaluator: FormEvaluator, node: e.Standing, frame: Frame) -> Column:
    """Each row's rank, running total or share, with the faults and basis of all that could move it."""
    anchors = distinct(frame.row_numbers(node.grain, node.anchor))
    rows, owners = rows_under(frame, node, anchors)
    peers, weighed = peers_of(evaluator, node, rows, owners)
    only_earlier_rows_matter = not node.order and node.operator != "share"
    inherited = _passed_on(weighed, *groups_of(owners), in_turn=only_earlier_rows_matter)
    column = Column.not_applicable(node.type)
    if peers:
        positions = peers.rows.pick
        assert positions is not None
        column = Column.assembled(
            [(slice(None), column), (positions, _values_of(evaluator, node, peers))], rows.size
        )
    column = column.with_status(inherited.status).with_basis(inherited.basis)
    asked = np.searchsorted(rows.row_numbers(node.grain), frame.row_numbers(node.grain))
    return column.take(asked).compacted()


def _passed_on(column: Column, starts: Array, counts: Array, *, in_turn: bool) -> Column:
    """Each row's faults and basis, given to all its group or, in turn, to the rows after it."""

    def pass_on(cells: Cells, merge: np.ufunc) -> Cells:
        if not varies(cells):
            return cells
        if in_turn:
            return _accumulate(merge, cells, starts, counts)
        return np.repeat(merge.reduceat(cells, starts), counts)

    return Column(
        False, pass_on(faults_only(column.status), np.maximum), pass_on(column.basis, np.bitwise_or)
    )


def _accumulate(merge: np.ufunc, cells: Array, starts: Array, counts: Array) -> Array:
    """Each cell merged with all before it in its group. Each pass reaches twice as far back as the last."""
    cells = cells.copy()
    place_in_group = np.arange(len(cells)) - np.repeat(starts, counts)
    reach = 1
    while len(later := np.flatnonzero(place_in_group >= reach)):
        cells[later] = merge(cells[later], cells[later - reach])
        reach *= 2
    return cells


def rows_under(frame: Frame, node: e.Standing, anchors: Array) -> tuple[Frame, Array]:
    """All the rows of the node's grain under those anchor rows, and the position of each one's anchor."""
    rows = Frame.of(frame.tables, node.anchor, anchors)
    grain_with_a_table = DAY if node.grain == HALF_HOUR else node.grain
    if grain_with_a_table != node.anchor:
        rows, _ = rows.entering(node.anchor, grain_with_a_table)
    if node.grain == HALF_HOUR:
        rows = rows.half_hours()
    return rows, np.searchsorted(anchors, rows.row_numbers(node.anchor))


def peers_of(
    evaluator: FormEvaluator, node: e.Standing, rows: Frame, owners: Array
) -> tuple[Peers | None, Column]:
    """The rows that take part, if any do; and for every row, the faults and the basis of what placed it."""
    test = evaluator.evaluate(node.condition, rows) if node.condition else Column(True)

    def read(part: e.Expression | None) -> Column:
        if part is None:
            return Column(ZERO)
        return rows.overlay(Column.not_applicable(part.type), test.holds, partial(evaluator.evaluate, part))

    same, body, amount = read(node.same), read(node.body), read(node.amount)
    keys = [read(ordering.key) for ordering in node.order]
    needed = Column.derived(None, same, amount, *keys)
    if node.operator == "share":
        needed = Column.derived(None, needed, body)
    status = worst(faults_only(test.status), faults_only(needed.status))
    weighed = Column(False, status, test.basis | needed.basis)
    taking_part = np.flatnonzero(spread(both(test.holds, needed.known), rows.size))
    if not len(taking_part):
        return None, weighed
    owners = owners[taking_part]
    group = sort_key(take_values(same.values, taking_part), owners)
    sort_keys = [
        sort_key(take_values(key.values, taking_part), owners, ordering.descending)
        for key, ordering in zip(keys, node.order, strict=True)
    ]
    order = sort_order([owners, group, *sort_keys])
    positions = taking_part[order]
    starts, counts = groups_of(owners[order], group[order])
    return Peers(
        rows.picking(positions), starts, counts, body.take(positions), amount.take(positions)
    ), weighed


def _values_of(evaluator: FormEvaluator, node: e.Standing, peers: Peers) -> Column:
    if node.operator == "rank":
        return Column(Exact(np.arange(peers.rows.size) - np.repeat(peers.starts, peers.counts) + 1))
    if node.operator == "running total":
        sums = group_running_sum(peers.body.values.where(peers.body.known, ZERO), peers.starts, peers.counts)
        return Column.derived(sums, _passed_on(peers.body, peers.starts, peers.counts, in_turn=True))
    shares = _shares(evaluator, node, peers)
    return Column.derived(shares.values, _passed_on(shares, peers.starts, peers.counts, in_turn=False))


def _shares(evaluator: FormEvaluator, node: e.Standing, peers: Peers) -> Column:
    """Each row's part of the amount: rounded, but no more than is left. The last row takes all that is left.

    So 100 円 in three equal shares, rounded down to 1 円, is 33, 33 and 34.
    """
    assert node.step
    weights, amount = peers.body.values, peers.amount.values
    total_weight = peers.for_each_row(group_sum(weights, peers.starts, peers.counts))
    whole = abs(amount)
    wanted = abs(whole * weights / total_weight).rounded(node.mode, Fraction(node.step.value))
    wanted_so_far = group_running_sum(wanted, peers.starts, peers.counts)
    is_last = mask_of(peers.starts + peers.counts - 1, peers.rows.size)
    taken_after = whole.where(is_last, wanted_so_far.extreme(whole, largest=False))
    taken_before = (wanted_so_far - wanted).extreme(whole, largest=False)
    parts = taken_after - taken_before
    return Column((-parts).where(amount.num < 0, parts), _share_faults(evaluator, node, peers, total_weight))


def _share_faults(evaluator: FormEvaluator, node: e.Standing, peers: Peers, total_weight: Exact) -> Cells:
    """A status with a fault in each row where the amount or the weights cannot make shares."""

    def fault(mask: Cells, cause: Text, cure: Text) -> Cells:
        def explain(_: int) -> CauseAndCure:
            assert node.amount
            assert node.body
            terms = evaluator.context.terms
            amount, weight = code_text(brief(node.amount), terms), code_text(brief(node.body), terms)
            return Text.of(cause.ja, cause.en, amount=amount, weight=weight), cure

        return evaluator.fault(mask, peers.rows, node, explain)

    amounts = peers.amount.values
    of_row, of_group = amounts.comparable(peers.for_each_row(amounts.take(peers.starts)))
    differing = fault(
        of_row != of_group,
        Text(
            "分ける {amount} が、行によって違います。",
            "{amount} is to be shared, but differs from row to row.",
        ),
        Text(
            "with the same で、同じ額を分ける行をまとめてください。",
            "Group the rows that share one amount, with `with the same`.",
        ),
    )
    negative = fault(
        peers.body.values.num < 0,
        Text("比の {weight} が負です。", "The weight {weight} is below 0."),
        CHECK_THAT_VALUE,
    )
    weightless = fault(
        both(total_weight.num == 0, amounts.num != 0),
        Text(
            "比の {weight} がすべて 0 で、{amount} を分けられません。",
            "Every weight {weight} is 0, so {amount} cannot be shared.",
        ),
        CHECK_THAT_VALUE,
    )
    return worst(worst(differing, negative), weightless)
