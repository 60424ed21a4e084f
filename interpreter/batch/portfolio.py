"""A portfolio's tables, opened; and the two passes over them, one to read and one to work on each chunk."""

import os
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from typing import Literal, TypeAlias

from attrs import evolve

from ..files.names import excerpt
from ..language.grains import HALF_HOUR
from ..language.model import Terms
from ..tables.cells.contract_rows import ContractRows
from ..tables.cells.identifiers import tidy_id
from ..tables.cells.row_times import Stamp
from ..tables.cells.values import DAYS
from ..tables.columns.request import Request
from ..tables.kinds.billed import BilledReader
from ..tables.kinds.contract_tables import ContractTable, SheetReader, contract_table
from ..tables.kinds.event_tables import Events, event_tables, given_tables, opened_tables
from ..tables.kinds.usage import UsageReader
from ..tables.moments import Side, parse_zone
from ..tables.opening.sources import Tabular, open_table
from ..tables.table_read import TableRead
from ..timeline.inputs import load_inputs
from ..timeline.loading import Timeline
from ..timeline.sources import Source, tables_read_for, warnings_about
from ..values.problems import NOWHERE, Place, Problem, YakkanError, refusal
from ..values.text import Text
from .chunks import Chunk, ChunkAssembler
from .named_terms import InputsReader, NamedTerms
from .planning import Outcome, Plan, Sizes, Workers, bounds_of
from .sharing_out import ChunksByTerms
from .spool import Spool
from .threads import Threads, cores
from .usage_input import USAGE_INPUT as USAGE_INPUT
from .usage_input import usage_field

