"""The files of one group that a program reads: its events, half hours and inputs, and the bills expected."""

import codecs
from collections.abc import Collection, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

import pyarrow as pa

from ....batch.schema import CONTRACT, MONTH
from ....batch.usage import USAGE_INPUT
from ....examples.writing import timeline_text, value_text
from ....language.model import Terms
from ....language.vocabulary import READING_ROLES, Field, Vocabulary
from ....output.table_files.arrow_numbers import UNIT
from ....output.table_files.csv_text import csv_lines
from ....timeline.facts import EventRecord
from ....timeline.sources import Series
from ....values.dates import day_text
from ....values.types import exact_text, plain
from ..inputs import SERIES_TITLES, series_rows, series_text
from .groups import PackGroup

MASTER, READINGS, OTHER_EVENTS = EVENT_TABLES = ("master.csv", "readings.csv", "other-events.csv")
USAGE, INPUTS, EXPECTED = "usage.csv", "inputs.yaml", "expected.csv"
_UNTITLED_UNITS = ("", "days", "months")
"""The units that no title gives. A bare number is in its declared unit in any case."""
_TABLE_OF_ROLE = {"starts the contract": MASTER, "closes a bill": READINGS}


class _EventRow(NamedTuple):
    """One row of a table of events."""

    contract: str
    event: EventRecord
    days: Mapping[str, str]
    """The days of other events that stand in columns of this row, such as `previous_date`."""


def group_tables(group: PackGroup, terms: Terms) -> dict[str, bytes]:
    """The contents of a group's tables, by file name. One that would have no rows is left out."""
    vocabulary = terms.vocabulary
    rows: dict[str, list[_EventRow]] = {name: [] for name in EVENT_TABLES}
    for contract in group.contracts:
        for row in _event_rows(contract.id, contract.chosen.candidate.events, vocabulary):
            rows[_TABLE_OF_ROLE.get(vocabulary.events[row.event.name].role, OTHER_EVENTS)].append(row)
    files = {name: _events_table(rows[name], vocabulary) for name in rows if rows[name]}
    if group.usage:
        files[USAGE] = _usage_table(group.usage, vocabulary.inputs[USAGE_INPUT].field)
    files |= _input_files(group, vocabulary)
    if group.has_bills:
        files[EXPECTED] = _expected_table(group, terms)
    return files


def _event_rows(contract: str, events: Sequence[EventRecord], vocabulary: Vocabulary) -> list[_EventRow]:
    """A row for each event. The day that opens a reading's period goes in its row, if it has that column."""
    rows: list[_EventRow] = []
    previous: _EventRow | None = None
    marking = vocabulary.with_role("marks a reading day")
    for event in sorted(events, key=lambda each: each.date):
        declared, days = vocabulary.events[event.name], {}
        column = next((each for each in declared.columns if each.gives in marking), None)
        if declared.role == "closes a bill" and column and previous and previous.event.date < event.date:
            days[column.name] = day_text(previous.event.date)
            if previous.event.name == column.gives and not previous.event.fields:
                rows.remove(previous)
        rows.append(_EventRow(contract, event, days))
        if declared.role in READING_ROLES:
            previous = rows[-1]
    return rows


def _events_table(rows: Sequence[_EventRow], vocabulary: Vocabulary) -> bytes:
    """The rows, with a column for each field that any gives. The title has the unit, if they share one."""
    columns: dict[str, list[str | None]] = {
        CONTRACT: [row.contract for row in rows],
        "event": [row.event.name for row in rows],
        **{name: [row.days.get(name) for row in rows] for name in _unique(row.days for row in rows)},
        "date": [day_text(row.event.date) for row in rows],
    }
    numeric = []
    for name in _unique(row.event.fields for row in rows):
        given = {
            position: (row.event.fields[name], vocabulary.events[row.event.name].fields[name])
            for position, row in enumerate(rows)
            if name in row.event.fields
        }
        (kind, unit), *other_units = {(field.type.kind, field.unit_text) for _, field in given.values()}
        if kind == "number" and not other_units:
            title = name if unit in _UNTITLED_UNITS else f"{name} ({unit})"
            cells = {row: exact_text(Fraction(value) / field.scale) for row, (value, field) in given.items()}
            numeric.append(title)
        else:
            title, cells = name, {row: value_text(value, field.type) for row, (value, field) in given.items()}
        columns[title] = [cells.get(position) for position in range(len(rows))]
    return _csv(columns, numeric)


def _unique(mappings: Iterator[Mapping[str, object]]) -> list[str]:
    return list(dict.fromkeys(key for mapping in mappings for key in mapping))


def _usage_table(usage: Mapping[str, Series], field: Field) -> bytes:
    rows = [[id, *row] for id, series in usage.items() for row in series_rows(series, field)]
    columns = dict(zip((CONTRACT, *SERIES_TITLES), zip(*rows, strict=True), strict=True))
    return _csv(columns, numeric=SERIES_TITLES[1:])


def _input_files(group: PackGroup, vocabulary: Vocabulary) -> dict[str, bytes]:
    """The file of inputs, if there are any, and a table for each half-hourly one."""
    entries, tables = dict(group.setting.inputs.entries), {}
    for name, entry in entries.items():
        if isinstance(entry, Series):
            file = f"input-{name}.csv"
            entries[name] = {"file": file}
            tables[file] = series_text(entry, vocabulary.inputs[name].field).encode()
    return {INPUTS: timeline_text({"inputs": entries}).encode(), **tables} if entries else {}


def _expected_table(group: PackGroup, terms: Terms) -> bytes:
    """Each bill's amounts, as `--against` reads them. One that has no finite decimal is a fraction."""
    bills = [(each.id, bill) for each in group.contracts if each.result for bill in each.result.bills]
    amounts = [name for name, figure in terms.reported().items() if figure.type.kind == "number"]
    columns: dict[str, list[str | None]] = {CONTRACT: [id for id, _ in bills]}
    for name in (MONTH, *amounts):
        values = (bill.get(name) for _, bill in bills)
        columns[name] = [str(plain(value.raw, value.type)) if value else None for value in values]
    return _csv(columns, amounts)


def _csv(columns: Mapping[str, Sequence[str | None]], numeric: Collection[str]) -> bytes:
    """The columns as CSV. Excel reads Japanese only after a byte-order mark."""
    schema = pa.schema(
        pa.field(title, pa.string(), metadata={UNIT: b""} if title in numeric else None) for title in columns
    )
    table = pa.table(list(map(list, columns.values())), schema=schema)
    text = (",".join(columns) + "\n").encode() + csv_lines(table)
    return text if text.isascii() else codecs.BOM_UTF8 + text
