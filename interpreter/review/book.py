"""The review book of some terms, before it is put into a language or a format."""

from collections import Counter
from collections.abc import Iterable
from itertools import groupby
from pathlib import Path
from typing import Literal, TypeAlias

from attrs import frozen

from ..files.jobs import remembering_inputs
from ..language.loading import load_terms
from ..language.model import Clause, Edition, Terms
from ..values.problems import Problem
from .gathering import examples_for
from .worked import Reach, WorkedExample, plainest

Status: TypeAlias = Literal["computed", "to_do", "nothing_to_compute", "no_rules", "heading"]
"""`no_rules` has neither rules nor a mark. A `heading` is the same, but has articles under it."""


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
        return Counter(each.status for each in self.clauses)

    @property
    def unreached(self) -> tuple[ReviewedClause, ...]:
        """Those that are computed, but that no example reaches."""
        return tuple(each for each in self.clauses if each.status == "computed" and not each.example)

    @property
    def articles(self) -> list[list[ReviewedClause]]:
        """Each article, with its paragraphs and items."""
        return [list(own) for _, own in groupby(self.clauses, lambda each: each.clause.id.partition(".")[0])]


@frozen(eq=False)
class Review:
    """Terms set out for those who approve them."""

    terms: Terms
    editions: tuple[ReviewedEdition, ...]
    """The latest first."""
    examples: tuple[Path, ...]
    """Those that passed, and so could be shown."""
    warnings: tuple[Problem, ...]
    """One for each example that could not be used."""


@remembering_inputs
def review(terms: str | Path, *, examples: str | Path | Iterable[str | Path] | None = None) -> Review:
    """`terms` is a shipped name, a folder, a file or `NAME@DAY`. `write_review` makes the book.

    `examples` is a folder of worked examples, or several. By default they are looked for beside the terms.
    """
    loaded = load_terms(terms)
    folders = [examples] if isinstance(examples, str | Path) else examples
    runs, warnings = examples_for(loaded, None if folders is None else list(map(Path, folders)))
    reaches = [Reach(run) for run in runs]
    editions = tuple(_reviewed(edition, reaches) for edition in reversed(loaded.editions))
    return Review(loaded, editions, tuple(run.path for run in runs), tuple(warnings))


def _reviewed(edition: Edition, reaches: list[Reach]) -> ReviewedEdition:
    computed = {each.clause.id for each in edition.provisions}
    computed |= {edition.period_clause.id} if edition.period_clause else set()
    parts = (id.split(".") for id in edition.clauses)
    parents = {".".join(each[:length]) for each in parts for length in range(1, len(each))}

    def status(clause: Clause) -> Status:
        if clause.to_do:
            return "to_do"
        if clause.id in computed:
            return "computed"
        if clause.nothing_to_compute:
            return "nothing_to_compute"
        return "heading" if clause.id in parents else "no_rules"

    return ReviewedEdition(
        edition,
        tuple(
            ReviewedClause(
                clause, status(clause), plainest(reaches, edition.id, id) if id in computed else None
            )
            for id, clause in edition.clauses.items()
        ),
    )
