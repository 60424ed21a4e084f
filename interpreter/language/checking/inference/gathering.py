"""Types what gathers several values into one: `sum of`, `sum over` and their kin."""

from typing import TYPE_CHECKING

from attrs import evolve

from ....values.text import Text
from ....values.types import FLAG, NUMBER
from ...syntax import expressions as e
from . import row_ranges
from .operators import ORDERED
from .scopes import Scope

if TYPE_CHECKING:
    from .formulas import TypeInference

_GATHERED_KINDS = {
    **dict.fromkeys(("sum", "average", "largest", "smallest"), ("number",)),
    **dict.fromkeys(("earliest", "latest"), ("date", "month")),
}


def among(inference: "TypeInference", node: e.Among, scope: Scope) -> e.Among:
    first = inference.of_kind(node.operands[0], _GATHERED_KINDS[node.operator], scope)
    if len(node.operands) < 2:
        inference.error(
            node.place,
            Text(
                f"{node.operator} of には2つ以上の値を並べます。",
                f"`{node.operator} of` needs two values or more.",
            ),
            Text("カンマの後には空白を入れてください。", "Put a space after each comma."),
        )
    return evolve(node, operands=inference.alike(first, node.operands[1:], scope), type=first.type)


def aggregate(inference: "TypeInference", node: e.Aggregate, scope: Scope) -> e.Aggregate:
    entered = (row_ranges.parts_paid if node.debt else row_ranges.rows)(inference, node, scope)
    if entered is None:
        return node
    node, inner = entered
    condition = node.condition and inference.expecting(node.condition, FLAG, inner)
    kinds = _GATHERED_KINDS.get(node.operator, (*ORDERED, "choice", "flag"))
    body = node.body and inference.of_kind(node.body, kinds, inner)
    of = body.type if body else NUMBER if node.operator == "number of" else FLAG
    return evolve(node, condition=condition, body=body, type=of)
