"""Bounds the work that `as if` can ask for. Each one inside another computes its figures afresh."""

from collections.abc import Iterator, Mapping, Sequence

from ...values.text import Text
from ..findings import Findings
from ..model import Edition, Provision
from ..syntax import expressions as e

MAX_SUPPOSITIONS = 200_000
"""The most sets of supposed facts behind any one statement."""


def check_suppositions(edition: Edition, findings: Findings) -> None:
    """Reports the first statement that would compute more than MAX_SUPPOSITIONS times over."""
    if findings.failed or not any(isinstance(node, e.AsIf) for node in edition.reads.detours):
        return
    behind: dict[str, set[e.AsIf]] = {}
    counts: dict[e.AsIf, int] = {}

    def count(nodes: set[e.AsIf]) -> int:
        for node in nodes - counts.keys():
            counts[node] = 1 + count(set(_outermost(node.operand, behind)))
        return sum(counts[node] for node in nodes)

    groups: list[tuple[str, Sequence[Provision[e.Node]]]] = [
        (name, figure.provisions) for name, figure in edition.figures.items()
    ]
    groups += [("", [refusal]) for refusal in (*edition.refusals, *edition.warnings)]
    for name, provisions in groups:
        behind[name] = set().union(*(_outermost(each.statement, behind) for each in provisions))
        if count(behind[name]) > MAX_SUPPOSITIONS:
            cause = Text(
                f"as if の入れ子のため、計算し直す回数が上限の {MAX_SUPPOSITIONS:,} 回を超えます。",
                f"With `as if` inside `as if`, this computes again more than {MAX_SUPPOSITIONS:,} times.",
            )
            cure = Text(
                "入れ子にせず、「as if A were X and B were Y」のように1つにまとめてください。",
                "Suppose it all at once, as in `as if A were X and B were Y`.",
            )
            findings.error(provisions[0].statement.place, cause, cure, provisions[0].clause)
            return


def _outermost(root: e.Node, behind: Mapping[str, set[e.AsIf]]) -> Iterator[e.AsIf]:
    """The `as if`s that a node reaches, through figures too, without passing through another `as if`."""
    waiting = [root]
    while waiting:
        node = waiting.pop()
        if isinstance(node, e.AsIf):
            yield node
            waiting += (each.replacement for each in node.suppositions)
        elif isinstance(node, e.Ref) and node.kind == "figure":
            yield from behind.get(node.name, ())
        else:
            waiting += e.children(node)
