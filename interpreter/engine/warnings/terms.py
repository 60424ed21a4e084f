"""Warnings about the terms themselves, which hold for every contract that is run under them."""

from collections.abc import Iterator

from ...language.model import Terms
from ...language.run_warnings import run_warnings
from ...values.problems import Problem, warning
from ...values.text import Text
from .doubts import ContractDoubts

_ARTICLES_NAMED = 5


def terms_warnings(terms: Terms, contracts: int) -> Iterator[ContractDoubts]:
    """The warnings about the terms, each for all of so many contracts, and once for all the editions."""
    if unfinished := _articles_to_do(terms):
        yield ContractDoubts.of_all(contracts, unfinished)
    found = {(each.place, each.code): each for edition in terms.editions for each in run_warnings(edition)}
    for problem in found.values():
        yield ContractDoubts.of_all(contracts, problem)


def _articles_to_do(terms: Terms) -> Problem | None:
    """One warning about all the articles that a draft still marks `to do`, if it has any."""
    clauses = [clause for edition in terms.editions for clause in edition.to_do]
    if not clauses:
        return None
    labels = list(dict.fromkeys(clause.label for clause in clauses))
    if len(labels) > _ARTICLES_NAMED:
        labels[_ARTICLES_NAMED:] = ["…"]
    listed, count = ", ".join(labels), len(clauses)
    articles = "articles" if count > 1 else "article"
    cause = Text(
        f"約款に未着手（to do）の条項が {count} 件あり、結果が約款どおりでないおそれがあります: {listed}",
        f"The result may be wrong, with {count} {articles} still to do: {listed}",
    )
    cure = Text(
        "規則を条文と照らし合わせてから、to do を消してください。",
        "Check each one's rules against its wording, then remove its `to do`.",
    )
    return warning("to_do", clauses[0].place, cause, cure)
