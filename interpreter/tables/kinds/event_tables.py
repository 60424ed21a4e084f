"""The tables of events of one batch, which are read as one."""

import os
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple, TypeAlias

from attrs import evolve, frozen

from ...files.jobs import is_in_bounds
from ...files.names import match_name, no_such_event
from ...values.problems import NOWHERE, Place, refusal
from ...values.text import Text
from ..cells.contract_rows import LINE, ContractRows, Fault, Rows
from ..cells.packed_numbers import PackedNumbers
from ..columns.request import Request
from ..columns.sheets import UnreadSheet
from ..opening.blocks import LINES_A_FILE, Origin, RowBlock
from ..opening.grids import TextGrid
from ..opening.sources import Source, Tabular, open_table
from ..titles import words
from ..titles.key_titles import columns_titled, find_columns
from ..titles.title_rows import table_titled_by
from .contract_tables import ContractTable, ReadingJob, SheetReader, contract_table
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
    """Each table in any of the forms of `Events`. `event` is the one that an enclosing form has named."""
    if isinstance(events, tuple) and len(events) == 2 and _is_bare_word(events[0]) and not event:
        yield from given_tables(events[1], events[0])
    elif isinstance(events, list | tuple):
        for member in events:
            yield from given_tables(member, event)
    elif isinstance(events, Mapping) and not event and not _holds_columns(events):
        for name, member in events.items():
            yield from given_tables(member, name)
    elif isinstance(events, str) and not event:
        yield _from_argument(events)
    else:
        yield GivenTable(event, events)


def _from_argument(text: str) -> GivenTable:
    """The table of a path or of `EVENT=PATH`. A file that has the whole text as its name comes first."""
    is_file = is_in_bounds(text) and os.path.lexists(text)
    name, _, path = text.partition("=" if "=" in text else "＝")
    return GivenTable(name, path) if not is_file and path and _is_bare_word(name) else GivenTable("", text)


def _is_bare_word(text: object) -> bool:
    return isinstance(text, str) and bool(text) and set(text).isdisjoint("./\\=＝")


def _holds_columns(mapping: Mapping[str, object]) -> bool:
    """Whether a mapping is itself a table, from titles to columns, as `pyarrow.table` takes one."""
    return bool(columns_titled(list(map(str, mapping)), [*words.CONTRACT, *words.DATE]))


def opened_tables(given: Sequence[GivenTable], zone: int | None) -> list[Source]:
    """Opens each table. One in memory is called by its event, and by its number if that leaves a doubt."""
    if not given:
        raise refusal(NOWHERE, Text("出来事の表がありません。", "No table of events is given."))
    names = [event or "events" for event, _ in given]
    sources = [
        open_table(table, name if names.count(name) == 1 else f"{name} {number}", zone)
        for number, (name, (_, table)) in enumerate(zip(names, given, strict=True), 1)
    ]
    times_given = Counter(source.origin.name for source in sources)
    return [_naming_sheets(source) if times_given[source.origin.name] > 1 else source for source in sources]


def _naming_sheets(source: Source) -> Source:
    """The source with every sheet named in its places, as a workbook given for two events needs."""
    return evolve(source, grids=[evolve(grid, further=bool(grid.sheet)) for grid in source.grids])


class ReaderUnderEach(SheetReader):
    """The reader of a sheet of events under each of the terms, since a row may not say whose it is."""

    def __init__(
        self, vocabularies: Vocabularies, request: Request, event: str, ids: Sequence[str], grid: TextGrid
    ) -> None:
        self._vocabularies = vocabularies
        self._readers = [
            EventsReader(grid, vocabularies, position, request, event, ids)
            for position in range(len(vocabularies.each))
        ]
        first = self._readers[0]
        warnings = dict.fromkeys(doubt for reader in self._readers for doubt in reader.account.warnings)
        super().__init__(
            first.table, first.contract, first.restating, evolve(first.account, warnings=tuple(warnings))
        )
        self.unused = first.unused
        for reader in self._readers:
            reader.table = reader.table.without_data()

    def read(self, block: RowBlock) -> ContractRows:
        under_each = [reader.read(block) for reader in self._readers]
        if len(under_each) == 1:
            return under_each[0]
        groups: dict[str, Rows] = {}
        faults: list[Fault] = []
        days: list[int] = []
        for position, read in enumerate(under_each):
            groups |= {self._vocabularies.group(position, name): rows for name, rows in read.groups.items()}
            faults += (fault._replace(terms=position) for fault in read.faults)
            days += read.days
        faults.sort(key=lambda fault: fault.owner)
        return evolve(
            under_each[0], groups=groups, faults=faults, days=(min(days), max(days)) if days else ()
        )


