"""Fits one timeline to terms that declare other events, fields, inputs and readings than its own."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from attrs import evolve, frozen

from ..engine.result import Result
from ..engine.warnings.events import IDLE_CHANGE
from ..files.names import match_name, require_name, spellings
from ..files.tree_files import Entries, Items, Leaf, Tree, as_entries, as_items, as_leaf, read_document
from ..files.trees import only, with_entries
from ..language.loading import load_terms, shipped_names
from ..language.model import Terms
from ..language.vocabulary import CONTRACT_ROLES, Event
from ..timeline import keys
from ..timeline.loading import TermsLoader, Timeline, timeline_entries, timeline_from
from ..timeline.sources import warnings_about
from ..values.problems import Problem, YakkanError
from ..values.text import Text, declared_name
from ..values.units import YEN
from .options import ComparedOption


def read_household(path: Path) -> tuple[Entries, ComparedOption | None]:
    """The timeline's entries, and the option of staying as it is, if it names its terms."""
    document = timeline_entries(read_document(path))
    if "terms" not in document.entries:
        return document, None
    terms = TermsLoader().named_in(document, path.parent)
    return document, ComparedOption(as_leaf(document.entries["terms"]).text, terms)


@frozen
class FittedTimeline:
    """A household's timeline as one set of terms can take it, and what was changed for that."""

    document: Entries
    left_out: tuple[str, ...]
    """The events, fields and inputs that mean nothing under these terms."""
    prices_taken: tuple[str, ...]
    """The inputs in yen, and the price sheets, that come from the timeline and not the option."""
    trimmed_lines: frozenset[int]
    """The lines of the events that lost a field to the fitting."""

    def timeline(self, folder: Path, option: ComparedOption) -> Timeline:
        """The timeline to bill, with the option's inputs and readings in place of the household's."""
        timeline = timeline_from(self.document, folder, option.terms)
        return evolve(
            timeline,
            facts=evolve(timeline.facts, inputs={**timeline.facts.inputs, **option.inputs}),
            warnings=(*timeline.warnings, *warnings_about(option.inputs)),
            readings={**timeline.readings, **option.readings},
        )

    def warnings_in(self, result: Result) -> list[Problem]:
        """The result's warnings, but for those about a change that only the fitting left empty."""
        return [
            warning
            for warning in result.warnings
            if not (warning.code == IDLE_CHANGE and warning.place.line in self.trimmed_lines)
        ]


