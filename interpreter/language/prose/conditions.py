"""Conditions in words. A Japanese one ends in the plain form of its verb, which its sentence inflects."""

from typing import TYPE_CHECKING

from attrs import evolve

from ...values.text import Text
from ...values.types import FLAG
from ..functions import function_called
from ..syntax import expressions as e
from . import arithmetic, rows
from .bounds import band, before_noun, between, bound, going_on
from .literals import day_of_year
from .phrases import BRACKETED, HEAVY, OPEN, STEP, TIGHT, TWO_STEPS, Aside, Phrase, listed

if TYPE_CHECKING:
    from .formulas import Wording

SINGLE, PAIR = STEP, HEAVY
"""The weights of one test, and of two that are joined in a line."""
_LONGEST_PAIR = {"ja": 120, "en": 150}


def is_test(node: e.Call | e.Aggregate) -> bool:
    if isinstance(node, e.Call):
        function = function_called(node)
        return function is not None and function.gives == FLAG and len(node.arguments) == len(function.takes)
    return node.operator.startswith("there is")


def is_condition(node: e.Expression) -> bool:
    """Whether its form is that of a test, and not of a value that happens to be yes or no."""
    if isinstance(node, e.Unary | e.Binary):
        return node.operator not in (*e.ARITHMETIC, "or else")
    if isinstance(node, e.Call | e.Aggregate):
        return is_test(node)
    return isinstance(node, e.Compare | e.OneOf | e.InSeason | e.InBand)


def condition(words: "Wording", node: e.Expression, heaviest: int = PAIR) -> Phrase:
    phrase = predicate(words, node)
    return phrase if phrase.weight <= heaviest else set_aside(words, phrase)


def set_aside(words: "Wording", phrase: Phrase, negated: bool = False) -> Phrase:
    aside = Aside(words.say("{0}こと。", "{0}", phrase))
    form = (
        ("{0}の条件を満たさない", "condition {0} is not met")
        if negated
        else ("{0}の条件を満たす", "condition {0} is met")
    )
    return words.say(*form, aside, weight=SINGLE)


def predicate(words: "Wording", node: e.Expression) -> Phrase:
    if isinstance(node, e.Binary) and node.operator in ("and", "or"):
        return _joined(words, node)
    if isinstance(node, e.Unary) and node.operator == "not":
        if _is_named(node.operand):
            return _flag(words, node.operand, "{0}に当たらない", "{0} does not hold")
        if isinstance(node.operand, e.Compare) and len(node.operand.operands) == 3:
            subject, limits = _range(words, node.operand)
            form = ("{0}が、{1}範囲にない", "{0} is outside the range that is {1}")
            return words.say(*form, subject, before_noun(limits), weight=TWO_STEPS)
        return set_aside(words, predicate(words, node.operand), negated=True)
    if isinstance(node, e.Unary) and node.operator != "−":
        form = (
            ("{0}がある", "{0} is given")
            if node.operator == "is given"
            else ("{0}がない", "{0} is not given")
        )
        return words.say(*form, words.value(node.operand, BRACKETED), weight=SINGLE)
    if isinstance(node, e.Compare):
        return _comparison(words, node)
    if isinstance(node, e.OneOf):
        options = words.any_of([words.value(option) for option in node.options])
        form = ("{0}が{1}のいずれでもない", "{0} is none of {1}")
        form = form if node.negated else ("{0}が{1}のいずれかである", "{0} is one of {1}")
        return words.say(*form, words.value(node.subject, STEP), options, weight=TWO_STEPS)
    if isinstance(node, e.InSeason):
        japanese = "{0}が毎年{1}から{2}までの間に" + ("ない" if node.negated else "ある")
        english = f"{{0}} is {'outside' if node.negated else 'within'} the season from {{1}} through {{2}}"
        ends = (day_of_year(day, words.language) for day in (node.first, node.last))
        return words.say(japanese, english, words.value(node.subject, STEP), *ends, weight=SINGLE)
    if isinstance(node, e.InBand):
        form = ("{0}が、{1}範囲外にある", "{0} is outside the band that is {1}")
        form = form if node.negated else ("{0}が、{1}範囲内にある", "{0} is within the band that is {1}")
        return words.say(
            *form, words.value(node.subject, STEP), before_noun(band(words, node.band)), weight=SINGLE
        )
    if isinstance(node, e.Aggregate) and is_test(node):
        return rows.existence(words, node)
    if isinstance(node, e.Call) and is_test(node):
        return evolve(arithmetic.call(words, node), weight=SINGLE)
    if _is_named(node):
        return _flag(words, node, "{0}に当たる", "{0} holds")
    return words.say("{0}が成り立つ", "{0} is so", words.value(node, BRACKETED), weight=SINGLE)


