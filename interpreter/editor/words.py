"""The words of a clause file, each with what comes before it. This works on text that does not parse."""

import re
import unicodedata
from collections.abc import Iterator

from attrs import frozen

from ..language.syntax.layout import Chunk, divide
from ..language.syntax.statements import MENTION
from ..values.problems import Place

_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"?|\w+(?:\.\w+)*|\S')
_NAME = re.compile(r"[^\W\d]|\d+[^\W\x00-\x7f]{3}")
"""The start of a name, or of a label such as 30分使用量."""
_BEFORE_ARTICLE = (("article",), ("notwithstanding",), ("refers", "to"))


@frozen
class Word:
    """A word of a clause file, with what comes before it."""

    place: Place
    text: str
    opening: tuple[str, ...]
    """The first two words of its statement."""
    previous: str
    qualifier: str = ""
    is_article: bool = False


def words_of(text: str, file: str) -> list[Word]:
    return [word for chunk in divide(text, file)[0] if not chunk.is_wording for word in _words(chunk, file)]


def _words(chunk: Chunk, file: str) -> Iterator[Word]:
    tokens = [
        (line, found) for line, code in enumerate(chunk.code, chunk.line) for found in _TOKEN.finditer(code)
    ]
    texts = [unicodedata.normalize("NFKC", found[0]) for _, found in tokens]
    opening, last_article = tuple(texts[:2]), -3

    def split(line: int, start: int, written: str, previous: str) -> Iterator[Word]:
        qualifier = ""
        for part in written.split("."):
            name = unicodedata.normalize("NFKC", part)
            yield Word(
                Place(file, line, start + 1, line, start + len(part) + 1), name, opening, previous, qualifier
            )
            start, qualifier = start + len(part) + 1, name

    for at, (line, found) in enumerate(tokens):
        previous = texts[at - 1] if at else ""
        follows_number = (
            previous[:1].isdigit()
            and not _NAME.match(previous)
            and tokens[at - 1][0] == line
            and last_article != at - 1
        )
        if (at < 3 and tuple(texts[:at]) in _BEFORE_ARTICLE) or (
            previous == "and" and last_article == at - 2
        ):
            last_article = at
            place = Place(file, line, found.start() + 1, line, found.end() + 1)
            yield Word(place, texts[at], opening, previous, is_article=True)
        elif found[0][0] == '"' and opening[0] in ("refuse", "warn"):
            for mention in MENTION.finditer(found[0]):
                yield from split(line, found.start() + mention.start() + 1, mention[0][1:-1], "")
        elif _NAME.match(found[0]) and not follows_number:  # After a number comes its unit.
            yield from split(line, found.start(), found[0], previous)
