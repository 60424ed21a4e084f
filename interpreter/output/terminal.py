"""What every terminal report shares."""

import sys
from typing import TextIO

from rich.console import Console
from rich.table import Column, Table
from rich.text import Text as Styled

from ..values.text import harmless

PIPED_WIDTH = 120


def styled(text: str, style: str = "") -> Styled:
    return Styled(harmless(text), style)


def console(file: TextIO | None = None) -> Console:
    stream = file or sys.stdout
    return Console(
        file=stream,
        markup=False,
        emoji=False,
        highlight=False,
        width=None if stream.isatty() else PIPED_WIDTH,
        legacy_windows=None if stream.isatty() else False,  # Or a pipe is taken for an old console.
    )


def grid(*alignments: str) -> Table:
    """Columns with no rules between them. Each is `left` or `right`; only the last may wrap."""
    columns = (
        Column(
            justify="right" if alignment == "right" else "left",
            no_wrap=position < len(alignments),
            overflow="fold",
        )
        for position, alignment in enumerate(alignments, 1)
    )
    return Table(*columns, box=None, show_header=False, padding=(0, 0, 0, 2))
