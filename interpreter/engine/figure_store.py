"""Where figures get their values: one store for each edition, and more for each `as if`."""

from collections.abc import Callable, Hashable, Mapping
from functools import partial
from typing import Any

from ..language.grains import BILL, HALF_HOUR, IN_BILLS
from ..language.model import Clause, Edition
from ..language.syntax.expressions import AsIf, Expression, Ref
from ..values.cells import Cells, settled, take, varies
from ..values.types import Type
from .column import Column
from .context import EvaluationContext
from .evaluator import Evaluator
from .frames import Frame
from .interfaces import Kept
from .kept_rows import FiguresInPart
from .recurrences import Recurrence, circle_across_editions
from .rules import compute_figure


class Assumptions:
    """Which edition each bill is under, and which names are supposed to be otherwise.

    It holds a store of the figures that follow from that, for each edition.
    """

    def __init__(
        self,
        context: EvaluationContext,
        bill_edition: Cells = 0,
        supposed: Mapping[str, tuple[Expression, Evaluator]] | None = None,
    ) -> None:
        self.context = context
        self.bill_edition = bill_edition
        """The position of each bill's edition."""
        self.supposed = supposed or {}
        self.stores = [FigureStore(self, position) for position in range(len(context.terms.editions))]

    def close(self) -> None:
        """Lets go of the stores, which refer back to this, so that their arrays are freed at once."""
        while self.stores:
            self.stores.pop().close()

    def by_edition(
        self,
        editions: Cells,
        frame: Frame,
        value_type: Type,
        compute: Callable[["FigureStore", Frame], Column],
    ) -> Column:
        """A column in which each row is computed from the store at its position in `editions`."""
        column = Column.not_applicable(value_type)
        for store in self.stores:
            column = frame.overlay(column, settled(editions == store.position), partial(compute, store))
        return column

    def editions_at(self, frame: Frame, binding: str = BILL) -> Cells:
        """The position of the edition of each row's bill."""
        if not varies(self.bill_edition):
            return self.bill_edition
        return take(self.bill_edition, frame.rows(binding, BILL))


