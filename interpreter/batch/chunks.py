"""The pieces of a chunk, put together as the facts of its contracts."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from attrs import field, frozen

from ..language.vocabulary import Field, Vocabulary
from ..tables.cells.contract_rows import LINE, ContractRows, Fault, Rows
from ..tables.cells.id_order import stable_order
from ..tables.cells.packed_numbers import PackedNumbers
from ..tables.kinds.events import DAY
from ..tables.opening.blocks import Origin
from ..timeline.facts import EventTable, Facts, FieldColumn
from ..timeline.sources import Source
from ..values.cells import Array, settled
from ..values.problems import Place, Problem
from ..values.text import Text, declared_name
from .contract_limits import past_limits
from .given_events import with_given_events
from .series import days_of, registers, shifted, usage_rows

_NO_LINE = np.iinfo(np.int64).max


@frozen(eq=False)
class Chunk:
    """Some whole contracts that are billed together: their rows, their facts and their faults."""

    contract_rows: ContractRows
    positions: Array
    """For each contract of `facts`, the position of its id in `contract_rows`."""
    facts: Facts
    """Of the contracts whose rows could be read."""
    faults: Mapping[int, Problem]
    """Why each of the others is refused, by the position of its id."""
    first_lines: Array
    """For each id, the line of its first event, or 0."""
    warnings: Mapping[int, tuple[Problem, ...]] = field(factory=dict)
    """Doubts about a contract's rows, by the position of its id, as `faults` are."""

    @property
    def ids(self) -> list[str]:
        """Of the contracts of `facts`."""
        ids: list[str] = self.contract_rows.ids.take(self.positions).to_pylist()
        return ids

    @property
    def refused(self) -> list[tuple[str, Problem]]:
        return [
            (self.contract_rows.ids[position].as_py(), problem)
            for position, problem in sorted(self.faults.items())
        ]


@frozen(eq=False)
class ChunkAssembler:
    """The maker of chunks from rows. It holds what the contracts of every chunk share."""

    vocabulary: Vocabulary
    inputs: Mapping[str, Source]
    inputs_place: Place
    as_of: int | None
    events: Origin
    usage: Origin | None = None
    usage_name: str = ""
    side_inferred: bool = False
    usage_title: str = ""
    usage_is_explicit: bool = False

    def chunk(self, contract_rows: ContractRows) -> Chunk:
        events = {
            name: _in_order(rows)
            for name, rows in contract_rows.groups.items()
            if name in self.vocabulary.events
        }
        first_lines = _first_lines(list(events.values()), len(contract_rows.ids))
        events, overlaps = with_given_events(events, self.vocabulary, self.events)
        too_long = past_limits(list(events.values()), first_lines, self.as_of, self.events.name)
        found, usage = [*contract_rows.faults, *overlaps, *too_long], usage_rows(contract_rows)
        usage_lines = _first_lines([usage] if usage else [], len(contract_rows.ids))
        if self.usage:
            days, clashes = days_of(usage, self.usage_name, self.usage)
            found += [*clashes, *_without_events(self.usage, usage_lines * (first_lines == 0))]
            if self.usage_name not in self.vocabulary.inputs:
                found += _usage_not_taken(self.usage, self.usage_name, usage_lines)
            found += shifted(usage, usage_lines, self.usage) if usage and self.side_inferred else ()
            found += registers(days, usage_lines, self.usage, self.usage_title, self.usage_is_explicit)
            found += [
                fault._replace(kind="bad row")
                for fault in found
                if fault.kind == "passed over" and not usage_lines[fault.owner]
            ]
        faults = _first_faults(found, (first_lines > 0) | (usage_lines > 0))
        sound = first_lines > 0
        sound[list(faults)] = False
        inputs = dict(self.inputs)
        if self.usage and self.usage_name in self.vocabulary.inputs:
            inputs[self.usage_name] = days.series(Place(self.usage.name), sound, usage_lines > 0)
        numbers = np.cumsum(sound) - 1
        tables = {name: self._table(name, rows, sound, numbers) for name, rows in events.items()}
        facts = Facts(int(sound.sum()), tables, inputs, self.as_of, self.events.name, self.inputs_place)
        return Chunk(contract_rows, np.flatnonzero(sound), facts, faults, first_lines, _doubts(found, sound))

    def located(self, problem: Problem) -> Problem:
        """With each place in a folder as a row of its file."""
        return self.events.relocated(self.usage.relocated(problem) if self.usage else problem)

    def _table(self, name: str, rows: Rows, sound: Array, numbers: Array) -> EventTable:
        if not sound.all():
            rows = rows[np.flatnonzero(sound.take(rows.owner))]
            rows = Rows(numbers.take(rows.owner), rows.columns)
        declared = self.vocabulary.events[name].fields
        fields = {
            key: _column(packed, declared[key]) for key, packed in rows.columns.items() if key in declared
        }
        given = {key: column for key, column in fields.items() if column.given is not False}
        return EventTable(
            rows.owner.astype(np.int64, copy=False), rows.columns[DAY].wide, rows.columns[LINE].wide, given
        )


