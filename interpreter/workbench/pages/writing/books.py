"""The review book, in each of its forms."""

from ....review.book import review
from ....review.captions import counts_sentence
from ....review.files import write_review
from ....values.text import Text
from ...jobs.tasks import Data, Task
from ..folder.catalogue import FolderCatalogue
from ..folder.names import fit_name

_FORMS = {".docx": "Word", ".xlsx": "Excel", ".html": "HTML"}


def make_books(task: Task, spec: str) -> Data:
    """The long job that writes some terms' review book for Word, for Excel and as a page."""
    catalogue = FolderCatalogue(task.workspace)
    examples = [task.workspace.relative(each.path) for each in catalogue.examples_of(catalogue.find(spec))]
    task.progress(Text("計算例を集めています", "Gathering the examples"))
    with task.reading():
        book = review(spec, examples=examples)
    stem = f"{Text('確認書', 'review')(task.language)}-{fit_name(book.terms.name, 'terms')}"
    for done, ending in enumerate(_FORMS):
        task.progress(Text("書き出し中", "Writing"), done, len(_FORMS))
        write_review(book, task.out / (stem + ending), task.language)
    return {
        "summary": counts_sentence(book)(task.language),
        "warnings": task.problems(book.warnings),
        "files": [(stem + ending, name) for ending, name in _FORMS.items()],
    }
