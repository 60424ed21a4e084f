"""Which symbol each word of an edition and its modules means."""

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Iterator
from functools import cached_property
from itertools import chain
from pathlib import Path

from attrs import evolve, frozen

from ..language.clause_sources import ClauseSource
from ..language.model import Edition
from ..language.syntax import expressions as e
from ..language.syntax.layout import StatementLines, divide
from ..language.syntax.statements import MENTION
from ..values.problems import Place
from .symbols import Key, Symbol, symbols_of

_BEFORE_ROWS = ("among", "each", "a", "an", "no", "event")
"""The words after which a name is a kind of event."""
_Start = tuple[str, int, int]
# A string, a name with its dots, or any other sign.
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
    """The word or the sign just before it."""
    qualifier: str = ""
    """The word before its dot, if it follows one."""
    is_article: bool = False
    """The word is the id of an article, such as 28.2.1."""


def _start(place: Place) -> _Start:
    return place.file, place.line, place.column


class SymbolIndex:
    """The symbol that each word of an edition and its modules means."""

    def __init__(self, edition: Edition, source: ClauseSource) -> None:
        self.edition = edition
        self.symbols = symbols_of(edition)
        self._source = source
        self._labelled: dict[str, list[Key]] = {}
        for key, symbol in self.symbols.items():
            for label in symbol.spellings[1:]:
                self._labelled.setdefault(label, []).append(key)

    @cached_property
    def _words(self) -> list[Word]:
        """The words of all the edition's files. They are found on demand, as completion needs none."""
        files = sorted(document.file for document in self.edition.documents if document.file)
        return list(chain.from_iterable(_words_of(self._source.read(Path(file)), file) for file in files))

    @cached_property
    def _starts(self) -> list[_Start]:
        return [_start(word.place) for word in self._words]

    @cached_property
    def _certain(self) -> dict[Place, Key]:
        """The symbol of each word that the checker resolved. Other words are judged by their neighbours."""
        return {
            word.place: key
            for key, place in self._resolved_places()
            if key in self.symbols and (word := self._word_in(place, *self.symbols[key].spellings))
        }

    def symbol_at(self, file: str, line: int, column: int) -> tuple[Symbol, Place] | None:
        """The symbol under a cursor, and its word's place. A cursor at either end of a word is on it."""
        position = bisect_left(self._starts, (file, line, column + 1)) - 1
        if position < 0:
            return None
        word = self._words[position]
        on_it = (word.place.file, word.place.line) == (file, line) and column <= word.place.end_column
        symbol = self._meaning(word) if on_it else None
        return (symbol, word.place) if symbol else None

    def definitions(self, symbol: Symbol) -> list[Place]:
        """The places that declare the symbol: just its word where that is found, or else the statement."""
        places = []
        for statement in symbol.declared:
            word = self._word_in(statement, symbol.word)
            places.append(word.place if word else statement)
        return places

    def uses(self, symbol: Symbol) -> list[Place]:
        """The places of all the words that mean the symbol, its definitions among them."""
        spellings = symbol.spellings
        return [
            word.place for word in self._words if word.text in spellings and self._meaning(word) is symbol
        ]

    def named(self, text: str, *spaces: str) -> str:
        """The name that a word stands for among those kinds: itself, unless it is one thing's label."""
        names = {name for space, name in self._labelled.get(text, ()) if space in spaces}
        is_name = any((space, text) in self.symbols for space in spaces)
        return names.pop() if len(names) == 1 and not is_name else text

    def _resolved_places(self) -> Iterator[tuple[Key, Place]]:
        """Each symbol that the checker met, with the place of the formula or the declaration."""
        for provision in self.edition.provisions:
            for node in e.walk(provision.statement):
                if isinstance(node, e.Constant) and node.type.choice:
                    yield ("option", f"{node.type.choice}.{node.value}"), node.place
                elif isinstance(node, e.Ref) and node.place != provision.statement.place:
                    yield ("field" if node.kind == "field" else "value", node.name), node.place
        for key, symbol in self.symbols.items():
            yield from ((key, place) for place in symbol.declared)

    def _word_in(self, place: Place, *spellings: str) -> Word | None:
        """The word within the place that has one of these spellings, the earliest spelling for preference."""
        first = bisect_left(self._starts, _start(place))
        end = bisect_left(self._starts, (place.file, place.end_line, place.end_column))
        found = [word for word in self._words[first:end] if word.text in spellings]
        return min(found, key=lambda word: spellings.index(word.text), default=None)

    def _meaning(self, word: Word) -> Symbol | None:
        keys = [self._certain[word.place]] if word.place in self._certain else self._candidates(word)
        return next((self.symbols[key] for key in keys if key in self.symbols), None) or self._by_label(word)

    def _by_label(self, word: Word) -> Symbol | None:
        """The one symbol that has this word as a label. A field counts only after its event and a dot."""
        keys = self._labelled.get(word.text, [])
        owner = self.named(word.qualifier, "event", "value") + "."
        of_owner = [(space, name) for space, name in keys if word.qualifier and name.startswith(owner)]
        keys = of_owner or [(space, name) for space, name in keys if space != "field"]
        return self.symbols[keys[0]] if len(keys) == 1 else None

    def _candidates(self, word: Word) -> list[Key]:
        """What a word may mean, the likeliest first, to judge from the words before it."""
        text = word.text
        keyword = word.opening[0]
        if word.is_article:
            return [("article", text)]
        if keyword == "use":
            return [("module", text), ("value", text)]
        if word.qualifier:
            return [
                ("field", f"{self.named(word.qualifier, 'event')}.{text}"),
                ("value", f"{word.qualifier}.{text}"),
                ("value", text),
            ]
        if word.previous in (":", "whole"):
            return [("choice", text)]
        if keyword == "adjust" and word.previous == "after":
            return [("adjustment", f"{word.opening[1]}.{text}")]
        if word.previous in _BEFORE_ROWS:
            return [("event", text), ("event", text.removesuffix("s"))]
        choices = self.edition.vocabulary.choices
        options: list[Key] = [("option", f"{name}.{text}") for name in choices if text in choices[name]]
        return [("value", text), ("event", text), ("function", text), *options]


