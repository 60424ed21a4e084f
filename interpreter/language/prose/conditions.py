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
from .phrases import BRACKETED, HEAVY, STEP, TIGHT, TWO_STEPS, Aside, Phrase, listed

if TYPE_CHECKING:
    from .formulas import Phrasing

SINGLE, PAIR = STEP, HEAVY
"""The weights of one test, and of two that are joined in a line."""
_LONGEST_PAIR = {"ja": 120, "en": 150}
"""Columns, past which two joined tests are listed as numbered items."""
_LONGEST_WITHOUT_COMMA = 70
_PRESENCE = {"is given": ("{0}がある", "{0} is given"), "is not given": ("{0}がない", "{0} is not given")}


def is_test(node: e.Call | e.Aggregate) -> bool:
    """Whether a call or an aggregate gives yes or no, as `is_open` and `there is a` do."""
    if isinstance(node, e.Call):
        function = function_called(node)
        return function is not None and function.gives == FLAG and len(node.arguments) == len(function.takes)
    return node.operator.startswith("there is")


def is_condition(node: e.Expression) -> bool:
    """Whether a formula has the form of a test, and not of a value that happens to be yes or no."""
    if isinstance(node, e.Unary | e.Binary):
        return node.operator not in (*e.ARITHMETIC, "or else")
    if isinstance(node, e.Call | e.Aggregate):
        return is_test(node)
    return isinstance(node, e.Compare | e.OneOf | e.InSeason | e.InBand)


def condition(words: "Phrasing", node: e.Expression, heaviest: int = PAIR) -> Phrase:
    """A condition in words, which is set aside if it is heavier than `heaviest`."""
    phrase = predicate(words, node)
    return phrase if phrase.weight <= heaviest else set_aside(words, phrase)


def set_aside(words: "Phrasing", phrase: Phrase, negated: bool = False) -> Phrase:
    """The words that refer to a condition by its letter, such as "condition (a) is met"."""
    aside = Aside(words.say("{0}こと。", "{0}", phrase))
    if negated:
        return words.say("{0}の条件を満たさない", "condition {0} is not met", aside, weight=SINGLE)
    return words.say("{0}の条件を満たす", "condition {0} is met", aside, weight=SINGLE)


def predicate(words: "Phrasing", node: e.Expression) -> Phrase:
    """A condition in words, however heavy that is."""
    if isinstance(node, e.Binary) and node.operator in ("and", "or"):
        return _joined(words, node)
    if isinstance(node, e.Unary) and node.operator == "not":
        return _denial(words, node.operand)
    if isinstance(node, e.Unary) and node.operator in _PRESENCE:
        return words.say(*_PRESENCE[node.operator], words.value(node.operand, BRACKETED), weight=SINGLE)
    if isinstance(node, e.Compare):
        return _comparison(words, node)
    if isinstance(node, e.OneOf):
        return _one_of(words, node)
    if isinstance(node, e.InSeason):
        return _in_season(words, node)
    if isinstance(node, e.InBand):
        return _in_band(words, node)
    return _value_as_condition(words, node)


def _value_as_condition(words: "Phrasing", node: e.Expression) -> Phrase:
    """The words for an aggregate, a call, a name or any other formula that gives yes or no."""
    if isinstance(node, e.Aggregate) and is_test(node):
        return rows.existence(words, node)
    if isinstance(node, e.Call) and is_test(node):
        return evolve(arithmetic.call(words, node), weight=SINGLE)
    if _is_named(node):
        return _flag(words, node, "{0}に当たる", "{0} holds")
    return words.say("{0}が成り立つ", "{0} is so", words.value(node, BRACKETED), weight=SINGLE)


def _denial(words: "Phrasing", operand: e.Expression) -> Phrase:
    """The words for `not` and its operand."""
    if _is_named(operand):
        return _flag(words, operand, "{0}に当たらない", "{0} does not hold")
    if isinstance(operand, e.Compare) and len(operand.operands) == 3:
        subject, limits = _range(words, operand)
        form = ("{0}が、{1}範囲にない", "{0} is outside the range that is {1}")
        return words.say(*form, subject, before_noun(limits), weight=TWO_STEPS)
    return set_aside(words, predicate(words, operand), negated=True)


