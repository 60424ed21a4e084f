"""Widens the search round by round, from each candidate that reached something that none had before."""

from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from itertools import chain, islice, product
from random import Random
from typing import TypeAlias

from attrs import evolve

from ..examples.writing import value_text
from ..language.grains import BILL, HALF_HOUR
from ..language.model import Edition
from ..language.reads import reads_of
from ..language.syntax.expressions import Node
from ..language.vocabulary import Input, Vocabulary
from ..timeline.sources import Fixed, Keyed
from ..values.dates import day_text, first_day_of, month_of
from ..values.problems import NOWHERE
from .candidates import Candidate
from .edges import EdgeValues, statements_in, within_limits
from .inputs import SearchInputs, covered_months, other_values, stand_in
from .outcomes import shared_rows
from .paired_runs import PairedRuns, TermsPair, wanted_inputs
from .random_steps import Parent, RandomSteps
from .seeds import Seeds, attributes_read, lengthened, optional_names
from .settings import Pace, varying_inputs
from .variations import Variation, Variations

_ROUNDS = 5
_CANDIDATES_A_ROUND, _CANDIDATES_A_ROUND_WITH_HALF_HOURS = 4000, 1500
_CANDIDATES_A_NARROWED_ROUND = 2000
_PARENTS_A_ROUND = 40
_OTHER_INPUTS_TRIED, _FAR_INPUTS_TRIED, _VARYING_INPUTS_TRIED = 30, 8, 8
_HISTORIES_TRIED, _RANDOM_CANDIDATES = 60, 500
_MONTHS_BEFORE, _MONTHS_AFTER = 40, 15
"""How far to either side of the events a varying input has values, for windows to reach."""
_Attempt: TypeAlias = tuple[Sequence[Candidate], SearchInputs]
"""Some candidates, and the inputs to run them on."""


class _Focus:
    """The statements that a search is about, and the names that are read in them and around them."""

    def __init__(self, editions: Sequence[Edition], statements: Sequence[Node], defined: set[str]) -> None:
        """`defined` has the names that the statements define."""
        self.edges = EdgeValues(editions, statements)
        self.read = reads_of(*statements).mentioned
        readers = (each for each in statements_in(editions) if reads_of(each).mentioned & defined)
        self.read_nearby = self.read | reads_of(*readers).mentioned
        """The names that are read in focus, or by a rule that reads what is defined there."""
        self.read_behind = self.read.union(*(_facts_behind(self.read, edition) for edition in editions))
        """The names that are read in focus, directly or through figures."""


def _facts_behind(names: set[str], edition: Edition) -> set[str]:
    """All that those of the names which are figures read, directly or not."""
    found: set[str] = set()
    waiting = list(names & edition.figures.keys())
    while waiting:
        fresh = {ref.name for ref in edition.figures[waiting.pop()].reads.refs} - found
        found |= fresh
        waiting += fresh & edition.figures.keys()
    return found


