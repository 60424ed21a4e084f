"""What to say of a value that is not of the type needed."""

from ....values.text import Text
from ....values.types import DATE, FLAG, MONTH, NUMBER, Type
from ...printer.one_line import brief
from ...syntax import expressions as e
from ...syntax.mistakes.slips import ONE_OF
from ...syntax.mistakes.words import DATES

_KINDS: dict[str, Text] = {
    "number": Text("数量", "a quantity"),
    "choice": Text("選択肢", "an option"),
    **{plain_type.kind: plain_type.described() for plain_type in (DATE, MONTH, FLAG)},
}


def wrong_type(node: e.Expression, wanted: Type) -> tuple[Text, Text]:
    """The cause and the cure, where a node is not of the wanted type."""
    text = brief(node)
    found, needed = node.type.described(), wanted.described()
    if node.type.kind == "number" and node.type != NUMBER:
        what_it_is = Text(f"{text} の単位は {found.ja}", f"{text} is in {found.en}")
    else:
        what_it_is = Text(f"{text} は {found.ja}", f"{text} is {found.en}")
    cause = Text(
        f"{what_it_is.ja} ですが、ここには {needed.ja} が必要です。",
        f"{what_it_is.en}, but {needed.en} is needed here.",
    )
    return cause, _likeliest_cure(node, wanted)


def wrong_kind(node: e.Expression, kinds: tuple[str, ...]) -> tuple[Text, Text]:
    """The cause and the cure, where a node is of none of the kinds that a form takes."""
    text = brief(node)
    found = node.type.described()
    allowed = Text.joined((_KINDS[kind] for kind in kinds), ja=", ")
    cause = Text(
        f"{text} は {found.ja} なので、ここには使えません。",
        f"{text} is {found.en}, which cannot be used here.",
    )
    return cause, Text(f"使える種類: {allowed.ja}", f"This takes: {allowed.en}.")


def _likeliest_cure(node: e.Expression, wanted: Type) -> Text:
    if isinstance(node, e.Constant) and node.type == NUMBER and wanted.kind == "number":
        return Text(
            f"「{node.text} {wanted.unit}」と単位を付けてください。",
            f"Write its unit: {node.text} {wanted.unit}.",
        )
    if isinstance(node, e.Constant) and node.unit and ":" not in node.text and wanted.kind == "number":
        meant = _in_wanted_unit(node, wanted)
        return Text(f"単位を確かめてください。{meant} ですか。", f"Check the units. Is it {meant}?")
    if wanted in (DATE, MONTH) and all(isinstance(each, e.Constant | e.Binary) for each in e.walk(node)):
        return DATES
    if wanted == FLAG and node.type.kind == "choice":
        return ONE_OF
    if node.type.kind == wanted.kind == "number":
        lacking = wanted.unit / node.type.unit
        return Text(
            f"単位を確かめてください。{lacking} を掛けると合います。",
            f"Check the units: a factor in {lacking} would make them agree.",
        )
    return Text("名前と式を確かめてください。", "Check the names and the formula.")


def _in_wanted_unit(quantity: e.Constant, wanted: Type) -> str:
    """A quantity as its author most likely meant to write it."""
    above, slash, below = str(wanted.unit).partition("/")
    if slash and above == str(quantity.type.unit):  # 58銭 lacks only its /kWh.
        return f"{quantity.text}/{below}"
    number = quantity.text.removesuffix(quantity.unit).strip()
    return f"{number} {wanted.unit}".strip()
