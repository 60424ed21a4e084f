"""A portfolio's tables, opened; and the two passes over them, one to read and one to work on each chunk."""

import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Literal, TypeAlias

from attrs import evolve

from ..files.names import excerpt
from ..language.grains import HALF_HOUR
from ..language.model import Terms
from ..language.vocabulary import Field
from ..tables.moments import Side
from ..tables.portfolio import billed as billed_table
from ..tables.portfolio import events as events_table
from ..tables.portfolio import usage as usage_table
from ..tables.portfolio.contract_rows import ContractRows
from ..tables.portfolio.identifiers import tidy_id
from ..tables.portfolio.opening import Tabular, open_table
from ..tables.portfolio.time_columns import Stamp
from ..tables.table_read import TableRead
from ..timeline.inputs import load_inputs
from ..timeline.loading import Timeline
from ..timeline.sources import Source, tables_read_for, warnings_about
from ..values.problems import NOWHERE, Place, Problem, YakkanError, refusal
from ..values.text import Text
from .chunks import Chunk, ChunkAssembler
from .planning import Job, Outcome, Plan, Sizes, Workers, bounds_of
from .spool import Spool
from .threads import Threads, cores

Stage: TypeAlias = Literal["reading", "billing", "writing"]
Progress: TypeAlias = Callable[[Stage, int, int], None]
"""Is told how much of a stage is done, and of how much."""
Inputs: TypeAlias = str | os.PathLike[str] | Mapping[str, Source] | None
USAGE_INPUT = "half_hour_usage"
_UNSEEN_WEIGHT = 8


def unwatched(stage: Stage, done: int, of: int) -> None:
    """The progress of a run that nobody watches."""


class Portfolio:
    """The contracts of a batch, as tables that are ready to read.

    Making one reads the inputs and the tables' titles, and refuses what is wrong with those.
    """

    def __init__(
        self,
        terms: Terms,
        events: Tabular,
        inputs: Inputs = None,
        usage: Tabular = None,
        against: Tabular = None,
        as_of: int | None = None,
        stamps: Side | None = None,
        sizes: Sizes | None = None,
        zone: str | None = None,
    ) -> None:
        self.terms, vocabulary = terms, terms.vocabulary
        source = open_table(events, "events", events_table.likeness)
        layout = events_table.EventsLayout(source.head, vocabulary)
        self.unused_columns = layout.unused
        self._tables = [(source, layout.read)]
        place = NOWHERE if inputs is None or isinstance(inputs, Mapping) else Place(str(inputs))
        sources = load_inputs(Path(inputs), vocabulary) if isinstance(inputs, str | os.PathLike) else inputs
        self.assembly = ChunkAssembler(vocabulary, sources or {}, place, as_of, source.origin)
        self._usage = self.against = None
        if usage is not None:
            field, source = self._usage_field(), open_table(usage, "usage", usage_table.likeness)
            self._usage = usage_table.UsageLayout(source.head, field, vocabulary, stamps)
            inferred = bool(self._usage.times and self._usage.times.inferred)
            self.assembly = evolve(
                self.assembly, usage=source.origin, usage_name=field.name, side_inferred=inferred
            )
            self._tables.append((source, self._usage.read))
        if against is not None:
            source = open_table(against, "against", billed_table.likeness)
            billed = billed_table.BilledLayout(source.head, terms)
            self.against = source.origin, billed.amounts
            self._tables.append((source, billed.read))
        self._sizes = sizes or self._usual_sizes()

    @property
    def tables_read(self) -> tuple[TableRead, ...]:
        """Complete after the reading pass."""
        return tables_read_for(self.assembly.inputs)

    @property
    def warnings(self) -> tuple[Problem, ...]:
        """About a whole table or the inputs. Complete before the first chunk is billed."""
        return warnings_about(self.assembly.inputs)

    def each_chunk(
        self, workers: Workers, work: Callable[[list[ContractRows]], Outcome], progress: Progress = unwatched
    ) -> Iterator[Outcome]:
        with self._locating():
            plan = self._read(workers, progress)
            progress("billing", 0, len(plan.bounds) + 1)
            for done, outcome in enumerate(workers.each_chunk(plan, work), 1):
                yield outcome
                progress("billing", done, len(plan.bounds) + 1)

    def chunks(self, only: str | None = None, progress: Progress = unwatched) -> Iterator[Chunk]:
        """In order of id. `only` is the one contract to keep."""
        with closing(Spool()) as spool:
            yield from self.each_chunk(Threads(spool, only=only), self.assembly.chunk, progress)

    def timeline(self, contract: str, progress: Progress = unwatched) -> Timeline:
        """One contract alone. It reads the tables again, and keeps nothing else."""
        id = tidy_id(contract)
        for chunk in list(self.chunks(id, progress)):
            for problem in chunk.faults.values():
                raise YakkanError(self.assembly.located(problem))
            if chunk.facts.contracts:
                return Timeline(chunk.facts.file, id, self.terms, (), chunk.facts, {}, self.warnings)
        raise refusal(
            Place(self.assembly.events.name),
            Text(f"{excerpt(id)} という契約はありません。", f"There is no contract {excerpt(id)}."),
            Text(
                "先頭の 0 も含めて、表のとおりに書いてください。",
                "Write it as the table does, with any leading zeros.",
            ),
        )

    def _read(self, workers: Workers, progress: Progress) -> Plan:
        jobs = [Job(part, read) for source, read in self._tables for part in source.parts]
        done, whole = 0, sum(source.size for source, _ in self._tables)
        samples: list[str] = []
        stamps: dict[Stamp, Place] = {}
        progress("reading", 0, whole)
        for outline in workers.read(jobs, self._sizes):
            samples += outline.samples
            stamps.update({stamp: place for stamp, place in outline.stamps.items() if stamp not in stamps})
            progress("reading", done := done + outline.size, whole)
        times = self._usage.times if self._usage else None
        return Plan(bounds_of(samples, self._sizes), times.half_hours(stamps) if times else {})

    def _usual_sizes(self) -> Sizes:
        """Where half hours are billed with no usage table, the rows read do not show how many there are."""
        sizes, declared = Sizes().shared_by(cores()), self.terms.vocabulary.inputs
        unseen = not self._usage and any(declared[name].grain == HALF_HOUR for name in self.assembly.inputs)
        return evolve(sizes, chunk=sizes.chunk // _UNSEEN_WEIGHT) if unseen else sizes

    def _usage_field(self) -> Field:
        declared, name = self.terms.vocabulary.inputs.get(USAGE_INPUT), self.terms.name
        if declared is None or declared.grain != HALF_HOUR:
            raise refusal(
                NOWHERE,
                Text(
                    f"{name} に、30分ごとの入力 {USAGE_INPUT} はありません。",
                    f"{name} has no half-hourly input {USAGE_INPUT}.",
                ),
                Text(
                    "約款で宣言するか、--usage を除いてください。",
                    "Declare it in the terms, or leave out --usage.",
                ),
            )
        if USAGE_INPUT in self.assembly.inputs:
            raise refusal(
                self.assembly.inputs_place,
                Text(
                    f"{USAGE_INPUT} が、ここと --usage の両方にあります。",
                    f"{USAGE_INPUT} is given both here and by --usage.",
                ),
                Text("1つにしてください。", "Keep one."),
            )
        return declared.field

    @contextmanager
    def _locating(self) -> Iterator[None]:
        try:
            yield
        except YakkanError as error:
            problems = error.problems
            for source, _ in self._tables:
                problems = tuple(map(source.origin.relocated, problems))
            raise YakkanError(*problems) from None
