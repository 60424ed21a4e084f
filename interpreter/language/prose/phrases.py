"""Words on their way to a passage, and the lettering of the parts that are set aside.

No bracket groups a formula. Each place in a sentence takes a phrase only up to some weight, at which it can
be read in just one way. A heavier one is set aside as a lettered item, and its letter stands in its place.
"""

from collections.abc import Iterable, Iterator, Sequence
from string import Formatter, ascii_lowercase
from typing import NamedTuple, TypeAlias

from attrs import frozen

from ...values.text import Language, display_width
from .passages import Block, Grid, Paragraph

ATOM, TIGHT, BRACKETED, STEP, TWO_STEPS, HEAVY, OPEN = range(7)
"""A name; a name with a word or two; one with a remark; one, two and three operations; and all else."""
LETTERS = {"ja": "アイウエオカキクケコサシスセソタチツテトナニヌネノ", "en": ascii_lowercase}
_NEEDS_NO_SPACE = "、。（）「」〔〕： "
_UNSPACED = "未以前後分乗"
"""1円未満 and 30日後 are single words."""


class Numeral(str):
    """Digits, which Japanese sets off with spaces."""


@frozen(eq=False)
class Aside:
    """The letter of a phrase that is set aside. Which letter is known only once the passage is whole."""

    phrase: "Phrase"


Piece: TypeAlias = str | Aside


@frozen
class Phrase:
    """Some words, with the numbered items or the table that must follow their sentence."""

    pieces: tuple[Piece, ...]
    weight: int = ATOM
    items: tuple["Phrase", ...] = ()
    table: tuple[tuple["Phrase", ...], ...] = ()
    """The heads, and then the rows."""

    @property
    def width(self) -> int:
        return sum(display_width(piece) for piece in self.pieces if isinstance(piece, str))

    @property
    def has_remark(self) -> bool:
        return any(isinstance(piece, str) and ("（" in piece or " (" in piece) for piece in self.pieces)


Part: TypeAlias = Phrase | Piece


class Draft(NamedTuple):
    """A passage before its items are lettered."""

    heading: Phrase
    grain: str
    sentences: list[Phrase]


def together(parts: Iterable[Part], weight: int = OPEN) -> Phrase:
    phrases = [part if isinstance(part, Phrase) else Phrase((part,)) for part in parts]
    return Phrase(
        tuple(piece for phrase in phrases for piece in phrase.pieces if piece != ""),
        weight,
        tuple(item for phrase in phrases for item in phrase.items),
        tuple(row for phrase in phrases for row in phrase.table),
    )


def filled(template: str, parts: Sequence[Part], noun: str = "", weight: int = OPEN) -> Phrase:
    """{0}, {1} and so on are the parts, and {n} is the noun. Only the template is read for braces."""
    found: list[Part] = []
    for literal, field, _, _ in Formatter().parse(template):
        found += [literal, "" if field is None else noun if field == "n" else parts[int(field)]]
    return together(found, weight)


def listed(parts: Sequence[Part], between: str, before_last: str | None = None) -> Phrase:
    found: list[Part] = []
    for at, part in enumerate(parts):
        found += ["" if not at else before_last if before_last and at == len(parts) - 1 else between, part]
    return together(found)


class Lettering:
    """The layout of one passage: each sentence, and then what it sets aside, lettered as mentioned."""

    def __init__(self, language: Language) -> None:
        self._language = language
        self._asides: list[Aside] = []

    def blocks(self, sentences: Iterable[Phrase]) -> Iterator[Block]:
        done = 0
        for sentence in sentences:
            yield from self._blocks(sentence, "", 0)
            while done < len(self._asides):  # They may set more aside.
                aside, done = self._asides[done], done + 1
                yield from self._blocks(aside.phrase, self._letter(aside), 1)

    def text(self, phrase: Phrase) -> str:
        text, after_numeral = "", False
        for piece in phrase.pieces:
            words, is_numeral = (
                piece if isinstance(piece, str) else self._letter(piece),
                isinstance(piece, Numeral),
            )
            if (
                self._language == "ja"
                and text
                and (is_numeral or (after_numeral and words[0] not in _UNSPACED))
            ):
                text += " " * (text[-1] not in _NEEDS_NO_SPACE and words[0] not in _NEEDS_NO_SPACE)
            text, after_numeral = text + words, is_numeral
        return text

    def _blocks(self, phrase: Phrase, mark: str, depth: int) -> Iterator[Block]:
        text = self.text(phrase)
        yield Paragraph(text if depth else capitalised(text, self._language), mark, depth)
        for number, item in enumerate(phrase.items, 1):
            yield Paragraph(self.text(item), f"({number})", depth + 1)
        if phrase.table:
            heads, *rows = (tuple(map(self.text, row)) for row in phrase.table)
            even = tuple(
                ("",) * (len(heads) - len(row)) + row[-len(heads) :] for row in rows
            )  # Despite errors.
            yield Grid(heads, even, depth + 1)

    def _letter(self, aside: Aside) -> str:
        if aside not in self._asides:
            self._asides.append(aside)
        letters = LETTERS[self._language]
        rounds, at = divmod(self._asides.index(aside), len(letters))
        letter = letters[at] + str(rounds + 1) * bool(rounds)
        return letter if self._language == "ja" else f"({letter})"


def capitalised(text: str, language: Language) -> str:
    return text[:1].upper() + text[1:] if language == "en" else text
