"""Types what puts rows in an order: ranks, running totals, shares, debts and payments."""

from typing import TYPE_CHECKING

from attrs import evolve

from ....values.text import Text
from ....values.types import AMOUNT, DATE, FLAG, NUMBER
from ...grains import BILL, CONTRACT, HALF_HOUR, IN_BILLS
from ...syntax import expressions as e
from .operators import ORDERED, checked_step
from .row_ranges import grain_of, lies_within, reads_value_so_far
from .scopes import Scope

if TYPE_CHECKING:
    from .formulas import TypeInference


def standing(inference: "TypeInference", node: e.Standing, scope: Scope) -> e.Standing:
    grain = grain_of(inference, node)
    if grain is None or not _has_peers(inference, node, grain, scope):
        return node
    each = Scope.of(grain)
    body = node.body and inference.of_kind(node.body, ("number",), each)
    amount = node.amount and inference.of_kind(node.amount, ("number",), each)
    return evolve(
        node,
        same=node.same and inference.of_kind(node.same, (*ORDERED, "choice", "flag"), each),
        order=_order(inference, node.order, each),
        condition=node.condition and inference.expecting(node.condition, FLAG, each),
        body=body,
        amount=amount,
        step=checked_step(inference, amount, node.mode, node.step) if amount and node.step else None,
        grain=grain,
        anchor=node.within or (BILL if grain in IN_BILLS[1:] else CONTRACT),
        type=amount.type if amount else body.type if body else NUMBER,
    )


def _has_peers(inference: "TypeInference", node: e.Standing, grain: str, scope: Scope) -> bool:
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
    order = _order(inference, node.order, scope)
    if node.side == "payment":
        inference.agree(order[0].key, DATE)
    return evolve(node, amount=inference.expecting(node.amount, AMOUNT, scope), order=order, type=AMOUNT)
