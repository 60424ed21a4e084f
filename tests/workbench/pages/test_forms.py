import shutil

import pytest

import yakkan
from support import ROOT
from yakkan.examples.snapshots import snapshot_of
from yakkan.workbench.pages.folder.catalogue import FolderCatalogue
from yakkan.workbench.pages.trying.examples import example_text
from yakkan.workbench.pages.trying.filling import FormFiller
from yakkan.workbench.pages.trying.forms import contract_tree
from yakkan.workbench.pages.trying.outcomes import result_of
from yakkan.workbench.pages.views import View
from yakkan.workbench.workspace import Workspace

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("name", [*yakkan.shipped_names(), "recipes"])
def test_every_example_goes_through_the_form_and_back_with_the_same_figures(name, tmp_path):
    shutil.copytree(ROOT / "examples" / name, tmp_path / "given")
    view = View(workspace := Workspace(tmp_path), "ja")
    catalogue, wanted = FolderCatalogue(workspace), {}
    for listed in [*catalogue.in_folder, *catalogue.shipped]:
        examples, terms = catalogue.examples_of(listed), workspace.terms(listed.spec)
        for outcome in yakkan.run_examples(each.path for each in examples):
            if outcome.result:
                form = FormFiller(workspace, terms, outcome.path).contract("en")
                tree = contract_tree(view, form)
                path = workspace.path(f"{len(wanted)}.yaml")
                text = example_text(workspace, listed, tree, result_of(view, terms, tree, form.edition), path)
                path.write_text(text, "utf-8")
                wanted[path] = snapshot_of(outcome.result)
    assert len(wanted) > 15
    for outcome in yakkan.run_examples(wanted):
        assert (outcome.problems, snapshot_of(outcome.result)) == ((), wanted[outcome.path])
