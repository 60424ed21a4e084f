"""The two sides of a changed rule, read back in words."""

from ...language.prose.reading_back import Prose
from ...values.text import Language
from ..changes import StatementChange
from ..revision import Revision


class ChangesInWords:
    """The reader of a revision's changed statements, each side by the labels of its own edition."""

    def __init__(self, revision: Revision, language: Language) -> None:
        self._old = Prose(revision.old.edition, language)
        self._new = Prose(revision.new.edition, language)

    def read(self, change: StatementChange) -> tuple[str, str]:
        """The old and the new statement in words. One that is lacking, or only declares a name, is empty."""
        old = self._old.of_statement(change.old) if change.old else None
        new = self._new.of_statement(change.new) if change.new else None
        return old.text if old else "", new.text if new else ""
