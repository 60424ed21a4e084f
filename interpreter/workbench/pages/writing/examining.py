"""What the editor shows of a text as it is typed. The checks and the offers are the language server's."""

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any

from ....editor.completion import offers
from ....editor.index import SymbolIndex
from ....language.clause_sources import UnsavedTexts, file_identity
from ....language.findings import Findings
from ....language.lint.check import examine_file
from ....language.lint.edition import review
from ....language.loading import check_file
from ....language.model import Edition
from ....language.syntax.statements import Article, Document
from ....values.problems import Problem
from ....values.text import Language
from ...workspace import Workspace
from ..folder.catalogue import clause_file
from ..views import View
from .words import file_in_words

_MOST_OPEN, _LONGEST_HEADING = 16, 60
_latest: dict[Path, tuple[Edition, UnsavedTexts]] = {}
"""What each file last came to. Offers are made from it, so that they need not wait for a check."""
_unreviewed: dict[tuple[Path, str], tuple[Edition, Findings]] = {}
"""The text in which errors were last looked for, and what it came to."""


def errors(workspace: Workspace, path: Path, text: str) -> list[Problem]:
    """Only those that would stop a run, which are found sooner than the rest."""
    source = UnsavedTexts({path: text})
    _unreviewed.clear()
    with workspace.job():
        document = source.document(path)
        found = document.problems
        if not document.is_module:
            _unreviewed[path, text] = checked = check_file(path, source)
            found = tuple(checked[1].in_order())
    return [each for each in found if each.severity == "error"]


def faults(workspace: Workspace, path: Path, text: str) -> Sequence[Problem]:
    """Gaps, overlaps and the like too. It goes on from where `errors` stopped, if that had this text."""
    source = UnsavedTexts({path: text})
    with workspace.job():
        edition, findings = _unreviewed.pop((path, text), (None, Findings()))
        if edition is None:
            return examine_file(path, source).problems
        others = (
            check_file(each, source)[0]
            for each in source.files_in(path.parent)
            if each.name != path.name
            and (file := clause_file(each)).name == edition.name
            and not file.is_module
        )
        review(edition, others, findings)
    return findings.in_order()


def examination(view: View, path: Path, text: str) -> dict[str, Any]:
    source = UnsavedTexts({path: text})
    with view.workspace.job():
        checked = examine_file(path, source)
    edition = checked.editions[0] if checked.editions else None
    own = (
        each
        for each in (edition.documents if edition else ())
        if file_identity(each.file) == file_identity(path)
    )
    document = next(own, None) or source.document(path)
    if edition:
        _latest.pop(path, None)
        _latest[path] = edition, source
        for old in list(_latest)[:-_MOST_OPEN]:
            _latest.pop(old, None)
    faulty = [
        each.place.line
        for each in checked.problems
        if each.severity == "error" and each.place.file == document.file
    ]
    return {
        "faults": view.problems(checked.problems),
        "articles": _outline(document, edition, faulty, view.language),
        "words": file_in_words(view, edition, document),
    }


def completion(view: View, path: Path, before: str) -> dict[str, Any]:
    edition, source = _latest.get(path, (None, UnsavedTexts({})))
    with view.workspace.job():
        replaces, found = offers(
            before, path, source, _index(edition, source) if edition else None, view.language
        )
    return {
        "replaces": replaces,
        "offers": [{"text": each.text, "detail": each.detail} for each in dict.fromkeys(found)],
    }


@lru_cache(maxsize=2)
def _index(edition: Edition, source: UnsavedTexts) -> SymbolIndex:
    return SymbolIndex(edition, source)


def _outline(
    document: Document, edition: Edition | None, faulty: list[int], language: Language
) -> list[dict[str, Any]]:
    articles = [each for each in document.statements if isinstance(each, Article)]
    clauses, ids = edition.clauses if edition else {}, {each.id for each in articles}
    outline = []
    for article in articles:
        first, last = article.place.line, (article, *article.statements)[-1].place.end_line
        clause, parts = clauses.get(article.id), article.id.split(".")
        depth = sum(".".join(parts[:length]) in ids for length in range(1, len(parts)))
        heading = article.heading
        if clause and not heading:  # A paragraph is known by its first words.
            heading = clause.wording if depth else clause.heading
        outline.append(
            {
                "label": clause.label if clause else article.id,
                "heading": heading(language)[:_LONGEST_HEADING],
                "line": first,
                "depth": depth,
                "to_do": article.to_do,
                "idle": article.nothing_to_compute,
                "faulty": any(first <= line <= last for line in faulty),
            }
        )
    return outline
