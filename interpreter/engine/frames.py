"""The rows that an expression is being evaluated for."""

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property, partial, reduce

import numpy as np

from ..language.grains import DAY, HALF_HOUR, lineage
from ..timeline.grain_tables import GrainTables
from ..values.cells import Array, Cells, Index, compose, either, runs, varies
from ..values.dates import HALF_HOURS
from ..values.problems import Place
from ..values.text import Text
from .column import Column


class Frame:
    """The rows that an expression is being evaluated for.

    For each of `size` rows, a row of every binding in scope. Indexes are worked out when first needed.

    A frame binds some rows itself and inherits the rest from its parent, through `pick`. `own` maps
    its bindings to their grains, the finest last, and `rows` gives the rows of that last one.
    """

    def __init__(
        self,
        tables: GrainTables,
        size: int,
        own: Mapping[str, str],
        rows: Callable[[], Index] = lambda: None,
        parent: "Frame | None" = None,
        pick: Callable[[], Index] = lambda: None,
    ) -> None:
        self.tables, self.size, self._parent = tables, size, parent
        self._own, self._own_rows, self._pick = own, rows, pick
        self._rows: dict[tuple[str, str], Index] = {}
        self.so_far: Column | None = None
        self.days: Frame | None = None
        """Set when the rows are every half hour of that frame's days, in order."""
        self.computed: dict[object, Column] = {}
        self._facts: Mapping[str, Column] = {}
        self.in_window: bool = parent is not None and parent.in_window
        """Its days and half hours are those of the calendar, and no rows of a table."""

    @classmethod
    def of(cls, tables: GrainTables, grain: str, rows: Index = None) -> "Frame":
        size = tables.size(grain) if rows is None else len(rows)
        return cls(tables, size, {each: each for each in lineage(grain)}, lambda: rows)

    @cached_property
    def pick(self) -> Index:
        return self._pick()

    @property
    def innermost(self) -> tuple[str, str]:
        """The finest binding, and its grain."""
        return [*self._own.items()][-1] if self._own or not self._parent else self._parent.innermost

    def binds(self, binding: str) -> bool:
        return binding in self._own or (self._parent is not None and self._parent.binds(binding))

    def rows(self, binding: str, grain: str = "") -> Index:
        """The binding's rows or, given a coarser grain, the rows that those lie in."""
        key = (binding, grain or binding)
        if key not in self._rows:
            if binding not in self._own:
                assert self._parent
                self._rows[key] = compose(self._parent.rows(*key), self.pick)
            elif key == (finest := self.innermost):
                self._rows[key] = self._own_rows()
            else:
                self._rows[key] = self.tables.ancestors(finest[1], key[1], self.rows(*finest))
        return self._rows[key]

    def row(self, position: int, binding: str, grain: str = "") -> int:
        rows = self.rows(binding, grain)
        return position if rows is None else int(rows[position])

    def subject(self, position: int) -> Text:
        binding, grain = self.innermost
        return self.tables.subject(grain, self.row(position, binding, grain))

    def place(self, position: int) -> Place:
        binding, grain = self.innermost
        return self.tables.place(grain, self.row(position, binding, grain))

    def read(self, column: Column, binding: str, grain: str = "") -> Column:
        """A column over a whole table, at this frame's rows."""
        return column.take(self.rows(binding, grain)) if column.varies else column

    def value_so_far(self) -> Column:
        if self.so_far is not None:
            return self.so_far
        assert self._parent
        column = self._parent.value_so_far()
        return column.take(self.pick) if column.varies else column

    def adjusting(self, so_far: Column) -> "Frame":
        frame = Frame(self.tables, self.size, {}, parent=self)
        frame.so_far, frame.days = so_far, self.days
        return frame

    def picking(self, positions: Array) -> "Frame":
        return Frame(self.tables, len(positions), {}, parent=self, pick=lambda: positions)

    def overlay(self, base: Column, mask: Cells, compute: "Compute") -> Column:
        """The base, with the rows under the mask computed afresh. No other row is evaluated."""
        if not varies(mask):
            return compute(self) if mask else base
        return self.branching(base, [(mask, compute)])

    def branching(self, base: Column, branches: Iterable[tuple[Cells, "Compute"]]) -> Column:
        """`overlay` for several branches at once."""
        taken: list[tuple[Array, Frame, Column]] = []
        for mask, compute in branches:
            count = int(np.count_nonzero(mask)) if varies(mask) else self.size * bool(mask)
            if count == self.size:
                base, taken = compute(self), []
            elif count:
                rows = Frame(self.tables, count, {}, parent=self, pick=partial(np.flatnonzero, mask))
                taken.append((mask, rows, compute(rows)))
        if not taken:
            return base
        if len(taken) == 1 and not base.varies and not taken[0][2].varies:
            return taken[0][2].where(taken[0][0], base)
        if not base.varies and np.all(reduce(either, (mask for mask, _, _ in taken))):
            base = Column(base.values)  # None of it is left, so its status need not be filled in first.
        parts = ((rows.pick, column) for _, rows, column in taken if rows.pick is not None)
        return Column.assembled([(slice(None), base), *parts], self.size)

    def entering(
        self, anchor: str, grain: str, alias: str = "", only: tuple[Array, Array] | None = None
    ) -> tuple["Frame", Array | None]:
        """The rows of a grain under each anchor row, and how many each has (None: one each).

        `only` narrows them to those between a start and an end.
        """
        own = {alias: grain} if alias else {each: each for each in lineage(grain)[len(lineage(anchor)) :]}
        anchors = self.rows(anchor)
        bounds = only or self.tables.bounds(anchor, grain, anchors)
        if bounds is None:
            return Frame(self.tables, self.size, own, lambda: anchors, self), None
        starts, counts = bounds[0], bounds[1] - bounds[0]

        def rows() -> Index:
            return None if anchors is None and not only else runs(starts, counts)

        frame = Frame(
            self.tables, int(counts.sum()), own, rows, self, lambda: np.repeat(np.arange(self.size), counts)
        )
        return frame, counts

    def expanded(self, counts: Array, own: Mapping[str, str], rows: Index = None) -> "Frame":
        """So many rows under each of this frame's: those given, or ones that lie in no table."""
        pick = partial(np.repeat, np.arange(self.size), counts)
        return Frame(self.tables, int(counts.sum()), own, lambda: rows, self, pick)

    def with_facts(self, facts: Mapping[str, Column], in_window: bool = False) -> "Frame":
        """For rows that lie in no table, and so carry what is known of them."""
        frame = Frame(self.tables, self.size, {}, parent=self)
        frame._facts, frame.in_window = facts, in_window or self.in_window
        return frame

    def fact(self, name: str) -> Column:
        if name in self._facts:
            return self._facts[name]
        assert self._parent
        return self._parent.fact(name).take(self.pick)

    def row_numbers(self, binding: str, grain: str = "") -> Array:
        """`rows`, written out even where they are all the rows in order."""
        rows = self.rows(binding, grain)
        return np.arange(self.size) if rows is None else rows

    def half_hours(self) -> "Frame":
        """Every half hour of this frame's days."""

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
        """`compute` takes a block of the rows, and where it lies among them."""
        if self.size <= length:
            return compute(self, slice(None))
        blocks = (slice(start, min(start + length, self.size)) for start in range(0, self.size, length))
        parts = [(rows, compute(self.picking(np.arange(rows.start, rows.stop)), rows)) for rows in blocks]
        return Column.assembled(parts, self.size)


Compute = Callable[[Frame], Column]
