"""Arithmetic, rounding and functions in words. Operations are read from left to right."""

import re
from typing import TYPE_CHECKING

from ...values.text import Text
from ...values.units import DAYS, MONTHS
from ..functions import MONTH_IN, YEAR_OF, function_called
from ..syntax import expressions as e
from .literals import month_of_year
from .phrases import ATOM, BRACKETED, HEAVY, OPEN, STEP, TIGHT, TWO_STEPS, Numeral, Phrase, listed

if TYPE_CHECKING:
    from .formulas import Wording

_OPERATIONS = {
    "+": ("に", "を加えた{n}", "plus"),
    "−": ("から", "を差し引いた{n}", "minus"),
    "×": ("に", "を乗じて得た{n}", "multiplied by"),
    "÷": ("を", "で割った{n}", "divided by"),
}
_ROUNDINGS = {"down": "切り捨て", "up": "切り上げ", "half up": "四捨五入し"}
EXTREMES = {
    "largest": Text("最も大きい{n}", "largest"),
    "smallest": Text("最も小さい{n}", "smallest"),
    "earliest": Text("最も早い{n}", "earliest"),
    "latest": Text("最も遅い{n}", "latest"),
}


def operation(words: "Wording", node: e.Binary) -> Phrase:
    if len(addends := _addends(node)) > 2:
        each = [words.value(addend, BRACKETED) for addend in addends]
        if words.language == "en":
            return words.say("", "{0}", listed(each, " plus "), weight=TWO_STEPS)
        return words.say("{0}を合計した{n}", "", words.all_of(each), of=node.type, weight=TWO_STEPS)
    if node.type.kind in ("date", "month") and isinstance(node.right, e.Constant) and node.right.unit:
        return _shifted(words, node, node.right)
    left = words.value(node.left, TWO_STEPS)
    right = words.value(node.right, words.either(STEP if left.weight <= TIGHT else BRACKETED, BRACKETED))
    if words.language == "en" and node.operator in "+−" and (factors := _plain_factors(node.right)):
        right = words.say("", "the product of {0} and {1}", *map(words.value, factors), weight=BRACKETED)
    particle, verb, english = _OPERATIONS[node.operator]
    is_long = right.weight == STEP
    japanese = f"{{0}}{particle}{'、' * is_long}{{1}}{verb}"
    pause = _pause(left).removesuffix(" then" * (node.operator in "+−"))
    english = f"{{0}}{pause} {english} {{1}}"
    weight = max(left.weight, BRACKETED) + 1 + is_long
    return words.say(japanese, english, left, right, of=node.type, weight=weight)


def _plain_factors(node: e.Expression) -> tuple[e.Expression, ...]:
    factors = (node.left, node.right) if isinstance(node, e.Binary) and node.operator == "×" else ()
    return factors if all(isinstance(each, e.Ref | e.Constant) for each in factors) else ()


def _pause(left: Phrase) -> str:
    """In English, what shows that the next operation takes all that came before."""
    return ", then" if left.weight >= STEP else "," * (left.weight > ATOM)


def _shifted(words: "Wording", node: e.Binary, length: e.Constant) -> Phrase:
    start = words.value(node.left, words.either(TWO_STEPS, TIGHT))
    ja, next_one, en = ("後", "翌", "after") if node.operator == "+" else ("前", "前", "before")
    if length.value == 1 and length.type.unit == (DAYS if node.type.kind == "date" else MONTHS):
        form = f"{{0}}の{next_one}{{n}}", f"the {{n}} {en} {{0}}"
    else:
        form = f"{{0}}の{{1}}{ja}の{{n}}", f"the {{n}} {{1}} {en} {{0}}"
    return words.say(*form, start, words.value(length), of=node.type, weight=max(start.weight, TIGHT))


def _addends(node: e.Expression) -> list[e.Expression]:
    found: list[e.Expression] = []
    while isinstance(node, e.Binary) and node.operator == "+" and node.type.kind == "number":
        found.append(node.right)
        node = node.left
    return [node, *reversed(found)]


def negative(words: "Wording", node: e.Unary) -> Phrase:
    operand = words.value(node.operand, words.either(TWO_STEPS, TIGHT))
    if isinstance(node.operand, e.Constant) and isinstance(digits := operand.pieces[0], Numeral):
        return Phrase((Numeral(f"−{digits}"),))
    weight = words.either(max(operand.weight, BRACKETED) + 1, BRACKETED)
    return words.say("{0}の正負を逆にした{n}", "the negative of {0}", operand, of=node.type, weight=weight)


def rounded(words: "Wording", node: e.Rounded) -> Phrase:
    operand = words.value(node.operand, HEAVY)
    joint = "{0}の{1}た{n}" if _is_a_place(node.step) else "{0}を{1}た{n}"
    weight = min(max(operand.weight, BRACKETED) + 1, OPEN)
    return words.say(
        joint,
        f"{{0}}{_pause(operand) or ','} {{1}}",
        operand,
        rounding(words, node.mode, node.step),
        of=node.type,
        weight=weight,
    )


def rounding(words: "Wording", mode: str, step: e.Constant) -> Phrase:
    """In Japanese, the stem of a verb."""
    japanese = ("{0}未満を" if _is_a_place(step) else "{0}の倍数に") + _ROUNDINGS[mode]
    english = "rounded to the nearest {0} (halves up)" if mode == "half up" else f"rounded {mode} to {{0}}"
    return words.say(japanese, english, words.value(step))


def _is_a_place(step: e.Constant) -> bool:
    """未満を切り捨て speaks of digits, so it suits 0.01 and 100, but not 5."""
    return re.sub(r"\D", "", step.text).strip("0") == "1"


def among(words: "Wording", node: e.Among) -> Phrase:
    operands = [words.value(operand, BRACKETED) for operand in node.operands]
    each = words.all_of(operands)
    weight = words.either(TWO_STEPS, OPEN)
    if node.operator == "sum":
        japanese, english = "{0}のうち該当するものを合計した{n}", "the sum of whichever apply of {0}"
    elif len(operands) == 2:
        extreme, each = EXTREMES[node.operator], listed(operands, Text("又は", " and ")(words.language))
        japanese, english = (
            "{0}のいずれか" + extreme.ja.removeprefix("最も"),
            f"the {extreme.en[:-2]}r of {{0}}",
        )
    else:
        extreme = EXTREMES[node.operator]
        japanese, english = "{0}のうち" + extreme.ja, f"the {extreme.en} of {{0}}"
    return words.say(japanese, english, each, of=node.type, weight=weight)


def call(words: "Wording", node: e.Call) -> Phrase:
    function = function_called(node)
    is_single = len(node.arguments) == 1
    heaviest = words.either(TWO_STEPS, TIGHT) if is_single else TIGHT
    arguments = [words.value(each, heaviest) for each in node.arguments]
    if function is None or len(function.takes) != len(arguments):  # The check reports it.
        name = words.names.quoted(node.function)
        return words.say("{1}に{0}を適用した値", "{0} applied to {1}", name, words.all_of(arguments))
    year, month = node.arguments[0], node.arguments[-1]
    in_a_year = function is MONTH_IN and YEAR_OF.is_called_by(year)
    if in_a_year and isinstance(month, e.Constant) and month.value in range(1, 13):
        name = month_of_year(int(month.value), words.language)
        return words.say("{0}の{1}", "{1} in {0}", arguments[0], name, weight=TIGHT)
    weight = max(arguments[0].weight, TIGHT) if is_single else words.either(TWO_STEPS, OPEN)
    return words.say(function.words.ja, function.words.en, *arguments, of=node.type, weight=weight)
