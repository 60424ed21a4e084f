"""Tells which statements answer for an article's wording."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, cached_property

from ...grains import END_DAY, START_DAY
from ...model import Clause, Edition
from ...reads import reads_of
from ...syntax import statements as s
from ...syntax.expressions import Node
from ..walks import figures_reached, ids_above
from .holdings import Held, holdings

_COMPUTING = s.Rule | s.Adjustment | s.Refusal | s.Cut
"""The statements with formulas, of which an edition's provisions hold the checked copies."""
_IDLE = s.Reference | s.Omission | s.LawMark | s.Listing
"""The statements that hold no number and no condition."""


class Scopes:
    """An edition's statements by article, and the articles above and below each."""

    def __init__(self, edition: Edition) -> None:
        self.edition = edition
        self.file = edition.documents[0].file
        self._holdings = cache(holdings)
        self._statements: dict[str, list[Node]] = defaultdict(list)
        self._family: dict[str, list[Clause]] = defaultdict(list)
        only_for_warnings = self._only_for_warnings()
        for provision in edition.provisions:
            statement = provision.statement
            is_a_modules_warning = provision in edition.warnings and statement.place.file != self.file
            if getattr(statement, "figure", "") not in only_for_warnings and not is_a_modules_warning:
                self._statements[provision.clause.id].append(statement)
        for clause in edition.clauses.values():
            self._statements[clause.id] += [
                each for each in clause.statements if not isinstance(each, _COMPUTING | _IDLE)
            ]
            for id in (clause.id, *ids_above(clause.id)):
                self._family[id].append(clause)

    def _only_for_warnings(self) -> set[str]:
        """The figures that only warnings read. They doubt a timeline, and seldom speak for the document."""
        edition = self.edition
        doubted = self._behind(reads_of(*(each.statement for each in edition.warnings)).figures)
        others = reads_of(*(each.statement for each in (*edition.refusals, *edition.cuts))).figures
        return doubted - self._behind(
            {*edition.reported, *others, START_DAY, END_DAY, *(edition.figures.keys() - doubted)}
        )

    def _behind(self, names: Iterable[str]) -> set[str]:
        """These figures, and all that they read."""
        return figures_reached(names, self.edition, lambda figure: figure.figures_read)

    def family(self, clause: Clause) -> list[Clause]:
        """The article, with its paragraphs and items."""
        return self._family[clause.id]

    def own(self, clause: Clause) -> list[Node]:
        """The statements that stand directly under a clause."""
        return self._statements[clause.id]

    def within(self, clause: Clause) -> list[Node]:
        """The statements of a clause, and of its paragraphs and items."""
        return [each for member in self.family(clause) for each in self.own(member)]

    def above(self, clause: Clause) -> list[Clause]:
        """The clauses that this one stands under, the nearest first."""
        return [self.edition.clauses[id] for id in ids_above(clause.id) if id in self.edition.clauses]

    def beside(self, clause: Clause) -> list[Clause]:
        """The other paragraphs and items of the same article."""
        return [each for each in self._family[clause.id.partition(".")[0]] if not each.is_within(clause.id)]

    def answering(self, clause: Clause) -> Clause | None:
        """The article itself if it has rules, or else the nearest above that has rules of its own."""
        if any(isinstance(each, _COMPUTING | s.BillingPeriod) for each in self.within(clause)):
            return clause
        for parent in self.above(clause):
            if any(isinstance(each, _COMPUTING) for each in self.own(parent)):
                return parent
        return None

    def referred(self, clause: Clause) -> list[Clause]:
        """The clauses that this one refers to, with their paragraphs and items."""
        ids = (id for each in clause.statements if isinstance(each, s.Reference) for id in each.articles)
        return [member for id in ids for member in self._family.get(id, ())]

    def overriding(self, clause: Clause) -> Iterator[Clause]:
        """The articles with an exception to this one, or an adjustment of its figures."""
        figures = {each.figure for each in self.within(clause) if isinstance(each, s.Rule)}
        for name in figures:
            figure = self.edition.figures[name]
            yield from (
                rule.clause for rule in figure.rules if any(map(clause.is_within, rule.statement.overrides))
            )
            yield from (each.clause for each in figure.adjustments if clause in self.referred(each.clause))

    def around(self, clause: Clause) -> list[Node]:
        """The statements that a clause's rules read, and those of the clauses above it or that it cites."""
        near = self.within(clause)
        reads = reads_of(*near)
        adjusted = {each.figure for each in near if isinstance(each, s.Rule | s.Adjustment)}
        figures = (self.edition.figures[name] for name in self._behind(reads.figures | adjusted))
        kin = [*self.above(clause), *self.referred(clause)]
        return [
            *(provision.statement for figure in figures for provision in figure.provisions),
            *(each for member in kin for each in self.own(member)),
            *(each for each in self._declarations if each.name in reads.bare_names),
        ]

    @cached_property
    def _declarations(self) -> list[s.FieldDeclaration | s.CalendarDeclaration]:
        """The declarations that can hold a limit or a default, wherever they stand."""
        statements: list[Node] = []
        for document in self.edition.documents:
            for statement in document.statements:
                statements += statement.statements if isinstance(statement, s.Article) else [statement]
        found = []
        for statement in statements:
            parts = (statement, getattr(statement, "field", None), *getattr(statement, "fields", ()))
            found += [part for part in parts if isinstance(part, s.FieldDeclaration | s.CalendarDeclaration)]
        return found

    @cached_property
    def steps(self) -> list[Held]:
        """The steps that any rule rounds to. Terms state their units once, and round all over."""
        everything = self.held(each.statement for each in self.edition.provisions)
        return [each for each in everything if each.form == "step"]

    def held(self, statements: Iterable[Node]) -> list[Held]:
        """The numbers that these statements hold."""
        return [each for statement in statements for each in self._holdings(statement)]