def _one_of(words: "Phrasing", node: e.OneOf) -> Phrase:
    options = words.any_of([words.value(option) for option in node.options])
    if node.negated:
        form = ("{0}が{1}のいずれでもない", "{0} is none of {1}")
    else:
        form = ("{0}が{1}のいずれかである", "{0} is one of {1}")
    return words.say(*form, words.value(node.subject, STEP), options, weight=TWO_STEPS)


def _in_season(words: "Phrasing", node: e.InSeason) -> Phrase:
    if node.negated:
        form = ("{0}が毎年{1}から{2}までの間にない", "{0} is outside the season from {1} through {2}")
    else:
        form = ("{0}が毎年{1}から{2}までの間にある", "{0} is within the season from {1} through {2}")
    first, last = (day_of_year(day, words.language) for day in (node.first, node.last))
    return words.say(*form, words.value(node.subject, STEP), first, last, weight=SINGLE)


def _in_band(words: "Phrasing", node: e.InBand) -> Phrase:
    if node.negated:
        form = ("{0}が、{1}範囲外にある", "{0} is outside the band that is {1}")
    else:
        form = ("{0}が、{1}範囲内にある", "{0} is within the band that is {1}")
    limits = before_noun(band(words, node.band))
    return words.say(*form, words.value(node.subject, STEP), limits, weight=SINGLE)


def _is_named(node: e.Expression) -> bool:
    return isinstance(node, e.Ref | e.Name | e.On | e.Previous)


def _flag(words: "Phrasing", node: e.Expression, ja: str, en: str) -> Phrase:
    """A yes-or-no name as a condition, by templates in which {0} is the name."""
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


def _comparison(words: "Phrasing", node: e.Compare) -> Phrase:
    """A comparison in words: of a reading, of a range, or a chain of any other length."""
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
    pause = "、" if subject.width + chain.width > _LONGEST_WITHOUT_COMMA else ""
    english = "{0}, is {1}" if isinstance(first, e.Rounded) and subject.weight > TIGHT else "{0} is {1}"
    return words.say(f"{{0}}が{pause}{{1}}", english, subject, chain, weight=PAIR if rest else SINGLE)


def _range(words: "Phrasing", node: e.Compare) -> tuple[Phrase, Phrase]:
    """The subject and the limits of a range: for `a < b ≤ c`, "b" and "more than a but at most c"."""
    low = bound(words, e.MIRRORED[node.operators[0]], node.operands[0], BRACKETED)
    high = bound(words, node.operators[1], node.operands[2], STEP)
    return words.value(node.operands[1], STEP), between(words, low, high)


def _joined(words: "Phrasing", node: e.Binary) -> Phrase:
    """A chain of `and`s or of `or`s: in one line if it is two short tests, or else as numbered items."""
    operands: list[e.Expression] = []
    first: e.Expression = node
    while isinstance(first, e.Binary) and first.operator == node.operator:
        operands.insert(0, first.right)
        first = first.left
    tests = [condition(words, operand) for operand in (first, *operands)]
    is_short = sum(test.width for test in tests) <= _LONGEST_PAIR[words.language]
    if len(tests) == 2 and is_short and all(test.weight == SINGLE for test in tests):
        form = ("{0}、かつ、{1}", "{0} and {1}") if node.operator == "and" else ("{0}、又は{1}", "{0} or {1}")
        return words.say(*form, going_on(tests[0]), tests[1], weight=PAIR)
    if node.operator == "and":
        lead = words.say("次の各号のいずれにも該当する", "all of the following hold")
    else:
        lead = words.say("次の各号のいずれかに該当する", "any of the following holds")
    return evolve(lead, items=tuple(words.say("{0}こと。", "{0}", test) for test in tests))
