"""Conditions in a working, as a reader would say them."""

from typing import TYPE_CHECKING

from ..language.printer.formulas import OPERATOR_LEVELS, SUM
from ..language.syntax import expressions as e
from ..values.text import Language, Text
from .wording import JAPANESE, bracketed

if TYPE_CHECKING:
    from .working import Working


def side_taken(working: "Working", node: e.Binary) -> e.Expression | None:
    """The side that decided it for this row, if one did."""
    if node.operator == "or else":
        return node.left if working.applies(node.left) else node.right
    if node.operator == "and" and not working.holds(node):
        return node.right if working.holds(node.left) else node.left
    if node.operator == "and" and working.tests_a_reading(node.right):
        return node.left
    if node.operator == "or" and working.holds(node):
        return node.left if working.holds(node.left) else node.right
    return None


def in_band(working: "Working", node: e.InBand, language: Language) -> str:
    band = node.band
    subject = _at(working, node.subject, band, language)
    low, high = (_at(working, edge, band, language) for _, edge in band.bounds)
    ends = f"{low} {JAPANESE[band.low_word]} {high} {JAPANESE[band.high_word]}"
    return Text(
        f"{subject} が {ends}{'でない' * node.negated}",
        f"{subject} is {'not ' * node.negated}{band.low_word} {low} {band.high_word} {high}",
    )(language)


def _at(working: "Working", node: e.Expression, band: e.Cell, language: Language) -> str:
    """A value that is set against a band, as a time of day if the band is of the clock."""
    text = working.text(node, language, SUM)
    if not (band.of_clock and isinstance(node, e.Ref) and working.applies(node)):
        return text
    hours, minutes = divmod(working.evaluator.evaluate(node, working.frame).values.at(0) * 60, 60)
    return f"{hours:02}:{int(minutes):02}" if minutes.denominator == 1 else text


def connective(working: "Working", node: e.Binary, language: Language, level: int) -> str | e.Expression:
    if node.type.kind != "flag" or language != "ja":
        return node
    own = OPERATOR_LEVELS[node.operator]
    left, right = (working.text(side, language, own) for side in (node.left, node.right))
    return bracketed(f"{left} {JAPANESE[node.operator]} {right}", level > own)


def unary(working: "Working", node: e.Unary, language: Language) -> str | e.Expression:
    if node.operator in ("is given", "is not given"):
        name, found = working.called(node.operand, language), "ない" if "not" in node.operator else "ある"
        return Text(f"{name}が{found}", f"{name} {node.operator}")(language)
    if node.operator == "not" and language == "ja":
        return f"「{working.text(node.operand, language)}」ではない"
    return node


def one_of(
    working: "Working",
    subject: e.Expression,
    options: tuple[e.Expression, ...],
    negated: bool,
    language: Language,
) -> str:
    """A choice keeps its name, since `B is B` would say nothing."""
    listed = [working.text(option, language, SUM) for option in options]
    if subject.type.kind != "choice":
        return f"{working.text(subject, language, SUM)} {'≠' if negated else '='} {' / '.join(listed)}"
    name = working.called(subject, language)
    return Text(
        f"{name}が {'・'.join(listed)}{' でない' * negated}",
        f"{name} is {'not ' * negated}{' or '.join(listed)}",
    )(language)
