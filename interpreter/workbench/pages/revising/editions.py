"""The next edition: a copy of one with a new day, or a revised document with the rules carried to it."""

import os
import re
from pathlib import Path

from ....language.clause_sources import SUFFIX
from ....language.loading import shipped_names
from ....language.syntax.parser import parse
from ....values.problems import YakkanError
from ....values.text import Text
from ...jobs.tasks import Data, Task
from ...workspace import Workspace
from ..folder.catalogue import ClauseFile, FolderCatalogue, ListedTerms
from ..folder.copies import copy_shipped
from ..folder.names import unused
from ..folder.texts import open_text, save_text
from ..views import beside, refusal_at
from ..writing.starts import READING_THE_DOCUMENT, import_account


def _edition_in(terms: ListedTerms, id: str, field: str) -> ClauseFile:
    """The file of the edition with this id. If there is none, it is refused at the control `field`."""
    for file in terms.editions:
        if file.edition == id:
            return file
    raise refusal_at(field, Text("この版は、もうありません。", "This edition is no longer there."))


def edition_spec(terms: ListedTerms, id: str, field: str) -> str:
    """An edition as a command names it. That is by its folder, which brings the other editions' events."""
    _edition_in(terms, id, field)
    bare = terms.spec.removeprefix("./")  # The 新旧対照表 prints it.
    spec = terms.spec if bare in ("", *shipped_names()) or ":" in bare else bare
    return spec if len(terms.editions) == 1 else f"{spec}@{id}"


def check_day(terms: ListedTerms, day: str) -> None:
    """Refuses an effective day that an edition of these terms already has."""
    if any(each.edition == day for each in terms.editions):
        cause = Text(f"{day} に実施する版は、すでにあります。", f"There is an edition from {day} already.")
        raise refusal_at(
            "effective", cause, Text("「今ある版」から選べます。", "Choose it under “An edition”.")
        )


def copy_edition(workspace: Workspace, terms: ListedTerms, old: str, day: str) -> Data:
    """Saves a copy of the `old` edition that takes effect on `day`."""
    text = _with_effective_day(open_text(workspace, _edition_in(terms, old, "old").path).text, day)
    path = _new_file(workspace, terms, day)
    save_text(workspace, path, text, version="")
    return _edition_data(workspace, path, day)


def import_edition(task: Task, spec: str, old: str, day: str, document: str) -> Data:
    """The long job that makes an edition from a revised document, with the `old` edition's rules."""
    from ....documents.drafts.importing import import_document, write_draft

    terms = FolderCatalogue(task.workspace).find(spec)
    task.progress(READING_THE_DOCUMENT)
    with task.reading():
        try:
            draft = import_document(document, onto=edition_spec(terms, old, "old"), effective=day)
        except YakkanError as error:
            raise beside("document", error) from None
    path = _new_file(task.workspace, terms, day)
    with task.workspace.job():
        write_draft(draft, path)
    return import_account(task, draft, path) | _edition_data(task.workspace, path, day)


def _new_file(workspace: Workspace, terms: ListedTerms, day: str) -> Path:
    """The path for a new edition. Editions share a folder, so terms without one are first copied into one."""
    folder = terms.path
    if terms.is_shipped:
        folder = unused(workspace.folder / f"my-{terms.spec}")
        copy_shipped(workspace, terms, folder)
    elif not terms.path.is_dir():
        folder = unused(terms.path.parent / terms.path.stem)
        for file in (*terms.editions, *terms.modules):
            save_text(workspace, folder / file.path.name, open_text(workspace, file.path).text, version="")
    return unused(folder / f"{day}{SUFFIX}")


def _edition_data(workspace: Workspace, path: Path, day: str) -> Data:
    """What the page needs of a new edition: its file, its id and its terms."""
    terms = FolderCatalogue(workspace).holding(Path(os.path.abspath(path)))
    return {"file": workspace.relative(path), "edition": day, "terms": terms and terms.spec}


def _with_effective_day(text: str, day: str) -> str:
    """An edition's text, with its `terms` line saying `from` that day."""
    header = parse(text, "").header
    if header is None:
        cause = Text(
            "もとの版の terms の行に、誤りがあります。", "The old edition's `terms` line has an error."
        )
        raise refusal_at("old", cause)
    lines = text.split("\n")
    row, end = header.place.end_line - 1, header.place.end_column - 1
    statement, comment = lines[row][:end], lines[row][end:]
    # A day, if the statement has one, is its last word.
    dated = f"{statement} from {day}" if header.effective is None else re.sub(r"\S+$", day, statement)
    lines[row] = dated + comment
    return "\n".join(lines)
