"""Names as people type them: in either language, any letter case, any width, any spacing."""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache
from typing import TypeAlias

from ..values.problems import Place, YakkanError, refusal
from ..values.text import Text, other_names, suggestion

Known: TypeAlias = Mapping[str, Text | tuple[str, ...]]
"""Each name, with its labels or its other spellings."""

_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\ufeff"))
_DASHES = dict.fromkeys(map(ord, "−‐‑‒–—―"), "-")
_SPACING = re.compile(r"[\s_-]+")
# A word of a Latin title, which may be in camel case: "JEPXAreaPrice2" has JEPX, Area, Price and 2.
_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[0-9]+")
_LONGEST_EXCERPT = 60


def narrowed_text(text: str) -> str:
    """The text trimmed, with full-width forms as their plain ones: ３０Ａ becomes 30A.

    A text with a sign such as ² or ① is only trimmed, or 10² would be read as 102.
    """
    if text.isascii():
        return text.strip()
    if any(unicodedata.category(char) == "No" for char in text):
        return text.strip()
    return unicodedata.normalize("NFKC", text).translate(_INVISIBLE | _DASHES).strip()


@lru_cache(maxsize=1 << 12)
def folded_name(text: str) -> str:
    """What is left of a name once case, width and spacing are set aside."""
    return _SPACING.sub("", narrowed_text(text).casefold())


def mentions(text: str, *words: str) -> bool:
    """Whether a title has one of the words. A Latin word must stand whole: `weekend` has no `end`."""
    latin, whole = _latin_words(text), folded_name(text)
    return any(
        _latin_words(word) in latin if word.isascii() else folded_name(word) in whole
        for word in words
        if folded_name(word)
    )


@lru_cache(maxsize=1 << 12)
def _latin_words(text: str) -> str:
    """The Latin words and numbers of the text in lower case, each with a space on both sides."""
    return " ".join(["", *_WORD.findall(narrowed_text(text)), ""]).lower()


def spellings(labels: Text | tuple[str, ...]) -> tuple[str, ...]:
    """The words other than its name by which a file may call a thing: its labels in both languages."""
    words = (labels.ja, labels.en, *other_names(labels)) if isinstance(labels, Text) else labels
    return tuple(filter(None, words))


def match_name(text: str, known: Known) -> str | None:
    """The one name that the text means. A name comes before a label; None if it means none, or two."""
    if text in known:
        return text
    if not (wanted := folded_name(text)):
        return None
    found = [name for name in known if folded_name(name) == wanted] or [
        name for name, labels in known.items() if wanted in map(folded_name, spellings(labels))
    ]
    return found[0] if len(found) == 1 else None


def nearest(text: str, known: Known, *, are_declared: bool = True) -> Text:
    """The cure for a name that matches none, in the script that the person used.

    A page shows the suggested names by their labels, unless `are_declared` is False, as for column titles.
    """
    text = narrowed_text(text)
    options = [name if text.isascii() else _in_japanese(name, labels) for name, labels in known.items()]
    return suggestion(text, options, declared=are_declared)


def _in_japanese(name: str, labels: Text | tuple[str, ...]) -> str:
    return next((spelling for spelling in spellings(labels) if not spelling.isascii()), name)


def require_name(text: str, known: Known, what: Text, place: Place, *, are_declared: bool = True) -> str:
    """The name that the text means. Any other text is refused as not `what`, such as "a field of moved"."""
    if (name := match_name(text, known)) is None:
        cause = Text.of(
            "{text} は{what}ではありません。", "{text} is not {what}.", text=excerpt(text), what=what
        )
        raise refusal(place, cause, nearest(text, known, are_declared=are_declared))
    return name


def no_such_event(text: str, known: Known, place: Place) -> YakkanError:
    """The refusal of a text that names none of the terms' events."""
    cause = Text(f"この約款に {text} という出来事はありません。", f"These terms have no event {text}.")
    return refusal(place, cause, nearest(text, known))


def excerpt(text: str) -> str:
    """The start of a person's text, cut to as much as a message repeats."""
    return text if len(text) <= _LONGEST_EXCERPT else text[:_LONGEST_EXCERPT] + "…"
