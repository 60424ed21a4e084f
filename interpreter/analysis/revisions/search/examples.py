"""A draft on which the editions differ, written as a worked example that `yakkan test` runs."""

import os
from collections.abc import Mapping, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any

import yaml
from attrs import frozen

from ....evaluation.result import Figures, compute
from ....language.grains import PERIOD_FACTS, TOTAL
from ....language.vocabulary import Vocabulary
from ....readers.documents import Entries, Items, Tree, as_entries, parse_document
from ....timeline.facts import EventRecord, Facts, tabulate
from ....timeline.loading import timeline_from
from ....timeline.sources import Source
from ....values.dates import day_text
from ....values.problems import YakkanError
from ....values.text import Language, Text
from ....values.types import Scalar, Type, plain, readable_text
from ..bench import Bench
from ..cases import Case
from ..causes import Cause
from ..impact import Impact
from ..measuring import measure
from ..versions import Version
from .batches import Batch
from .drafts import Draft


@frozen(eq=False)
class Example:
    causes: tuple[Cause, ...]
    events: tuple[Mapping[str, str], ...]
    """As a timeline writes them."""
    impact: Impact
    """Of the whole revision on this one contract."""
    version: Version
    """The edition whose figures it expects: the new one, unless only the old can run it from the disk."""
    _inputs: Mapping[str, Any]
    _expect: Mapping[str, Any]

    @property
    def title(self) -> Text:
        titles = [cause.title for cause in self.causes]
        return Text("、".join(each.ja for each in titles), "; ".join(each.en for each in titles))

    def text(self, language: Language = "en", folder: Path | None = None) -> str:
        """YAML with paths from the folder in which it is to be saved, or else with whole paths."""
        version, edition = self.version, self.version.edition
        terms = version.path.name if version.shipped else _path_from(version.path, folder)
        pinned = edition.effective is not None or version.path.is_dir()
        document = {
            "title": self.title(language),
            "terms": f"{terms}@{edition.id}" if pinned else terms,
            "events": [_Line(event) for event in self.events],
            **({"inputs": _located(self._inputs, folder)} if self._inputs else {}),
            "expect": self._expect,
        }
        return yaml.dump(document, Dumper=_Dumper, allow_unicode=True, sort_keys=False, width=1000)


def example_of(
    bench: Bench,
    causes: Sequence[Cause],
    draft: Draft,
    inputs: Mapping[str, Source],
    tree: Tree | None,
    folder: Path,
) -> Example | None:
    """None if neither edition can read the timeline by itself."""
    vocabulary, records = bench.reading.vocabulary, sorted(draft.events, key=lambda event: event.date)
    events = tuple(_written_event(event, vocabulary) for event in records)
    impact = measure(bench, [Case([""], Facts(1, tabulate([records], vocabulary), inputs))])
    changed = {name for name, rows in Batch(bench, [draft], inputs).figures.items() if rows[0]}
    given = as_entries(tree).entries if tree else {}
    old, new = bench.versions
    for version in (old, new) if new.revision and not old.revision else (new, old):
        own = {
            name: _data(value, folder)
            for name, value in given.items()
            if name in version.terms.vocabulary.inputs
        }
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
        return Example(tuple(causes), events, impact, version, own, expect)
    return None


def _expected(figures: Figures, names: set[str]) -> dict[str, str]:
    return {name: _written(value.raw, value.type) for name, value in figures.items() if name in names}


def _written_event(event: EventRecord, vocabulary: Vocabulary) -> dict[str, str]:
    declared = vocabulary.events[event.name].fields
    fields = {
        name: _written(event.fields[name], each.type)
        for name, each in declared.items()
        if name in event.fields
    }
    return {"date": day_text(event.date), "event": event.name, **fields}


def _written(value: Scalar, of: Type) -> str:
    if of.kind != "number":
        return str(plain(value, of)).lower() if of.kind == "flag" else str(plain(value, of))
    if of.percent:
        return readable_text(Fraction(value) * 100, grouped=False) + "%"
    return f"{readable_text(Fraction(value), grouped=False)} {of.unit}".strip()


def _data(tree: Tree, folder: Path, is_path: bool = False) -> Any:
    if isinstance(tree, Entries):
        return {key: _data(value, folder, key == "file") for key, value in tree.entries.items()}
    if isinstance(tree, Items):
        return [_data(item, folder, is_path) for item in tree.items]
    return folder / tree.text if is_path else tree.text


def _located(data: Any, folder: Path | None) -> Any:
    if isinstance(data, Mapping):
        return {key: _located(value, folder) for key, value in data.items()}
    if isinstance(data, list):
        return [_located(item, folder) for item in data]
    return _path_from(data, folder) if isinstance(data, Path) else data


def _path_from(path: Path, folder: Path | None) -> str:
    whole = path.resolve()
    if folder is None or folder.resolve().anchor != whole.anchor:  # No path leads from one drive to another.
        return whole.as_posix()
    relative = Path(os.path.relpath(whole, folder.resolve())).as_posix()
    return relative if "/" in relative else f"./{relative}"  # A bare name could be taken for shipped terms.


class _Line(dict[str, str]):
    """A mapping that is written on one line."""


class _Dumper(yaml.SafeDumper):
    """Timelines are read as text, so nothing needs quotes merely for looking like a date or a number."""

    def resolve(self, kind: Any, value: Any, implicit: Any) -> Any:
        return yaml.resolver.BaseResolver().resolve(kind, value, implicit)  # type: ignore[no-untyped-call]

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, False)


_Dumper.add_representer(
    _Line, lambda dumper, line: dumper.represent_mapping("tag:yaml.org,2002:map", line, True)
)
