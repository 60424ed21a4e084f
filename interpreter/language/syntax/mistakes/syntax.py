"""Says why a statement does not parse. Lark's own errors are never shown."""

import re
from contextlib import suppress
from functools import cached_property

import lark

from ....values.problems import Place, Problem
from ....values.text import NO_TEXT, Text, suggestion
from ..layout import StatementLines
from .expected import expected, misspelt_phrase
from .lines import not_a_statement
from .recovery import KEYWORDS, MAX_COMPARED, is_fragment, keyword_meant, starts_statement
from .slips import known_slip

_TOKEN = re.compile(r'"[^"]*"|\d[\d,.]*\d|\w+|[<>=!]=|\S')


class ParseFailure:
    """A statement that does not parse: where it stops, and what to tell its author."""

    def __init__(
        self, parser: lark.Lark, error: lark.UnexpectedInput, lines: StatementLines, file: str
    ) -> None:
        self._parser = parser
        self._lines = lines
        self._file = file
        self.row, column = _where_it_stops(error, lines.code)
        line = lines.code[self.row].rstrip()
        self._before, self._rest = line[:column], line[column:]
        token = _TOKEN.match(self._rest)
        self._found = token[0][:MAX_COMPARED] if token else ""

    @cached_property
    def _accepted(self) -> set[str]:
        """The terminals that could stand at the fault.

        The text is parsed again up to there, since by the time that it fails Lark has ruled out many of them.
        """
        stop = len("\n".join([*self._lines.code[: self.row], self._before]).rstrip())
        # The whole text is given, since `warn` and some others are keywords only by what follows them.
        parser = self._parser.parse_interactive("\n".join(self._lines.code))
        with suppress(lark.UnexpectedInput):
            for token in parser.iter_parse():
                if (token.end_pos or 0) > stop:
                    break
        return set(parser.accepts())  # type: ignore[no-untyped-call]

    @property
    def is_indented_too_deep(self) -> bool:
        """Whether the statement is whole, and the next one was taken for more of it."""
        starts_line = self.row > 0 and not self._before.strip()
        return starts_line and starts_statement(self._rest) and "$END" in self._accepted

    def problem(self) -> Problem:
        """The error to report, with the most specific cure that fits."""
        if not self._found.isprintable():
            return self._invisible_character()
        if problem := self._line_that_is_no_statement():
            return problem
        if self.is_indented_too_deep:
            return self._too_deep()
        if self._found:
            cause = Text(f"ここに「{self._found}」は書けません。", f"'{self._found}' cannot stand here.")
        else:
            cause = Text("文が途中で終わっています。", "The statement ends too soon.")
        cure = (
            self._wrong_keyword()
            or known_slip(self._before, self._rest, self._accepted)
            or misspelt_phrase(self._before, self._rest)
            or self._stray_line()
            or expected(self._accepted, self._found, keyword_meant(self._lines))
        )
        return Problem(self._place, cause, cure)

    def _invisible_character(self) -> Problem:
        character = next(each for each in self._found if not each.isprintable())
        code = f"U+{ord(character):04X}"
        cause = Text(
            f"ここに見えない文字（{code}）があります。", f"There is an invisible character here ({code})."
        )
        return Problem(self._place, cause, Text("削除してください。", "Delete it."))

    def _line_that_is_no_statement(self) -> Problem | None:
        suspects = [0] if is_fragment(self._lines) else []
        if self.row > 0:
            suspects.append(self.row)
        for row in suspects:
            if advice := not_a_statement(self._lines.code[row]):
                return Problem(self._lines.place(self._file, row), *advice)
        return None

    @property
    def _place(self) -> Place:
        line = self._lines.line + self.row
        column = len(self._before) + 1
        return Place(self._file, line, column, line, column + max(len(self._found), 1))

    def _too_deep(self) -> Problem:
        lines = self._lines
        has_tab = "\t" in self._before + lines.code[0][: lines.place(self._file).column]
        cure = Text("2つの行の字下げをそろえてください。", "Indent the two alike.")
        if has_tab:
            cure = Text(f"{cure.ja}タブは空白4つと数えます。", f"{cure.en} A tab counts as 4 spaces.")
        return Problem(
            lines.place(self._file, self.row),
            Text(
                f"この行は {lines.line} 行目より深く字下げされているので、その続きとして読まれます。",
                f"This line is indented deeper than line {lines.line}, so it is read as a part of it.",
            ),
            cure,
            related=(lines.place(self._file),),
        )

    def _wrong_keyword(self) -> Text:
        """The cure for a first word that is a keyword used as a name, or a misspelt keyword."""
        first = self._lines.code[0].split()[0]
        if first in KEYWORDS and re.match(r'\s*\w+\s*("[^"]*"\s*)*(=|for\b.*=)', self._lines.code[0]):
            return Text(
                f"{first} は予約語です。別の名前にしてください。",
                f"{first} is a keyword. Choose another name.",
            )
        if first.startswith("ただし"):
            return Text(
                "ただし書きは「notwithstanding 条項, when 条件」で始めます。",
                "A proviso starts with `notwithstanding ARTICLE, when …`.",
            )
        meant = keyword_meant(self._lines)
        return suggestion(meant, [meant]) if meant and not re.match(rf"{meant}\b", first) else NO_TEXT

    def _stray_line(self) -> Text:
        """The cure for a line with whose very first word no statement can start."""
        if is_fragment(self._lines) and not self.row and not self._before.strip():
            return Text(
                "前の文の続きなら、その文より深く字下げしてください。"
                "条文なら > を、注記なら # を行頭に付けます。",
                "If this continues the statement before, indent it deeper. "
                "Wording starts with >, and a comment with #.",
            )
        return NO_TEXT


def _where_it_stops(error: lark.UnexpectedInput, code: list[str]) -> tuple[int, int]:
    """The row of the statement and the column, both from 0, at which its author should look."""
    if isinstance(error, lark.UnexpectedToken) and error.token.type == "$END":
        return len(code) - 1, len(code[-1].rstrip())
    row, column = error.line - 1, error.column - 1
    line = code[row].rstrip()
    if column < len(line) or line.lstrip().startswith("|"):
        return row, column
    # A row's token starts at the end of the line before, which is at fault only if it is a row too.
    row = next(later for later in range(row + 1, len(code)) if code[later])
    line = code[row].rstrip()
    return row, len(line) - len(line.lstrip())
