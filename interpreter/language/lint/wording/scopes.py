"""Which statements answer for an article's wording."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, cached_property

from ...grains import END_DAY, START_DAY
from ...model import Clause, Edition
from ...reads import reads_of
from ...syntax import statements as s
from ...syntax.expressions import Node
from .holdings import Held, holdings

_CHECKED = s.Rule | s.Adjustment | s.Refusal | s.Cut
_IDLE = s.Reference | s.Omission | s.Listing


class Scopes:
    """An edition's statements by article, and the articles above and below each."""

    def __init__(self, edition: Edition) -> None:
        self.edition = edition
        self.file = edition.documents[0].file
        self._holdings = cache(holdings)
        self._own: dict[str, list[Node]] = defaultdict(list)
        self._family: dict[str, list[Clause]] = defaultdict(list)
        bounds = self._bounds_of_warnings()
        for provision in edition.provisions:
            statement = provision.statement
            is_borrowed_doubt = provision in edition.warnings and statement.place.file != self.file
            if getattr(statement, "figure", "") not in bounds and not is_borrowed_doubt:
                self._own[provision.clause.id].append(statement)
        for clause in edition.clauses.values():
            self._own[clause.id] += [
                each for each in clause.statements if not isinstance(each, _CHECKED | _IDLE)
            ]
            for id in (clause.id, *_ids_above(clause.id)):
                self._family[id].append(clause)

    def _bounds_of_warnings(self) -> set[str]:
        """The figures that only warnings read. They doubt a timeline, and seldom speak for the document."""
        edition = self.edition
        doubted = self._behind(reads_of(*(each.statement for each in edition.warnings)).figures)
        others = reads_of(*(each.statement for each in (*edition.refusals, *edition.cuts))).figures
        return doubted - self._behind(
            {*edition.reported, *others, START_DAY, END_DAY, *(edition.figures.keys() - doubted)}
        )

    def _behind(self, names: Iterable[str]) -> set[str]:
        found, waiting = set(), list(names)
        while waiting:
            if (name := waiting.pop()) in self.edition.figures and name not in found:
                found.add(name)
                waiting += self.edition.figures[name].figures_read
        return found

    def family(self, clause: Clause) -> list[Clause]:
        """The article, with its paragraphs and items."""
        return self._family[clause.id]

    def own(self, clause: Clause) -> list[Node]:
        return self._own[clause.id]

    def within(self, clause: Clause) -> list[Node]:
        return [each for member in self.family(clause) for each in self.own(member)]

    def above(self, clause: Clause) -> list[Clause]:
        """The nearest first."""
        return [self.edition.clauses[id] for id in _ids_above(clause.id) if id in self.edition.clauses]

    def beside(self, clause: Clause) -> list[Clause]:
        """The other paragraphs and items of the same article."""
        return [each for each in self._family[clause.id.partition(".")[0]] if not each.is_within(clause.id)]

    def answering(self, clause: Clause) -> Clause | None:
        """The article itself if it has rules, or else the nearest above that has rules of its own."""
        if any(isinstance(each, _CHECKED | s.BillingPeriod) for each in self.within(clause)):
            return clause
        computing = (one for one in self.above(clause) if any(isinstance(x, _CHECKED) for x in self.own(one)))
        return next(computing, None)

    def referred(self, clause: Clause) -> list[Clause]:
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
        """What its rules read, the articles above it, and those that it refers to."""
        near = self.within(clause)
        reads = reads_of(*near)
        adjusted = {each.figure for each in near if isinstance(each, s.Rule | s.Adjustment)}
        figures = (self.edition.figures[name] for name in self._behind(reads.figures | adjusted))
        kin = [*self.above(clause), *self.referred(clause)]
        return [
            *(provision.statement for figure in figures for provision in figure.provisions),
            *(each for member in kin for each in self.own(member)),
            *(each for name, each in self._declarations if name in reads.bare_names),
        ]

    @cached_property
    def _declarations(self) -> list[tuple[str, Node]]:
        """Those that can hold a limit or a default, wherever they stand."""
        tops = (each for document in self.edition.documents for each in document.statements)
        flat = [each for top in tops for each in (top.statements if isinstance(top, s.Article) else [top])]
        named = (
            part
            for each in flat
            for part in (each, getattr(each, "field", None), *getattr(each, "fields", ()))
        )
        return [
            (each.name, each)
            for each in named
            if isinstance(each, s.FieldDeclaration | s.CalendarDeclaration)
        ]

    @cached_property
    def steps(self) -> list[Held]:
        """What any rule rounds to. Terms state their units once, and round all over."""
        everything = self.held(each.statement for each in self.edition.provisions)
        return [each for each in everything if each.form == "step"]

    def held(self, statements: Iterable[Node]) -> list[Held]:
        return [each for statement in statements for each in self._holdings(statement)]


def _ids_above(id: str) -> list[str]:
    parts = id.split(".")
    return [".".join(parts[:length]) for length in range(len(parts) - 1, 0, -1)]
