"""The words that the probe's findings are made of: names, amounts, and figures that move."""

from fractions import Fraction

from ..language.grains import TOTAL
from ..language.model import Terms
from ..search.moves import FigureMove
from ..values.text import Text
from ..values.types import AMOUNT, Scalar, Type, shown

_ABSENT = Text("該当なし", "absent")


def quantity(value: Scalar, value_type: Type) -> Text:
    """A value as people read it, in both languages."""
    return Text(shown(value, value_type, "ja"), shown(value, value_type, "en"))


def amount(yen: Fraction) -> Text:
    """An amount of money."""
    return quantity(yen, AMOUNT)


def name_of(name: str, terms: Terms) -> Text:
    """An event, an attribute or a figure: its label in Japanese, and in English its own name."""
    vocabulary = terms.vocabulary
    known = vocabulary.events.get(name) or vocabulary.attributes.get(name)
    labels = [known.label] if known else [edition.label_of(name) for edition in reversed(terms.editions)]
    return Text(next((label.ja for label in labels if label.ja and label.ja != name), name), name)


def figure_move(move: FigureMove, terms: Terms) -> Text:
    """A clause such as "total of bill 2 would be 7,965 円, not 7,964 円"."""
    was, now = (_ABSENT if value is None else quantity(value, move.type) for value in (move.was, move.now))
    name = name_of(move.name, terms)
    if move.bill and move.name == TOTAL:
        name = Text(f"{move.bill + 1}件目の請求額", f"the total of bill {move.bill + 1}")
    elif move.bill:
        name = Text.of(
            "{number}件目の請求の{name}", "{name} of bill {number}", name=name, number=move.bill + 1
        )
    return Text.of(
        "{name}が {was} から {now} に変わります",
        "{name} would be {now}, not {was}",
        name=name,
        was=was,
        now=now,
    )
