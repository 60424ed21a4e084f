"""A file's rules in words, article by article, each with the line that it stands on."""

from attrs import frozen

from ....language.model import Clause, Edition
from ....language.prose.passages import Passage
from ....language.prose.reading_back import Prose
from ....language.syntax.statements import Article, Document, Listing
from ..views import View


@frozen
class WordedSection:
    """An article in words, or the statements that stand under none."""

    clause: Clause | None
    passages: list[tuple[int, Passage]]


def file_in_words(view: View, edition: Edition | None, document: Document) -> str:
    """The HTML of all a file's rules in words, for the pane beside the editor."""
    sections = _sections(edition, document, view) if edition else []
    return view.html("parts/words.jinja", sections=sections, with_wording=False)


def article_in_words(view: View, edition: Edition, clause: Clause) -> str:
    """The HTML of one article's rules in words, under its wording or that of the nearest above it."""
    above = (each for each in reversed(list(edition.clauses.values())) if clause.is_within(each.id))
    passages = [(0, each) for each in Prose(edition, view.language).of_clause(clause)]
    wording = next((each.wording for each in above if each.wording), None)
    return view.html(
        "parts/words.jinja", sections=[WordedSection(clause, passages)], with_wording=True, wording=wording
    )


def _sections(edition: Edition, document: Document, view: View) -> list[WordedSection]:
    prose = Prose(edition, view.language)
    sections: list[WordedSection] = []
    for statement in document.statements:
        if not isinstance(statement, Article):
            if passage := prose.of_statement(statement):
                if not sections or sections[-1].clause:
                    sections.append(WordedSection(None, []))
                sections[-1].passages.append((statement.place.line, passage))
        elif clause := edition.clauses.get(statement.id):
            sections.append(WordedSection(clause, _with_lines(prose.of_clause(clause), statement)))
    return sections


def _with_lines(passages: tuple[Passage, ...], article: Article) -> list[tuple[int, Passage]]:
    """Each passage with its line in the article. A module's rule stands at the article's next `use`."""
    uses = [
        each.place.line for each in article.statements if isinstance(each, Listing) and each.keyword == "use"
    ]
    placed = []
    line = article.place.line
    for passage in passages:
        place = passage.statement.place
        if place.file == article.place.file:
            line = place.line
        else:
            line = next((use_line for use_line in uses if use_line >= line), line)
        placed.append((line, passage))
    return placed
