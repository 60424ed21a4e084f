"""Types what gathers several values into one: `sum of`, `sum over` and their kin."""

from itertools import chain
from typing import TYPE_CHECKING

from attrs import evolve

from ....values.text import Text
from ....values.types import FLAG, NUMBER
from ...grains import CHAIN, CONTRACT, grain_named, lineage
from ...syntax import expressions as e
from .operators import ORDERED
from .scopes import Scope

if TYPE_CHECKING:
    from .formulas import TypeInference

_GATHERED_KINDS = {
    **dict.fromkeys(("sum", "largest", "smallest"), ("number",)),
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
    events = inference.vocabulary.events
    grain = grain_named(node.rows, events)
    if grain is None or grain == CONTRACT:
        cause = Text(f"{node.rows} は集計できる行ではありません。", f"There are no rows called {node.rows}.")
        inference.unknown(node.rows, node.place, cause, chain((f"{each}s" for each in CHAIN[1:]), events))
        return node
    if (node.alias or grain) in scope.bound or grain_named(node.alias, events):
        inference.error(
            node.place,
            Text(
                f"{node.alias or grain} は、ここではすでに別の行を指しています。",
                f"{node.alias or grain} already means another row here.",
            ),
            Text(
                f"「{node.rows} as other」のように別名を付けてください。",
                f"Give these rows a name of their own, as in `{node.rows} as other`.",
            ),
        )
        return node
    anchor = next(above for above in reversed(lineage(grain)[:-1]) if above in scope.bound)
    inner = scope.entering(grain, node.alias)
    condition = node.condition and inference.expecting(node.condition, FLAG, inner)
    kinds = _GATHERED_KINDS.get(node.operator, (*ORDERED, "choice", "flag"))
    body = node.body and inference.of_kind(node.body, kinds, inner)
    of = body.type if body else NUMBER if node.operator == "number of" else FLAG
    return evolve(node, condition=condition, body=body, grain=grain, anchor=anchor, type=of)