class FigureStore:
    """The values of one edition's figures under some assumptions, worked out when first read."""

    def __init__(self, assumptions: Assumptions, position: int) -> None:
        self.assumptions = assumptions
        self.position = position
        self.context = assumptions.context
        self.edition: Edition = self.context.terms.editions[position]
        self.recurrences: list[Recurrence] = []
        """The recurrences that are under way, the innermost last."""
        self._whole_columns: dict[str, Column] = {}
        self._started_whole: set[str] = set()
        self._in_part = FiguresInPart()
        self._variants: dict[AsIf | None, FigureStore] = {}
        """The store for each `as if` that has been met, and under None that of the next edition."""
        self._kept: dict[Hashable, Any] = {}

    @property
    def supposed(self) -> Mapping[str, tuple[Expression, Evaluator]]:
        """The names that an `as if` replaces, each with its replacement and the evaluator for that."""
        return self.assumptions.supposed

    @property
    def has_variants(self) -> bool:
        """Whether any figure has been worked out again, `as if` or `under the next edition`."""
        return bool(self._variants)

    def read(self, ref: Ref, frame: Frame) -> Column:
        """The value of a figure or a supposed name. A bill's figures come from its own edition."""
        if ref.grain not in IN_BILLS or len(self.assumptions.stores) == 1:
            return self.read_here(ref.name, ref.grain, ref.type, frame, ref.binding)

        def read_from(store: FigureStore, rows: Frame) -> Column:
            return store.read_here(ref.name, ref.grain, ref.type, rows, ref.binding)

        editions = self.assumptions.editions_at(frame, ref.binding)
        return self.assumptions.by_edition(editions, frame, ref.type, read_from)

    def read_here(self, name: str, grain: str, value_type: Type, frame: Frame, binding: str = "") -> Column:
        """The value that this edition gives a name. It does not apply if the edition has no such figure."""
        if name not in self.edition.figures and name not in self.supposed:
            return Column.not_applicable(value_type)
        binding = binding or grain
        if grain == HALF_HOUR:
            return self._read_half_hourly(name, frame, binding)
        if recurring := self._read_recurring(name, grain, frame, binding):
            return recurring
        if name not in self._whole_columns and name not in self._started_whole:
            in_part = self._in_part.read(name, grain, frame, binding, partial(self.compute, name))
            if in_part:
                return in_part
        return frame.read(self._whole_column(name, grain, value_type), binding, grain)

    def compute(self, name: str, frame: Frame) -> Column:
        """A figure, worked out afresh for just these rows and kept nowhere."""
        if name in self.supposed:
            replacement, evaluator = self.supposed[name]
            return evaluator.evaluate(replacement, frame)
        figure, marked = self.edition.figures[name], self.context.marked
        column = compute_figure(self, figure, frame)
        if marked and name in marked.figures:
            return column.with_status(take(marked.status, frame.rows(figure.grain, BILL)))
        return column

    def governs(self, frame: Frame) -> Cells:
        """A mask of the rows whose bill is under this edition."""
        return settled(self.assumptions.editions_at(frame) == self.position)

    def by_edition(
        self, frame: Frame, value_type: Type, compute: Callable[["FigureStore", Frame], Column]
    ) -> Column:
        """A column in which each row is computed from the store of its bill's edition."""
        return self.assumptions.by_edition(self.assumptions.editions_at(frame), frame, value_type, compute)

    def is_recurring(self, name: str) -> bool:
        """Whether a figure belongs to a recurrence that is under way."""
        return any(name in recurrence.names for recurrence in self.recurrences)

    def evaluator_for(self, clause: Clause) -> Evaluator:
        """An evaluator for one of this edition's clauses, which reads its figures from here."""
        return Evaluator(self, clause)

    def keep(self, key: Hashable, make: Callable[[], Kept]) -> Kept:
        """What `make` gives. It is made once for each key, and kept until the store is closed."""
        if key not in self._kept:
            self._kept[key] = make()
        kept: Kept = self._kept[key]
        return kept

    def supposing(self, node: AsIf, evaluator: Evaluator) -> "FigureStore":
        """The store in which the suppositions of an `as if` hold. `evaluator` computes their replacements."""
        if node not in self._variants:
            supposed = dict(self.supposed)
            for supposition in node.suppositions:
                assert isinstance(supposition.subject, Ref)
                supposed[supposition.subject.name] = (supposition.replacement, evaluator)
            assumptions = Assumptions(self.context, self.assumptions.bill_edition, supposed)
            self._variants[node] = assumptions.stores[self.position]
        return self._variants[node]

    def next_edition(self) -> "FigureStore | None":
        """The store in which every bill is under the edition after this one, if there is one."""
        following = self.position + 1
        if following == len(self.assumptions.stores):
            return None
        if None not in self._variants:
            assumptions = Assumptions(self.context, following, self.assumptions.supposed)
            self._variants[None] = assumptions.stores[following]
        return self._variants[None]

    def close(self) -> None:
        """Lets go of everything that refers back to this store."""
        self._kept.clear()
        while self._variants:
            _, variant = self._variants.popitem()
            variant.assumptions.close()

    def _read_half_hourly(self, name: str, frame: Frame, binding: str) -> Column:
        """A half-hourly figure. Half hours are too many to keep, so it lasts only as long as the frame."""
        if binding != HALF_HOUR:
            frame = Frame.of(frame.tables, HALF_HOUR, frame.rows(binding, HALF_HOUR))
        if (self, name) not in frame.computed:
            frame.computed[self, name] = self.compute(name, frame)
        return frame.computed[self, name]

    def _read_recurring(self, name: str, grain: str, frame: Frame, binding: str) -> Column | None:
        """A figure that comes back to itself through the previous bill. None leaves it to the usual way."""
        circle = () if name in self.supposed else self.edition.figures[name].recurs_with
        if not circle:
            return None
        for recurrence in self.recurrences:
            if recurrence.names == circle:
                return recurrence.read(name, frame.row_numbers(binding, grain))
        if grain != BILL:
            return None
        if name not in self._whole_columns:
            self._work_out(Recurrence(self, circle))
        return frame.read(self._whole_columns[name], binding, grain)

    def _work_out(self, recurrence: Recurrence) -> None:
        self.recurrences.append(recurrence)
        try:
            self._whole_columns |= recurrence.run()
        finally:
            self.recurrences.pop()

    def _whole_column(self, name: str, grain: str, value_type: Type) -> Column:
        """A figure over its whole table. It does not apply to the bills of other editions."""
        if name not in self._whole_columns:
            if name in self._started_whole:
                raise circle_across_editions(self.edition.figures[name])
            self._started_whole.add(name)
            frame = Frame.of(self.context.tables, grain)
            governed = self.governs(frame) if grain in IN_BILLS else True
            column = frame.overlay(Column.not_applicable(value_type), governed, partial(self.compute, name))
            self._whole_columns[name] = column.compacted()
        return self._whole_columns[name]