def _is_named(node: e.Expression) -> bool:
    return isinstance(node, e.Ref | e.Name | e.On | e.Previous)


def _flag(words: "Wording", node: e.Expression, ja: str, en: str) -> Phrase:
    if isinstance(node, e.Ref) and node.binding not in words.aliases:
        if node.kind != "field":
            return words.say(ja, en, words.names.term(node.name), weight=SINGLE)
        name, event = words.names.in_quotes(words.names.field(node.name)), node.name.partition(".")[0]
        return words.say("{1}が" + ja, en + " of the {1}", name, words.names.rows(event), weight=SINGLE)
    if (
        isinstance(node, e.On)
        and isinstance(node.subject, e.Ref)
        and node.subject.binding not in words.aliases
    ):
        name, day = words.names.term(node.subject.name), words.value(node.key)
        return words.say("{1}において" + ja, en + " on {1}", name, day, weight=SINGLE)
    return words.say(ja, en, words.value(node, BRACKETED), weight=SINGLE)


def _comparison(words: "Wording", node: e.Compare) -> Phrase:
    first, second, *rest = node.operands
    sign = node.operators[0]
    if isinstance(first, e.Ref) and first.kind == "reading" and isinstance(second, e.Constant):
        japanese = "{0}について{1}との解釈を" + ("とる" if sign == "is" else "とらない")
        return words.say(
            japanese, f"{{0}} {sign} read as {{1}}", words.value(first), words.value(second), weight=SINGLE
        )
    if len(rest) == 1:
        return words.say("{0}が{1}", "{0} is {1}", *_range(words, node), weight=SINGLE)
    links = [bound(words, *link, STEP) for link in zip(node.operators, node.operands[1:], strict=True)]
    chain = listed([*map(going_on, links[:-1]), links[-1]], Text("、後者が", ", which is ")(words.language))
    subject = words.value(first, words.either(TWO_STEPS, STEP))
    pause = "、" * (subject.width + chain.width > 70)
    english = "{0}, is {1}" if isinstance(first, e.Rounded) and subject.weight > TIGHT else "{0} is {1}"
    return words.say(f"{{0}}が{pause}{{1}}", english, subject, chain, weight=PAIR if rest else SINGLE)


def _range(words: "Wording", node: e.Compare) -> tuple[Phrase, Phrase]:
    """Of a < b ≤ c: b, and where it lies."""
    low = bound(words, e.MIRRORED[node.operators[0]], node.operands[0], BRACKETED)
    high = bound(words, node.operators[1], node.operands[2], STEP)
    return words.value(node.operands[1], STEP), between(words, low, high)


def _joined(words: "Wording", node: e.Binary) -> Phrase:
    tests: list[e.Expression] = []
    rest: e.Expression = node
    while isinstance(rest, e.Binary) and rest.operator == node.operator:
        tests.insert(0, rest.right)
        rest = rest.left
    each, is_all = [condition(words, test) for test in (rest, *tests)], node.operator == "and"
    is_short = sum(phrase.width for phrase in each) <= _LONGEST_PAIR[words.language]
    if len(each) == 2 and is_short and all(phrase.weight == SINGLE for phrase in each):
        form = ("{0}、かつ、{1}", "{0} and {1}") if is_all else ("{0}、又は{1}", "{0} or {1}")
        return words.say(*form, going_on(each[0]), each[1], weight=PAIR)
    form = ("次の各号のいずれにも該当する", "all of the following hold")
    form = form if is_all else ("次の各号のいずれかに該当する", "any of the following holds")
    return evolve(
        words.say(*form), items=tuple(words.say("{0}こと。", "{0}", one) for one in each), weight=OPEN
    )
