"""The tables of events of one batch, which are read as one."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple, TypeAlias

from attrs import evolve, frozen

from ...files.jobs import is_in_bounds
from ...files.names import match_name, no_such_event
from ...values.problems import NOWHERE, Place, refusal
from ...values.text import Text
from ..cells.contract_rows import LINE, ContractRows, Rows
from ..cells.packed_numbers import PackedNumbers
from ..columns.request import Request
from ..columns.sheets import passes_over
from ..opening.blocks import LINES_A_FILE, Block, Origin
from ..opening.grids import Grid
from ..opening.sources import Source, Tabular, open_table
from ..titles import words
from ..titles.key_titles import columns_titled, find_columns
from ..titles.title_rows import titled_by
from .contract_tables import ContractTable, Job, SheetReader, contract_table
from .events import EventsReader
from .terms_column import Vocabularies

Events: TypeAlias = Any
"""A table, `EVENT=TABLE`, `(event, table)`, a mapping from events to tables, or a list of any."""


class GivenTable(NamedTuple):
    """A table of events as it was given."""

    event: str
    """What every row is, by name or label. Empty where the rows say."""
    table: Tabular


def given_tables(events: Events, event: str = "") -> Iterator[GivenTable]:
    if isinstance(events, tuple) and len(events) == 2 and _is_bare_word(events[0]) and not event:
        yield from given_tables(events[1], events[0])
    elif isinstance(events, list | tuple):
        for each in events:
            yield from given_tables(each, event)
    elif isinstance(events, Mapping) and not event and not _holds_columns(events):
        for name, each in events.items():
            yield from given_tables(each, name)
    elif isinstance(events, str) and not event and not (is_in_bounds(events) and os.path.lexists(events)):
        name, _, path = events.partition("=" if "=" in events else "＝")
        yield GivenTable(name, path) if path and _is_bare_word(name) else GivenTable("", events)
    else:
        yield GivenTable(event, events)


def _is_bare_word(text: object) -> bool:
    return isinstance(text, str) and bool(text) and set(text).isdisjoint("./\\=＝")


def _holds_columns(mapping: Mapping[str, object]) -> bool:
    """As `pyarrow.table` takes them."""
    return bool(columns_titled(list(map(str, mapping)), [*words.CONTRACT, *words.DATE]))


def opened_tables(given: Sequence[GivenTable], zone: int | None) -> list[Source]:
    """One in memory is called by its event, and by its number if that leaves a doubt."""
    if not given:
        raise refusal(NOWHERE, Text("出来事の表がありません。", "No table of events is given."))
    names = [each.event or "events" for each in given]
    sources = [
        open_table(each.table, name if names.count(name) == 1 else f"{name} {number}", zone)
        for number, (name, each) in enumerate(zip(names, given, strict=True), 1)
    ]
    files = [each.origin.name for each in sources]
    # A workbook that is given for two events has a sheet for each, so a place must name its sheet.
    return [
        evolve(each, grids=[evolve(grid, further=bool(grid.sheet)) for grid in each.grids])
        if files.count(each.origin.name) > 1
        else each
        for each in sources
    ]


class ReaderUnderEach(SheetReader):
    """The reader of a sheet of events under each of the terms, since a row may not say whose it is."""

    def __init__(
        self, vocabularies: Vocabularies, request: Request, event: str, ids: Sequence[str], grid: Grid
    ) -> None:
        self._vocabularies = vocabularies
        self._each = [
            EventsReader(grid, vocabularies, position, request, event, ids)
            for position in range(len(vocabularies.each))
        ]
        first = self._each[0]
        warnings = dict.fromkeys(doubt for each in self._each for doubt in each.account.warnings)
        super().__init__(
            first.table, first.contract, first.restating, evolve(first.account, warnings=tuple(warnings))
        )
        self.unused = first.unused
        for each in self._each:
            each.table = each.table.shortened()

    def read(self, block: Block) -> ContractRows:
        read = [each.read(block) for each in self._each]
        if len(read) == 1:
            return read[0]
        groups = {
            self._vocabularies.group(position, name): rows
            for position, own in enumerate(read)
            for name, rows in own.groups.items()
        }
        faults = [fault._replace(terms=position) for position, own in enumerate(read) for fault in own.faults]
        days = [day for own in read for day in own.days]
        return evolve(
            read[0],
            groups=groups,
            faults=sorted(faults, key=lambda fault: fault.owner),
            days=(min(days), max(days)) if days else (),
        )


def event_tables(
    given: Sequence[GivenTable], sources: Sequence[Source], vocabularies: Vocabularies, request: Request
) -> tuple[list[ContractTable[ReaderUnderEach]], Origin]:
    """Each table, and the origin of all their rows, in which every file has lines of its own."""
    labels = {name: event.label for each in vocabularies.each for name, event in each.events.items()}
    tables, files = list[ContractTable[ReaderUnderEach]](), list[str]()
    ids = _shared_ids(sources)
    for (written, _), source in zip(given, sources, strict=True):
        event = match_name(written, labels) or ""
        if written and not event:
            raise no_such_event(written, labels, Place(source.origin.name))
        table = contract_table(source, partial(ReaderUnderEach, vocabularies, request, event, ids), request)
        if files:
            moved = {
                job.read: _Moved(job.read, table.origin, len(files) * LINES_A_FILE) for job in table.jobs
            }
            table = evolve(table, jobs=[Job(job.part, moved[job.read]) for job in table.jobs])
        tables.append(table)
        files += table.origin.files or [table.origin.name]
    sheets = [each.account for table in tables for each in table.readers if each.account.sheet]
    for at, table in enumerate(tables):
        left = [each for each in table.warnings if not any(passes_over(each, sheet) for sheet in sheets)]
        tables[at] = evolve(table, warnings=left)
    first = tables[0].origin
    return tables, first if len(tables) == 1 else Origin(first.name, tuple(files))


def _shared_ids(sources: Sequence[Source]) -> Sequence[str]:
    """The titles of an id. A master may have two, and the one that all the tables have comes first."""
    if len(sources) == 1:
        return words.CONTRACT
    titled = [[titled_by(grid, words.CONTRACT) for grid in each.grids if grid.rows] for each in sources]
    return sorted(
        words.CONTRACT,
        key=lambda word: not all(any(find_columns(table, [word]) for table in own) for own in titled),
    )


@frozen(eq=False)
class _Moved:
    """A reader whose lines follow those of the tables before it."""

    read: Callable[[Block], ContractRows]
    origin: Origin
    lines_before: int

    def __call__(self, block: Block) -> ContractRows:
        own = self.read(block)
        groups = {
            name: Rows(
                rows.owner, {**rows.columns, LINE: PackedNumbers(rows.columns[LINE].wide + self.lines_before)}
            )
            for name, rows in own.groups.items()
        }
        faults = [fault._replace(problem=self.origin.relocated(fault.problem)) for fault in own.faults]
        return evolve(own, groups=groups, faults=faults)
