"""What a batch prints. A table that has no file is given in full, so that nothing is lost."""

import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import islice
from pathlib import Path

import pyarrow.compute as pc

from ...language.model import Figure
from ...output.warnings import print_left_off, print_warnings
from ...values.text import Language, Text, harmless
from ..output_tables import GatheredTable
from ..summary import Summary
from .summaries import Row, difference_lines, problem_in, rows_of

_SHOWN_BESIDE_A_FILE = 5
WARNINGS_SHOWN = 3
"""Of each code."""


def print_unused(tables: Mapping[str, Iterable[str]], language: Language) -> None:
    for table, columns in tables.items():
        if listed := ", ".join(columns):
            note = Text(f"読まない列: {listed}", f"Columns that are not read: {listed}")
            print(harmless(f"{table}: {note(language)}"), file=sys.stderr)


def print_refusals(table: GatheredTable, file: Path | None, language: Language) -> None:
    for line in _lines(table, file, lambda row: [problem_in(row).message(language)], language):
        print(harmless(line), file=sys.stderr)


def print_some_warnings(
    table: GatheredTable, summary: Summary, file: Path | None, language: Language
) -> None:
    rest = (
        Text(f"全件は {file} にあります。", f"{file} has them all.")
        if file
        else Text("全件は --warnings で表に書けます。", "--warnings TABLE writes them all.")
    )
    for code, count in summary.warning_codes.items():
        parts = (part.get() for part in table.parts)
        own = (part.filter(pc.equal(part["code"], code))[:WARNINGS_SHOWN] for part in parts)
        rows = islice((row for part in own for row in part.to_pylist()), WARNINGS_SHOWN)
        print_warnings(
            (problem_in({key: cell for key, cell in row.items() if cell}) for row in rows), language
        )
        print_left_off({code: count}, WARNINGS_SHOWN, rest, language)


def print_differences(
    table: GatheredTable, file: Path | None, reported: Mapping[str, Figure], language: Language
) -> None:
    for line in _lines(table, file, lambda row: difference_lines(row, reported, language), language):
        print(harmless(line))


def _lines(
    table: GatheredTable, file: Path | None, describe: Callable[[Row], Iterable[str]], language: Language
) -> Iterator[str]:
    shown = _SHOWN_BESIDE_A_FILE if file else table.rows
    for row in islice(rows_of(table), shown):
        yield from describe(row)
    if (more := table.rows - shown) > 0:
        yield Text(f"ほか {more:,} 件は {file} にあります。", f"{more:,} more in {file}.")(language)
