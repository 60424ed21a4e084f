"""Text in Japanese and English."""

import locale
import os
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from string import Formatter
from typing import Literal, TypeAlias

from attrs import field, frozen

Language: TypeAlias = Literal["ja", "en"]

_MOST_LISTED = 40
"""The most words that a suggestion lists."""


@frozen
class Mention:
    """A piece of a message that a page words in its own way: a declared name, or how to give an option."""

    kind: Literal["name", "option"]
    key: str
    """The declared name, or the key of the option's hint."""
    written: str
    """How the command line words it."""
    argument: str = ""
    """A value that the option is to be given, such as the day of an edition."""


Piece: TypeAlias = str | Mention


@frozen
class Text:
    """Words for a user, in Japanese and in English."""

    ja: str
    en: str
    _pieces: Mapping[Language, tuple[Piece, ...]] | None = field(
        default=None, kw_only=True, eq=False, repr=False
    )
    """The same words, with their mentions kept apart. None if there are no mentions."""

    @classmethod
    def same(cls, text: str) -> "Text":
        """A text that needs no translation, such as a number or a user's own words."""
        return cls(text, text)

    @staticmethod
    def of(ja: str, en: str, /, **fields: object) -> "Text":
        """Two templates, with each `{field}` put in. A field that is a `Text` keeps its mentions.

        >>> Text.of("{name} がありません。", "{name} is missing.", name=declared_name("usage")).en
        'usage is missing.'
        """
        return _from_pieces(_filled(ja, fields, "ja"), _filled(en, fields, "en"))

    @staticmethod
    def joined(parts: Iterable["Text"], ja: str = "、", en: str = ", ") -> "Text":
        """The texts one after another, with these separators between them. They keep their mentions."""
        japanese: list[Piece] = []
        english: list[Piece] = []
        for part in parts:
            japanese += (ja, *part.pieces("ja"))
            english += (en, *part.pieces("en"))
        return _from_pieces(japanese[1:], english[1:])

    def pieces(self, language: Language) -> tuple[Piece, ...]:
        """The text in that language, as plain stretches and the mentions between them."""
        return self._pieces[language] if self._pieces else (self(language),)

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


def declared_name(name: str) -> Text:
    """The name of an event, a field, an attribute or an input, for which a page may show its label."""
    mention = Mention("name", name, name)
    return _from_pieces([mention], [mention])


def option_hint(key: str, ja: str, en: str, argument: str = "") -> Text:
    """Words that tell of a command's option. A page looks the key up, and names its own control instead."""
    return _from_pieces([Mention("option", key, ja, argument)], [Mention("option", key, en, argument)])


def _filled(template: str, fields: Mapping[str, object], language: Language) -> Iterator[Piece]:
    for literal, name, number_format, _ in Formatter().parse(template):
        yield literal
        if name is not None:
            value = fields[name]
            yield from (
                value.pieces(language) if isinstance(value, Text) else [format(value, number_format or "")]
            )


def _from_pieces(ja: Iterable[Piece], en: Iterable[Piece]) -> Text:
    pieces: dict[Language, tuple[Piece, ...]] = {"ja": tuple(filter(None, ja)), "en": tuple(filter(None, en))}
    japanese, english = (
        "".join(piece if isinstance(piece, str) else piece.written for piece in side)
        for side in pieces.values()
    )
    has_mentions = any(isinstance(piece, Mention) for side in pieces.values() for piece in side)
    return Text(japanese, english, pieces=pieces if has_mentions else None)


def other_names(label: Text) -> tuple[str, ...]:
    """The words that follow `also` in a label's declaration."""
    return label.others if isinstance(label, Label) else ()


def locale_language() -> Language:
    """Japanese if the user's locale is, and otherwise English."""
    settings = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
    name = next(filter(None, settings), None) or locale.getlocale()[0] or ""
    return "ja" if name.lower().startswith("ja") else "en"


def harmless(text: str) -> str:
    """The text with its control characters replaced, so that a user's text cannot steer the terminal."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]", "\ufffd", text)


def display_width(text: str) -> int:
    """The number of columns that the text fills in a terminal or a monospaced editor."""
    return sum(
        0 if unicodedata.combining(char) else 2 if unicodedata.east_asian_width(char) in "WF" else 1
        for char in text
    )


def suggestion(word: str, known: Iterable[str], *, declared: bool = False) -> Text:
    """The cure for an unknown word: the nearest known one, or else what there is.

    If the known words are `declared` names, a page may show their labels.
    """
    import difflib

    as_text = declared_name if declared else Text.same
    options = list(dict.fromkeys(known))
    by_lower_case = {option.lower(): option for option in options}
    if near := difflib.get_close_matches(word.lower()[:100], by_lower_case, n=1, cutoff=0.7):
        meant = as_text(by_lower_case[near[0]])
        return Text.of("{meant} の誤りではありませんか。", "Did you mean {meant}?", meant=meant)
    if not options or len(options) > _MOST_LISTED:
        return Text("つづりと宣言を確かめてください。", "Check its spelling and that it is declared.")
    listed = Text.joined(map(as_text, options), ", ", ", ")
    return Text.of("使えるのは {listed} です。", "Use one of: {listed}.", listed=listed)
