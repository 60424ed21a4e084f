"""Slips in saying where a carried figure starts, which run and give another amount."""

from typing import TypeGuard

from ...values.text import Text
from ..findings import Findings, for_example
from ..model import Edition, Figure
from ..printer.one_line import brief
from ..syntax import expressions as e


def review_starting_values(edition: Edition, findings: Findings) -> None:
    for provision in (each for each in edition.provisions if each.statement not in findings.faulty):
        for node in e.walk(provision.statement):
            if (
                isinstance(node, e.Binary)
                and node.operator == "or else"
                and (zero := _leading_zero(node.right))
            ):
                left, right = brief(node.left), brief(node.right)
                cause = Text(
                    f"or else は「{right}」の全体にかかるので、{left} があるときは何も足し引きされません。",
                    f"`or else` takes in all of {right}, so nothing is added to {left} or taken from it.",
                )
                cure = for_example(f"({left} or else {zero.text}) + …")
                findings.remark("warning", node.place, cause, cure, provision.clause)
    for figure in edition.figures.values():
        if figure.recurs_with and not findings.names_in_doubt and not _provides_a_start(figure, edition):
            _review_sums(figure, findings)


def _is_sum(node: e.Node) -> TypeGuard[e.Binary]:
    return isinstance(node, e.Binary) and node.operator in ("+", "−")


def _leading_zero(formula: e.Expression) -> e.Constant | None:
    """Nobody adds to 0 on purpose."""
    first = formula
    while _is_sum(first) and not first.bracketed:
        first = first.left
    return first if first is not formula and isinstance(first, e.Constant) and first.value == 0 else None


def _provides_a_start(figure: Figure, edition: Edition) -> bool:
    """Whether anything on its circle could treat the first bill apart."""
    statements = (each.statement for name in figure.recurs_with for each in edition.figures[name].rules)
    return any(
        statement.condition
        or any(
            isinstance(node, e.Conditional | e.Table)
            or (isinstance(node, e.Binary) and node.operator == "or else")
            for node in e.walk(statement)
        )
        for statement in statements
    )


def _review_sums(figure: Figure, findings: Findings) -> None:
    for rule in figure.rules:
        for side in (
            side for node in e.walk(rule.statement) if _is_sum(node) for side in (node.left, node.right)
        ):
            if isinstance(side, e.Previous) and getattr(side.operand, "name", "") in figure.recurs_with:
                text = brief(side)
                cause = Text(
                    f"最初の請求には {text} がないので、そこではこの足し引きの全体が該当なしになります。",
                    f"The first bill has no {text}, so there this whole sum does not apply.",
                )
                findings.remark("warning", side.place, cause, for_example(f"({text} or else …)"), rule.clause)
