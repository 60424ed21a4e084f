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
_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[0-9]+")


def narrowed(text: str) -> str:
    """Full-width forms as their plain ones, trimmed. ² and ① stay, or 10² would be read as 102."""
    if text.isascii():
        return text.strip()
    if any(unicodedata.category(char) == "No" for char in text):
        return text.strip()
    return unicodedata.normalize("NFKC", text).translate(_INVISIBLE | _DASHES).strip()


@lru_cache(maxsize=1 << 12)
def folded(text: str) -> str:
    """What is left of a name once case, width and spacing are set aside."""
    return _SPACING.sub("", narrowed(text).casefold())


def mentions(text: str, *words: str) -> bool:
    """Whether a title has one of the words. A Latin word must stand whole: `weekend` has no `end`."""
    latin, whole = _latin_words(text), folded(text)
    return any(
        _latin_words(word) in latin if word.isascii() else folded(word) in whole
        for word in words
        if folded(word)
    )


@lru_cache(maxsize=1 << 12)
def _latin_words(text: str) -> str:
    return " ".join(["", *_WORD.findall(narrowed(text)), ""]).lower()


def spellings(labels: Text | tuple[str, ...]) -> tuple[str, ...]:
    return tuple(
        filter(None, (labels.ja, labels.en, *other_names(labels)) if isinstance(labels, Text) else labels)
    )


def match_name(text: str, known: Known) -> str | None:
    """The one name that the text means. A name comes before a label; None if it means none, or two."""
    if text in known:
        return text
    if not (wanted := folded(text)):
        return None
    found = [name for name in known if folded(name) == wanted] or [
        name for name, labels in known.items() if wanted in map(folded, spellings(labels))
    ]
    return found[0] if len(found) == 1 else None


def nearest(text: str, known: Known) -> Text:
    """The cure for a name that matches none, in the script that the person used."""
    text = narrowed(text)
    if text.isascii():
        return suggestion(text, known)
    japanese = (
        next((each for each in spellings(labels) if not each.isascii()), name)
        for name, labels in known.items()
    )
    return suggestion(text, japanese)


def require_name(text: str, known: Known, what: Text, place: Place) -> str:
    if (name := match_name(text, known)) is None:
        cause = Text(f"{excerpt(text)} は{what.ja}ではありません。", f"{excerpt(text)} is not {what.en}.")
        raise refusal(place, cause, nearest(text, known))
    return name


def no_such_event(text: str, known: Known, place: Place) -> YakkanError:
    cause = Text(f"この約款に {text} という出来事はありません。", f"These terms have no event {text}.")
    return refusal(place, cause, nearest(text, known))


def excerpt(text: str) -> str:
    """As much of a person's text as a message repeats."""
    return text if len(text) <= 60 else text[:60] + "…"
