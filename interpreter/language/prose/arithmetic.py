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
    from .formulas import Phrasing

_OPERATIONS = {
    "+": ("に", "を加えた{n}", "plus"),
    "−": ("から", "を差し引いた{n}", "minus"),
    "×": ("に", "を乗じて得た{n}", "multiplied by"),
    "÷": ("を", "で割った{n}", "divided by"),
}
"""For each operator: the Japanese after its left side, the Japanese after its right, and the English."""
_OF_TWO = {
    "largest": Text("大きい{n}", "larger"),
    "smallest": Text("小さい{n}", "smaller"),
    "earliest": Text("早い{n}", "earlier"),
    "latest": Text("遅い{n}", "later"),
}
_ROUNDINGS = {"down": "切り捨て", "up": "切り上げ", "half up": "四捨五入し"}
EXTREMES = {
    "largest": Text("最も大きい{n}", "largest"),
    "smallest": Text("最も小さい{n}", "smallest"),
    "earliest": Text("最も早い{n}", "earliest"),
    "latest": Text("最も遅い{n}", "latest"),
}


def operation(words: "Phrasing", node: e.Binary) -> Phrase:
    """An addition, a subtraction, a multiplication or a division in words."""
    if len(addends := _addends(node)) > 2:
        return _long_sum(words, node, addends)
    if node.type.kind in ("date", "month") and isinstance(node.right, e.Constant) and node.right.unit:
        return _shifted(words, node, node.right)
    is_additive = node.operator in ("+", "−")
    left = words.value(node.left, TWO_STEPS)
    right = words.value(node.right, words.either(STEP if left.weight <= TIGHT else BRACKETED, BRACKETED))
    if words.language == "en" and is_additive and (factors := _plain_factors(node.right)):
        right = words.say("", "the product of {0} and {1}", *map(words.value, factors), weight=BRACKETED)
    particle, verb, english = _OPERATIONS[node.operator]
    weight = max(left.weight, BRACKETED) + 1
    if right.weight == STEP:  # A comma shows where the right side's own operation starts.
        particle += "、"
        weight += 1
    # In English, a pause shows that the operation takes all that came before.
    pause = "," if left.weight > ATOM else ""
    if left.weight >= STEP and not is_additive:
        pause = ", then"
    form = (f"{{0}}{particle}{{1}}{verb}", f"{{0}}{pause} {english} {{1}}")
    return words.say(*form, left, right, value_type=node.type, weight=weight)


def _long_sum(words: "Phrasing", node: e.Binary, addends: list[e.Expression]) -> Phrase:
    terms = [words.value(addend, BRACKETED) for addend in addends]
    if words.language == "en":
        return words.say("", "{0}", listed(terms, " plus "), weight=TWO_STEPS)
    return words.say("{0}を合計した{n}", "", words.all_of(terms), value_type=node.type, weight=TWO_STEPS)


def _plain_factors(node: e.Expression) -> tuple[e.Expression, ...]:
    """The two sides of a product of names or numbers. Empty for any other formula."""
    factors = (node.left, node.right) if isinstance(node, e.Binary) and node.operator == "×" else ()
    return factors if all(isinstance(each, e.Ref | e.Constant) for each in factors) else ()


def _shifted(words: "Phrasing", node: e.Binary, length: e.Constant) -> Phrase:
    """A day or a month that is moved by a written length, as in "the day after the last day"."""
    start = words.value(node.left, words.either(TWO_STEPS, TIGHT))
    ja, next_one, en = ("後", "翌", "after") if node.operator == "+" else ("前", "前", "before")
    if length.value == 1 and length.type.unit == (DAYS if node.type.kind == "date" else MONTHS):
        form = f"{{0}}の{next_one}{{n}}", f"the {{n}} {en} {{0}}"
    else:
        form = f"{{0}}の{{1}}{ja}の{{n}}", f"the {{n}} {{1}} {en} {{0}}"
    return words.say(*form, start, words.value(length), value_type=node.type, weight=max(start.weight, TIGHT))


def _addends(node: e.Expression) -> list[e.Expression]:
    """The terms of a chain of additions of numbers, in order."""
    found: list[e.Expression] = []
    while isinstance(node, e.Binary) and node.operator == "+" and node.type.kind == "number":
        found.append(node.right)
        node = node.left
    return [node, *reversed(found)]


def negative(words: "Phrasing", node: e.Unary) -> Phrase:
    """A negated value in words. A written number only takes a minus sign."""
    operand = words.value(node.operand, words.either(TWO_STEPS, TIGHT))
    if isinstance(node.operand, e.Constant) and isinstance(digits := operand.pieces[0], Numeral):
        return Phrase((Numeral(f"−{digits}"),))
    weight = words.either(max(operand.weight, BRACKETED) + 1, BRACKETED)
    return words.say(
        "{0}の正負を逆にした{n}", "the negative of {0}", operand, value_type=node.type, weight=weight
    )


def rounded(words: "Phrasing", node: e.Rounded) -> Phrase:
    """A rounded value in words."""
    operand = words.value(node.operand, HEAVY)
    japanese = "{0}の{1}た{n}" if _is_a_place(node.step) else "{0}を{1}た{n}"
    english = "{0}, then {1}" if operand.weight >= STEP else "{0}, {1}"
    weight = min(max(operand.weight, BRACKETED) + 1, OPEN)
    how = rounding(words, node.mode, node.step)
    return words.say(japanese, english, operand, how, value_type=node.type, weight=weight)


def rounding(words: "Phrasing", mode: str, step: e.Constant) -> Phrase:
    """The words for a way of rounding, which in Japanese end in the stem of a verb."""
    japanese = ("{0}未満を" if _is_a_place(step) else "{0}の倍数に") + _ROUNDINGS[mode]
    english = "rounded to the nearest {0} (halves up)" if mode == "half up" else f"rounded {mode} to {{0}}"
    return words.say(japanese, english, words.value(step))


def _is_a_place(step: e.Constant) -> bool:
    """Whether a step is a power of ten, such as 0.01 or 100. Only those suit 未満を切り捨て."""
    return re.sub(r"\D", "", step.text).strip("0") == "1"


def among(words: "Phrasing", node: e.Among) -> Phrase:
    """A `sum of`, a `largest of` or the like, in words."""
    operands = [words.value(operand, BRACKETED) for operand in node.operands]
    listing = words.all_of(operands)
    if node.operator == "sum":
        form = ("{0}のうち該当するものを合計した{n}", "the sum of whichever apply of {0}")
    elif len(operands) == 2:
        listing = listed(operands, Text("又は", " and ")(words.language))
        extreme = _OF_TWO[node.operator]
        form = ("{0}のいずれか" + extreme.ja, f"the {extreme.en} of {{0}}")
    else:
        extreme = EXTREMES[node.operator]
        form = ("{0}のうち" + extreme.ja, f"the {extreme.en} of {{0}}")
    return words.say(*form, listing, value_type=node.type, weight=words.either(TWO_STEPS, OPEN))


def call(words: "Phrasing", node: e.Call) -> Phrase:
    """A call of a built-in function, in the words of its record."""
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
    return words.say(function.words.ja, function.words.en, *arguments, value_type=node.type, weight=weight)
