"""Some candidates that are run together, and what each of them reaches."""

from collections.abc import Hashable, Iterable, Iterator
from functools import cached_property

import numpy as np

from ..engine.column import Column
from ..engine.figure_store import FigureStore
from ..engine.frames import Frame
from ..engine.rules import stages
from ..language.grains import CONTRACT, DAY, HALF_HOUR
from ..language.model import Figure, Provision, Terms
from ..language.syntax.expressions import Node
from ..timeline.facts import Facts, tabulate
from ..values.cells import Array, Cells, both, negate, spread
from ..values.types import DATE
from .candidates import Candidate
from .moves import contracts_with
from .outcomes import Outcome
from .random_steps import Parent
from .settings import Setting


class Trial:
    """Some candidates, run together under one setting, each as one contract. The simplest come first."""

    def __init__(
        self, terms: Terms, candidates: Iterable[Candidate], setting: Setting, in_order: bool = False
    ) -> None:
        """`in_order` keeps the candidates as they are given."""
        self.candidates = list(candidates) if in_order else sorted(candidates, key=lambda each: each.size)
        self.terms, self.setting = terms, setting
        events = tabulate([candidate.events for candidate in self.candidates], terms.vocabulary)
        self.facts = Facts(len(self.candidates), events, setting.inputs.sources)
        self.outcome = Outcome(terms, self.facts, setting.readings)
        self.accepted: Array = ~self.outcome.refused

    def at(self, positions: Array) -> list[Candidate]:
        """The candidates at these positions."""
        return [self.candidates[position] for position in positions.tolist()]

    def parents(self, positions: Array) -> list[Parent]:
        """The candidates at these positions, each with the days that the terms work out for it."""
        contracts, days = self._landmarks
        starts, stops = (np.searchsorted(contracts, positions, side).tolist() for side in ("left", "right"))
        landmarks = (
            sorted(set(days[start:stop].tolist())) for start, stop in zip(starts, stops, strict=True)
        )
        return list(map(Parent, self.at(positions), landmarks))

    def applying(self, figure: Figure, provision: Provision[Node]) -> Array:
        """A mask of the accepted candidates in which a rule or an adjustment of a figure applies."""
        for store, each, frame in self._figures():
            if each is figure:
                governed = self.outcome.computation.editions_at(frame) == store.position
                rows = next(
                    stage.applied for stage in stages(store, figure, frame) if stage.provision is provision
                )
                applying: Array = (
                    contracts_with(self.outcome, figure.grain, both(governed, rows)) & self.accepted
                )
                return applying
        return np.zeros(len(self.candidates), bool)

    @cached_property
    def doubted(self) -> list[Candidate]:
        """The candidates whose facts get a warning, such as a payment long before its bill."""
        doubts = (each.contracts for each in self.outcome.computation.doubts() if not each.shared)
        return self.at(np.unique(np.concatenate([np.zeros(0, np.int64), *doubts])))

    @cached_property
    def reached(self) -> dict[Hashable, Array]:
        """For each thing that some accepted candidate reaches, a mask of those that do.

        The things are the statements that apply, and for each figure such kinds of value as "below zero".
        """
        found: dict[Hashable, Array] = {}
        for store, figure, frame in self._figures():
            governed = self.outcome.computation.editions_at(frame) == store.position
            worked = list(stages(store, figure, frame))
            masks: dict[Hashable, Cells] = {stage.provision: stage.applied for stage in worked}
            masks |= {(figure, kind): rows for kind, rows in _kinds_of_value(figure, worked[-1].column)}
            for feature, rows in masks.items():
                contracts = contracts_with(self.outcome, figure.grain, both(governed, rows)) & self.accepted
                if contracts.any():
                    found[feature] = contracts
        return found

    @cached_property
    def _landmarks(self) -> tuple[Array, Array]:
        """Each value of a figure that is a day, with its contract, in order of contract."""
        tables = self.outcome.computation.tables
        contracts, days = [np.zeros(0, np.int64)], [np.zeros(0, np.int64)]
        for store, figure, frame in self._figures():
            if figure.type == DATE:
                column = store.read_here(figure.name, figure.grain, figure.type, frame)
                rows = np.flatnonzero(spread(column.known, frame.size))
                contracts.append(spread(tables.ancestors(figure.grain, CONTRACT, rows), len(rows)))
                days.append(spread(column.values, frame.size).take(rows))
        order = np.argsort(owners := np.concatenate(contracts), kind="stable")
        return owners.take(order), np.concatenate(days).take(order)

    def _figures(self) -> Iterator[tuple[FigureStore, Figure, Frame]]:
        """Each figure that has rows here. Those of days and half hours have too many to look through."""
        computation = self.outcome.computation
        for store in computation.assumptions.stores:
            for figure in store.edition.figures.values():
                if figure.grain not in (DAY, HALF_HOUR) and computation.tables.size(figure.grain):
                    yield store, figure, Frame.of(computation.tables, figure.grain)


def _kinds_of_value(figure: Figure, column: Column) -> Iterator[tuple[str, Cells]]:
    """Each kind of value that a figure may have, with a mask of the rows that have it."""
    known = column.known
    yield "absent", negate(known)
    if figure.type.kind == "flag":
        yield "yes", both(known, column.values)
        yield "no", both(known, negate(column.values))
    elif figure.type.kind == "number":
        yield "zero", both(known, column.values.num == 0)
        yield "above zero", both(known, column.values.num > 0)
        yield "below zero", both(known, column.values.num < 0)
        yield "fractional", both(known, negate(column.values.whole()[1]))
