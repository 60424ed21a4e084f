"""yakkan fmt"""

import sys
from argparse import Namespace
from pathlib import Path

from ..language.findings import Findings
from ..language.loading import clause_files
from ..language.printer.files import format_file
from ..output.problems import print_problems
from ..output.terminal import console
from ..values.text import Language, Text, harmless
from .options import Options
from .wildcards import Paths


def add_arguments(options: Options) -> None:
    options.add(
        "paths",
        "条項ファイル、またはフォルダー",
        "a clause file, or a folder of them",
        nargs="+",
        action=Paths,
        type=Path,
        metavar="PATH",
    )
    options.flag(
        "--check",
        "書き換えず、書式の違うファイルがあれば失敗する",
        "change nothing; fail if a file is out of layout",
    )


def command(given: Namespace, language: Language) -> int:
    findings = Findings()
    files = dict.fromkeys(file for path in given.paths for file in findings.attempt(clause_files, path) or ())
    outcomes = {
        file: findings.attempt(lambda each: format_file(each, write=not given.check), file) for file in files
    }
    changed = [file for file, outcome in outcomes.items() if outcome]
    said = Text("書式が違います", "out of layout") if given.check else Text("整形しました", "laid out")
    for file in changed:
        print(harmless(f"{file}: {said(language)}"))
    print_problems(console(sys.stderr), findings.problems, language)
    if kept := sum(outcome is False for outcome in outcomes.values()):
        print(
            Text(f"{kept} 個のファイルは書式どおりです", f"{kept} file{'s' * (kept > 1)} already in layout")(
                language
            )
        )
    return int(findings.failed or (given.check and bool(changed)))
