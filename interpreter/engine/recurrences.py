"""Works out the figures that come back to themselves through the previous bill, such as a balance of points.

They go a bill at a time, in turns: every contract's first bill as one column, then every second, and so on.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..language.grains import BILL, CONTRACT, PART, lineage
from ..language.model import Figure
from ..language.reads import reads_of
from ..language.syntax import expressions as e
from ..values.cells import Array, spread
from ..values.exact import Exact
from ..values.problems import refusal
from ..values.text import Text, declared_name
from .column import Column
from .frames import Compute, Frame
from .interfaces import FigureSource


class _TurnValues(NamedTuple):
    """A figure's values in one turn, and the rows of its table that they are for."""

    rows: Array
    column: Column


class Recurrence:
    """One circle of figures, being worked out over the bills of one store's edition."""

    def __init__(self, store: FigureSource, names: tuple[str, ...]) -> None:
        self.names = names
        self._store = store
        self._tables = tables = store.context.tables
        self._governed = store.governs(Frame.of(tables, BILL))
        bills = np.flatnonzero(spread(self._governed, tables.size(BILL)))
        owners = tables.bills.contract[bills]
        turns = np.arange(len(bills)) - np.searchsorted(owners, owners)
        self._turn_of_bill = np.full(tables.size(BILL), -1)
        self._turn_of_bill[bills] = turns
        by_turn = bills[np.argsort(turns, kind="stable")]
        self._bills_of_turn = np.split(by_turn, np.cumsum(np.bincount(turns)))[:-1]
        self._current_turn = 0
        self._values: dict[tuple[str, int], _TurnValues | None] = {}
        """The values of each figure in each turn. None marks those that are being worked out."""
        self._independent: dict[e.Expression, Column | None] = {}
        """The value over all bills of each aggregate that reads nothing on the circle; None for the rest."""

    def run(self) -> dict[str, Column]:
        """The column, over all the bills, of each figure on the circle that is for each bill."""
        figures = [
            figure
            for figure in self._store.edition.figures.values()
            if figure.recurs_with == self.names
            and figure.grain == BILL
            and figure.name not in self._store.supposed
        ]
        parts: dict[str, list[tuple[Array | slice, Column]]] = {
            figure.name: [(slice(None), Column.not_applicable(figure.type))] for figure in figures
        }
        for turn in range(len(self._bills_of_turn)):
            self._current_turn = turn
            for figure in figures:
                parts[figure.name].append(self._in_turn(figure, turn))
        size = self._tables.size(BILL)
        return {name: Column.assembled(turns, size).compacted() for name, turns in parts.items()}

    def read(self, name: str, rows: Array) -> Column:
        """A figure on the circle, at rows that all lie in one turn: the current one, or an earlier one."""
        figure = self._store.edition.figures[name]
        turns = self._turn_of_bill[self._tables.ancestors(figure.grain, BILL, rows)]
        if not 0 <= turns.min() == turns.max() <= self._current_turn:
            raise circle_across_editions(figure)
        values = self._in_turn(figure, int(turns[0]))
        return values.column.take(np.searchsorted(values.rows, rows))

    def over_all_bills(
        self, node: e.Expression, compute: Compute, under_way: Sequence["Recurrence"]
    ) -> Column | None:
        """An aggregate's value for every bill, or None if that must wait for a recurrence under way."""
        if node not in self._independent:
            self._independent[node] = None
            recurring = {name for recurrence in under_way for name in recurrence.names}
            if _is_of_the_bill_alone(node, recurring):
                bills = Frame.of(self._tables, BILL)
                self._independent[node] = bills.overlay(
                    Column.not_applicable(node.type), self._governed, compute
                )
        return self._independent[node]

    def _in_turn(self, figure: Figure, turn: int) -> _TurnValues:
        key = figure.name, turn
        if key not in self._values:
            self._values[key] = None
            self._values[key] = self._compute_turn(figure, turn)
        if (values := self._values[key]) is None:
            raise circle_across_editions(figure)
        return values

    def _compute_turn(self, figure: Figure, turn: int) -> _TurnValues:
        frame = Frame.of(self._tables, BILL, self._bills_of_turn[turn])
        if figure.grain != BILL:
            under, _ = frame.entering(BILL, figure.grain)
            frame = Frame.of(self._tables, figure.grain, under.row_numbers(figure.grain))
        column = self._store.compute(figure.name, frame)
        if isinstance(column.values, Exact):  # Or its estimated bounds would grow with every bill.
            column = Column(column.values.reduced(), column.status, column.basis)
        return _TurnValues(frame.row_numbers(figure.grain), column)


def once_for_all_bills(
    under_way: Sequence[Recurrence], node: e.Aggregate | e.Standing, frame: Frame, compute: Compute
) -> Column:
    """The value of an aggregate. One over the whole contract is computed once, and not again in each turn."""
    if not under_way or node.anchor != CONTRACT or frame.in_window or frame.innermost != (BILL, BILL):
        return compute(frame)
    column = under_way[-1].over_all_bills(node, compute, under_way)
    return compute(frame) if column is None else frame.read(column, BILL)


def _is_of_the_bill_alone(node: e.Expression, recurring: set[str]) -> bool:
    """Whether a formula reads no recurring figure, and no row but the bill and those that it ranges over."""
    reads = reads_of(node)
    bound = {CONTRACT, BILL}
    for detour in reads.detours:
        if not isinstance(detour, e.Aggregate):
            continue
        if detour.alias or detour.debt:
            bound.add(detour.alias or PART)
        else:
            bound.update(lineage(detour.grain))
    return all(
        ref.binding in bound and ref.name not in recurring and ref.kind != "so_far" for ref in reads.refs
    )


def circle_across_editions(figure: Figure) -> Exception:
    """The error for a circle that no one edition has, so that the checker could not see it."""
    return refusal(
        figure.rules[0].statement.place,
        Text.of(
            "{name} は、別の版の請求を通じて自分自身に依存しています。",
            "{name} depends on itself, through the bills of another edition.",
            name=declared_name(figure.name),
        ),
        Text("どちらかの版で名前を変えてください。", "Rename it in one of the editions."),
    )
