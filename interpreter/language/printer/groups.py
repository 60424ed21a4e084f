"""Text with places where it may break. A group goes on one line if it fits, or else takes all its breaks."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import TypeAlias

from attrs import define, field, frozen

from ...values.text import display_width

WIDTH, STEP = 120, 2
"""In display columns: of a line, and of one level of indentation."""
_TOO_WIDE = 10**9
_text_width = lru_cache(maxsize=4096)(display_width)


@frozen
class Break:
    """A place where a line may end."""

    flat: str = " "
    """What stands here if the line goes on."""
    outdent: bool = False
    only_if_full: bool = False


LINE, OPENING, CLOSING, FILL = Break(), Break(""), Break("", outdent=True), Break(only_if_full=True)
ROW = Break()
"""Before each row of a table. It is told from LINE by identity."""


@frozen
class SourceLine:
    """The line of the source that the text beside it comes from. Comments find their places by these."""

    line: int


@frozen
class Padding:
    """Spaces that only line up a column, and are left out of running text."""

    width: int


Part: TypeAlias = "str | Break | SourceLine | Padding | Group"


@frozen(eq=False)
class Group:
    """A stretch of text whose breaks are all taken or all left."""

    parts: Sequence[Part]
    broken: bool = False
    """Whether it fits or not."""
    unbroken: bool = False
    """On one line, whether it fits or not."""
    flush: bool = False
    """If it starts a line, its other lines are indented no deeper."""
    width: int = field(init=False)

    @width.default
    def _width(self) -> int:
        return _TOO_WIDE if self.broken else sum(map(_flat_width, self.parts))

    @property
    def must_break(self) -> bool:
        return self.width >= _TOO_WIDE


def separated(items: Iterable[Part], *between: Part) -> list[Part]:
    return [part for item in items for part in (*between, item)][len(between) :]


def running_text(part: Part, before_row: str = " ") -> str:
    """The part with none of its breaks taken."""
    if isinstance(part, str):
        return part
    if isinstance(part, Group):
        return "".join([running_text(each, before_row) for each in part.parts])
    if isinstance(part, Break):
        return before_row if part is ROW else part.flat
    return ""


def _flat_width(part: Part) -> int:
    if isinstance(part, str):
        return _text_width(part)
    if isinstance(part, Group | Padding):
        return part.width
    return len(part.flat) if isinstance(part, Break) else 0


def _width_to_break(part: Part, after: int) -> int:
    """From the start of the part to the next place where a line may end."""
    if isinstance(part, Break):
        return 0
    if not isinstance(part, Group):
        return _flat_width(part) + after
    first_break = next((at for at, each in enumerate(part.parts) if isinstance(each, Break)), len(part.parts))
    for each in reversed(part.parts[: first_break + 1]):
        after = _width_to_break(each, after)
    return after


@define
class Line:
    """One line of laid-out text."""

    indent: int
    words: list[str] = field(factory=list)
    sources: set[int] = field(factory=set)
    """The lines of the source that it holds text from."""

    def __str__(self) -> str:
        return " " * self.indent + "".join(self.words)


class _Writer:
    """The lines written so far, and the column that the last has reached."""

    def __init__(self, indent: int) -> None:
        self.lines, self._column = [Line(indent)], indent

    def write(self, part: Part, indent: int, after: int) -> None:
        """`after` is the width of what must follow the part on its last line."""
        if not isinstance(part, Group) or part.unbroken or self._column + part.width + after <= WIDTH:
            self._flat(part)
            return
        has_breaks = any(isinstance(each, Break) for each in part.parts)
        indent += STEP if has_breaks and not (part.flush and self._column == self.lines[-1].indent) else 0
        following = [after]
        for each in reversed(part.parts[1:]):
            following.append(_width_to_break(each, following[-1]))
        for each, ahead in zip(part.parts, reversed(following), strict=True):
            if isinstance(each, Break) and not (each.only_if_full and self._column + 1 + ahead <= WIDTH):
                self._column = indent - STEP * each.outdent
                self.lines.append(Line(self._column))
            else:
                self.write(each, indent, ahead)

    def _flat(self, part: Part) -> None:
        if isinstance(part, Group):
            for each in part.parts:
                self._flat(each)
        elif isinstance(part, SourceLine):
            self.lines[-1].sources.add(part.line)
        else:
            self.lines[-1].words.append(" " * part.width if isinstance(part, Padding) else running_text(part))
            self._column += _flat_width(part)


def laid_out(group: Group, indent: int) -> list[Line]:
    writer = _Writer(indent)
    writer.write(group, indent, 0)
    return writer.lines
