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
from .options import Option


def read_household(path: Path) -> tuple[Entries, Option | None]:
    """The timeline, and the terms that it names as an option that changes nothing."""
    document = timeline_entries(read_document(path))
    if "terms" not in document.entries:
        return document, None
    terms = TermsLoader().named_in(document, path.parent)
    return document, Option(as_leaf(document.entries["terms"]).text, terms)


@frozen
class FittedTimeline:
    """A household's timeline as one set of terms can take it, and what was changed for that."""

    document: Entries
    left_out: tuple[str, ...]
    prices_taken: tuple[str, ...]
    trimmed_lines: frozenset[int]
    """Those of the events that lost a field to the fitting."""

    def timeline(self, folder: Path, option: Option) -> Timeline:
        timeline = timeline_from(self.document, folder, option.terms)
        return evolve(
            timeline,
            facts=evolve(timeline.facts, inputs={**timeline.facts.inputs, **option.inputs}),
            warnings=(*timeline.warnings, *warnings_about(option.inputs)),
            readings={**timeline.readings, **option.readings},
        )

    def warnings_in(self, result: Result) -> list[Problem]:
        """A change that the fitting emptied is no slip of the timeline's."""
        return [
            each
            for each in result.warnings
            if not (each.code == IDLE_CHANGE and each.place.line in self.trimmed_lines)
        ]


class Household:
    """One customer's timeline, to be billed under several sets of terms.

    A name that only some of the terms know is left out for the others. One that none knows is a slip.
    """

    def __init__(self, document: Entries, own: Option | None, every: Sequence[Terms]) -> None:
        self._document, self._own_inputs = document, own.terms.vocabulary.inputs if own else {}
        self._declared = [event for terms in every for event in terms.vocabulary.events.values()]
        self._events = [self._named(as_entries(item)) for item in as_items(document.required("events"))]
        try:
            self._inputs = self._named_inputs(every)
        except (
            YakkanError
        ):  # The timeline may also hold prices for shipped terms that are not compared today.
            self._inputs = self._named_inputs([*every, *map(load_terms, shipped_names())])
        self._readings = self._part(
            "readings",
            ((name, each.label) for terms in every for name, each in terms.readings.items()),
            Text("比べる約款の解釈", "a reading of any of the terms compared"),
        )

    def under(self, option: Option) -> FittedTimeline:
        vocabulary, events, left_out = option.terms.vocabulary, [], []
        trimmed: set[int] = set()
        for kind, given in self._events:
            if event := vocabulary.events.get(kind):
                own = [name for name in given.entries if name not in _replaced(event, option)]
                foreign = [
                    name for name in own if name not in keys.EVENT and self._is_foreign(event, name, given)
                ]
                kept = only(given, {*own} - {*foreign})
                if len(kept.entries) < len(given.entries):
                    trimmed.add(given.place.line)
                events.append(
                    with_entries(kept, option.contract) if event.role == CONTRACT_ROLES[0] else kept
                )
                left_out += [f"{kind}.{name}" for name in foreign]
            else:
                left_out.append(kind)
        wanted = {
            name: vocabulary.inputs[name].field.type
            for name in self._inputs.entries
            if name in vocabulary.inputs and name not in option.inputs
        }
        # Two retailers may give one name to rates in different units, and a bare number would not show it.
        clashing = [
            name
            for name, of in wanted.items()
            if name in self._own_inputs and self._own_inputs[name].field.type != of
        ]
        taken = [name for name in wanted if name not in clashing]
        sheets = [
            name
            for name in self._inputs.entries
            if name in vocabulary.sheets and not any(each.startswith(f"{name}.") for each in option.inputs)
        ]
        parts: dict[str, Tree] = {
            "events": Items(self._document.entries["events"].place, tuple(events)),
            "inputs": only(self._inputs, [*taken, *sheets]),
            "readings": only(self._readings, option.terms.readings),
        }
        return FittedTimeline(
            with_entries(self._document, parts),
            tuple(dict.fromkeys([*left_out, *clashing])),
            (*(name for name in taken if YEN.powers[0] in wanted[name].unit.powers), *sheets),
            frozenset(trimmed),
        )

    def _is_foreign(self, event: Event, name: str, given: Entries) -> bool:
        """A field that only other terms declare, or a value such as a plan that only they offer."""
        if name not in event.fields:
            return True
        value = as_leaf(given.entries[name]).text

        def offers(each: Event) -> bool:
            return name in each.fields and match_name(value, each.fields[name].options or {}) is not None

        return not offers(event) and any(offers(each) for each in self._declared if each.name == event.name)

    def _named_inputs(self, every: Sequence[Terms]) -> Entries:
        return self._part(
            "inputs",
            (pair for terms in every for pair in terms.vocabulary.input_labels.items()),
            Text("比べる約款の入力", "an input of any of the terms compared"),
        )

    def _part(self, key: str, labelled: Iterable[tuple[str, Text]], what: Text) -> Entries:
        given = self._document.entries.get(key, Leaf(self._document.place, ""))
        return as_entries(given).named(_known(labelled), what)

    def _named(self, given: Entries) -> tuple[str, Entries]:
        """An event's kind, and its entries by their own names, in whichever terms' labels it is written."""
        written = as_leaf(given.find("event", keys.EVENT) or given.required("event"))
        kinds = _known((each.name, each.label) for each in self._declared)
        what = Text("比べる約款の出来事", "an event of any of the terms compared")
        kind = require_name(written.text, kinds, what, written.place)
        alike = (each for each in self._declared if each.name == kind)
        fields = _known((name, field.label) for each in alike for name, field in each.fields.items())
        a_field = Text.of(" {event} の項目", "a field of {event}", event=declared_name(kind))
        named = given.named({**keys.EVENT, **fields}, a_field)
        return kind, with_entries(named, {"event": Leaf(written.place, kind)})


def _replaced(event: Event, option: Option) -> set[str]:
    """The attributes that the option sets, and those that giving one of them withdraws."""
    if event.role not in CONTRACT_ROLES:
        return set()
    groups = (group for group in option.terms.vocabulary.exclusive if option.contract.keys() & set(group))
    return {*option.contract, *(name for group in groups for name in group)}


def _known(labelled: Iterable[tuple[str, Text]]) -> dict[str, tuple[str, ...]]:
    """Each name with the labels that any of the terms give it."""
    known: dict[str, tuple[str, ...]] = {}
    for name, label in labelled:
        known[name] = (*known.get(name, ()), *spellings(label))
    return known
