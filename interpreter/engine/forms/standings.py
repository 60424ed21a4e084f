"""Ranks, running totals and shares: each row's value follows from all the rows that it stands among."""

from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
from attrs import frozen

from ...language.grains import DAY, HALF_HOUR
from ...language.printer.one_line import brief
from ...language.syntax import expressions as e
from ...values.cells import Array, Cells, both, distinct, offsets_of, spread, varies
from ...values.columns import take_values
from ...values.exact import ZERO, Exact
from ...values.exact_groups import group_running_sum, group_sum
from ...values.text import Text
from ..column import Column, faults_only, worst
from ..frames import Frame
from ..wording import code_text
from .orders import groups_of, ordered, sort_key

if TYPE_CHECKING:
    from ..evaluator import Evaluator


@frozen(eq=False)
class Peers:
    """The rows that take part, group by group and each group in its order."""

    rows: Frame
    starts: Array
    counts: Array
    body: Column
    amount: Column

    def each(self, of_groups: Exact) -> Exact:
        return of_groups.take(np.repeat(np.arange(len(self.counts)), self.counts))


def standing(evaluator: "Evaluator", node: e.Standing, frame: Frame) -> Column:
    """A row has the faults and the basis of every row that could move its value."""
    anchors = distinct(frame.row_numbers(node.grain, node.anchor))
    rows, owners = rows_under(frame, node, anchors)
    peers, weighed = peers_of(evaluator, node, rows, owners)
    in_turn = not node.order and node.operator != "share"
    column, felt = Column.not_applicable(node.type), _passed_on(weighed, *groups_of(owners), in_turn)
    if peers:
        found, at = _worked_out(evaluator, node, peers), peers.rows.pick
        assert at is not None
        column = Column.assembled([(slice(None), column), (at, found)], rows.size)
    column = column.with_status(felt.status).with_basis(felt.basis)
    return column.take(
        np.searchsorted(rows.row_numbers(node.grain), frame.row_numbers(node.grain))
    ).compacted()


def _passed_on(column: Column, starts: Array, counts: Array, in_turn: bool) -> Column:
    """Each row's faults and basis, given to all its group or, in turn, to the rows after it."""

    def merged(cells: Cells, merge: np.ufunc) -> Cells:
        if not varies(cells):
            return cells
        if not in_turn:
            return np.repeat(merge.reduceat(cells, starts), counts)
        cells, place, reach = cells.copy(), np.arange(len(cells)) - np.repeat(starts, counts), 1
        while len(later := np.flatnonzero(place >= reach)):
            cells[later] = merge(cells[later], cells[later - reach])
            reach *= 2
        return cells

    return Column(False, merged(faults_only(column.status), np.maximum), merged(column.basis, np.bitwise_or))


def rows_under(frame: Frame, node: e.Standing, anchors: Array) -> tuple[Frame, Array]:
    """All the rows of its kind in those anchors, and for each the position of its anchor."""
    above, grain = (
        Frame.of(frame.tables, node.anchor, anchors),
        DAY if node.grain == HALF_HOUR else node.grain,
    )
    rows = above if grain == node.anchor else above.entering(node.anchor, grain)[0]
    rows = rows.half_hours() if node.grain == HALF_HOUR else rows
    return rows, np.searchsorted(anchors, rows.row_numbers(node.anchor))


