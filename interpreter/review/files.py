"""A review book as a file."""

from collections.abc import Sequence
from pathlib import Path

from ..files.disk import check_writable, replacing
from ..files.jobs import together
from ..values.problems import Place, refusal
from ..values.text import Language, Text
from .book import Review
from .book import review as make_review

ENDINGS = (".html", ".htm", ".docx", ".xlsx")
UNFIT_ENDING = Text("拡張子は .html、.docx、.xlsx のどれかです。", "The ending is .html, .docx or .xlsx.")


def unfit_ending_among(paths: Sequence[Path]) -> Text | None:
    """The fault of the first path whose ending is not that of a book, or None if all are."""
    for path in paths:
        if path.suffix.lower() not in ENDINGS:
            return Text.of("{path}: {fault}", "{path}: {fault}", path=path, fault=UNFIT_ENDING)
    return None


def review_to_files(
    terms: str, examples: Sequence[Path] | None, paths: Sequence[Path], language: Language
) -> Review:
    """Makes the book and writes it to each path, having first made sure that all of them can be written."""
    for path in paths:
        check_writable(path)
    book = make_review(terms, examples=examples)
    for path in paths:
        write_review(book, path, language)
    return book


def write_review(review: Review, path: str | Path, language: Language = "en") -> None:
    """Writes the book, whole or not at all. The path's ending chooses a page, a Word file or a workbook."""
    path = Path(path)
    if (ending := path.suffix.lower()) not in ENDINGS:
        raise refusal(Place(str(path)), UNFIT_ENDING)
    with together(review), replacing(path) as draft:
        if ending == ".docx":
            from .word import write_word

            write_word(review, draft, language)
        elif ending == ".xlsx":
            from .workbook import write_workbook

            write_workbook(review, draft, language)
        else:
            from .page import review_html

            draft.write_text(review_html(review, language), "utf-8", "replace")
