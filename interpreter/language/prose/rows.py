"""Aggregates, ranks, shares and the account in words."""

from typing import TYPE_CHECKING

from attrs import evolve

from ...values.text import Text
from ..grains import CONTRACT, PARTS
from ..syntax import expressions as e
from . import arithmetic, conditions
from .phrases import ATOM, BRACKETED, HEAVY, OPEN, STEP, TWO_STEPS, Phrase, listed, nth_letter, together

if TYPE_CHECKING:
    from .formulas import Phrasing

_MARKS = {"ja": "甲乙丙", "en": "XYZ"}
"""The letters that stand for rows which are named with `as`."""
_TOTALS = {"sum": Text("を合計した{n}", "sum"), "average": Text("を平均した{n}", "average")}
_PICKS = {
    "first": Text("のうち日付順で最初のもの", "first by date"),
    "last": Text("のうち日付順で最後のもの", "last by date"),
} | {name: Text(f"のうち{form.ja}", form.en) for name, form in arithmetic.EXTREMES.items()}
_LONGEST_FILTER = {"ja": 80, "en": 110}
"""Columns, past which a `where` is set aside."""
_DIRECTIONS = {
    ("time", "ascending"): Text("早い", "earliest"),
    ("time", "descending"): Text("遅い", "latest"),
    ("quantity", "ascending"): Text("小さい", "lowest"),
    ("quantity", "descending"): Text("大きい", "highest"),
}


def aggregate(words: "Phrasing", node: e.Aggregate) -> Phrase:
    """A count, a total or a pick over some rows, in words."""
    if node.body is None:
        rows, _ = _rows_of(words, node, Text("{0}", "all {0}s"))
        return words.say("{0}の総数", "the count of {0}", rows, weight=words.either(TWO_STEPS, OPEN))
    rows, among_rows = _rows_of(words, node, Text("各{0}", "each {0}"))
    form, body = (_TOTALS | _PICKS)[node.operator], node.body
    weight = words.either(HEAVY if node.condition else TWO_STEPS, OPEN)
    if isinstance(body, e.Ref) and is_own_field(body) and body.binding == (node.alias or node.grain):
        field = words.names.without_the(words.names.field(body.name))
        if node.operator in arithmetic.EXTREMES:
            english = f"the {form.en} {{1}} over {{0}}"
        else:
            english = f"the {form.en}, over {{0}}, of its {{1}}"
        return words.say("{0}の{1}" + form.ja, english, rows, field, value_type=node.type, weight=weight)
    value = among_rows.value(body, ATOM if isinstance(body, e.Aggregate | e.Among) else TWO_STEPS)
    link = "について" if node.operator in _TOTALS else "についての"
    if value.weight >= STEP:
        link += "、"
    english = f"the {form.en}, over {{0}}, of {{1}}"
    return words.say(
        "{0}" + link + "{1}" + form.ja, english, rows, value, value_type=node.type, weight=weight
    )


def is_own_field(node: e.Ref) -> bool:
    """Whether a name is a field of the event in hand, and not of the one that closed the bill in hand."""
    return node.kind == "field" and node.name.startswith(f"{node.grain}.")


def existence(words: "Phrasing", node: e.Aggregate) -> Phrase:
    """The condition `there is a` or `there is no`, in words."""
    rows, _ = _rows_of(words, node, Text.same("{0}"))
    weight = words.either(conditions.SINGLE, TWO_STEPS if node.condition else conditions.SINGLE)
    if node.operator == "there is no":
        return words.say("{0}が1つもない", "there is no {0}", rows, weight=weight)
    return words.say("{0}が1つでもある", "there is at least one {0}", rows, weight=weight)


def _rows_of(words: "Phrasing", node: e.Aggregate, quantifier: Text) -> tuple[Phrase, "Phrasing"]:
    """The words for an aggregate's rows, and the wording of formulas among them, which knows their alias.

    `quantifier` is the template for their noun, such as "each {0}".
    """
    noun = words.names.rows(PARTS if node.debt else node.grain or node.rows)
    rows = words.say(quantifier.ja, quantifier.en, noun)
    among_rows = evolve(words, tested="")
    if node.alias:
        letter = nth_letter(_MARKS[words.language], len(words.aliases))
        mark = letter if words.language == "ja" else f" {letter}"
        rows = together([rows, mark])
        among_rows = among_rows.naming(node.alias, noun + mark)
    if node.debt:
        rows = words.say("{1}に充当された{0}", "{0} applied to {1}", rows, words.value(node.debt))
    elif node.window:
        first, last = (words.value(end) for end in node.window)
        rows = words.say(
            "{1}から{2}までの暦の上の{0}", "{0} of the calendar from {1} through {2}", rows, first, last
        )
    elif node.months:
        months = words.value(node.months)
        rows = words.say("その請求月までの直近{1}の{0}", "{0} in the last {1} up to this bill", rows, months)
    else:
        rows = _scoped(words, rows, node)
    return _filtered(evolve(among_rows, tested=node.alias or node.grain), rows, node.condition), among_rows


def _scoped(words: "Phrasing", rows: Phrase, node: e.Aggregate | e.Standing) -> Phrase:
    """The rows with what they belong to, as in "each day of the bill", unless that is the whole contract."""
    anchor = node.within or node.anchor
    if anchor in ("", CONTRACT) and not node.within:
        return rows
    return words.say("その{1}の{0}", "{0} of the {1}", rows, words.names.rows(anchor))


def _filtered(words: "Phrasing", rows: Phrase, test: e.Expression | None) -> Phrase:
    """The rows with their `where` in brackets, if they have one."""
    if test is None:
        return rows
    condition = conditions.condition(words, test)
    if condition.has_remark or condition.width > _LONGEST_FILTER[words.language]:
        condition = conditions.set_aside(words, condition)
    return words.say("{0}（{1}ものに限る。）", "{0} (only where {1})", rows, condition)


def standing(words: "Phrasing", node: e.Standing) -> Phrase:
    """A share, a running total or a rank, in words."""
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
            value_type=node.type,
        )
    if node.body:
        return words.say(
            "{0}を{1}に並べ、最初のものからその{2}まで{3}を累計した{n}",
            "the running total of {3} over {0}, taken {1}, up to and including this one",
            *(peers, order, noun, words.value(node.body)),
            value_type=node.type,
        )
    return words.say("{0}を{1}に並べたときの順位", "its place, from 1, among {0}, taken {1}", peers, order)


def entry(words: "Phrasing", node: e.Entry) -> Phrase:
    """The sentence that says that an amount is a debt or a payment."""
    if node.side == "debt":
        form = ("これを債務とし、支払は{0}に充当する。", "It is a debt, and payments go to debts {0}.")
        return words.say(*form, _order(words, node.order))
    day = words.value(node.order[0].key, STEP)
    return words.say("これを、{0}にされた支払とする。", "It is a payment, made on {0}.", day)


def _order(words: "Phrasing", order: tuple[e.Ordering, ...]) -> Phrase:
    """The words for an `in order of`, or for the order of dates if there is none."""
    if not order:
        return words.say("日付順", "in order of date")
    keys = []
    for ordering in order:
        kind = "time" if ordering.key.type.kind in ("date", "month") else "quantity"
        first = _DIRECTIONS[kind, "descending" if ordering.descending else "ascending"]
        keys.append(
            words.say(f"{{0}}の{first.ja}順", f"by {{0}}, {first.en} first", words.value(ordering.key))
        )
    return listed(keys, Text("、これが同じときは", ", then ")(words.language))
