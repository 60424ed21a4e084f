"""What may be typed next."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from attrs import frozen

from ..language.clause_sources import ClauseSource
from ..language.grains import CHAIN, IN_BILLS
from ..language.laws import LAWS
from ..language.loading import module_candidates
from ..language.syntax.layout import code_and_comment
from ..language.syntax.phrases import PHRASES
from ..values.text import Language
from ..values.units import UNIT_NAMES
from .index import SymbolIndex
from .symbols import Space, Symbol

# What the text before the cursor ends in, where each of these may follow.
_BEFORE_ARTICLE = re.compile(r"(notwithstanding|refers\s+to)(\s+[\w.]+\s+and)*")
_BEFORE_MODULE = re.compile(r"use\b(?!.*\bwith\b)")
_BEFORE_CAUSE = re.compile(r"breaks\s+\w+\s+with(\s+\w+,)*")
_BEFORE_ROWS = re.compile(
    r"(sum|average|total|est|first|last) over$|(rank|shared) among$|number of$|there is (an?|no)$"
)
_BEFORE_READING = re.compile(r"\bby\s+reading(\s+\w+,)*$")
_BEFORE_UNIT = re.compile(r"(?<![\w.])[0-9][0-9,.]*(?<!,)$")
# `plan is`, `plan on last_day is not` or `plan is one of (A,`
_BEFORE_OPTION = re.compile(r"(?<![\w.])([\w.]+)(\s+on\s+[\w.]+)?\s+is(\s+not)?(\s+one\s+of\s*\([\w\s,]*)?$")


@frozen
class Offer:
    """One thing that may be typed next."""

    text: str
    space: Space | None = None
    """The kind of symbol that it names, or None for a word of the language."""
    detail: str = ""
    """The line that is shown beside it."""
    label: str = ""
    """The symbol's label or the article's title, which finds the offer too when it is typed."""


def offers(
    before: str, path: Path, source: ClauseSource, index: SymbolIndex | None, language: Language
) -> tuple[int, list[Offer]]:
    """How many characters an offer replaces, and the offers. `before` is the line up to the cursor."""
    code, comment = code_and_comment(before)
    in_string = code.replace('\\"', "").count('"') % 2
    if comment or in_string or code.lstrip().startswith(">"):
        return 0, []
    # The word being typed. It is matched backwards, since `[\w.]*$` is slow on a long line.
    begun = re.findall(r"^[\w.]*", code[::-1])[0][::-1]
    lead = code.removesuffix(begun).strip()
    completer = _Completer(index, language, in_japanese=not (begun.isascii() and _subject(lead).isascii()))
    if _BEFORE_ARTICLE.fullmatch(lead):
        return len(begun), completer.every("article")
    qualifier, _, typed = begun.rpartition(".")
    if _BEFORE_MODULE.match(lead):
        return len(typed), _modules(path, source)
    if begun[:1].isdigit():
        return 0, []
    return len(typed), completer.members(qualifier) if qualifier else completer.after(lead)


def _modules(path: Path, source: ClauseSource) -> list[Offer]:
    stems = dict.fromkeys(file.stem for file in module_candidates(path.parent, source))
    return [Offer(stem, "module") for stem in stems if stem.isidentifier() and stem != path.stem]


class _Completer:
    """The maker of offers from the symbols of an edition."""

    def __init__(self, index: SymbolIndex | None, language: Language, in_japanese: bool) -> None:
        """`in_japanese` says that a name was begun in Japanese, so labels are offered in place of names."""
        self._index = index
        self._language = language
        self._in_japanese = in_japanese
        self._symbols = index.symbols if index else {}

    def every(self, *spaces: Space) -> list[Offer]:
        """An offer for each symbol of these kinds."""
        return [
            self._offer(symbol, symbol.name) for symbol in self._symbols.values() if symbol.space in spaces
        ]

    def members(self, qualifier: str) -> list[Offer]:
        """What may follow a dot: an event's fields, or a grain's facts. After an alias, any name may."""
        owner = self._named(qualifier, "event", "value")
        members = list(self._owned(owner, "field", "value"))
        words = {member.word for member in members}
        event = self._index.edition.vocabulary.events.get(owner) if self._index else None
        for name in event.fields if event else ():
            attribute = self._symbols.get(("value", name))
            if attribute and attribute.word not in words:
                members.append(attribute)
        return [self._offer(member, member.word) for member in members] or self.every("value")

    def after(self, lead: str) -> list[Offer]:
        """What may follow this start of a line."""
        if lead == "breaks":
            return [Offer(code, detail=law(self._language)) for code, law in LAWS.items()]
        if _BEFORE_CAUSE.fullmatch(lead):
            return self._causes()
        last_words = " ".join(lead.rsplit(None, 3)[-3:])
        if last_words.endswith("for each"):
            return _words(CHAIN) + self.every("event")
        if _BEFORE_ROWS.search(last_words):
            return _words(f"{grain}s" for grain in IN_BILLS) + self.every("event")
        if _BEFORE_READING.search(lead) and self._index:
            readings = self._index.edition.readings
            return [offer for offer in self.every("value") if self._named(offer.text, "value") in readings]
        if options := self._options(lead):
            return options + _words(("not", "given", "one of"))
        if _BEFORE_UNIT.search(last_words):
            declared = sorted(self._index.edition.vocabulary.units) if self._index else []
            return _words([*UNIT_NAMES, "円/kWh", "円/kW", "円/kVA", *declared, *PHRASES])
        every_option = [
            self._offer(each, each.word) for each in self._symbols.values() if each.space == "option"
        ]
        return self.every("value", "event", "function") + every_option + _words(PHRASES)

    def _causes(self) -> list[Offer]:
        """The events and the attributes, by name, since a `breaks` mark takes no label."""
        attributes = self._index.edition.vocabulary.attributes if self._index else {}
        return [
            Offer(each.name, each.space, each.summary(self._language), each.label(self._language))
            for each in self._symbols.values()
            if each.space == "event" or (each.space == "value" and each.name in attributes)
        ]

    def _options(self, lead: str) -> list[Offer]:
        """The options of the name that is being tested with `is`, if it has any."""
        owner, _, word = _subject(lead).rpartition(".")
        members = self._owned(self._named(owner, "event"), "field")
        name = next((each.name for each in members if word in each.spellings), self._named(word, "value"))
        subject = self._symbols.get(("field", name)) or self._symbols.get(("value", name.rpartition(".")[2]))
        choice = subject.type.choice if subject else ""
        return [self._offer(each, each.word) for each in self._owned(choice, "option")]

    def _owned(self, owner: str, *spaces: Space) -> Iterator[Symbol]:
        """The symbols of these kinds whose names start with the owner's and a dot."""
        return (
            each
            for each in self._symbols.values()
            if each.space in spaces and each.name.startswith(f"{owner}.")
        )

    def _offer(self, symbol: Symbol, text: str) -> Offer:
        title = symbol.clauses[0].title(self._language) if symbol.space == "article" else ""
        if self._in_japanese and len(symbol.spellings) > 1:
            label = symbol.spellings[1]
            meaning = self._named(label, symbol.space)
            # A label that several things have will do for a field or an option, whose owner tells them apart.
            if meaning == symbol.name or (meaning == label and text != symbol.name):
                text = label
        detail = title or symbol.summary(self._language)
        return Offer(text, symbol.space, detail, label=title or symbol.label(self._language))

    def _named(self, word: str, *spaces: Space) -> str:
        return self._index.named(word, *spaces) if self._index else word


def _subject(lead: str) -> str:
    """The name before an `is` whose option is being typed."""
    found = _BEFORE_OPTION.search(lead)
    return found[1] if found else ""


def _words(words: Iterable[str]) -> list[Offer]:
    return [Offer(word) for word in words]
