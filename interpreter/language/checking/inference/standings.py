"""Types what puts rows in an order: ranks, running totals, shares, debts and payments."""

from typing import TYPE_CHECKING

from attrs import evolve

from ....values.text import Text
from ....values.types import AMOUNT, DATE, NUMBER
from ...grains import BELOW_BILLS, BILL, CONTRACT, HALF_HOUR
from ...syntax import expressions as e
from .aggregates import grain_of, lies_within, reads_value_so_far
from .operators import COMPARABLE, ORDERED, checked_step
from .scopes import Scope

if TYPE_CHECKING:
    from .formulas import TypeInference


def standing(inference: "TypeInference", node: e.Standing, scope: Scope) -> e.Standing:
    """Types a rank, a running total or a share. Its parts are read for each of the rows."""
    grain = grain_of(inference, node)
    if grain is None or not _has_peers(inference, node, grain, scope):
        return node
    each_row = Scope.of(grain)
    body = inference.of_kind(node.body, ("number",), each_row) if node.body else None
    amount = inference.of_kind(node.amount, ("number",), each_row) if node.amount else None
    measure = amount or body
    return evolve(
        node,
        same=inference.of_kind(node.same, COMPARABLE, each_row) if node.same else None,
        order=_order(inference, node.order, each_row),
        condition=inference.condition(node.condition, each_row),
        body=body,
        amount=amount,
        step=checked_step(inference, amount, node.mode, node.step) if amount and node.step else None,
        grain=grain,
        anchor=node.within or (BILL if grain in BELOW_BILLS else CONTRACT),
        type=measure.type if measure else NUMBER,
    )


def _has_peers(inference: "TypeInference", node: e.Standing, grain: str, scope: Scope) -> bool:
    """Whether a row of that grain is in hand, with others to be set against. Reports it if not."""
    if grain not in scope.bound and not scope.lost:
        cause = Text(
            f"これは {grain} ごとの値で、ここでは1つに決まりません。",
            f"This has a value for each {grain}, so it has no one value here.",
        )
        cure = Text(f"規則に「for each {grain}」を付けてください。", f"Make the rule `for each {grain}`.")
        inference.error(node.place, cause, cure)
        return False
    if grain == HALF_HOUR and not node.within:
        cause = Text("どの範囲の30分かが書かれていません。", "This does not say which half hours.")
        cure = Text(
            "half_hours of the bill か half_hours of the day と書いてください。",
            "Write `half_hours of the bill` or `half_hours of the day`.",
        )
        inference.error(node.place, cause, cure)
        return False
    if node.within and not lies_within(inference, node, grain, scope):
        return False
    return not reads_value_so_far(inference, [node], scope)


def _order(inference: "TypeInference", order: tuple[e.Ordering, ...], scope: Scope) -> tuple[e.Ordering, ...]:
    return tuple(evolve(each, key=inference.of_kind(each.key, ORDERED, scope)) for each in order)


def entry(inference: "TypeInference", node: e.Entry, scope: Scope) -> e.Entry:
    """Types `… as a debt` and `… as a payment`."""
    order = _order(inference, node.order, scope)
    if node.side == "payment":
        inference.agree(order[0].key, DATE)
    return evolve(node, amount=inference.expecting(node.amount, AMOUNT, scope), order=order, type=AMOUNT)
