"""The contracts that `--on` names: a timeline, a folder of timelines, or tables of events."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from attrs import evolve, field, frozen

from ..examples.running import find_examples
from ..files.tree_files import DOCUMENT_ENDINGS
from ..language.model import Terms
from ..tables.table_read import TableRead
from ..timeline.facts import Facts
from ..timeline.inputs import load_inputs
from ..timeline.loading import load_timeline
from ..timeline.sources import Source, warnings_about
from ..values.problems import Place, Problem, YakkanError, refusal, warning
from ..values.text import Text, declared_name
from .impact import Refused

if TYPE_CHECKING:
    from ..batch.portfolio import Progress

On: TypeAlias = Any
"""A timeline or a folder of them; or tables of events, in any form that `batch` takes."""


@frozen(eq=False)
class Case:
    """Facts that both editions are run on: one timeline, or some contracts of a table."""

    names: Sequence[str]
    """The name of each contract: its id in a table, or its timeline's file."""
    facts: Facts
    readings: Mapping[str, str] = field(factory=dict)
    with_file: Callable[[Problem], Problem] = lambda problem: problem
    """A function that gives a problem its true file and row, where a table is made of several files."""
    warnings: Sequence[tuple[int, Problem]] = ()
    """Doubts about the rows of a table, each with the position of its contract."""


@frozen(eq=False)
class Cases:
    """All the cases that `--on` names, with the columns that were not read."""

    items: Iterable[Case | Refused]
    """The cases, read as they are asked for. A contract that cannot be read comes as `Refused`."""
    unread_columns: Sequence[str] = ()
    warnings: Sequence[Problem] = ()
    """Doubts about the files. The list is complete only once `items` has been gone through."""
    tables_read: Sequence[TableRead] = ()
    """How each table of contracts was read. This list fills up in the same way."""


def cases_in(
    on: On,
    terms: Terms,
    inputs: Path | None,
    usage: Path | None,
    zone: str | None = None,
    progress: "Progress | None" = None,
) -> Cases:
    """The cases that `on` names, read by `terms`, whatever terms a timeline itself names."""
    sole = on[0] if isinstance(on, list | tuple) and len(on) == 1 else on
    if not isinstance(sole, str | os.PathLike) or _is_table(Path(sole)):
        return _cases_in_tables(on, terms, inputs, usage, zone, progress)
    if usage:
        raise refusal(
            Place(str(usage)),
            Text(
                "使用量の表は、出来事の表とともに使います。", "A table of usage goes with a table of events."
            ),
            Text.of(
                "タイムラインでは、{inputs} に書いてください。",
                "A timeline names its usage under `{inputs}`.",
                inputs=declared_name("inputs"),
            ),
        )
    sources = load_inputs(inputs, terms.vocabulary) if inputs else {}
    warnings = list(warnings_about(sources))
    return Cases(_cases_in_timelines(Path(sole), terms, sources, warnings), warnings=warnings)


def _is_table(path: Path) -> bool:
    """Whether the path is a table or a folder of Parquet files, and not timelines."""
    if not path.is_dir():
        return path.suffix.lower() not in DOCUMENT_ENDINGS
    endings = {file.suffix.lower() for file in path.rglob("*")}
    return ".parquet" in endings and endings.isdisjoint(DOCUMENT_ENDINGS)


def _cases_in_tables(
    on: On,
    terms: Terms,
    inputs: Path | None,
    usage: Path | None,
    zone: str | None,
    progress: "Progress | None",
) -> Cases:
    from ..batch.portfolio import Portfolio, ignore_progress

    portfolio = Portfolio(terms, on, inputs, usage, zone=zone, any_edition=True)
    warnings: list[Problem] = []
    tables_read: list[TableRead] = []

    def read_cases() -> Iterator[Case | Refused]:
        left_out = 0
        for chunk, *of_other_terms in portfolio.chunks_by_terms(progress=progress or ignore_progress):
            left_out += sum(other.facts.contracts + len(other.faults) for other in of_other_terms)
            for contract, problem in chunk.refused:
                reason = portfolio.located(problem)
                yield Refused(contract, reason, reason)
            doubts = [
                (int(np.searchsorted(chunk.positions, position)), doubt)
                for position, contract_doubts in chunk.warnings.items()
                for doubt in contract_doubts
            ]
            if chunk.facts.contracts:
                yield Case(chunk.ids, chunk.facts, with_file=portfolio.located, warnings=doubts)
        warnings.extend(portfolio.warnings)
        if left_out:
            warnings.append(_other_terms_warning(left_out, terms.name, portfolio.named_terms.named_in))
        tables_read.extend(portfolio.tables_read)

    unused = dict.fromkeys(title for titles in portfolio.unused.values() for title in titles)
    return Cases(read_cases(), list(unused), warnings, tables_read)


def _other_terms_warning(count: int, name: str, table: str) -> Problem:
    cause = Text(
        f"{name} 以外の約款の契約 {count:,} 件は、比べていません。",
        f"Contracts under other terms than {name} are left out: {count:,}.",
    )
    return warning("other_terms", Place(table), cause)


def _cases_in_timelines(
    path: Path, terms: Terms, inputs: Mapping[str, Source], warnings: list[Problem]
) -> Iterator[Case | Refused]:
    if not path.is_dir():
        yield _timeline_case(path, path.name, terms, inputs, warnings)
        return
    for file in find_examples([path]):
        name = file.relative_to(path).as_posix()
        try:
            yield _timeline_case(file, name, terms, inputs, warnings)
        except YakkanError as error:
            yield Refused(name, error.problems[0], error.problems[0])


def _timeline_case(
    path: Path, name: str, terms: Terms, inputs: Mapping[str, Source], warnings: list[Problem]
) -> Case:
    """The case of one timeline, whose own inputs prevail over `inputs`. Its warnings join `warnings`."""
    timeline = load_timeline(path, terms)
    warnings += timeline.warnings
    return Case([name], evolve(timeline.facts, inputs={**inputs, **timeline.facts.inputs}), timeline.readings)
