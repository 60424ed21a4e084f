"""What each name is called in a sentence: its label, made so that it can be taken for nothing else.

A label that holds one of the sentences' own words is quoted, and one that two names share is marked.
"""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cached_property

from ...values.text import NO_TEXT, Language, Text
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
from .quoting import needs_quotes, quoted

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
_EVENT_FACTS = {"date": Text("日付", "date"), "order": Text("順番", "serial number")}


class Names:
    """The words for the names of one edition, in one language."""

    def __init__(self, edition: Edition, language: Language) -> None:
        self._edition, self._language = edition, language

    def value(self, name: str) -> str:
        """A figure, a fact, an input, a reading, a calendar, or `event.field`."""
        return self._values.get(name) or self._unknown(name)

    def bare(self, name: str) -> str:
        """The same with no "the", for a heading."""
        return self.value(name).removeprefix("the " * (self._language == "en"))

    def term(self, name: str) -> str:
        """The same, always in quotes."""
        return self.in_quotes(self.value(name))

    def in_quotes(self, words: str) -> str:
        """Of what another method gave."""
        if self._language == "en" and words.startswith("the "):
            words = words[4].upper() + words[5:]
        return words if re.search("[「“]", words) else self.quoted(words)

    def field(self, name: str) -> str:
        """Of `event.field`, without its event."""
        event, _, field = name.partition(".")
        return self._fields.get(event, {}).get(field) or self._unknown(field)

    def rows(self, grain: str) -> str:
        return self._rows.get(grain) or self._unknown(grain)

    def option(self, choice: str, name: str) -> str:
        labels = self._edition.vocabulary.choices.get(choice, {})
        words = self._apart(labels, quote=True).get(name) or self.quoted(name)
        return self._with_name(words, f"{choice}: {name}") if words in self._values.values() else words

    def adjustment(self, figure: str, name: str) -> str:
        known = self._edition.figures[figure].adjustments if figure in self._edition.figures else ()
        labels = {each.statement.name: each.statement.label for each in known}
        return self._apart(labels, quote=True).get(name) or self.quoted(name)

    def article_label(self, id: str) -> str:
        clauses = self._edition.clauses
        return clauses[id].label if id in clauses else spelled_number(id, self._numbering)

    def article(self, id: str) -> str:
        clauses, label = self._edition.clauses, self.article_label(id)
        words = label if re.fullmatch(r"([^\Wぁ-ゟ]|[の.()])+", label) else self.quoted(label)
        is_shared = any(other.label == label and other.id != id for other in clauses.values())
        return self._with_name(words, id) if is_shared else words

    def quoted(self, text: str) -> str:
        return quoted(text, self._language)

    @cached_property
    def _numbering(self) -> dict[str, tuple[str, ...]]:
        statements = self._edition.documents[0].statements
        return {each.prefix: each.patterns for each in statements if isinstance(each, s.Numbering)}

    @cached_property
    def _rows(self) -> dict[str, str]:
        events = {name: event.label for name, event in self._edition.vocabulary.events.items()}
        if self._language == "en":
            own = {name: f"{words} event" for name, words in self._apart(events, quote=True).items()}
        else:
            taken = {label.ja for label in _GRAINS.values()}
            own = {
                name: self.quoted(w) if w in taken or ("の" in w and w[0] != "「") else w
                for name, w in self._apart(events).items()
            }
        return own | {grain: label(self._language) for grain, label in _GRAINS.items()}

    @cached_property
    def _fields(self) -> dict[str, dict[str, str]]:
        return {
            name: self._apart(_EVENT_FACTS | {key: field.label for key, field in event.fields.items()})
            for name, event in self._edition.vocabulary.events.items()
        }

    @cached_property
    def _values(self) -> dict[str, str]:
        edition, vocabulary = self._edition, self._edition.vocabulary
        labels = {name: fact.label for name, fact in (BUILTINS | PART_FACTS).items()}
        labels |= {
            "as_of": Text("基準日", "reference date"),
            "day.date": Text("当日の日付", "day's date"),
            "first_day": Text("算定期間の初日", "first day billed"),
            "last_day": Text("算定期間の末日", "last day billed"),
            "segment.days": Text("区間の日数", "number of days of the segment"),
            "reading_period.days": Text("検針期間の日数", "number of days of the reading period"),
            "days": Text("算定期間の日数", "number of days billed"),
        }
        labels |= {name: field.label for name, field in vocabulary.attributes.items()}
        labels |= {name: each.field.label for name, each in vocabulary.inputs.items()}
        labels |= {name: reading.label for name, reading in edition.readings.items()}
        for statement in (each for document in edition.documents for each in document.statements):
            for each in statement.statements if isinstance(statement, s.Article) else (statement,):
                if isinstance(each, s.CalendarDeclaration):
                    labels[each.name] = each.label
        labels |= {
            name: each.label or _WELL_KNOWN.get(name, NO_TEXT) for name, each in edition.figures.items()
        }
        words = {name: self._label(label, name, name in edition.readings) for name, label in labels.items()}
        for name, declared in vocabulary.inputs.items():
            if declared.sheet:
                sheet, own = self._label(declared.sheet.label, name, False), words[name]
                words[name] = Text(f"{sheet}の{own}", f"{own} of {sheet}")(self._language)
        for event, fields in self._fields.items():
            whose = self._rows[event]
            for name, field in fields.items():
                words[f"{event}.{name}"] = Text(f"{whose}の{field}", f"{field} of the {whose}")(
                    self._language
                )
        return self._told_apart(words, self._kinds(words, labels))

    def _kinds(self, words: Mapping[str, str], names: Iterable[str]) -> dict[str, Text]:
        """What may follow a label that is shared. A figure goes bare where it can."""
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
        return self._told_apart({name: self._label(label, name, quote) for name, label in labels.items()}, {})

    def _told_apart(self, words: Mapping[str, str], kinds: Mapping[str, Text]) -> dict[str, str]:
        """By their kinds if those differ, or else by their names. Quotes and capitals are too little."""
        alike: dict[str, list[str]] = {}
        for name, each in words.items():
            alike.setdefault(re.sub(r"^the |[\s「」“”]", "", each).casefold(), []).append(name)
        found = dict(words)
        for names in (names for names in alike.values() if len(names) > 1):
            by_kind = len({kinds[name] for name in names if name in kinds}) == len(names)
            for name in names:
                if mark := kinds[name](self._language) if by_kind else name:
                    found[name] = self._with_name(words[name], mark)
        return found

    def _with_name(self, words: str, name: str) -> str:
        return f"{words}〔{name}〕" if self._language == "ja" else f"{words} [{name}]"

    def _label(self, label: Text, name: str, quote: bool) -> str:
        text = (label or NO_TEXT)(self._language).strip() or name
        if quote or needs_quotes(text, self._language):
            return self.quoted(re.sub("^[「“]([^「」“”]+)[」”]$", r"\1", text))
        if self._language == "ja":
            return text
        return "the " + (text[0].lower() + text[1:] if text[1:2].islower() else text)

    def _unknown(self, name: str) -> str:
        """Only terms with errors have one."""
        return self.quoted(name) + "?"
