"""yakkan check"""

import sys
from argparse import Namespace

from ..language.lint.check import CheckResult, examine
from ..output.checks import check_data
from ..output.problems import print_problems, tally
from ..output.terminal import console
from ..values.problems import YakkanError
from ..values.text import Language, harmless
from .options import Options, print_json
from .wildcards import Paths


def add_arguments(options: Options) -> None:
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
    failed, failing = False, ("error", "warning") if given.strict else ("error",)
    results: list[CheckResult] = []
    for terms in given.terms:
        try:
            result = examine(terms)
        except YakkanError as error:
            print(harmless(error.message(language)), file=sys.stderr)
            results.append(CheckResult((), error.problems))
            failed = True
            continue
        problems = result.problems
        results.append(result)
        if not given.json:
            print_problems(console(), problems, language)
            print(harmless(f"{terms}: {tally(problems, len(result.to_do))(language)}"))
        failed |= any(problem.severity in failing for problem in problems)
    if given.json:
        editions = tuple(edition for result in results for edition in result.editions)
        problems = tuple(problem for result in results for problem in result.problems)
        print_json(check_data(CheckResult(editions, problems), language))
    return int(failed)
