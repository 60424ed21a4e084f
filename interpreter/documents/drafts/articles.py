"""A document's provisions as statements, and those as lines of a clause file."""

import re
from collections.abc import Iterable, Iterator, Mapping

from attrs import evolve

from ...language.checking.articles import spelled_number
from ...language.printer.formulas import FormulaLayout
from ...language.printer.groups import STEP, printed_lines
from ...language.printer.statements import StatementLayout
from ...language.syntax.expressions import Node
from ...language.syntax.statements import Article, Numbering, Reference, Wording
from ...values.problems import NOWHERE
from ...values.text import Text
from ..model import SourceDocument, SourceProvision

LOOSE = "#> "
"""The start of a comment that is the document's own text, so that the next import can replace it."""
INDENT = " " * STEP
Patterns = Mapping[str, tuple[str, ...]]
"""The patterns of each `numbering` statement, by its prefix."""


def article_of(provision: SourceProvision, numbering: Patterns | None = None) -> Article:
    """A provision as an article that is `to do`. It has an `as` label if `numbering` would misspell it."""
    is_spelled = spelled_number(provision.id, numbering or {}) == provision.citation
    return Article(
        provision.place,
        provision.id,
        label="" if is_spelled else provision.citation,
        heading=Text(provision.heading, ""),
        nothing_to_compute=False,
        statements=tuple(Wording(provision.place, english=False, text=line) for line in provision.wording),
        to_do=True,
    )


def statement_lines(statement: Node, indent: int = 0) -> list[str]:
    """The lines of a statement, as the formatter lays it out."""
    return [str(line) for line in printed_lines(StatementLayout(FormulaLayout([])).of(statement), indent)]


def article_lines(article: Article, refers_to: Iterable[str] = ()) -> list[str]:
    """A blank line, and then the lines of an article, its statements and its references."""
    below = list(article.statements)
    if ids := tuple(refers_to):
        below.append(Reference(NOWHERE, ids))
    head = statement_lines(evolve(article, statements=()))
    return ["", *head, *(line for statement in below for line in statement_lines(statement, STEP))]


def numbering_lines(numbering: Patterns) -> list[str]:
    """The lines of a `numbering` statement for each prefix."""
    return [
        line
        for prefix, patterns in numbering.items()
        for line in statement_lines(Numbering(NOWHERE, prefix, patterns))
    ]


def loose_lines(source: SourceDocument) -> dict[str, list[str]]:
    """The text of no article as comments, by the id of the provision that it follows."""
    after: dict[str, list[str]] = {}
    for loose in source.loose:
        after.setdefault(loose.after, []).extend(["", *_as_comments(loose.lines), ""])
    return after


def _as_comments(lines: Iterable[str]) -> Iterator[str]:
    return (LOOSE + part for line in lines for part in re.split(r"[\r\n]+", line) if part.strip())
