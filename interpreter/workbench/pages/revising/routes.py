"""The routes of the page on which terms are revised."""

from typing import Literal

from pydantic import BaseModel
from starlette.responses import Response

from ....timeline.inputs import read_inputs
from ....values.text import Text
from ..choosing import Choice
from ..folder.catalogue import Catalogue, Listed
from ..month.tables import TableForm, tables_given
from ..trying.forms import InputForm, inputs_tree, plain_data
from ..views import refusal_at
from ..visits import Visit, Visitor, new_router
from ..writing.starts import day_typed, document_given
from .editions import check_day, copy_edition, edition_spec

router = new_router()


class NextEdition(BaseModel):
    """An edition to make from an old one: with a `document`, or else as a copy."""

    terms: str
    old: str
    effective: str = ""
    document: str | None = None


class Comparison(BaseModel):
    """An old edition, the `new` one or else a `document`, and the contracts to run both on."""

    terms: str
    old: str
    new: str = ""
    document: str = ""
    on: Literal["examples", "tables", "search"] = "search"
    examples: str = ""
    tables: list[TableForm] = []
    inputs: dict[str, InputForm] = {}


def _example_folders(visit: Visit, catalogue: Catalogue, terms: Listed) -> list[str]:
    return list(
        dict.fromkeys(visit.workspace.relative(each.path.parent) for each in catalogue.examples_of(terms))
    )


@router.get("/revise")
def page(visit: Visitor, terms: str = "") -> Response:
    choice = Choice(visit, terms)
    folders = _example_folders(visit, choice.catalogue, choice.listed)
    editions = [
        {
            "id": each.edition,
            "label": each.label(visit.language),
            "file": visit.editable(each.path),
            "to_do": each.to_do,
        }
        for each in choice.listed.editions
    ]
    data = {
        **choice.data("tables", "documents", "inputs"),
        "editions": editions,
        "has_examples": bool(folders),
    }
    return visit.page("revise", data, choice=choice, folders=[(each, each) for each in folders])


@router.post("/pages/editions")
def next_edition(visit: Visitor, given: NextEdition) -> Response:
    terms = Catalogue(visit.workspace).find(given.terms)
    document = None if given.document is None else document_given(visit, given.document)
    check_day(terms, day := day_typed(given.effective))
    if document:
        return visit.start("edition", spec=terms.spec, old=given.old, day=day, document=document)
    return visit.json(**copy_edition(visit.workspace, terms, given.old, day))


@router.post("/pages/revisions")
def compare(visit: Visitor, given: Comparison) -> Response:
    catalogue = Catalogue(visit.workspace)
    terms = catalogue.find(given.terms)
    old = edition_spec(terms, given.old, "old")
    if not given.new:
        document = document_given(visit, given.document)
        return visit.start(
            "revision",
            old=old,
            new=document,
            on=None,
            usage=None,
            inputs=None,
            controls={document: "document"},
        )
    if given.new == given.old:
        raise refusal_at(
            "new",
            Text("旧版と同じ版です。", "This is the old edition."),
            Text("別の版を選んでください。", "Choose another."),
        )
    on: object = None
    usage, inputs = None, None
    if given.on == "examples":
        if given.examples not in _example_folders(visit, catalogue, terms):
            raise refusal_at(
                "examples", Text("計算例のフォルダーを選んでください。", "Choose a folder of examples.")
            )
        on = given.examples
    else:
        tree, vocabulary = inputs_tree(visit, given.inputs), visit.workspace.terms(terms.spec).vocabulary
        with visit.workspace.job():  # Read here first, where each fault still has its control.
            read_inputs(tree, vocabulary, visit.workspace.folder)
        inputs = plain_data(tree)
    if given.on == "tables":
        tables = tables_given(visit, given.tables, may_be_billed=False)
        on, usage = tables.events, tables.usage
    controls = {visit.workspace.relative(path): field for path, field in visit.file_controls.items()}
    new = edition_spec(terms, given.new, "new")
    return visit.start("revision", old=old, new=new, on=on, usage=usage, inputs=inputs, controls=controls)
