"""`yakkan fmt` lays clause files out in the one standard way."""

import sys
from argparse import Namespace
from functools import partial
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
    """Declares the arguments of `yakkan fmt`."""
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
    """Lays out each file. It fails if one cannot be read, or under --check if one would change."""
    findings = Findings()
    files = dict.fromkeys(file for path in given.paths for file in findings.attempt(clause_files, path) or ())
    lay_out = partial(format_file, write=not given.check)
    outcomes = {file: findings.attempt(lay_out, file) for file in files}  # None if the file has a fault.
    changed = [file for file, outcome in outcomes.items() if outcome]
    verdict = Text("書式が違います", "out of layout") if given.check else Text("整形しました", "laid out")
    for file in changed:
        print(harmless(f"{file}: {verdict(language)}"))
    print_problems(console(sys.stderr), findings.problems, language)
    if tidy := list(outcomes.values()).count(False):
        noun = "file" if tidy == 1 else "files"
        print(Text(f"{tidy} 個のファイルは書式どおりです", f"{tidy} {noun} already in layout")(language))
    return 1 if findings.failed or (given.check and changed) else 0
