"""A draft on which the editions differ, written as a worked example that `yakkan test` runs."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from attrs import evolve, frozen

from ..engine.result import Figures, compute
from ..examples.writing import Line, located, path_from, written, written_event, yaml_text
from ..files.tree_files import as_entries, parse_document
from ..language.grains import PERIOD_FACTS, TOTAL
from ..search.candidates import Draft
from ..search.inputs import Inputs
from ..timeline.facts import Facts, tabulate
from ..timeline.loading import timeline_from
from ..values.problems import YakkanError
from ..values.text import Language, Text
from .candidate_runs import DraftRuns, changed_figures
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
    """As a timeline writes them."""
    impact: Impact
    """Of the whole revision on this one contract."""
    version: Version
    """The edition whose figures it expects: the new one, unless only the old can run it from the disk."""
    _inputs: Inputs
    _expect: Mapping[str, Any]

    @property
    def title(self) -> Text:
        titles = [cause.title for cause in self.causes]
        return Text("、".join(each.ja for each in titles), "; ".join(each.en for each in titles))

    @property
    def made_up(self) -> list[str]:
        """The inputs whose values are the search's own."""
        return [name for name in self._inputs.written if name in self._inputs.made_up]

    def text(self, language: Language = "en", folder: Path | None = None) -> str:
        """YAML with paths from the folder in which it is to be saved, or else with whole paths."""
        version, edition = self.version, self.version.edition
        terms = version.path.name if version.shipped else path_from(version.path, folder)
        pinned = edition.effective is not None or version.is_of_folder
        document = {
            "title": self.title(language),
            "terms": f"{terms}@{edition.id}" if pinned else terms,
            "events": [Line(event) for event in self.events],
            **({"inputs": located(self._inputs.written, folder)} if self._inputs.written else {}),
            "expect": self._expect,
        }
        remark = f"# {Text('仮の値', 'Made-up values')(language)}: {', '.join(self.made_up)}\n"
        return remark * bool(self.made_up) + yaml_text(document)


def example_of(
    edition_pair: EditionPair, causes: Sequence[Cause], draft: Draft, inputs: Inputs
) -> Example | None:
    """None if neither edition can read the timeline by itself."""
    vocabulary, records = edition_pair.reading.vocabulary, sorted(draft.events, key=lambda event: event.date)
    events = tuple(written_event(event, vocabulary) for event in records)
    draft_runs = DraftRuns(edition_pair, [draft], inputs.sources)
    inputs = _needed(edition_pair, draft_runs, inputs)
    impact = measure(
        edition_pair, Cases([Case([""], Facts(1, tabulate([records], vocabulary), inputs.sources))])
    )
    changed = {name for name, rows in draft_runs.figures.items() if rows[0]}
    old, new = edition_pair.versions
    for version in (old, new) if new.revision and not old.revision else (new, old):
        own = inputs.without(inputs.sources.keys() - version.terms.vocabulary.inputs.keys())
        unproved = Example(tuple(causes), events, impact, version, own, {})
        try:
            timeline = timeline_from(as_entries(parse_document(unproved.text(), "")), Path(), version.terms)
        except YakkanError:
            continue
        try:
            result = compute(timeline)
        except YakkanError as error:
            if not impact.refused:
                continue
            expect: dict[str, Any] = {"refused": [error.problems[0].cause("ja")]}
        else:
            expect = {"bills": [_expected(bill, {*PERIOD_FACTS, TOTAL} | changed) for bill in result.bills]}
            if contract := _expected(result.contract, changed):
                expect["contract"] = contract
        return evolve(unproved, expect=expect)
    return None


def _needed(edition_pair: EditionPair, draft_runs: DraftRuns, inputs: Inputs) -> Inputs:
    """Without those that make no odds to either edition."""
    for name in inputs.sources:
        fewer = inputs.without([name])
        other = DraftRuns(edition_pair, draft_runs.drafts, fewer.sources)
        if all(
            one.problem(0) == two.problem(0)
            and not any(rows[0] for rows in changed_figures(one, two).values())
            for one, two in ((draft_runs.old, other.old), (draft_runs.new, other.new))
        ):
            inputs = fewer
    return inputs


def _expected(figures: Figures, names: set[str]) -> dict[str, str]:
    return {name: written(value.raw, value.type) for name, value in figures.items() if name in names}
