"""What every terminal report shares."""

import sys
from typing import TextIO

from rich.console import Console
from rich.table import Column, Table
from rich.text import Text as Styled

from ..values.text import harmless

PIPED_WIDTH = 120
"""The width of what is printed to a pipe or a file."""


def styled(text: str, style: str = "") -> Styled:
    """The text in a style of Rich's, with any control characters made harmless."""
    return Styled(harmless(text), style)


def console(file: TextIO | None = None) -> Console:
    """A console on that file, or on standard output, which finds no markup in what it prints."""
    stream = file or sys.stdout
    is_terminal = stream.isatty()
    return Console(
        file=stream,
        markup=False,
        emoji=False,
        highlight=False,
        width=None if is_terminal else PIPED_WIDTH,
        legacy_windows=None if is_terminal else False,  # Or a pipe is taken for an old console.
    )


def grid(*alignments: str) -> Table:
    """An empty table with no rules, of columns aligned `left` or `right`. Only the last may wrap."""
    columns = (
        Column(
            justify="right" if alignment == "right" else "left",
            no_wrap=position < len(alignments),
            overflow="fold",
        )
        for position, alignment in enumerate(alignments, 1)
    )
    return Table(*columns, box=None, show_header=False, padding=(0, 0, 0, 2))


def print_section(out: Console, heading: str, table: Table, after_a_gap: bool = True) -> None:
    """Prints a table under its heading."""
    if after_a_gap:
        out.print()
    out.print(styled(heading, "bold cyan"))
    out.print(table)
