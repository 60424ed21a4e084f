"""The ways to start terms: shipped terms, a recipe, a document, or one small article."""

from pathlib import Path
from typing import TYPE_CHECKING, Literal, TypeAlias

from ....examples.starter.folder import new_terms
from ....tables.scalars import parse_day
from ....values.dates import day_text
from ....values.problems import YakkanError
from ....values.text import Text
from ...jobs.tasks import Data, Task
from ..folder.catalogue import FolderCatalogue
from ..folder.copies import copy_recipe, copy_shipped, recipes
from ..folder.names import new_folder
from ..views import View, beside, control, refusal_at

if TYPE_CHECKING:
    from ....documents.drafts.model import Draft

StartingPoint: TypeAlias = Literal["shipped", "recipe", "document", "blank"]
READING_THE_DOCUMENT = Text("文書を読んでいます", "Reading the document")


def start_terms(view: View, source: StartingPoint, origin: str, folder: Path) -> Path:
    """Fills a new folder from the shipped terms or the recipe named `origin`, and gives the file to open."""
    shipped = {each.spec: each for each in FolderCatalogue(view.workspace).shipped}
    if source == "blank":
        return new_terms(folder, view.language)[0]
    if source == "shipped" and origin in shipped:
        return copy_shipped(view.workspace, shipped[origin], folder)
    if source == "recipe" and origin in recipes():
        return copy_recipe(view.workspace, recipes()[origin], folder)
    raise refusal_at(source, Text("一覧から1つ選んでください。", "Choose one from the list."))


def day_typed(text: str) -> str:
    """The effective day that was typed in any spelling, as `2025-04-01`."""
    if not text.strip():
        cause = Text("実施日を入れてください。", "Give the day on which it takes effect.")
        raise refusal_at("effective", cause)
    return day_text(parse_day(text.strip(), "from", control("effective")))


def document_given(view: View, file: str) -> str:
    """The path of the document that was dropped, which must be in the folder."""
    if not file:
        raise refusal_at("document", Text("文書を置いてください。", "Drop a document."))
    return "./" + view.workspace.relative(view.workspace.path(file))


def import_terms(task: Task, document: str, name: str, effective: str | None) -> Data:
    """The long job that makes new terms, in a folder of that name, from a document."""
    from ....documents.drafts.importing import import_document, write_draft

    task.progress(READING_THE_DOCUMENT)
    with task.reading():
        try:
            draft = import_document(document, effective=effective)
        except YakkanError as error:
            raise beside("document", error) from None
        path = new_folder(task.workspace, name) / f"{effective or 'terms'}.yakkan"
        write_draft(draft, path)
    return import_account(task, draft, path)


def import_account(task: Task, draft: "Draft", path: Path) -> Data:
    """What the editor says of an import: the file made, a summary and the warnings."""
    from ....documents.drafts.reports import draft_summary

    return {
        "file": task.workspace.relative(path),
        "summary": [task.words(line).strip() for line in draft_summary(draft)],
        "warnings": task.problems(draft.warnings),
    }
