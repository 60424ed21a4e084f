"""How well a column's title speaks for an input."""

import re
from functools import lru_cache

from ...files.names import folded_name, mentions, narrowed_text, spellings
from ...language.vocabulary import Field
from ...values.units import KWH
from ..titles import words
from ..titles.titled_grids import stem
from .column_units import fits, unit_of_title
from .request import EVERY_OPTION, Request

_HALF_HOURLY = re.compile(r"30 ?(?:分(?:値|ごと|毎|間)?|_?min(?:utes?)?)|※ ?\d?|注\d", re.IGNORECASE)
"""The likes of 30分値 and 30min, and the marks that point to footnotes."""
_PIECE = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[0-9]+|[▲△]|[^\W_A-Za-z0-9]+")
"""A piece of a title: a Latin word, even in camelCase; a number; a minus; or a run of other letters."""


def names_of(field: Field) -> tuple[str, ...]:
    """The field's name and all its labels."""
    return field.name, *spellings(field.label)


def usual_tax(request: Request) -> tuple[str, ...]:
    """The words for tax that go without saying: the exchange's prices leave it out, a retailer's do not."""
    return words.WITHOUT_TAX if request.half_hourly else words.WITH_TAX


def gist(title: str, request: Request) -> str:
    """A title without its unit, its area and the words that add nothing: 使用量 for 30分ご使用量(kWh)."""
    areas = [word for option, label in request.options.items() for word in (option, *spellings(label))]
    utilities = [area + "電力" for area in areas]
    return _without(title, (*utilities, *areas, *usual_tax(request), *words.FILLERS, *request.units))


@lru_cache(maxsize=1 << 10)
def _without(title: str, dropped: tuple[str, ...]) -> str:
    """The title in lower case without these words. A Latin word is dropped only where it stands whole."""
    latin = {word.lower() for word in dropped}
    pieces = _PIECE.findall(_HALF_HOURLY.sub(" ", narrowed_text(title[:200])))
    text = "".join(piece.lower() for piece in pieces if piece.lower() not in latin)
    for word in (word for word in dropped if not word.isascii()):
        text = text.replace(word, "")
    return text


def is_named(title: str, field: Field, request: Request) -> bool:
    """Whether a title is the field's name or label, with at most a unit or the like in brackets."""
    names = names_of(field)
    return stem(title) in map(folded_name, names) and gist(title, request) in (
        gist(name, request) for name in names
    )


def is_usual(title: str, request: Request) -> bool:
    """Whether a title is as good as the name: 使用量, a bare unit, or 燃調単価 for 燃料費調整単価."""
    short, field = gist(title, request), request.field
    if not short or short in (*words.USUAL_TITLES.get(field.type.unit, ()), *words.PLAIN_VALUE_TITLES):
        return bool(title)
    names = [gist(name, request) for name in names_of(field)]
    return len(short) > 1 and any(
        name.endswith(short) or name.startswith(short) or _abbreviates(short, name) for name in names
    )


def _abbreviates(short: str, name: str) -> bool:
    """Whether a Japanese word starts as the name does, and has only its letters, in their order."""
    letters = iter(name)
    return not short.isascii() and short[0] == name[:1] and all(letter in letters for letter in short)


def is_explicit(title: str, request: Request) -> bool:
    """Whether a title says what the values are. 電力量 and 単価 leave that to a heading."""
    short, field = gist(title, request), request.field
    if field.type.unit == KWH and mentions(title, *words.USED):
        return True
    return any(name and name in short for name in (gist(name, request) for name in names_of(field)))


def plain_stem(title: str) -> str:
    """The stem of a title, without a polite ご."""
    return stem(title).removeprefix("ご")


def resembles(title: str, field: Field) -> bool:
    """Whether a title holds one of the field's names, or is much of one, as ご使用量 is of 30分使用量."""
    short = plain_stem(title)
    return any(
        name in short
        or (len(short) > 1 and name.endswith(short))
        or (_is_distinctive(title) and short in name)
        for name in map(folded_name, names_of(field))
    )


def speaks_of(title: str, listed: tuple[str, ...], field: Field) -> bool:
    """Whether the title has one of these words, and the input's own names do not."""
    if not mentions(title, *listed):
        return False
    names = " ".join(names_of(field))
    return any(mentions(title, word) and not mentions(names, word) for word in listed)


def is_another_series(text: str, request: Request) -> bool:
    """Whether a text speaks of exports or a register, or of demand that is not in the input's unit."""
    is_in_input_unit = request.unit or fits(unit_of_title(text, request), request)
    others = words.OTHER_SERIES if is_in_input_unit else words.OTHER_SERIES + words.DEMAND
    return speaks_of(text, others, request.field)


def is_another_matter(title: str, request: Request) -> bool:
    """Whether a title shows that its column is not the input: it is another input, series or measure."""
    field = request.field
    if is_named(title, field, request):
        return False
    others = words.OTHER_MATTERS if field.type.unit == KWH else words.OTHER_MATTERS + words.DIFFERENCES
    if speaks_of(title, others, field):
        return True
    if not unit_of_title(title, request) and is_another_series(title, request):
        return True
    if any(is_named(title, other, request) for other in request.other_inputs):
        return True
    if resembles(title, field):
        return False
    if _is_distinctive(title) and any(resembles(title, other) for other in request.other_inputs):
        return True
    return _measures_otherwise(title, request)


def _is_distinctive(title: str) -> bool:
    """Whether a title is long enough to point to one input. `rate` and 単価 are part of many names."""
    return len(short := plain_stem(title)) > (8 if short.isascii() else 3)


def _measures_otherwise(title: str, request: Request) -> bool:
    """Whether a title with no unit has a word for another measure, as 料金 is beside usage."""
    units = next((units for listed, units in words.MEASURES if speaks_of(title, listed, request.field)), ())
    if not units or unit_of_title(title, request):
        return False
    return request.field.type.unit not in units


def option_named(text: str, request: Request) -> str:
    """The option that a text mentions, or `EVERY_OPTION`. Of several, the longest word counts."""
    named = [
        (len(word), option)
        for option, label in request.options.items()
        for word in (option, *spellings(label))
        if mentions(text, word)
    ]
    return max(named, default=(0, EVERY_OPTION))[1]
