"""A table of events: `contract`, `date`, `event`, and a column for each field."""

from functools import partial

import numpy as np
from attrs import evolve

from ...files.names import excerpt, match_name, no_such_event, spellings
from ...files.written_dates import try_day
from ...files.written_numbers import UNCALCULATED
from ...language.vocabulary import Event, Vocabulary
from ...values.cells import Array
from ...values.problems import Problem, refusal
from ...values.text import Text
from ..cells.contract_rows import ContractRows
from ..cells.packed_numbers import PackedNumbers
from ..cells.screening import Screening
from ..cells.values import DAYS, ValueReader
from ..columns.contract_columns import ids_carried_down
from ..columns.date_columns import check_zoned, split_dates
from ..columns.doubts import watched_columns
from ..columns.field_columns import column_for, is_unrelated, named_by, unread_columns
from ..columns.notes import noted_multipliers
from ..columns.request import Request
from ..columns.restating import DateColumns, Restating
from ..columns.value_titles import names_of
from ..opening.blocks import Block
from ..opening.grids import Grid, column_of
from ..scalars import uncalculated
from ..table_read import TableRead
from ..titles import words
from ..titles.key_titles import refuse_if_misspelt, required_column
from ..titles.title_rows import titled_by
from ..titles.titled_grids import stem
from .contract_tables import SheetReader, described

DAY = "day number"


