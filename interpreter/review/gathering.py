"""Finds the worked examples of some terms, and runs them under those very terms."""

import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from attrs import evolve

from ..engine.result import compute
from ..examples.expectations import expectations_in, refusal_mismatches, result_mismatches
from ..examples.running import ExampleOutcome, find_examples
from ..examples.snapshots import snapshot_mismatches, snapshot_of, snapshot_path
from ..files.tree_files import DOCUMENT_ENDINGS, Entries, as_leaf, read_document
from ..language.editions import pin_edition
from ..language.model import Terms
from ..timeline.loading import TermsLoader, timeline_entries, timeline_from
from ..values.problems import Place, Problem, YakkanError, refusal
from ..values.text import Text


def examples_for(terms: Terms, folders: Sequence[Path] | None) -> tuple[list[ExampleOutcome], list[Problem]]:
    """Those that pass, and a warning for the rest. With no `folders`, those of other terms are let be."""
    for folder in folders or ():
        if not os.path.exists(folder):
            raise refusal(
                Place(str(folder)), Text("このフォルダーはありません。", "There is no such folder.")
            )
    load, passed, warnings = TermsLoader(), [], []
    for path in dict.fromkeys(_beside(terms)) if folders is None else find_examples(folders):
        try:
            document = timeline_entries(read_document(path))
            named = load.named_in(document, path.parent)
            if named.name == terms.name:
                passed.append(_passing(path, document, _standing_in(terms, named)))
            elif folders is not None:
                other = Text(f"別の約款（{named.name}）の例です。", f"It is for other terms, {named.name}.")
                warnings.append(_unused(path, Problem(Place(str(path)), other)))
        except YakkanError as error:
            warnings.append(_unused(path, error.problems[0]))
    return passed, warnings


def _folder(terms: Terms) -> Path:
    return Path(terms.editions[0].documents[0].file).parent


def _beside(terms: Terms) -> Iterator[Path]:
    """In the terms' folder, and in the nearest of its `examples`, `../examples` and `../../examples/NAME`."""
    folder = _folder(terms)
    whole = folder.resolve()
    nearby = (
        folder / "examples",
        whole.parent / "examples" / whole.name,
        whole.parent / "examples",
        whole.parent.parent / "examples" / whole.name,
    )
    with suppress(YakkanError):  # It holds none.
        yield from find_examples([each for each in nearby if each.is_dir()][:1])
    for path in sorted(folder.iterdir()):
        with suppress(YakkanError):
            is_tree = path.suffix.lower() in DOCUMENT_ENDINGS and path.is_file()
            if is_tree and "expect" in timeline_entries(read_document(path)).entries:
                yield path


def _standing_in(reviewed: Terms, named: Terms) -> Terms:
    """An example may name more editions than are reviewed, or another copy of the terms."""
    mine, theirs = (
        {os.path.realpath(edition.documents[0].file) for edition in terms.editions}
        for terms in (reviewed, named)
    )
    if mine <= theirs or theirs <= mine:
        return named
    return pin_edition(reviewed, named.editions[0].id) if named.pinned else reviewed


def _passing(path: Path, document: Entries, terms: Terms) -> ExampleOutcome:
    """Raises YakkanError if it fails."""
    title = as_leaf(document.entries["title"]).text if "title" in document.entries else ""
    expect, outcome = expectations_in(document), ExampleOutcome(path, title, ())
    try:
        timeline = timeline_from(document, path.parent, terms)
        outcome = evolve(outcome, timeline=timeline)
        result = compute(timeline)
    except YakkanError as refused:
        outcome, problems = evolve(outcome, refusal=refused), list(refusal_mismatches(expect, refused))
    else:
        outcome, problems = evolve(outcome, result=result), list(result_mismatches(expect, result))
    if not problems and snapshot_path(path).exists():
        problems += snapshot_mismatches(path, snapshot_of(outcome.result))
    if problems:
        raise YakkanError(*problems)
    return outcome


def _unused(path: Path, why: Problem) -> Problem:
    cause = Text(
        f"計算例 {path.name} は載せていません。{why.cause('ja')}",
        f"The example {path.name} is left out. {why.cause('en')}",
    )
    cure = Text("yakkan test で確かめてください。", "Run `yakkan test` on it.")
    return Problem(why.place, cause, cure, severity="warning", code="example_unused")
