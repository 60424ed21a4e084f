"""Where figures get their values: one store for each edition, and more for each `as if`."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

from attrs import define, field

from ..language.grains import BILL, HALF_HOUR, IN_BILLS
from ..language.model import Edition, Terms
from ..language.syntax.expressions import AsIf, Expression, Ref
from ..timeline.grain_tables import GrainTables
from ..values.cells import Array, Cells, settled, take, varies
from ..values.types import Type
from .basis import BasisBits
from .column import Column
from .evaluator import Evaluator
from .faults import Faults
from .forms.accounts import Account
from .forms.recurrences import Recurrence, circle_across_editions
from .frames import Frame
from .kept_rows import FiguresInPart
from .rules import compute_figure


class Marked(NamedTuple):
    """Some figures, and for each bill a status that they are to carry, to see where they are read."""

    figures: frozenset[str]
    status: Array


@define(eq=False)
class EvaluationContext:
    """What all the figure stores of one computation share."""

    terms: Terms
    tables: GrainTables
    readings: Mapping[str, str]
    basis_bits: BasisBits
    faults: Faults = field(factory=Faults)
    facts: dict[object, Column] = field(factory=dict)
    """Built-in columns, kept once made."""
    first_day_basis: Cells = 0
    last_day_basis: Cells = 0
    """For each bill, the clauses that set those days."""
    marked: Marked | None = None


class Assumptions:
    """Which edition each bill is under, and which names are supposed to be otherwise."""

    def __init__(
        self,
        context: EvaluationContext,
        bill_edition: Cells = 0,
        supposed: Mapping[str, tuple[Expression, Evaluator]] | None = None,
    ) -> None:
        self.context, self.bill_edition, self.supposed = context, bill_edition, supposed or {}
        self.stores = [FigureStore(self, position) for position in range(len(context.terms.editions))]

    def close(self) -> None:
        while self.stores:
            store = self.stores.pop()
            store.accounts.clear()
            while store.others:
                store.others.popitem()[1].assumptions.close()

    def by_edition(self, editions: Cells, frame: Frame, of: Type, compute: "Compute") -> Column:
        """Each row from the store of its own edition."""
        column = Column.not_applicable(of)
        for store in self.stores:
            column = frame.overlay(column, settled(editions == store.position), partial(compute, store))
        return column

    def editions_at(self, frame: Frame, binding: str = BILL) -> Cells:
        return (
            take(self.bill_edition, frame.rows(binding, BILL))
            if varies(self.bill_edition)
            else self.bill_edition
        )


class FigureStore:
    """The values of one edition's figures under some assumptions, worked out when first read."""

    def __init__(self, assumptions: Assumptions, position: int) -> None:
        self.assumptions, self.position, self.context = assumptions, position, assumptions.context
        self.edition: Edition = self.context.terms.editions[position]
        self._columns: dict[str, Column] = {}
        self._in_part = FiguresInPart()
        self._computing: set[str] = set()
        self.others: dict[AsIf | None, FigureStore] = {}
        self.recurrences: list[Recurrence] = []
        """Those that are under way, the innermost last."""
        self.accounts: dict[tuple[str, ...], Account] = {}

    def supposing(self, node: AsIf, evaluator: Evaluator) -> "FigureStore":
        if node not in self.others:
            supposed = dict(self.assumptions.supposed)
            for each in node.suppositions:
                assert isinstance(each.subject, Ref)
                supposed[each.subject.name] = (each.replacement, evaluator)
            self.others[node] = Assumptions(self.context, self.assumptions.bill_edition, supposed).stores[
                self.position
            ]
        return self.others[node]

    def next_edition(self) -> "FigureStore | None":
        """The store in which every bill is under the edition after this one."""
        following = self.position + 1
        if following == len(self.assumptions.stores):
            return None
        if None not in self.others:
            self.others[None] = Assumptions(self.context, following, self.assumptions.supposed).stores[
                following
            ]
        return self.others[None]

    def read(self, ref: Ref, frame: Frame) -> Column:
        """A figure, or a supposed name. A bill's figures come from its own edition, whoever asks."""
        if ref.grain not in IN_BILLS or len(self.assumptions.stores) == 1:
            return self.own(ref.name, ref.grain, ref.type, frame, ref.binding)
        return self.assumptions.by_edition(
            self.assumptions.editions_at(frame, ref.binding),
            frame,
            ref.type,
            lambda store, rows: store.own(ref.name, ref.grain, ref.type, rows, ref.binding),
        )

    def own(self, name: str, grain: str, of: Type, frame: Frame, binding: str = "") -> Column:
        """What this edition makes of the name. Half hours are too many to keep, so are made anew."""
        if name not in self.edition.figures and name not in self.assumptions.supposed:
            return Column.not_applicable(of)
        if grain != HALF_HOUR and (circle := self._circle_of(name)):
            if under_way := next((each for each in self.recurrences if each.names == circle), None):
                return under_way.read(name, frame.row_numbers(binding or grain, grain))
            if grain == BILL:
                if name not in self._columns:
                    self._columns |= Recurrence(self, circle).run()
                return frame.read(self._columns[name], binding or grain, grain)
        if grain != HALF_HOUR:
            if name not in self._columns and name not in self._computing:
                compute = partial(self.compute, name)
                if few := self._in_part.read(name, grain, frame, binding or grain, compute):
                    return few
            return frame.read(self._whole(name, grain, of), binding or grain, grain)
        if binding not in ("", grain):
            frame = Frame.of(frame.tables, grain, frame.rows(binding, grain))
        if (self, name) not in frame.computed:
            frame.computed[self, name] = self.compute(name, frame)
        return frame.computed[self, name]

    def _circle_of(self, name: str) -> tuple[str, ...]:
        return () if name in self.assumptions.supposed else self.edition.figures[name].recurs_with

    def compute(self, name: str, frame: Frame) -> Column:
        """For just these rows, and kept nowhere."""
        if name in self.assumptions.supposed:
            replacement, evaluator = self.assumptions.supposed[name]
            return evaluator.evaluate(replacement, frame)
        figure, marked = self.edition.figures[name], self.context.marked
        column = compute_figure(self, figure, frame)
        if marked and name in marked.figures:
            return column.with_status(take(marked.status, frame.rows(figure.grain, BILL)))
        return column

    def _whole(self, name: str, grain: str, of: Type) -> Column:
        if name not in self._columns:
            if name in self._computing:
                raise circle_across_editions(self.edition.figures[name])
            self._computing.add(name)
            frame = Frame.of(self.context.tables, grain)
            mine = self.assumptions.editions_at(frame) == self.position if grain in IN_BILLS else True
            column = frame.overlay(Column.not_applicable(of), settled(mine), partial(self.compute, name))
            self._columns[name] = column.compacted()
        return self._columns[name]


Compute = Callable[[FigureStore, Frame], Column]
