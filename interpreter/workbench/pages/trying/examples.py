"""A tried contract, as the text of a worked example that expects what it gave."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ....engine.result import Figures, Result
from ....files.trees import Entries, Items, Leaf, Tree
from ....language.vocabulary import Field
from ....timeline import keys
from ...workspace import Workspace
from ..folder.catalogue import Listed
from .forms import is_bare_number, plain_data
from .yaml_text import Block, yaml_text


def example_text(workspace: Workspace, terms: Listed, tree: Entries, result: Result, path: Path) -> str:
    """Each number gets its unit, so that it keeps its meaning if the terms come to declare another."""

    def from_here(target: Path) -> str:
        return Path(os.path.relpath(target, path.parent)).as_posix()

    def source(given: Tree, field: Field | None) -> object:
        if isinstance(given, Leaf):
            return _with_unit(given.text, field) if field else given.text
        if isinstance(given, Items):
            return plain_data(given)
        if isinstance(files := given.entries.get("file"), Items):
            paths = [from_here(workspace.path(str(plain_data(each)))) for each in files.items]
            settings = {key: plain_data(each) for key, each in given.entries.items() if key != "file"}
            return {"file": paths if len(paths) > 1 else paths[0], **settings}
        return {key: source(each, field) for key, each in given.entries.items()}

    vocabulary, inputs = result.terms.vocabulary, tree.entries["inputs"]
    assert isinstance(inputs, Entries)
    data: Any = plain_data(tree)
    named = terms.spec if terms.is_shipped else _as_path(from_here(terms.path))
    data["terms"] = named + f"@{result.terms.editions[0].id}" * result.terms.pinned
    for given, record in zip(data["events"], result.timeline.events, strict=True):
        fields = vocabulary.events[record.name].fields
        given |= {key: _with_unit(text, fields[key]) for key, text in given.items() if key in fields}
    data["inputs"] = {
        name: source(each, vocabulary.inputs[name].field if name in vocabulary.inputs else None)
        for name, each in inputs.entries.items()
    }
    data["expect"] = _expectations(result)
    ordered = {key: data[key] for key in keys.TIMELINE if data.get(key)}
    return yaml_text(ordered)


def _as_path(relative: str) -> str:
    """A bare name might be taken for shipped terms."""
    return relative if relative.startswith(".") else f"./{relative}"


def _with_unit(text: str, field: Field) -> str:
    if not (field.unit_text and is_bare_number(text)):
        return text
    return text + " " * (field.unit_text != "%") + field.unit_text


def _expectations(result: Result) -> Mapping[str, object]:
    def figures(values: Figures) -> Block:
        return Block({name: value.shown("en") for name, value in values.items()})

    contract = {"contract": figures(result.contract)} if result.contract else {}
    codes = list(dict.fromkeys(each.code for each in result.warnings))
    return {**contract, "bills": [figures(bill) for bill in result.bills], "warns": codes}
