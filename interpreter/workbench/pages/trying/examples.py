"""A tried contract, as the text of a worked example that expects what it gave."""

import os
from pathlib import Path
from typing import Any

from ....engine.result import Result
from ....examples.writing import expected_figures, timeline_text
from ....files.trees import Entries, Items, Leaf, Tree
from ....language.vocabulary import Field
from ...workspace import Workspace
from ..folder.catalogue import ListedTerms
from .forms import is_bare_number, plain_data


def example_text(workspace: Workspace, terms: ListedTerms, tree: Entries, result: Result, path: Path) -> str:
    """The form's timeline as an example that is to be saved at `path`.

    Each number gets its unit, so that it keeps its meaning if the terms come to declare another.
    """
    vocabulary, inputs = result.terms.vocabulary, tree.entries["inputs"]
    assert isinstance(inputs, Entries)
    parts: Any = plain_data(tree)
    parts["terms"] = _terms_entry(terms, result, path.parent)
    for event, record in zip(parts["events"], result.timeline.events, strict=True):
        fields = vocabulary.events[record.name].fields
        event |= {name: _with_unit(text, fields[name]) for name, text in event.items() if name in fields}
    input_fields = {name: declared.field for name, declared in vocabulary.inputs.items()}
    parts["inputs"] = {
        name: _input_entry(given, input_fields.get(name), workspace, path.parent)
        for name, given in inputs.entries.items()
    }
    codes = dict.fromkeys(warning.code for warning in result.warnings)
    parts["expect"] = {**expected_figures(result), "warns": list(codes)}
    return timeline_text(parts)


def _terms_entry(terms: ListedTerms, result: Result, folder: Path) -> str:
    name = terms.spec if terms.is_shipped else _relative(terms.path, folder)
    if not terms.is_shipped and not name.startswith("."):
        name = f"./{name}"  # A bare name might be taken for shipped terms.
    return f"{name}@{result.terms.editions[0].id}" if result.terms.pinned else name


def _input_entry(given: Tree, field: Field | None, workspace: Workspace, folder: Path) -> object:
    """An input as the example holds it: numbers with their unit, and files by their paths from the folder."""
    if isinstance(given, Leaf):
        return _with_unit(given.text, field) if field else given.text
    if isinstance(given, Items):
        return plain_data(given)
    if isinstance(files := given.entries.get("file"), Items):
        paths = [_relative(workspace.path(str(plain_data(file))), folder) for file in files.items]
        settings = {key: plain_data(setting) for key, setting in given.entries.items() if key != "file"}
        return {"file": paths if len(paths) > 1 else paths[0], **settings}
    return {key: _input_entry(part, field, workspace, folder) for key, part in given.entries.items()}


def _relative(path: Path, folder: Path) -> str:
    return Path(os.path.relpath(path, folder)).as_posix()


def _with_unit(text: str, field: Field) -> str:
    if not (field.unit_text and is_bare_number(text)):
        return text
    return f"{text}%" if field.unit_text == "%" else f"{text} {field.unit_text}"
