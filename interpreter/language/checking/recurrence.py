"""Figures that read one another through the previous bill, and so are worked out a bill at a time."""

from collections.abc import Iterator, Mapping, Sequence

from attrs import evolve

from ...values.text import Text
from ...values.types import DAY_COUNT, MONTH_COUNT, UNKNOWN
from ..findings import Findings, for_example
from ..grains import CONTRACT, IN_BILLS
from ..model import Edition, Figure
from ..reads import reads_of
from ..syntax import expressions as e
from .inference.formulas import TypeInference
from .inference.scopes import Scope


def recurring(reads: Mapping[str, Sequence[tuple[str, bool]]]) -> dict[str, tuple[str, ...]]:
    """For each figure on a circle through the previous bill, all the figures that it both reads and feeds."""
    behind = [(name, read) for name, own in reads.items() for read, earlier in own if earlier]
    if not behind:
        return {}
    forward = {name: [read for read, _ in own] for name, own in reads.items()}
    backward: dict[str, list[str]] = {name: [] for name in reads}
    for name, own in forward.items():
        for read in own:
            backward[read].append(name)
    circles: dict[str, tuple[str, ...]] = {}
    for name, read in behind:
        if name not in circles and name in (reached := _reached(read, forward)):
            circle = tuple(sorted(reached & _reached(read, backward)))
            circles |= dict.fromkeys(circle, circle)
    return circles


def _reached(start: str, edges: Mapping[str, list[str]]) -> set[str]:
    found, waiting = {start}, [start]
    while waiting:
        fresh = set(edges[waiting.pop()]) - found
        found |= fresh
        waiting += fresh
    return found


class TrialInference(TypeInference):
    """An inference that takes a type not yet known from what must be alike. The real one then checks it."""

    def typed(self, expression: e.Expression, scope: Scope) -> e.Expression:
        node = super().typed(expression, scope)
        if node.type != UNKNOWN:
            return node
        return evolve(node, type=next((each.type for each in _alike(node) if each.type != UNKNOWN), UNKNOWN))


def _alike(node: e.Expression) -> Sequence[e.Expression]:
    if isinstance(node, e.Binary) and node.operator in ("+", "−"):
        numbers = (side for side in (node.left, node.right) if side.type.kind == "number")
        return [
            side for side in numbers if side.type not in (DAY_COUNT, MONTH_COUNT)
        ]  # These move dates too.
    if isinstance(node, e.Binary):
        return (node.right,) if node.operator == "or else" else ()
    if isinstance(node, e.Conditional):
        return (node.otherwise,)
    if isinstance(node, e.Rounded):
        return (node.step,)
    return node.operands if isinstance(node, e.Among) else ()


def check_recurring_types(figures: Mapping[str, Figure], findings: Findings) -> None:
    for figure in figures.values():
        if figure.recurs_with and figure.type == UNKNOWN and not findings.failed:
            rule, name = figure.rules[-1], figure.name
            cause = Text(
                f"{name} は前の請求の値だけで決まり、始まりの値がありません。",
                f"{name} rests only on the previous bill, so it has nothing to start from.",
            )
            findings.error(
                rule.statement.place, cause, for_example("… of the previous bill or else 0 円"), rule.clause
            )


def check_circles_go_back(edition: Edition, findings: Findings) -> None:
    """On a circle, a figure may read only its own bill and the one before, as they truly are."""
    for figure in (each for each in edition.figures.values() if each.recurs_with):
        for provision in figure.provisions:
            stray = next(_strays(provision.statement, figure), None)
            if stray and not findings.failed:
                cause = Text(
                    f"{figure.name} は前の請求を通じて自分に戻るので、"
                    f"{stray.name} をほかの請求や仮定のもとでは読めません。",
                    f"{figure.name} comes back to itself through the previous bill, "
                    f"so it cannot read {stray.name} across bills or under a supposition.",
                )
                cure = Text(
                    "請求ごとの値にして、of the previous bill で繰り越してください。",
                    "Carry it from bill to bill, with `of the previous bill`.",
                )
                if edition.figures[stray.name].entry:
                    cure = Text(
                        "延滞利息などは債務の額に含めず、total には債務とは別に足してください。",
                        "Keep what depends on payments, such as interest, out of the debt, "
                        "and add it to the total beside it.",
                    )
                findings.error(stray.place, cause, cure, provision.clause)


def _strays(statement: e.Node, figure: Figure) -> Iterator[e.Ref]:
    away: list[e.Node] = [statement] if figure.grain not in IN_BILLS else []
    for node in reads_of(statement).detours:
        if isinstance(node, e.Aggregate) and node.grain in IN_BILLS and not node.window:
            away += [node] if node.anchor == CONTRACT else []
        elif isinstance(node, e.Aggregate):
            away += node.entries
        elif isinstance(node, e.AsIf | e.NextEdition) or (
            isinstance(node, e.Standing) and node.anchor == CONTRACT
        ):
            away.append(node)
    return (ref for ref in reads_of(*away).refs if ref.kind == "figure" and ref.name in figure.recurs_with)
