"""Faults in clause files, each with its line and a caret under it."""

from collections import Counter
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from rich.console import Console
from rich.text import Text as Styled

from ..files.disk import read_text
from ..language.syntax.layout import code_and_comment, split_lines
from ..values.problems import Place, Problem, YakkanError
from ..values.text import Language, Text, display_width, harmless
from .terminal import styled

_SEVERITIES = {
    "error": (Text("エラー", "error"), "bold red"),
    "warning": (Text("警告", "warning"), "bold yellow"),
    "note": (Text("注記", "note"), "bold cyan"),
}
_SHOWN_BEFORE, _SHOWN_AFTER = 80, 120
"""How many characters of a long line are shown on each side of the fault's start."""


def print_problems(out: Console, problems: Sequence[Problem], language: Language) -> None:
    """Prints each problem, quoting the line of its place and of each related place."""
    lines_of = cache(_lines_of)
    for problem in problems:
        severity, style = _SEVERITIES[problem.severity]
        block = styled(f"{problem.place}: " if problem.place.file else "", "bold")
        code = f" [{problem.code}]" if problem.code else ""
        block += styled(f"{severity(language)}{code}: ", style) + styled(problem.cause(language))
        if problem.article:
            block += styled(f"\n  {Text('条項', 'Article')(language)}: {problem.article(language)}")
        block += _quotation(problem.place, lines_of(problem.place.file), style)
        for place in problem.related:
            block += styled(f"\n  {Text('関連', 'See also')(language)}: {place}")
            block += _quotation(place, lines_of(place.file), style)
        if problem.cure:
            block += styled(f"\n  {problem.cure(language)}")
        out.print(block + "\n", soft_wrap=True)


def tally(problems: Sequence[Problem], to_do: int = 0) -> Text:
    """The count of problems and of unfinished articles, such as `1 error, 2 notes; 3 articles to do`."""
    counts = Counter[str](problem.severity for problem in problems)
    found = [(name, counts[severity]) for severity, (name, _) in _SEVERITIES.items() if counts[severity]]
    japanese = "、".join(f"{name.ja} {count} 件" for name, count in found) or "誤りはありません"
    english = ", ".join(_counted(count, name.en) for name, count in found) or "no faults"
    if to_do:
        japanese += f"。未着手（to do）の条項が {to_do} 件あります"
        english += f"; {_counted(to_do, 'article')} to do"
    return Text(japanese, english)


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}s" if count > 1 else f"{count} {noun}"


def _lines_of(file: str) -> list[str]:
    """The lines of a file, or none if it cannot be read."""
    try:
        return split_lines(read_text(Path(file))) if file else []
    except YakkanError:
        return []


def _quotation(place: Place, lines: Sequence[str], style: str) -> Styled:
    """The place's first line with carets under the fault, or nothing if the file has no such line."""
    if not 0 < place.line <= len(lines):
        return Styled()
    source, carets = _excerpt(place, lines[place.line - 1].rstrip())
    return styled(f"\n{place.line:>6} | {source}\n{'':>6} | ") + styled(carets, style)


def _excerpt(place: Place, line: str) -> tuple[str, str]:
    """The part of the line that lies round the fault, and the carets to go under it."""
    start = max(place.column - 1, 0)
    if place.end_line == place.line:
        end = place.end_column - 1
    else:
        code, _ = code_and_comment(line)
        end = len(code.rstrip())
    first, stop = max(start - _SHOWN_BEFORE, 0), start + _SHOWN_AFTER
    before = _plain(line[first:start].ljust(start - first))
    if first:
        before = f"…{before}"
    rest = _plain(line[start:stop])
    if len(line) > stop:
        rest += "…"
    fault = _plain(line[start : min(end, stop)])
    return (before + rest).rstrip(), " " * display_width(before) + "^" * max(display_width(fault), 1)


def _plain(text: str) -> str:
    """The text without control characters. A tab has no fixed width, so it becomes spaces."""
    return harmless(text.replace("\t", "    "))
