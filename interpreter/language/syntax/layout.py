"""Divides a clause file into statements, by indentation."""

import re

from attrs import define, field

from ...values.problems import Place
from ...values.text import display_width
from .statements import Comment

MAX_WORD = 100
"""Characters of a name, a unit or an article's id."""

# One character for one, so that columns stay true. Strings and wording are read from the original.
_FULL_WIDTH_OFFSET = ord("！") - ord("!")
_TO_ASCII = {code: code - _FULL_WIDTH_OFFSET for code in range(ord("！"), ord("～") + 1)} | {
    ord("\N{IDEOGRAPHIC SPACE}"): " ",
    ord("\N{NO-BREAK SPACE}"): " ",
    ord("、"): ",",
    ord("“"): '"',
    ord("”"): '"',
}
_STRING_OR_COMMENT = re.compile(
    r'"(?:[^"\\]|\\.)*"'
    r'|["“”＂][^“”＂"]*[“”＂]|[“”＂][^“”＂"]*"'  # A string with a curly or full-width mark at either end.
    r"|[#＃].*"
    r'|(?P<unclosed>".*)'
)
_ARTICLE = re.compile(r"article\b")


@define
class StatementLines:
    """The lines of one statement."""

    line: int
    indent: int
    is_wording: bool
    code: list[str] = field(factory=list)
    """The lines for the parser: without comments, and with full-width signs made ASCII outside strings."""

    @property
    def is_article(self) -> bool:
        """Whether this is an `article` line."""
        return bool(_ARTICLE.match(self.code[0].lstrip()))

    def is_continued_by(self, text: str, indent: int) -> bool:
        """Whether the next line is more of this statement: indented deeper, a table's row, or a `)`."""
        if self.is_wording or self.is_article:
            return False
        return indent > self.indent or text[0] in "|｜)）"

    def place(self, file: str, row: int = 0) -> Place:
        """The place of one of the statement's lines, counted from 0, without its indentation."""
        code = self.code[row].rstrip()
        line = self.line + row
        return Place(file, line, len(code) - len(code.lstrip()) + 1, line, len(code) + 1)


def split_lines(text: str) -> list[str]:
    """The lines of a text, whichever line ends it has, and without a byte order mark."""
    return re.split(r"\r\n|\r|\n", text.removeprefix("\ufeff"))


def divide(text: str, file: str, first_line: int = 1) -> tuple[list[StatementLines], list[Comment]]:
    """The lines of each statement in a text, and all its comments."""
    statements: list[StatementLines] = []
    comments: list[Comment] = []
    for number, line in enumerate(split_lines(text), first_line):
        if not (body := line.lstrip()):
            continue
        indent = display_width(line[: len(line) - len(body)].expandtabs(4))
        last = statements[-1] if statements else None
        continues = last is not None and last.is_continued_by(body, indent)
        if body[0] in ">＞" and not continues:
            statements.append(StatementLines(number, indent, is_wording=True, code=[line]))
            continue
        code, comment = code_and_comment(line)
        if comment:
            comments.append(Comment(Place(file, number, len(code) + 1, number, len(line) + 1), comment[1:]))
        if not code.strip():
            continue
        if last and continues:
            skipped = number - last.line - len(last.code)  # Blank lines are kept, so that places stay true.
            last.code += [""] * skipped + [code]
        else:
            statements.append(StatementLines(number, indent, is_wording=False, code=[code]))
    return statements, comments


def code_and_comment(line: str) -> tuple[str, str]:
    """A line's code as the parser wants it, and its comment from the # on."""
    code = []
    position = 0
    for found in _STRING_OR_COMMENT.finditer(line):
        code.append(line[position : found.start()].translate(_TO_ASCII))
        if found[0][0] in "#＃":
            return "".join(code), found[0].rstrip()
        code.append(found["unclosed"] or f'"{found[0][1:-1]}"')
        position = found.end()
    return "".join(code) + line[position:].translate(_TO_ASCII), ""
