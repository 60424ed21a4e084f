"""What one edition makes of some facts, in a form that lines up with what another makes of them."""

import weakref
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial

import numpy as np
from attrs import frozen

from ..engine.column import KNOWN
from ..engine.computation import Computation
from ..language.grains import BILL, BUILTINS, CONTRACT
from ..language.model import Terms
from ..language.vocabulary import Field
from ..timeline.facts import ContractFaults, EventTable, Facts
from ..values.cells import Array, Cells, spread, take
from ..values.columns import Values, blank, comparable, take_values, value_at
from ..values.dates import dated_key
from ..values.exact import ZERO, Exact
from ..values.problems import Place, Problem
from ..values.text import Text
from ..values.types import Scalar, Type, shown


@frozen(eq=False)
class AlignedFigure:
    """One figure at some keys. Where it is not known, there is no such bill or it does not apply."""

    values: Values
    known: Array
    type: Type
    terms: Terms

    @property
    def amounts(self) -> Exact:
        """Its numbers, with 0 where it is not known: a bill that an edition does not make costs nothing."""
        return self.values.where(self.known, ZERO) if self.type.kind == "number" else ZERO

    def differs(self, other: "AlignedFigure") -> Array:
        """For each key, whether the two differ in value or in being known at all."""
        unequal: Cells = True
        if self.type == other.type:
            left, right = comparable(self.values, other.values)
            unequal = left != right
        differs: Array = (self.known != other.known) | (self.known & unequal)
        return differs

    def scalars(self, rows: Array) -> list[Scalar | None]:
        """Its values at these rows, with None where it is not known."""
        values, known = take_values(self.values, rows), self.known.take(rows)
        scalars: Iterator[Scalar]
        if isinstance(values, Exact):
            scalars = map(
                Fraction, *(spread(part, len(rows), object).tolist() for part in (values.num, values.den))
            )
        else:
            scalars = (
                self.terms.vocabulary.scalar(each, self.type) for each in spread(values, len(known)).tolist()
            )
        return [value if is_known else None for value, is_known in zip(scalars, known.tolist(), strict=True)]


class Outcome:
    """What one edition makes of some facts: its computation, and the contracts that it refuses."""

    def __init__(
        self, terms: Terms, facts: Facts, readings: Mapping[str, str] | None = None, traced: bool = False
    ) -> None:
        self.terms, self.edition = terms, terms.editions[0]
        declared = terms.readings
        chosen = {
            name: choice
            for name, choice in (readings or {}).items()
            if name in declared and choice in declared[name].options
        }
        self.computation = computation = Computation(terms, facts, chosen, traced)
        weakref.finalize(self, computation.close)  # Or its arrays would wait for the cycle collector.
        for breach in _limit_breaches(terms, facts):
            computation.verdicts.add_faults(breach)
        self.columns = {BILL: computation.bills(), CONTRACT: computation.contracts()}
        self.refused = computation.verdicts.refused
        tables = computation.tables
        self.closing_days = closed = tables.reading_days.events.date.take(tables.bills.closing)
        self.owners = {BILL: tables.bills.contract, CONTRACT: np.arange(facts.contracts)}
        self.keys = {BILL: dated_key(tables.bills.contract, closed), CONTRACT: self.owners[CONTRACT]}
        """A bill is known by the reading that closes it, since editions may give it different days."""

    def refuse(self, problems: Mapping[int, Problem]) -> None:
        """Refuses more contracts, each for its problem."""
        verdicts = self.computation.verdicts
        verdicts.add_faults(
            ContractFaults(np.array(list(problems), np.int64), [*problems.values()].__getitem__)
        )
        self.refused = verdicts.refused

    def problem(self, contract: int) -> Problem | None:
        """Why the contract is refused, or None if it is not."""
        return self.computation.verdicts.problem(contract) if self.refused[contract] else None

    def lined(self, grain: str, name: str, keys: Array) -> AlignedFigure:
        """A figure's values at these keys of bills or contracts, lined up with another outcome's."""
        figure = self.computation.figure(name) or BUILTINS.get(name)
        value_type = figure.type if figure else Type("unknown")
        held = self.keys[grain]
        if name not in self.columns[grain] or not len(held):
            return AlignedFigure(blank(value_type), np.zeros(len(keys), bool), value_type, self.terms)
        order = np.argsort(held, kind="stable")
        rows = order.take(np.searchsorted(held, keys, sorter=order), mode="clip")
        column = self.columns[grain][name]
        known = (held.take(rows) == keys) & (take(column.status, rows) == KNOWN)
        return AlignedFigure(take_values(column.values, rows), known, value_type, self.terms)


def shared_rows(grain: str, outcomes: Sequence[Outcome]) -> tuple[Array, Array]:
    """The keys that any of them has, of the contracts that none refuses; and the contract of each."""
    keys, first = np.unique(np.concatenate([each.keys[grain] for each in outcomes]), return_index=True)
    owners = np.concatenate([each.owners[grain] for each in outcomes]).take(first)
    kept = ~np.logical_or.reduce([each.refused for each in outcomes]).take(owners)
    return keys[kept], owners[kept]


def compared_names(grain: str, first: Outcome, second: Outcome) -> list[str]:
    """The figures that both report, and those that only one has at all. `report` alone changes no figure."""
    return [
        name
        for name in {**second.columns[grain], **first.columns[grain]}
        if all(name in each.columns[grain] or name not in each.edition.figures for each in (first, second))
    ]


def _limit_breaches(terms: Terms, facts: Facts) -> Iterator[ContractFaults]:
    """The facts that are beyond this edition's limits. Reading let them by if the other edition's did."""
    for event, table in facts.events.items():
        for name, column in table.fields.items():
            field = terms.vocabulary.events[event].fields[name]
            if field.type.kind == "number":
                beyond = column.given & np.logical_not(field.allows(column.values))
                rows = np.flatnonzero(spread(beyond, len(table)))
                yield ContractFaults(
                    table.contract[rows], partial(_over_limit, facts.file, table.take(rows), field)
                )


def _over_limit(file: str, table: EventTable, field: Field, row: int) -> Problem:
    value = Fraction(value_at(table.fields[field.name].values, row))
    return Problem(
        Place(file, int(table.line[row])),
        Text(
            f"{field.name} の {shown(value, field.type, 'ja')} は、この版の認める範囲にありません。",
            f"{field.name} of {shown(value, field.type)} is outside what this edition allows.",
        ),
        related=(field.place,),
    )
