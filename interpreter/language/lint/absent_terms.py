"""A total that adds a figure which only some bills have, and so refuses all the others."""

from collections.abc import Iterator

from ...values.text import Text
from ..findings import Findings, for_example
from ..grains import TOTAL
from ..model import Clause, Edition
from ..syntax import expressions as e


def review_absent_terms(edition: Edition, findings: Findings) -> None:
    if findings.faulty or findings.names_in_doubt:
        return
    for ref, clause in _terms_of(TOTAL, edition, set()):
        rules = edition.figures[ref.name].rules
        if len(rules) == 1 and rules[0].statement.only:
            name = ref.name
            cause = Text(
                f"{name} は only when の値なので、それが該当しない請求では total が決まりません。",
                f"{name} is defined `only when`, so a bill to which it does not apply has no total.",
            )
            findings.remark("warning", ref.place, cause, for_example(f"({name} or else …)"), clause)


def _terms_of(name: str, edition: Edition, seen: set[str]) -> Iterator[tuple[e.Ref, Clause]]:
    """The figures that this one needs in every case, directly or through others."""
    figure = edition.figures.get(name)
    if name in seen or figure is None or any(rule.statement.condition for rule in figure.rules):
        return
    seen.add(name)
    for rule in figure.rules:
        for ref in _operands(rule.statement.value):
            if ref.name in edition.figures:
                yield ref, rule.clause
                yield from _terms_of(ref.name, edition, seen)


def _operands(node: e.Expression) -> Iterator[e.Ref]:
    if isinstance(node, e.Ref) and node.kind == "figure":
        yield node
    elif isinstance(node, e.Binary) and node.operator in ("+", "−", "×", "÷"):
        yield from _operands(node.left)
        yield from _operands(node.right)
    elif isinstance(node, e.Rounded) or (isinstance(node, e.Unary) and node.operator == "−"):
        yield from _operands(node.operand)
