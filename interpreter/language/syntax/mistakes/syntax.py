"""Says why a statement does not parse. Lark's own errors are never shown."""

import re
from contextlib import suppress
from functools import cached_property

import lark

from ....values.problems import Place, Problem
from ....values.text import NO_TEXT, Text, suggestion
from ..layout import Chunk
from .expected import expected, misspelt_phrase
from .lines import not_a_statement
from .recovery import KEYWORDS, is_fragment, keyword_meant, starts_statement
from .slips import known_slip

_TOKEN = re.compile(r'"[^"]*"|\d[\d,.]*\d|\w+|[<>=!]=|\S')


class ParseFailure:
    """A statement that does not parse: where it stops, and what to tell its author."""

    def __init__(self, parser: lark.Lark, error: lark.UnexpectedInput, chunk: Chunk, file: str) -> None:
        self._parser, self._chunk, self._file = parser, chunk, file
        ended = isinstance(error, lark.UnexpectedToken) and error.token.type == "$END"
        self.row = len(chunk.code) - 1 if ended else error.line - 1
        line = chunk.code[self.row].rstrip()
        column = len(line) if ended else error.column - 1
        # A row's token starts at the end of the line before, which is at fault only if it is a row too.
        if column >= len(line) and not ended and not line.lstrip().startswith("|"):
            self.row = next(at for at in range(self.row + 1, len(chunk.code)) if chunk.code[at])
            line = chunk.code[self.row].rstrip()
            column = len(line) - len(line.lstrip())
        self._before, self._rest = line[:column], line[column:]
        self._found = found[0][:40] if (found := _TOKEN.match(self._rest)) else ""

    @cached_property
    def _accepted(self) -> set[str]:
        """Parsed again up to here: by the time that it fails, Lark has ruled out much that could follow."""
        stop = len("\n".join([*self._chunk.code[: self.row], self._before]).rstrip())
        # The whole text is given, since `warn` and some others are keywords only by what follows them.
        parser = self._parser.parse_interactive("\n".join(self._chunk.code))
        with suppress(lark.UnexpectedInput):
            for token in parser.iter_parse():
                if (token.end_pos or 0) > stop:
                    break
        return set(parser.accepts())  # type: ignore[no-untyped-call]

    @property
    def is_indented_too_deep(self) -> bool:
        """The statement is whole, and the next one was taken for more of it."""
        starts_line = self.row > 0 and not self._before.strip()
        return starts_line and starts_statement(self._rest) and "$END" in self._accepted

    def problem(self) -> Problem:
        chunk, found = self._chunk, self._found
        if not found.isprintable():
            code = f"U+{ord(next(each for each in found if not each.isprintable())):04X}"
            cause = Text(
                f"ここに見えない文字（{code}）があります。", f"There is an invisible character here ({code})."
            )
            return Problem(self._place, cause, Text("削除してください。", "Delete it."))
        for row in (0, self.row) if is_fragment(chunk) else (self.row,) * (self.row > 0):
            if said := not_a_statement(chunk.code[row]):
                return Problem(chunk.place(self._file, row), *said)
        if self.is_indented_too_deep:
            return self._too_deep()
        if found:
            cause = Text(f"ここに「{found}」は書けません。", f"'{found}' cannot stand here.")
        else:
            cause = Text("文が途中で終わっています。", "The statement ends too soon.")
        cure = (
            self._wrong_keyword()
            or known_slip(self._before, self._rest, self._accepted)
            or misspelt_phrase(self._before, self._rest)
            or self._astray()
        )
        return Problem(self._place, cause, cure or expected(self._accepted, found, keyword_meant(chunk)))

    @property
    def _place(self) -> Place:
        line, column = self._chunk.line + self.row, len(self._before) + 1
        return Place(self._file, line, column, line, column + max(len(self._found), 1))

    def _too_deep(self) -> Problem:
        chunk = self._chunk
        has_tab = "\t" in self._before + chunk.code[0][: chunk.place(self._file).column]
        return Problem(
            chunk.place(self._file, self.row),
            Text(
                f"この行は {chunk.line} 行目より深く字下げされているので、その続きとして読まれます。",
                f"This line is indented deeper than line {chunk.line}, so it is read as a part of it.",
            ),
            Text(
                "2つの行の字下げをそろえてください。" + "タブは空白4つと数えます。" * has_tab,
                "Indent the two alike." + " A tab counts as 4 spaces." * has_tab,
            ),
            related=(chunk.place(self._file),),
        )

    def _wrong_keyword(self) -> Text:
        first = self._chunk.code[0].split()[0]
        if first in KEYWORDS and re.match(r'\s*\w+\s*("[^"]*"\s*)*(=|for\b.*=)', self._chunk.code[0]):
            return Text(
                f"{first} は予約語です。別の名前にしてください。",
                f"{first} is a keyword. Choose another name.",
            )
        if first.startswith("ただし"):
            return Text(
                "ただし書きは「notwithstanding 条項, when 条件」で始めます。",
                "A proviso starts with `notwithstanding ARTICLE, when …`.",
            )
        meant = keyword_meant(self._chunk)
        return suggestion(meant, [meant]) if meant and not re.match(rf"{meant}\b", first) else NO_TEXT

    def _astray(self) -> Text:
        if is_fragment(self._chunk) and not self.row and not self._before.strip():
            return Text(
                "前の文の続きなら、その文より深く字下げしてください。"
                "条文なら > を、注記なら # を行頭に付けます。",
                "If this continues the statement before, indent it deeper. "
                "Wording starts with >, and a comment with #.",
            )
        return NO_TEXT
