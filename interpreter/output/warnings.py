"""Warnings, on standard error."""

import sys
from collections.abc import Iterable

from attrs import evolve

from ..values.problems import Problem
from ..values.text import Language, Text, harmless


def warning_message(warning: Problem, language: Language) -> str:
    """As a refusal's, with the word for a warning and the code before the cause."""
    cause = Text(
        f"警告 [{warning.code}]: {warning.cause.ja}", f"warning [{warning.code}]: {warning.cause.en}"
    )
    return evolve(warning, cause=cause).message(language)


def print_warnings(warnings: Iterable[Problem], language: Language) -> None:
    sys.stdout.flush()  # So that on a terminal they come last, where they are seen.
    for each in warnings:
        print(harmless(warning_message(each, language)), file=sys.stderr)
