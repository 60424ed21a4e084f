"""A candidate on which the editions differ, written as a worked example that `yakkan test` runs."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from itertools import compress
from operator import attrgetter
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from attrs import evolve, frozen

from ..engine.result import compute
from ..examples.writing import (
    event_entry,
    expected_figures,
    path_from,
    timeline_text,
    with_paths_from,
)
from ..files.tree_files import as_entries, parse_document
from ..language.grains import PERIOD_FACTS, TOTAL
from ..search.candidates import Candidate
from ..search.inputs import SearchInputs
from ..search.paired_runs import PairedRuns, changed_figures
from ..timeline.loading import timeline_from
from ..timeline.sources import Keyed
from ..values.cells import Array
from ..values.problems import YakkanError
from ..values.text import Language, Text
from .causes import Cause
from .edition_pair import EditionPair
from .impact import Impact
from .measuring import measure_each
from .versions import Version


@frozen(eq=False)
class Example:
    """A timeline on which the editions differ, with the causes that it shows."""

    causes: tuple[Cause, ...]
    events: tuple[Mapping[str, str], ...]
    """Its events, as a timeline holds them."""
    impact: Impact
    """What the whole revision does to this one contract."""
    version: Version
    """The edition whose figures it expects: the new one, unless only the old can run it from the disk."""
    _inputs: SearchInputs
    _expect: Mapping[str, Any]

    @property
    def title(self) -> Text:
        return Text.joined((cause.title for cause in self.causes), "、", "; ")

    @property
    def made_up(self) -> list[str]:
        """The inputs whose values are the search's own."""
        return [name for name in self._inputs.entries if name in self._inputs.made_up]

    def text(self, language: Language = "en", folder: Path | None = None) -> str:
        """Its YAML, with paths from the folder in which it is to be saved, or else with whole paths."""
        version, edition = self.version, self.version.edition
        terms = version.path.name if version.shipped else path_from(version.path, folder)
        is_pinned = edition.effective is not None or version.is_of_folder
        parts = {
            "title": self.title(language),
            "terms": f"{terms}@{edition.id}" if is_pinned else terms,
            "events": [dict(event) for event in self.events],
            "inputs": with_paths_from(self._inputs.entries, folder),
            "expect": self._expect,
        }
        if not self.made_up:
            return timeline_text(parts)
        caption = Text("仮の値", "Made-up values")(language)
        return f"# {caption}: {', '.join(self.made_up)}\n{timeline_text(parts)}"


class Shown(NamedTuple):
    """A candidate on which the editions differ, and the causes that it is to show."""

    candidate: Candidate
    causes: list[Cause]


def examples_of(pair: EditionPair, shown: Sequence[Shown], inputs: SearchInputs) -> Iterator[Example]:
    """The candidates as examples, but for any that neither edition can run by itself.

    They are run together, as the contracts of one computation, wherever that can be done.
    """
    by_date = [
        evolve(each.candidate, events=tuple(sorted(each.candidate.events, key=attrgetter("date"))))
        for each in shown
    ]
    causes = {candidate: tuple(each.causes) for candidate, each in zip(by_date, shown, strict=True)}
    for needed, candidates in _by_needed_inputs(pair, by_date, inputs):
        runs = PairedRuns(pair, candidates, needed.sources)
        for position, (candidate, impact) in enumerate(
            zip(candidates, measure_each(pair, runs), strict=True)
        ):
            events = tuple(event_entry(event, pair.reading.vocabulary) for event in candidate.events)
            draft = Example(
                causes[candidate], events, impact, pair.versions[1], _trimmed(pair, candidate, needed), {}
            )
            changed = {name for name, contracts in runs.figures.items() if contracts[position]}
            if example := _completed(draft, pair, changed):
                yield example


def _completed(draft: Example, pair: EditionPair, changed: set[str]) -> Example | None:
    """The example with what an edition gives for the changed figures. None if neither can run it."""
    (old, new), inputs = pair.versions, draft._inputs
    for version in (old, new) if new.revision and not old.revision else (new, old):
        declared_inputs = inputs.without(inputs.sources.keys() - version.terms.vocabulary.inputs.keys())
        example = evolve(draft, version=version, inputs=declared_inputs)
        if expect := _expectations(example, changed):
            return evolve(example, expect=expect)
    return None


