"""Which rows an aggregate ranges over, and what is in hand inside it."""

from itertools import chain
from typing import TYPE_CHECKING, TypeAlias

from attrs import evolve

from ....values.text import Text
from ....values.types import MONTH_COUNT
from ...findings import for_example
from ...grains import BILL, CHAIN, CONTRACT, DAY, HALF_HOUR, IN_BILLS, PART, PARTS, grain_named, lineage
from ...reads import reads_of
from ...syntax import expressions as e
from .scopes import Scope

if TYPE_CHECKING:
    from .formulas import TypeInference

Entered: TypeAlias = tuple[e.Aggregate, Scope] | None
"""The aggregate with its rows resolved, and the scope inside it. None after an error."""


def grain_of(inference: "TypeInference", node: e.Aggregate | e.Standing) -> str | None:
    events = inference.vocabulary.events
    grain = grain_named(node.rows, events)
    if grain is None or grain == CONTRACT:
        cause = Text(f"{node.rows} は集計できる行ではありません。", f"There are no rows called {node.rows}.")
        inference.unknown(node.rows, node.place, cause, chain((f"{each}s" for each in CHAIN[1:]), events))
        return None
    return grain


def lies_within(inference: "TypeInference", node: e.Aggregate | e.Standing, grain: str, scope: Scope) -> bool:
    """Whether `of the …` names a row in hand that holds such rows."""
    possible = [above for above in lineage(grain)[:-1] if above in scope.bound or scope.lost]
    if node.within not in possible:
        said = [f"{node.rows} of the {above}" for above in possible]
        cause = Text(
            f"ここでは {node.rows} of the {node.within} とは書けません。",
            f"There are no {node.rows} of the {node.within} here.",
        )
        cure = Text(f"書けるのは {'、'.join(said)} です。", f"Write `{'` or `'.join(said)}`.")
        inference.error(node.place, cause, cure)
    return node.within in possible


def reads_value_so_far(inference: "TypeInference", parts: list[e.Node], scope: Scope) -> bool:
    """An adjustment has its value so far only for the row in hand."""
    reads = reads_of(*parts)
    behind = {node.operand for node in reads.detours if isinstance(node, e.Previous)}
    for name in reads.names:
        if name.name == scope.adjusted and not name.qualifier and name not in behind:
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


def rows(inference: "TypeInference", node: e.Aggregate, scope: Scope) -> Entered:
    if (grain := grain_of(inference, node)) is None:
        return None
    node = evolve(node, grain=grain)
    if node.window:
        return _window(inference, node, scope)
    if node.months:
        if node.within or grain in IN_BILLS[1:] or not (BILL in scope.bound or scope.lost):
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
    if node.anchor and not node.alias:
        replaced = CHAIN[CHAIN.index(node.anchor) + 1 :] if grain in CHAIN else (grain,)
        return _replacing(inference, node, scope, replaced, scope.leaving(replaced).entering(grain, ""))
    if not _is_free(inference, node, node.alias or grain, scope):
        return None
    return evolve(node, anchor=node.anchor or _nearest(grain, scope)), scope.entering(grain, node.alias)


def _nearest(grain: str, scope: Scope) -> str:
    """How a bill happens to be cut must not decide which days a day is set against."""
    if grain == DAY and BILL in scope.bound and not scope.in_segment:
        return BILL
    return next(above for above in reversed(lineage(grain)[:-1]) if above in scope.bound)


def _is_free(inference: "TypeInference", node: e.Aggregate, binding: str, scope: Scope) -> bool:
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


def _replacing(
    inference: "TypeInference", node: e.Aggregate, scope: Scope, replaced: tuple[str, ...], inner: Scope
) -> Entered:
    parts: list[e.Node] = [part for part in (node.condition, node.body) if part]
    hides = any(grain in scope.bound for grain in replaced)
    return None if hides and reads_value_so_far(inference, parts, scope) else (node, inner)


def _window(inference: "TypeInference", node: e.Aggregate, scope: Scope) -> Entered:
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
    return _replacing(inference, evolve(node, window=ends, anchor=CONTRACT), scope, (DAY, HALF_HOUR), inner)


def parts_paid(inference: "TypeInference", node: e.Aggregate, scope: Scope) -> Entered:
    assert node.debt
    if not _is_free(inference, node, node.alias or PART, scope):
        return None
    debt, entries = inference.typed(node.debt, scope), inference.entries(node.place)
    inner = evolve(scope, bound={**scope.bound, node.alias or PART: PARTS})
    return evolve(node, debt=debt, entries=entries, grain=PARTS, anchor=CONTRACT), inner
