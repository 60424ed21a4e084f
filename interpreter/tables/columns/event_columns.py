"""The columns that the clauses name for an event: that of its date, and those that give other events."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext

from ...files.names import match_name, spellings
from ...files.written_dates import try_day
from ...language.vocabulary import Event, Field
from ...values.problems import Problem
from ...values.text import Text, option_hint
from ...values.types import DATE
from ..titles import words
from ..titles.key_titles import find_columns, required_column, two_columns
from ..titles.titled_grids import NotSuchATableError, Table
from .date_columns import split_dates
from .date_parts import DateColumns


def fields_in_tables(event: Event) -> dict[str, Field]:
    """Its fields, and each column that gives another event. A field keeps a word that both have."""
    labels = {name: field.label for name, field in event.fields.items()}
    giving = {
        each.name: Field(each.name, each.label, DATE, event.place)
        for each in event.columns
        if each.gives and not any(match_name(word, labels) for word in (each.name, *spellings(each.label)))
    }
    return {**event.fields, **giving}


def date_titles(events: Sequence[Event]) -> list[str]:
    """In a table of one event, as each of the terms has it: the declared words, then its name with 日."""
    columns = (each for event in events for each in event.columns if not each.gives)
    declared = [word for each in columns for word in (each.name, *spellings(each.label))]
    names = [word for event in events for word in (event.name, *spellings(event.label))]
    made = [f"{word} date" if word.isascii() else word.removesuffix("日") + "日" for word in names]
    return [word for word in (*declared, *made) if word not in words.DATE]


def event_dates(table: Table, events: Sequence[Event]) -> DateColumns:
    """`events` is empty for a table that names the event of each row."""
    titles = date_titles(events)
    giving = {each.name: each.label for event in events for each in event.columns if each.gives}
    named = [at for at in find_columns(table, titles) if not match_name(table.titles[at], giving)]
    if len(named) > 1:
        raise two_columns(table, words.DATE[0], named[1])
    if named:
        return DateColumns((named[0],))
    if split := split_dates(table, table.dated_by(try_day), days=True):
        return split
    with nullcontext() if events else one_event_suggested(table):
        return DateColumns((required_column(table, words.DATE, next(iter(titles), "")),))


def event_column(table: Table, only: str) -> int | None:
    """A table of one event needs none."""
    if only and not find_columns(table, words.EVENT):
        return None
    with one_event_suggested(table):
        return required_column(table, words.EVENT)


@contextmanager
def one_event_suggested(table: Table) -> Iterator[None]:
    """A table that has no column of events is most likely a master, or a file of readings."""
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
