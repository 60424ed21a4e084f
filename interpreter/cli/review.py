"""yakkan review"""

import sys
from argparse import Namespace
from pathlib import Path

from ..files.disk import check_writable
from ..output.warnings import print_warnings
from ..review.book import review
from ..review.captions import counted
from ..review.files import ENDINGS, UNFIT_ENDING, write_review
from ..values.text import Language, Text, harmless
from .options import Options
from .wildcards import Paths


def add_arguments(options: Options) -> None:
    options.add(
        "terms",
        "約款: 同梱の名前、フォルダー、ファイル、または NAME@DATE",
        "the terms: a shipped name, a folder, a file, or NAME@DATE",
        metavar="TERMS",
    )
    options.add(
        "--examples",
        "計算例のフォルダー（複数可。既定は約款のそば）",
        "a folder of worked examples; may be repeated (default: beside the terms)",
        type=Path,
        metavar="FOLDER",
        action=Paths,
    )
    options.add(
        "--out",
        "書き出す確認書（.html .docx .xlsx。複数可）",
        "the book to write (.html, .docx, .xlsx); may be repeated",
        type=Path,
        metavar="FILE",
        action="append",
        required=True,
    )


def command(given: Namespace, language: Language) -> int:
    paths = list(dict.fromkeys(given.out))
    for path in paths:
        if path.suffix.lower() not in ENDINGS:
            given.parser.error(harmless(f"{path}: {UNFIT_ENDING(language)}"))
    for path in paths:
        check_writable(path)
    book = review(given.terms, examples=given.examples)
    for path in paths:
        write_review(book, path, language)
    print_warnings(book.warnings, language)
    for message in (counted(book), *(Text(f"{path} に書きました。", f"Wrote {path}.") for path in paths)):
        print(harmless(message(language)), file=sys.stderr)
    return 0
