"""Divides a clause file into statements, by indentation."""

import re

from attrs import define, field

from ...values.problems import Place
from ...values.text import display_width
from .statements import Comment

MAX_WORD = 100
"""Characters of a name, a unit or an article's id."""

# One character for one, so that columns stay true. Strings and wording are read from the original.
_TO_ASCII = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {
    0x3000: " ",
    0xA0: " ",
    ord("、"): ",",
    ord("“"): '"',
    ord("”"): '"',
}
_STRING_OR_COMMENT = re.compile(
    r'"(?:[^"\\]|\\.)*"|["“”＂][^“”＂"]*[“”＂]|[“”＂][^“”＂"]*"|[#＃].*|(?P<unclosed>".*)'
)
_ARTICLE = re.compile(r"article\b")


@define
class Chunk:
    """The lines of one statement."""

    line: int
    indent: int
    is_wording: bool
    code: list[str] = field(factory=list)
    """For the parser: comments blanked, and full-width signs made ASCII outside strings."""

    @property
    def is_article(self) -> bool:
        return bool(_ARTICLE.match(self.code[0].lstrip()))

    def place(self, file: str, row: int = 0) -> Place:
        """One of its lines."""
        code, line = self.code[row].rstrip(), self.line + row
        return Place(file, line, len(code) - len(code.lstrip()) + 1, line, len(code) + 1)


def split_lines(text: str) -> list[str]:
    return re.split(r"\r\n|\r|\n", text.removeprefix("\ufeff"))


def divide(text: str, file: str, first_line: int = 1) -> tuple[list[Chunk], list[Comment]]:
    chunks: list[Chunk] = []
    comments: list[Comment] = []
    for number, line in enumerate(split_lines(text), first_line):
        if not (body := line.lstrip()):
            continue
        indent = display_width(line[: len(line) - len(body)].expandtabs(4))
        last = chunks[-1] if chunks else None
        continues = (
            last is not None
            and not last.is_wording
            and not last.is_article
            and (indent > last.indent or body[0] in "|｜)）")
        )
        if body[0] in ">＞" and not continues:
            chunks.append(Chunk(number, indent, True, [line]))
            continue
        code, comment = code_and_comment(line)
        if comment:
            comments.append(Comment(Place(file, number, len(code) + 1, number, len(line) + 1), comment[1:]))
        if not code.strip():
            continue
        if last and continues:
            last.code += [""] * (number - last.line - len(last.code)) + [code]
        else:
            chunks.append(Chunk(number, indent, False, [code]))
    return chunks, comments


def code_and_comment(line: str) -> tuple[str, str]:
    code, position = [], 0
    for found in _STRING_OR_COMMENT.finditer(line):
        code.append(line[position : found.start()].translate(_TO_ASCII))
        if found[0][0] in "#＃":
            return "".join(code), found[0].rstrip()
        code.append(found["unclosed"] or f'"{found[0][1:-1]}"')
        position = found.end()
    return "".join(code) + line[position:].translate(_TO_ASCII), ""
