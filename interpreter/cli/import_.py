"""`yakkan import` drafts a clause file from a document of terms."""

from argparse import Namespace
from pathlib import Path

from ..documents.drafts.importing import import_document
from ..documents.drafts.reports import draft_data, draft_summary
from ..output.warnings import print_warnings
from ..values.text import Language, Text, harmless
from .options import Options, print_json, reject_call


def add_arguments(options: Options) -> None:
    """Declares the arguments of `yakkan import`."""
    options.add(
        "document",
        "約款の文書（.docx .pdf .txt .md）",
        "the document (.docx, .pdf, .txt, .md)",
        type=Path,
        metavar="DOCUMENT",
    )
    options.add(
        "--out",
        "書く条項ファイル（.yakkan）",
        "the clause file to write (.yakkan)",
        type=Path,
        metavar="FILE",
        required=True,
    )
    options.add(
        "--from",
        "実施日（2026-04-01 など）",
        "the day on which it takes effect, such as 2026-04-01",
        dest="effective",
        metavar="DAY",
    )
    options.add(
        "--onto",
        "この約款の規則を引き継いで、次の版を作る",
        "make the next edition, with the rules of these terms",
        metavar="TERMS",
    )
    options.flag("--force", "すでにあるファイルを置き換える", "replace the file if it exists")
    options.json()
    options.strict()


def command(given: Namespace, language: Language) -> int:
    """Writes the draft, and says what became of the articles."""
    if given.onto is not None and given.effective is None:
        reject_call(given, Text("--onto には --from が必要です。", "--onto needs --from."), language)
    draft = import_document(
        given.document,
        onto=given.onto,
        effective=given.effective,
        out=given.out,
        force=given.force,
        strict=given.strict,
    )
    if given.json:
        print_json(draft_data(draft, language))
    else:
        print("\n".join(harmless(line(language)) for line in draft_summary(draft)))
    print_warnings(draft.warnings, language)
    return 0
