"""Bounds and bands in words, and the endings of a Japanese condition."""

from fractions import Fraction
from typing import TYPE_CHECKING

from attrs import evolve

from ...values.text import Text
from ..syntax import expressions as e
from .phrases import TIGHT, Numeral, Phrase, together

if TYPE_CHECKING:
    from .formulas import Phrasing

_OF_QUANTITIES = {
    "<": Text("{0}未満である", "less than {0}"),
    "≤": Text("{0}以下である", "at most {0}"),
    ">": Text("{0}を超える", "more than {0}"),
    "≥": Text("{0}以上である", "at least {0}"),
    "is": Text("{0}である", "{0}"),
    "is not": Text("{0}でない", "not {0}"),
}
_OF_TIMES = _OF_QUANTITIES | {
    "<": Text("{0}より前である", "before {0}"),
    "≤": Text("{0}以前である", "no later than {0}"),
    ">": Text("{0}より後である", "after {0}"),
    "≥": Text("{0}以後である", "no earlier than {0}"),
}
_GOING_ON = {
    "さない": "さず", "らない": "らず", "しない": "せず", "ない": "なく", "ある": "あり", "える": "え",
    "たる": "たり", "たす": "たし", "とる": "とり", "立つ": "立ち", "する": "し",
}  # fmt: skip
"""The ending of each Japanese verb, with the one that it takes when the sentence goes on."""
_MATCHING = {
    "is": Text("{0}と一致する", "the same as {0}"),
    "is not": Text("{0}と一致しない", "not the same as {0}"),
}
"""The forms of `is` and `is not` for an edge that is not written out."""


def bound(words: "Phrasing", sign: str, edge: e.Expression, heaviest: int = TIGHT) -> Phrase:
    """One side of a comparison with its sign, such as "at most 300 kWh"."""
    is_time = edge.type.kind in ("date", "month") or (isinstance(edge, e.Constant) and ":" in edge.text)
    form = (_OF_TIMES if is_time else _OF_QUANTITIES)[sign]
    if not isinstance(edge, e.Constant):
        form = _MATCHING.get(sign, form)
    return words.say(form.ja, form.en, words.value(edge, heaviest))


def band(words: "Phrasing", cell: e.Cell) -> Phrase:
    """The band of a table's cell, or of an `is from … below …`, in words."""
    low, *rest = (bound(words, sign, edge) for sign, edge in cell.bounds)
    if not rest:
        return low
    times = [Fraction(each.value) for each in cell.written_times]
    if cell.of_clock and len(times) == 2 and times[0] > times[1]:
        low = _inflected(low, {"である": "で"})
        return words.say("{0}、翌日の{1}", "{0}, and {1} the next day", low, rest[0])
    if cell.of_clock and len(times) < 2:
        low = words.say("（日をまたぐときを含め、）{0}", "(over midnight if need be) {0}", low)
    return between(words, low, rest[0])


def between(words: "Phrasing", low: Phrase, high: Phrase) -> Phrase:
    """A lower and an upper bound as one phrase: "more than 120 kWh but at most 300 kWh"."""
    is_plain = isinstance(low.pieces[0], Numeral) and len(low.pieces) == 2
    endings = {"以上である": "以上", "以後である": "以後", "える": "え"} if is_plain else {"える": "え、"}
    return words.say("{0}{1}", "{0} but {1}", _inflected(low, endings | {"である": "で、"}), high)


def before_noun(phrase: Phrase) -> Phrase:
    """A condition in the form that goes before a noun: 0kWh のとき, not the stiffer であるとき."""
    return _inflected(phrase, {"である": "の"})


def going_on(phrase: Phrase) -> Phrase:
    """A condition in the form that another can follow: 0kWh であり."""
    return _inflected(phrase, _GOING_ON)


def _inflected(phrase: Phrase, changes: dict[str, str]) -> Phrase:
    """The phrase with the first of these endings that it has changed, which inflects its Japanese verb.

    A condition's last piece is always ours, and a user's word that ends so is in quotes.
    """
    *start, last = phrase.pieces
    for old, new in changes.items():
        if isinstance(last, str) and last.endswith(old):
            return evolve(phrase, pieces=together([*start, last.removesuffix(old) + new]).pieces)
    return phrase


def as_cell(phrase: Phrase) -> Phrase:
    """A bound with no verb, for a table."""
    return _inflected(phrase, {"である": ""})
