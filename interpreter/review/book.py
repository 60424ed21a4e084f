"""The review book of some terms, before it is put into a language or a format."""

from collections import Counter
from collections.abc import Iterable
from itertools import groupby
from pathlib import Path
from typing import Literal, TypeAlias

from attrs import frozen

from ..files.jobs import remembering_inputs
from ..language.lint.walks import ids_above
from ..language.loading import load_terms
from ..language.model import Clause, Edition, Terms
from ..values.problems import Problem
from .gathering import examples_for
from .worked import ExampleReach, WorkedExample, plainest_example

Status: TypeAlias = Literal["computed", "to_do", "nothing_to_compute", "no_rules", "heading"]
"""How far a clause is computed.

`no_rules` has neither rules nor a mark; nor has a `heading`, but it has clauses under it.
"""


@frozen(eq=False)
class ReviewedClause:
    """An article, a paragraph or an item, with how far it is computed and an example that reaches it."""

    clause: Clause
    status: Status
    example: WorkedExample | None


@frozen(eq=False)
class ReviewedEdition:
    """The clauses of one edition, in the document's order."""

    edition: Edition
    clauses: tuple[ReviewedClause, ...]

    @property
    def counts(self) -> Counter[Status]:
        """The number of clauses with each status."""
        return Counter(each.status for each in self.clauses)

    @property
    def unreached(self) -> tuple[ReviewedClause, ...]:
        """The clauses that are computed, but that no example reaches."""
        return tuple(each for each in self.clauses if each.status == "computed" and not each.example)

    @property
    def articles(self) -> list[list[ReviewedClause]]:
        """The clauses grouped by article: each article with its paragraphs and items."""
        by_article = groupby(self.clauses, lambda reviewed: reviewed.clause.id.partition(".")[0])
        return [list(clauses) for _, clauses in by_article]


@frozen(eq=False)
class Review:
    """Terms set out for those who approve them."""

    terms: Terms
    editions: tuple[ReviewedEdition, ...]
    """The editions, the latest first."""
    examples: tuple[Path, ...]
    """The files of the examples that passed, and so could be shown."""
    warnings: tuple[Problem, ...]
    """A warning for each example that could not be used."""


@remembering_inputs
def review(terms: str | Path, *, examples: str | Path | Iterable[str | Path] | None = None) -> Review:
    """The review of some terms, from which `write_review` makes the book.

    `terms` is a shipped name, a folder, a file or `NAME@DAY`. `examples` is a folder of worked examples, or
    several. By default they are looked for beside the terms.
    """
    loaded = load_terms(terms)
    folders = [examples] if isinstance(examples, str | Path) else examples
    runs, warnings = examples_for(loaded, None if folders is None else list(map(Path, folders)))
    reaches = [ExampleReach(run) for run in runs]
    editions = tuple(_review_edition(edition, reaches) for edition in reversed(loaded.editions))
    return Review(loaded, editions, tuple(run.path for run in runs), tuple(warnings))


def _review_edition(edition: Edition, reaches: list[ExampleReach]) -> ReviewedEdition:
    computed = {provision.clause.id for provision in edition.provisions}
    if edition.period_clause:
        computed.add(edition.period_clause.id)
    parents = {parent for id in edition.clauses for parent in ids_above(id)}
    clauses = []
    for id, clause in edition.clauses.items():
        example = plainest_example(reaches, edition.id, id) if id in computed else None
        clauses.append(ReviewedClause(clause, _status(clause, computed, parents), example))
    return ReviewedEdition(edition, tuple(clauses))


def _status(clause: Clause, computed: set[str], parents: set[str]) -> Status:
    if clause.to_do:
        return "to_do"
    if clause.id in computed:
        return "computed"
    if clause.nothing_to_compute:
        return "nothing_to_compute"
    return "heading" if clause.id in parents else "no_rules"
