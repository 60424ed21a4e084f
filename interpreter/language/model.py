"""Terms that have been checked and can run."""

import os
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Generic, TypeVar

from attrs import frozen

from ..values.calendars import Calendar
from ..values.dates import day_text
from ..values.problems import NOWHERE, Place, refusal
from ..values.text import Text, suggestion
from ..values.types import Type
from .grains import BILL, BUILTINS, PART_FACTS
from .reads import Reads, reads_of
from .syntax.expressions import Entry, Node, On, Ref
from .syntax.statements import Adjustment, Cut, Document, LawMark, Omission, Refusal, Rule
from .vocabulary import Vocabulary

S = TypeVar("S", bound=Node, covariant=True)


@frozen(eq=False)
class Clause:
    """An article of an edition, with its wording and its statements."""

    id: str
    label: str
    """The document's own spelling of the number."""
    heading: Text
    """The article's heading or, if it has none, that of the nearest article above it."""
    wording: Text
    nothing_to_compute: bool
    place: Place
    statements: tuple[Node, ...]
    """The statements as parsed, including those of the modules that the article uses."""
    to_do: bool = False
    """The article is marked `to do`: its rules have yet to be written or checked."""

    @property
    def omissions(self) -> tuple[Omission, ...]:
        """The article's `leaves out` statements."""
        return tuple(each for each in self.statements if isinstance(each, Omission))

    @property
    def law_marks(self) -> tuple[LawMark, ...]:
        """The article's `breaks` statements, including those of the modules that it uses."""
        return tuple(each for each in self.statements if isinstance(each, LawMark))

    @property
    def title(self) -> Text:
        """The article's number and heading, as in "第16条 基本料金"."""
        return Text(
            f"{self.label} {self.heading('ja')}".strip(), f"{self.label} {self.heading('en')}".strip()
        )

    def is_within(self, id: str) -> bool:
        """Whether this is the article with that id, or a paragraph or an item of it."""
        return self.id == id or self.id.startswith(id + ".")


@frozen(eq=False)
class Provision(Generic[S]):
    """A checked statement, and the clause that it stands under."""

    statement: S
    clause: Clause


@frozen(eq=False)
class Figure:
    """A named value that the terms define, with all its rules and adjustments."""

    name: str
    label: Text
    grain: str
    type: Type
    rules: tuple[Provision[Rule], ...]
    """The rules, with each exception before what it overrides."""
    overridden_by: tuple[frozenset[int], ...]
    """The positions, for each rule, of the rules that override it, directly or not."""
    adjustments: tuple[Provision[Adjustment], ...]
    """The adjustments, in the order in which they apply."""
    recurs_with: tuple[str, ...] = ()
    """The figures, itself among them, that read one another through the previous bill."""

    @property
    def entry(self) -> Provision[Entry] | None:
        """The `as a debt` or `as a payment` that puts the figure in the contract's account, if any."""
        for rule in self.rules:
            if isinstance(rule.statement.value, Entry):
                return Provision(rule.statement.value, rule.clause)
        return None

    @property
    def optional(self) -> bool:
        """Whether a rule says `only when`, so that the figure may not apply to a row."""
        return any(rule.statement.only for rule in self.rules)

    @property
    def provisions(self) -> tuple[Provision[Rule | Adjustment], ...]:
        """The figure's rules, and then its adjustments."""
        return (*self.rules, *self.adjustments)

    @cached_property
    def reads(self) -> Reads:
        """What the figure's rules and adjustments read directly."""
        return reads_of(*(provision.statement for provision in self.provisions))

    @cached_property
    def figures_read(self) -> frozenset[str]:
        """The names of the figures that this one reads directly."""
        return self.reads.figures


@frozen(eq=False)
class Reading:
    """A point on which the terms can be read in more than one way, and those ways."""

    name: str
    label: Text
    options: Mapping[str, Text]
    """The label of each way to read it, with the default first."""
    clause: Clause
    place: Place

    @property
    def default(self) -> str:
        """The option that is taken unless the user chooses another."""
        return next(iter(self.options))


