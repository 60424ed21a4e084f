"""What is known of one contract or of many, as typed columns."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np
from attrs import evolve, field, frozen

from ..language.vocabulary import Field, Vocabulary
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
    """An option is its code in the vocabulary. Rows that are not given hold 0, which means nothing."""
    given: Cells

    def take(self, index: Index) -> "FieldColumn":
        return FieldColumn(take_values(self.values, index), take(self.given, index))


@frozen(eq=False)
class EventTable:
    """The events of one kind, in any order."""

    contract: Array
    date: Array
    line: Array
    fields: Mapping[str, FieldColumn]
    """A field that no row gives may be left out."""

    def __len__(self) -> int:
        return len(self.date)

    def take(self, index: Array) -> "EventTable":
        fields = {name: column.take(index) for name, column in self.fields.items()}
        return EventTable(self.contract.take(index), self.date.take(index), self.line.take(index), fields)

    def column(self, declared: Field) -> FieldColumn:
        return self.fields.get(declared.name) or FieldColumn(blank(declared.type), False)


_NONE = np.zeros(0, np.int64)
NO_EVENTS = EventTable(_NONE, _NONE, _NONE, {})


@frozen(eq=False)
class Facts:
    """All that is given about some contracts: their events and the inputs."""

    contracts: int
    """How many there are; events name them by position."""
    events: Mapping[str, EventTable]
    inputs: Mapping[str, Source]
    as_of: int | None = None
    file: str = ""
    """The file whose lines the events stand on."""
    inputs_place: Place = NOWHERE

    def of_only(self, contracts: Array) -> "Facts":
        """The facts of these contracts, which must ascend, and which are numbered anew."""
        if len(contracts) == self.contracts:
            return self
        chosen, events = mask_of(contracts, self.contracts), {}
        for name, table in self.events.items():
            own = table.take(np.flatnonzero(chosen.take(table.contract)))
            events[name] = evolve(own, contract=np.searchsorted(contracts, own.contract))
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
        positions = np.flatnonzero(mask)
        return ContractFaults(self.contracts.take(positions), lambda at: self.describe(positions.item(at)))


@frozen
class EventRecord:
    """One event, typed, as a timeline gives it."""

    name: str
    date: int
    fields: Mapping[str, Scalar] = field(factory=dict)
    line: int = 0


def tabulate(contracts: Sequence[Sequence[EventRecord]], vocabulary: Vocabulary) -> dict[str, EventTable]:
    """The records of each contract, as a table for each kind of event."""
    by_kind: dict[str, list[tuple[int, EventRecord]]] = {}
    for contract, records in enumerate(contracts):
        for record in records:
            by_kind.setdefault(record.name, []).append((contract, record))
    tables = {}
    for name, rows in by_kind.items():
        records = [record for _, record in rows]
        contract_of, date, line = np.array([(c, r.date, r.line) for c, r in rows], np.int64).T
        declared = vocabulary.events[name].fields
        given = {key for record in records for key in record.fields}
        fields = {key: _column(records, declared[key], vocabulary) for key in given}
        tables[name] = EventTable(contract_of, date, line, fields)
    return tables


def _column(records: Sequence[EventRecord], declared: Field, vocabulary: Vocabulary) -> FieldColumn:
    cells = [vocabulary.coded(record.fields.get(declared.name, 0)) for record in records]
    kind = declared.type.kind
    values = Exact.of(cells) if kind == "number" else np.array(cells, bool if kind == "flag" else np.int64)
    return FieldColumn(values, settled(np.array([declared.name in record.fields for record in records])))
