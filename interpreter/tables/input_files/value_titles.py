"""How well a column's title speaks for an input."""

from ...files.names import folded, mentions, spellings
from ...language.vocabulary import Field
from . import words
from .column_units import unit_of_title
from .request import EVERY_OPTION, Request
from .titled_grids import stem


def _names(field: Field) -> tuple[str, ...]:
    return field.name, *spellings(field.label)


def core(title: str) -> str:
    return stem(title).removeprefix("ご")


def is_named(title: str, field: Field) -> bool:
    return stem(title) in map(folded, _names(field))


def resembles(title: str, field: Field) -> bool:
    """ご使用量 for 30分使用量, and a name with an area after it for that name."""
    short = core(title)
    return any(
        name in short
        or (len(short) > 1 and name.endswith(short))
        or (_is_distinctive(title) and short in name)
        for name in map(folded, _names(field))
    )


def speaks_of(title: str, listed: tuple[str, ...], field: Field) -> bool:
    """Whether the title has one of these words, and the input's own names do not."""
    if not mentions(title, *listed):
        return False
    own = " ".join(_names(field))
    return any(mentions(title, word) and not mentions(own, word) for word in listed)


def is_another_matter(title: str, request: Request) -> bool:
    field = request.field
    if is_named(title, field):
        return False
    if speaks_of(title, words.OTHER_MATTERS, field):
        return True
    if any(is_named(title, other) for other in request.other_inputs):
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
