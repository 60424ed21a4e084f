"""The routes of the list of terms, and of the editor."""

import json
from importlib.resources import files
from pathlib import Path

from pydantic import BaseModel
from starlette.responses import Response

from ....language.clause_sources import SUFFIX
from ....language.printer.files import format_text
from ....values.problems import Place, YakkanError, refusal
from ....values.text import Text
from ..folder.catalogue import FolderCatalogue
from ..folder.copies import recipes
from ..folder.names import new_folder
from ..folder.texts import open_text, save_text
from ..views import link, refusal_at
from ..visits import Visit, Visitor, new_router
from . import examining
from .starts import StartingPoint, day_typed, document_given, start_terms
from .words import article_in_words

router = new_router()


class NewTerms(BaseModel):
    """New terms: what they start from, and their folder's name."""

    source: StartingPoint
    origin: str = ""
    name: str
    effective: str = ""


class TypedText(BaseModel):
    """A clause file as the editor has it."""

    file: str
    text: str


class TextToSave(TypedText):
    """A text to save over the version that was opened."""

    version: str
    as_utf8: bool = False


class Cursor(BaseModel):
    """A line of a clause file, up to the cursor."""

    file: str
    before: str


class BookOrder(BaseModel):
    """The terms of a review book."""

    terms: str


def _clause_path(visit: Visit, file: str) -> Path:
    """The path of a clause file of the folder, spelt the same however the request spelt it."""
    path = visit.workspace.path(file)
    if path.suffix != SUFFIX:
        cause = Text(f"開けるのは {SUFFIX} のファイルだけです。", f"Only {SUFFIX} files can be opened.")
        raise refusal(Place(file), cause)
    return visit.workspace.folder / visit.workspace.relative(path)


@router.get("/write")
def write(visit: Visitor, file: str = "") -> Response:
    """The editor on a file, or with no file the page that lists terms and starts new ones."""
    catalogue = FolderCatalogue(visit.workspace)
    if not file:
        return visit.page(
            "write",
            {"files": catalogue.files("documents")},
            catalogue=catalogue,
            shipped=[(each.spec, each.title) for each in catalogue.shipped],
            recipes=[(name, each.title) for name, each in recipes().items()],
        )
    path = _clause_path(visit, file)
    stored = open_text(visit.workspace, path)
    terms = catalogue.holding(path)
    opened = {"file": visit.workspace.relative(path), "text": stored.text, "version": stored.version}
    grammar = json.loads((files("yakkan.grammar") / "yakkan.tmLanguage.json").read_text("utf-8"))
    data: dict[str, object] = {"opened": opened, "grammar": grammar, "terms": terms and terms.spec}
    data["recipes"] = [
        (each.title(visit.language), each.path.read_text("utf-8")) for each in recipes().values()
    ]
    return visit.page("editor", data, file=opened["file"], encoding=stored.description, terms=terms)


@router.post("/pages/terms")
def start(visit: Visitor, given: NewTerms) -> Response:
    """Makes new terms, and gives the file to open. From a document it takes a long job, and gives that."""
    folder = new_folder(visit.workspace, given.name)
    if given.source != "document":
        return visit.json(
            file=visit.workspace.relative(start_terms(visit, given.source, given.origin, folder))
        )
    document = document_given(visit, given.origin)
    effective = day_typed(given.effective) if given.effective.strip() else None
    return visit.start("import", document=document, name=folder.name, effective=effective)


@router.post("/pages/errors")
def errors(visit: Visitor, given: TypedText) -> Response:
    """The faults of a typed text that would stop a run."""
    found = examining.errors(visit.workspace, _clause_path(visit, given.file), given.text)
    return visit.json(faults=visit.problems(found))


@router.post("/pages/faults")
def faults(visit: Visitor, given: TypedText) -> Response:
    """All the faults of a typed text."""
    found = examining.faults(visit.workspace, _clause_path(visit, given.file), given.text)
    return visit.json(faults=visit.problems(found))


@router.post("/pages/examination")
def examination(visit: Visitor, given: TypedText) -> Response:
    """The faults of a typed text, its outline, and its rules in words."""
    return visit.json(**examining.examination(visit, _clause_path(visit, given.file), given.text))


@router.post("/pages/offers")
def offers(visit: Visitor, given: Cursor) -> Response:
    """What may be typed at the cursor."""
    return visit.json(**examining.completion(visit, _clause_path(visit, given.file), given.before))


@router.post("/pages/layout")
def layout(visit: Visitor, given: TypedText) -> Response:
    """A typed text, laid out as `yakkan fmt` would."""
    return visit.json(text=format_text(given.text, str(_clause_path(visit, given.file))))


@router.post("/pages/save")
def save(visit: Visitor, given: TextToSave) -> Response:
    """Saves a clause file, and starts the job that runs its examples."""
    path = _clause_path(visit, given.file)
    before, after = save_text(visit.workspace, path, given.text, given.version, given.as_utf8)
    saved = {"version": after.version, "encoding": after.description}
    try:
        job = visit.jobs.start(
            "examples", visit.language, {"file": visit.workspace.relative(path), "before": before.text}
        )
    except YakkanError as busy:  # The file is saved all the same.
        return visit.json(**saved, problems=visit.problems(busy.problems))
    return visit.json(**saved, job=job.id)


@router.post("/pages/review")
def review(visit: Visitor, given: BookOrder) -> Response:
    """Starts the job that writes a review book."""
    return visit.start("review", spec=FolderCatalogue(visit.workspace).find(given.terms).spec)


@router.get("/pages/article")
def article(visit: Visitor, terms: str, edition: str, article: str) -> Response:
    """One article in words, for a citation that was clicked, with a link to it in the editor."""
    loaded = visit.workspace.terms(FolderCatalogue(visit.workspace).find(terms).spec)
    holder = next((each for each in loaded.editions if each.id == edition and article in each.clauses), None)
    if holder is None:
        raise refusal_at("article", Text("この条項は、もうありません。", "This article is no longer there."))
    clause = holder.clauses[article]
    file = visit.editable(clause.place.file)
    return visit.json(
        title=clause.title(visit.language),
        html=article_in_words(visit, holder, clause),
        link=file and link("/write", file=file, line=clause.place.line),
    )
