"""A suspect: one way in which another system may depart from the terms. These can be listed.

The others, which have any value for one number, are solved for: see `dials.py`.
"""

from collections.abc import Callable, Collection, Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Literal, TypeAlias

import numpy as np
from attrs import evolve, field, frozen

from ...language.clause_sources import shipped_folder
from ...language.grains import END_DAY, START_DAY
from ...language.loading import SHARED
from ...language.model import Clause, Edition, Provision, Terms
from ...language.reads import reads_of
from ...language.syntax.statements import InputDeclaration
from ...timeline.sources import ByOption, Fixed, Keyed, Source
from ...values.exact import Exact
from ...values.text import Text
from ..slips import Slip, Statement, provisions_behind_results, slips_in
from .system_mistakes import system_mistakes_in

SuspectKind: TypeAlias = Literal["reading", "slip", "number", "input"]


@frozen(eq=False)
class Suspect:
    """One change to the terms, the readings or the inputs, under which the bills can be run again."""

    kind: SuspectKind
    clause: Clause
    figure: str
    """The figure, parameter or input that is changed. For a reading, it is the first figure to go by it."""
    words: Text
    """What the other system would then have done, such as "said 300 kWh for 350 kWh"."""
    slips: tuple[Slip, ...] = ()
    """The statements that are changed. There are several where one number is written in each."""
    readings: Mapping[str, str] = field(factory=dict)
    inputs: Mapping[str, Source] = field(factory=dict)
    dial: object = None
    """The number that was solved for, if one was."""
    digits: int = 0
    """The significant digits of the value that was found for it."""

    @property
    def intricacy(self) -> tuple[bool, bool, int, bool, int]:
        """A key that puts first the simpler and the more direct of two suspects that explain as much."""
        is_in_a_module = any(Path(slip.place.file).parent == shipped_folder() / SHARED for slip in self.slips)
        return self.kind != "reading", is_in_a_module, max(len(self.slips), 1), bool(self.dial), self.digits

    def made_in(self, terms: Terms) -> Terms:
        """The terms, with the suspect's slips in them."""
        slipped = terms
        for slip in self.slips:
            edition = slipped.editions[terms.editions.index(slip.edition)]
            slipped = (slip if edition is slip.edition else evolve(slip, edition=edition)).made_in(slipped)
        return slipped


def statements_behind(terms: Terms, compared: Collection[str]) -> dict[Provision[Statement], Edition]:
    """The statements on which the compared figures, or the days of a bill, may rest, with their editions."""
    found = {}
    for edition in terms.editions:
        read_by_cuts = reads_of(*(cut.statement for cut in edition.cuts)).figures
        roots = {*compared, START_DAY, END_DAY, *read_by_cuts}
        # A bill may read a figure of another edition, so each edition's figures are followed in them all.
        needed = roots.union(
            *(each.figures_behind(name) for each in terms.editions for name in roots & each.figures.keys())
        )
        for provision in provisions_behind_results(edition):
            figure = getattr(provision.statement, "figure", None)
            if figure is None or figure in needed:
                found[provision] = edition
    return found


def other_readings(terms: Terms, chosen: Mapping[str, str]) -> Iterator[Suspect]:
    """Each choice of each reading, other than the one that the batch took."""
    for name, reading in terms.readings.items():
        taken = chosen.get(name, reading.default)
        figures = (figure for edition in reversed(terms.editions) for figure in edition.figures.values())
        readers = (each.name for each in figures if any(ref.name == name for ref in each.reads.refs))
        figure = next(readers, "")
        for choice, label in reading.options.items():
            if choice != taken:
                words = Text(
                    f"解釈 {name} を {taken} でなく {choice}（{label('ja')}）とした",
                    f"took the reading {name} as {choice} (“{label('en')}”), not {taken}",
                )
                yield Suspect("reading", reading.clause, figure, words, readings={name: choice})


def slipped_statements(terms: Terms, statements: Mapping[Provision[Statement], Edition]) -> Iterator[Suspect]:
    """The slips of a writer, and then the mistakes of a billing system, in these statements."""
    slips = [slip for slip in slips_in(terms, in_shipped_modules=True) if slip.provision in statements]
    for provision, edition in statements.items():
        slips += (Slip.of(edition, provision, each) for each in system_mistakes_in(provision.statement))
    return (Suspect("slip", slip.clause, slip.figure, slip.words, (slip,)) for slip in slips)


def misread_inputs(terms: Terms, inputs: Mapping[str, Source]) -> Iterator[Suspect]:
    """The mistakes that touch every value of an input: its sign, its absence, and a month early or late."""
    ways: list[tuple[Text, Callable[[Fixed | Keyed], Source]]] = [
        (Text("入力を 0 とした", "took the input as 0"), partial(_scaled, 0)),
        (Text("入力の符号を逆にした", "reversed the sign of the input"), partial(_scaled, -1)),
        (
            Text("入力の1つ前の期の値を使った", "took each value of the input one period late"),
            partial(_shifted, -1),
        ),
        (
            Text("入力の1つ後の期の値を使った", "took each value of the input one period early"),
            partial(_shifted, 1),
        ),
    ]
    for name, clause in numeric_inputs(terms, inputs).items():
        for words, change in ways:
            yield Suspect("input", clause, name, words, inputs={name: _each_changed(inputs[name], change)})


def numeric_inputs(terms: Terms, inputs: Mapping[str, Source]) -> dict[str, Clause]:
    """The inputs that are given, and are numbers by the month or longer; each with its article."""
    declared = {
        statement.field.name: clause
        for edition in terms.editions
        for clause in edition.clauses.values()
        for statement in clause.statements
        if isinstance(statement, InputDeclaration)
    }
    for edition in terms.editions:  # One that is declared above the articles belongs where it is read.
        for provision in edition.provisions:
            for ref in reads_of(provision.statement).refs:
                if ref.kind == "input":
                    declared.setdefault(ref.name, provision.clause)
    return {
        name: declared[name]
        for name, source in inputs.items()
        if name in declared
        and isinstance(source, Fixed | Keyed | ByOption)
        and terms.vocabulary.inputs[name].field.type.kind == "number"
    }


def _each_changed(source: Source, change: Callable[[Fixed | Keyed], Source]) -> Source:
    if isinstance(source, ByOption):
        return evolve(
            source, sources={key: _each_changed(each, change) for key, each in source.sources.items()}
        )
    return change(source) if isinstance(source, Fixed | Keyed) else source


def _scaled(factor: int, source: Fixed | Keyed) -> Source:
    if isinstance(source, Fixed):
        return evolve(source, value=source.value * Exact.constant(factor))
    return evolve(source, values=Exact.of(source.values.at(row) * factor for row in range(len(source.keys))))


def _shifted(rows: int, source: Fixed | Keyed) -> Source:
    """The source with a neighbour's value under each key. A key with no such neighbour keeps its own."""
    if isinstance(source, Fixed):
        return source
    size = len(source.keys)
    return evolve(source, values=source.values.take(np.clip(np.arange(size) + rows, 0, size - 1)))
