"""What each name is called in a sentence: its label, made so that it can be taken for nothing else.

A label that holds one of the sentences' own words is quoted, and one that two names share is marked.
"""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cached_property

from ...values.text import NO_TEXT, Language, Text, harmless
from ..checking.articles import spelled_number
from ..grains import (
    BILL,
    BUILTINS,
    CONTRACT,
    DAY,
    END_DAY,
    HALF_HOUR,
    PART_FACTS,
    PARTS,
    SEGMENT,
    START_DAY,
    TOTAL,
)
from ..model import Edition
from ..syntax import statements as s
from .phrases import LETTERS

_GRAINS = {
    CONTRACT: Text("契約", "contract"),
    BILL: Text("請求", "bill"),
    SEGMENT: Text("区間", "segment"),
    DAY: Text("日", "day"),
    HALF_HOUR: Text("30分コマ", "half hour"),
    PARTS: Text("支払", "payment"),
}
_WELL_KNOWN = {
    TOTAL: Text("請求額", "Total"),
    START_DAY: Text("開始日", "Start day"),
    END_DAY: Text("終了日", "End day"),
}
_FACTS_IN_SENTENCES = {
    "as_of": Text("基準日", "reference date"),
    "day.date": Text("当日の日付", "day's date"),
    "first_day": Text("算定期間の初日", "first day billed"),
    "last_day": Text("算定期間の末日", "last day billed"),
    "segment.days": Text("区間の日数", "number of days of the segment"),
    "reading_period.days": Text("検針期間の日数", "number of days of the reading period"),
    "days": Text("算定期間の日数", "number of days billed"),
}
"""Fuller labels for the built-in facts whose usual ones would not be clear in a sentence."""
_PLAIN_NUMBER = re.compile(r"([^\Wぁ-ゟ]|[の.()])+")
"""An article's number with no hiragana but の, such as 第3条の2 or 4.(1)."""
_EASILY_MISSED = re.compile(r"^the |[\s「」“”]")
"""The parts of a label that are too little to tell it from another."""
_EVENT_FACTS = {"date": Text("日付", "date"), "order": Text("順番", "serial number")}


_SENTENCE_WORDS = {
    "ja": re.compile(
        # Hiragana, other than の and those that only end a noun, as in 支払い; and punctuation.
        r"(?![のいきしりみえけめれお])[ぁ-ゟ]|[^\w・]"
        # "Each", a leading number, the marks of named rows, and the nouns of functions.
        r"|^各|^[\d.]+(?![\d.]|分.)|[甲乙丙]|月初日|月末日|暦日数|曜日|平方根"
        # "The previous bill", the letter of an item, "that", "the rest", "the next day" and "the count".
        rf"|前回の請求|^[{LETTERS['ja']}]\d*(の|$)|^(当該|残り)|の([翌前][日月]|総数)$"
    ),
    "en": re.compile(
        # Punctuation, a leading number, odd spaces, the marks of named rows, and then whole words.
        r"[^\w '-]|^\W|^\d|\W$|  |\b[X-Z]\d*\b|(?i:\b(and|or|not|no|yes|is|are|plus|minus|multiplied"
        r"|divided|rounded|if|when|where|otherwise|under|over|among|between|calendar|in|on|for|from|to|as"
        r"|with|than|after|before|holds|whether|negative|root|rest|each|all|its|item|that|which|^the)\b)"
    ),
}
"""The words by which sentences are built. Every form of words has one, so a label with none is safe bare."""
_INNER_QUOTES = str.maketrans("「」“”\n\t", "『』‘’  ")


