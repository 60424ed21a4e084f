"""Turns YAML punctuation typed with a Japanese input method into the plain kind, line for line.

It also keeps 1,180.96 in one piece inside braces. Only marks that stand where YAML has punctuation change.
A title or a path keeps its own ：, 、 and spaces.
"""

import re

from ..values.problems import Place, refusal
from ..values.text import Text
from .limits import MAX_NESTING, MAX_VALUES, too_deep, too_many_values
from .names import excerpt

_MOST_PIECES = 6 * MAX_VALUES
"""A value comes with up to five pieces of punctuation and spacing."""
_BLANKS = " \t\u3000\u00a0"
_CLOSERS = {"{": "}｝", "｛": "}｝", "[": "]］", "［": "]］"}
_PLAIN = str.maketrans("｛｝［］", "{}[]")

_SPACE = re.compile(f"[{_BLANKS}]*")
# The dash of a list's item, or what an input method gives for it.
_BULLET = re.compile(f"[-－ー−](?:[{_BLANKS}]+|$)|・[{_BLANKS}]*|[－ー](?=[{{｛])", re.MULTILINE)
_QUOTED = re.compile(r""""(?:[^"\\]|\\.)*+"|'(?:[^']|'')*+'""", re.DOTALL)
# Curly quotes count as quotes only round a whole value, so punctuation or the line's end must follow.
_CURLY = re.compile("[“”＂]([^“”＂\n]*+)[“”＂]|[‘’]([^‘’\n]*+)[‘’]")
_AFTER_CURLY = re.compile(f"[{_BLANKS}]*+(?:$|[,，、:：}}｝\\]］#＃])", re.MULTILINE)
# YAML's &anchor or !tag.
_PROPERTY = re.compile(f"[&!][^{_BLANKS}\n,{{}}\\[\\]]*")
_COMMENT = f"(?<=[{_BLANKS}])[#＃]"
# A colon needs no space after it, unless it is part of a time, a drive or an address.
_COLON = f"：|:(?=[{_BLANKS}]|$)|:(?![/\\\\])(?:(?<![0-9]:)|(?![0-9]))"
_KEY_END = re.compile(f"{_COLON}|{_COMMENT}|$", re.MULTILINE)
_LINE_END = re.compile(f"{_COMMENT}|$", re.MULTILINE)
_COLON_AHEAD = re.compile(r"\s*+[:：]")
_COLON_NEXT = re.compile(f"[{_BLANKS}]*+[:：]")
_IN_BRACES_KEY = re.compile(f"{_COLON}|[,，、}}｝]|{_COMMENT}|$", re.MULTILINE)
# In a value, a full-width comma, or one between digits, parts two entries only if another key follows it.
_KEY_NEXT = f"[^,，、:：}}｝\n]{{0,100}}+[:：]|[{_BLANKS}]*+(?:$|[}}｝#＃])"
_IN_BRACES_VALUE = re.compile(f"[}}｝]|(?<!\\d),|,(?!\\d)|[,，、](?={_KEY_NEXT})|{_COMMENT}|$", re.MULTILINE)
_IN_BRACKETS = re.compile(f"[,，、\\]］]|{_COMMENT}|$", re.MULTILINE)
# The | or > that opens a text of several lines.
_BLOCK_TEXT = re.compile(f"[|>][-+0-9]*[{_BLANKS}]*$", re.MULTILINE)


def with_plain_punctuation(text: str, file: str) -> str:
    """The YAML text with its own marks plain: `{a：1、b：2}` becomes `{a: 1,b: 2}`.

    The text must have \\n as its line end.
    """
    return _Retyper(text, file).retype()


