"""What is known of one contract or of many, as typed columns."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np
from attrs import evolve, field, frozen

from ..language.vocabulary import Event, Field, Vocabulary
from ..values.cells import Array, Cells, Index, mask_of, settled, take
from ..values.columns import Values, blank, take_values
from ..values.exact import Exact
from ..values.problems import NOWHERE, Place, Problem
from ..values.types import Scalar
from .sources import Series, Source


@frozen(eq=False)
class FieldColumn:
    """One field's values for a table of events, and which events give it."""

    values: Values
    """The value in each row. An option is held as its code, and a row that gives nothing holds 0."""
    given: Cells

    def take(self, index: Index) -> "FieldColumn":
        """The values, and whether they are given, at these rows."""
        return FieldColumn(take_values(self.values, index), take(self.given, index))


@frozen(eq=False)
class EventTable:
    """The events of one kind, in any order."""

    contract: Array
    date: Array
    line: Array
    """The line of `Facts.file` on which each event stands."""
    fields: Mapping[str, FieldColumn]
    """A field that no row gives may be left out."""

    def __len__(self) -> int:
        return len(self.date)

    def take(self, index: Array) -> "EventTable":
        """A table of only these rows, in this order."""
        fields = {name: column.take(index) for name, column in self.fields.items()}
        return EventTable(self.contract.take(index), self.date.take(index), self.line.take(index), fields)

    def column(self, declared: Field) -> FieldColumn:
        """A field's column. If the table lacks the field, no row gives it."""
        return self.fields.get(declared.name) or FieldColumn(blank(declared.type), False)


_NONE = np.zeros(0, np.int64)
NO_EVENTS = EventTable(_NONE, _NONE, _NONE, {})


@frozen(eq=False)
class Facts:
    """All that is given about some contracts: their events and the inputs."""

    contracts: int
    """The number of contracts. An event names its contract by position."""
    events: Mapping[str, EventTable]
    inputs: Mapping[str, Source]
    as_of: int | None = None
    """The day after which events are left out. None stands for the day of each contract's last event."""
    file: str = ""
    """The file whose lines the events stand on."""
    inputs_place: Place = NOWHERE
    """Where the inputs are given, for a message about one that is missing."""

    def of_only(self, contracts: Array) -> "Facts":
        """The facts of only these contracts, numbered anew from 0. The contracts must ascend."""
        if len(contracts) == self.contracts:
            return self
        chosen = mask_of(contracts, self.contracts)
        events = {}
        for name, table in self.events.items():
            kept = table.take(np.flatnonzero(chosen.take(table.contract)))
            events[name] = evolve(kept, contract=np.searchsorted(contracts, kept.contract))
        inputs = {
            name: source.of_only(contracts) if isinstance(source, Series) else source
            for name, source in self.inputs.items()
        }
        return evolve(self, contracts=len(contracts), events=events, inputs=inputs)


@frozen(eq=False)
class ContractFaults:
    """One kind of fault, in some contracts. `describe` takes a position in `contracts`."""

    contracts: Array
    describe: Callable[[int], Problem]

    def only(self, mask: Array) -> "ContractFaults":
        """The faults at the positions where the mask holds."""
        positions = np.flatnonzero(mask)
        return ContractFaults(
            self.contracts.take(positions), lambda position: self.describe(positions.item(position))
        )


@frozen
class EventRecord:
    """One event as a timeline gives it, with its values typed: `30 A` is an exact 30."""

    name: str
    date: int
    fields: Mapping[str, Scalar] = field(factory=dict)
    line: int = 0


def tabulate(contracts: Sequence[Sequence[EventRecord]], vocabulary: Vocabulary) -> dict[str, EventTable]:
    """A table for each kind of event, made from a list of records for each contract."""
    by_kind: dict[str, list[tuple[int, EventRecord]]] = {}
    for contract, records in enumerate(contracts):
        for record in records:
            by_kind.setdefault(record.name, []).append((contract, record))
    return {name: _table(rows, vocabulary.events[name], vocabulary) for name, rows in by_kind.items()}


def _table(rows: Sequence[tuple[int, EventRecord]], event: Event, vocabulary: Vocabulary) -> EventTable:
    """The table of one kind of event. Each row is a contract's position and one of its records."""
    records = [record for _, record in rows]
    numbers = [(contract, record.date, record.line) for contract, record in rows]
    contracts, dates, lines = np.array(numbers, np.int64).T
    given = {name for record in records for name in record.fields}
    fields = {name: _column(records, event.fields[name], vocabulary) for name in given}
    return EventTable(contracts, dates, lines, fields)


def _column(records: Sequence[EventRecord], declared: Field, vocabulary: Vocabulary) -> FieldColumn:
    cells = [vocabulary.coded(record.fields.get(declared.name, 0)) for record in records]
    kind = declared.type.kind
    values = Exact.of(cells) if kind == "number" else np.array(cells, bool if kind == "flag" else np.int64)
    return FieldColumn(values, settled(np.array([declared.name in record.fields for record in records])))
