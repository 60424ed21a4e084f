"""Types what gathers several values into one, such as `sum of` and `sum over`, and finds its rows."""

from itertools import chain
from typing import TYPE_CHECKING, TypeAlias

from attrs import evolve

from ....values.text import Text
from ....values.types import FLAG, MONTH_COUNT, NUMBER
from ...findings import for_example
from ...grains import BELOW_BILLS, BILL, CHAIN, CONTRACT, DAY, HALF_HOUR, PARTS, grain_named, lineage
from ...reads import reads_of
from ...syntax import expressions as e
from .operators import COMPARABLE
from .scopes import Scope

if TYPE_CHECKING:
    from .formulas import TypeInference

_GATHERED_KINDS = {
    **dict.fromkeys(("sum", "average", "largest", "smallest"), ("number",)),
    **dict.fromkeys(("earliest", "latest"), ("date", "month")),
}
"""The kinds of value that each operator gathers. `first` and `last` take any."""
_Entered: TypeAlias = tuple[e.Aggregate, Scope] | None
"""An aggregate with its rows resolved, and the scope inside it. It is None after an error."""


def among(inference: "TypeInference", node: e.Among, scope: Scope) -> e.Among:
    """Types `sum of (a, b)` and its kin."""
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
    """Types `sum over` and its kin, `number of` and `there is`."""
    enter = _enter_parts_paid if node.debt else _enter_rows
    entered = enter(inference, node, scope)
    if entered is None:
        return node
    node, inner = entered
    node = evolve(node, condition=inference.condition(node.condition, inner))
    if node.body is None:
        return evolve(node, type=NUMBER if node.operator == "number of" else FLAG)
    body = inference.of_kind(node.body, _GATHERED_KINDS.get(node.operator, COMPARABLE), inner)
    return evolve(node, body=body, type=body.type)


def grain_of(inference: "TypeInference", node: e.Aggregate | e.Standing) -> str | None:
    """The grain of the rows that a form ranges over, or None after reporting that there are none such."""
    events = inference.vocabulary.events
    grain = grain_named(node.rows, events)
    if grain is None or grain == CONTRACT:
        cause = Text(f"{node.rows} は集計できる行ではありません。", f"There are no rows called {node.rows}.")
        inference.unknown(node.rows, node.place, cause, chain((f"{each}s" for each in CHAIN[1:]), events))
        return None
    return grain


def lies_within(inference: "TypeInference", node: e.Aggregate | e.Standing, grain: str, scope: Scope) -> bool:
    """Whether the form's `of the …` names a row in hand that holds such rows. Reports it if not."""
    possible = [above for above in lineage(grain)[:-1] if above in scope.bound or scope.lost]
    if node.within not in possible:
        phrases = [f"{node.rows} of the {above}" for above in possible]
        cause = Text(
            f"ここでは {node.rows} of the {node.within} とは書けません。",
            f"There are no {node.rows} of the {node.within} here.",
        )
        cure = Text(f"書けるのは {'、'.join(phrases)} です。", f"Write `{'` or `'.join(phrases)}`.")
        inference.error(node.place, cause, cure)
    return node.within in possible


def reads_value_so_far(inference: "TypeInference", parts: list[e.Node], scope: Scope) -> bool:
    """Whether the parts read the figure being adjusted, which is an error in any other row."""
    reads = reads_of(*parts)
    in_previous_bill = {node.operand for node in reads.detours if isinstance(node, e.Previous)}
    for name in reads.names:
        if name.name == scope.adjusted and not name.qualifier and name not in in_previous_bill:
            cause = Text(
                f"調整中の {name.name} を、ほかの行について読むことはできません。",
                f"{name.name} is being adjusted, so it cannot be read for other rows.",
            )
            cure = Text(
                "調整前の値に別の名前を付けてください。", "Give the value before it a name of its own."
            )
            inference.error(name.place, cause, cure)
            return True
    return False