def peers_of(
    evaluator: "Evaluator", node: e.Standing, rows: Frame, owners: Array
) -> tuple[Peers | None, Column]:
    """Those that take part, if any do; and for every row, the faults and the basis of what placed it."""
    test = evaluator.evaluate(node.condition, rows) if node.condition else Column(True)

    def read(part: e.Expression | None) -> Column:
        if part is None:
            return Column(ZERO)
        return rows.overlay(
            Column.not_applicable(part.type), test.holds, lambda own: evaluator.evaluate(part, own)
        )

    same, body, amount, *keys = map(
        read, (node.same, node.body, node.amount, *(each.key for each in node.order))
    )
    needed = Column.derived(None, same, amount, *keys, *[body] * (node.operator == "share"))
    weighed = Column(
        False, worst(faults_only(test.status), faults_only(needed.status)), test.basis | needed.basis
    )
    taking = np.flatnonzero(spread(both(test.holds, needed.known), rows.size))
    if not len(taking):
        return None, weighed
    owners = owners[taking]
    group = sort_key(take_values(same.values, taking), owners)
    pairs = zip(keys, node.order, strict=True)
    order = ordered(
        [owners, group, *(sort_key(take_values(k.values, taking), owners, o.descending) for k, o in pairs)]
    )
    at = taking[order]
    return Peers(
        rows.picking(at), *groups_of(owners[order], group[order]), body.take(at), amount.take(at)
    ), weighed


def _worked_out(evaluator: "Evaluator", node: e.Standing, peers: Peers) -> Column:
    if node.operator == "rank":
        return Column(Exact(np.arange(peers.rows.size) - np.repeat(peers.starts, peers.counts) + 1))
    if node.operator == "running total":
        sums = group_running_sum(peers.body.values.where(peers.body.known, ZERO), peers.starts, peers.counts)
        return Column.derived(sums, _passed_on(peers.body, peers.starts, peers.counts, in_turn=True))
    shares = _shares(evaluator, node, peers)
    return Column.derived(shares.values, _passed_on(shares, peers.starts, peers.counts, in_turn=False))


def _shares(evaluator: "Evaluator", node: e.Standing, peers: Peers) -> Column:
    """Each part is rounded, but takes no more than is left. The last takes all that is."""
    assert node.step
    weights, amount = peers.body.values, peers.amount.values
    total, size = peers.each(group_sum(weights, peers.starts, peers.counts)), abs(amount)
    wanted = abs(size * weights / total).rounded(node.mode, Fraction(node.step.value))
    through = group_running_sum(wanted, peers.starts, peers.counts)
    is_last = np.zeros(peers.rows.size, bool)
    is_last[offsets_of(peers.counts)[1:] - 1] = True
    parts = size.where(is_last, through.extreme(size, largest=False)) - (through - wanted).extreme(
        size, largest=False
    )
    return Column((-parts).where(amount.num < 0, parts), _share_faults(evaluator, node, peers, total))


def _share_faults(evaluator: "Evaluator", node: e.Standing, peers: Peers, total: Exact) -> Cells:
    assert node.amount
    assert node.body
    amount, terms = peers.amount.values, evaluator.context.terms
    what, weight = code_text(brief(node.amount), terms), code_text(brief(node.body), terms)
    own, first = amount.comparable(peers.each(amount.take(peers.starts)))
    check = Text("その値を確かめてください。", "Check that value.")
    faults = (
        (
            own != first,
            Text.of(
                "分ける {what} が、行によって違います。",
                "{what} is to be shared, but differs from row to row.",
                what=what,
            ),
            Text(
                "with the same で、同じ額を分ける行をまとめてください。",
                "Group the rows that share one amount, with `with the same`.",
            ),
        ),
        (
            peers.body.values.num < 0,
            Text.of("比の {weight} が負です。", "The weight {weight} is below 0.", weight=weight),
            check,
        ),
        (
            both(total.num == 0, amount.num != 0),
            Text.of(
                "比の {weight} がすべて 0 で、{what} を分けられません。",
                "Every weight {weight} is 0, so {what} cannot be shared.",
                weight=weight,
                what=what,
            ),
            check,
        ),
    )
    status: Cells = 0
    for mask, cause, cure in faults:
        status = worst(status, evaluator.fault(mask, peers.rows, node, partial(_said, cause, cure)))
    return status


def _said(cause: Text, cure: Text, _: int) -> tuple[Text, Text]:
    return cause, cure
