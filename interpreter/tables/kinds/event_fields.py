"""Which columns of a table of events hold which fields, and what is said of the others."""

from collections.abc import Mapping, Sequence

from attrs import evolve

from ...files.names import match_name, mentions, spellings
from ...language.vocabulary import Field
from ...values.problems import Problem, refusal
from ...values.text import Text, declared_name, option_hint
from ...values.units import KWH
from ..cells.values import ValueReader
from ..columns.date_columns import check_zoned
from ..columns.doubts import unread_column
from ..columns.event_columns import fields_in_tables
from ..columns.field_columns import column_for, is_unrelated, named_by, unread_columns
from ..columns.notes import noted_multipliers
from ..columns.request import Request
from ..columns.value_titles import names_of
from ..columns.watched_columns import watched_columns
from ..opening.grids import column_of
from ..titles import words
from ..titles.key_titles import refuse_if_misspelt
from ..titles.titled_grids import Table, stem
from .terms_column import Vocabularies


class EventFields:
    """The columns of fields, under the terms at one position. What other terms declare is no stranger."""

    def __init__(
        self,
        table: Table,
        keys: Sequence[int],
        vocabularies: Vocabularies,
        position: int,
        request: Request,
        only: str,
    ) -> None:
        self._table, self._every, self._own = table, vocabularies.each, vocabularies.each[position]
        self._request = evolve(request, units=self._own.units)
        events = [event for each in self._every for event in each.events.values()]
        self._declared = [event.fields for event in events]
        self._possible = [fields_in_tables(event) for event in events if only in ("", event.name)]
        others = [column for column in range(len(table.titles)) if column not in keys]
        self.names = {column: names for column in others if (names := self._fields_meant(column))}
        """For each column that is read, the fields that it may hold."""
        warnings = list(noted_multipliers(table))
        self.readers = {
            name: self._readers_of(fields_in_tables(event), warnings)
            for name, event in self._own.events.items()
            if only in ("", name)
        }
        self.read = {column: reader for each in self.readers.values() for column, reader in each.items()}
        check_zoned(table, [*keys, *self.read], request)
        self.watched = watched_columns(table, [*keys, *self.names], units=True)
        watched = [each.column for each in self.watched]
        warnings += self._doubts([at for at in others if at not in self.names and at not in watched], only)
        self.warnings = tuple(dict.fromkeys(warnings))
        own = [fields_in_tables(event) for name, event in self._own.events.items() if name in self.readers]
        self.names = {
            column: names
            for column, names in self.names.items()
            if column in self.read or not any(name in fields for fields in own for name in names)
        }
        self.unused = [
            title
            for at in others
            if at not in self.names and (title := table.titles[at]) and not is_unrelated(title)
        ]
        """The titles of the columns that are passed over, but for names, addresses and the like."""

    def _doubts(self, unknown: Sequence[int], only: str) -> list[Problem]:
        table = self._table
        elsewhere = [at for at in unknown if any(named_by(table, at, each) for each in self._declared)]
        cure = Text.of(
            "{event} の項目ではありません。読むべき列なら、それを持つ出来事の表に移してください。",
            "It is no field of {event}. If it is to be read, move it to a table of the event that has it.",
            event=declared_name(only),
        )
        if only and any(reader.field.type.unit == KWH for reader in self.read.values()):
            unknown = [at for at in unknown if not mentions(table.titles[at], *words.BEHIND_USAGE)]
        fields = (field for each in (*self._declared, *self._possible) for field in each.values())
        hints = [*dict.fromkeys(name for field in fields for name in names_of(field))]
        hints += [*words.OF_A_CONTRACT, *words.CORRECTIONS, *(words.OF_A_PERIOD if only else ())]
        return [
            *(unread_column(table, at, cure) for at in elsewhere if any(column_of(table.sample, at))),
            *unread_columns(table, [at for at in unknown if at not in elsewhere], hints),
        ]

    def _fields_meant(self, column: int) -> list[str]:
        """Two events may give one label to different fields."""
        names = [name for fields in self._possible if (name := named_by(self._table, column, fields))]
        if not names and not any(named_by(self._table, column, fields) for fields in self._declared):
            self._refuse_if_input(column)
            known = {name: spellings(field.label) for each in self._declared for name, field in each.items()}
            refuse_if_misspelt(self._table, column, known)
        return names

    def _refuse_if_input(self, column: int) -> None:
        table = self._table
        inputs = {name: each.field.label for own in self._every for name, each in own.inputs.items()}
        if name := match_name(stem(table.titles[column]), {**inputs, "as_of": ("基準日",)}):
            option = "--inputs" if name in inputs else "--as-of"
            hint = option_hint("inputs", option, f"with {option}") if name in inputs else f"with {option}"
            raise refusal(
                table.place(table.header, column),
                Text.of(
                    "{name} は出来事の項目ではありません。",
                    "{name} is not a field of any event.",
                    name=declared_name(name),
                ),
                Text.of(
                    "この列を除き、すべての契約に共通の値を {option} で与えてください。",
                    "Remove the column, and give it for all contracts {hint}.",
                    option=option,
                    hint=hint,
                ),
            )

    def _readers_of(self, fields: Mapping[str, Field], warnings: list[Problem]) -> dict[int, ValueReader]:
        columns: dict[str, list[int]] = {}
        for column, names in self.names.items():
            own = named_by(self._table, column, fields)
            if name := own or next((name for name in names if name in fields), None):
                columns.setdefault(name, []).append(column)
        readers = {}
        for name, named in columns.items():
            column, unit = column_for(self._table, named, evolve(self._request, field=fields[name]), warnings)
            readers[column] = ValueReader(fields[name], unit, self._own.units, self._own.codes)
        return readers
