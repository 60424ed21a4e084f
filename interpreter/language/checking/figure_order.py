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
"""Of formulas, added up along a chain of figures that each read the next. Python 3.12 can go no deeper."""
_MAX_SHOWN = 12
Provisions = Mapping[str, Sequence[Provision[Rule | Adjustment]]]


def in_order(provisions: Provisions, reads: Mapping[str, Collection[str]], findings: Findings) -> list[str]:
    """Reports each circle, and each chain that is too deep to evaluate."""
    depths: dict[str, int] = {}
    for start in provisions:
        if start in depths:
            continue
        path: list[tuple[str, Iterator[str]]] = [(start, iter(reads[start]))]
        positions = {start: 0}
        while path:
            name, unvisited = path[-1]
            if (other := next(unvisited, None)) is None:
                behind = max((depths.get(each, 0) for each in reads[name]), default=0)
                depths[name] = _depth(name, behind, provisions[name], findings)
                del positions[path.pop()[0]]
            elif other in positions:
                circle = (path[position][0] for position in range(positions[other], len(path)))
                _report_circle(list(islice(circle, _MAX_SHOWN + 1)), provisions, findings)
            elif other not in depths:
                positions[other] = len(path)
                path.append((other, iter(reads[other])))
    return list(depths)


def _depth(name: str, behind: int, own: Sequence[Provision[Rule | Adjustment]], findings: Findings) -> int:
    total = behind + max(depth(each.statement) for each in own)
    if total > MAX_DEPTH >= behind:
        findings.error(
            own[0].statement.place,
            Text(
                f"{name} までの規則の連なりが深すぎます（上限 {MAX_DEPTH}）。",
                f"The rules behind {name} nest over {MAX_DEPTH} deep.",
            ),
            Text("途中の規則をまとめて、連なりを短くしてください。", "Shorten the chain by joining rules."),
            own[0].clause,
        )
    return total


def _report_circle(circle: list[str], provisions: Provisions, findings: Findings) -> None:
    first, shown = provisions[circle[0]][0], circle[:_MAX_SHOWN]
    path = " → ".join([*shown, *["…"] * (shown != circle), circle[0]])
    findings.incomplete.update(circle)
    findings.error(
        first.statement.place,
        Text(f"計算が循環しています: {path}", f"These figures depend on one another in a circle: {path}"),
        _cure(circle, provisions),
        first.clause,
        tuple(provisions[name][0].statement.place for name in shown[1:]),
    )


def _cure(circle: list[str], provisions: Provisions) -> Text:
    reads = reads_of(*(each.statement for name in circle for each in provisions[name]))
    bills = {
        node.alias for node in reads.detours if isinstance(node, Aggregate) and node.rows in ("bill", "bills")
    }
    for name in (name.name for name in reads.names if name.name in circle and name.qualifier in bills):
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