def _expectations(example: Example, changed: set[str]) -> dict[str, Any] | None:
    """What the example gives when its text is read back and run. None if its edition cannot run it."""
    try:
        document = as_entries(parse_document(example.text(), ""))
        timeline = timeline_from(document, Path(), example.version.terms)
    except YakkanError:
        return None
    try:
        result = compute(timeline)
    except YakkanError as error:
        return {"refused": [error.problems[0].cause("ja")]} if example.impact.refused else None
    return expected_figures(result, {*PERIOD_FACTS, TOTAL, *changed})


def _by_needed_inputs(
    pair: EditionPair, candidates: list[Candidate], inputs: SearchInputs
) -> list[tuple[SearchInputs, list[Candidate]]]:
    """The candidates in groups, each with the inputs less those that make no difference to it."""
    groups = [(inputs, PairedRuns(pair, candidates, inputs.sources))] if inputs.sources else []
    for name in inputs.sources:
        groups = [part for kept, runs in groups for part in _split_by_need(pair, name, kept, runs)]
    return [(kept, list(runs.candidates)) for kept, runs in groups] or [(inputs, candidates)]


def _split_by_need(
    pair: EditionPair, name: str, inputs: SearchInputs, runs: PairedRuns
) -> Iterator[tuple[SearchInputs, PairedRuns]]:
    """The runs of the candidates that can do without an input, and of those that cannot."""
    fewer = inputs.without([name])
    can_do_without = _are_alike(runs, PairedRuns(pair, runs.candidates, fewer.sources))
    for kept, mask in ((fewer, can_do_without), (inputs, ~can_do_without)):
        if mask.all():
            yield kept, runs
        elif mask.any():
            yield kept, PairedRuns(pair, list(compress(runs.candidates, mask)), kept.sources)


def _trimmed(pair: EditionPair, candidate: Candidate, inputs: SearchInputs) -> SearchInputs:
    """The inputs, with each made-up one that changes over time cut down to the values that are read."""
    for name in sorted(inputs.made_up):
        if isinstance(source := inputs.sources[name], Keyed):
            inputs = _with_values_read(pair, candidate, inputs, name, source)
    return inputs


def _with_values_read(
    pair: EditionPair, candidate: Candidate, inputs: SearchInputs, name: str, source: Keyed
) -> SearchInputs:
    """The inputs, with one less all the values at either end that make no difference."""
    runs, count = PairedRuns(pair, [candidate], inputs.sources), len(source.keys)

    def between(start: int, stop: int) -> SearchInputs:
        rows = np.arange(start, stop)
        part = evolve(source, keys=source.keys.take(rows), values=source.values.take(rows))
        entry = dict(list(inputs.entries[name].items())[start:stop])
        return evolve(inputs, sources={**inputs.sources, name: part}, entries={**inputs.entries, name: entry})

    def will_do(start: int, stop: int) -> bool:
        return bool(_are_alike(runs, PairedRuns(pair, [candidate], between(start, stop).sources)).all())

    start = bisect_left(range(count), True, lo=1, key=lambda start: not will_do(start, count)) - 1
    stop = bisect_left(range(count), True, lo=start + 1, key=lambda stop: will_do(start, stop))
    return between(start, stop)


def _are_alike(first: PairedRuns, second: PairedRuns) -> Array:
    """A mask of the candidates that each edition gives the same refusal and figures in both runs."""
    alike = np.ones(len(first.candidates), bool)
    for before, after in ((first.old, second.old), (first.new, second.new)):
        alike &= ~np.logical_or.reduce(
            [before.refused != after.refused, *changed_figures(before, after).values()]
        )
        for contract in np.flatnonzero(alike & before.refused).tolist():
            alike[contract] = before.problem(contract) == after.problem(contract)
    return alike
