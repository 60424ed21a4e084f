"""Words on their way to a passage, and the lettering of the parts that are set aside.

No bracket groups a formula. Each place in a sentence takes a phrase only up to some weight, at which it can
be read in just one way. A heavier one is set aside as a lettered item, and its letter stands in its place.
"""

from collections.abc import Iterable, Iterator, Sequence
from string import Formatter, ascii_lowercase
from typing import NamedTuple, TypeAlias

from attrs import frozen

from ...values.text import Language, display_width
from .passages import Paragraph, PassageBlock, PassageTable

# The weights of phrases, lightest first.
ATOM = 0
"""A name or a number: "the usage"."""
TIGHT = 1
"""A name with a word or two: "the usage in the previous bill"."""
BRACKETED = 2
"""A name with a remark: "the discount (or, if there is none, 0 yen)"."""
STEP = 3
"""One operation: "the usage multiplied by the rate"."""
TWO_STEPS = 4
HEAVY = 5
"""Three operations."""
OPEN = 6
"""Anything else, which can stand only as the whole of a sentence's value."""
LETTERS = {"ja": "アイウエオカキクケコサシスセソタチツテトナニヌネノ", "en": ascii_lowercase}
_NEEDS_NO_SPACE = "、。（）「」〔〕： "
_UNSPACED = "未以前後分乗"
"""The letters that follow a numeral with no space, since 1円未満 and 30日後 are single words."""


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
    """The table's heads, and then its rows."""

    @property
    def width(self) -> int:
        """The number of columns that its words fill."""
        return sum(display_width(piece) for piece in self.pieces if isinstance(piece, str))

    @property
    def has_remark(self) -> bool:
        """Whether it has words in brackets, which a further pair around it would make hard to read."""
        return any(isinstance(piece, str) and ("（" in piece or " (" in piece) for piece in self.pieces)


Part: TypeAlias = Phrase | Piece


class PassageDraft(NamedTuple):
    """A passage before its items are lettered."""

    heading: Phrase
    grain: str
    sentences: list[Phrase]


def together(parts: Iterable[Part], weight: int = OPEN) -> Phrase:
    """The parts as one phrase, with all their items and tables."""
    phrases = [part if isinstance(part, Phrase) else Phrase((part,)) for part in parts]
    return Phrase(
        tuple(piece for phrase in phrases for piece in phrase.pieces if piece != ""),
        weight,
        tuple(item for phrase in phrases for item in phrase.items),
        tuple(row for phrase in phrases for row in phrase.table),
    )


def filled(template: str, parts: Sequence[Part], noun: str = "", weight: int = OPEN) -> Phrase:
    """A template with the parts in place of {0}, {1} and so on, and the noun in place of {n}.

    Only the template is read for braces, so a user's words may hold them.
    """
    found: list[Part] = []
    for literal, field, _, _ in Formatter().parse(template):
        found.append(literal)
        if field is not None:
            found.append(noun if field == "n" else parts[int(field)])
    return together(found, weight)


def listed(parts: Sequence[Part], between: str, before_last: str | None = None) -> Phrase:
    """The parts with a separator between them, and perhaps another before the last: "a, b and c"."""
    found = list(parts[:1])
    for number, part in enumerate(parts[1:], 2):
        found += [before_last if before_last and number == len(parts) else between, part]
    return together(found)


def nth_letter(letters: str, position: int) -> str:
    """The letter at a position from 0. When they run out, they start again with a number: y, z, a2, b2."""
    rounds, index = divmod(position, len(letters))
    return f"{letters[index]}{rounds + 1}" if rounds else letters[index]


class Lettering:
    """The layout of one passage: each sentence, and then what it sets aside, lettered as mentioned."""

    def __init__(self, language: Language) -> None:
        self._language = language
        self._asides: list[Aside] = []

    def blocks(self, sentences: Iterable[Phrase]) -> Iterator[PassageBlock]:
        """The blocks of each sentence, followed by those of the phrases that it sets aside."""
        done = 0
        for sentence in sentences:
            yield from self._blocks(sentence, "", 0)
            while done < len(self._asides):  # Each may set more aside.
                aside = self._asides[done]
                yield from self._blocks(aside.phrase, self._letter(aside), 1)
                done += 1

    def text(self, phrase: Phrase) -> str:
        """The phrase's words, with a letter for each aside, and in Japanese with spaces around numerals."""
        text = ""
        follows_numeral = False
        for piece in phrase.pieces:
            words = piece if isinstance(piece, str) else self._letter(piece)
            is_numeral = isinstance(piece, Numeral)
            if self._language == "ja" and text:
                is_set_off = is_numeral or (follows_numeral and words[0] not in _UNSPACED)
                if is_set_off and text[-1] not in _NEEDS_NO_SPACE and words[0] not in _NEEDS_NO_SPACE:
                    text += " "
            text += words
            follows_numeral = is_numeral
        return text

    def _blocks(self, phrase: Phrase, mark: str, depth: int) -> Iterator[PassageBlock]:
        text = self.text(phrase)
        yield Paragraph(text if depth else capitalised(text, self._language), mark, depth)
        for number, item in enumerate(phrase.items, 1):
            yield Paragraph(self.text(item), f"({number})", depth + 1)
        if phrase.table:
            heads, *rows = (tuple(map(self.text, row)) for row in phrase.table)
            # In terms with errors, a row may have too few cells or too many.
            even_rows = tuple(("",) * (len(heads) - len(row)) + row[-len(heads) :] for row in rows)
            yield PassageTable(heads, even_rows, depth + 1)

    def _letter(self, aside: Aside) -> str:
        if aside not in self._asides:
            self._asides.append(aside)
        letter = nth_letter(LETTERS[self._language], self._asides.index(aside))
        return letter if self._language == "ja" else f"({letter})"


def capitalised(text: str, language: Language) -> str:
    """The text with a capital first letter, if it is English."""
    return text[:1].upper() + text[1:] if language == "en" else text
