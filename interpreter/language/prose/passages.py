"""A statement in words, as blocks of plain text that each medium lays out in its own way."""

from collections.abc import Iterator
from typing import ClassVar, TypeAlias

from attrs import frozen

from ..syntax.expressions import Node


@frozen
class Paragraph:
    """A sentence or a few, or an item that a sentence refers to by its mark."""

    kind: ClassVar[str] = "paragraph"
    text: str
    mark: str = ""
    """The mark of an item, such as (1) or ア."""
    depth: int = 0
    """The number of levels by which it is indented."""

    @property
    def lines(self) -> Iterator[str]:
        yield "  " * self.depth + (f"{self.mark} {self.text}" if self.mark else self.text)


@frozen
class PassageTable:
    """The table that the paragraph before it speaks of."""

    kind: ClassVar[str] = "grid"
    heads: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    depth: int = 0

    @property
    def lines(self) -> Iterator[str]:
        return ("  " * self.depth + f"| {' | '.join(cells)} |" for cells in (self.heads, *self.rows))


PassageBlock: TypeAlias = Paragraph | PassageTable


@frozen
class Passage:
    """One statement in words."""

    statement: Node
    heading: str
    """The name of what the statement gives or does."""
    scope: str
    """The rows that it applies to, such as "for each bill". Empty where that means nothing."""
    blocks: tuple[PassageBlock, ...]

    @property
    def title(self) -> str:
        """The heading with the scope, as in "Total [for each bill]"."""
        return f"{self.heading} [{self.scope}]" if self.scope else self.heading

    @property
    def text(self) -> str:
        """The whole passage as plain lines."""
        return "\n".join([self.title, *(line for block in self.blocks for line in block.lines)])
