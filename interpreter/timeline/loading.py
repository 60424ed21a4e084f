"""Reads a timeline file, and types its events and inputs by the terms that it names."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from attrs import Factory, field, frozen

from ..files import limits
from ..files.disk import exists, path_in
from ..files.names import Known, excerpt, match_name, narrowed_text, no_such_event, require_name
from ..files.tree_files import Entries, Leaf, Tree, as_entries, as_items, as_leaf, read_document
from ..language.loading import load_terms, locate, shipped_names
from ..language.model import Terms
from ..language.vocabulary import Vocabulary
from ..tables.scalars import parse_day, parse_value
from ..tables.table_read import TableRead
from ..values import dates
from ..values.problems import Place, Problem, refusal
from ..values.text import NO_TEXT, Text, declared_name
from . import keys
from .facts import EventRecord, Facts, tabulate
from .inputs import read_inputs
from .sources import tables_read_for, warnings_about


@frozen(eq=False)
class Timeline:
    """One contract's timeline file, read and typed against its terms."""

    file: str
    title: str
    """The title in English, or in the only language that it has."""
    terms: Terms
    events: tuple[EventRecord, ...]
    facts: Facts
    readings: dict[str, str]
    """The choice that the file makes for each reading that it lists."""
    warnings: tuple[Problem, ...] = ()
    """The warnings that were met while reading its files."""
    bilingual_title: Text = field(
        default=Factory(lambda self: Text.same(self.title), takes_self=True), kw_only=True
    )
    """The title in both languages. One that is written in only one serves for both."""

    @property
    def tables_read(self) -> tuple[TableRead, ...]:
        """The account of how each table behind its inputs was read."""
        return tables_read_for(self.facts.inputs)


Load = Callable[[str, Path, Place], Terms]
_KEPT: ContextVar[Load | None] = ContextVar("kept terms", default=None)


@contextmanager
def terms_kept_by(load: Load) -> Iterator[None]:
    """Inside, the terms that timelines name come from `load`, which may keep them from job to job."""
    token = _KEPT.set(load)
    try:
        yield
    finally:
        _KEPT.reset(token)


class TermsLoader:
    """A loader that checks each set of terms once, however many timelines name it."""

    def __init__(self) -> None:
        self._loaded: dict[tuple[Path, str], Terms] = {}

    def named_in(self, document: Entries, folder: Path) -> Terms:
        """The terms that a timeline names under `terms`. A path starts from the folder."""
        named = as_leaf(timeline_entries(document).required("terms"))
        spec = _terms_meant(named.text, folder)
        if load := _KEPT.get():
            return load(spec, folder, named.place)
        key = locate(spec, folder, named.place)
        if key not in self._loaded:
            self._loaded[key] = load_terms(spec, folder)
        return self._loaded[key]


def _terms_meant(text: str, folder: Path) -> str:
    """The terms that are meant: a path as written, else a shipped name in any case, else a Windows path."""
    name, at_sign, edition = narrowed_text(text).partition("@")
    if exists(folder / text.partition("@")[0]):
        return text
    shipped = match_name(name, dict.fromkeys(shipped_names(), ()))
    return shipped + at_sign + edition if shipped else _path_meant(text, folder)


def _path_meant(text: str, folder: Path) -> str:
    """A path as this system writes it, and relative to the folder if the user wrote it so."""
    path = path_in(folder, text)
    return str(path.relative_to(folder) if path.is_relative_to(folder) and not Path(text).anchor else path)


def timeline_entries(tree: Tree) -> Entries:
    """A timeline's entries, with their keys in English. A title that cannot be read is refused."""
    document = as_entries(tree).named(keys.TIMELINE, Text("タイムラインの項目", "part of a timeline"))
    read_title(document.entries.get("title"))
    return document


def read_title(tree: Tree | None) -> Text:
    """What stands after `title:`, in both languages. It is empty if there is no title.

    A title is one text or `{ja: …, en: …}`. One that is written in only one language serves for both.
    """
    if tree is None:
        return NO_TEXT
    if isinstance(tree, Leaf):
        return Text.same(tree.text)
    if isinstance(tree, Entries):
        given = tree.named(keys.TITLE, Text("題名の言語", "a language of a title"))
        texts = {language: as_leaf(text).text for language, text in given.entries.items()}
        if title := Text(texts.get("ja", ""), texts.get("en", "")):
            return Text(title("ja"), title("en"))
    raise refusal(
        tree.place,
        Text("題名として読めません。", "This cannot be read as a title."),
        Text(
            "「title: 題名」か「title: {ja: 題名, en: Title}」の形で書いてください。",
            "Write `title: Text`, or `title: {ja: 題名, en: Title}`.",
        ),
    )


