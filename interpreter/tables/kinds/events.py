"""A table of events: `contract`, `date`, `event` unless all rows are one, and a column for each field."""

import re
from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np
from attrs import evolve

from ...files.names import excerpt, match_name, no_such_event
from ...files.written_numbers import UNCALCULATED
from ...language.vocabulary import CONTRACT_ROLES
from ...values.cells import Array
from ...values.problems import NOWHERE, Problem, refusal
from ...values.text import Text, declared_name
from ..cells.contract_rows import ContractRows, Rows
from ..cells.distinct_texts import DistinctTexts
from ..cells.packed_numbers import PackedNumbers
from ..cells.screening import Screening
from ..cells.values import DAYS
from ..columns.contract_columns import ids_carried_down
from ..columns.event_columns import date_titles, event_column, event_dates
from ..columns.request import Request
from ..columns.restating import Restating
from ..opening.blocks import RowBlock
from ..opening.grids import TextGrid, column_of
from ..scalars import no_saved_value
from ..table_read import TableRead
from ..titles import words
from ..titles.key_titles import find_columns, required_column
from ..titles.title_rows import table_titled_by
from .contract_tables import SheetReader, columns_text
from .event_fields import EventFields
from .terms_column import NAMED_TERMS, Vocabularies

DAY = "day number"
"""The column of each event's day. The group of each kind of event has it, beside the event's fields."""
_NO_EVENT = -1
_TERMS_UNSAID, _TERMS_UNKNOWN = -1, -2
_NEVER = re.compile(r"9999\D?12\D?31(?!\d)|9{8}$")
"""How a database writes that there is no such day, as for the end of a contract that runs on."""


