"""The contracts that `--on` names: a timeline, a folder of timelines, or a table of events."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from attrs import evolve, field, frozen

from ..examples.running import find_examples
from ..files.tree_files import DOCUMENT_ENDINGS
from ..language.model import Terms
from ..timeline.facts import Facts
from ..timeline.inputs import load_inputs
from ..timeline.loading import load_timeline
from ..timeline.sources import Source, warnings_about
from ..values.problems import Place, Problem, YakkanError, refusal
from ..values.text import Text
from .impact import Refused


@frozen(eq=False)
class Case:
    """Facts that both editions are run on: one timeline, or some contracts of a table."""

    names: Sequence[str]
    """Of its contracts."""
    facts: Facts
    readings: Mapping[str, str] = field(factory=dict)
    located: Callable[[Problem], Problem] = lambda problem: problem
    """In a table of many files, puts a problem in its own."""


@frozen(eq=False)
class Cases:
    """All the cases that `--on` names, with the columns that were not read."""

    each: Iterable[Case | Refused]
    unread_columns: Sequence[str] = ()
    warnings: Sequence[Problem] = ()
    """Doubts about the files. Complete once `each` has been gone through."""


def cases_in(
    path: Path, terms: Terms, inputs: Path | None, usage: Path | None, zone: str | None = None
) -> Cases:
    """The terms that a timeline names are set aside."""
    if _is_table(path):
        return _table(path, terms, inputs, usage, zone)
    if usage:
        raise refusal(
            Place(str(usage)),
            Text(
                "使用量の表は、出来事の表とともに使います。", "A table of usage goes with a table of events."
            ),
            Text("タイムラインでは、inputs に書いてください。", "A timeline names its usage under `inputs`."),
        )
    sources = load_inputs(inputs, terms.vocabulary) if inputs else {}
    warnings = list(warnings_about(sources))
    return Cases(_timelines(path, terms, sources, warnings), warnings=warnings)


def _is_table(path: Path) -> bool:
    if not path.is_dir():
        return path.suffix.lower() not in DOCUMENT_ENDINGS
    endings = {file.suffix.lower() for file in path.rglob("*")}
    return ".parquet" in endings and endings.isdisjoint(DOCUMENT_ENDINGS)


def _table(path: Path, terms: Terms, inputs: Path | None, usage: Path | None, zone: str | None) -> Cases:
    from ..batch.portfolio import Portfolio

    portfolio = Portfolio(terms, path, inputs, usage, zone=zone)
    located = portfolio.assembly.located
    warnings: list[Problem] = []

    def each() -> Iterator[Case | Refused]:
        for chunk in portfolio.chunks():
            yield from (Refused(id, located(problem), located(problem)) for id, problem in chunk.refused)
            warnings.extend(located(doubt) for doubts in chunk.warnings.values() for doubt in doubts)
            if chunk.facts.contracts:
                yield Case(chunk.ids, chunk.facts, located=located)
        warnings[:0] = portfolio.warnings

    return Cases(each(), portfolio.unused_columns, warnings)


def _timelines(
    path: Path, terms: Terms, inputs: Mapping[str, Source], warnings: list[Problem]
) -> Iterator[Case | Refused]:
    if not path.is_dir():
        yield _timeline(path, path.name, terms, inputs, warnings)
        return
    for file in find_examples([path]):
        name = file.relative_to(path).as_posix()
        try:
            yield _timeline(file, name, terms, inputs, warnings)
        except YakkanError as error:
            yield Refused(name, error.problems[0], error.problems[0])


def _timeline(
    path: Path, name: str, terms: Terms, inputs: Mapping[str, Source], warnings: list[Problem]
) -> Case:
    """Its own inputs prevail."""
    timeline = load_timeline(path, terms)
    warnings += timeline.warnings
    return Case([name], evolve(timeline.facts, inputs={**inputs, **timeline.facts.inputs}), timeline.readings)
