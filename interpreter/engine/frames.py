"""The rows that an expression is being evaluated for."""

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property, partial, reduce
from typing import NamedTuple

import numpy as np

from ..language.grains import BILL, DAY, HALF_HOUR, SEGMENT, lineage
from ..timeline.grain_tables import GrainTables
from ..values.cells import Array, Cells, Index, compose, either, runs, varies
from ..values.dates import HALF_HOURS
from ..values.problems import Place
from ..values.text import Text
from .column import Column


class Frame:
    """The rows that an expression is being evaluated for.

    A binding is a name for a row in hand: a grain, such as `bill`, or an alias, as in `paid as earlier`. Each
    of the frame's `size` positions has a row of every binding in scope. In `sum over segments of …` for two
    bills of one and two segments, the body's frame has the segments 0, 1, 2 and the bills 0, 1, 1.

    A frame binds some rows itself, and inherits the rest from its parent. Rows are found when first needed.
    """

    def __init__(
        self,
        tables: GrainTables,
        size: int,
        bindings: Mapping[str, str],
        rows: Callable[[], Index] = lambda: None,
        parent: "Frame | None" = None,
        pick: Callable[[], Index] = lambda: None,
    ) -> None:
        """`bindings` has the grain of each new binding, the finest last. `rows` finds that one's rows."""
        self.tables = tables
        self.size = size
        self._parent = parent
        self._bindings = bindings
        self._find_finest_rows = rows
        self._find_pick = pick
        self._rows: dict[tuple[str, str], Index] = {}
        self._facts: Mapping[str, Column] = {}
        self._so_far: Column | None = None
        self.days: Frame | None = None
        """The frame of days whose every half hour, in order, this one holds; None for any other frame."""
        self.computed: dict[object, Column] = {}
        """The figures that have been computed for these rows, and are kept in no store."""
        self.in_window: bool = parent is not None and parent.in_window
        """Whether the days and half hours are those of the calendar, and so no rows of a table."""

    @classmethod
    def of(cls, tables: GrainTables, grain: str, rows: Index = None) -> "Frame":
        """The frame of these rows of a grain, or of all of them. It binds the grains above it too."""
        size = tables.size(grain) if rows is None else len(rows)
        return cls(tables, size, {each: each for each in lineage(grain)}, lambda: rows)

    @cached_property
    def pick(self) -> Index:
        """The position in the parent of each of this frame's rows. None means the same position."""
        return self._find_pick()

    @property
    def innermost(self) -> tuple[str, str]:
        """The finest binding, and its grain."""
        if self._parent and not self._bindings:
            return self._parent.innermost
        return [*self._bindings.items()][-1]

    def binds(self, binding: str) -> bool:
        """Whether a binding is in scope, here or in a parent."""
        return binding in self._bindings or (self._parent is not None and self._parent.binds(binding))

    def rows(self, binding: str, grain: str = "") -> Index:
        """The binding's rows or, given a coarser grain, the rows that those lie in. None means all."""
        key = (binding, grain or binding)
        if key not in self._rows:
            if binding not in self._bindings:
                assert self._parent
                self._rows[key] = compose(self._parent.rows(*key), self.pick)
            elif key == (finest := self.innermost):
                self._rows[key] = self._find_finest_rows()
            else:
                self._rows[key] = self.tables.ancestors(finest[1], key[1], self.rows(*finest))
        return self._rows[key]

    def row(self, position: int, binding: str, grain: str = "") -> int:
        """The binding's row at one position or, given a coarser grain, the row that it lies in."""
        rows = self.rows(binding, grain)
        return position if rows is None else int(rows[position])

    def subject(self, position: int) -> Text:
        """What a message calls the row at this position."""
        binding, grain = self.innermost
        return self.tables.subject(grain, self.row(position, binding, grain))

    def place(self, position: int) -> Place:
        """Where the row at this position is given in the timeline."""
        binding, grain = self.innermost
        return self.tables.place(grain, self.row(position, binding, grain))

    def read(self, column: Column, binding: str, grain: str = "") -> Column:
        """A column over a whole table, at this frame's rows."""
        return column.take(self.rows(binding, grain)) if column.varies else column

    def value_so_far(self) -> Column:
        """The value of the figure that is being adjusted, as it stands before this adjustment."""
        if self._so_far is not None:
            return self._so_far
        assert self._parent
        column = self._parent.value_so_far()
        return column.take(self.pick) if column.varies else column

    def adjusting(self, so_far: Column) -> "Frame":
        """The same rows, for an adjustment to a figure that has this value so far."""
        frame = Frame(self.tables, self.size, {}, parent=self)
        frame._so_far = so_far
        frame.days = self.days
        return frame

    def picking(self, positions: Array) -> "Frame":
        """The frame of only the rows at these positions."""
        return Frame(self.tables, len(positions), {}, parent=self, pick=lambda: positions)

    def one_row(self, position: int) -> "Frame":
        """The frame of only the row at this position."""
        return self.picking(np.array([position]))

    def overlay(self, base: Column, mask: Cells, compute: "Compute") -> Column:
        """The base, with the rows under the mask computed afresh. No other row is evaluated."""
        if not varies(mask):
            return compute(self) if mask else base
        return self.branching(base, [(mask, compute)])

    def branching(self, base: Column, branches: Iterable[tuple[Cells, "Compute"]]) -> Column:
        """The base, with the rows under each branch's mask computed by that branch. Later ones prevail."""
        taken: list[_Branch] = []
        for mask, compute in branches:
            count = self._count(mask)
            if count == self.size:
                base = compute(self)
                taken.clear()
            elif count:
                rows = Frame(self.tables, count, {}, parent=self, pick=partial(np.flatnonzero, mask))
                taken.append(_Branch(mask, rows, compute(rows)))
        return self._merged(base, taken) if taken else base

    def _count(self, mask: Cells) -> int:
        if varies(mask):
            return int(np.count_nonzero(mask))
        return self.size if mask else 0

    def _merged(self, base: Column, taken: list["_Branch"]) -> Column:
        if len(taken) == 1 and not base.varies and not taken[0].column.varies:
            return taken[0].column.where(taken[0].mask, base)
        if not base.varies and np.all(reduce(either, (branch.mask for branch in taken))):
            base = Column(base.values)  # None of it is left, so its status need not be filled in first.
        parts = ((branch.rows.pick, branch.column) for branch in taken if branch.rows.pick is not None)
        return Column.assembled([(slice(None), base), *parts], self.size)

    def entering(
        self, anchor: str, grain: str, alias: str = "", only: tuple[Array, Array] | None = None
    ) -> tuple["Frame", Array | None]:
        """The frame of the rows of a grain under each anchor row, and how many each has (None: one each).

        `only` narrows them, for each anchor row, to those between a start and an end.
        """
        entered = lineage(grain)[len(lineage(anchor)) :]
        bindings = {alias: grain} if alias else {each: each for each in entered}
        anchors = self.rows(anchor)
        bounds = only or self.tables.bounds(anchor, grain, anchors)
        if bounds is None:
            return Frame(self.tables, self.size, bindings, lambda: anchors, self), None
        starts, counts = bounds[0], bounds[1] - bounds[0]

        def rows() -> Index:
            return None if anchors is None and not only else runs(starts, counts)

        def pick() -> Array:
            return np.repeat(np.arange(self.size), counts)

        return Frame(self.tables, int(counts.sum()), bindings, rows, self, pick), counts

    def expanded(self, counts: Array, bindings: Mapping[str, str], rows: Index = None) -> "Frame":
        """A frame with so many rows under each of this one's: those given, or ones that lie in no table."""
        pick = partial(np.repeat, np.arange(self.size), counts)
        return Frame(self.tables, int(counts.sum()), bindings, lambda: rows, self, pick)

    def with_facts(self, facts: Mapping[str, Column], in_window: bool = False) -> "Frame":
        """The same rows, carrying these facts. It serves for rows that lie in no table."""
        frame = Frame(self.tables, self.size, {}, parent=self)
        frame._facts = facts
        frame.in_window = in_window or self.in_window
        return frame

    def fact(self, name: str) -> Column:
        """A fact that `with_facts` gave to this frame or to a parent."""
        if name in self._facts:
            return self._facts[name]
        assert self._parent
        return self._parent.fact(name).take(self.pick)

    def row_numbers(self, binding: str, grain: str = "") -> Array:
        """The same as `rows`, but an array even where they are all the rows in order."""
        rows = self.rows(binding, grain)
        return np.arange(self.size) if rows is None else rows

    def first_segments(self, binding: str) -> Array:
        """The row of the segment with which the binding's bill starts, at each position."""
        bill_of_segment = Frame.of(self.tables, SEGMENT).row_numbers(BILL)
        return np.searchsorted(bill_of_segment, self.row_numbers(binding, BILL))

    def half_hours(self) -> "Frame":
        """The frame of every half hour of this frame's days."""

        def rows() -> Array:
            days = self.rows(DAY)
            firsts = (np.arange(self.size) if days is None else days) * HALF_HOURS
            return (firsts[:, None] + np.arange(HALF_HOURS)).ravel()

        def pick() -> Array:
            return np.repeat(np.arange(self.size), HALF_HOURS)

        frame = Frame(self.tables, self.size * HALF_HOURS, {HALF_HOUR: HALF_HOUR}, rows, self, pick)
        frame.days = self
        return frame

    def in_blocks(self, length: int, compute: Callable[["Frame", slice], Column]) -> Column:
        """A column computed `length` rows at a time. `compute` takes a block, and where it lies here."""
        if self.size <= length:
            return compute(self, slice(None))
        blocks = (slice(start, min(start + length, self.size)) for start in range(0, self.size, length))
        parts = [(rows, compute(self.picking(np.arange(rows.start, rows.stop)), rows)) for rows in blocks]
        return Column.assembled(parts, self.size)


Compute = Callable[[Frame], Column]


class _Branch(NamedTuple):
    """A branch that only some rows of a frame take: their mask, their frame and their values."""

    mask: Array
    rows: Frame
    column: Column
