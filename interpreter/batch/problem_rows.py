"""A batch's refusals and warnings, as the rows of their tables."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
import pyarrow as pa
from attrs import frozen

from ..engine.warnings.doubts import ContractDoubts
from ..language.vocabulary import READING_ROLES, Vocabulary
from ..timeline.bills import add_the_opening_day
from ..values.audience import Audience
from ..values.cells import Array
from ..values.problems import Place, Problem
from ..values.text import Text
from .chunks import Chunk, ChunkAssembler
from .schema import ARTICLE, CAUSE, CODE, CONTRACT, CURE, FILE, REFUSED_SCHEMA, ROW, WARNINGS_SCHEMA

_ADD_USAGE = Text(
    "使用量の表に加えてください。ない値を 0 とはみなしません。",
    "Add it to the usage table. A missing value is never taken as 0.",
)


class ContractWarning(NamedTuple):
    """A warning about one contract of a chunk."""

    position: int
    """The position of the contract's id in the chunk."""
    problem: Problem


class ChunkWarnings:
    """The warnings about those contracts of a chunk that are not refused.

    All are counted, but a message is written only for those that will be read.
    """

    def __init__(self, chunk: Chunk, doubts: Sequence[ContractDoubts], refused: Array) -> None:
        self._positions = chunk.positions
        self._from_reading = list(_warnings_from_reading(chunk, refused))
        self._from_computing: list[tuple[ContractDoubts, Array]] = []
        """Each kind of warning, with those of its rows whose contracts are not refused."""
        self.shared: list[Problem] = []
        """The warnings about the inputs, each once. Other chunks may find the same."""
        for kind in doubts:
            rows = np.flatnonzero(~refused.take(kind.contracts))
            if kind.shared:
                self.shared += kind.describe(rows)
            elif len(rows):
                self._from_computing.append((kind, rows))

    def counts(self) -> dict[str, int]:
        """The number of warnings of each code."""
        counts = Counter(warning.problem.code for warning in self._from_reading)
        for kind, rows in self._from_computing:
            counts[kind.code] += len(rows)
        return dict(counts)

    def problems(self, most: int | None) -> list[ContractWarning]:
        """The warnings in order of contract and line: all, or at least the first `most` of each code."""
        found = list(self._from_reading)
        for kind, rows in self._from_computing:
            found += self._describe(kind, rows[:most])
        return sorted(found, key=lambda each: (each.position, each.problem.place.line, each.problem.code))

    def first_of_each_contract(self) -> dict[int, Problem]:
        """The first warning about each contract that has any, by the position of its id."""
        first = dict(reversed(self._from_reading))
        needs_one = np.ones(len(self._positions), bool)
        for kind, rows in self._from_computing:
            contracts, first_rows = np.unique(kind.contracts.take(rows), return_index=True)
            for position, problem in self._describe(kind, rows.take(first_rows[needs_one.take(contracts)])):
                first.setdefault(position, problem)
            needs_one[contracts] = False
        return first

    def _describe(self, kind: ContractDoubts, rows: Array) -> Iterator[ContractWarning]:
        positions = self._positions.take(kind.contracts.take(rows)).tolist()
        return map(ContractWarning._make, zip(positions, kind.describe(rows), strict=True))


def _warnings_from_reading(chunk: Chunk, refused: Array) -> Iterator[ContractWarning]:
    """The warnings that reading the rows gave, except those about refused contracts."""
    if not chunk.warnings:
        return
    refused_positions = {*chunk.faults, *chunk.positions[refused].tolist()}
    for position, problems in chunk.warnings.items():
        if position not in refused_positions:
            yield from (ContractWarning(position, problem) for problem in problems)


@frozen(eq=False)
class ProblemRows:
    """The maker of the tables of a chunk's refusals and warnings. Every row names a file and a row of it."""

    assembler: ChunkAssembler
    audience: Audience

    def refusals(self, chunk: Chunk, problems: Mapping[int, Problem]) -> pa.Table:
        """A row for each refused contract. The problems are keyed by the position of its id."""
        rows = [
            {
                CONTRACT: chunk.contract_rows.ids[position].as_py(),
                **self._cells(problems[position], chunk.first_lines.item(position)),
            }
            for position in sorted(problems)
        ]
        return pa.Table.from_pylist(rows, REFUSED_SCHEMA)

    def warnings(self, chunk: Chunk, warnings: Sequence[ContractWarning]) -> pa.Table:
        """A row for each warning, in the order given."""
        positions = np.array([warning.position for warning in warnings], np.int64)
        ids = chunk.contract_rows.ids.take(positions).to_pylist()
        rows = [
            {CONTRACT: id, CODE: problem.code, **self._cells(problem, chunk.first_lines.item(position))}
            for id, (position, problem) in zip(ids, warnings, strict=True)
        ]
        return pa.Table.from_pylist(rows, WARNINGS_SCHEMA)

    def _cells(self, problem: Problem, first_line: int) -> dict[str, object]:
        """The cells of one problem. One in no row, such as a missing rate, gets that of the first event."""
        events, usage = self.assembler.events, self.assembler.usage
        problem = self.assembler.in_its_file(problem)
        place, cause, cure = problem.place, problem.cause, problem.cure
        if cure == add_the_opening_day(self.assembler.vocabulary):
            cure = _or_in_its_column(cure, self.assembler.vocabulary)
        if not self._is_a_row(place):
            if usage and place.file == usage.origin.name and not problem.code:
                cure = _ADD_USAGE
            if place.file and place.file != events.name:
                cause = _after_place(place, cause)
            place = events.place_in_file(Place(events.name, first_line))
        return {
            ROW: place.line,
            FILE: place.file or None,
            **_message_cells(self.audience, cause, cure, problem.article),
        }

    def _is_a_row(self, place: Place) -> bool:
        """Whether the place is a row of the events or of the usage."""
        origins = [self.assembler.events]
        if self.assembler.usage:
            origins.append(self.assembler.usage.origin)
        return bool(place.line) and any(place.file in (origin.files or (origin.name,)) for origin in origins)


def general_warnings_table(warnings: Sequence[Problem], audience: Audience) -> pa.Table:
    """The rows for warnings about a whole table or the inputs, which name no contract."""
    rows = [
        {
            ROW: warning.place.line or None,
            CODE: warning.code,
            FILE: warning.place.file or None,
            **_message_cells(audience, warning.cause, warning.cure, warning.article),
        }
        for warning in warnings
    ]
    return pa.Table.from_pylist(rows, WARNINGS_SCHEMA)


def _message_cells(audience: Audience, cause: Text, cure: Text, article: Text) -> dict[str, str | None]:
    return {CAUSE: audience(cause) or None, CURE: audience(cure) or None, ARTICLE: audience(article) or None}


def _after_place(place: Place, cause: Text) -> Text:
    return Text.joined([Text.same(str(place)), cause], ": ", ": ")


def _or_in_its_column(cure: Text, vocabulary: Vocabulary) -> Text:
    """The cure for a missing opening day, with the column that may give it, if the terms declare one."""
    marker_role, reading_role = READING_ROLES
    markers = vocabulary.with_role(marker_role)
    for reading in vocabulary.with_role(reading_role):
        for column in vocabulary.events[reading].columns:
            if column.gives in markers:
                return Text.of(
                    "{cure}検針の行の「{title}」の列に書いてもかまいません。",
                    "{cure} Or give it beside the reading, in a column {title}.",
                    cure=cure,
                    title=Text(column.label.ja or column.name, column.name),
                )
    return cure
