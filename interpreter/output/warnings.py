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


def warning_message(warning: Problem, language: Language) -> str:
    """As a refusal's, with the word for a warning and the code before the cause."""
    code, cause = warning.code, warning.cause
    worded = Text(f"警告 [{code}]: {cause.ja}", f"warning [{code}]: {cause.en}")
    return evolve(warning, cause=worded).message(language)


def print_warnings(
    warnings: Iterable[Problem], language: Language, shown: int = SHOWN_OF_A_CODE, rest: Text = _IN_JSON
) -> None:
    """So many of each code, so that one doubt that recurs does not bury the others."""
    counts = Counter[str]()
    for each in warnings:
        counts[each.code] += 1
        if counts[each.code] <= shown:
            _say(warning_message(each, language))
    print_left_off(counts, shown, rest, language)


def print_left_off(counts: Mapping[str, int], shown: int, rest: Text, language: Language) -> None:
    for code, count in counts.items():
        if (more := count - shown) > 0:
            said = Text(
                f"警告 [{code}] は、ほかに {more:,} 件あります。{rest.ja}",
                f"{more:,} more of warning [{code}]. {rest.en}",
            )
            _say(said(language).rstrip())


def print_tables_read(tables: Iterable[TableRead], language: Language) -> None:
    for said in [each.description for each in tables] or [
        Text("読んだ表はありません。", "No table was read.")
    ]:
        _say(said(language))


def _say(text: str) -> None:
    sys.stdout.flush()  # So that on a terminal it comes after the figures, where it is seen.
    print(harmless(text), file=sys.stderr)