class EventsReader(SheetReader):
    """The reader of a table of events."""

    def __init__(self, grid: Grid, vocabulary: Vocabulary, request: Request) -> None:
        table = titled_by(grid, words.CONTRACT, words.DATE, words.EVENT)
        contract = required_column(table, words.CONTRACT)
        dates = split_dates(table, table.dated_by(try_day), days=True) or DateColumns(
            (required_column(table, words.DATE),)
        )
        self._date, self._event = dates.whole, required_column(table, words.EVENT)
        keys = [contract, *dates.columns, self._event]
        dittos = [at for at in keys[1:] if not set(words.DITTO).isdisjoint(column_of(table.rows, at))]
        table = table.unmerged(keys)
        restating = Restating(dates, (*ids_carried_down(table, [contract]), *dittos))
        super().__init__(table, contract, restating, TableRead(grid.file, "events"))
        self._vocabulary, self._request = vocabulary, request
        self._labels = {name: event.label for name, event in vocabulary.events.items()}
        others = [column for column in range(len(table.titles)) if column not in keys]
        self._names = {column: names for column in others if (names := self._fields_meant(column))}
        warnings = list(noted_multipliers(table))
        self._readers = {name: self._readers_of(event, warnings) for name, event in vocabulary.events.items()}
        read = {column: reader for readers in self._readers.values() for column, reader in readers.items()}
        check_zoned(table, [*keys, *read], request)
        self.watched = watched_columns(table, [*keys, *self._names], units=True)
        watched = [each.column for each in self.watched]
        hints = [
            name
            for event in vocabulary.events.values()
            for field in event.fields.values()
            for name in names_of(field)
        ]
        unknown = [at for at in others if at not in self._names and at not in watched]
        warnings += unread_columns(table, unknown, [*hints, *words.OF_A_CONTRACT, *words.CORRECTIONS])
        self._names = {column: names for column, names in self._names.items() if column in read}
        self.unused = [
            title
            for at in others
            if at not in read and (title := table.titles[at]) and not is_unrelated(title)
        ]
        """The titles of the columns that are passed over, but for names, addresses and the like."""
        self.account = evolve(
            self.account, column=described(table, read), warnings=tuple(dict.fromkeys(warnings))
        )

    def read(self, block: Block) -> ContractRows:
        screening = Screening(block, self.table, self.contract, self.key)
        names, written = list(self._labels), screening.texts(self._event)
        meant = (match_name(text, self._labels) for text in written.listed)
        kinds = written.each([names.index(name) if name else -1 for name in meant])
        days = screening.values(self._date, DAYS)
        if (unknown := kinds < 0).any():
            keyless = unknown & ~(days.mask & written.filled)
            screening.set_aside(np.flatnonzero(keyless), (self._date, self._event))
            screening.reject(np.flatnonzero(unknown), partial(self._unknown_event, screening))
        screening.reject_unread(np.flatnonzero(~days.mask), self._date, DAYS)
        self.warn_of_watched(screening)
        filled, groups = {column: screening.filled(column) for column in self._names}, {}
        for kind in np.flatnonzero(np.bincount(kinds + 1)[1:]):
            rows = np.flatnonzero(kinds == kind)
            groups[names[kind]] = (
                rows,
                {DAY: days[rows], **self._fields(screening, names[kind], rows, filled)},
            )
        return screening.contract_rows(groups, days)

    def _fields(
        self, screening: Screening, event: str, rows: Array, has_value: dict[int, Array]
    ) -> dict[str, PackedNumbers]:
        fields = {}
        for column in self._names:
            if not (filled := has_value[column].take(rows)).any():
                continue
            if reader := self._readers[event].get(column):
                values = fields[reader.field.name] = screening.values(column, reader, rows)
                screening.reject_unread(rows[filled & ~values.mask], column, reader)
            else:
                screening.reject(rows[filled], partial(self._foreign_field, screening, event, column))
        return fields

    def _fields_meant(self, column: int) -> list[str]:
        """Two events may give one label to different fields."""
        events = self._vocabulary.events.values()
        names = [name for event in events if (name := named_by(self.table, column, event.fields))]
        if not names:
            self._refuse_if_input(column)
            known = {name: spellings(field.label) for event in events for name, field in event.fields.items()}
            refuse_if_misspelt(self.table, column, known)
        return names

    def _refuse_if_input(self, column: int) -> None:
        inputs = {name: each.field.label for name, each in self._vocabulary.inputs.items()}
        if name := match_name(stem(self.table.titles[column]), {**inputs, "as_of": ("基準日",)}):
            option = "--inputs" if name in inputs else "--as-of"
            raise refusal(
                self.table.place(self.table.header, column),
                Text(f"{name} は出来事の項目ではありません。", f"{name} is not a field of any event."),
                Text(
                    f"この列を除き、すべての契約に共通の値を {option} で与えてください。",
                    f"Remove the column, and give it for all contracts with {option}.",
                ),
            )

    def _readers_of(self, event: Event, warnings: list[Problem]) -> dict[int, ValueReader]:
        columns: dict[str, list[int]] = {}
        for column, names in self._names.items():
            own = named_by(self.table, column, event.fields)
            if name := own or next((name for name in names if name in event.fields), None):
                columns.setdefault(name, []).append(column)
        readers = {}
        for name, named in columns.items():
            column, unit = column_for(
                self.table, named, evolve(self._request, field=event.fields[name]), warnings
            )
            readers[column] = ValueReader(
                event.fields[name], unit, self._vocabulary.units, self._vocabulary.codes
            )
        return readers

    def _unknown_event(self, screening: Screening, row: int) -> None:
        text, place = excerpt(screening.texts(self._event).at(row)), screening.place(row, self._event)
        if text == UNCALCULATED:
            raise uncalculated("event", place)
        if not text:
            cause = Text("この行に event がありません。", "This row names no event.")
            raise refusal(
                place, cause, Text("書き入れるか、行を除いてください。", "Fill it in, or remove the row.")
            )
        raise no_such_event(text, self._labels, place)

    def _foreign_field(self, screening: Screening, event: str, column: int, row: int) -> None:
        name = self._names[column][0]
        raise refusal(
            screening.place(row, column),
            Text(f"{name} は {event} の項目ではありません。", f"{name} is not a field of {event}."),
            Text(
                "このセルを空にするか、それを持つ出来事の行に移してください。",
                "Leave this cell empty, or move it to the row of an event that has it.",
            ),
        )
