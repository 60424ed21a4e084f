"""Lists, tiers and roundings in a working, with the steps between their numbers."""

from typing import TYPE_CHECKING

from ..engine.forms.lookups import shown_at
from ..engine.forms.price_tables import is_charged, portions
from ..language.functions import function_called
from ..language.printer.formulas import PRODUCT, SUM
from ..language.syntax import expressions as e
from ..values.cells import some
from ..values.text import Language, Text
from .wording import JAPANESE, bracketed

if TYPE_CHECKING:
    from .working import Working


def among(working: "Working", node: e.Among, language: Language, level: int) -> str | e.Expression:
    present = list(filter(working.applies, node.operands))
    if len(present) == 1:
        return present[0]
    if node.operator == "sum":
        return bracketed(" + ".join(working.text(each, language, SUM + 1) for each in present), level > SUM)
    listed = ", ".join(working.text(each, language) for each in present)
    return Text(f"{JAPANESE[node.operator]}({listed})", f"{node.operator} of ({listed})")(language)


def tiers(working: "Working", node: e.Tiers, language: Language) -> str:
    working.text(node.quantity, language)
    terms = []
    for row, portion in portions(working.evaluator, node, working.frame):
        if some(is_charged(node, row, portion)):
            amount = shown_at(working.evaluator, node.quantity.type, portion, 0)(language)
            for edge in filter(None, (row.cells[0].high, row.cells[0].width)):
                working.text(edge, language)
            price = working.text(row.value, language, PRODUCT + 1)
            fixed = Text(f"{price}（{amount} 分の定額）", f"{price} (fixed, for {amount})")
            terms.append(fixed(language) if row.fixed else f"{amount} × {price}")
    return " + ".join(terms) or working.value(node, language)


def rounded(working: "Working", node: e.Rounded, language: Language, level: int) -> str:
    formula = working.text(node.operand, language)
    function = function_called(node.operand)
    exact = formula if function and function.needs_rounding else working.value(node.operand, language)
    if exact == working.value(node, language):
        return working.text(node.operand, language, level)
    before = formula if formula == exact else f"{formula} = {exact}"
    step, mode = node.step.text, node.mode
    text = Text(f"{before} を {step} 単位に{JAPANESE[mode]}", f"{before}, rounded {mode} to {step}")
    return bracketed(text(language), level > 0)
