"""The result for one contract, each figure with the clauses and readings that it rests on."""

import datetime
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from functools import cached_property
from pathlib import Path

import numpy as np
from attrs import evolve, field, frozen

from ..language.editions import pin_edition
from ..language.grains import BILL, CONTRACT
from ..language.model import Clause, Edition, Reading, Terms
from ..timeline.loading import Timeline, load_timeline
from ..values.cells import cell
from ..values.columns import value_at
from ..values.dates import date_of
from ..values.problems import Place, Problem, YakkanError
from ..values.text import Language, Text
from ..values.types import Scalar, Type, plain, shown
from .column import KNOWN, NOT_APPLICABLE, Column
from .computation import Computation
from .frames import Frame
from .warnings.doubts import refuse_any


@frozen
class Value:
    """One figure's value, with the clauses and readings that it rests on."""

    name: str
    label: Text
    type: Type
    raw: Scalar
    """The value as the engine holds it, in which a day or a month is a number."""
    clauses: tuple[Clause, ...] = field(eq=False, repr=False)
    """Every clause that took part, in the document's order."""
    readings: tuple[str, ...]
    """The names of the readings that it rests on."""
    applied: frozenset[Place] = field(default=frozenset(), eq=False, repr=False)
    """The places of the rules and branches that were taken in working it out."""

    @property
    def value(self) -> Fraction | datetime.date | bool | str:
        """The value as Python has it: a number is a Fraction, a day a date, and a month text like 2025-05."""
        if self.type.kind == "number":
            return Fraction(self.raw)
        return date_of(int(self.raw)) if self.type.kind == "date" else plain(self.raw, self.type)

    @property
    def unit(self) -> str:
        return str(self.type.unit)

    @property
    def cites(self) -> tuple[str, ...]:
        """The numbers of the clauses that took part, such as `("2.1", "9.2")`."""
        return tuple(dict.fromkeys(clause.id for clause in self.clauses))

    def shown(self, language: Language = "en") -> str:
        """The value with its unit, as a report prints it."""
        return shown(self.raw, self.type, language)


@frozen(eq=False)
class Figures(Mapping[str, Value]):
    """The figures of a bill, or of the contract. One that does not apply is left out."""

    edition: Edition = field(repr=False)
    _values: Mapping[str, Value]

    def __getitem__(self, name: str) -> Value:
        return self._values[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)


@frozen(eq=False, slots=False)
class Result:
    """What the terms make of one timeline: its bills, and the figures of the contract."""

    timeline: Timeline = field(repr=False)
    contract: Figures
    bills: tuple[Figures, ...]
    computation: Computation = field(repr=False)
    located: Callable[[Problem], Problem] = field(default=lambda problem: problem, repr=False)
    """The function that points a warning at the right file, where the events came from several."""

    @property
    def terms(self) -> Terms:
        return self.timeline.terms

    @cached_property
    def warnings(self) -> tuple[Problem, ...]:
        """The warnings about the timeline's files, and then those about its facts, by line."""
        found = (
            problem
            for doubts in self.computation.doubts()
            for problem in doubts.describe(np.arange(len(doubts.contracts)))
        )
        ordered = [*self.timeline.warnings, *sorted(found, key=lambda each: each.place)]
        return tuple(dict.fromkeys(map(self.located, ordered)))

    @property
    def readings(self) -> list[tuple[Reading, str]]:
        """Each reading that the result rests on, with the choice taken."""
        weighed = self.computation.context.basis_bits.within(self.computation.verdicts.weighed)
        chosen = self.computation.context.readings
        return [
            (reading, chosen.get(name, reading.default))
            for name, reading in self.terms.readings.items()
            if name in weighed
        ]

    def figure(self, name: str, bill: int | None = None) -> Value | None:
        """Any figure of the contract, or of the bill at that position, whether it is reported or not."""
        grain, figures = (CONTRACT, self.contract) if bill is None else (BILL, self.bills[bill])
        column = self.computation.column(name, Frame.of(self.computation.tables, grain))
        return value_in(self.computation, name, column, bill or 0, figures.edition)


def run(
    timeline: str | Path,
    *,
    terms: Terms | None = None,
    edition: str | None = None,
    readings: Mapping[str, str] | None = None,
    strict: bool = False,
) -> Result:
    """The bills and dates of a timeline file.

    `edition` applies that one to every bill, and `strict` makes a refusal of any warning.
    """
    return compute(load_timeline_under(timeline, terms, edition), readings, strict=strict)


def load_timeline_under(path: str | Path, terms: Terms | None = None, edition: str | None = None) -> Timeline:
    """The timeline in a file, under other terms or one pinned edition if those are given."""
    loaded = load_timeline(Path(path), terms)
    return evolve(loaded, terms=pin_edition(loaded.terms, edition)) if edition else loaded


def compute(
    timeline: Timeline,
    readings: Mapping[str, str] | None = None,
    *,
    strict: bool = False,
    month: int | None = None,
) -> Result:
    """The result of a timeline. It raises `YakkanError` if the contract is refused.

    With a month, the bills of other months have only their days.
    """
    computation = Computation(
        timeline.terms, timeline.facts, {**timeline.readings, **(readings or {})}, traced=True, month=month
    )
    bills, contract = computation.bills(), computation.contracts()
    if computation.verdicts.refused[0]:
        raise YakkanError(computation.verdicts.problem(0))

    def figures(columns: Mapping[str, Column], row: int, position: int) -> Figures:
        edition = timeline.terms.editions[position]
        values = (value_in(computation, name, column, row, edition) for name, column in columns.items())
        return Figures(edition, {value.name: value for value in values if value})

    rows = range(len(computation.tables.bills))
    result = Result(
        timeline,
        figures(contract, 0, cell(computation.contract_edition, 0)),
        tuple(figures(bills, row, cell(computation.assumptions.bill_edition, row)) for row in rows),
        computation,
    )
    if strict:
        refuse_any(result.warnings)
    return result


def value_in(computation: Computation, name: str, column: Column, row: int, edition: Edition) -> Value | None:
    """The value in one row of a figure's column, or None if it does not apply. A fault is raised."""
    status = cell(column.status, row)
    if status == NOT_APPLICABLE:
        return None
    if status != KNOWN:
        raise YakkanError(computation.context.faults.problem(status))
    value_type = computation.type_of(name)
    basis = computation.context.basis_bits.within(cell(column.basis, row))
    clauses = (item for item in basis if isinstance(item, Clause))
    return Value(
        name=name,
        label=edition.label_of(name),
        type=value_type,
        raw=computation.terms.vocabulary.scalar(value_at(column.values, row), value_type),
        clauses=tuple(sorted(clauses, key=lambda clause: (clause.place.line, clause.id))),
        readings=tuple(sorted(item for item in basis if isinstance(item, str))),
        applied=frozenset(item for item in basis if isinstance(item, Place)),
    )
