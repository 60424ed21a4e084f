"""The two sides of a changed rule, read back in words."""

from ...language.prose.reading_back import Prose
from ...values.text import Language
from ..changes import StatementChange
from ..revision import Revision


class ChangesInWords:
    """The reader of a revision's changed statements, each side by the labels of its own edition."""

    def __init__(self, revision: Revision, language: Language) -> None:
        self._sides = Prose(revision.old.edition, language), Prose(revision.new.edition, language)

    def of(self, change: StatementChange) -> tuple[str, str]:
        """The old and the new. Empty for one that is lacking, or that only declares a name."""
        old, new = (
            statement and prose.of_statement(statement)
            for prose, statement in zip(self._sides, (change.old, change.new), strict=True)
        )
        return old.text if old else "", new.text if new else ""