def _words_of(text: str, file: str) -> list[Word]:
    """The words of a file that may name something, in order. The text need not parse."""
    words: list[Word] = []
    for lines in divide(text, file)[0]:
        if not lines.is_wording:
            words += _words_of_statement(lines, file)
    return words


def _words_of_statement(lines: StatementLines, file: str) -> Iterator[Word]:
    tokens: list[tuple[int, re.Match[str]]] = []
    for line, code in enumerate(lines.code, lines.line):
        tokens += [(line, token) for token in _TOKEN.finditer(code)]
    texts = [unicodedata.normalize("NFKC", token[0]) for _, token in tokens]
    opening = tuple(texts[:2])
    article_ids = _positions_of_article_ids(texts)
    for position, (line, token) in enumerate(tokens):
        previous = texts[position - 1] if position else ""
        start = Place(file, line, token.start() + 1)
        follows_number = (
            previous[:1].isdigit() and not _NAME.match(previous) and position - 1 not in article_ids
        )
        is_unit = follows_number and tokens[position - 1][0] == line
        if position in article_ids:
            yield Word(_spanning(start, token[0]), texts[position], opening, previous, is_article=True)
        elif token[0].startswith('"') and opening[0] in ("refuse", "warn"):
            for mention in MENTION.finditer(token[0]):
                after_brace = evolve(start, column=start.column + mention.start() + 1)
                yield from _dotted_words(after_brace, mention[0][1:-1], opening, previous="")
        elif _NAME.match(token[0]) and not is_unit:
            yield from _dotted_words(start, token[0], opening, previous)


def _positions_of_article_ids(texts: list[str]) -> set[int]:
    """The tokens that are ids: the 16.1 and the 17 of `notwithstanding 16.1 and 17`."""
    for keywords in _BEFORE_ARTICLE:
        if tuple(texts[: len(keywords)]) == keywords:
            last = len(keywords)
            while texts[last + 1 : last + 2] == ["and"]:
                last += 2
            return set(range(len(keywords), last + 1, 2))
    return set()


def _dotted_words(start: Place, written: str, opening: tuple[str, ...], previous: str) -> Iterator[Word]:
    """A word for each part of a name such as `meter_read.usage`."""
    qualifier = ""
    for part in written.split("."):
        name = unicodedata.normalize("NFKC", part)
        yield Word(_spanning(start, part), name, opening, previous, qualifier)
        start = evolve(start, column=start.column + len(part) + 1)
        qualifier = name


def _spanning(start: Place, text: str) -> Place:
    return Place(start.file, start.line, start.column, start.line, start.column + len(text))
