"""Tables, tiers and choices between values in words."""

from typing import TYPE_CHECKING

from attrs import evolve

from ..syntax import expressions as e
from . import bounds, conditions
from .phrases import BRACKETED, HEAVY, STEP, Phrase, capitalised

if TYPE_CHECKING:
    from .formulas import Wording


def cases(words: "Wording", node: e.Conditional) -> Phrase:
    arms = [node]
    while isinstance(last := arms[-1].otherwise, e.Conditional):
        arms.append(last)
    tests = [bounds.before_noun(conditions.condition(words, arm.condition)) for arm in arms]
    values = [words.value(each, HEAVY) for each in (*(arm.then for arm in arms), last)]
    is_light = all(value.weight <= words.either(STEP, BRACKETED) for value in values)
    if len(arms) == 1 and is_light and sum(each.width for each in (*tests, *values)) <= 110:
        return words.say(
            "{0}場合は{1}、それ以外の場合は{2}", "{1} if {0}, and otherwise {2}", *tests, *values
        )
    rows = [words.say("{0}場合", "if {0}", test) for test in tests] + [
        words.say("それ以外の場合", "otherwise")
    ]
    said = words.say(
        "次の表の場合の区分に応じて定める{n}" + "（複数に当たるときは、最も上のもの）" * (len(arms) > 1),
        "the {n} given by the first case in this table that holds",
        of=node.type,
    )
    return evolve(
        said, table=((words.say("場合", "Case"), _value_head(words, node)), *zip(rows, values, strict=True))
    )


def table(words: "Wording", node: e.Table) -> Phrase:
    keys = [words.value(key, BRACKETED) for key in node.keys]
    rows = ((*(_key(words, cell) for cell in row.cells), words.value(row.value, HEAVY)) for row in node.rows)
    said = words.say(
        "{0}の区分に応じて次の表に定める{n}",
        "the {n} given by this table, according to {0}",
        words.all_of(keys),
        of=node.type,
    )
    return evolve(said, table=((*(_head(words, key) for key in keys), _value_head(words, node)), *rows))


def tiers(words: "Wording", node: e.Tiers) -> Phrase:
    fixed = "（定額の段階は、その額）" * any(row.fixed for row in node.rows)
    rate = "率" if node.type == node.quantity.type else "単価"
    rows = (
        (*(_tier(words, cell, not at) for cell in row.cells), _price(words, row, not at))
        for at, row in enumerate(node.rows)
    )
    said = words.say(
        f"{{0}}を次の表の段階に分け、各段階の部分にその{rate}を乗じて得た{{n}}{fixed}を合計した{{n}}",
        "the {n} found by dividing {0} into the tiers of this table, "
        "pricing each part at its rate, and adding up",
        words.value(node.quantity, BRACKETED),
        of=node.type,
    )
    return evolve(said, table=((words.say("段階", "Tier"), words.say(rate, "Rate")), *rows))


def _head(words: "Wording", key: Phrase) -> Phrase:
    first, *rest = key.pieces
    if isinstance(first, str) and words.language == "en":
        return Phrase((capitalised(first.removeprefix("the "), "en"), *rest))
    return key


def _value_head(words: "Wording", node: e.Expression) -> Phrase:
    return (
        words.say("内容", "Value")
        if node.type.kind == "choice"
        else _head(words, words.say("{n}", "{n}", of=node.type))
    )


def _key(words: "Wording", cell: e.Cell) -> Phrase:
    if cell.values:
        return words.any_of([words.value(value) for value in cell.values])
    if cell.width:
        return _tier(words, cell, False)
    if cell.is_otherwise:
        return words.say("その他", "otherwise")
    return bounds.as_cell(bounds.band(words, cell))


def _price(words: "Wording", row: e.Row, is_first: bool) -> Phrase:
    value = words.value(row.value, HEAVY)
    if not row.fixed:
        return value
    if is_first:
        return words.say("定額で{0}（量にかかわらない。）", "a fixed price, always due: {0}", value)
    return words.say(
        "定額で{0}（この段階に達したときに限る。）", "a fixed price, due once it is reached: {0}", value
    )


def _tier(words: "Wording", cell: e.Cell, is_first: bool) -> Phrase:
    if cell.is_otherwise:
        return words.say("残りの部分", "the rest")
    if cell.width:
        form = ("最初の{0}分", "the first {0}") if is_first else ("これに続く{0}分", "the next {0}")
        is_named = words.language == "en" and not isinstance(cell.width, e.Constant)
        return words.say(
            form[0],
            form[1].replace("{0}", "part, as wide as {0}") if is_named else form[1],
            words.value(cell.width),
        )
    if not is_first and cell.high and not cell.low:
        return words.say("前の段階を超え、{0}の部分", "the further part that is {0}", _key(words, cell))
    is_verb = bool(cell.low_word == "over" and not cell.high)
    return words.say("{0}部分" if is_verb else "{0}の部分", "the part that is {0}", _key(words, cell))
