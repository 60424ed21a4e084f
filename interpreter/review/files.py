"""A review book as a file."""

from pathlib import Path

from ..files.disk import replacing
from ..files.jobs import together
from ..values.problems import Place, refusal
from ..values.text import Language, Text
from .book import Review

ENDINGS = (".html", ".htm", ".docx", ".xlsx")
UNFIT_ENDING = Text("拡張子は .html、.docx、.xlsx のどれかです。", "The ending is .html, .docx or .xlsx.")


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
