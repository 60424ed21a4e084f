"""The typed rows of some contracts. A block is read into one, in order of id, which can be cut at any id."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from copy import deepcopy
from itertools import pairwise
from typing import Literal, NamedTuple, Self

import numpy as np
import pyarrow as pa
from attrs import evolve, frozen

from ...values.cells import Array, offsets_of
from ...values.problems import Problem
from .id_order import order_of, ranked, stable_order
from .packed_numbers import PackedNumbers, narrowest, picked

LINE = "line number"
"""A column of every group. Like the other names of our own, it has a space, so no clause can declare it."""


class Fault(NamedTuple):
    """A problem in one contract's rows."""

    owner: int
    problem: Problem
    kind: Literal["bad row", "note", "bad amount", "passed over", "doubt"]
    """A note counts as a bad row if its first words are a contract's id. A billed amount refuses nothing.

    Rows that are passed over, such as exports, refuse a contract that has no others. A doubt is a warning.
    """
    terms: int | None = None
    """In a batch of several terms, the position of the only ones under which it is a fault."""


@frozen(eq=False)
class Rows:
    """Typed rows of one kind, each with the position of its contract."""

    owner: Array
    """Positions in `ContractRows.ids`."""
    columns: Mapping[str, PackedNumbers]

    @classmethod
    def joined(cls, parts: Sequence["Rows"]) -> "Rows":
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
        return Rows(picked(self.owner, rows), {name: column[rows] for name, column in self.columns.items()})

    def by_owner(self) -> "Rows":
        """The rows of one contract keep their order."""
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
    """Those of one contract are in the order of their rows."""
    source: str = ""
    days: tuple[int, ...] = ()
    """For the rows of one block: the key of the reader that they came from, and their first and last day."""

    @classmethod
    def merged(cls, pieces: Sequence["ContractRows"]) -> "ContractRows":
        """Rows and faults stay in the order given, so this must be `sorted` before it is cut."""
        ids, positions = ranked(
            pa.concat_arrays([pa.array([], pa.string()), *(piece.ids for piece in pieces)])
        )
        parts: dict[str, list[Rows]] = {}
        faults: list[Fault] = []
        for piece, start in zip(
            pieces, offsets_of(np.array([len(piece.ids) for piece in pieces], int)), strict=False
        ):
            own = positions[start:]
            faults += (fault._replace(owner=own.item(fault.owner)) for fault in piece.faults)
            for name, rows in piece.groups.items():
                parts.setdefault(name, []).append(Rows(own.take(rows.owner), rows.columns))
        return cls(ids, {name: Rows.joined(rows) for name, rows in parts.items()}, faults)

    def sorted(self) -> "ContractRows":
        groups = {name: rows.by_owner() for name, rows in self.groups.items()}
        return ContractRows(self.ids, groups, sorted(self.faults, key=lambda fault: fault.owner))

    @property
    def nbytes(self) -> int:
        columns = (column for rows in self.groups.values() for column in rows.columns.values())
        values = sum(column.numbers.nbytes + np.asarray(column.given).nbytes for column in columns)
        owners = sum(rows.owner.nbytes for rows in self.groups.values())
        return int(self.ids.nbytes + values + owners + 1000 * len(self.faults))

    def chunks(self, bounds: Sequence[str]) -> range:
        """Each bound is the first id of a chunk. Gives the numbers of those that it may have rows for."""
        if not len(self.ids):
            return range(0)
        first, last = (bisect_right(bounds, order_of(self.ids[end].as_py()), key=order_of) for end in (0, -1))
        return range(first, last + 1)

    def cut(self, bounds: Sequence[str]) -> Iterator[tuple[int, "ContractRows"]]:
        """Its piece of each chunk that it has rows for."""
        chunks = self.chunks(bounds)
        edges = [0, *(self.position_of(bounds[chunk]) for chunk in chunks[:-1]), len(self.ids)]
        for chunk, (start, stop) in enumerate(pairwise(edges), chunks.start):
            if start < stop:
                yield chunk, self.between(start, stop)

    def of_one(self, id: str) -> Self:
        """A copy, so that the rest can be freed."""
        start = self.position_of(id)
        own = deepcopy(self.between(start, start + (self.ids[start : start + 1].to_pylist() == [id])))
        return evolve(self, ids=own.ids, groups=own.groups, faults=own.faults)

    def position_of(self, id: str) -> int:
        """Where the id is, or would be."""
        return bisect_left(self.ids, order_of(id), key=lambda each: order_of(each.as_py()))

    def between(self, start: int, stop: int) -> "ContractRows":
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
