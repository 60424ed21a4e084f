"""Figures that read one another through the previous bill, and so are worked out a bill at a time."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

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


class FigureRead(NamedTuple):
    """A figure that another one reads, and whether it is read `of the previous bill`."""

    name: str
    in_previous_bill: bool


def circles_through_previous_bill(reads: Mapping[str, Sequence[FigureRead]]) -> dict[str, tuple[str, ...]]:
    """The circle of each figure that comes back to itself through the previous bill.

    A figure's circle is every figure that it both reads and is read by, directly or not.
    """
    sources: dict[str, list[str]] = {name: [] for name in reads}
    readers: dict[str, list[str]] = {name: [] for name in reads}
    steps_back = []
    for name in reads:
        for read in reads[name]:
            sources[name].append(read.name)
            readers[read.name].append(name)
            if read.in_previous_bill:
                steps_back.append((name, read.name))
    circles: dict[str, tuple[str, ...]] = {}
    for reader, source in steps_back:
        if reader in circles:
            continue
        behind = _reachable(source, sources)
        if reader in behind:
            circle = tuple(sorted(behind & _reachable(source, readers)))
            circles |= dict.fromkeys(circle, circle)
    return circles


def _reachable(start: str, edges: Mapping[str, list[str]]) -> set[str]:
    found = {start}
    waiting = [start]
    while waiting:
        fresh = set(edges[waiting.pop()]) - found
        found |= fresh
        waiting += fresh
    return found


class TrialInference(TypeInference):
    """An inference that takes a type not yet known from what must be alike. The real one then checks it."""

    def typed(self, expression: e.Expression, scope: Scope) -> e.Expression:
        """The typed node. If its type is unknown, it takes that of a part that must be alike."""
        node = super().typed(expression, scope)
        if node.type != UNKNOWN:
            return node
        known = (part.type for part in _parts_of_its_type(node) if part.type != UNKNOWN)
        return evolve(node, type=next(known, UNKNOWN))


def _parts_of_its_type(node: e.Expression) -> Sequence[e.Expression]:
    """The parts of a formula that must have the same type as the whole."""
    if isinstance(node, e.Binary) and node.operator in ("+", "−"):
        numbers = (side for side in (node.left, node.right) if side.type.kind == "number")
        # Days and months tell nothing, since they are added to dates too.
        return [side for side in numbers if side.type not in (DAY_COUNT, MONTH_COUNT)]
    if isinstance(node, e.Binary):
        return (node.right,) if node.operator == "or else" else ()
    if isinstance(node, e.Conditional):
        return (node.otherwise,)
    if isinstance(node, e.Rounded):
        return (node.step,)
    return node.operands if isinstance(node, e.Among) else ()


def check_recurring_types(figures: Mapping[str, Figure], findings: Findings) -> None:
    """Reports a figure whose type is still unknown because it reads nothing but its own past."""
    for figure in figures.values():
        if figure.recurs_with and figure.type == UNKNOWN and not findings.failed:
            name = figure.name
            rule = figure.rules[-1]
            cause = Text(
                f"{name} は前の請求の値だけで決まり、始まりの値がありません。",
                f"{name} rests only on the previous bill, so it has nothing to start from.",
            )
            findings.error(
                rule.statement.place, cause, for_example("… of the previous bill or else 0 円"), rule.clause
            )


def check_circles_go_back(edition: Edition, findings: Findings) -> None:
    """Reports a figure that reads its circle other than in its own bill or the one before."""
    for figure in edition.figures.values():
        if not figure.recurs_with:
            continue
        for provision in figure.provisions:
            stray = next(_reads_across_bills(provision.statement, figure), None)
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


def _reads_across_bills(statement: e.Node, figure: Figure) -> Iterator[e.Ref]:
    """The figures of its circle that a statement reads over many bills, or under a supposition."""
    away: list[e.Node] = [statement] if figure.grain not in IN_BILLS else []
    for node in reads_of(statement).detours:
        if isinstance(node, e.Aggregate) and (node.grain not in IN_BILLS or node.window):
            away += node.entries
        elif isinstance(node, e.AsIf | e.NextEdition) or _ranges_over_the_contract(node):
            away.append(node)
    return (ref for ref in reads_of(*away).refs if ref.kind == "figure" and ref.name in figure.recurs_with)


def _ranges_over_the_contract(node: e.Expression) -> bool:
    return isinstance(node, e.Aggregate | e.Standing) and node.anchor == CONTRACT
