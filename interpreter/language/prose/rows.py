"""Aggregates, ranks, shares and the account in words."""

from typing import TYPE_CHECKING

from attrs import evolve

from ...values.text import Text
from ..grains import CONTRACT, PARTS
from ..syntax import expressions as e
from . import arithmetic, conditions
from .phrases import ATOM, BRACKETED, HEAVY, OPEN, STEP, TWO_STEPS, Phrase, listed, together

if TYPE_CHECKING:
    from .formulas import Wording

_MARKS = {"ja": "甲乙丙", "en": "XYZ"}
_GATHERED = {
    "sum": Text("を合計した{n}", "sum"),
    "average": Text("を平均した{n}", "average"),
    "first": Text("のうち日付順で最初のもの", "first by date"),
    "last": Text("のうち日付順で最後のもの", "last by date"),
} | {name: Text(f"のうち{form.ja}", form.en) for name, form in arithmetic.EXTREMES.items()}


def aggregate(words: "Wording", node: e.Aggregate) -> Phrase:
    if node.body is None:
        every = _ranged(words, node, Text("{0}", "all {0}s"))[0]
        return words.say("{0}の総数", "the count of {0}", every, weight=words.either(TWO_STEPS, OPEN))
    each, inner = _ranged(words, node, Text("各{0}", "each {0}"))
    form, body = _GATHERED[node.operator], node.body
    weight = words.either(HEAVY if node.condition else TWO_STEPS, OPEN)
    if isinstance(body, e.Ref) and is_own_field(body) and body.binding == (node.alias or node.grain):
        field = words.names.field(body.name).removeprefix("the " * (words.language == "en"))
        is_extreme = node.operator in arithmetic.EXTREMES
        english = (
            f"the {form.en} {{1}} over {{0}}" if is_extreme else f"the {form.en}, over {{0}}, of its {{1}}"
        )
        return words.say("{0}の{1}" + form.ja, english, each, field, of=node.type, weight=weight)
    value = inner.value(body, ATOM if isinstance(body, e.Aggregate | e.Among) else TWO_STEPS)
    link = ("について" if form.ja.startswith("を") else "についての") + "、" * (value.weight >= STEP)
    english = f"the {form.en}, over {{0}}, of {{1}}"
    return words.say("{0}" + link + "{1}" + form.ja, english, each, value, of=node.type, weight=weight)


def is_own_field(node: e.Ref) -> bool:
    """Of the event in hand, and not of the one that closed the bill in hand."""
    return node.kind == "field" and node.name.startswith(f"{node.grain}.")


def existence(words: "Wording", node: e.Aggregate) -> Phrase:
    form = ("{0}が1つもない", "there is no {0}")
    form = form if node.operator == "there is no" else ("{0}が1つでもある", "there is at least one {0}")
    weight = words.either(conditions.SINGLE, TWO_STEPS if node.condition else conditions.SINGLE)
    return words.say(*form, _ranged(words, node, Text.same("{0}"))[0], weight=weight)


def _ranged(words: "Wording", node: e.Aggregate, each: Text) -> tuple[Phrase, "Wording"]:
    """The rows, and the wording that holds among them."""
    noun = words.names.rows(PARTS if node.debt else node.grain or node.rows)
    said, inner = words.say(each.ja, each.en, noun), evolve(words, tested="")
    if node.alias:
        rounds, at = divmod(len(words.aliases), 3)
        mark = " " * (words.language == "en") + _MARKS[words.language][at] + str(rounds + 1) * bool(rounds)
        said, inner = together([said, mark]), inner.naming(node.alias, noun + mark)
    if node.debt:
        said = words.say("{1}に充当された{0}", "{0} applied to {1}", said, words.value(node.debt))
    elif node.window:
        first, last = (words.value(end) for end in node.window)
        said = words.say(
            "{1}から{2}までの暦の上の{0}", "{0} of the calendar from {1} through {2}", said, first, last
        )
    elif node.months:
        months = words.value(node.months)
        said = words.say("その請求月までの直近{1}の{0}", "{0} in the last {1} up to this bill", said, months)
    else:
        said = _scoped(words, said, node)
    return _filtered(evolve(inner, tested=node.alias or node.grain), said, node.condition), inner


def _scoped(words: "Wording", rows: Phrase, node: e.Aggregate | e.Standing) -> Phrase:
    anchor = node.within or node.anchor
    if anchor in ("", CONTRACT) and not node.within:
        return rows
    return words.say("その{1}の{0}", "{0} of the {1}", rows, words.names.rows(anchor))


def _filtered(words: "Wording", rows: Phrase, test: e.Expression | None) -> Phrase:
    if test is None:
        return rows
    said = conditions.condition(words, test)
    if said.has_remark or said.width > words.either(80, 110):
        said = conditions.set_aside(words, said)
    return words.say("{0}（{1}ものに限る。）", "{0} (only where {1})", rows, said)


def standing(words: "Wording", node: e.Standing) -> Phrase:
    noun = words.names.rows(node.grain or node.rows)
    peers = _filtered(words, _scoped(words, words.say("各{0}", "every {0}", noun), node), node.condition)
    if node.same:
        peers = words.say("{0}のうち{1}が同じもの", "{0} that is alike in {1}", peers, words.value(node.same))
    order = _order(words, node.order)
    if node.amount and node.body and node.step:
        return words.say(
            "{0}を、{1}に{2}の比で按分した{n}（{3}に、{4}て残りの範囲内で割り当て、最後のものには残りの全部を割り当てる。）",
            "its share when {0} is divided among {1} in proportion to {2}; the shares are taken {3}, "
            "each {4} but no more than is left, and the last takes the rest",
            words.value(node.amount, BRACKETED),
            peers,
            words.value(node.body),
            order,
            arithmetic.rounding(words, node.mode, node.step),
            of=node.type,
        )
    if node.body:
        return words.say(
            "{0}を{1}に並べ、最初のものからその{2}まで{3}を累計した{n}",
            "the running total of {3} over {0}, taken {1}, up to and including this one",
            *(peers, order, noun, words.value(node.body)),
            of=node.type,
        )
    return words.say("{0}を{1}に並べたときの順位", "its place, from 1, among {0}, taken {1}", peers, order)


def entry(words: "Wording", node: e.Entry) -> Phrase:
    """A sentence about the amount."""
    if node.side == "debt":
        form = ("これを債務とし、支払は{0}に充当する。", "It is a debt, and payments go to debts {0}.")
        return words.say(*form, _order(words, node.order))
    day = words.value(node.order[0].key, STEP)
    return words.say("これを、{0}にされた支払とする。", "It is a payment, made on {0}.", day)


def _order(words: "Wording", order: tuple[e.Ordering, ...]) -> Phrase:
    keys = []
    for each in order:
        is_time = each.key.type.kind in ("date", "month")
        ways = (
            (("早い", "earliest"), ("遅い", "latest"))
            if is_time
            else (("小さい", "lowest"), ("大きい", "highest"))
        )
        ja, en = ways[each.descending]
        keys.append(words.say(f"{{0}}の{ja}順", f"by {{0}}, {en} first", words.value(each.key)))
    if not keys:
        return words.say("日付順", "in order of date")
    return listed(keys, Text("、これが同じときは", ", then ")(words.language))
