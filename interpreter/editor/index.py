"""Which symbol each word of an edition and its modules means."""

from bisect import bisect_left
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path

from ..language.clause_sources import ClauseSource
from ..language.model import Edition
from ..language.syntax import expressions as e
from ..values.problems import Place
from .symbols import Key, Symbol, symbols_of
from .words import Word, words_of

_BEFORE_ROWS = ("among", "each", "a", "an", "no", "event")
_Start = tuple[str, int, int]


def _start(place: Place) -> _Start:
    return place.file, place.line, place.column


class SymbolIndex:
    """The symbol that each word of an edition and its modules means."""

    def __init__(self, edition: Edition, source: ClauseSource) -> None:
        self.edition, self.symbols = edition, symbols_of(edition)
        self._source = source
        self._labelled: dict[str, list[Key]] = {}
        for key, symbol in self.symbols.items():
            for label in symbol.spellings[1:]:
                self._labelled.setdefault(label, []).append(key)

    @cached_property
    def _words(self) -> list[Word]:
        """Found only when asked for, since completion needs none of them."""
        files = sorted(document.file for document in self.edition.documents if document.file)
        return [word for file in files for word in words_of(self._source.read(Path(file)), file)]

    @cached_property
    def _starts(self) -> list[_Start]:
        return [_start(word.place) for word in self._words]

    @cached_property
    def _certain(self) -> dict[Place, Key]:
        """The checker knows best; a word is judged by its neighbours only where the checker has not been."""
        return {
            word.place: key
            for key, place in self._checked()
            if key in self.symbols and (word := self._word_in(place, *self.symbols[key].spellings))
        }

    def symbol_at(self, file: str, line: int, column: int) -> tuple[Symbol, Place] | None:
        """A cursor at either end of a word is on it."""
        position = bisect_left(self._starts, (file, line, column + 1)) - 1
        if position < 0:
            return None
        word = self._words[position]
        on_it = (word.place.file, word.place.line) == (file, line) and column <= word.place.end_column
        symbol = self._meaning(word) if on_it else None
        return (symbol, word.place) if symbol else None

    def definitions(self, symbol: Symbol) -> list[Place]:
        return [
            word.place if (word := self._word_in(place, symbol.word)) else place for place in symbol.declared
        ]

    def uses(self, symbol: Symbol) -> list[Place]:
        """Its definitions among them."""
        spellings = symbol.spellings
        return [
            word.place for word in self._words if word.text in spellings and self._meaning(word) is symbol
        ]

    def named(self, text: str, *spaces: str) -> str:
        """The name that a word stands for there: itself, unless it is only the label of one thing."""
        names = {name for space, name in self._labelled.get(text, ()) if space in spaces}
        is_name = any((space, text) in self.symbols for space in spaces)
        return names.pop() if len(names) == 1 and not is_name else text

    def _checked(self) -> Iterator[tuple[Key, Place]]:
        for provision in self.edition.provisions:
            for node in e.walk(provision.statement):
                if isinstance(node, e.Constant) and node.type.choice:
                    yield ("option", f"{node.type.choice}.{node.value}"), node.place
                elif isinstance(node, e.Ref) and node.place != provision.statement.place:
                    yield ("field" if node.kind == "field" else "value", node.name), node.place
        for key, symbol in self.symbols.items():
            yield from ((key, place) for place in symbol.declared)

    def _word_in(self, place: Place, *texts: str) -> Word | None:
        ends = (_start(place), (place.file, place.end_line, place.end_column))
        inside = (self._words[at] for at in range(*(bisect_left(self._starts, end) for end in ends)))
        found = [word for word in inside if word.text in texts]
        return min(found, key=lambda word: texts.index(word.text), default=None)

    def _meaning(self, word: Word) -> Symbol | None:
        keys = [self._certain[word.place]] if word.place in self._certain else self._candidates(word)
        return next((self.symbols[key] for key in keys if key in self.symbols), None) or self._by_label(word)

    def _by_label(self, word: Word) -> Symbol | None:
        keys = self._labelled.get(word.text, [])
        owner = self.named(word.qualifier, "event", "value") + "."
        own = [key for key in keys if word.qualifier and key[1].startswith(owner)]
        keys = own or [key for key in keys if key[0] != "field"]
        return self.symbols[keys[0]] if len(keys) == 1 else None

    def _candidates(self, word: Word) -> list[Key]:
        text, keyword = word.text, word.opening[0]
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
        options: list[Key] = [("option", f"{name}.{text}") for name, own in choices.items() if text in own]
        return [("value", text), ("event", text), ("function", text), *options]
