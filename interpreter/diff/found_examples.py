"""A candidate on which the editions differ, written as a worked example that `yakkan test` runs."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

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
from ..search.outcomes import Outcome
from ..search.paired_runs import PairedRuns, changed_figures
from ..timeline.facts import Facts, tabulate
from ..timeline.loading import timeline_from
from ..values.problems import YakkanError
from ..values.text import Language, Text
from .cases import Case, Cases
from .causes import Cause
from .edition_pair import EditionPair
from .impact import Impact
from .measuring import measure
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


def example_of(
    pair: EditionPair, causes: Sequence[Cause], candidate: Candidate, inputs: SearchInputs
) -> Example | None:
    """The candidate as an example of these causes. None if neither edition can run it by itself."""
    vocabulary, records = pair.reading.vocabulary, sorted(candidate.events, key=lambda event: event.date)
    events = tuple(event_entry(event, vocabulary) for event in records)
    runs = PairedRuns(pair, [candidate], inputs.sources)
    inputs = _needed_inputs(pair, runs, inputs)
    impact = measure(pair, Cases([Case([""], Facts(1, tabulate([records], vocabulary), inputs.sources))]))
    changed = {name for name, contracts in runs.figures.items() if contracts[0]}
    old, new = pair.versions
    for version in (old, new) if new.revision and not old.revision else (new, old):
        declared_inputs = inputs.without(inputs.sources.keys() - version.terms.vocabulary.inputs.keys())
        example = Example(tuple(causes), events, impact, version, declared_inputs, {})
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


def _needed_inputs(pair: EditionPair, runs: PairedRuns, inputs: SearchInputs) -> SearchInputs:
    """The inputs, less those that make no difference to either edition."""
    for name in inputs.sources:
        fewer = inputs.without([name])
        without = PairedRuns(pair, runs.candidates, fewer.sources)
        if _are_alike(runs.old, without.old) and _are_alike(runs.new, without.new):
            inputs = fewer
    return inputs


def _are_alike(first: Outcome, second: Outcome) -> bool:
    """Whether two outcomes of one contract have the same refusal and the same figures."""
    if first.problem(0) != second.problem(0):
        return False
    return not any(contracts[0] for contracts in changed_figures(first, second).values())