def _in_order(rows: Rows) -> Rows:
    """Sorted once here, they are quick to search and to fold."""
    order = stable_order(rows.owner)
    return rows if order is None else rows[order]


def _column(packed: PackedNumbers, declared: Field) -> FieldColumn:
    kind = declared.type.kind
    values = (
        packed.exact() if kind == "number" else packed.numbers.astype(bool) if kind == "flag" else packed.wide
    )
    return FieldColumn(values, settled(packed.given))


def _first_lines(groups: Sequence[Rows], size: int) -> Array:
    lines = np.full(size, _NO_LINE)
    for rows in groups:
        np.minimum.at(lines, rows.owner, rows.columns[LINE].wide)
    return np.where(lines == _NO_LINE, 0, lines)


def _without_events(usage: Origin, lines: Array) -> Iterator[Fault]:
    cause = Text(
        "この契約には使用量がありますが、出来事がありません。", "This contract has usage, but no events."
    )
    cure = Text(
        "出来事を加えるか、2つの表の契約番号（先頭の 0 も）をそろえてください。",
        "Add its events, or see that both tables spell its id alike, with any leading zeros.",
    )
    for owner in np.flatnonzero(lines).tolist():
        yield Fault(owner, Problem(Place(usage.name, lines.item(owner)), cause, cure), "bad row")


def _usage_not_taken(usage: Origin, name: str, lines: Array) -> Iterator[Fault]:
    cause = Text.of(
        "この契約の約款に、入力 {name} はありません。",
        "The terms of this contract have no input {name}.",
        name=declared_name(name),
    )
    cure = Text("約款で宣言するか、その行を除いてください。", "Declare it in the terms, or remove the rows.")
    for owner in np.flatnonzero(lines).tolist():
        yield Fault(owner, Problem(Place(usage.name, lines.item(owner)), cause, cure), "bad row")


def _doubts(faults: Sequence[Fault], sound: Array) -> dict[int, tuple[Problem, ...]]:
    """One for each column of each contract, though its rows may lie in many blocks."""
    first: dict[int, dict[tuple[str, str, int], Problem]] = {}
    for owner, problem, kind, _ in faults:
        if kind == "doubt" and sound[owner]:
            first.setdefault(owner, {}).setdefault(
                (problem.code, problem.place.file, problem.place.column), problem
            )
    return {owner: tuple(problems.values()) for owner, problems in first.items()}


def _first_faults(faults: Sequence[Fault], has_rows: Array) -> dict[int, Problem]:
    notes = [fault for fault in faults if fault.kind == "note" and has_rows[fault.owner]]
    ordered = [*(fault for fault in faults if fault.kind == "bad row"), *notes]
    return {fault.owner: fault.problem for fault in reversed(ordered)}