class EventsReader(SheetReader):
    """The reader of a table of events, under the terms at one position of a batch.

    `only_event` is what every row is, if the table was given for one event. `ids` are the titles of an id.
    """

    def __init__(
        self,
        grid: TextGrid,
        vocabularies: Vocabularies,
        position: int,
        request: Request,
        only_event: str = "",
        ids: Sequence[str] = words.CONTRACT,
    ) -> None:
        self._vocabularies, self._position, self._only_event = vocabularies, position, only_event
        self._events = vocabularies.each[position].events
        self._labels = {name: event.label for name, event in self._events.items()}

        declared = [each.events[only_event] for each in vocabularies.each if only_event in each.events]
        table = table_titled_by(grid, words.CONTRACT, (*date_titles(declared), *words.DATE), words.EVENT)
        contract = required_column(table, ids)
        dates = event_dates(table, declared)
        self._date_column = dates.whole
        self._event_column = event_column(table, only_event)
        self._terms_column = required_column(table, words.TERMS) if find_columns(table, words.TERMS) else None
        labelling = [column for column in (self._event_column, self._terms_column) if column is not None]
        keys = [contract, *dates.columns, *labelling]

        with_dittos = [
            column for column in keys[1:] if not set(words.DITTO).isdisjoint(column_of(table.rows, column))
        ]
        table = table.with_merges_filled(keys)
        restating = Restating(dates, (*ids_carried_down(table, [contract]), *with_dittos))
        super().__init__(table, contract, restating, TableRead(grid.file, only_event or "events"))

        fields = EventFields(table, keys, vocabularies, position, request, only_event)
        self._field_names, self._readers = fields.names, fields.readers
        self.watched, self.unused = fields.watched, fields.unused
        titles = [table.title_of(self._date_column) if only_event else "", columns_text(table, fields.read)]
        self.account = evolve(self.account, column=", ".join(filter(None, titles)), warnings=fields.warnings)

    def read(self, block: RowBlock) -> ContractRows:
        screening = Screening(block, self.table, self.contract, self.key)
        days = screening.values(self._date_column, DAYS)
        kinds = self._kinds(screening, days)
        named_terms = self._named_terms(screening, kinds)
        screening.reject_unread(np.flatnonzero(~days.mask), self._date_column, DAYS)
        self.warn_of_watched(screening)
        filled = {column: screening.filled(column) for column in self._field_names}
        names, groups = list(self._events), {}
        for kind in np.flatnonzero(np.bincount(kinds + 1)[1:]):  # The kinds that occur, but for `_NO_EVENT`.
            event, rows = names[kind], np.flatnonzero(kinds == kind)
            groups[event] = rows, {DAY: days[rows], **self._fields(screening, event, rows, filled)}
        read = screening.contract_rows(groups, days)
        return evolve(read, groups={**read.groups, NAMED_TERMS: named_terms}) if named_terms else read

    def _kinds(self, screening: Screening, days: PackedNumbers) -> Array:
        """For each row, the position of its event among those of the terms. A row with none is rejected."""
        kind_of: dict[str | None, int] = {name: kind for kind, name in enumerate(self._events)}
        only_kind = kind_of.get(self._only_event, _NO_EVENT)
        keys, may_be_note = [self._date_column], ~days.mask
        if self._event_column is None:
            kinds = np.full(len(screening.block), only_kind)
        else:
            keys.append(self._event_column)
            written = screening.texts(self._event_column)
            meant = (match_name(text or self._only_event, self._labels) for text in written.listed)
            kinds = written.for_rows([kind_of.get(name, _NO_EVENT) for name in meant])
            if self._only_event:
                kinds[kinds != only_kind] = _NO_EVENT
            else:
                may_be_note = (kinds == _NO_EVENT) & ~(days.mask & written.filled)
        screening.set_aside(np.flatnonzero(may_be_note), keys)
        screening.reject(np.flatnonzero(kinds == _NO_EVENT), partial(self._refuse_event, screening))
        return kinds

    def _named_terms(self, screening: Screening, kinds: Array) -> Rows | None:
        """The rows that say which terms their contract is under, if this is the first of several readers.

        Rows that name other terms are skipped here, and left to the reader of those.
        """
        if (column := self._terms_column) is None:
            return None
        terms = self._terms_of_rows(screening.texts(column), kinds)
        is_named = terms >= 0
        rows = np.flatnonzero(is_named & screening.is_data)
        screening.reject(
            np.flatnonzero(terms == _TERMS_UNKNOWN), partial(self._refuse_terms, screening, column)
        )
        screening.skip(is_named & (terms != self._position))
        if self._position or len(self._vocabularies.each) == 1:
            return None
        return screening.rows_of(rows, {NAMED_TERMS: PackedNumbers.of(terms.take(rows))}).by_owner()

    def _terms_of_rows(self, texts: DistinctTexts, kinds: Array) -> Array:
        """For each row, the position of the terms it names. A blank start of supply has the first."""
        meant = (self._vocabularies.named.get(text) for text in texts.listed)
        named = texts.for_rows([terms if isinstance(terms, int) else _TERMS_UNKNOWN for terms in meant])
        starts = [kind for kind, event in enumerate(self._events.values()) if event.role == CONTRACT_ROLES[0]]
        return np.where(texts.filled, named, np.where(np.isin(kinds, starts), 0, _TERMS_UNSAID))

    def _fields(
        self, screening: Screening, event: str, rows: Array, filled: Mapping[int, Array]
    ) -> dict[str, PackedNumbers]:
        """The values of each field, for the rows of one event. A row with a cell of no use is rejected."""
        fields = {}
        for column in self._field_names:
            is_filled = filled[column].take(rows)
            if not is_filled.any():
                continue
            if (reader := self._readers[event].get(column)) is None:
                screening.reject(rows[is_filled], partial(self._refuse_field, screening, event, column))
                continue
            values = fields[reader.field.name] = screening.values(column, reader, rows)
            unread = rows[is_filled & ~values.mask]
            gives_event = reader.field.name not in self._events[event].fields
            if len(unread) and gives_event:
                unread = unread[~screening.where(column, _NEVER.match).take(unread)]
            screening.reject_unread(unread, column, reader)
        return fields

    def _refuse_terms(self, screening: Screening, column: int, row: int) -> None:
        why = self._vocabularies.named.get(screening.texts(column).at(row))
        if not isinstance(why, Problem):
            why = Problem(
                NOWHERE, Text("この行の約款を読めません。", "The terms of this row cannot be read.")
            )
        where = f"{why.place}: " if why.place.file else ""
        raise refusal(
            screening.place(row, column), Text.joined([Text.same(where), why.cause], "", ""), why.cure
        )

    def _refuse_event(self, screening: Screening, row: int) -> None:
        if self._event_column is None:
            raise no_such_event(self._only_event, self._labels, screening.place(row))
        text = excerpt(screening.texts(self._event_column).at(row)) or self._only_event
        place = screening.place(row, self._event_column)
        if self._only_event and text != self._only_event:
            raise refusal(
                place,
                Text.of(
                    "この行は {text} ですが、表は {event} の表として渡されています。",
                    "This row says {text}, but the table is given as one of {event}.",
                    text=text,
                    event=declared_name(self._only_event),
                ),
                Text(
                    "行を直すか、出来事の名前を付けずに表を渡してください。",
                    "Correct the row, or give the table without an event's name.",
                ),
            )
        if text == UNCALCULATED:
            raise no_saved_value("event", place)
        if not text:
            cause = Text("この行に event がありません。", "This row names no event.")
            raise refusal(
                place, cause, Text("書き入れるか、行を除いてください。", "Fill it in, or remove the row.")
            )
        raise no_such_event(text, self._labels, place)

    def _refuse_field(self, screening: Screening, event: str, column: int, row: int) -> None:
        name = self._field_names[column][0]
        raise refusal(
            screening.place(row, column),
            Text.of(
                "{name} は {event} の項目ではありません。",
                "{name} is not a field of {event}.",
                name=declared_name(name),
                event=declared_name(event),
            ),
            Text(
                "このセルを空にするか、それを持つ出来事の行に移してください。",
                "Leave this cell empty, or move it to the row of an event that has it.",
            ),
        )
