"""`yakkan review` writes a book of each article's wording beside its rules."""

from argparse import Namespace
from pathlib import Path

from ..output.warnings import print_warnings
from ..review.captions import counts_sentence
from ..review.files import review_to_files, unfit_ending_among
from ..values.text import Language
from .options import Options, reject_call, tell, written_notice
from .wildcards import Paths


def add_arguments(options: Options) -> None:
    """Declares the arguments of `yakkan review`."""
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
    """Writes the book to each file, having first made sure that all of them can be written."""
    paths = list(dict.fromkeys(given.out))
    if fault := unfit_ending_among(paths):
        reject_call(given, fault, language)
    book = review_to_files(given.terms, given.examples, paths, language)
    print_warnings(book.warnings, language)
    tell(counts_sentence(book), language)
    for path in paths:
        tell(written_notice(path), language)
    return 0
