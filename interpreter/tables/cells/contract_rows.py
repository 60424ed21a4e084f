"""The typed rows of some contracts. A block is read into one, in order of id, which can be cut at any id."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from copy import deepcopy
from itertools import pairwise
from typing import Literal, NamedTuple, Self, TypeAlias

import numpy as np
import pyarrow as pa
from attrs import evolve, frozen

from ...values.cells import Array
from ...values.problems import Problem
from .id_order import id_sort_key, rank_ids, stable_order
from .packed_numbers import PackedNumbers, narrowest

LINE = "line number"
"""The column of each row's line, which every group has. No clause can declare a name with a space."""


FaultKind: TypeAlias = Literal["bad row", "note", "bad amount", "passed over", "doubt"]
"""What a fault does to its contract.

A bad row refuses it. A note does so too, if its first words are a contract's id. A bad billed amount refuses
nothing. Rows that are passed over, such as exports, refuse a contract that has no others. A doubt is only a
warning.
"""
_BYTES_A_FAULT = 1000


class Fault(NamedTuple):
    """A problem in one contract's rows."""

    owner: int
    """The position of the contract in `ContractRows.ids`."""
    problem: Problem
    kind: FaultKind
    terms: int | None = None
    """The position of the only terms under which it is a fault, in a batch of several terms."""


@frozen(eq=False)
class Rows:
    """Typed rows of one kind, each with the position of its contract."""

    owner: Array
    """For each row, the position of its contract in `ContractRows.ids`."""
    columns: Mapping[str, PackedNumbers]

    @classmethod
    def joined(cls, parts: Sequence["Rows"]) -> "Rows":
        """The parts end to end. A column that a part lacks is not given in its rows."""
        names = dict.fromkeys(name for part in parts for name in part.columns)
        columns = {
            name: PackedNumbers.joined(
                [part.columns.get(name) or PackedNumbers.absent(len(part)) for part in parts]
            )
            for name in names
        }
        return cls(np.concatenate([part.owner for part in parts]), columns)

    def __len__(self) -> int:
        return len(self.owner)

    def __getitem__(self, rows: Array | slice) -> "Rows":
        return Rows(self.owner[rows], {name: column[rows] for name, column in self.columns.items()})

    def by_owner(self) -> "Rows":
        """The rows in order of contract. Those of one contract keep their order."""
        order = stable_order(self.owner)
        rows = self if order is None else self[order]
        return Rows(narrowest(rows.owner), rows.columns)


@frozen(eq=False)
class ContractRows:
    """The typed rows of some contracts, grouped by kind, and the faults found in them."""

    ids: pa.Array
    groups: Mapping[str, Rows]
    """Rows that have the same columns: the events of one kind, usage, or billed amounts."""
    faults: Sequence[Fault] = ()
    """The faults in order of contract, and then of their rows."""
    source: str = ""
    """For the rows of one block, the key of the reader that they came from."""
    days: tuple[int, ...] = ()
    """For the rows of one block, their first and last day. Empty if that is not known."""

    @classmethod
    def merged(cls, pieces: Sequence["ContractRows"]) -> "ContractRows":
        """The pieces as one. Rows and faults stay in the order given, so sort it before it is cut."""
        all_ids = pa.concat_arrays([pa.array([], pa.string()), *(piece.ids for piece in pieces)])
        ids, positions = rank_ids(all_ids)
        parts: dict[str, list[Rows]] = {}
        faults: list[Fault] = []
        start = 0
        for piece in pieces:
            new_owner = positions[start:]
            faults += (fault._replace(owner=new_owner.item(fault.owner)) for fault in piece.faults)
            for name, rows in piece.groups.items():
                parts.setdefault(name, []).append(Rows(new_owner.take(rows.owner), rows.columns))
            start += len(piece.ids)
        return cls(ids, {name: Rows.joined(rows) for name, rows in parts.items()}, faults)

    def sorted(self) -> "ContractRows":
        """A copy whose rows and faults are in order of contract."""
        groups = {name: rows.by_owner() for name, rows in self.groups.items()}
        return ContractRows(self.ids, groups, sorted(self.faults, key=lambda fault: fault.owner))

    @property
    def nbytes(self) -> int:
        """About how much memory the rows take."""
        columns = (column for rows in self.groups.values() for column in rows.columns.values())
        values = sum(column.numbers.nbytes + np.asarray(column.given).nbytes for column in columns)
        owners = sum(rows.owner.nbytes for rows in self.groups.values())
        return int(self.ids.nbytes + values + owners + _BYTES_A_FAULT * len(self.faults))

    def chunks(self, bounds: Sequence[str]) -> range:
        """The numbers of the chunks that these ids span. Each bound is the first id of a chunk."""
        if not len(self.ids):
            return range(0)
        first, last = (
            bisect_right(bounds, id_sort_key(self.ids[end].as_py()), key=id_sort_key) for end in (0, -1)
        )
        return range(first, last + 1)

    def cut(self, bounds: Sequence[str]) -> Iterator[tuple[int, "ContractRows"]]:
        """The number of each chunk that has some of these contracts, and their rows."""
        chunks = self.chunks(bounds)
        edges = [0, *(self.position_of(bounds[chunk]) for chunk in chunks[:-1]), len(self.ids)]
        for chunk, (start, stop) in enumerate(pairwise(edges), chunks.start):
            if start < stop:
                yield chunk, self.between(start, stop)

    def of_one(self, id: str) -> Self:
        """The rows of one contract, if it is here. They are copied, so that the rest can be freed."""
        start = self.position_of(id)
        is_here = self.ids[start : start + 1].to_pylist() == [id]
        kept = deepcopy(self.between(start, start + 1 if is_here else start))
        return evolve(self, ids=kept.ids, groups=kept.groups, faults=kept.faults)

    def position_of(self, id: str) -> int:
        """Where the id is, or would be."""
        return bisect_left(self.ids, id_sort_key(id), key=lambda each: id_sort_key(each.as_py()))

    def between(self, start: int, stop: int) -> "ContractRows":
        """The contracts from one position up to another, numbered from 0."""
        if (start, stop) == (0, len(self.ids)):
            return ContractRows(self.ids, self.groups, self.faults)
        groups = {}
        for name, rows in self.groups.items():
            # Not searchsorted, which would first copy a narrow array to the type of the edge.
            low, high = (bisect_left(rows.owner, edge) for edge in (start, stop))
            if low < high:
                part = rows[low:high]
                groups[name] = Rows(part.owner - part.owner.dtype.type(start), part.columns)
        low, high = (bisect_left(self.faults, edge, key=lambda fault: fault.owner) for edge in (start, stop))
        faults = [fault._replace(owner=fault.owner - start) for fault in self.faults[low:high]]
        # A copy, since a slice of an Arrow array is pickled with the whole of it.
        return ContractRows(pa.concat_arrays([self.ids[start:stop]]), groups, faults)
