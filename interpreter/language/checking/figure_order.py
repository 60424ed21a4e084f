"""The order in which figures are worked out: each after those that it reads."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import islice

from ...values.text import Text
from ..findings import Findings
from ..model import Provision
from ..reads import reads_of
from ..syntax.expressions import Aggregate, depth
from ..syntax.statements import Adjustment, Rule

MAX_DEPTH = 400
"""The most levels of formula along a chain of figures that each read the next. Python can go no deeper."""
_MAX_SHOWN = 12
Provisions = Mapping[str, Sequence[Provision[Rule | Adjustment]]]
"""The rules and adjustments of each figure."""


def in_order(provisions: Provisions, reads: Mapping[str, Collection[str]], findings: Findings) -> list[str]:
    """The figures, each after those that it reads. Reports circles, and chains too deep to evaluate."""
    # A depth-first search with a stack of its own, since a chain may be too long for Python's.
    depths: dict[str, int] = {}
    for start in provisions:
        if start in depths:
            continue
        path: list[tuple[str, Iterator[str]]] = [(start, iter(reads[start]))]
        positions = {start: 0}
        while path:
            name, unvisited = path[-1]
            if (read := next(unvisited, None)) is None:
                behind = max((depths.get(each, 0) for each in reads[name]), default=0)
                depths[name] = _depth(name, behind, provisions[name], findings)
                path.pop()
                del positions[name]
            elif read in positions:
                circle = (path[position][0] for position in range(positions[read], len(path)))
                _report_circle(list(islice(circle, _MAX_SHOWN + 1)), provisions, findings)
            elif read not in depths:
                positions[read] = len(path)
                path.append((read, iter(reads[read])))
    return list(depths)


def _depth(
    name: str, behind: int, provisions: Sequence[Provision[Rule | Adjustment]], findings: Findings
) -> int:
    """The depth of a figure's formulas on top of those behind it. Reports the first figure past the limit."""
    total = behind + max(depth(each.statement) for each in provisions)
    if total > MAX_DEPTH >= behind:
        findings.error(
            provisions[0].statement.place,
            Text(
                f"{name} までの規則の連なりが深すぎます（上限 {MAX_DEPTH}）。",
                f"The rules behind {name} nest over {MAX_DEPTH} deep.",
            ),
            Text("途中の規則をまとめて、連なりを短くしてください。", "Shorten the chain by joining rules."),
            provisions[0].clause,
        )
    return total


def _report_circle(circle: list[str], provisions: Provisions, findings: Findings) -> None:
    first = provisions[circle[0]][0]
    shown = circle[:_MAX_SHOWN]
    steps = circle if shown == circle else [*shown, "…"]
    path = " → ".join([*steps, circle[0]])
    findings.incomplete.update(circle)
    findings.error(
        first.statement.place,
        Text(f"計算が循環しています: {path}", f"These figures depend on one another in a circle: {path}"),
        _cure(circle, provisions),
        first.clause,
        tuple(provisions[name][0].statement.place for name in shown[1:]),
    )


def _cure(circle: list[str], provisions: Provisions) -> Text:
    """The cure for a circle. One through `bills as other` most likely meant the previous bill."""
    reads = reads_of(*(each.statement for name in circle for each in provisions[name]))
    bill_aliases = {
        node.alias for node in reads.detours if isinstance(node, Aggregate) and node.rows in ("bill", "bills")
    }
    of_other_bills = [
        each.name for each in reads.names if each.name in circle and each.qualifier in bill_aliases
    ]
    if of_other_bills:
        name = of_other_bills[0]
        return Text(
            f"前の請求の値は「{name} of the previous bill or else …」で読みます。累計も同じです。",
            f"To read it in the bill before, write `{name} of the previous bill or else …`. "
            "Carry a sum of earlier bills forward in the same way.",
        )
    return Text(
        "自分の値をもとに変えるには adjust を、前の請求の値なら of the previous bill を使います。",
        "To change a figure from its own value, use `adjust`. "
        "For that of the bill before, write `of the previous bill`.",
    )
