"""What an import gives."""

from collections.abc import Mapping
from pathlib import Path
from typing import Literal

from attrs import frozen

from ...values.problems import Problem
from ..model import SourceDocument

Outcome = Literal["new", "unchanged", "references", "changed", "undivided", "gone", "removed"]


@frozen
class DraftArticle:
    """What became of one article, paragraph or item. docs/documents.md explains the outcomes."""

    id: str
    """The article's id in the draft. One that is `removed` has none."""
    old_id: str
    """The article's id in the terms that it was carried from. One that is `new` has none."""
    heading: str
    outcome: Outcome
    to_do: bool
    carried: int = 0
    """How many rules, declarations and other statements came with it."""


@frozen(eq=False)
class Draft:
    """A clause file made from a document, with an account of it."""

    text: str
    source: SourceDocument
    articles: tuple[DraftArticle, ...]
    warnings: tuple[Problem, ...]
    onto: str = ""
    """The file of the edition whose rules it carries."""
    modules: Mapping[str, str] = {}
    """The text of each module that those rules use, by name."""
    written: tuple[Path, ...] = ()
    """The clause file, if it was saved, and then the modules that were put beside it."""

    @property
    def to_do(self) -> tuple[DraftArticle, ...]:
        """The articles whose rules are still to be written or checked."""
        return tuple(each for each in self.articles if each.to_do)

    @property
    def carried(self) -> tuple[DraftArticle, ...]:
        """The articles that brought statements with them from the old edition."""
        return tuple(each for each in self.articles if each.carried)
