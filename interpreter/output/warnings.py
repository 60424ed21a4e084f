"""Warnings, and the account of how tables were read, on standard error."""

import sys
from collections import Counter
from collections.abc import Iterable, Mapping

from attrs import evolve

from ..tables.table_read import TableRead
from ..values.problems import Problem
from ..values.text import Language, Text, harmless

SHOWN_OF_A_CODE = 10
_IN_JSON = Text("全件は --json にあります。", "--json has them all.")
_NO_TABLE = Text("読んだ表はありません。", "No table was read.")


def warning_message(warning: Problem, language: Language) -> str:
    """A warning as it is printed: like a refusal, but with `warning [code]:` before the cause."""
    cause = Text(
        f"警告 [{warning.code}]: {warning.cause.ja}", f"warning [{warning.code}]: {warning.cause.en}"
    )
    return evolve(warning, cause=cause).message(language)


def print_warnings(
    warnings: Iterable[Problem], language: Language, shown: int = SHOWN_OF_A_CODE, rest: Text = _IN_JSON
) -> None:
    """Prints the first `shown` of each code, so that one that recurs does not bury the others."""
    counts = Counter[str]()
    for warning in warnings:
        counts[warning.code] += 1
        if counts[warning.code] <= shown:
            _print_to_stderr(warning_message(warning, language))
    print_left_off(counts, shown, rest, language)


def print_left_off(counts: Mapping[str, int], shown: int, rest: Text, language: Language) -> None:
    """Says how many warnings of each code were not printed. `rest` says where to find them."""
    for code, count in counts.items():
        if (more := count - shown) > 0:
            note = Text(
                f"警告 [{code}] は、ほかに {more:,} 件あります。{rest.ja}",
                f"{more:,} more of warning [{code}]. {rest.en}",
            )
            _print_to_stderr(note(language).rstrip())


def print_tables_read(tables: Iterable[TableRead], language: Language) -> None:
    """Says how each table was read, as `--verbose` asks."""
    descriptions = [table.description for table in tables]
    for description in descriptions or [_NO_TABLE]:
        _print_to_stderr(description(language))


def _print_to_stderr(text: str) -> None:
    sys.stdout.flush()  # So that on a terminal it comes after the figures, where it is seen.
    print(harmless(text), file=sys.stderr)
