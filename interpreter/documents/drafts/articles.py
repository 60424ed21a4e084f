"""A document's provisions as statements, and those as lines of a clause file."""

import re
from collections.abc import Iterable, Iterator, Mapping

from attrs import evolve

from ...language.checking.articles import spelled_number
from ...language.printer.formulas import FormulaLayout
from ...language.printer.groups import STEP, laid_out
from ...language.printer.statements import StatementLayout
from ...language.syntax.expressions import Node
from ...language.syntax.statements import Article, Numbering, Reference, Wording
from ...values.problems import NOWHERE
from ...values.text import Text
from ..model import Provision, SourceDocument

LOOSE = "#> "
"""Starts a comment that is the document's own text, so that the next import can replace it."""
INDENT = " " * STEP
Patterns = Mapping[str, tuple[str, ...]]


def article_of(provision: Provision, numbering: Patterns | None = None) -> Article:
    is_spelled = spelled_number(provision.id, numbering or {}) == provision.citation
    return Article(
        provision.place,
        provision.id,
        "" if is_spelled else provision.citation,
        Text(provision.heading, ""),
        False,
        tuple(Wording(provision.place, False, line) for line in provision.wording),
        to_do=True,
    )


def printed(statement: Node, indent: int = 0) -> list[str]:
    return [str(line) for line in laid_out(StatementLayout(FormulaLayout([])).of(statement), indent)]


def article_lines(article: Article, refers_to: Iterable[str] = ()) -> list[str]:
    ids = tuple(refers_to)
    below = [*article.statements, *([Reference(NOWHERE, ids)] if ids else [])]
    own = printed(evolve(article, statements=()))
    return ["", *own, *(line for each in below for line in printed(each, STEP))]


def numbering_lines(numbering: Patterns) -> list[str]:
    return [line for prefix, own in numbering.items() for line in printed(Numbering(NOWHERE, prefix, own))]


def loose_lines(source: SourceDocument) -> dict[str, list[str]]:
    """The text of no article as comments, by the id of the provision that it follows."""
    after: dict[str, list[str]] = {}
    for each in source.loose:
        after.setdefault(each.after, []).extend(["", *_commented(each.lines), ""])
    return after


def _commented(lines: Iterable[str]) -> Iterator[str]:
    return (LOOSE + part for line in lines for part in re.split(r"[\r\n]+", line) if part.strip())
