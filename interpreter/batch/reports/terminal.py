"""What a batch prints: its progress, its problems and its differences.

A table that has no file is printed in full, so that nothing is lost. The warnings are the exception.
"""

import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import islice
from pathlib import Path

import pyarrow.compute as pc

from ...language.model import Figure
from ...output.warnings import print_left_off, print_warnings
from ...values.problems import Problem
from ...values.text import Language, Text, harmless
from ..output_tables import GatheredTable
from ..portfolio import Stage
from ..schema import CODE
from ..summary import Summary
from .summaries import Row, difference_lines, plain_rows, problem_in

WARNINGS_SHOWN = 3
"""How many warnings of each code are printed."""
_SHOWN_BESIDE_A_FILE = 5
"""How many refusals, or differences, are printed when a file has them all."""
STAGES: dict[Stage, Text] = {
    "reading": Text("読み込み中", "Reading"),
    "billing": Text("計算中", "Billing"),
    "writing": Text("書き出し中", "Writing"),
}


def print_unused(tables: Mapping[str, Iterable[str]], language: Language) -> None:
    """Names the columns of each table that are not read, on standard error."""
    for table, columns in tables.items():
        if listed := ", ".join(columns):
            note = Text(f"読まない列: {listed}", f"Columns that are not read: {listed}")
            print(harmless(f"{table}: {note(language)}"), file=sys.stderr)


def print_refusals(table: GatheredTable, file: Path | None, language: Language) -> None:
    """Prints the refusals on standard error. `file` is where they were written, if they were."""
    for line in _lines(table, file, lambda row: [problem_in(row).message(language)], language):
        print(harmless(line), file=sys.stderr)


def print_some_warnings(
    table: GatheredTable, summary: Summary, file: Path | None, language: Language
) -> None:
    """Prints the first few warnings of each code on standard error, and says where to find the rest."""
    if file:
        rest = Text(f"全件は {file} にあります。", f"{file} has them all.")
    else:
        rest = Text("全件は --warnings で表に書けます。", "--warnings TABLE writes them all.")
    for code, count in summary.warning_codes.items():
        print_warnings(islice(_first_warnings(table, code), WARNINGS_SHOWN), language)
        print_left_off({code: count}, WARNINGS_SHOWN, rest, language)


def _first_warnings(table: GatheredTable, code: str) -> Iterator[Problem]:
    """The first few warnings of that code in each part of the table."""
    for spooled in table.parts:
        part = spooled.get()
        for row in part.filter(pc.equal(part[CODE], code))[:WARNINGS_SHOWN].to_pylist():
            yield problem_in({title: cell for title, cell in row.items() if cell})


def print_differences(
    table: GatheredTable, file: Path | None, reported: Mapping[str, Figure], language: Language
) -> None:
    """Prints the differences from the billed amounts. `file` is where they were written, if they were."""
    for line in _lines(table, file, lambda row: difference_lines(row, reported, language), language):
        print(harmless(line))


def _lines(
    table: GatheredTable, file: Path | None, describe: Callable[[Row], Iterable[str]], language: Language
) -> Iterator[str]:
    """The lines for every row; or, if a file has them all, for the first few and a count of the rest."""
    shown = _SHOWN_BESIDE_A_FILE if file else table.rows
    for row in islice(plain_rows(table), shown):
        yield from describe(row)
    if (more := table.rows - shown) > 0:
        yield Text(f"ほか {more:,} 件は {file} にあります。", f"{more:,} more in {file}.")(language)
