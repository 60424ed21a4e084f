"""A file's rules in words, article by article, each with the line that it stands on."""

from attrs import frozen

from ....language.model import Clause, Edition
from ....language.prose.passages import Passage
from ....language.prose.reading_back import Prose
from ....language.syntax.statements import Article, Document, Listing
from ..views import View


@frozen
class Section:
    """An article in words, or the statements that stand under none."""

    clause: Clause | None
    passages: list[tuple[int, Passage]]


def file_in_words(view: View, edition: Edition | None, document: Document) -> str:
    sections = _sections(edition, document, view) if edition else []
    return view.html("parts/words.jinja", sections=sections, with_wording=False)


def article_in_words(view: View, edition: Edition, clause: Clause) -> str:
    """An article with no wording of its own shows that of the nearest above it."""
    above = (each for each in reversed(list(edition.clauses.values())) if clause.is_within(each.id))
    passages = [(0, each) for each in Prose(edition, view.language).of_clause(clause)]
    wording = next((each.wording for each in above if each.wording), None)
    return view.html(
        "parts/words.jinja", sections=[Section(clause, passages)], with_wording=True, wording=wording
    )


def _sections(edition: Edition, document: Document, view: View) -> list[Section]:
    prose, sections = Prose(edition, view.language), list[Section]()
    for statement in document.statements:
        if not isinstance(statement, Article):
            if passage := prose.of_statement(statement):
                if not sections or sections[-1].clause:
                    sections.append(Section(None, []))
                sections[-1].passages.append((statement.place.line, passage))
        elif clause := edition.clauses.get(statement.id):
            sections.append(Section(clause, _placed(prose.of_clause(clause), statement)))
    return sections


def _placed(passages: tuple[Passage, ...], article: Article) -> list[tuple[int, Passage]]:
    """A module's rule stands at the next `use` of the article."""
    uses = [
        each.place.line for each in article.statements if isinstance(each, Listing) and each.keyword == "use"
    ]
    placed, line = [], article.place.line
    for passage in passages:
        place = passage.statement.place
        line = (
            place.line if place.file == article.place.file else next((at for at in uses if at >= line), line)
        )
        placed.append((line, passage))
    return placed
