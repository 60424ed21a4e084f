"""Text in Japanese and English."""

import locale
import os
import re
import unicodedata
from collections.abc import Iterable
from typing import Literal, TypeAlias

from attrs import frozen

Language: TypeAlias = Literal["ja", "en"]


@frozen
class Text:
    """Words for a user, in Japanese and in English."""

    ja: str
    en: str

    @classmethod
    def same(cls, text: str) -> "Text":
        return cls(text, text)

    def __call__(self, language: Language) -> str:
        """The text in that language, or in the other if it has only one."""
        return (self.ja or self.en) if language == "ja" else (self.en or self.ja)

    def __bool__(self) -> bool:
        return bool(self.ja or self.en)


@frozen
class Label(Text):
    """A label, and other words by which people's files may name the same thing."""

    others: tuple[str, ...]

    def __bool__(self) -> bool:
        return True


NO_TEXT = Text("", "")


def other_names(label: Text) -> tuple[str, ...]:
    return label.others if isinstance(label, Label) else ()


def locale_language() -> Language:
    settings = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
    name = next(filter(None, settings), None) or locale.getlocale()[0] or ""
    return "ja" if name.lower().startswith("ja") else "en"


def harmless(text: str) -> str:
    """Users' text must not steer the terminal."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]", "\ufffd", text)


def display_width(text: str) -> int:
    """Columns that the text fills in a terminal or a monospaced editor."""
    return sum(
        0 if unicodedata.combining(char) else 2 if unicodedata.east_asian_width(char) in "WF" else 1
        for char in text
    )


def suggestion(word: str, known: Iterable[str]) -> Text:
    """The cure for an unknown word: the nearest known one, or else what there is."""
    import difflib

    options = list(dict.fromkeys(known))
    by_lower_case = {option.lower(): option for option in options}
    if near := difflib.get_close_matches(word.lower()[:100], by_lower_case, n=1, cutoff=0.7):
        meant = by_lower_case[near[0]]
        return Text(f"{meant} の誤りではありませんか。", f"Did you mean {meant}?")
    if not options or len(options) > 40:
        return Text("つづりと宣言を確かめてください。", "Check its spelling and that it is declared.")
    listed = ", ".join(options)
    return Text(f"使えるのは {listed} です。", f"Use one of: {listed}.")
