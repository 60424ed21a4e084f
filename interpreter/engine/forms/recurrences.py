"""Reads the previous bill, and works out the figures that come back to themselves through it.

Those go a bill at a time: every contract's first bill as one column, then every second bill, and so on.
"""

from functools import partial
from typing import TYPE_CHECKING

import numpy as np
from attrs import evolve

from ...language.grains import BILL, CONTRACT, PART, lineage
from ...language.model import Figure
from ...language.reads import reads_of
from ...language.syntax import expressions as e
from ...values.cells import Array, settled, spread
from ...values.exact import Exact
from ...values.problems import refusal
from ...values.text import Text, declared_name
from ..column import Column
from ..frames import Compute, Frame

if TYPE_CHECKING:
    from ..evaluator import Evaluator
    from ..figure_store import FigureStore


def previous(evaluator: "Evaluator", node: e.Previous, frame: Frame) -> Column:
    """Does not apply to a contract's first bill."""
    ref, owners = node.operand, frame.tables.bills.contract
    assert isinstance(ref, e.Ref)

    def before(rows: Frame) -> Column:
        bills = Frame.of(rows.tables, BILL, rows.row_numbers(ref.binding, BILL) - 1)
        return evaluator.evaluate(evolve(ref, binding=BILL), bills)

    bills = frame.row_numbers(ref.binding, BILL)
    follows = settled((bills > 0) & (owners[bills - 1] == owners[bills]))
    return frame.overlay(Column.not_applicable(node.type), follows, before)


class Recurrence:
    """One circle of figures, being worked out over the bills of one store's edition."""

    def __init__(self, store: "FigureStore", names: tuple[str, ...]) -> None:
        self.names, self._store = names, store
        self._tables = tables = store.context.tables
        self.mine = settled(store.assumptions.bill_edition == store.position)
        bills = np.flatnonzero(spread(self.mine, tables.size(BILL)))
        owners = tables.bills.contract[bills]
        turns = np.arange(len(bills)) - np.searchsorted(owners, owners)
        self._turn_of = np.full(tables.size(BILL), -1)
        self._turn_of[bills] = turns
        self._bills = np.split(bills[np.argsort(turns, kind="stable")], np.cumsum(np.bincount(turns)))[:-1]
        """For each turn, its bills."""
        self._turn = 0
        self._found: dict[tuple[str, int], tuple[Array, Column] | None] = {}
        self.settled: dict[e.Expression, Column | None] = {}
        """The parts of the rules that read nothing on the circle, each over all the bills."""

    def run(self) -> dict[str, Column]:
        """Each of its figures of a bill, over all the bills."""
        store = self._store
        own = (each for each in store.edition.figures.values() if each.recurs_with == self.names)
        figures = [each for each in own if each.grain == BILL and each.name not in store.assumptions.supposed]
        parts: dict[str, list[tuple[Array | slice, Column]]] = {
            each.name: [(slice(None), Column.not_applicable(each.type))] for each in figures
        }
        store.recurrences.append(self)
        try:
            for turn in range(len(self._bills)):
                self._turn = turn
                for figure in figures:
                    parts[figure.name].append(self._in_turn(figure, turn))
        finally:
            store.recurrences.pop()
        return {name: Column.assembled(own, len(self._turn_of)).compacted() for name, own in parts.items()}

    def read(self, name: str, rows: Array) -> Column:
        figure = self._store.edition.figures[name]
        turns = self._turn_of[self._tables.ancestors(figure.grain, BILL, rows)]
        if not 0 <= turns.min() == turns.max() <= self._turn:
            raise circle_across_editions(figure)
        known, column = self._in_turn(figure, int(turns[0]))
        return column.take(np.searchsorted(known, rows))

    def _in_turn(self, figure: Figure, turn: int) -> tuple[Array, Column]:
        key = figure.name, turn
        if key not in self._found:
            self._found[key] = None
            frame = Frame.of(self._tables, BILL, self._bills[turn])
            if figure.grain != BILL:
                under, _ = frame.entering(BILL, figure.grain)
                frame = Frame.of(self._tables, figure.grain, under.row_numbers(figure.grain))
            column = self._store.compute(figure.name, frame)
            if isinstance(column.values, Exact):  # Or its estimated bounds would grow with every bill.
                column = Column(column.values.reduced(), column.status, column.basis)
            self._found[key] = frame.row_numbers(figure.grain), column
        if (found := self._found[key]) is None:
            raise circle_across_editions(figure)
        return found


def once_for_all_bills(
    evaluator: "Evaluator", node: e.Aggregate | e.Standing, frame: Frame, compute: Compute
) -> Column:
    """What ranges over the whole contract would otherwise do so again in every turn."""
    under_way = evaluator.store.recurrences
    if not under_way or node.anchor != CONTRACT or frame.in_window or frame.innermost != (BILL, BILL):
        return compute(frame)
    recurrence = under_way[-1]
    if node not in recurrence.settled:
        recurrence.settled[node] = None
        if _is_of_the_bill_alone(node, {name for each in under_way for name in each.names}):
            whole = partial(Frame.of(frame.tables, BILL).overlay, Column.not_applicable(node.type))
            recurrence.settled[node] = whole(recurrence.mine, compute)
    column = recurrence.settled[node]
    return compute(frame) if column is None else frame.read(column, BILL)


def _is_of_the_bill_alone(node: e.Expression, recurring: set[str]) -> bool:
    reads, bound = reads_of(node), {CONTRACT, BILL}
    for each in reads.detours:
        if isinstance(each, e.Aggregate):
            bound.update([each.alias or PART] if each.alias or each.debt else lineage(each.grain))
    return all(
        ref.binding in bound and ref.name not in recurring and ref.kind != "so_far" for ref in reads.refs
    )


def circle_across_editions(figure: Figure) -> Exception:
    return refusal(
        figure.rules[0].statement.place,
        Text.of(
            "{name} は、別の版の請求を通じて自分自身に依存しています。",
            "{name} depends on itself, through the bills of another edition.",
            name=declared_name(figure.name),
        ),
        Text("どちらかの版で名前を変えてください。", "Rename it in one of the editions."),
    )
