"""Text with places where it may break. A group goes on one line if it fits, or else takes all its breaks."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import TypeAlias

from attrs import define, field, frozen

from ...values.text import display_width

WIDTH = 120
"""The display columns of a line."""
STEP = 2
"""The display columns of one level of indentation."""
_TOO_WIDE = 10**9
"""The width of a group that must break, so that no group around it fits either."""
_text_width = lru_cache(maxsize=4096)(display_width)


@frozen
class Break:
    """A place where a line may end."""

    flat: str = " "
    """What stands here if the line goes on."""
    outdent: bool = False
    """The next line starts one level further out, as for a closing bracket."""
    only_if_full: bool = False
    """The line ends here only if what follows does not fit, as in running text."""


LINE = Break()
OPENING = Break("")
CLOSING = Break("", outdent=True)
FILL = Break(only_if_full=True)
ROW = Break()
"""The break before each row of a table. It is told from LINE by identity."""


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
    """The group takes its breaks even if it would fit on one line."""
    unbroken: bool = False
    """The group stays on one line even if it does not fit."""
    flush: bool = False
    """The group's later lines are indented no deeper than its first, if that starts a line."""
    width: int = field(init=False)
    """The display columns that it fills on one line."""

    @width.default
    def _width(self) -> int:
        return _TOO_WIDE if self.broken else sum(map(_flat_width, self.parts))

    @property
    def must_break(self) -> bool:
        """Whether this group, or one inside it, is `broken`."""
        return self.width >= _TOO_WIDE


def separated(items: Iterable[Part], *between: Part) -> list[Part]:
    """The items, with the other parts between each two of them."""
    parts: list[Part] = []
    for item in items:
        parts += (*between, item)
    return parts[len(between) :]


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
    """The width from the start of the part to its first break. If it has none, `after` is added."""
    if isinstance(part, Break):
        return 0
    if not isinstance(part, Group):
        return _flat_width(part) + after
    breaks = (position for position, each in enumerate(part.parts) if isinstance(each, Break))
    first_break = next(breaks, len(part.parts))
    for inner in reversed(part.parts[: first_break + 1]):
        after = _width_to_break(inner, after)
    return after


def _widths_ahead(group: Group, after: int) -> list[int]:
    """The width that follows each of the group's parts before a line may next end."""
    widths = [after]
    for part in reversed(group.parts[1:]):
        widths.append(_width_to_break(part, widths[-1]))
    return widths[::-1]


@define
class PrintedLine:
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
        self.lines = [PrintedLine(indent)]
        self._column = indent

    def write(self, part: Part, indent: int, after: int) -> None:
        """Writes a part, breaking it if need be. `after` is the width that must follow on its last line."""
        if not isinstance(part, Group) or part.unbroken or self._column + part.width + after <= WIDTH:
            self._flat(part)
            return
        has_breaks = any(isinstance(each, Break) for each in part.parts)
        starts_line = self._column == self.lines[-1].indent
        if has_breaks and not (part.flush and starts_line):
            indent += STEP
        for inner, ahead in zip(part.parts, _widths_ahead(part, after), strict=True):
            if isinstance(inner, Break) and not (inner.only_if_full and self._column + 1 + ahead <= WIDTH):
                self._column = indent - STEP if inner.outdent else indent
                self.lines.append(PrintedLine(self._column))
            else:
                self.write(inner, indent, ahead)

    def _flat(self, part: Part) -> None:
        if isinstance(part, Group):
            for inner in part.parts:
                self._flat(inner)
        elif isinstance(part, SourceLine):
            self.lines[-1].sources.add(part.line)
        else:
            self.lines[-1].words.append(" " * part.width if isinstance(part, Padding) else running_text(part))
            self._column += _flat_width(part)


def printed_lines(group: Group, indent: int) -> list[PrintedLine]:
    """The lines that a group makes at that indentation, each within WIDTH where it can be."""
    writer = _Writer(indent)
    writer.write(group, indent, 0)
    return writer.lines
