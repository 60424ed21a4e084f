"""Faults in clause files, each with its line and a caret under it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

from rich.console import Console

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
_BEFORE, _AFTER = 80, 120
"""Of a longer line, so many characters are shown on each side of the fault's start."""


def print_problems(out: Console, problems: Sequence[Problem], language: Language) -> None:
    lines_of = cache(_lines_of)
    for problem in problems:
        severity, style = _SEVERITIES[problem.severity]
        block = styled(f"{problem.place}: " if problem.place.file else "", "bold")
        code = f" [{problem.code}]" if problem.code else ""
        block += styled(f"{severity(language)}{code}: ", style) + styled(problem.cause(language))
        if problem.article:
            block += styled(f"\n  {Text('条項', 'Article')(language)}: {problem.article(language)}")
        for position, place in enumerate((problem.place, *problem.related)):
            if position:
                block += styled(f"\n  {Text('関連', 'See also')(language)}: {place}")
            for source, carets in _excerpt(place, lines_of(place.file)):
                block += styled(f"\n{place.line:>6} | {source}\n{'':>6} | ") + styled(carets, style)
        if problem.cure:
            block += styled(f"\n  {problem.cure(language)}")
        out.print(block + "\n", soft_wrap=True)


def tally(problems: Sequence[Problem], to_do: int = 0) -> Text:
    counts = Counter[str](problem.severity for problem in problems)
    found = [(name, counts[severity]) for severity, (name, _) in _SEVERITIES.items() if counts[severity]]
    return Text(
        ("、".join(f"{name.ja} {count} 件" for name, count in found) or "誤りはありません")
        + f"。未着手（to do）の条項が {to_do} 件あります" * bool(to_do),
        (", ".join(f"{count} {name.en}{'s' * (count > 1)}" for name, count in found) or "no faults")
        + f"; {to_do} article{'s' * (to_do > 1)} to do" * bool(to_do),
    )


def _lines_of(file: str) -> list[str]:
    try:
        return split_lines(read_text(Path(file))) if file else []
    except YakkanError:
        return []


def _excerpt(place: Place, lines: Sequence[str]) -> Iterator[tuple[str, str]]:
    """The place's first line and the carets to go under it, if the file has that line."""
    if not 0 < place.line <= len(lines):
        return
    line, start = lines[place.line - 1].rstrip(), max(place.column - 1, 0)
    end = place.end_column - 1 if place.end_line == place.line else len(code_and_comment(line)[0].rstrip())
    shown = "…" * (start > _BEFORE) + line[max(start - _BEFORE, 0) : start].ljust(min(start, _BEFORE))
    before, fault = (_plain(text) for text in (shown, line[start : min(end, start + _AFTER)]))
    rest = _plain(line[start : start + _AFTER]) + "…" * (len(line) > start + _AFTER)
    yield (before + rest).rstrip(), " " * display_width(before) + "^" * max(display_width(fault), 1)


def _plain(text: str) -> str:
    """A tab is as wide as the terminal pleases, so it is shown as spaces."""
    return harmless(text.replace("\t", "    "))
