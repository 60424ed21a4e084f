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
from ..files.tree_files import DOCUMENT_ENDINGS, Entries, read_document
from ..language.editions import pin_edition
from ..language.model import Terms
from ..timeline.loading import TermsLoader, read_title, timeline_entries, timeline_from
from ..values.problems import Place, Problem, YakkanError, refusal
from ..values.text import Text, option_hint


def examples_for(terms: Terms, folders: Sequence[Path] | None) -> tuple[list[ExampleOutcome], list[Problem]]:
    """The examples in these folders that pass, and a warning for each of the rest.

    With no `folders` they are looked for beside the terms, and those of other terms are passed over.
    """
    for folder in folders or ():
        if not os.path.exists(folder):
            cause = Text("このフォルダーはありません。", "There is no such folder.")
            raise refusal(Place(str(folder)), cause)
    paths = dict.fromkeys(_examples_beside(terms)) if folders is None else find_examples(folders)
    loader = TermsLoader()
    passed, warnings = [], []
    for path in paths:
        try:
            document = timeline_entries(read_document(path))
            named = loader.named_in(document, path.parent)
            if named.name == terms.name:
                passed.append(_run_example(path, document, _terms_to_run(terms, named)))
            elif folders is not None:
                cause = Text(f"別の約款（{named.name}）の例です。", f"It is for other terms, {named.name}.")
                warnings.append(_left_out_warning(path, Problem(Place(str(path)), cause)))
        except YakkanError as error:
            warnings.append(_left_out_warning(path, error.problems[0]))
    return passed, warnings


def _examples_beside(terms: Terms) -> Iterator[Path]:
    """The examples in the nearest `examples` folder, and the timelines with an `expect` in the terms' own."""
    folder = Path(terms.editions[0].documents[0].file).parent
    absolute = folder.resolve()
    nearest_first = (
        folder / "examples",
        absolute.parent / "examples" / absolute.name,
        absolute.parent / "examples",
        absolute.parent.parent / "examples" / absolute.name,
    )
    with suppress(YakkanError):  # It holds none.
        yield from find_examples([each for each in nearest_first if each.is_dir()][:1])
    for path in sorted(folder.iterdir()):
        with suppress(YakkanError):  # It is no timeline.
            is_tree = path.suffix.lower() in DOCUMENT_ENDINGS and path.is_file()
            if is_tree and "expect" in timeline_entries(read_document(path)).entries:
                yield path


def _terms_to_run(reviewed: Terms, named: Terms) -> Terms:
    """The terms that an example names, or the reviewed ones if it names another copy of them.

    Terms that only have more editions than are reviewed, or fewer, are not another copy.
    """
    reviewed_files, named_files = set(reviewed.edition_files), set(named.edition_files)
    if reviewed_files <= named_files or named_files <= reviewed_files:
        return named
    return pin_edition(reviewed, named.editions[0].id) if named.pinned else reviewed


def _run_example(path: Path, document: Entries, terms: Terms) -> ExampleOutcome:
    """The outcome of an example that passes under these terms. Raises YakkanError if it fails."""
    title = read_title(document.entries.get("title"))
    expected = expectations_in(document)
    outcome = ExampleOutcome(path, title.en, (), bilingual_title=title)
    try:
        timeline = timeline_from(document, path.parent, terms)
        outcome = evolve(outcome, timeline=timeline)
        result = compute(timeline)
    except YakkanError as refused:
        outcome = evolve(outcome, refusal=refused)
        problems = list(refusal_mismatches(expected, refused))
    else:
        outcome = evolve(outcome, result=result)
        problems = list(result_mismatches(expected, result))
    if not problems and snapshot_path(path).exists():
        problems += snapshot_mismatches(path, snapshot_of(outcome.result))
    if problems:
        raise YakkanError(*problems)
    return outcome


def _left_out_warning(path: Path, reason: Problem) -> Problem:
    cause = Text.of(
        "計算例 {file} は載せていません。{reason}",
        "The example {file} is left out. {reason}",
        file=path.name,
        reason=reason.cause,
    )
    run_test = option_hint("test", "yakkan test で確かめて", "Run `yakkan test` on it")
    cure = Text.of("{run_test}ください。", "{run_test}.", run_test=run_test)
    return Problem(reason.place, cause, cure, severity="warning", code="example_unused")
