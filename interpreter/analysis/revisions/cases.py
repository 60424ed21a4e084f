"""The contracts that `--on` names: a timeline, a folder of timelines, or a table of events."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from attrs import evolve, field, frozen

from ...language.model import Terms
from ...timeline.facts import Facts
from ...timeline.loading import load_timeline
from ...timeline.sources import Source
from ...values.problems import YakkanError
from ..examples import find_examples
from .impact import Refused


@frozen(eq=False)
class Case:
    names: Sequence[str]
    """Of its contracts."""
    facts: Facts
    readings: Mapping[str, str] = field(factory=dict)


def cases_in(path: Path, terms: Terms, inputs: Mapping[str, Source]) -> Iterator[Case | Refused]:
    """The terms that a timeline names are set aside. Its own inputs prevail over those given here."""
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
    timeline = load_timeline(path, terms)
    return Case([name], evolve(timeline.facts, inputs={**inputs, **timeline.facts.inputs}), timeline.readings)