class Explorer:
    """The source of candidates on which two terms differ.

    It runs plain months, and then variations of its parents: those that reached a new rule or branch.
    """

    def __init__(
        self, pair: TermsPair, given: SearchInputs, in_focus: Sequence[Node], defined_in_focus: set[str]
    ) -> None:
        """`in_focus` has the statements in which the terms differ, and `defined_in_focus` their names."""
        editions, vocabulary = pair.reading.editions, pair.reading.vocabulary
        self._pair, self._editions, self._vocabulary = pair, editions, vocabulary
        self._focus = _Focus(editions, in_focus, defined_in_focus)
        self._seeds = Seeds(editions, vocabulary, self._focus.edges)
        self.inputs = self._with_stand_ins(given)
        has_half_hours = any(vocabulary.inputs[name].grain == HALF_HOUR for name in self.inputs.sources)
        self._budget = _CANDIDATES_A_ROUND_WITH_HALF_HOURS if has_half_hours else _CANDIDATES_A_ROUND
        self._keys_tried: set[Hashable] = set()
        self._features_reached: set[Hashable] = set()
        self._parents: list[Candidate] = []
        """The latest first."""
        self._random = Random(0)
        self.tried = 0

    def narrow_to(self, in_focus: Sequence[Node], defined_in_focus: set[str]) -> None:
        """From now on, looks about only these statements: those for which nothing has been found yet."""
        self._focus = _Focus(self._editions, in_focus, defined_in_focus)
        self._budget = min(self._budget, _CANDIDATES_A_NARROWED_ROUND)

    def rounds(self) -> Iterator[PairedRuns]:
        """The run of each round."""
        candidates = self._sample_of_seeds()
        for number in range(_ROUNDS):
            if not candidates:
                return
            is_last = number == _ROUNDS - 1  # It has no children, so what it reaches does not matter.
            runs = PairedRuns(self._pair, candidates, self.inputs.sources, traced=not is_last)
            self.tried += len(candidates)
            yield runs
            if is_last:
                return
            novel = self._novel(runs)
            if number == 0:
                novel += [lengthened(seed) for seed in novel if len(seed.events) > 1]
            self._parents[:0] = novel
            candidates = self._sample_of_variations(self._parents[:_PARENTS_A_ROUND])

    def last_resorts(self) -> Iterator[tuple[PairedRuns, SearchInputs]]:
        """Runs the parents on other inputs, then with long histories, and then varied at random.

        It gives each run, with its inputs.
        """
        if not (parents := self._parents[::-1]):
            return
        other_inputs = chain(
            islice(self._each_varying(parents), _VARYING_INPUTS_TRIED),
            islice(self._other_values(), _OTHER_INPUTS_TRIED),
        )
        on_other_inputs = ((parents, inputs) for inputs in other_inputs)
        for candidates, inputs in chain(on_other_inputs, self._histories(parents), self._at_random(parents)):
            self.tried += len(candidates)
            yield PairedRuns(self._pair, candidates, inputs.sources), inputs

    def _histories(self, parents: Sequence[Candidate]) -> Iterator[_Attempt]:
        """Timelines of years of bills, on steady inputs and then on falling ones."""
        variations = self._variations()
        steps = [step for parent in parents for step in variations.histories(parent)]
        plainest, others = steps[: _HISTORIES_TRIED // 2], steps[_HISTORIES_TRIED // 2 :]
        drawn = self._random.sample(others, min(len(others), _HISTORIES_TRIED // 2))
        if candidates := list(filter(None, map(Variation.candidate, [*plainest, *drawn]))):
            yield candidates, self.inputs
            if names := self._inputs_to_vary():
                declared = [self._vocabulary.inputs[name] for name in names]
                yield candidates, _with_falling(self.inputs, declared, candidates, self._vocabulary)

    def _at_random(self, parents: Sequence[Candidate]) -> Iterator[_Attempt]:
        """Timelines that are several steps from the parents, on steady inputs and then on varying ones."""
        starts = self._vocabulary.with_role("starts the contract")
        profiles = [event.fields for parent in parents for event in parent.events if event.name in starts]
        steps = RandomSteps(self._vocabulary, self._focus.edges, profiles, self._focus.read_behind, "diff")
        if candidates := steps.variations(list(map(Parent, parents)), _RANDOM_CANDIDATES):
            yield candidates, self.inputs
            if names := self._inputs_to_vary():
                yield candidates, self._varying(names, candidates, "date")

    def _inputs_to_vary(self) -> list[str]:
        """The inputs behind the focus that are constants or not given. Those read directly come first."""
        names = [
            name
            for name, declared in self._vocabulary.inputs.items()
            if name in self._focus.read_behind and not declared.sheet
            if name not in self.inputs.sources or isinstance(self.inputs.sources[name], Fixed)
        ]
        return sorted(names, key=lambda name: name not in self._focus.read)

    def _each_varying(self, candidates: Sequence[Candidate]) -> Iterator[SearchInputs]:
        """The inputs with one of them changing over time, without which a moved window shows nothing."""
        for name in self._inputs_to_vary():
            if self._vocabulary.inputs[name].grain != HALF_HOUR:
                yield self._varying([name], candidates, "month")
            yield self._varying([name], candidates, "date")

    def _varying(self, names: Collection[str], candidates: Sequence[Candidate], pace: Pace) -> SearchInputs:
        """The inputs, with these varying through all the months that the candidates may read."""
        steady = self.inputs
        for declared in (self._vocabulary.inputs[name] for name in names if name not in steady.sources):
            steady = steady.with_value(declared, stand_in(declared, self._vocabulary))
        months = _months_read(candidates)
        varied = varying_inputs(evolve(steady, made_up=frozenset(names)), self._vocabulary, months, pace)
        return evolve(varied, made_up=steady.made_up | varied.made_up)

    def _other_values(self) -> Iterator[SearchInputs]:
        """The inputs with one at another value: first those read in focus, and of them the half-hourly.

        An input that is not behind the focus can only hide a change, so a few are tried at much and none.
        """
        declared, focus = self._vocabulary.inputs, self._focus
        names = self.inputs.sources.keys() | (focus.read & declared.keys())
        behind = names & focus.read_behind

        def priority(name: str) -> tuple[bool, bool, str]:
            return name not in focus.read, declared[name].grain != HALF_HOUR, name

        for name in sorted(behind, key=priority):
            for value in other_values(declared[name], self._vocabulary, focus.edges):
                yield self.inputs.with_value(declared[name], value)
        others = sorted(names - behind, key=lambda name: (name not in focus.read_nearby, name))
        for name, factor in islice(product(others, (10, 0)), _FAR_INPUTS_TRIED):
            value = within_limits(factor * stand_in(declared[name], self._vocabulary), declared[name].field)
            yield self.inputs.with_value(declared[name], value)

    def _with_stand_ins(self, inputs: SearchInputs) -> SearchInputs:
        """The inputs and a stand-in for each that is needed. An optional one is, if no plain month runs."""
        wanted = reads_of(*statements_in(self._editions)).mentioned - optional_names(self._editions)
        while True:
            for name, declared in self._vocabulary.inputs.items():
                if name in wanted and name not in inputs.sources:
                    inputs = inputs.with_value(declared, stand_in(declared, self._vocabulary))
            if not (wanted := self._wanted_by_plain_months(inputs) - inputs.sources.keys()):
                return inputs

    def _wanted_by_plain_months(self, inputs: SearchInputs) -> set[str]:
        """The inputs for want of which plain months are refused. Empty once any of them gets a bill."""
        if not (seeds := list(self._seeds.candidates(inputs.sources))):
            return set()
        runs = PairedRuns(self._pair, seeds, inputs.sources)
        sides = (runs.old, runs.new)
        bills, _ = shared_rows(BILL, sides)
        if len(bills):
            return set()
        return {name for side in sides for name in wanted_inputs(side, side.refused).values()}

    def _novel(self, runs: PairedRuns) -> list[Candidate]:
        """The candidates that have a feature which none before had, unless both terms refuse them."""
        novel = []
        for candidate, features in runs.features():
            if not features <= self._features_reached:
                self._features_reached |= features
                novel.append(candidate)
        return novel

    def _sample_of_seeds(self) -> list[Candidate]:
        """A round's worth of plain months, in order."""
        seeds = list({seed.key: seed for seed in self._seeds.candidates(self.inputs.sources)}.values())
        kept = sorted(self._random.sample(range(len(seeds)), min(len(seeds), self._budget)))
        self._keys_tried.update(seeds[position].key for position in kept)
        return [seeds[position] for position in kept]

    def _sample_of_variations(self, parents: Sequence[Candidate]) -> list[Candidate]:
        """A round's worth of untried variations, in order. Those that touch the focus have half the room.

        One does if it stands on an edge, or has an event that is read in focus or by a rule next to it.
        """
        nearby = self._events_nearby()
        variations = self._variations()
        roleless = {name for name in nearby if not self._vocabulary.events[name].role}
        steps = [step for parent in parents for step in variations.of(parent)]
        touching_parents = {
            parent
            for parent in parents
            if parent.edges or any(each.name in roleless for each in parent.events)
        }
        order = list(range(len(steps)))
        if len(steps) > self._budget:
            self._random.shuffle(order)
            touching = [
                position
                for position in order
                if (step := steps[position]).edge or step.adds in nearby or step.parent in touching_parents
            ]
            order = list(dict.fromkeys([*touching[: self._budget // 2], *order]))
        made = dict(islice(self._untried(steps, order), self._budget))
        return [made[position] for position in sorted(made)]

    def _variations(self) -> Variations:
        attributes = attributes_read(self._editions, self._vocabulary)
        months, focus = covered_months(self.inputs.sources), self._focus
        return Variations(
            self._vocabulary, attributes, focus.edges, months, focus.read, self._events_nearby()
        )

    def _events_nearby(self) -> set[str]:
        """The events that are read in or next to the focus. Readings count only where `bills` are."""
        read, events = self._focus.read_nearby, self._vocabulary.events
        names = {name for name, event in events.items() if not event.role and read & {name, f"{name}s"}}
        return names.union(self._vocabulary.with_role("closes a bill")) if "bills" in read else names

    def _untried(self, steps: Sequence[Variation], order: Iterable[int]) -> Iterator[tuple[int, Candidate]]:
        """Takes the steps at these positions, and gives the candidates that are new, with the positions."""
        for position in order:
            if (candidate := steps[position].candidate()) and (key := candidate.key) not in self._keys_tried:
                self._keys_tried.add(key)
                yield position, candidate


def _months_read(candidates: Sequence[Candidate]) -> range:
    """The months in which rules may read an input for these candidates."""
    days = [event.date for candidate in candidates for event in candidate.events]
    return range(month_of(min(days)) - _MONTHS_BEFORE, month_of(max(days)) + _MONTHS_AFTER)


def _with_falling(
    inputs: SearchInputs, falling: Iterable[Input], candidates: Sequence[Candidate], vocabulary: Vocabulary
) -> SearchInputs:
    """The inputs, with these falling month by month, so that a peak is always the oldest in a look back."""
    months = _months_read(candidates)
    last_month = months.stop - _MONTHS_AFTER
    sources, entries, made_up = dict(inputs.sources), dict(inputs.entries), set(inputs.made_up)
    for declared in (each for each in falling if each.by != "year"):
        field, usual = declared.field, stand_in(declared, vocabulary)
        by_day = {
            first_day_of(month): within_limits(usual * (1 + max(last_month - month, 0)), field)
            for month in months
        }
        sources[field.name] = Keyed.of(NOWHERE, "date", by_day)
        entries[field.name] = {day_text(day): value_text(value, field.type) for day, value in by_day.items()}
        made_up.add(field.name)
    return SearchInputs(sources, entries, frozenset(made_up))
