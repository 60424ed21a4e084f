"""Tables, tiers and choices between values in words."""

from typing import TYPE_CHECKING

from attrs import evolve

from ..syntax import expressions as e
from . import bounds, conditions
from .phrases import BRACKETED, HEAVY, STEP, Phrase, capitalised

if TYPE_CHECKING:
    from .formulas import Phrasing


_LONGEST_INLINE = 110
"""Columns, past which even one `if` with two light values is laid out as a table."""


def cases(words: "Phrasing", node: e.Conditional) -> Phrase:
    """A chain of `if`s in words: in the sentence if it is one short test, and otherwise as a table."""
    arms = [node]
    while isinstance(last := arms[-1].otherwise, e.Conditional):
        arms.append(last)
    tests = [bounds.before_noun(conditions.condition(words, arm.condition)) for arm in arms]
    values = [words.value(each, HEAVY) for each in (*(arm.then for arm in arms), last)]
    is_light = all(value.weight <= words.either(STEP, BRACKETED) for value in values)
    if len(arms) == 1 and is_light and sum(each.width for each in (*tests, *values)) <= _LONGEST_INLINE:
        return words.say(
            "{0}場合は{1}、それ以外の場合は{2}", "{1} if {0}, and otherwise {2}", *tests, *values
        )
    case_cells = [words.say("{0}場合", "if {0}", test) for test in tests]
    case_cells.append(words.say("それ以外の場合", "otherwise"))
    topmost = "（複数に当たるときは、最も上のもの）" if len(arms) > 1 else ""
    phrase = words.say(
        "次の表の場合の区分に応じて定める{n}" + topmost,
        "the {n} given by the first case in this table that holds",
        value_type=node.type,
    )
    heads = (words.say("場合", "Case"), _value_head(words, node))
    return evolve(phrase, table=(heads, *zip(case_cells, values, strict=True)))


def table(words: "Phrasing", node: e.Table) -> Phrase:
    """The phrase that refers to a table by its keys, with the table itself."""
    keys = [words.value(key, BRACKETED) for key in node.keys]
    rows = [(*(_key(words, cell) for cell in row.cells), words.value(row.value, HEAVY)) for row in node.rows]
    phrase = words.say(
        "{0}の区分に応じて次の表に定める{n}",
        "the {n} given by this table, according to {0}",
        words.all_of(keys),
        value_type=node.type,
    )
    heads = (*(_head(words, key) for key in keys), _value_head(words, node))
    return evolve(phrase, table=(heads, *rows))


def tiers(words: "Phrasing", node: e.Tiers) -> Phrase:
    """The phrase that says how a quantity is priced in tiers, with the table of them."""
    fixed = "（定額の段階は、その額）" if any(row.fixed for row in node.rows) else ""
    rate = "率" if node.type == node.quantity.type else "単価"
    rows = []
    for row in node.rows:
        is_first = row is node.rows[0]
        rows.append((*(_tier(words, cell, is_first) for cell in row.cells), _price(words, row, is_first)))
    phrase = words.say(
        f"{{0}}を次の表の段階に分け、各段階の部分にその{rate}を乗じて得た{{n}}{fixed}を合計した{{n}}",
        "the {n} found by dividing {0} into the tiers of this table, "
        "pricing each part at its rate, and adding up",
        words.value(node.quantity, BRACKETED),
        value_type=node.type,
    )
    heads = (words.say("段階", "Tier"), words.say(rate, "Rate"))
    return evolve(phrase, table=(heads, *rows))


def _head(words: "Phrasing", key: Phrase) -> Phrase:
    """The words for a key as the head of its column."""
    first, *rest = key.pieces
    if isinstance(first, str) and words.language == "en":
        return Phrase((capitalised(first.removeprefix("the "), "en"), *rest))
    return key


def _value_head(words: "Phrasing", node: e.Expression) -> Phrase:
    """The head of a table's last column, which is the noun for its values."""
    if node.type.kind == "choice":
        return words.say("内容", "Value")
    return _head(words, words.say("{n}", "{n}", value_type=node.type))


def _key(words: "Phrasing", cell: e.Cell) -> Phrase:
    """The words for one cell of a table's keys."""
    if cell.values:
        return words.any_of([words.value(value) for value in cell.values])
    if cell.width:
        return _tier(words, cell, is_first=False)
    if cell.is_otherwise:
        return words.say("その他", "otherwise")
    return bounds.as_cell(bounds.band(words, cell))


def _price(words: "Phrasing", row: e.Row, is_first: bool) -> Phrase:
    """The words for a tier's rate, or for its fixed price and when that is due."""
    value = words.value(row.value, HEAVY)
    if not row.fixed:
        return value
    if is_first:
        return words.say("定額で{0}（量にかかわらない。）", "a fixed price, always due: {0}", value)
    return words.say(
        "定額で{0}（この段階に達したときに限る。）", "a fixed price, due once it is reached: {0}", value
    )


def _tier(words: "Phrasing", cell: e.Cell, is_first: bool) -> Phrase:
    """The words for the part of the quantity that a tier takes."""
    if cell.is_otherwise:
        return words.say("残りの部分", "the rest")
    if cell.width:
        width = words.value(cell.width)
        if not isinstance(cell.width, e.Constant):
            width = words.say("{0}", "part, as wide as {0}", width)
        if is_first:
            return words.say("最初の{0}分", "the first {0}", width)
        return words.say("これに続く{0}分", "the next {0}", width)
    if not is_first and cell.high and not cell.low:
        return words.say("前の段階を超え、{0}の部分", "the further part that is {0}", _key(words, cell))
    is_verb = cell.low_word == "over" and not cell.high  # を超える goes before a noun with no の.
    return words.say("{0}部分" if is_verb else "{0}の部分", "the part that is {0}", _key(words, cell))
