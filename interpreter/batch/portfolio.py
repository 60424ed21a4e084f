"""A portfolio's tables, opened; and the two passes over them, one to read and one to work on each chunk."""

import os
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Literal, TypeAlias

from attrs import evolve

from ..files.names import excerpt
from ..language.grains import HALF_HOUR
from ..language.model import Terms
from ..language.vocabulary import Field
from ..tables.cells.contract_rows import ContractRows
from ..tables.cells.identifiers import tidy_id
from ..tables.cells.row_times import Stamp
from ..tables.cells.values import DAYS
from ..tables.columns.request import Request
from ..tables.kinds.billed import BilledReader
from ..tables.kinds.contract_tables import ContractTable, SheetReader, contract_table
from ..tables.kinds.events import EventsReader
from ..tables.kinds.usage import UsageReader
from ..tables.moments import Side, parse_zone
from ..tables.opening.sources import Tabular
from ..tables.table_read import TableRead
from ..timeline.inputs import load_inputs
from ..timeline.loading import Timeline
from ..timeline.sources import Source, tables_read_for, warnings_about
from ..values.problems import NOWHERE, Place, Problem, YakkanError, refusal
from ..values.text import Text
from .chunks import Chunk, ChunkAssembler
from .planning import Outcome, Plan, Sizes, Workers, bounds_of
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
        offset = None if zone is None else parse_zone(zone, NOWHERE)
        request = Request(DAYS.field, {}, units=vocabulary.units, stamps=stamps, zone=offset, in_batch=True)
        of_events = contract_table(
            events, "events", lambda grid: EventsReader(grid, vocabulary, request), request
        )
        self.unused_columns = list(
            dict.fromkeys(title for reader in of_events.readers for title in reader.unused)
        )
        """Of the events, without names, addresses and the like."""
        self._tables: list[ContractTable[SheetReader]] = [of_events]
        place = NOWHERE if inputs is None or isinstance(inputs, Mapping) else Place(str(inputs))
        sources = load_inputs(Path(inputs), vocabulary) if isinstance(inputs, str | os.PathLike) else inputs
        self.assembly = ChunkAssembler(vocabulary, sources or {}, place, as_of, of_events.origin)
        self._usage: Sequence[UsageReader] = ()
        self.against = None
        if usage is not None:
            self._open_usage(usage, evolve(request, field=self._usage_field(), half_hourly=True))
        if against is not None:
            billed = contract_table(
                against, "against", lambda grid: BilledReader(grid, terms, request), request
            )
            given = {name for reader in billed.readers for name in reader.amounts}
            self.against = billed.origin, [name for name in terms.reported() if name in given]
            self._tables.append(billed)
        self._accounts = {reader.key: reader.account for table in self._tables for reader in table.readers}
        self._sizes = sizes or self._usual_sizes()

    @property
    def tables_read(self) -> tuple[TableRead, ...]:
        """Complete after the reading pass."""
        return (*self._accounts.values(), *tables_read_for(self.assembly.inputs))

    @property
    def warnings(self) -> tuple[Problem, ...]:
        """About a whole table or the inputs. Complete before the first chunk is billed."""
        return (
            *(doubt for table in self._tables for doubt in table.warnings),
            *warnings_about(self.assembly.inputs),
        )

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
                doubts = (self.assembly.located(doubt) for own in chunk.warnings.values() for doubt in own)
                return Timeline(
                    chunk.facts.file, id, self.terms, (), chunk.facts, {}, (*self.warnings, *doubts)
                )
        raise refusal(
            Place(self.assembly.events.name),
            Text(f"{excerpt(id)} という契約はありません。", f"There is no contract {excerpt(id)}."),
            Text(
                "先頭の 0 も含めて、表のとおりに書いてください。",
                "Write it as the table does, with any leading zeros.",
            ),
        )

    def _read(self, workers: Workers, progress: Progress) -> Plan:
        jobs = [job for table in self._tables for job in table.jobs]
        done, whole = 0, sum(table.size for table in self._tables)
        samples: list[str] = []
        stamps: dict[str, dict[Stamp, Place]] = defaultdict(dict)
        progress("reading", 0, whole)
        for outline in workers.read(jobs, self._sizes):
            samples += outline.samples
            own, account = stamps[outline.source], self._accounts[outline.source]
            own.update({stamp: place for stamp, place in outline.stamps.items() if stamp not in own})
            self._accounts[outline.source] = account.reaching(outline.days)
            progress("reading", done := done + outline.size, whole)
        half_hours = {}
        for reader in (reader for reader in self._usage if stamps[reader.key]):
            half_hours[reader.key], self._accounts[reader.key] = reader.settled(stamps[reader.key])
        return Plan(bounds_of(samples, self._sizes), half_hours)

    def _open_usage(self, usage: Tabular, request: Request) -> None:
        table = contract_table(usage, "usage", lambda grid: UsageReader(grid, request), request)
        self._tables.append(table)
        self._usage = table.readers
        self.assembly = evolve(
            self.assembly,
            usage=table.origin,
            usage_name=request.field.name,
            side_inferred=any(reader.times.inferred for reader in table.readers),
            usage_title=table.readers[0].account.column,
            usage_is_explicit=table.readers[0].is_explicit,
        )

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
            for table in self._tables:
                problems = tuple(map(table.origin.relocated, problems))
            raise YakkanError(*problems) from None
