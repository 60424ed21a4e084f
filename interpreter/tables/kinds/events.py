"""A table of events: `contract`, `date`, `event` unless all rows are one, and a column for each field."""

import re
from collections.abc import Sequence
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
from ..cells.packed_numbers import PackedNumbers
from ..cells.screening import Screening
from ..cells.values import DAYS
from ..columns.contract_columns import ids_carried_down
from ..columns.event_columns import date_titles, event_column, event_dates
from ..columns.request import Request
from ..columns.restating import Restating
from ..opening.blocks import Block
from ..opening.grids import Grid, column_of
from ..scalars import uncalculated
from ..table_read import TableRead
from ..titles import words
from ..titles.key_titles import find_columns, required_column
from ..titles.title_rows import titled_by
from .contract_tables import SheetReader, described
from .event_fields import EventFields
from .terms_column import NAMED_TERMS, Vocabularies

DAY = "day number"
_NEVER = re.compile(r"9999\D?12\D?31(?!\d)|9{8}$")
"""How a database writes that there is no such day, as for the end of a contract that runs on."""


class EventsReader(SheetReader):
    """The reader of a table of events, under the terms at one position. `only` is what every row is."""

    def __init__(
        self,
        grid: Grid,
        vocabularies: Vocabularies,
        position: int,
        request: Request,
        only: str = "",
        ids: Sequence[str] = words.CONTRACT,
    ) -> None:
        declared = [each.events[only] for each in vocabularies.each if only in each.events]
        table = titled_by(grid, words.CONTRACT, (*date_titles(declared), *words.DATE), words.EVENT)
        contract, dates = required_column(table, ids), event_dates(table, declared)
        self._date, self._only = dates.whole, only
        self._event = event_column(table, only)
        self._terms = required_column(table, words.TERMS) if find_columns(table, words.TERMS) else None
        keys = [contract, *dates.columns, *(at for at in (self._event, self._terms) if at is not None)]
        dittos = [at for at in keys[1:] if not set(words.DITTO).isdisjoint(column_of(table.rows, at))]
        table = table.unmerged(keys)
        restating = Restating(dates, (*ids_carried_down(table, [contract]), *dittos))
        super().__init__(table, contract, restating, TableRead(grid.file, only or "events"))
        self._vocabularies, self._position = vocabularies, position
        self._events = vocabularies.each[position].events
        self._labels = {name: event.label for name, event in self._events.items()}
        fields = EventFields(table, keys, vocabularies, position, request, only)
        self._names, self._readers = fields.names, fields.readers
        self.watched, self.unused = fields.watched, fields.unused
        read = ", ".join(filter(None, [only and table.named(self._date), described(table, fields.read)]))
        self.account = evolve(self.account, column=read, warnings=fields.warnings)

    def read(self, block: Block) -> ContractRows:
        screening = Screening(block, self.table, self.contract, self.key)
        names, days = list(self._labels), screening.values(self._date, DAYS)
        kinds = self._kinds(screening, days)
        named = self._named_terms(screening, kinds)
        screening.reject_unread(np.flatnonzero(~days.mask), self._date, DAYS)
        self.warn_of_watched(screening)
        filled, groups = {column: screening.filled(column) for column in self._names}, {}
        for kind in np.flatnonzero(np.bincount(kinds + 1)[1:]):
            rows = np.flatnonzero(kinds == kind)
            groups[names[kind]] = (
                rows,
                {DAY: days[rows], **self._fields(screening, names[kind], rows, filled)},
            )
        own = screening.contract_rows(groups, days)
        return evolve(own, groups={**own.groups, NAMED_TERMS: named}) if named else own

    def _kinds(self, screening: Screening, days: PackedNumbers) -> Array:
        """For each row, the position of its event, or -1 where it is rejected."""
        names = list(self._labels)
        only = names.index(self._only) if self._only in names else -1
        if self._event is None:
            kinds, keyless, keys = np.full(len(screening.block), only), ~days.mask, [self._date]
        else:
            written, keys = screening.texts(self._event), [self._date, self._event]
            meant = (match_name(text or self._only, self._labels) for text in written.listed)
            kinds = written.each([names.index(name) if name else -1 for name in meant])
            keyless = (kinds < 0) & ~(days.mask & written.filled)
            if self._only:
                kinds[kinds != only], keyless = -1, ~days.mask
        screening.set_aside(np.flatnonzero(keyless), keys)
        screening.reject(np.flatnonzero(kinds < 0), partial(self._unknown_event, screening))
        return kinds

    def _named_terms(self, screening: Screening, kinds: Array) -> Rows | None:
        """The rows that say which terms their contract is under. Those of other terms are left to them."""
        if self._terms is None:
            return None
        texts, unknown, unsaid = screening.texts(self._terms), -2, -1
        meant = (self._vocabularies.named.get(text) for text in texts.listed)
        terms = texts.each([each if isinstance(each, int) else unknown for each in meant])
        starts = [at for at, event in enumerate(self._events.values()) if event.role == CONTRACT_ROLES[0]]
        terms = np.where(texts.filled, terms, np.where(np.isin(kinds, starts), 0, unsaid))
        rows = np.flatnonzero((terms >= 0) & screening.is_data)
        screening.reject(
            np.flatnonzero(terms == unknown), partial(self._unknown_terms, screening, self._terms)
        )
        screening.skip((terms >= 0) & (terms != self._position))
        if self._position or len(self._vocabularies.each) == 1:
            return None
        return screening.rows_of(rows, {NAMED_TERMS: PackedNumbers.of(terms.take(rows))}).by_owner()

    def _fields(
        self, screening: Screening, event: str, rows: Array, has_value: dict[int, Array]
    ) -> dict[str, PackedNumbers]:
        fields = {}
        for column in self._names:
            if not (filled := has_value[column].take(rows)).any():
                continue
            if reader := self._readers[event].get(column):
                values = fields[reader.field.name] = screening.values(column, reader, rows)
                unread = rows[filled & ~values.mask]
                if len(unread) and reader.field.name not in self._events[event].fields:
                    unread = unread[~screening.where(column, _NEVER.match).take(unread)]
                screening.reject_unread(unread, column, reader)
            else:
                screening.reject(rows[filled], partial(self._foreign_field, screening, event, column))
        return fields

    def _unknown_terms(self, screening: Screening, column: int, row: int) -> None:
        why = self._vocabularies.named.get(screening.texts(column).at(row))
        if not isinstance(why, Problem):
            why = Problem(
                NOWHERE, Text("この行の約款を読めません。", "The terms of this row cannot be read.")
            )
        where = f"{why.place}: " if why.place.file else ""
        raise refusal(
            screening.place(row, column), Text.joined([Text.same(where), why.cause], "", ""), why.cure
        )

    def _unknown_event(self, screening: Screening, row: int) -> None:
        if self._event is None:
            raise no_such_event(self._only, self._labels, screening.place(row))
        text = excerpt(screening.texts(self._event).at(row)) or self._only
        place = screening.place(row, self._event)
        if self._only and text != self._only:
            raise refusal(
                place,
                Text.of(
                    "この行は {text} ですが、表は {event} の表として渡されています。",
                    "This row says {text}, but the table is given as one of {event}.",
                    text=text,
                    event=declared_name(self._only),
                ),
                Text(
                    "行を直すか、出来事の名前を付けずに表を渡してください。",
                    "Correct the row, or give the table without an event's name.",
                ),
            )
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
