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
_BULLET = re.compile(f"[-－ー−](?:[{_BLANKS}]+|$)|・[{_BLANKS}]*|[－ー](?=[{{｛])", re.MULTILINE)
_QUOTED = re.compile(r""""(?:[^"\\]|\\.)*+"|'(?:[^']|'')*+'""", re.DOTALL)
_CURLY = re.compile("[“”＂]([^“”＂\n]*+)[“”＂]|[‘’]([^‘’\n]*+)[‘’]")
_AFTER_CURLY = re.compile(f"[{_BLANKS}]*+(?:$|[,，、:：}}｝\\]］#＃])", re.MULTILINE)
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
_BLOCK_TEXT = re.compile(f"[|>][-+0-9]*[{_BLANKS}]*$", re.MULTILINE)


def plainly_typed(text: str, file: str) -> str:
    """The text must have \\n as its line end."""
    return _Retyper(text, file).retyped()


class _Retyper:
    """A pass over YAML text that retypes its full-width marks as YAML's own."""

    def __init__(self, text: str, file: str) -> None:
        self._text, self._file, self._at = text, file, 0
        self._out: list[str] = []
        self._indented_by_tab: bool | None = None

    def retyped(self) -> str:
        while self._at < len(self._text):
            self._line()
        return "".join(self._out)

    def _line(self) -> None:
        start, blanks = self._at, self._take(_SPACE)
        if self._next() not in "\n#＃":
            self._check_indent(blanks, start)
        indent = _as_spaces(blanks)
        self._out.append(indent)
        while bullet := self._take(_BULLET):
            self._out.append("-" + (_as_spaces(bullet[1:]) or " "))
        self._node(_KEY_END)
        if self._take(_COLON_NEXT):
            self._out.append(": ")
            self._take(_SPACE)
            if _BLOCK_TEXT.match(self._text, self._at):
                self._block_text(len(indent))
                return
            self._node(_LINE_END)
        self._line_end()

    def _check_indent(self, blanks: str, start: int) -> None:
        """How deep a tab is depends on the editor, so tabs serve only where every line starts with one."""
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

    def _block_text(self, indent: int) -> None:
        self._copy_to(_LINE_END)
        self._line_end()
        while self._at < len(self._text):
            start, blanks = self._at, _as_spaces(self._take(_SPACE))
            if len(blanks) <= indent and self._next() != "\n":
                self._at = start
                return
            self._out.append(blanks)
            self._copy_line()

    def _node(self, end: re.Pattern[str]) -> None:
        while anchor_or_tag := self._take(_PROPERTY):
            self._out.append(anchor_or_tag + " ")
            self._take(_SPACE)
        if self._next() in _CLOSERS:
            self._brackets()
        elif self._next() not in "#＃":
            self._scalar(end)

    def _scalar(self, end: re.Pattern[str]) -> None:
        curly = _CURLY.match(self._text, self._at)
        if quoted := self._take(_QUOTED):
            self._out.append(quoted)
        elif curly and _AFTER_CURLY.match(self._text, curly.end()):
            self._out.append(_in_quotes(curly[1] or curly[2] or ""))
            self._at = curly.end()
        else:
            self._copy_to(_LINE_END if self._next() in "\"'" else end)

    def _brackets(self) -> None:
        """From an opening bracket to the one that closes it, over any number of lines."""
        closers: list[str] = []
        wants_key = False
        while self._at < len(self._text):
            if len(self._out) > _MOST_PIECES:
                raise too_many_values(self._place(self._at))
            self._out.append(" " if self._take(_SPACE) else "")
            char = self._next()
            if char in "\n#＃":
                self._line_end()
            elif char in _CLOSERS or (closers and char in closers[-1]):
                closers.append(_CLOSERS[char]) if char in _CLOSERS else closers.pop()
                self._put(char.translate(_PLAIN))
                if not closers:
                    return
                if len(closers) > MAX_NESTING:
                    raise too_deep(self._place(self._at))
                wants_key = char in _CLOSERS
            elif char in ",，、:：":
                wants_key = char not in ":："
                self._put("," if wants_key else ": ")
            elif anchor_or_tag := self._take(_PROPERTY):
                self._out.append(anchor_or_tag)
            else:
                self._in_braces(wants_key) if "}" in closers[-1] else self._scalar(_IN_BRACKETS)

    def _in_braces(self, is_key: bool) -> None:
        start = self._at
        self._scalar(_IN_BRACES_KEY if is_key else _IN_BRACES_VALUE)
        written = self._out[-1]
        if is_key and written[:1] not in "\"'" and not _COLON_AHEAD.match(self._text, self._at):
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

    def _line_end(self) -> None:
        self._take(_SPACE)
        if self._next() in "#＃":
            self._put(" #")
        elif self._next() != "\n":
            self._out.append(" ")
        self._copy_line()

    def _next(self) -> str:
        return self._text[self._at : self._at + 1] or "\n"

    def _take(self, pattern: re.Pattern[str]) -> str:
        found = pattern.match(self._text, self._at)
        self._at = found.end() if found else self._at
        return found[0] if found else ""

    def _put(self, plain: str) -> None:
        self._out.append(plain)
        self._at += 1

    def _copy_to(self, end: re.Pattern[str]) -> None:
        found = end.search(self._text, self._at)
        start, self._at = self._at, found.start() if found else len(self._text)
        self._out.append(self._text[start : self._at].rstrip(_BLANKS))

    def _copy_line(self) -> None:
        start, self._at = self._at, self._text.find("\n", self._at) + 1 or len(self._text)
        self._out.append(self._text[start : self._at])


def _in_quotes(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def _as_spaces(blanks: str) -> str:
    """As wide as they look."""
    return blanks.replace("\u3000", "  ").replace("\t", "    ").replace("\u00a0", " ")
