"""What a document holds, once it is read."""

from collections.abc import Mapping
from typing import Literal

from attrs import frozen

from ..values.problems import Place, Problem

Rows = tuple[tuple[str, ...], ...]
LooseKind = Literal[
    "front", "contents", "division", "commentary", "comment", "margin", "note", "old_column", "other"
]
"""Why some text belongs to no article. `front` comes before the first, and `margin` is a header or footer."""


@frozen
class SourceTable:
    """Rows of cells. Each row is also a line of the wording, from `line` on, with " | " between its cells."""

    rows: Rows
    line: int


@frozen
class CrossReference:
    """Words that point to other provisions: `wording[line][start:end]` is `text`."""

    text: str
    ids: tuple[str, ...]
    """The ids of the provisions named. There are none if the document has no such provision."""
    line: int
    start: int
    end: int


@frozen
class SourceProvision:
    """An article, a paragraph or an item."""

    id: str
    parent: str
    """The id of the provision above it. An article has none."""
    label: str
    """The number as written, such as 第７条の２ or （１）. An unnumbered first paragraph has none."""
    citation: str
    """The whole name, such as 第7条の2第1項. Where `numbering` spells the id otherwise, it needs `as`."""
    heading: str
    wording: tuple[str, ...]
    """The text, a paragraph to a line, without that of the provisions below it."""
    tables: tuple[SourceTable, ...]
    references: tuple[CrossReference, ...]
    chapter: str
    place: Place
    page: int
    """The provision's page in a PDF; otherwise 0."""

    @property
    def refers_to(self) -> tuple[str, ...]:
        """The other provisions that it names, each once."""
        named = (id for reference in self.references for id in reference.ids)
        return tuple(dict.fromkeys(id for id in named if id != self.id))


@frozen
class LooseText:
    """Text that belongs to no article. A `division` is the title of a chapter or an annex."""

    kind: LooseKind
    lines: tuple[str, ...]
    after: str
    """The id of the provision that it follows, if any."""
    place: Place
    page: int


@frozen
class SourceDocument:
    """A document's provisions in its own order, and all its other text."""

    file: str
    title: str
    provisions: tuple[SourceProvision, ...]
    numbering: Mapping[str, tuple[str, ...]]
    """The patterns of each `numbering` statement, by prefix. The main text's prefix is empty."""
    loose: tuple[LooseText, ...]
    warnings: tuple[Problem, ...]

    @property
    def articles(self) -> tuple[SourceProvision, ...]:
        """The provisions at the top level."""
        return tuple(provision for provision in self.provisions if not provision.parent)