class Names:
    """The words for the names of one edition, in one language."""

    def __init__(self, edition: Edition, language: Language) -> None:
        self._edition = edition
        self._language = language

    def value(self, name: str) -> str:
        """The words for a figure, a fact, an input, a reading, a calendar, or `event.field`."""
        return self._values.get(name) or self._unknown(name)

    def bare(self, name: str) -> str:
        """The words for a name with no "the", for a heading."""
        return self.without_the(self.value(name))

    def without_the(self, words: str) -> str:
        """The words that another method gave, without the article that English puts before a label."""
        return words.removeprefix("the ") if self._language == "en" else words

    def term(self, name: str) -> str:
        """The words for a name, always in quotes, as a defined term."""
        return self.in_quotes(self.value(name))

    def in_quotes(self, words: str) -> str:
        """The words that another method gave, in quotes unless they have some already."""
        if self._language == "en" and words.startswith("the "):
            words = words[4].upper() + words[5:]
        return words if re.search("[「“]", words) else self.quoted(words)

    def field(self, name: str) -> str:
        """The words for the field of `event.field`, without its event."""
        event, _, field = name.partition(".")
        return self._fields.get(event, {}).get(field) or self._unknown(field)

    def rows(self, grain: str) -> str:
        """The noun for one row of a grain, such as "bill" or "“Payment” event"."""
        return self._rows.get(grain) or self._unknown(grain)

    def option(self, choice: str, name: str) -> str:
        """The words for an option of a choice or a reading, in quotes."""
        labels = self._edition.vocabulary.choices.get(choice, {})
        words = self._apart(labels, quote=True).get(name) or self.quoted(name)
        return self._with_name(words, f"{choice}: {name}") if words in self._values.values() else words

    def adjustment(self, figure: str, name: str) -> str:
        """The words for one of a figure's adjustments, in quotes."""
        known = self._edition.figures[figure].adjustments if figure in self._edition.figures else ()
        labels = {each.statement.name: each.statement.label for each in known}
        return self._apart(labels, quote=True).get(name) or self.quoted(name)

    def article_label(self, id: str) -> str:
        """An article's number as the document spells it, even if the file does not list that article."""
        clauses = self._edition.clauses
        return clauses[id].label if id in clauses else spelled_number(id, self._numbering)

    def article(self, id: str) -> str:
        """An article's number for a sentence: quoted if it holds words, and with its id if it is shared."""
        label = self.article_label(id)
        words = label if _PLAIN_NUMBER.fullmatch(label) else self.quoted(label)
        is_shared = any(
            clause.label == label and clause.id != id for clause in self._edition.clauses.values()
        )
        return self._with_name(words, id) if is_shared else words

    def quoted(self, text: str) -> str:
        """A user's text in quotes. Its own quotes are changed, so that none of them can end it."""
        text = harmless(text).translate(_INNER_QUOTES)
        return f"「{text}」" if self._language == "ja" else f"“{text}”"

    @cached_property
    def _numbering(self) -> dict[str, tuple[str, ...]]:
        statements = self._edition.documents[0].statements
        return {each.prefix: each.patterns for each in statements if isinstance(each, s.Numbering)}

    @cached_property
    def _rows(self) -> dict[str, str]:
        labels = {name: event.label for name, event in self._edition.vocabulary.events.items()}
        grains = {grain: label(self._language) for grain, label in _GRAINS.items()}
        if self._language == "en":
            return {
                name: f"{words} event" for name, words in self._apart(labels, quote=True).items()
            } | grains
        events = self._apart(labels)
        for name, words in events.items():
            # A bare の would read as the one between an event and its field.
            if words in grains.values() or ("の" in words and words[0] != "「"):
                events[name] = self.quoted(words)
        return events | grains

    @cached_property
    def _fields(self) -> dict[str, dict[str, str]]:
        return {
            name: self._apart(_EVENT_FACTS | {key: field.label for key, field in event.fields.items()})
            for name, event in self._edition.vocabulary.events.items()
        }

    @cached_property
    def _values(self) -> dict[str, str]:
        """The words for every name that a formula can read, no two of them alike."""
        labels, readings = self._labels(), self._edition.readings
        words = {name: self._label(label, name, quote=name in readings) for name, label in labels.items()}
        for name, declared in self._edition.vocabulary.inputs.items():
            if declared.sheet:
                sheet, column = self._label(declared.sheet.label, name, quote=False), words[name]
                words[name] = Text(f"{sheet}の{column}", f"{column} of {sheet}")(self._language)
        for event, fields in self._fields.items():
            noun = self._rows[event]
            for name, field in fields.items():
                words[f"{event}.{name}"] = Text(f"{noun}の{field}", f"{field} of the {noun}")(self._language)
        return self._told_apart(words, self._kinds(words, labels))

    def _labels(self) -> dict[str, Text]:
        """The label of every such name, other than the fields of events."""
        edition, vocabulary = self._edition, self._edition.vocabulary
        labels = {name: fact.label for name, fact in (BUILTINS | PART_FACTS).items()} | _FACTS_IN_SENTENCES
        labels |= {name: field.label for name, field in vocabulary.attributes.items()}
        labels |= {name: declared.field.label for name, declared in vocabulary.inputs.items()}
        labels |= {name: reading.label for name, reading in edition.readings.items()}
        for statement in (each for document in edition.documents for each in document.statements):
            inner = statement.statements if isinstance(statement, s.Article) else (statement,)
            labels |= {each.name: each.label for each in inner if isinstance(each, s.CalendarDeclaration)}
        for name, figure in edition.figures.items():
            labels[name] = figure.label or _WELL_KNOWN.get(name, NO_TEXT)
        return labels

    def _kinds(self, words: Mapping[str, str], names: Iterable[str]) -> dict[str, Text]:
        """The remark that may follow each name's label if it is shared. A figure goes bare where it can."""
        edition, vocabulary = self._edition, self._edition.vocabulary
        sharing = Counter(words[name] for name in edition.figures)
        kinds = dict.fromkeys(names, Text("暦", "by the calendar"))
        for name, figure in edition.figures.items():
            rows = self.rows(figure.grain)
            is_alone = sharing[words[name]] == 1
            kinds[name] = (
                NO_TEXT if is_alone or figure.grain == CONTRACT else Text(f"{rows}ごと", f"for each {rows}")
            )
        kinds |= dict.fromkeys(vocabulary.inputs, Text("入力値", "as input"))
        kinds |= dict.fromkeys(vocabulary.attributes, Text("契約の内容", "as contracted"))
        kinds |= dict.fromkeys(edition.readings, Text("解釈", "a reading"))
        return kinds

    def _apart(self, labels: Mapping[str, Text], quote: bool = False) -> dict[str, str]:
        """The words for some labels, with those that are shared told apart by their names."""
        return self._told_apart({name: self._label(label, name, quote) for name, label in labels.items()}, {})

    def _told_apart(self, words: Mapping[str, str], kinds: Mapping[str, Text]) -> dict[str, str]:
        """The words, with those that are alike marked by their kinds if these differ, or by their names."""
        alike: dict[str, list[str]] = {}
        for name, text in words.items():
            alike.setdefault(_EASILY_MISSED.sub("", text).casefold(), []).append(name)
        marked = dict(words)
        for names in alike.values():
            if len(names) == 1:
                continue
            kinds_differ = len({kinds[name] for name in names if name in kinds}) == len(names)
            for name in names:
                if mark := kinds[name](self._language) if kinds_differ else name:
                    marked[name] = self._with_name(words[name], mark)
        return marked

    def _with_name(self, words: str, name: str) -> str:
        """The words with a mark after them that tells them from others."""
        return f"{words}〔{name}〕" if self._language == "ja" else f"{words} [{name}]"

    def _label(self, label: Text, name: str, quote: bool) -> str:
        """The words for one label: quoted if asked or if it must be, and else in English with "the"."""
        text = (label or NO_TEXT)(self._language).strip() or name
        if quote or _needs_quotes(text, self._language):
            return self.quoted(re.sub("^[「“]([^「」“”]+)[」”]$", r"\1", text))
        if self._language == "ja":
            return text
        return "the " + (text[0].lower() + text[1:] if text[1:2].islower() else text)

    def _unknown(self, name: str) -> str:
        """The words for a name that is not declared, which only terms with errors have."""
        return self.quoted(name) + "?"


def _needs_quotes(label: str, language: Language) -> bool:
    """Whether a label could be taken for part of the sentence around it."""
    return bool(_SENTENCE_WORDS[language].search(label))
