"""A whole document as lines: its statements, the blank lines between them, and every comment."""

from bisect import bisect_right
from collections import deque
from collections.abc import Iterator, Sequence

from ..syntax.expressions import Node
from ..syntax.statements import Article, AttributeDeclaration, Comment, Document, Numbering, Wording
from .formulas import FormulaLayout
from .groups import STEP, PrintedLine, printed_lines
from .statements import StatementLayout

_SET_CLOSE = (Wording, Numbering, AttributeDeclaration)
"""The statements that are written with no blank line between two of the same kind."""


class DocumentLayout:
    """The lines of a formatted clause file, with each comment put back beside its text."""

    def __init__(self, document: Document, source: Sequence[str]) -> None:
        self._source = source
        self._comments = deque(document.comments)
        self.lines: list[str] = []
        statements = StatementLayout(FormulaLayout([comment.place.line for comment in document.comments]))
        previous: Node | None = None
        deepest = 0  # The indentation of a statement that would go on with the article before.
        for statement, indent in _with_indents(document):
            opens_article = isinstance(previous, Article) and indent
            in_run = (
                isinstance(statement, _SET_CLOSE) and type(previous) is type(statement) and indent == deepest
            )
            self._add_lines_before(statement.place.line, indent, deepest, apart=not (opens_article or in_run))
            self._add_statement(printed_lines(statements.of(statement), indent), statement.place.end_line)
            previous = statement
            deepest = STEP if isinstance(statement, Article) else indent
        self._add_lines_before(len(source) + 1, 0, deepest, apart=True)

    def _take_comments(self, last_line: int) -> list[Comment]:
        taken = []
        while self._comments and self._comments[0].place.line <= last_line:
            taken.append(self._comments.popleft())
        return taken

    def _add_blank(self) -> None:
        if self.lines and self.lines[-1]:
            self.lines.append("")

    def _is_after_blank(self, line: int) -> bool:
        return 1 < line <= len(self._source) and not self._source[line - 2].strip()

    def _add_lines_before(self, line: int, indent: int, deepest: int, apart: bool) -> None:
        """Adds the comments and blank lines before the statement on this line of the source.

        Comments keep the blank lines around them. If they have none, `apart` puts one first.
        """
        comments = self._take_comments(line - 1)
        starts = [*(comment.place.line for comment in comments), line] if comments else []
        if apart and not any(map(self._is_after_blank, starts)):
            self._add_blank()
        for comment in comments:
            if self._is_after_blank(comment.place.line):
                self._add_blank()
            # An indented comment after an article's last statement stays with that article.
            stays_indented = comment.place.column > 1 and not indent
            self.lines.append(" " * (deepest if stays_indented else indent) + _text(comment))
        if comments and self._is_after_blank(line):
            self._add_blank()

    def _add_statement(self, lines: list[PrintedLine], last_line: int) -> None:
        """Adds a statement's lines, with the comments that were written inside it."""
        for line, comments in zip(lines, self._comments_by_line(lines, last_line), strict=True):
            trailing = f"  {_text(comments.pop())}" if comments and self._follows_code(comments[-1]) else ""
            self.lines += [" " * line.indent + _text(comment) for comment in comments]
            self.lines.append(f"{line}{trailing}")

    def _comments_by_line(self, lines: list[PrintedLine], last_line: int) -> list[list[Comment]]:
        """The comments of each printed line. Each stays beside, or above, the code that it was written by."""
        # For each line of the source, the first and the last printed line that hold some of it.
        first_with: dict[int, int] = {}
        last_with: dict[int, int] = {}
        for position, line in enumerate(lines):
            for source in line.sources:
                first_with.setdefault(source, position)
                last_with[source] = position
        sources = sorted(first_with)
        beside: list[list[Comment]] = [[] for _ in lines]
        position = 0
        for comment in self._take_comments(last_line):
            later = bisect_right(sources, comment.place.line)
            best = (
                last_with[sources[later - 1]] if self._follows_code(comment) else first_with[sources[later]]
            )
            position = max(position, best)  # Comments stay in their order.
            beside[position].append(comment)
        return beside

    def _follows_code(self, comment: Comment) -> bool:
        return bool(self._source[comment.place.line - 1][: comment.place.column - 1].strip())


def _text(comment: Comment) -> str:
    return f"#{comment.text}"


def _with_indents(document: Document) -> Iterator[tuple[Node, int]]:
    for statement in document.statements:
        yield statement, 0
        if isinstance(statement, Article):
            yield from ((each, STEP) for each in statement.statements)
