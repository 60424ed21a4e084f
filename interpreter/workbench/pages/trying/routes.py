"""The routes of the page on which a contract is tried."""

from pathlib import Path

from pydantic import BaseModel
from starlette.responses import Response

from ....engine.result import Result
from ....examples.snapshots import snapshot_of, snapshot_path, write_snapshot
from ....explain.composition import total_billed
from ....files.trees import Entries
from ....statement.page import statement_html
from ....values.problems import YakkanError
from ....values.text import Text
from ....values.types import AMOUNT, shown
from ..choosing import ChosenTerms
from ..folder.catalogue import FolderCatalogue, ListedTerms
from ..folder.copies import EXAMPLES
from ..folder.names import fit_name, unused
from ..folder.texts import open_text, save_text
from ..views import refusal_at
from ..visits import Visit, Visitor, new_router
from ..wording import labels_of
from .comments import with_comments_of
from .declared import blank_form
from .examples import example_text
from .filling import FormFiller
from .forms import ContractForm, InputForm, contract_tree, with_both_titles
from .outcomes import against_defaults, effects_of, input_account, result_of

router = new_router()
_NO_EXAMPLE = Text("この計算例は、フォルダーにありません。", "The folder has no such example of these terms.")


class Trial(BaseModel):
    """A contract under some terms."""

    terms: str
    contract: ContractForm


class TrialToSave(Trial):
    """A contract to save: under a new name, or over that `file` once its `version` has been seen."""

    file: str = ""
    version: str = ""


class OneInput(BaseModel):
    """An input, apart from the rest of its form."""

    terms: str
    name: str
    given: InputForm


@router.get("/try")
def page(visit: Visitor, terms: str = "", example: str = "") -> Response:
    """The page, with a blank form or one filled in from an example."""
    choice = ChosenTerms(visit, terms)
    listed = choice.catalogue.examples_of(choice.listed)
    examples = {visit.workspace.relative(each.path): each for each in listed}
    if example and example not in examples:
        raise refusal_at("example", _NO_EXAMPLE)
    form = None
    unfit = []
    if choice.terms and example:
        try:
            form = FormFiller(visit.workspace, choice.terms, examples[example].path).contract(visit.language)
        except YakkanError as error:
            unfit = visit.problems(error.problems)
    elif choice.terms:
        form = blank_form(choice.terms)
    data = {**choice.data("tables"), "example": example, "contract": form and form.model_dump()}
    editions = [(each.edition, each.label) for each in choice.listed.editions]
    return visit.page(
        "try",
        data,
        choice=choice,
        editions=editions,
        examples=examples,
        example=example,
        form=form,
        unfit=unfit,
    )


def _tree_and_result(visit: Visit, listed: ListedTerms, form: ContractForm) -> tuple[Entries, Result]:
    tree = contract_tree(visit, form)
    terms = visit.workspace.terms(listed.spec)
    visit.labels = labels_of(terms, visit.language)
    return tree, result_of(visit, terms, tree, form.edition)


@router.post("/pages/bills")
def bills(visit: Visitor, given: Trial) -> Response:
    """The statement of a form, with its total, its warnings and what each reading would change."""
    _, result = _tree_and_result(visit, FolderCatalogue(visit.workspace).find(given.terms), given.contract)
    return visit.json(
        statement=statement_html(result, visit.language),
        total=shown(total_billed(result), AMOUNT, visit.language) if result.bills else "",
        moved=against_defaults(result, visit.language),
        effects=effects_of(result, visit.language),
        warnings=visit.problems(result.warnings),
    )


@router.post("/pages/statement")
def statement(visit: Visitor, given: Trial) -> Response:
    """The statement of a form, as a page to download."""
    _, result = _tree_and_result(visit, FolderCatalogue(visit.workspace).find(given.terms), given.contract)
    return visit.json(html=statement_html(result, visit.language))


@router.post("/pages/input")
def one_input(visit: Visitor, given: OneInput) -> Response:
    """The account of how one input's files are read."""
    terms = visit.workspace.terms(FolderCatalogue(visit.workspace).find(given.terms).spec)
    visit.labels = labels_of(terms, visit.language)
    return visit.json(html=input_account(visit, terms, given.name, given.given))


@router.get("/pages/inputs")
def inputs(visit: Visitor, terms: str, file: str) -> Response:
    """The forms for the inputs that a file of the folder holds."""
    loaded = visit.workspace.terms(FolderCatalogue(visit.workspace).find(terms).spec)
    forms = FormFiller(visit.workspace, loaded, visit.workspace.path(file)).inputs()
    return visit.json(inputs={name: each.model_dump() for name, each in forms.items()})


@router.post("/pages/examples")
def save_example(visit: Visitor, given: TrialToSave) -> Response:
    """Saves a form as a worked example that expects what it gives now.

    An example that it replaces keeps its comments and both its titles, and has its snapshot brought up to
    date.
    """
    catalogue = FolderCatalogue(visit.workspace)
    listed = catalogue.find(given.terms)
    tree, result = _tree_and_result(visit, listed, given.contract)
    path = _example_path(visit, catalogue, listed, given)
    for example in catalogue.examples_of(listed):
        if example.path == path:
            tree = with_both_titles(tree, example.title)
    text = example_text(visit.workspace, listed, tree, result, path)
    if path.is_file():
        text = with_comments_of(open_text(visit.workspace, path).text, text)
    _, saved = save_text(visit.workspace, path, text, given.version)
    if snapshot_path(path).exists():
        with visit.workspace.job():
            write_snapshot(path, snapshot_of(result))
    return visit.json(file=visit.workspace.relative(path), version=saved.version)


def _example_path(visit: Visit, catalogue: FolderCatalogue, listed: ListedTerms, given: TrialToSave) -> Path:
    """Where an example is saved: at the file that is named, or else under a new name from its title."""
    known = [each.path for each in catalogue.examples_of(listed)]
    if given.file:
        path = visit.workspace.path(given.file)
        if path not in known and (path.exists() or path.suffix != ".yaml"):
            raise refusal_at("example", _NO_EXAMPLE)
        return path
    if listed.is_shipped:
        folder = visit.workspace.folder / EXAMPLES / listed.spec
    else:
        folder = listed.editions[0].path.parent / EXAMPLES
    return unused(folder / f"{fit_name(given.contract.title, 'example')}.yaml")
