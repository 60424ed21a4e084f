"""The routes of the page on which terms are revised."""

from typing import Literal

from pydantic import BaseModel
from starlette.responses import Response

from ....timeline.inputs import read_inputs
from ....values.text import Text
from ..choosing import ChosenTerms
from ..folder.catalogue import FolderCatalogue, ListedTerms
from ..month.tables import TableForm, tables_given
from ..trying.forms import InputForm, inputs_tree, plain_data
from ..views import refusal_at
from ..visits import Visit, Visitor, new_router
from ..writing.starts import day_typed, document_given
from .editions import check_day, copy_edition, edition_spec

router = new_router()


class EditionOrder(BaseModel):
    """An edition to make from an old one: with a `document`, or else as a copy."""

    terms: str
    old: str
    effective: str = ""
    document: str | None = None


class ComparisonOrder(BaseModel):
    """An old edition, the `new` one or else a `document`, and the contracts to run both on."""

    terms: str
    old: str
    new: str = ""
    document: str = ""
    on: Literal["examples", "tables", "search"] = "search"
    examples: str = ""
    tables: list[TableForm] = []
    inputs: dict[str, InputForm] = {}


def _example_folders(visit: Visit, catalogue: FolderCatalogue, terms: ListedTerms) -> list[str]:
    return list(
        dict.fromkeys(visit.workspace.relative(each.path.parent) for each in catalogue.examples_of(terms))
    )


@router.get("/revise")
def page(visit: Visitor, terms: str = "") -> Response:
    """The page, with the editions of the chosen terms and the folders of their examples."""
    choice = ChosenTerms(visit, terms)
    folders = _example_folders(visit, choice.catalogue, choice.listed)
    editions = [
        {
            "id": file.edition,
            "label": file.label(visit.language),
            "file": visit.editable(file.path),
            "to_do": file.to_do,
        }
        for file in choice.listed.editions
    ]
    data = {
        **choice.data("tables", "documents", "inputs"),
        "editions": editions,
        "has_examples": bool(folders),
    }
    return visit.page("revise", data, choice=choice, folders=[(each, each) for each in folders])


@router.post("/pages/editions")
def next_edition(visit: Visitor, given: EditionOrder) -> Response:
    """Makes the next edition as a copy, or starts the job that makes it from a document."""
    terms = FolderCatalogue(visit.workspace).find(given.terms)
    document = None if given.document is None else document_given(visit, given.document)
    day = day_typed(given.effective)
    check_day(terms, day)
    if document:
        return visit.start("edition", spec=terms.spec, old=given.old, day=day, document=document)
    return visit.json(**copy_edition(visit.workspace, terms, given.old, day))


@router.post("/pages/revisions")
def compare(visit: Visitor, given: ComparisonOrder) -> Response:
    """Starts the job that compares the old edition with a new one, or with a document."""
    catalogue = FolderCatalogue(visit.workspace)
    terms = catalogue.find(given.terms)
    old = edition_spec(terms, given.old, "old")
    if not given.new:
        document = document_given(visit, given.document)
        return visit.start("revision", old=old, new=document, controls={document: "document"})
    if given.new == given.old:
        cause = Text("旧版と同じ版です。", "This is the old edition.")
        raise refusal_at("new", cause, Text("別の版を選んでください。", "Choose another."))
    contracts = _contracts_to_run(visit, catalogue, terms, given)
    controls = {visit.workspace.relative(path): field for path, field in visit.file_controls.items()}
    new = edition_spec(terms, given.new, "new")
    return visit.start("revision", old=old, new=new, controls=controls, **contracts)


def _contracts_to_run(
    visit: Visit, catalogue: FolderCatalogue, terms: ListedTerms, given: ComparisonOrder
) -> dict[str, object]:
    """The `on`, `usage` and `inputs` of a comparison, as far as the chosen kind of contracts has them."""
    if given.on == "examples":
        if given.examples not in _example_folders(visit, catalogue, terms):
            cause = Text("計算例のフォルダーを選んでください。", "Choose a folder of examples.")
            raise refusal_at("examples", cause)
        return {"on": given.examples}
    tree = inputs_tree(visit, given.inputs)
    vocabulary = visit.workspace.terms(terms.spec).vocabulary
    with visit.workspace.job():  # They are read here first, where each fault still has its control.
        read_inputs(tree, vocabulary, visit.workspace.folder)
    if given.on == "search":
        return {"inputs": plain_data(tree)}
    tables = tables_given(visit, given.tables, may_be_billed=False)
    return {"on": tables.events, "usage": tables.usage, "inputs": plain_data(tree)}
