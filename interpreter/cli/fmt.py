"""`yakkan fmt` lays clause files out in the one standard way."""

import sys
from argparse import Namespace
from pathlib import Path

from ..language.printer.files import format_files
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
    formatted = format_files(given.paths, write=not given.check)
    verdict = Text("書式が違います", "out of layout") if given.check else Text("整形しました", "laid out")
    for file in formatted.changed:
        print(harmless(f"{file}: {verdict(language)}"))
    print_problems(console(sys.stderr), formatted.problems, language)
    if tidy := len(formatted.unchanged):
        noun = "file" if tidy == 1 else "files"
        print(Text(f"{tidy} 個のファイルは書式どおりです", f"{tidy} {noun} already in layout")(language))
    return 1 if formatted.failed or (given.check and formatted.changed) else 0
