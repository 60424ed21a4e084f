"""What follows the table in every medium: the impact, or else the search."""

from ...values.text import Language
from ..revision import Revision
from .impact import ImpactWriter
from .search import SearchWriter
from .sections import Section


def sections_of(revision: Revision, language: Language) -> list[Section]:
    if revision.impact:
        return [each for each in ImpactWriter(language).sections(revision.impact) if each.rows or each.notes]
    return (
        list(SearchWriter(language).sections(revision.search)) if revision.search and revision.changes else []
    )
