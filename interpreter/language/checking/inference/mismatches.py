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
    **{of.kind: of.described() for of in (DATE, MONTH, FLAG)},
}


def wrong_type(node: e.Expression, wanted: Type) -> tuple[Text, Text]:
    """The cause and the cure."""
    text, found, needed = brief(node), node.type.described(), wanted.described()
    has_unit = node.type.kind == "number" and node.type != NUMBER
    cause = Text(
        f"{text} {'の単位' * has_unit}は {found.ja} ですが、ここには {needed.ja} が必要です。",
        f"{text} is {'in ' * has_unit}{found.en}, but {needed.en} is needed here.",
    )
    return cause, _unit_cure(node, wanted)


def wrong_kind(node: e.Expression, kinds: tuple[str, ...]) -> tuple[Text, Text]:
    text, found = brief(node), node.type.described()
    ja, en = (", ".join(_KINDS[kind](language) for kind in kinds) for language in ("ja", "en"))
    cause = Text(
        f"{text} は {found.ja} なので、ここには使えません。",
        f"{text} is {found.en}, which cannot be used here.",
    )
    return cause, Text(f"使える種類: {ja}", f"This takes: {en}.")


def _unit_cure(node: e.Expression, wanted: Type) -> Text:
    if isinstance(node, e.Constant) and node.type == NUMBER and wanted.kind == "number":
        return Text(
            f"「{node.text} {wanted.unit}」と単位を付けてください。",
            f"Write its unit: {node.text} {wanted.unit}.",
        )
    if isinstance(node, e.Constant) and node.unit and ":" not in node.text and wanted.kind == "number":
        number, (above, slash, below) = (
            node.text.removesuffix(node.unit).strip(),
            str(wanted.unit).partition("/"),
        )
        meant = f"{number} {wanted.unit}".strip()
        if slash and above == str(node.type.unit):  # 58銭 lacks only its /kWh.
            meant = f"{node.text}/{below}"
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