@frozen(eq=False)
class Edition:
    """The checked terms as they stand from one day: one clause file and its modules."""

    name: str
    title: Text
    effective: int | None
    """The day on which the edition comes into force, as a day number. None if it is undated."""
    documents: tuple[Document, ...]
    """The edition's own file, then the modules that it uses."""
    clauses: Mapping[str, Clause]
    vocabulary: Vocabulary
    figures: Mapping[str, Figure]
    """The figures, each after those that it reads, except where `of the previous bill` closes a circle."""
    readings: Mapping[str, Reading]
    calendars: Mapping[str, Calendar]
    refusals: tuple[Provision[Refusal], ...]
    warnings: tuple[Provision[Refusal], ...]
    cuts: tuple[Provision[Cut], ...]
    split_by: frozenset[str]
    """The attributes and inputs at whose changes a bill splits into segments."""
    split_days: frozenset[int]
    """The days on which a dated table changes."""
    period_clause: Clause | None
    """The article that `sets the billing period`, which a bill's month and days cite."""
    reported: tuple[str, ...]
    """The names of the figures that a result shows."""

    @property
    def id(self) -> str:
        """The edition's name among the others: its effective day, such as `2025-04-01`, or `undated`."""
        return "undated" if self.effective is None else day_text(self.effective)

    @property
    def to_do(self) -> tuple[Clause, ...]:
        """The articles that are still marked `to do`."""
        return tuple(clause for clause in self.clauses.values() if clause.to_do)

    @property
    def provisions(self) -> Iterator[Provision[Rule | Adjustment | Refusal | Cut]]:
        """Every statement that computes: rules, adjustments, refusals, warnings and cuts."""
        for figure in self.figures.values():
            yield from figure.provisions
        yield from self.refusals
        yield from self.warnings
        yield from self.cuts

    @cached_property
    def reads(self) -> Reads:
        """All that the edition's provisions read."""
        return reads_of(*(provision.statement for provision in self.provisions))

    @cached_property
    def input_reads(self) -> Mapping[Place, str]:
        """The name of the input that is read at each place which reads one."""
        names = {}
        for node in self.reads.nodes:
            ref = node.subject if isinstance(node, On) else node
            if isinstance(ref, Ref) and ref.kind == "input":
                names[node.place] = ref.name
        return names

    def figures_behind(self, name: str) -> set[str]:
        """Every figure that this one may read, directly or through others."""
        found: set[str] = set()
        waiting = [name]
        while waiting:
            read = self.figures[waiting.pop()].figures_read
            waiting += read - found
            found |= read
        return found

    def label_of(self, name: str) -> Text:
        """The label of a figure or a built-in fact, or the name itself if it has none."""
        known = self.figures.get(name) or BUILTINS.get(name) or PART_FACTS.get(name)
        return known.label if known and known.label else Text.same(name)


@frozen(eq=False)
class Terms:
    """A retailer's supply terms, in all the editions that were loaded."""

    name: str
    editions: tuple[Edition, ...]
    """The editions, with the oldest first."""
    vocabulary: Vocabulary
    """The vocabulary of all editions together, since one timeline may run across them."""
    pinned: bool = False
    """One edition was asked for, and it applies to every bill, whatever the dates."""

    @cached_property
    def readings(self) -> Mapping[str, Reading]:
        """The readings of all editions, each as the latest edition that has it declares it."""
        return {name: reading for edition in self.editions for name, reading in edition.readings.items()}

    @property
    def edition_files(self) -> list[str]:
        """The real path of each edition's file, by which the same terms are known under two names."""
        return [os.path.realpath(edition.documents[0].file) for edition in self.editions]

    def check_reading(self, name: str, choice: str, place: Place = NOWHERE) -> None:
        """Raises `YakkanError` unless the terms have that reading, and it has that choice."""
        if name not in self.readings:
            cause = Text(
                f"{self.name} に {name} という解釈はありません。", f"{self.name} has no reading {name}."
            )
            raise refusal(place, cause, suggestion(name, self.readings))
        if choice not in (options := self.vocabulary.choices[name]):
            cause = Text(
                f"解釈 {name} に {choice} はありません。", f"The reading {name} has no choice {choice}."
            )
            raise refusal(place, cause, suggestion(choice, options))

    def reported(self, grain: str = BILL) -> Mapping[str, Figure]:
        """What any edition reports for each bill, or for the contract, in the latest edition's order."""
        figures: dict[str, Figure] = {}
        for edition in reversed(self.editions):
            for name in edition.reported:
                if edition.figures[name].grain == grain:
                    figures.setdefault(name, edition.figures[name])
        return figures


def origin_of(statement: Node) -> tuple[object, ...]:
    """What a statement as parsed has in common with its checked copy."""
    return type(statement), statement.place, getattr(statement, "figure", "")
