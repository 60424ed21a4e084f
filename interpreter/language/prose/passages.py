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
    """Such as (1) or ア."""
    depth: int = 0
    """How far it is indented."""

    @property
    def lines(self) -> Iterator[str]:
        yield "  " * self.depth + f"{self.mark} " * bool(self.mark) + self.text


@frozen
class Grid:
    """The table that the paragraph before it speaks of."""

    kind: ClassVar[str] = "grid"
    heads: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    depth: int = 0

    @property
    def lines(self) -> Iterator[str]:
        return ("  " * self.depth + f"| {' | '.join(cells)} |" for cells in (self.heads, *self.rows))


Block: TypeAlias = Paragraph | Grid


@frozen
class Passage:
    """One statement in words."""

    statement: Node
    heading: str
    """What it gives or does."""
    scope: str
    """How often, such as "for each bill". Empty where that means nothing."""
    blocks: tuple[Block, ...]

    @property
    def title(self) -> str:
        return f"{self.heading} [{self.scope}]" if self.scope else self.heading

    @property
    def text(self) -> str:
        """All of it as plain lines."""
        return "\n".join([self.title, *(line for block in self.blocks for line in block.lines)])
