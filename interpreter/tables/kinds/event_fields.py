"""Which columns of a table of events hold which fields, and what is said of the others."""

from collections.abc import Iterator, Mapping, Sequence

from attrs import evolve

from ...files.names import match_name, mentions, spellings
from ...language.vocabulary import Event, Field
from ...values.problems import Problem, refusal
from ...values.text import Text, declared_name, option_hint
from ...values.units import KWH
from ..cells.values import ValueReader
from ..columns.date_columns import check_zoned
from ..columns.doubts import unread_column
from ..columns.event_columns import fields_in_tables
from ..columns.field_columns import column_for, field_named_by, is_unrelated, unread_columns
from ..columns.notes import noted_multipliers
from ..columns.request import Request
from ..columns.value_titles import names_of
from ..columns.watched_columns import watched_columns
from ..opening.grids import column_of
from ..titles import words
from ..titles.key_titles import refuse_if_misspelt
from ..titles.titled_grids import TitledTable, stem
from .terms_column import Vocabularies


class EventFields:
    """The columns of fields in a table of events, under the terms at one position of a batch.

    `keys` are the columns of the contract, the date and the like. `only_event` is what every row is, if the
    table was given for one event. A column that only the batch's other terms declare is not doubted.
    """

    def __init__(
        self,
        table: TitledTable,
        keys: Sequence[int],
        vocabularies: Vocabularies,
        position: int,
        request: Request,
        only_event: str,
    ) -> None:
        self._table, self._only_event = table, only_event
        self._vocabularies, self._vocabulary = vocabularies.each, vocabularies.each[position]
        self._request = evolve(request, units=self._vocabulary.units)
        all_events = [event for vocabulary in self._vocabularies for event in vocabulary.events.values()]
        self._declared = [event.fields for event in all_events]
        """The fields of each event of any of the terms."""
        self._possible = list(map(fields_in_tables, filter(self._may_be_here, all_events)))
        """The same, for only the events that this table may have."""
        events_here = filter(self._may_be_here, self._vocabulary.events.values())
        fields_here = {event.name: fields_in_tables(event) for event in events_here}

        others = [column for column in table.columns if column not in keys]
        meant = {column: names for column in others if (names := self._fields_meant(column))}
        warnings = list(noted_multipliers(table))
        self.readers = {
            event: self._readers_of(fields, meant, warnings) for event, fields in fields_here.items()
        }
        """For each event, the reader of each of its columns."""
        self.read = {
            column: reader for readers in self.readers.values() for column, reader in readers.items()
        }
        """A reader for each column that any event reads."""
        check_zoned(table, [*keys, *self.read], request)

        self.watched = watched_columns(table, [*keys, *meant], of_events=True)
        known = {*meant, *(watched.column for watched in self.watched)}
        warnings += self._doubts([column for column in others if column not in known])
        self.warnings = tuple(dict.fromkeys(warnings))

        names_here = {name for fields in fields_here.values() for name in fields}
        self.names = {
            column: names
            for column, names in meant.items()
            if column in self.read or names_here.isdisjoint(names)
        }
        """The fields that each column may hold, but for columns that yield to a better one for the field."""
        passed_over = (table.titles[column] for column in others if column not in self.names)
        self.unused = [title for title in passed_over if title and not is_unrelated(title)]
        """The titles of the columns that are passed over, but for names, addresses and the like."""

    def _may_be_here(self, event: Event) -> bool:
        return self._only_event in ("", event.name)

    def _is_declared(self, column: int) -> bool:
        return any(field_named_by(self._table, column, fields) for fields in self._declared)

    def _fields_meant(self, column: int) -> list[str]:
        """The fields that a title may mean: two events may give one label to different fields.

        A title that is an input's, or a misspelt field's, is refused.
        """
        names = [name for fields in self._possible if (name := field_named_by(self._table, column, fields))]
        if not names and not self._is_declared(column):
            self._refuse_if_input(column)
            known = {
                name: spellings(field.label) for fields in self._declared for name, field in fields.items()
            }
            refuse_if_misspelt(self._table, column, known)
        return names

    def _refuse_if_input(self, column: int) -> None:
        table = self._table
        inputs = {
            name: declared.field.label
            for vocabulary in self._vocabularies
            for name, declared in vocabulary.inputs.items()
        }
        if not (name := match_name(stem(table.titles[column]), {**inputs, "as_of": ("基準日",)})):
            return
        cause = Text.of(
            "{name} は出来事の項目ではありません。",
            "{name} is not a field of any event.",
            name=declared_name(name),
        )
        cure = Text.of(
            "この列を除き、すべての契約に共通の値を {option} で与えてください。",
            "Remove the column, and give it for all contracts {hint}.",
            option="--inputs" if name in inputs else "--as-of",
            hint=option_hint("inputs", "", "with --inputs") if name in inputs else "with --as-of",
        )
        raise refusal(table.place(table.header, column), cause, cure)

    def _readers_of(
        self, fields: Mapping[str, Field], meant: Mapping[int, Sequence[str]], warnings: list[Problem]
    ) -> dict[int, ValueReader]:
        """The reader of each column that holds one of an event's fields."""
        columns_of: dict[str, list[int]] = {}
        for column, names in meant.items():
            # The title may be the label that another event gives to a field of the same name.
            borrowed = next((name for name in names if name in fields), None)
            if name := field_named_by(self._table, column, fields) or borrowed:
                columns_of.setdefault(name, []).append(column)
        readers = {}
        for name, columns in columns_of.items():
            column, unit = column_for(
                self._table, columns, evolve(self._request, field=fields[name]), warnings
            )
            readers[column] = ValueReader(fields[name], unit, self._vocabulary.units, self._vocabulary.codes)
        return readers

    def _doubts(self, unread: Sequence[int]) -> Iterator[Problem]:
        """The warnings about columns that are not read: those of other events, then any that may matter."""
        table = self._table
        cure = Text.of(
            "{event} の項目ではありません。読むべき列なら、それを持つ出来事の表に移してください。",
            "It is no field of {event}. If it is to be read, move it to a table of the event that has it.",
            event=declared_name(self._only_event),
        )
        of_other_events = list(filter(self._is_declared, unread))
        for column in of_other_events:
            if any(column_of(table.sample, column)):
                yield unread_column(table, column, cure)
        unknown = [column for column in unread if column not in of_other_events]
        if self._only_event and any(reader.field.type.unit == KWH for reader in self.read.values()):
            unknown = [
                column for column in unknown if not mentions(table.titles[column], *words.BEHIND_USAGE)
            ]
        yield from unread_columns(table, unknown, self._hints())

    def _hints(self) -> list[str]:
        """The words by which the title of an unknown column suggests that it is a field."""
        all_fields = (field for fields in (*self._declared, *self._possible) for field in fields.values())
        names = dict.fromkeys(name for field in all_fields for name in names_of(field))
        hints = [*names, *words.OF_A_CONTRACT, *words.CORRECTIONS]
        return [*hints, *words.OF_A_PERIOD] if self._only_event else hints