def _enter_rows(inference: "TypeInference", node: e.Aggregate, scope: Scope) -> _Entered:
    """Resolves the rows of an aggregate over bills, days, events and the like."""
    grain = grain_of(inference, node)
    if grain is None:
        return None
    node = evolve(node, grain=grain)
    if node.window:
        return _enter_window(inference, node, scope)
    if node.months:
        if node.within or grain in BELOW_BILLS or not (BILL in scope.bound or scope.lost):
            cause = Text(
                "in the last は、請求ごとの規則の中で、請求か出来事に使います。",
                "`in the last` ranges over bills or events, from a bill.",
            )
            inference.error(node.place, cause, for_example("largest over bills in the last 12 months of …"))
            return None
        node = evolve(node, months=inference.expecting(node.months, MONTH_COUNT, scope), anchor=CONTRACT)
    elif node.within:
        if not lies_within(inference, node, grain, scope):
            return None
        node = evolve(node, anchor=node.within)
    if (
        node.anchor and not node.alias
    ):  # In `days of the bill`, `day` means each of those, not the one in hand.
        replaced = CHAIN[CHAIN.index(node.anchor) + 1 :] if grain in CHAIN else (grain,)
        return _enter_in_place_of(
            inference, node, scope, replaced, scope.leaving(replaced).entering(grain, "")
        )
    if not _is_free(inference, node, node.alias or grain, scope):
        return None
    return evolve(node, anchor=node.anchor or _nearest_anchor(grain, scope)), scope.entering(
        grain, node.alias
    )


def _nearest_anchor(grain: str, scope: Scope) -> str:
    """The row in hand that the rows lie in, where the rule names none."""
    # How a bill happens to be cut must not decide which days a day is set against.
    if grain == DAY and BILL in scope.bound and not scope.in_segment:
        return BILL
    return next(above for above in reversed(lineage(grain)[:-1]) if above in scope.bound)


def _is_free(inference: "TypeInference", node: e.Aggregate, binding: str, scope: Scope) -> bool:
    """Whether a name is free for the aggregate's rows. Reports it if it already means another row."""
    if binding not in scope.bound and not grain_named(node.alias, inference.vocabulary.events):
        return True
    named = f"{node.rows or 'payments toward …'} as other"
    inference.error(
        node.place,
        Text(
            f"{binding} は、ここではすでに別の行を指しています。",
            f"{binding} already means another row here.",
        ),
        Text(
            f"「{named}」のように別名を付けてください。",
            f"Give these rows a name of their own, as in `{named}`.",
        ),
    )
    return False


def _enter_in_place_of(
    inference: "TypeInference", node: e.Aggregate, scope: Scope, replaced: tuple[str, ...], inner: Scope
) -> _Entered:
    """Enters rows that take the place of those in hand, whose value so far is then out of reach."""
    parts: list[e.Node] = [part for part in (node.condition, node.body) if part]
    hides = any(grain in scope.bound for grain in replaced)
    return None if hides and reads_value_so_far(inference, parts, scope) else (node, inner)


def _enter_window(inference: "TypeInference", node: e.Aggregate, scope: Scope) -> _Entered:
    """Resolves the rows of `days from … to …`, which need lie in no bill."""
    if node.grain not in (DAY, HALF_HOUR) or node.alias or node.within:
        cause = Text(
            "from … to … は、as も of the … も付けない days か half_hours に使います。",
            "`from … to …` takes plain `days` or `half_hours`, with no `as` and no `of the …`.",
        )
        inference.error(node.place, cause, for_example("average over half_hours from … to … of area_price"))
        return None
    ends = tuple(inference.of_kind(end, ("date", "month"), scope) for end in node.window)
    outer = scope.leaving((DAY, HALF_HOUR))
    inner = evolve(outer, bound={**outer.bound, DAY: DAY, node.grain: node.grain})
    return _enter_in_place_of(
        inference, evolve(node, window=ends, anchor=CONTRACT), scope, (DAY, HALF_HOUR), inner
    )


def _enter_parts_paid(inference: "TypeInference", node: e.Aggregate, scope: Scope) -> _Entered:
    """Resolves the rows of `payments toward …`."""
    assert node.debt
    if not _is_free(inference, node, node.row_name, scope):
        return None
    debt = inference.typed(node.debt, scope)
    entries = inference.entries(node.place)
    inner = evolve(scope, bound={**scope.bound, node.row_name: PARTS})
    return evolve(node, debt=debt, entries=entries, grain=PARTS, anchor=CONTRACT), inner
