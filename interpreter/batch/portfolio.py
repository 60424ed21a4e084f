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
from ..language.vocabulary import Field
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
from ..values.text import Text, declared_name, option_hint
from .chunks import Chunk, ChunkAssembler
from .named_terms import InputsReader, NamedTerms
from .planning import Outcome, Plan, Sizes, Workers, bounds_of
from .reconciling import BilledAmounts
from .sharing_out import ChunksByTerms
from .spool import Spool
from .threads import Threads, cores
from .usage import USAGE_INPUT as USAGE_INPUT
from .usage import UsageTable

Stage: TypeAlias = Literal["reading", "billing", "writing"]
Progress: TypeAlias = Callable[[Stage, int, int], None]
"""A function that is told the stage, how much of it is done, and how much there is in all."""
Inputs: TypeAlias = str | os.PathLike[str] | Mapping[str, Source] | InputsReader | None
_UNSEEN_WEIGHT = 8
"""How many times smaller a chunk is made when it has half hours that no rows of usage show."""


def ignore_progress(stage: Stage, done: int, total: int) -> None:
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
        self.terms = terms
        self.named_terms = NamedTerms(terms, sources, any_edition)
        vocabularies = self.named_terms.vocabularies

        units = frozenset[str]().union(*(vocabulary.units for vocabulary in vocabularies.each))
        request = Request(DAYS.field, {}, units=units, stamps=stamps, zone=offset, in_batch=True)
        tables, events_origin = event_tables(given, sources, vocabularies, request)
        self._tables: list[ContractTable[SheetReader]] = [*tables]
        self.unused = {
            table.origin.name: list(dict.fromkeys(title for each in table.readers for title in each.unused))
            for table in tables
        }
        """The unread columns of each table of events, other than names, addresses and the like."""

        inputs_place = Place(str(inputs)) if isinstance(inputs, str | os.PathLike) else NOWHERE
        inputs_by_terms = self.named_terms.inputs(_inputs_reader(inputs))
        self._assemblers = [
            ChunkAssembler(named.vocabulary, its_inputs, inputs_place, as_of, events_origin)
            for named, its_inputs in zip(self.named_terms.terms, inputs_by_terms, strict=True)
        ]
        self._usage_readers: Sequence[UsageReader] = ()
        if usage is not None:
            self._open_usage(usage, request)
        self.against = None if against is None else self._open_billed_amounts(against, request)

        self.chunk_maker = ChunksByTerms(self._assemblers, self.named_terms.names, vocabularies)
        self._accounts = {reader.key: reader.account for table in self._tables for reader in table.readers}
        self._sizes = sizes or self._usual_sizes()

    def located(self, problem: Problem) -> Problem:
        """The problem, with each place in a folder or a workbook turned into a row of one file or sheet."""
        return self._assemblers[0].in_its_file(problem)

    @property
    def tables_read(self) -> tuple[TableRead, ...]:
        """The account of how each table was read. It is complete after the reading pass."""
        of_inputs = (table for each in self._assemblers for table in tables_read_for(each.inputs))
        return (*self._accounts.values(), *dict.fromkeys(of_inputs))

    @property
    def warnings(self) -> tuple[Problem, ...]:
        """The warnings about a whole table or the inputs. They are complete after the reading pass."""
        of_tables = (warning for table in self._tables for warning in table.warnings)
        of_inputs = (warning for each in self._assemblers for warning in warnings_about(each.inputs))
        return (*of_tables, *dict.fromkeys(of_inputs))

    def each_chunk(
        self,
        workers: Workers,
        work: Callable[[list[ContractRows]], Outcome],
        progress: Progress = ignore_progress,
    ) -> Iterator[Outcome]:
        """Reads the tables, does the work on the pieces of each chunk, and gives the outcomes in order."""
        with self._locating_refusals():
            plan = self._read(workers, progress)
            progress("billing", 0, plan.chunk_count)
            for done, outcome in enumerate(workers.each_chunk(plan, work), 1):
                yield outcome
                progress("billing", done, plan.chunk_count)

    def chunks_by_terms(
        self, only: str | None = None, progress: Progress = ignore_progress
    ) -> Iterator[list[Chunk]]:
        """The chunks in order of id, each in a part for each of the terms. `only` is the one id to keep."""
        with closing(Spool()) as spool:
            yield from self.each_chunk(Threads(spool, only=only), self.chunk_maker, progress)

    def chunks(self) -> Iterator[Chunk]:
        """The chunks of those contracts that are under the terms that were given."""
        return (parts[0] for parts in self.chunks_by_terms())

    def timeline(self, contract: str, progress: Progress = ignore_progress) -> Timeline:
        """The timeline of one contract. This reads the tables again, and keeps no other contract's rows."""
        id = tidy_id(contract)
        for parts in list(self.chunks_by_terms(id, progress)):
            for terms, chunk in zip(self.named_terms.terms, parts, strict=True):
                if chunk.faults:
                    raise YakkanError(self.located(next(iter(chunk.faults.values()))))
                if chunk.facts.contracts:
                    of_rows = (warning for warnings in chunk.warnings.values() for warning in warnings)
                    warnings = (*self.warnings, *map(self.located, of_rows))
                    return Timeline(chunk.facts.file, id, terms, (), chunk.facts, {}, warnings)
        raise refusal(
            Place(self._assemblers[0].events.name),
            Text(f"{excerpt(id)} という契約はありません。", f"There is no contract {excerpt(id)}."),
            Text(
                "先頭の 0 も含めて、表のとおりに書いてください。",
                "Write it as the table does, with any leading zeros.",
            ),
        )

    def _read(self, workers: Workers, progress: Progress) -> Plan:
        """Makes the reading pass, which leaves the typed rows with the workers, and plans the chunks."""
        jobs = [job for table in self._tables for job in table.jobs]
        done, total = 0, sum(table.size for table in self._tables)
        samples: list[str] = []
        stamps: dict[str, dict[Stamp, Place]] = defaultdict(dict)
        progress("reading", 0, total)
        for outline in workers.read(jobs, self._sizes):
            samples += outline.samples
            for stamp, place in outline.stamps.items():
                stamps[outline.source].setdefault(stamp, place)
            self._accounts[outline.source] = self._accounts[outline.source].with_days(outline.days)
            done += outline.size
            progress("reading", done, total)
        # Only all of a table's stamps together show whether they mark starts or ends.
        half_hours = {}
        for reader in self._usage_readers:
            if stamps[reader.key]:
                half_hours[reader.key], self._accounts[reader.key] = reader.settle_stamps(stamps[reader.key])
        return Plan(bounds_of(samples, self._sizes), half_hours)

    def _open_usage(self, usage: Tabular, request: Request) -> None:
        request = evolve(request, field=_usage_field(self._assemblers, self.terms.name), half_hourly=True)
        source = open_table(usage, "usage", request.zone)
        table = contract_table(source, lambda grid: UsageReader(grid, request), request)
        self._tables.append(table)
        self._usage_readers = table.readers
        usage_table = UsageTable(
            table.origin,
            title=table.readers[0].account.column,
            is_explicit=table.readers[0].is_explicit,
            is_side_inferred=any(reader.times.inferred for reader in table.readers),
        )
        self._assemblers = [evolve(assembler, usage=usage_table) for assembler in self._assemblers]

    def _open_billed_amounts(self, against: Tabular, request: Request) -> BilledAmounts:
        reported = self.named_terms.reported()
        source = open_table(against, "against", request.zone)
        table = contract_table(source, lambda grid: BilledReader(grid, reported, request), request)
        self._tables.append(table)
        given = {name for reader in table.readers for name in reader.amounts}
        return BilledAmounts(table.origin, {name: reported[name].type for name in reported if name in given})

    def _usual_sizes(self) -> Sizes:
        """The sizes for this machine, with smaller chunks if half hours are billed with no table of usage."""
        sizes = Sizes().shared_by(cores())
        grains = (each.vocabulary.inputs[name].grain for each in self._assemblers for name in each.inputs)
        if not self._usage_readers and HALF_HOUR in grains:
            return evolve(sizes, chunk=sizes.chunk // _UNSEEN_WEIGHT)
        return sizes

    @contextmanager
    def _locating_refusals(self) -> Iterator[None]:
        """Gives each place in a refusal that passes through as a row of its own file or sheet."""
        try:
            yield
        except YakkanError as error:
            problems = tuple(map(self.located, error.problems))
            for table in self._tables:
                problems = tuple(map(table.origin.problem_in_files, problems))
            raise YakkanError(*problems) from None


def _inputs_reader(inputs: Inputs) -> InputsReader:
    if isinstance(inputs, str | os.PathLike):
        return partial(load_inputs, Path(inputs))
    if callable(inputs):
        return inputs
    return lambda vocabulary: inputs or {}


def _usage_field(assemblers: Sequence[ChunkAssembler], terms_name: str) -> Field:
    """The field that a table of usage fills. Some terms must declare it, and the inputs must not give it."""
    declarations = (assembler.vocabulary.inputs.get(USAGE_INPUT) for assembler in assemblers)
    declared = next(filter(None, declarations), None)
    if declared is None or declared.grain != HALF_HOUR:
        cause = Text.of(
            "{terms} に、30分ごとの入力 {input} はありません。",
            "{terms} has no half-hourly input {input}.",
            terms=terms_name,
            input=declared_name(USAGE_INPUT),
        )
        cure = Text.of(
            "約款で宣言するか、{usage}を除いてください。",
            "Declare it in the terms, or leave out {usage}.",
            usage=option_hint("usage", "--usage ", "--usage"),
        )
        raise refusal(NOWHERE, cause, cure)
    if any(USAGE_INPUT in assembler.inputs for assembler in assemblers):
        cause = Text.of(
            "{input} が、ここと{usage}の両方にあります。",
            "{input} is given both here and by {usage}.",
            input=declared_name(USAGE_INPUT),
            usage=option_hint("usage", " --usage ", "--usage"),
        )
        raise refusal(assemblers[0].inputs_place, cause, Text("1つにしてください。", "Keep one."))
    return declared.field
