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
from .literals import noun_for, written
from .names import Names
from .phrases import ATOM, BRACKETED, HEAVY, OPEN, STEP, TIGHT, Aside, Part, Phrase, filled, listed

_LONGEST = {"ja": 110, "en": 130}
"""Columns, past which a part of a formula is set aside however it is built."""


@frozen
class Wording:
    """The putting of formulas into one language, at some point of a rule."""

    names: Names
    language: Language
    aliases: Mapping[str, str] = field(factory=dict)
    """What the rows that were named with `as` are called."""
    tested: str = ""
    """Inside a `where`, the binding of the rows that it tests."""

    def say(self, ja: str, en: str, *parts: Part, of: Type = UNKNOWN, weight: int = OPEN) -> Phrase:
        return filled(Text(ja, en)(self.language), parts, noun_for(of)(self.language), weight)

    def either(self, ja: int, en: int) -> int:
        """Japanese closes each operation with a noun, so it can carry more in one sentence."""
        return ja if self.language == "ja" else en

    def all_of(self, parts: list[Phrase]) -> Phrase:
        return listed(parts, *(("、", "及び") if self.language == "ja" else (", ", " and ")))

    def any_of(self, parts: list[Phrase]) -> Phrase:
        return listed(parts, *(("、", "又は") if self.language == "ja" else (", ", " or ")))

    def value(self, node: e.Expression, heaviest: int = TIGHT) -> Phrase:
        """As a noun, set aside if it is heavier than that."""
        return self.within(self.whole(node), node.type, heaviest)

    def within(self, phrase: Phrase, of: Type, heaviest: int) -> Phrase:
        is_short = phrase.weight == ATOM or phrase.width <= _LONGEST[self.language]
        if heaviest == OPEN or (phrase.weight <= heaviest and is_short):
            return phrase
        return self.say(
            "{0}" if of.kind == "choice" else "{0}の{n}", "item {0}", Aside(phrase), of=of, weight=ATOM
        )

    def whole(self, expression: e.Expression) -> Phrase:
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

    def naming(self, alias: str, words: str) -> "Wording":
        return evolve(self, aliases={**self.aliases, alias: words})

    def _constant(self, node: e.Constant) -> str:
        if node.type == FLAG:
            return (Text("「はい」", "yes") if node.value else Text("「いいえ」", "no"))(self.language)
        if node.type.kind == "choice":
            return self.names.option(node.type.choice, str(node.value))
        if node.type.kind == "calendar":
            return self.names.value(str(node.value))
        return written(node, self.language)

    def _ref(self, node: e.Ref) -> Phrase:
        if is_dated(node):
            return self.say(
                "適用する日（区間の初日）", "the day of supply (the segment's first)", weight=ATOM
            )
        is_own = rows.is_own_field(node)
        name = self.names.field(node.name) if is_own else self.names.value(node.name)
        if is_own and node.binding == self.tested:
            return self.say("その{0}", "its {1}", name, name.removeprefix("the "), weight=ATOM)
        if node.binding not in self.aliases:
            return Phrase((self.names.value(node.name),))
        form = (
            ("{1}の{0}", "{0} of {1}") if is_own or node.grain == PARTS else ("{1}に係る{0}", "{0} for {1}")
        )
        return self.say(*form, name, self.aliases[node.binding], weight=ATOM)

    def _whether(self, node: e.Expression) -> Phrase:
        said = conditions.predicate(self, node)
        return self.say("{0}かどうか", "whether {0}", said, weight=OPEN if said.items else HEAVY)

    def _fallback(self, node: e.Binary) -> Phrase:
        first, second = self.value(node.left, self.either(HEAVY, TIGHT)), self.value(node.right, STEP)
        first, second = (
            self.within(each, node.type, ATOM if each.has_remark else OPEN) for each in (first, second)
        )
        weight = max(first.weight, BRACKETED)
        return self.say(
            "{0}（これがないときは、{1}）", "{0} (or, if there is none, {1})", first, second, weight=weight
        )

    def _supposing(self, node: e.AsIf) -> Phrase:
        operand = self.value(node.operand)
        pairs = [(self.value(each.subject), each.replacement) for each in node.suppositions]
        if len(pairs) == 1:
            name, other = pairs[0][0], self.value(pairs[0][1], STEP)
            return self.say(
                "{1}が{2}であるとみなして算定した{0}",
                "{0} as it would be if {1} were {2}",
                operand,
                name,
                other,
            )
        heads = (self.say("項目", "In place of"), self.say("みなす値", "Take"))
        table = (heads, *((name, self.value(other, HEAVY)) for name, other in pairs))
        said = self.say(
            "次の表のとおりみなして算定した{0}", "{0} as it would be with the changes in this table", operand
        )
        return evolve(said, table=table)