class Household:
    """One customer's timeline, to be billed under several sets of terms.

    A name that only some of the terms know is left out for the others. One that none knows is a slip.
    """

    def __init__(self, document: Entries, current: ComparedOption | None, all_terms: Sequence[Terms]) -> None:
        self._document = document
        self._current_inputs = current.terms.vocabulary.inputs if current else {}
        self._declared_events = [event for terms in all_terms for event in terms.vocabulary.events.values()]
        self._events = [self._named_event(as_entries(item)) for item in as_items(document.required("events"))]
        try:
            self._inputs = self._named_inputs(all_terms)
        except YakkanError:
            # The timeline may also hold prices for shipped terms that are not compared today.
            self._inputs = self._named_inputs([*all_terms, *map(load_terms, shipped_names())])
        self._readings = self._named_part(
            "readings",
            ((name, reading.label) for terms in all_terms for name, reading in terms.readings.items()),
            Text("比べる約款の解釈", "a reading of any of the terms compared"),
        )

    def under(self, option: ComparedOption) -> FittedTimeline:
        """The timeline as the option's terms can take it."""
        events, left_out, trimmed_lines = self._fit_events(option)
        inputs, clashing, prices = self._fit_inputs(option)
        parts: dict[str, Tree] = {
            "events": Items(self._document.entries["events"].place, tuple(events)),
            "inputs": inputs,
            "readings": only(self._readings, option.terms.readings),
        }
        return FittedTimeline(
            with_entries(self._document, parts),
            left_out=tuple(dict.fromkeys([*left_out, *clashing])),
            prices_taken=tuple(prices),
            trimmed_lines=frozenset(trimmed_lines),
        )

    def _fit_events(self, option: ComparedOption) -> tuple[list[Entries], list[str], set[int]]:
        """The events for this option, the names left out, and the lines of the events that lost a field."""
        events: list[Entries] = []
        left_out: list[str] = []
        trimmed_lines: set[int] = set()
        for kind, given in self._events:
            event = option.terms.vocabulary.events.get(kind)
            if event is None:
                left_out.append(kind)
                continue
            replaced = _attributes_replaced(event, option)
            names = [name for name in given.entries if name not in replaced]
            foreign = [
                name for name in names if name not in keys.EVENT and self._is_foreign(event, name, given)
            ]
            kept = only(given, set(names) - set(foreign))
            if len(kept.entries) < len(given.entries):
                trimmed_lines.add(given.place.line)
            starts_contract = event.role == CONTRACT_ROLES[0]
            events.append(with_entries(kept, option.contract) if starts_contract else kept)
            left_out += [f"{kind}.{name}" for name in foreign]
        return events, left_out, trimmed_lines

    def _fit_inputs(self, option: ComparedOption) -> tuple[Entries, list[str], list[str]]:
        """The inputs for this option, those left out for their types, and the prices among those taken."""
        vocabulary = option.terms.vocabulary
        wanted_types = {
            name: vocabulary.inputs[name].field.type
            for name in self._inputs.entries
            if name in vocabulary.inputs and name not in option.inputs
        }
        # Two retailers may give one name to rates in different units, and a bare number would not show it.
        clashing = [
            name
            for name, wanted in wanted_types.items()
            if name in self._current_inputs and self._current_inputs[name].field.type != wanted
        ]
        taken = [name for name in wanted_types if name not in clashing]
        sheets = [
            name
            for name in self._inputs.entries
            if name in vocabulary.sheets and not any(each.startswith(f"{name}.") for each in option.inputs)
        ]
        in_yen = [name for name in taken if YEN.powers[0] in wanted_types[name].unit.powers]
        return only(self._inputs, [*taken, *sheets]), clashing, [*in_yen, *sheets]

    def _is_foreign(self, event: Event, name: str, given: Entries) -> bool:
        """Whether only other terms declare the field, or offer its value, such as a plan."""
        if name not in event.fields:
            return True
        value = as_leaf(given.entries[name]).text

        def offers_value(declared: Event) -> bool:
            field = declared.fields.get(name)
            return field is not None and match_name(value, field.options or {}) is not None

        return not offers_value(event) and any(map(offers_value, self._declarations_of(event.name)))

    def _declarations_of(self, kind: str) -> list[Event]:
        return [event for event in self._declared_events if event.name == kind]

    def _named_inputs(self, all_terms: Sequence[Terms]) -> Entries:
        return self._named_part(
            "inputs",
            (pair for terms in all_terms for pair in terms.vocabulary.input_labels.items()),
            Text("比べる約款の入力", "an input of any of the terms compared"),
        )

    def _named_part(self, key: str, labelled: Iterable[tuple[str, Text]], what: Text) -> Entries:
        """The timeline's `inputs` or `readings`, each under the name that its key means."""
        given = self._document.entries.get(key, Leaf(self._document.place, ""))
        return as_entries(given).named(_merged_labels(labelled), what)

    def _named_event(self, given: Entries) -> tuple[str, Entries]:
        """An event's kind, and its entries by their own names, in whichever terms' labels it is written."""
        written = as_leaf(given.find("event", keys.EVENT) or given.required("event"))
        kinds = _merged_labels((each.name, each.label) for each in self._declared_events)
        what = Text("比べる約款の出来事", "an event of any of the terms compared")
        kind = require_name(written.text, kinds, what, written.place)
        alike = self._declarations_of(kind)
        fields = _merged_labels(
            (name, field.label) for event in alike for name, field in event.fields.items()
        )
        a_field = Text.of(" {event} の項目", "a field of {event}", event=declared_name(kind))
        named = given.named({**keys.EVENT, **fields}, a_field)
        return kind, with_entries(named, {"event": Leaf(written.place, kind)})


def _attributes_replaced(event: Event, option: ComparedOption) -> set[str]:
    """The attributes that the option sets, and those that giving one of them withdraws."""
    if event.role not in CONTRACT_ROLES:
        return set()
    groups = (group for group in option.terms.vocabulary.exclusive if option.contract.keys() & set(group))
    return {*option.contract, *(name for group in groups for name in group)}


def _merged_labels(labelled: Iterable[tuple[str, Text]]) -> dict[str, tuple[str, ...]]:
    """Each name with the labels that any of the terms give it."""
    known: dict[str, tuple[str, ...]] = {}
    for name, label in labelled:
        known[name] = (*known.get(name, ()), *spellings(label))
    return known
