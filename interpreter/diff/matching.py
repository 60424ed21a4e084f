"""What the articles of two editions are matched by."""

from ..documents.matching import ArticleContent, letter_pairs, match_contents
from ..documents.matching import renumbered as renumbered
from ..documents.wordings import match_by_wording
from ..language.model import Clause
from .meanings import MeaningKeys, statements_of, subject_of
from .versions import Version


def match_articles(old: Version, new: Version) -> dict[str, str]:
    """The new id of each old article that lives on."""
    if old.source or new.source:
        matched = match_by_wording(old.articles, new.articles)
        return {one: other for one, other in matched.items() if one in old.articles and other in new.articles}
    return match_contents(_contents(old), _contents(new))


def _contents(version: Version) -> dict[str, ArticleContent]:
    meanings, clauses = MeaningKeys(version.edition, lambda _: ""), version.edition.clauses

    def content(clause: Clause) -> ArticleContent:
        bare = not (clause.wording or clause.statements)  # Then it is known by its paragraphs.
        family = [each for each in clauses.values() if each.is_within(clause.id)] if bare else [clause]
        statements = [statement for each in family for statement in statements_of(each)]
        return ArticleContent(
            letter_pairs([version.own_heading(clause)("ja")]),
            letter_pairs(each.wording("ja") for each in family),
            frozenset([*map(subject_of, statements), *map(meanings.of, statements)]),
        )

    return {id: content(clause) for id, clause in clauses.items()}
