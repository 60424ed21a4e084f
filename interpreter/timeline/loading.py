"""A timeline file, typed by the terms that it names."""

from pathlib import Path

from attrs import frozen

from ..language.loading import load_terms, locate
from ..language.model import Terms
from ..language.vocabulary import Vocabulary
from ..readers.documents import Entries, Tree, as_entries, as_items, as_leaf, read_document
from ..readers.scalars import parse_day, parse_value
from ..values.problems import refusal
from ..values.text import Text, suggestion
from .facts import EventRecord, Facts, tabulate
from .inputs import read_inputs

_KEYS = ("title", "terms", "as_of", "events", "inputs", "readings", "expect")


@frozen(eq=False)
class Timeline:
    file: str
    title: str
    terms: Terms
    events: tuple[EventRecord, ...]
    facts: Facts
    readings: dict[str, str]
    """Those that the file selects."""


class TermsLoader:
    """Checks each set of terms once, however many timelines name it."""

    def __init__(self) -> None:
        self._loaded: dict[tuple[Path, str], Terms] = {}

    def named_in(self, document: Entries, folder: Path) -> Terms:
        named = as_leaf(document.required("terms"))
        key = locate(named.text, folder, named.place)
        if key not in self._loaded:
            self._loaded[key] = load_terms(named.text, folder)
        return self._loaded[key]


def load_timeline(path: Path, terms: Terms | None = None) -> Timeline:
    """`terms` stands in for those that the file names."""
    return timeline_from(as_entries(read_document(path)), path.parent, terms)


def timeline_from(document: Entries, folder: Path, terms: Terms | None = None) -> Timeline:
    document.only(_KEYS, Text("タイムラインの項目", "part of a timeline"))
    given, file = document.entries, document.place.file
    terms = terms or TermsLoader().named_in(document, folder)
    events = tuple(_event(item, terms.vocabulary) for item in as_items(document.required("events")))
    if not events:
        raise refusal(
            given["events"].place,
            Text("出来事が1つもありません。", "There are no events."),
            Text("events に加えてください。", "List them under `events`."),
        )
    facts = Facts(
        contracts=1,
        events=tabulate([events], terms.vocabulary),
        inputs=read_inputs(given["inputs"], terms.vocabulary, folder) if "inputs" in given else {},
        as_of=parse_day(as_leaf(given["as_of"]).text, "as_of", given["as_of"].place)
        if "as_of" in given
        else None,
        file=file,
        inputs_place=document.key_places.get("inputs", document.place),
    )
    chosen = as_entries(given["readings"]).entries if "readings" in given else {}
    readings = {name: as_leaf(choice).text for name, choice in chosen.items()}
    for name, choice in readings.items():
        terms.check_reading(name, choice, chosen[name].place)
    return Timeline(
        file, as_leaf(given["title"]).text if "title" in given else "", terms, events, facts, readings
    )


def _event(tree: Tree, vocabulary: Vocabulary) -> EventRecord:
    given = as_entries(tree)
    kind = as_leaf(given.required("event"))
    event = vocabulary.events.get(kind.text)
    if event is None:
        cause = Text(
            f"この約款に {kind.text} という出来事はありません。", f"These terms have no event {kind.text}."
        )
        raise refusal(kind.place, cause, suggestion(kind.text, vocabulary.events))
    given.only(("date", "event", *event.fields), Text(f" {event.name} の項目", f"a field of {event.name}"))
    day = as_leaf(given.required("date"))
    fields = {
        name: parse_value(as_leaf(value).text, event.fields[name], value.place, vocabulary.units)
        for name, value in given.entries.items()
        if name in event.fields and as_leaf(value).text
    }
    return EventRecord(event.name, parse_day(day.text, "date", day.place), fields, given.place.line)
