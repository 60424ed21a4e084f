"""yakkan check"""

import sys
from argparse import Namespace

from ..language.lint.check import check
from ..output.problems import print_problems, tally
from ..output.terminal import console
from ..values.problems import YakkanError
from ..values.text import Language, harmless
from .options import Options


def add_arguments(options: Options) -> None:
    options.add(
        "terms",
        "同梱の名前（NAME@日付 で1つの版）、フォルダー、またはファイル",
        "a shipped name (NAME@DAY for one edition), a folder or a file",
        nargs="+",
        metavar="TERMS",
    )
    options.flag("--strict", "警告があっても失敗とする", "fail on a warning too")


def command(given: Namespace, language: Language) -> int:
    failed, failing = False, ("error", "warning") if given.strict else ("error",)
    for terms in given.terms:
        try:
            problems = check(terms)
        except YakkanError as error:
            print(harmless(error.message(language)), file=sys.stderr)
            failed = True
            continue
        print_problems(console(), problems, language)
        print(harmless(f"{terms}: {tally(problems)(language)}"))
        failed |= any(problem.severity in failing for problem in problems)
    return int(failed)
