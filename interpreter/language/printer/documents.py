"""A whole document as lines: its statements, the blank lines between them, and every comment."""

from bisect import bisect_right
from collections import deque
from collections.abc import Iterator, Sequence

from ..syntax.expressions import Node
from ..syntax.statements import Article, AttributeDeclaration, Comment, Document, Numbering, Wording
from .formulas import FormulaLayout
from .groups import STEP, Line, laid_out
from .statements import StatementLayout

_SET_CLOSE = (Wording, Numbering, AttributeDeclaration)
"""A run of one of these has no blank lines in it."""


class DocumentLayout:
    """The lines of a formatted clause file, with each comment put back beside its text."""

    def __init__(self, document: Document, source: Sequence[str]) -> None:
        self._source, self._comments = source, deque(document.comments)
        self.lines: list[str] = []
        statements = StatementLayout(FormulaLayout([comment.place.line for comment in document.comments]))
        previous: Node | None = None
        deepest = 0
        for statement, indent in _indented(document):
            opens_article = isinstance(previous, Article) and indent
            in_run = (
                isinstance(statement, _SET_CLOSE) and type(previous) is type(statement) and indent == deepest
            )
            self._between(statement.place.line, indent, deepest, apart=not (opens_article or in_run))
            self._statement(laid_out(statements.of(statement), indent), statement.place.end_line)
            previous, deepest = statement, STEP if isinstance(statement, Article) else indent
        self._between(len(source) + 1, 0, deepest, apart=True)

    def _taken(self, last_line: int) -> list[Comment]:
        taken = []
        while self._comments and self._comments[0].place.line <= last_line:
            taken.append(self._comments.popleft())
        return taken

    def _blank(self) -> None:
        self.lines += [""] * bool(self.lines and self.lines[-1])

    def _is_after_blank(self, line: int) -> bool:
        return 1 < line <= len(self._source) and not self._source[line - 2].strip()

    def _between(self, line: int, indent: int, deepest: int, apart: bool) -> None:
        """What comes before the statement on this line. Comments keep the blank lines around them."""
        comments = self._taken(line - 1)
        starts = [*(comment.place.line for comment in comments), line] if comments else []
        if apart and not any(map(self._is_after_blank, starts)):
            self._blank()
        for comment in comments:
            if self._is_after_blank(comment.place.line):
                self._blank()
            self.lines.append(
                " " * (deepest if comment.place.column > 1 and not indent else indent) + _text(comment)
            )
        if comments and self._is_after_blank(line):
            self._blank()

    def _statement(self, lines: list[Line], last_line: int) -> None:
        """A comment goes above the text that followed it, or after the text that it followed."""
        first_with: dict[int, int] = {}
        last_with: dict[int, int] = {}
        for at, line in enumerate(lines):
            for source in line.sources:
                first_with.setdefault(source, at)
                last_with[source] = at
        sources = sorted(first_with)
        beside: list[list[Comment]] = [[] for _ in lines]
        position = 0
        for comment in self._taken(last_line):
            later = bisect_right(sources, comment.place.line)
            own = last_with[sources[later - 1]] if self._trails(comment) else first_with[sources[later]]
            position = max(position, own)  # They stay in their order.
            beside[position].append(comment)
        for line, comments in zip(lines, beside, strict=True):
            trailing = f"  {_text(comments.pop())}" if comments and self._trails(comments[-1]) else ""
            self.lines += [*(" " * line.indent + _text(comment) for comment in comments), f"{line}{trailing}"]

    def _trails(self, comment: Comment) -> bool:
        return bool(self._source[comment.place.line - 1][: comment.place.column - 1].strip())


def _text(comment: Comment) -> str:
    return f"#{comment.text}"


def _indented(document: Document) -> Iterator[tuple[Node, int]]:
    for statement in document.statements:
        yield statement, 0
        if isinstance(statement, Article):
            yield from ((each, STEP) for each in statement.statements)
