"""What a batch prints. A table that has no file is given in full, so that nothing is lost."""

import sys
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from pathlib import Path

from ...language.model import Terms
from ...values.text import Language, Text, harmless
from ..output_tables import GatheredTable
from .summaries import Row, difference_lines, refusal_message, rows_of

_SHOWN_BESIDE_A_FILE = 5


def print_unused(columns: Iterable[str], table: Path, language: Language) -> None:
    if listed := ", ".join(columns):
        note = Text(f"読まない列: {listed}", f"Columns that are not read: {listed}")
        print(harmless(f"{table}: {note(language)}"), file=sys.stderr)


def print_refusals(table: GatheredTable, file: Path | None, language: Language) -> None:
    for line in _lines(table, file, lambda row: [refusal_message(row, language)], language):
        print(harmless(line), file=sys.stderr)


def print_differences(table: GatheredTable, file: Path | None, terms: Terms, language: Language) -> None:
    for line in _lines(table, file, lambda row: difference_lines(row, terms, language), language):
        print(harmless(line))


def _lines(
    table: GatheredTable, file: Path | None, describe: Callable[[Row], Iterable[str]], language: Language
) -> Iterator[str]:
    shown = _SHOWN_BESIDE_A_FILE if file else table.rows
    for row in islice(rows_of(table), shown):
        yield from describe(row)
    if (more := table.rows - shown) > 0:
        yield Text(f"ほか {more:,} 件は {file} にあります。", f"{more:,} more in {file}.")(language)
