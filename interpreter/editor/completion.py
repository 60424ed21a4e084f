"""What may be typed next."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from attrs import frozen

from ..language.clause_sources import ClauseSource
from ..language.grains import CHAIN, IN_BILLS
from ..language.loading import module_candidates
from ..language.syntax.layout import code_and_comment
from ..language.syntax.phrases import PHRASES
from ..values.text import Language
from ..values.units import UNIT_NAMES
from .index import SymbolIndex
from .symbols import Space, Symbol


@frozen
class Offer:
    """One thing that may be typed next."""

    text: str
    space: Space | None = None
    """None for a word of the language."""
    detail: str = ""


def offers(
    before: str, path: Path, source: ClauseSource, index: SymbolIndex | None, language: Language
) -> tuple[int, list[Offer]]:
    """For a line up to the cursor: how many characters of it an offer replaces, and the offers."""
    code, comment = code_and_comment(before)
    if comment or code.lstrip().startswith(">") or code.replace('\\"', "").count('"') % 2:
        return 0, []
    begun = re.findall(r"^[\w.]*", code[::-1])[0][::-1]
    lead = code[: len(code) - len(begun)].strip()
    completion = _Completer(index, language, in_japanese=not (begun.isascii() and _subject(lead).isascii()))
    if re.fullmatch(r"(notwithstanding|refers\s+to)(\s+[\w.]+\s+and)*", lead):
        return len(begun), completion.of("article")
    qualifier, _, typed = begun.rpartition(".")
    if re.match(r"use\b(?!.*\bwith\b)", lead):
        stems = (file.stem for file in module_candidates(path.parent, source))
        return len(typed), [
            Offer(stem, "module")
            for stem in dict.fromkeys(stems)
            if stem.isidentifier() and stem != path.stem
        ]
    if begun[:1].isdigit():
        return 0, []
    return len(typed), completion.members(qualifier) if qualifier else completion.after(lead)


class _Completer:
    """The maker of offers from the symbols of an edition."""

    def __init__(self, index: SymbolIndex | None, language: Language, in_japanese: bool) -> None:
        """Someone who has begun a name in Japanese is offered labels."""
        self._index, self._language, self._in_japanese = index, language, in_japanese
        self._symbols = index.symbols if index else {}

    def of(self, *spaces: Space) -> list[Offer]:
        return [
            self._offer(symbol, symbol.name) for symbol in self._symbols.values() if symbol.space in spaces
        ]

    def members(self, qualifier: str) -> list[Offer]:
        """An event's fields, or a grain's facts; an alias may read any name."""
        qualifier = self._named(qualifier, "event", "value")
        own = [self._offer(each, each.word) for each in self._owned(qualifier, "field", "value")]
        event = self._index.edition.vocabulary.events.get(qualifier) if self._index else None
        attributes = (self._symbols.get(("value", name)) for name in (event.fields if event else ()))
        named = {each.word for each in self._owned(qualifier, "field", "value")}
        own += [self._offer(each, each.word) for each in attributes if each and each.word not in named]
        return own or self.of("value")

    def after(self, lead: str) -> list[Offer]:
        last = " ".join(lead.rsplit(None, 3)[-3:])
        if last.endswith("for each"):
            return _words(CHAIN) + self.of("event")
        if re.search(
            r"(sum|average|total|est|first|last) over$|(rank|shared) among$|number of$|there is (an?|no)$",
            last,
        ):
            return _words(f"{grain}s" for grain in IN_BILLS) + self.of("event")
        if re.search(r"\bby\s+reading(\s+\w+,)*$", lead) and self._index:
            return [
                offer
                for offer in self.of("value")
                if self._named(offer.text, "value") in self._index.edition.readings
            ]
        if options := self._options(lead):
            return options + _words(("not", "given", "one of"))
        if re.search(r"(?<![\w.])[0-9][0-9,.]*(?<!,)$", last):
            declared = sorted(self._index.edition.vocabulary.units) if self._index else []
            return _words([*UNIT_NAMES, "円/kWh", "円/kW", "円/kVA", *declared, *PHRASES])
        every_option = [
            self._offer(each, each.word) for each in self._symbols.values() if each.space == "option"
        ]
        return self.of("value", "event", "function") + every_option + _words(PHRASES)

    def _options(self, lead: str) -> list[Offer]:
        owner, _, word = _subject(lead).rpartition(".")
        members = self._owned(self._named(owner, "event"), "field")
        name = next((each.name for each in members if word in each.spellings), self._named(word, "value"))
        subject = self._symbols.get(("field", name)) or self._symbols.get(("value", name.rpartition(".")[2]))
        choice = subject.type.choice if subject else ""
        return [self._offer(each, each.word) for each in self._owned(choice, "option")]

    def _owned(self, owner: str, *spaces: Space) -> Iterator[Symbol]:
        return (
            each
            for each in self._symbols.values()
            if each.space in spaces and each.name.startswith(f"{owner}.")
        )

    def _offer(self, symbol: Symbol, text: str) -> Offer:
        title = symbol.clauses[0].title(self._language) if symbol.space == "article" else ""
        labels = symbol.spellings[1:2] if self._in_japanese else []
        if labels and self._named(labels[0], symbol.space) in (
            symbol.name,
            labels[0] * (text != symbol.name),
        ):
            text = labels[0]
        return Offer(text, symbol.space, title or symbol.summary(self._language))

    def _named(self, word: str, *spaces: Space) -> str:
        return self._index.named(word, *spaces) if self._index else word


def _subject(lead: str) -> str:
    """The name before an `is` whose option is being typed."""
    found = re.search(r"(?<![\w.])([\w.]+)(\s+on\s+[\w.]+)?\s+is(\s+not)?(\s+one\s+of\s*\([\w\s,]*)?$", lead)
    return found[1] if found else ""


def _words(words: Iterable[str]) -> list[Offer]:
    return [Offer(word) for word in words]