Stage: TypeAlias = Literal["reading", "billing", "writing"]
Progress: TypeAlias = Callable[[Stage, int, int], None]
"""Is told how much of a stage is done, and of how much."""
Inputs: TypeAlias = str | os.PathLike[str] | Mapping[str, Source] | InputsReader | None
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
        events: Events,
        inputs: Inputs = None,
        usage: Tabular = None,
        against: Tabular = None,
        as_of: int | None = None,
        stamps: Side | None = None,
        sizes: Sizes | None = None,
        zone: str | None = None,
        any_edition: bool = False,
    ) -> None:
        offset = None if zone is None else parse_zone(zone, NOWHERE)
        given = list(given_tables(events))
        sources = opened_tables(given, offset)
        self.terms, self.named_terms = terms, (named := NamedTerms(terms, sources, any_edition))
        units = frozenset[str]().union(*(each.units for each in named.vocabularies.each))
        request = Request(DAYS.field, {}, units=units, stamps=stamps, zone=offset, in_batch=True)
        of_events, origin = event_tables(given, sources, named.vocabularies, request)
        self.unused = {
            table.origin.name: list(dict.fromkeys(title for each in table.readers for title in each.unused))
            for table in of_events
        }
        """For each table of events, the columns that are not read, but for names, addresses and the like."""
        self._tables: list[ContractTable[SheetReader]] = [*of_events]
        place = Place(str(inputs)) if isinstance(inputs, str | os.PathLike) else NOWHERE
        self._assemblers = [
            ChunkAssembler(each.vocabulary, own, place, as_of, origin)
            for each, own in zip(named.each, named.inputs(_reader_of(inputs)), strict=True)
        ]
        self._usage: Sequence[UsageReader] = ()
        self.against = None
        if usage is not None:
            self._open_usage(
                usage, evolve(request, field=usage_field(self._assemblers, terms.name), half_hourly=True)
            )
        if against is not None:
            reported, source = named.reported(), open_table(against, "against", offset)
            billed = contract_table(source, lambda grid: BilledReader(grid, reported, request), request)
            amounts = {name for reader in billed.readers for name in reader.amounts}
            self.against = billed.origin, {name: reported[name].type for name in reported if name in amounts}
            self._tables.append(billed)
        self.chunks_of = ChunksByTerms(self._assemblers, named.names, named.vocabularies)
        self._accounts = {reader.key: reader.account for table in self._tables for reader in table.readers}
        self._sizes = sizes or self._usual_sizes()

    def located(self, problem: Problem) -> Problem:
        """With each place as a row of its own file."""
        return self._assemblers[0].located(problem)

    @property
    def tables_read(self) -> tuple[TableRead, ...]:
        """Complete after the reading pass."""
        of_inputs = (table for each in self._assemblers for table in tables_read_for(each.inputs))
        return (*self._accounts.values(), *dict.fromkeys(of_inputs))

    @property
    def warnings(self) -> tuple[Problem, ...]:
        """About a whole table or the inputs. Complete before the first chunk is billed."""
        of_inputs = (doubt for each in self._assemblers for doubt in warnings_about(each.inputs))
        return (*(doubt for table in self._tables for doubt in table.warnings), *dict.fromkeys(of_inputs))

    def each_chunk(
        self, workers: Workers, work: Callable[[list[ContractRows]], Outcome], progress: Progress = unwatched
    ) -> Iterator[Outcome]:
        with self._locating():
            plan = self._read(workers, progress)
            progress("billing", 0, len(plan.bounds) + 1)
            for done, outcome in enumerate(workers.each_chunk(plan, work), 1):
                yield outcome
                progress("billing", done, len(plan.bounds) + 1)

    def chunks_by_terms(
        self, only: str | None = None, progress: Progress = unwatched
    ) -> Iterator[list[Chunk]]:
        """In order of id, and each with a part for each of the terms. `only` is the one contract to keep."""
        with closing(Spool()) as spool:
            yield from self.each_chunk(Threads(spool, only=only), self.chunks_of, progress)

    def chunks(self) -> Iterator[Chunk]:
        """Of the contracts under the terms that were given."""
        return (parts[0] for parts in self.chunks_by_terms())

    def timeline(self, contract: str, progress: Progress = unwatched) -> Timeline:
        """One contract alone. It reads the tables again, and keeps nothing else."""
        id = tidy_id(contract)
        for parts in list(self.chunks_by_terms(id, progress)):
            for terms, chunk in zip(self.named_terms.each, parts, strict=True):
                for problem in chunk.faults.values():
                    raise YakkanError(self.located(problem))
                if chunk.facts.contracts:
                    doubts = (self.located(doubt) for own in chunk.warnings.values() for doubt in own)
                    return Timeline(
                        chunk.facts.file, id, terms, (), chunk.facts, {}, (*self.warnings, *doubts)
                    )
        raise refusal(
            Place(self._assemblers[0].events.name),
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
        source = open_table(usage, "usage", request.zone)
        table = contract_table(source, lambda grid: UsageReader(grid, request), request)
        self._tables.append(table)
        self._usage = table.readers
        self._assemblers = [
            evolve(
                each,
                usage=table.origin,
                usage_name=request.field.name,
                side_inferred=any(reader.times.inferred for reader in table.readers),
                usage_title=table.readers[0].account.column,
                usage_is_explicit=table.readers[0].is_explicit,
            )
            for each in self._assemblers
        ]

    def _usual_sizes(self) -> Sizes:
        """Where half hours are billed with no usage table, the rows read do not show how many there are."""
        sizes = Sizes().shared_by(cores())
        grains = (each.vocabulary.inputs[name].grain for each in self._assemblers for name in each.inputs)
        unseen = not self._usage and HALF_HOUR in grains
        return evolve(sizes, chunk=sizes.chunk // _UNSEEN_WEIGHT) if unseen else sizes

    @contextmanager
    def _locating(self) -> Iterator[None]:
        try:
            yield
        except YakkanError as error:
            problems = tuple(map(self.located, error.problems))
            for table in self._tables:
                problems = tuple(map(table.origin.relocated, problems))
            raise YakkanError(*problems) from None


def _reader_of(inputs: Inputs) -> InputsReader:
    if isinstance(inputs, str | os.PathLike):
        return partial(load_inputs, Path(inputs))
    return inputs if callable(inputs) else lambda vocabulary: inputs or {}
