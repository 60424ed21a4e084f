"""How well a column's title speaks for an input."""

import re
from functools import lru_cache

from ...files.names import folded, mentions, narrowed, spellings
from ...language.vocabulary import Field
from ...values.units import KWH
from ..titles import words
from ..titles.titled_grids import stem
from .column_units import fits, unit_of_title
from .request import EVERY_OPTION, Request

_HALF_HOURLY = re.compile(r"30 ?(?:分(?:値|ごと|毎|間)?|_?min(?:utes?)?)|※ ?\d?|注\d", re.IGNORECASE)
_PIECE = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[0-9]+|[▲△]|[^\W_A-Za-z0-9]+")


def names_of(field: Field) -> tuple[str, ...]:
    return field.name, *spellings(field.label)


def gist(title: str, request: Request) -> str:
    """A title without its unit, its area and the words that add nothing. Any other bracket is part of it."""
    areas = [word for option, label in request.options.items() for word in (option, *spellings(label))]
    # The exchange's prices leave out the tax, and a retailer's include it.
    tax = words.WITHOUT_TAX if request.half_hourly else words.WITH_TAX
    return _without(title, (*(area + "電力" for area in areas), *areas, *tax, *words.FILLERS, *request.units))


@lru_cache(maxsize=1 << 10)
def _without(title: str, dropped: tuple[str, ...]) -> str:
    latin = {word.lower() for word in dropped}
    pieces = _PIECE.findall(_HALF_HOURLY.sub(" ", narrowed(title[:200])))
    text = "".join(piece.lower() for piece in pieces if piece.lower() not in latin)
    for word in (word for word in dropped if not word.isascii()):
        text = text.replace(word, "")
    return text


def is_named(title: str, field: Field, request: Request) -> bool:
    names = names_of(field)
    return stem(title) in map(folded, names) and gist(title, request) in (gist(n, request) for n in names)


def is_usual(title: str, request: Request) -> bool:
    """使用量, エリアプライス東京, a bare unit, or 燃調単価 for 燃料費調整単価 is as good as a name."""
    short, field = gist(title, request), request.field
    if not short or short in (*words.USUAL_TITLES.get(field.type.unit, ()), *words.PLAIN_VALUE_TITLES):
        return bool(title)
    names = [gist(name, request) for name in names_of(field)]
    return len(short) > 1 and any(
        name.endswith(short) or name.startswith(short) or _abbreviates(short, name) for name in names
    )


def _abbreviates(short: str, name: str) -> bool:
    letters = iter(name)
    return not short.isascii() and short[0] == name[:1] and all(letter in letters for letter in short)


def is_explicit(title: str, request: Request) -> bool:
    """Whether it says what the values are. 電力量 and 単価 leave that to a heading."""
    short, field = gist(title, request), request.field
    if field.type.unit == KWH and mentions(title, *words.USED):
        return True
    return any(name and name in short for name in (gist(name, request) for name in names_of(field)))


def core(title: str) -> str:
    return stem(title).removeprefix("ご")


def resembles(title: str, field: Field) -> bool:
    """ご使用量 for 30分使用量, and a name with an area after it for that name."""
    short = core(title)
    return any(
        name in short
        or (len(short) > 1 and name.endswith(short))
        or (_is_distinctive(title) and short in name)
        for name in map(folded, names_of(field))
    )


def speaks_of(title: str, listed: tuple[str, ...], field: Field) -> bool:
    """Whether the title has one of these words, and the input's own names do not."""
    if not mentions(title, *listed):
        return False
    own = " ".join(names_of(field))
    return any(mentions(title, word) and not mentions(own, word) for word in listed)


def is_another_series(text: str, request: Request) -> bool:
    """Exports, a register, or demand that is not said to be in the input's unit."""
    in_own_unit = request.unit or fits(unit_of_title(text, request), request)
    return speaks_of(text, words.OTHER_SERIES + (() if in_own_unit else words.DEMAND), request.field)


def is_another_matter(title: str, request: Request) -> bool:
    field = request.field
    if is_named(title, field, request):
        return False
    if speaks_of(title, words.OTHER_MATTERS + (() if field.type.unit == KWH else words.DIFFERENCES), field):
        return True
    if not unit_of_title(title, request) and is_another_series(title, request):
        return True
    if any(is_named(title, other, request) for other in request.other_inputs):
        return True
    if resembles(title, field):
        return False
    others = (other for other in request.other_inputs if _is_distinctive(title))
    return any(resembles(title, other) for other in others) or _measures_otherwise(title, request)


def _is_distinctive(title: str) -> bool:
    """`rate` and 単価 are part of many inputs' names, and point to none of them."""
    return len(short := core(title)) > (8 if short.isascii() else 3)


def _measures_otherwise(title: str, request: Request) -> bool:
    units = next((units for listed, units in words.MEASURES if speaks_of(title, listed, request.field)), ())
    if not units or unit_of_title(title, request):
        return False
    return request.field.type.unit not in units


def option_named(text: str, request: Request) -> str:
    """The longest name counts, so that one which is part of another takes nothing from it."""
    named = [
        (len(word), option)
        for option, label in request.options.items()
        for word in (option, *spellings(label))
        if mentions(text, word)
    ]
    return max(named, default=(0, EVERY_OPTION))[1]