class _Retyper:
    """A pass over YAML text that retypes its full-width marks as YAML's own."""

    def __init__(self, text: str, file: str) -> None:
        self._text = text
        self._file = file
        self._position = 0
        self._out: list[str] = []
        self._indented_by_tab: bool | None = None

    def retype(self) -> str:
        """The whole text, retyped."""
        while self._position < len(self._text):
            self._retype_line()
        return "".join(self._out)

    def _retype_line(self) -> None:
        """Retypes a line: its indent, any dashes, a key or a value, and a value after the key."""
        start, blanks = self._position, self._take(_SPACE)
        if self._peek() not in "\n#＃":
            self._check_indent(blanks, start)
        indent = _as_spaces(blanks)
        self._out.append(indent)
        while bullet := self._take(_BULLET):
            self._out.append("-" + (_as_spaces(bullet[1:]) or " "))
        self._retype_node(_KEY_END)
        if self._take(_COLON_NEXT):
            self._out.append(": ")
            self._take(_SPACE)
            if _BLOCK_TEXT.match(self._text, self._position):
                self._copy_block_text(len(indent))
                return
            self._retype_node(_LINE_END)
        self._finish_line()

    def _check_indent(self, blanks: str, start: int) -> None:
        """Refuses tabs unless every indented line starts with one: their depth depends on the editor."""
        if blanks and self._indented_by_tab is None:
            self._indented_by_tab = blanks[0] == "\t"
        if blanks and (blanks[0] != "\t" if self._indented_by_tab else "\t" in blanks):
            raise refusal(
                self._place(start),
                Text(
                    "字下げにタブと空白が混じり、深さが決まりません。",
                    "Tabs and spaces are mixed in the indentation.",
                ),
                Text("タブを空白に置き換えてください。", "Replace the tabs with spaces."),
            )

    def _copy_block_text(self, indent: int) -> None:
        """Copies the | or > and the lines indented under it, whose marks are only text."""
        self._copy_to(_LINE_END)
        self._finish_line()
        while self._position < len(self._text):
            start, blanks = self._position, _as_spaces(self._take(_SPACE))
            if len(blanks) <= indent and self._peek() != "\n":
                self._position = start
                return
            self._out.append(blanks)
            self._copy_line()

    def _retype_node(self, end: re.Pattern[str]) -> None:
        """Retypes a key or a value. A bare one runs up to `end`."""
        while anchor_or_tag := self._take(_PROPERTY):
            self._out.append(anchor_or_tag + " ")
            self._take(_SPACE)
        if self._peek() in _CLOSERS:
            self._retype_brackets()
        elif self._peek() not in "#＃":
            self._retype_scalar(end)

    def _retype_scalar(self, end: re.Pattern[str]) -> None:
        curly = _CURLY.match(self._text, self._position)
        if quoted := self._take(_QUOTED):
            self._out.append(quoted)
        elif curly and _AFTER_CURLY.match(self._text, curly.end()):
            self._out.append(_in_quotes(curly[1] or curly[2] or ""))
            self._position = curly.end()
        else:
            self._copy_to(_LINE_END if self._peek() in "\"'" else end)

    def _retype_brackets(self) -> None:
        """Retypes from an opening bracket to the one that closes it, over any number of lines."""
        closers: list[str] = []
        wants_key = False
        while self._position < len(self._text):
            if len(self._out) > _MOST_PIECES:
                raise too_many_values(self._place(self._position))
            self._out.append(" " if self._take(_SPACE) else "")
            char = self._peek()
            if char in "\n#＃":
                self._finish_line()
            elif char in _CLOSERS or (closers and char in closers[-1]):
                self._open_or_close(char, closers)
                if not closers:
                    return
                wants_key = char in _CLOSERS
            elif char in ",，、:：":
                wants_key = char not in ":："
                self._replace_mark("," if wants_key else ": ")
            elif anchor_or_tag := self._take(_PROPERTY):
                self._out.append(anchor_or_tag)
            elif "}" in closers[-1]:
                self._retype_in_braces(wants_key)
            else:
                self._retype_scalar(_IN_BRACKETS)

    def _open_or_close(self, bracket: str, closers: list[str]) -> None:
        """Retypes one bracket. `closers` holds the marks that may close each bracket that is open."""
        if bracket in _CLOSERS:
            closers.append(_CLOSERS[bracket])
        else:
            closers.pop()
        self._replace_mark(bracket.translate(_PLAIN))
        if len(closers) > MAX_NESTING:
            raise too_deep(self._place(self._position))

    def _retype_in_braces(self, is_key: bool) -> None:
        """Retypes a key or a value inside braces. A key with no colon after it is refused."""
        start = self._position
        self._retype_scalar(_IN_BRACES_KEY if is_key else _IN_BRACES_VALUE)
        written = self._out[-1]
        if is_key and written[:1] not in "\"'" and not _COLON_AHEAD.match(self._text, self._position):
            raise refusal(
                self._place(start),
                Text(
                    f"{{ }} の中の「{excerpt(written)}」が、「名前: 値」の形ではありません。",
                    f"In braces, '{excerpt(written)}' is not a pair of `name: value`.",
                ),
                Text(
                    "コロンの後の空白と、閉じ括弧を確かめてください。カンマのある値は引用符で囲んでください。",
                    "Check the colon, its space and the closing brace. Quote a value that has a comma.",
                ),
            )
        if "," in written and written[0] not in "\"'":  # Or YAML would read 1,180.96 as 1.
            self._out[-1] = _in_quotes(written)

    def _place(self, position: int) -> Place:
        return Place(self._file, self._text.count("\n", 0, position) + 1)

    def _finish_line(self) -> None:
        self._take(_SPACE)
        if self._peek() in "#＃":
            self._replace_mark(" #")
        elif self._peek() != "\n":
            self._out.append(" ")
        self._copy_line()

    def _peek(self) -> str:
        """The next character. The end of the text counts as a line end."""
        return self._text[self._position : self._position + 1] or "\n"

    def _take(self, pattern: re.Pattern[str]) -> str:
        """Moves past what the pattern matches here, and gives it. Nothing is written."""
        found = pattern.match(self._text, self._position)
        self._position = found.end() if found else self._position
        return found[0] if found else ""

    def _replace_mark(self, plain: str) -> None:
        self._out.append(plain)
        self._position += 1

    def _copy_to(self, end: re.Pattern[str]) -> None:
        start = self._position
        found = end.search(self._text, start)
        self._position = found.start() if found else len(self._text)
        self._out.append(self._text[start : self._position].rstrip(_BLANKS))

    def _copy_line(self) -> None:
        start = self._position
        self._position = self._text.find("\n", start) + 1 or len(self._text)
        self._out.append(self._text[start : self._position])


def _in_quotes(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def _as_spaces(blanks: str) -> str:
    """The blanks as plain spaces, as wide as they look."""
    return blanks.replace("\u3000", "  ").replace("\t", "    ").replace("\u00a0", " ")