def load_timeline(path: Path, terms: Terms | None = None) -> Timeline:
    """The timeline in a file. `terms`, if given, stands in for those that the file names."""
    return timeline_from(as_entries(read_document(path)), path.parent, terms)


def timeline_from(document: Entries, folder: Path, terms: Terms | None = None) -> Timeline:
    """The timeline in a document that has been read already. Paths in it start from the folder."""
    document = timeline_entries(document)
    given, file = document.entries, document.place.file
    terms = terms or TermsLoader().named_in(document, folder)
    events = _events(document.required("events"), terms.vocabulary)
    days = {event.date: Place(file, event.line) for event in events}
    as_of = None
    if "as_of" in given and (stated := as_leaf(given["as_of"])).text:
        as_of = parse_day(stated.text, "as_of", stated.place)
        days[as_of] = stated.place
    _check_years(days)
    facts = Facts(
        contracts=1,
        events=tabulate([events], terms.vocabulary),
        inputs=read_inputs(given["inputs"], terms.vocabulary, folder) if "inputs" in given else {},
        as_of=as_of,
        file=file,
        inputs_place=document.key_places.get("inputs", document.place),
    )
    readings = _readings(as_entries(given["readings"]), terms) if "readings" in given else {}
    title, warnings = read_title(given.get("title")), warnings_about(facts.inputs)
    return Timeline(file, title.en, terms, events, facts, readings, warnings, bilingual_title=title)


def _events(tree: Tree, vocabulary: Vocabulary) -> tuple[EventRecord, ...]:
    if not (items := as_items(tree)):
        raise refusal(
            tree.place,
            Text("出来事が1つもありません。", "There are no events."),
            Text("events に加えてください。", "List them under `events`."),
        )
    if len(items) > limits.MAX_EVENTS:
        raise limits.past_limit(tree.place, Text("出来事の数", "The number of events"), limits.MAX_EVENTS)
    labels = {name: event.label for name, event in vocabulary.events.items()}
    return tuple(_event(as_entries(item), labels, vocabulary) for item in items)


def _event(given: Entries, labels: Mapping[str, Text], vocabulary: Vocabulary) -> EventRecord:
    """One event, with each field typed as the terms declare it. A blank field is not given."""
    kind = as_leaf(given.find("event", keys.EVENT) or _misspelt_kind(given, vocabulary))
    if (name := match_name(kind.text, labels)) is None:
        raise no_such_event(excerpt(kind.text), labels, kind.place)
    declared = vocabulary.events[name].fields
    known: Known = {**keys.EVENT, **{key: each.label for key, each in declared.items()}}
    given = given.named(known, Text.of(" {event} の項目", "a field of {event}", event=declared_name(name)))
    day = as_leaf(given.required("date"))
    fields = {
        key: parse_value(as_leaf(value).text, declared[key], value.place, vocabulary.units)
        for key, value in given.entries.items()
        if key in declared and as_leaf(value).text
    }
    return EventRecord(name, parse_day(day.text, "date", day.place), fields, given.place.line)


def _misspelt_kind(given: Entries, vocabulary: Vocabulary) -> Tree:
    """Refuses the key that no event takes or, if there is none, the lack of `event`."""
    fields = {key: each.label for event in vocabulary.events.values() for key, each in event.fields.items()}
    known: Known = {**keys.EVENT, **fields}
    for key, place in given.key_places.items():
        if not any(match_name(key, {name: label}) for name, label in known.items()):
            require_name(key, known, Text("出来事の項目", "a field of any event"), place)
    return given.required("event")


def _check_years(days: Mapping[int, Place]) -> None:
    """Refuses a timeline that spans too many years. `days` has the place of each of its days."""
    first, last = min(days), max(days)
    if dates.date_of(last).year - dates.date_of(first).year > limits.MAX_YEARS:
        raise limits.too_many_years(days[last], dates.day_text(first), dates.day_text(last))


def _readings(given: Entries, terms: Terms) -> dict[str, str]:
    """The choice that the timeline makes for each reading that it lists."""
    readings: dict[str, str] = {}
    labels = {name: reading.label for name, reading in terms.readings.items()}
    listed = given.named(labels, Text(f" {terms.name} の解釈", f"a reading of {terms.name}"))
    for name, tree in listed.entries.items():
        choice = as_leaf(tree).text
        readings[name] = match_name(choice, terms.vocabulary.choices[name]) or choice
        terms.check_reading(name, readings[name], tree.place)
    return readings