_EventTable: TypeAlias = ContractTable[ReaderUnderEach]


def event_tables(
    given: Sequence[GivenTable], sources: Sequence[Source], vocabularies: Vocabularies, request: Request
) -> tuple[list[_EventTable], Origin]:
    """Each table made ready to read; and the origin of all their rows, in which each file has its lines."""
    labels = {
        name: event.label for vocabulary in vocabularies.each for name, event in vocabulary.events.items()
    }
    ids = _id_titles(sources)
    tables: list[_EventTable] = []
    files: list[str] = []
    for (written, _), source in zip(given, sources, strict=True):
        event = match_name(written, labels) or ""
        if written and not event:
            raise no_such_event(written, labels, Place(source.origin.name))
        table = contract_table(source, partial(ReaderUnderEach, vocabularies, request, event, ids), request)
        tables.append(_numbered_after(table, len(files)) if files else table)
        files += table.origin.files or [table.origin.name]
    first = tables[0].origin
    return _sharing_workbooks(tables), first if len(tables) == 1 else Origin(first.name, tuple(files))


def _numbered_after(table: _EventTable, files: int) -> _EventTable:
    """The table with its lines numbered after those of so many files."""
    readers = {
        job.read: _RenumberingReader(job.read, table.origin, files * LINES_A_FILE) for job in table.jobs
    }
    return evolve(table, jobs=[ReadingJob(job.part, readers[job.read]) for job in table.jobs])


def _sharing_workbooks(tables: Sequence[_EventTable]) -> list[_EventTable]:
    """The tables without their warnings about sheets that the table of another event reads."""
    read = {(reader.account.file, reader.account.sheet) for table in tables for reader in table.readers}

    def is_unread(sheet: UnreadSheet) -> bool:
        return (sheet.warning.place.file, sheet.name) not in read

    return [evolve(table, unread_sheets=list(filter(is_unread, table.unread_sheets))) for table in tables]


def _id_titles(sources: Sequence[Source]) -> Sequence[str]:
    """The titles of an id, with those that all the tables have first. A master may have two ids."""
    if len(sources) == 1:
        return words.CONTRACT
    sheets_of_each = [
        [table_titled_by(grid, words.CONTRACT) for grid in source.grids if grid.rows] for source in sources
    ]

    def is_in_all(title: str) -> bool:
        return all(any(find_columns(sheet, [title]) for sheet in sheets) for sheets in sheets_of_each)

    return sorted(words.CONTRACT, key=lambda title: not is_in_all(title))


@frozen(eq=False)
class _RenumberingReader:
    """A reader whose lines follow those of the tables before it."""

    read: Callable[[RowBlock], ContractRows]
    origin: Origin
    lines_before: int

    def __call__(self, block: RowBlock) -> ContractRows:
        read = self.read(block)
        groups = {name: self._renumbered(rows) for name, rows in read.groups.items()}
        faults = [
            fault._replace(problem=self.origin.problem_in_files(fault.problem)) for fault in read.faults
        ]
        return evolve(read, groups=groups, faults=faults)

    def _renumbered(self, rows: Rows) -> Rows:
        lines = PackedNumbers(rows.columns[LINE].wide + self.lines_before)
        return Rows(rows.owner, {**rows.columns, LINE: lines})
