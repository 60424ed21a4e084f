"""The columns that the clauses name for an event: that of its date, and those that give other events."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext

from ...files.names import match_name, spellings
from ...files.written_dates import try_day
from ...language.vocabulary import Event, Field
from ...values.problems import Problem
from ...values.text import Text, declared_name, option_hint
from ...values.types import DATE
from ..titles import words
from ..titles.key_titles import find_columns, required_column, two_columns
from ..titles.titled_grids import NotSuchATableError, TitledTable
from .date_columns import split_dates
from .date_parts import DateColumns


def fields_in_tables(event: Event) -> dict[str, Field]:
    """What a table of this event may have columns for: its fields, and the days of the events that it gives.

    Where a field and such a column share a word, the field keeps it.
    """
    labels = {name: field.label for name, field in event.fields.items()}
    fields = dict(event.fields)
    for column in event.columns:
        if column.gives and not any(
            match_name(word, labels) for word in (column.name, *spellings(column.label))
        ):
            fields[column.name] = Field(column.name, column.label, DATE, event.place)
    return fields


def date_titles(events: Sequence[Event]) -> list[str]:
    """The titles that the date may have in a table of one event, as each of the terms declares it.

    They are the declared words, then the like of 検針日 for 検針. Plain ones, such as 日付, are left out.
    """
    columns = (column for event in events for column in event.columns if not column.gives)
    declared = [word for column in columns for word in (column.name, *spellings(column.label))]
    names = [word for event in events for word in (event.name, *spellings(event.label))]
    made = [f"{word} date" if word.isascii() else word.removesuffix("日") + "日" for word in names]
    return [word for word in (*declared, *made) if word not in words.DATE]


def event_dates(table: TitledTable, events: Sequence[Event]) -> DateColumns:
    """The columns that date a table of events. `events` is empty if each row names its own."""
    titles = date_titles(events)
    giving = {column.name: column.label for event in events for column in event.columns if column.gives}
    named = [column for column in find_columns(table, titles) if not match_name(table.titles[column], giving)]
    if len(named) > 1:
        raise two_columns(table, declared_name(words.DATE[0]), named[1])
    if named:
        return DateColumns((named[0],))
    if split := split_dates(table, table.columns_read_by(try_day), days=True):
        return split
    with nullcontext() if events else _suggesting_one_event(table):
        return DateColumns((required_column(table, words.DATE, titles[0] if titles else ""),))


def event_column(table: TitledTable, only_event: str) -> int | None:
    """The column that names each row's event. A table given for one `only_event` needs none."""
    if only_event and not find_columns(table, words.EVENT):
        return None
    with _suggesting_one_event(table):
        return required_column(table, words.EVENT)


@contextmanager
def _suggesting_one_event(table: TitledTable) -> Iterator[None]:
    """Adds to a refusal how to give a table as one event, if it has no column of events.

    Such a table is most likely a master, or a file of readings.
    """
    try:
        yield
    except NotSuchATableError as error:
        problem, given = error.problems[0], f"EVENT={table.grid.file}"
        if find_columns(table, words.EVENT):
            raise
        hint = option_hint("event", f"{given} のように、その名前を付けて渡して", f"give the table as {given}")
        cure = Text.of(
            "{cure}どの行も同じ出来事なら、{hint}ください。",
            "{cure} If every row is one event, {hint}.",
            cure=problem.cure,
            hint=hint,
        )
        raise NotSuchATableError(Problem(problem.place, problem.cause, cure)) from None
