"""A table of events: `contract`, `date`, `event`, and a column for each field."""

from functools import partial

import numpy as np

from ...files.names import excerpt, match_name, no_such_event, spellings
from ...language.vocabulary import Event, Field, Vocabulary
from ...values.cells import Array
from ...values.problems import NOWHERE, refusal
from ...values.text import NO_TEXT, Text
from ...values.types import DATE as DATE_TYPE
from ..grids import Row
from ..input_files.column_units import unit_of_title
from ..input_files.request import Request
from ..input_files.titled_grids import Table
from . import titles
from .blocks import Block
from .contract_rows import ContractRows
from .packed_numbers import PackedNumbers
from .screening import Screening
from .values import ValueReader

DAY = "day number"
DAYS = ValueReader(Field("date", NO_TEXT, DATE_TYPE, NOWHERE))
_KEYS = (titles.CONTRACT, titles.DATE, titles.EVENT)


def likeness(row: Row) -> int:
    return titles.likeness(row, *_KEYS)


class EventsLayout:
    """The columns of a table of events, and their reader."""

    def __init__(self, head: Table, vocabulary: Vocabulary) -> None:
        self._head, self._vocabulary = head, vocabulary
        self._labels = {name: event.label for name, event in vocabulary.events.items()}
        keys = self._contract, self._date, self._event = [titles.required_column(head, key) for key in _KEYS]
        others = [column for column in range(len(head.titles)) if column not in keys]
        self._names = {column: names for column in others if (names := self._fields_meant(column))}
        self._readers = {name: self._readers_of(event) for name, event in vocabulary.events.items()}
        self.unused = [head.titles[at] for at in others if at not in self._names and head.titles[at]]
        """The titles of the columns that are passed over."""

    def read(self, block: Block) -> ContractRows:
        screening = Screening(block, self._head, self._contract)
        names, written = list(self._labels), screening.texts(self._event)
        meant = (match_name(text, self._labels) for text in written.listed)
        kinds = written.each([names.index(name) if name else -1 for name in meant])
        days = DAYS.read(screening.texts(self._date))
        if (unknown := kinds < 0).any():
            keyless = unknown & ~(days.mask & written.filled)
            screening.set_aside(np.flatnonzero(keyless), (self._date, self._event))
            screening.reject(np.flatnonzero(unknown), partial(self._unknown_event, screening))
        screening.reject_unread(np.flatnonzero(~days.mask), self._date, DAYS)
        groups = {}
        for kind in np.flatnonzero(np.bincount(kinds + 1)[1:]):
            rows = np.flatnonzero(kinds == kind)
            groups[names[kind]] = rows, {DAY: days[rows], **self._fields(screening, names[kind], rows)}
        return screening.contract_rows(groups)

    def _fields(self, screening: Screening, event: str, rows: Array) -> dict[str, PackedNumbers]:
        fields = {}
        for column in self._names:
            texts = screening.texts(column)
            if not (filled := texts.filled.take(rows)).any():
                continue
            if reader := self._readers[event].get(column):
                values = fields[reader.field.name] = reader.read(texts.of_rows(rows))
                screening.reject_unread(rows[filled & ~values.mask], column, reader)
            else:
                screening.reject(rows[filled], partial(self._foreign_field, screening, event, column))
        return fields

    def _fields_meant(self, column: int) -> list[str]:
        """Two events may give one label to different fields."""
        title, events = self._head.titles[column], self._vocabulary.events.values()
        names = [name for event in events if (name := titles.name_of(title, _labels_of(event)))]
        if not names:
            self._refuse_if_input(column)
            known = {name: spellings(label) for event in events for name, label in _labels_of(event).items()}
            titles.refuse_if_misspelt(self._head, column, known)
        return names

    def _refuse_if_input(self, column: int) -> None:
        inputs = {name: each.field.label for name, each in self._vocabulary.inputs.items()}
        if name := titles.name_of(self._head.titles[column], {**inputs, "as_of": ("基準日",)}):
            option = "--inputs" if name in inputs else "--as-of"
            raise refusal(
                self._head.place(self._head.header, column),
                Text(f"{name} は出来事の項目ではありません。", f"{name} is not a field of any event."),
                Text(
                    f"この列を除き、すべての契約に共通の値を {option} で与えてください。",
                    f"Remove the column, and give it for all contracts with {option}.",
                ),
            )

    def _readers_of(self, event: Event) -> dict[int, ValueReader]:
        readers: dict[int, ValueReader] = {}
        units, codes = self._vocabulary.units, self._vocabulary.codes
        for column, names in self._names.items():
            title = self._head.titles[column]
            own = titles.name_of(title, _labels_of(event))
            if field := event.fields.get(own or next((name for name in names if name in event.fields), "")):
                if any(reader.field is field for reader in readers.values()):
                    raise titles.two_columns(self._head, field.name, column)
                unit = unit_of_title(title, Request(field, {}, units=units))
                readers[column] = ValueReader(field, unit, units, codes)
        return readers

    def _unknown_event(self, screening: Screening, row: int) -> None:
        text, place = excerpt(screening.texts(self._event).at(row)), screening.place(row, self._event)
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


def _labels_of(event: Event) -> dict[str, Text]:
    return {name: field.label for name, field in event.fields.items()}
