"""The shipped terms and recipes, copied into the folder with their worked examples."""

import re
from collections.abc import Iterable
from importlib.resources import files
from pathlib import Path

from ....files.disk import replacing
from ....files.jobs import together
from ....language.clause_sources import DISK, SUFFIX
from ...workspace import Workspace
from .catalogue import ClauseFile, ListedTerms, clause_file

EXAMPLES = "examples"
# The line on which an example names its terms, up to any @DAY.
_TERMS_LINE = re.compile(rb"^terms: *[^@\s]+", re.MULTILINE)


def shipped_examples() -> Path:
    """The folder of the worked examples and recipes that come with the package."""
    return Path(str(files("yakkan.samples")))


def recipes() -> dict[str, ClauseFile]:
    """The clause file of each recipe, by the recipe's name."""
    return {
        path.parent.name: clause_file(path) for path in DISK.files_in(shipped_examples() / "recipes", "*")
    }


def copy_shipped(workspace: Workspace, terms: ListedTerms, folder: Path) -> Path:
    """Copies shipped terms and their examples into a folder, and gives the file of the latest edition."""
    _copy(workspace, DISK.files_in(terms.path), shipped_examples() / terms.spec, folder)
    return folder / terms.editions[-1].path.name


def copy_recipe(workspace: Workspace, recipe: ClauseFile, folder: Path) -> Path:
    """Copies a recipe and its example into a folder, and gives its clause file."""
    origin = recipe.path.parent
    _copy(workspace, origin.glob(f"*{SUFFIX}"), origin, folder)
    return folder / recipe.path.name


def _copy(workspace: Workspace, clauses: Iterable[Path], examples: Path, folder: Path) -> None:
    """Copies all the files or none. The examples are pointed at the copy, so that saving it runs them."""
    contents = {folder / path.name: path.read_bytes() for path in clauses}
    for path in examples.glob("*.*"):
        if path.suffix != SUFFIX:
            contents[folder / EXAMPLES / path.name] = _TERMS_LINE.sub(b"terms: ..", path.read_bytes())
    with workspace.job(), together():
        for path, data in contents.items():
            with replacing(path, make_folder=True) as draft:
                draft.write_bytes(data)
