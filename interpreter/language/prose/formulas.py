"""Each form of expression in words."""

from collections.abc import Mapping
from typing import assert_never

from attrs import evolve, field, frozen

from ...values.text import Language, Text
from ...values.types import FLAG, UNKNOWN, Type
from ..checking.inference.dated import is_dated
from ..grains import PARTS
from ..syntax import expressions as e
from . import arithmetic, conditions, rows, tables
from .literals import noun_for, numeral_of
from .names import Names
from .phrases import ATOM, BRACKETED, HEAVY, OPEN, STEP, TIGHT, Aside, Part, Phrase, filled, listed

_LONGEST = {"ja": 110, "en": 130}
"""Columns, past which a part of a formula is set aside however it is built."""


@frozen
class Phrasing:
    """The writer of formulas in one language, at some point of a rule."""

    names: Names
    language: Language
    aliases: Mapping[str, str] = field(factory=dict)
    """The words for the rows that were named with `as`, by their alias."""
    tested: str = ""
    """The binding of the rows that a `where` tests, inside that `where`."""

    def say(self, ja: str, en: str, *parts: Part, value_type: Type = UNKNOWN, weight: int = OPEN) -> Phrase:
        """A phrase from this language's template: {0} and {1} are the parts, and {n} is the type's noun."""
        return filled(Text(ja, en)(self.language), parts, noun_for(value_type)(self.language), weight)

    def either(self, ja: int, en: int) -> int:
        """This language's one of two weights.

        Japanese closes each operation with a noun, so it carries more.
        """
        return ja if self.language == "ja" else en

    def all_of(self, parts: list[Phrase]) -> Phrase:
        """The parts as a list with "and"."""
        return listed(parts, *(("、", "及び") if self.language == "ja" else (", ", " and ")))

    def any_of(self, parts: list[Phrase]) -> Phrase:
        """The parts as a list with "or"."""
        return listed(parts, *(("、", "又は") if self.language == "ja" else (", ", " or ")))

    def value(self, node: e.Expression, heaviest: int = TIGHT) -> Phrase:
        """A formula as a noun.

        If it is heavier than `heaviest`, it is set aside and its letter stands for it.
        """
        return self._fitted(self.whole(node), node.type, heaviest)

    def _fitted(self, phrase: Phrase, value_type: Type, heaviest: int) -> Phrase:
        """The phrase itself if it is light and short enough, or else its letter, with it set aside."""
        is_short = phrase.weight == ATOM or phrase.width <= _LONGEST[self.language]
        if heaviest == OPEN or (phrase.weight <= heaviest and is_short):
            return phrase
        japanese = "{0}" if value_type.kind == "choice" else "{0}の{n}"
        return self.say(japanese, "item {0}", Aside(phrase), value_type=value_type, weight=ATOM)

    def whole(self, expression: e.Expression) -> Phrase:
        """A formula as a noun, however heavy that is."""
        match node := e.closed(expression):
            case e.Constant():
                return Phrase((self._constant(node),))
            case e.Name():
                return Phrase((self.names.value(f"{node.qualifier}.{node.name}".removeprefix(".")),))
            case e.Ref():
                return self._ref(node)
            case e.On():
                key = self.value(node.key, self.either(STEP, TIGHT))
                english = "{0} on {1}" if node.key.type.kind == "date" else "{0} for {1}"
                weight = max(key.weight, TIGHT)
                return self.say("{1}における{0}", english, self.value(node.subject), key, weight=weight)
            case e.Previous():
                name = self.value(node.operand)
                return self.say("前回の請求における{0}", "{0} in the previous bill", name, weight=TIGHT)
            case e.Unary(operator="−"):
                return arithmetic.negative(self, node)
            case e.Binary(operator="or else"):
                return self._fallback(node)
            case e.Binary(operator="+" | "−" | "×" | "÷"):
                return arithmetic.operation(self, node)
            case e.Unary() | e.Binary() | e.Compare() | e.OneOf() | e.InSeason() | e.InBand():
                return self._whether(node)
            case e.Rounded():
                return arithmetic.rounded(self, node)
            case e.Call():
                return self._whether(node) if conditions.is_test(node) else arithmetic.call(self, node)
            case e.Among():
                return arithmetic.among(self, node)
            case e.Aggregate():
                return self._whether(node) if conditions.is_test(node) else rows.aggregate(self, node)
            case e.Standing():
                return rows.standing(self, node)
            case e.Entry():
                return self.say("{0}（{1}）", "{0} ({1})", self.value(node.amount), rows.entry(self, node))
            case e.Conditional():
                return tables.cases(self, node)
            case e.Table():
                return tables.table(self, node)
            case e.Tiers():
                return tables.tiers(self, node)
            case e.AsIf():
                return self._supposing(node)
            case e.NextEdition():
                operand = self.value(node.operand)
                return self.say(
                    "次の版の規定により算定した{0}", "{0} as the next edition would give it", operand
                )
            case _:
                assert_never(node)

    def naming(self, alias: str, words: str) -> "Phrasing":
        """The wording inside an aggregate whose rows have this alias, and are called by these words."""
        return evolve(self, aliases={**self.aliases, alias: words})

    def _constant(self, node: e.Constant) -> str:
        if node.type == FLAG:
            return (Text("「はい」", "yes") if node.value else Text("「いいえ」", "no"))(self.language)
        if node.type.kind == "choice":
            return self.names.option(node.type.choice, str(node.value))
        if node.type.kind == "calendar":
            return self.names.value(str(node.value))
        return numeral_of(node, self.language)

    def _ref(self, node: e.Ref) -> Phrase:
        if is_dated(node):
            return self.say(
                "適用する日（区間の初日）", "the day of supply (the segment's first)", weight=ATOM
            )
        is_own_field = rows.is_own_field(node)
        name = self.names.field(node.name) if is_own_field else self.names.value(node.name)
        if is_own_field and node.binding == self.tested:
            return self.say("その{0}", "its {1}", name, name.removeprefix("the "), weight=ATOM)
        if node.binding not in self.aliases:
            return Phrase((self.names.value(node.name),))
        form = (
            ("{1}の{0}", "{0} of {1}")
            if is_own_field or node.grain == PARTS
            else ("{1}に係る{0}", "{0} for {1}")
        )
        return self.say(*form, name, self.aliases[node.binding], weight=ATOM)

    def _whether(self, node: e.Expression) -> Phrase:
        """A condition as a noun: "whether …"."""
        test = conditions.predicate(self, node)
        return self.say("{0}かどうか", "whether {0}", test, weight=OPEN if test.items else HEAVY)

    def _fallback(self, node: e.Binary) -> Phrase:
        """The words for `a or else b`."""
        sides = self.value(node.left, self.either(HEAVY, TIGHT)), self.value(node.right, STEP)
        # A side with a remark of its own is set aside, so that brackets never nest.
        first, second = (self._fitted(side, node.type, ATOM if side.has_remark else OPEN) for side in sides)
        weight = max(first.weight, BRACKETED)
        return self.say(
            "{0}（これがないときは、{1}）", "{0} (or, if there is none, {1})", first, second, weight=weight
        )

    def _supposing(self, node: e.AsIf) -> Phrase:
        """The words for an `as if`: in the sentence for one supposition, and with a table for more."""
        operand = self.value(node.operand)
        if len(node.suppositions) == 1:
            (only,) = node.suppositions
            form = ("{1}が{2}であるとみなして算定した{0}", "{0} as it would be if {1} were {2}")
            return self.say(*form, operand, self.value(only.subject), self.value(only.replacement, STEP))
        heads = (self.say("項目", "In place of"), self.say("みなす値", "Take"))
        changes = [
            (self.value(each.subject), self.value(each.replacement, HEAVY)) for each in node.suppositions
        ]
        form = ("次の表のとおりみなして算定した{0}", "{0} as it would be with the changes in this table")
        return evolve(self.say(*form, operand), table=(heads, *changes))
