"""`yakkan check` finds faults in clauses without running them."""

import sys
from argparse import Namespace

from ..language.lint.check import CheckResult, combined_check, examine
from ..output.checks import check_data
from ..output.problems import print_problems, tally
from ..output.terminal import console
from ..values.problems import YakkanError
from ..values.text import Language, harmless
from .options import Options, print_json
from .wildcards import Paths


def add_arguments(options: Options) -> None:
    """Declares the arguments of `yakkan check`."""
    options.add(
        "terms",
        "同梱の名前（NAME@日付 で1つの版）、フォルダー、またはファイル",
        "a shipped name (NAME@DAY for one edition), a folder or a file",
        nargs="+",
        action=Paths,
        metavar="TERMS",
    )
    options.flag("--strict", "警告があっても失敗とする", "fail on a warning too")
    options.json()


def command(given: Namespace, language: Language) -> int:
    """Checks each of the terms in turn. It fails on an error, and under --strict on a warning."""
    result = combined_check([_check(terms, given, language) for terms in given.terms])
    if given.json:
        print_json(check_data(result, language))
    return 1 if result.fails(strict=given.strict) else 0


def _check(terms: str, given: Namespace, language: Language) -> CheckResult:
    """Checks one set of terms, prints its faults, and gives the result."""
    try:
        result = examine(terms)
    except YakkanError as error:
        print(harmless(error.message(language)), file=sys.stderr)
        return CheckResult((), error.problems)
    if not given.json:
        print_problems(console(), result.problems, language)
        print(harmless(f"{terms}: {tally(result.problems, len(result.to_do))(language)}"))
    return result
