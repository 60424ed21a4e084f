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
from ..timeline.sources import Source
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


def cases_in(path: Path, terms: Terms, inputs: Path | None, usage: Path | None) -> Cases:
    """The terms that a timeline names are set aside."""
    if _is_table(path):
        return _table(path, terms, inputs, usage)
    if usage:
        raise refusal(
            Place(str(usage)),
            Text(
                "使用量の表は、出来事の表とともに使います。", "A table of usage goes with a table of events."
            ),
            Text("タイムラインでは、inputs に書いてください。", "A timeline names its usage under `inputs`."),
        )
    return Cases(_timelines(path, terms, load_inputs(inputs, terms.vocabulary) if inputs else {}))


def _is_table(path: Path) -> bool:
    if not path.is_dir():
        return path.suffix.lower() not in DOCUMENT_ENDINGS
    endings = {file.suffix.lower() for file in path.rglob("*")}
    return ".parquet" in endings and endings.isdisjoint(DOCUMENT_ENDINGS)


def _table(path: Path, terms: Terms, inputs: Path | None, usage: Path | None) -> Cases:
    from ..batch.portfolio import Portfolio

    portfolio = Portfolio(terms, path, inputs, usage)
    located = portfolio.assembly.located

    def each() -> Iterator[Case | Refused]:
        for chunk in portfolio.chunks():
            yield from (Refused(id, located(problem), located(problem)) for id, problem in chunk.refused)
            if chunk.facts.contracts:
                yield Case(chunk.ids, chunk.facts, located=located)

    return Cases(each(), portfolio.unused_columns)


def _timelines(path: Path, terms: Terms, inputs: Mapping[str, Source]) -> Iterator[Case | Refused]:
    if not path.is_dir():
        yield _timeline(path, path.name, terms, inputs)
        return
    for file in find_examples([path]):
        name = file.relative_to(path).as_posix()
        try:
            yield _timeline(file, name, terms, inputs)
        except YakkanError as error:
            yield Refused(name, error.problems[0], error.problems[0])


def _timeline(path: Path, name: str, terms: Terms, inputs: Mapping[str, Source]) -> Case:
    """Its own inputs prevail."""
    timeline = load_timeline(path, terms)
    return Case([name], evolve(timeline.facts, inputs={**inputs, **timeline.facts.inputs}), timeline.readings)
