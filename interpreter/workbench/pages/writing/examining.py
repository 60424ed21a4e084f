"""What the editor shows of a text as it is typed. The checks and the offers are the language server's."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any

from ....editor.completion import offers
from ....editor.index import SymbolIndex
from ....language.clause_sources import UnsavedTexts, file_identity
from ....language.findings import Findings
from ....language.lint.check import examine_file
from ....language.lint.edition import lint_edition
from ....language.loading import check_file
from ....language.model import Edition
from ....language.syntax.statements import Article, Document
from ....values.problems import Problem
from ....values.text import Language
from ...workspace import Workspace
from ..folder.catalogue import clause_file
from ..views import View
from .words import file_in_words

_MOST_OPEN = 16
_LONGEST_HEADING = 60
_latest: dict[Path, tuple[Edition, UnsavedTexts]] = {}
"""What each file last came to. Offers are made from it, so that they need not wait for a check."""
_unreviewed: dict[tuple[Path, str], tuple[Edition, Findings]] = {}
"""The text in which errors were last looked for, and what it came to."""


def errors(workspace: Workspace, path: Path, text: str) -> list[Problem]:
    """The faults of a text that would stop a run, which are found sooner than the rest."""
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
    """All the faults of a text, gaps and overlaps too. If `errors` has just had it, that work is reused."""
    source = UnsavedTexts({path: text})
    with workspace.job():
        edition, findings = _unreviewed.pop((path, text), (None, Findings()))
        if edition is None:
            return examine_file(path, source).problems
        lint_edition(edition, _other_editions(edition, path, source), findings)
    return findings.in_order()


def _other_editions(edition: Edition, path: Path, source: UnsavedTexts) -> Iterator[Edition]:
    """The editions of the same terms that stand beside this one, each checked only when it is wanted."""
    for neighbour in source.files_in(path.parent):
        if neighbour.name == path.name:
            continue
        file = clause_file(neighbour)
        if file.name == edition.name and not file.is_module:
            yield check_file(neighbour, source)[0]


def examination(view: View, path: Path, text: str) -> dict[str, Any]:
    """The faults of a text, the outline of its articles, and its rules in words."""
    source = UnsavedTexts({path: text})
    with view.workspace.job():
        checked = examine_file(path, source)
    edition = checked.editions[0] if checked.editions else None
    documents = edition.documents if edition else ()
    same_file = (each for each in documents if file_identity(each.file) == file_identity(path))
    document = next(same_file, None) or source.document(path)
    if edition:
        _remember(path, edition, source)
    error_places = (problem.place for problem in checked.problems if problem.severity == "error")
    faulty = [place.line for place in error_places if place.file == document.file]
    return {
        "faults": view.problems(checked.problems),
        "articles": _outline(document, edition, faulty, view.language),
        "words": file_in_words(view, edition, document),
    }


def _remember(path: Path, edition: Edition, source: UnsavedTexts) -> None:
    """Notes what a file last came to, and forgets the files that were examined longest ago."""
    _latest.pop(path, None)
    _latest[path] = edition, source
    for old in list(_latest)[:-_MOST_OPEN]:
        _latest.pop(old, None)


def completion(view: View, path: Path, before: str) -> dict[str, Any]:
    """The offers for a line up to the cursor, and how many of its characters an offer replaces."""
    edition, source = _latest.get(path, (None, UnsavedTexts({})))
    with view.workspace.job():
        replaces, found = offers(
            before, path, source, _index(edition, source) if edition else None, view.language
        )
    return {
        "replaces": replaces,
        "offers": [
            {"text": each.text, "detail": each.detail, "label": each.label} for each in dict.fromkeys(found)
        ],
    }


@lru_cache(maxsize=2)
def _index(edition: Edition, source: UnsavedTexts) -> SymbolIndex:
    return SymbolIndex(edition, source)


def _outline(
    document: Document, edition: Edition | None, faulty: list[int], language: Language
) -> list[dict[str, Any]]:
    """An entry for each article of a file. `faulty` are the lines that have errors."""
    articles = [each for each in document.statements if isinstance(each, Article)]
    clauses = edition.clauses if edition else {}
    ids = {each.id for each in articles}
    outline = []
    for article in articles:
        first, last = article.place.line, (article, *article.statements)[-1].place.end_line
        clause = clauses.get(article.id)
        parts = article.id.split(".")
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
