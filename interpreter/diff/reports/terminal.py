"""A revision in the terminal."""

from collections.abc import Sequence

from rich.console import Console
from rich.table import Column, Table
from rich.text import Text as Styled

from ...output.terminal import grid, styled
from ...values.audience import Audience
from ...values.text import Language, Text
from ..impact import Impact
from ..revision import Revision
from .findings import sections_of
from .sections import Section
from .table import NO_CHANGES, ArticleRow, edition_title, rows_of
from .underlining import TextSpan


def print_revision(out: Console, revision: Revision, language: Language) -> None:
    """Prints the two editions, each changed article, and then the impact or the search."""
    for mark, colour, version in (("-", "red", revision.old), ("+", "green", revision.new)):
        out.print(styled(f"{mark} {edition_title(version, language)}", colour), soft_wrap=True)
    if not revision.changes:
        out.print(NO_CHANGES(language))
    for row in rows_of(revision, language):
        out.print()
        _print_row(out, row, language)
    for section in sections_of(revision, Audience(language)):
        out.print()
        _print_section(out, section)


def refusals_notice(impact: Impact) -> Text:
    """The remark that some contracts were refused, with the reason for the first."""
    count = len(impact.refused)
    first = impact.refused[0].new or impact.refused[0].old
    assert first
    return Text(
        f"拒否された契約 {count:,} 件は、合計に含みません。1件め: {first.message('ja')}",
        f"Refused contracts, left out of the totals: {count:,}. The first: {first.message('en')}",
    )


def _print_row(out: Console, row: ArticleRow, language: Language) -> None:
    old, new = row.change.old, row.change.new
    moved = f"{old.label} → " if old and new and old.label != new.label else ""
    out.print(
        styled(moved + row.change.clause.title(language), "bold"),
        styled(f" [{row.kinds}]" if row.kinds else "", "cyan"),
    )
    lines = grid("left", "left")
    retitled = [row.title] if old and new and old.heading != new.heading else []
    for line in (*retitled, *row.wording, *row.rules):
        for mark, colour, spans in (("-", "red", line.old), ("+", "green", line.new)):
            if spans and line.changed:
                lines.add_row(styled(mark, colour), _underlined(spans, colour))
    for value in row.values:
        lines.add_row("=", styled(value, "bold"))
    for warning in row.warnings:
        lines.add_row(
            styled("!", "yellow"), styled(f"{Text('警告', 'Warning')(language)}: {warning}", "yellow")
        )
    if lines.rows:
        out.print(lines)


def _underlined(spans: Sequence[TextSpan], colour: str) -> Styled:
    style = f"{colour} underline"
    return Styled.assemble(*(styled(span.text, style if span.changed else "") for span in spans))


def _print_section(out: Console, section: Section) -> None:
    out.print(styled(section.title, "bold"))
    for note in section.notes:
        out.print(styled(f"  {note}"), soft_wrap=True)
    if section.rows:
        columns = (
            Column(
                head,
                justify="right" if index in section.numeric else "left",
                no_wrap=index in section.numeric,
                overflow="fold",
            )
            for index, head in enumerate(section.heads)
        )
        table = Table(*columns, box=None, header_style="dim", padding=(0, 0, 0, 2))
        for cells in section.rows:
            table.add_row(*map(styled, cells))
        out.print(table)
    if section.code:  # Never wrapped or indented, so that it can be copied into a file.
        out.print()
        out.print(styled(section.code.rstrip(), "dim"), soft_wrap=True)
