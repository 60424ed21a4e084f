"""The worked examples after a save: which pass, and which figures the save moved."""

from contextlib import suppress
from functools import cache
from pathlib import Path

from attrs import frozen

from ....engine.result import Result, run
from ....examples.running import ExampleOutcome, run_examples
from ....explain.readings import Change, changes_between
from ....language.clause_sources import UnsavedTexts
from ....language.loading import load_terms
from ....language.model import Terms
from ....output.readings import signed_amount
from ....values.problems import Problem, YakkanError
from ....values.text import Text
from ...jobs.tasks import Data, Task
from ..folder.catalogue import FolderCatalogue, ListedExample, ListedTerms


@frozen
class TriedExample:
    """One example, under the terms as they were and as they are."""

    spec: str
    file: str
    title: Text
    passed: bool
    problems: list[Data]
    changes: list[Change]


def run_examples_after_save(task: Task, file: str, before: str) -> Data:
    """The long job that runs the examples which a saved file bears on. `before` is the text that it had."""
    catalogue = FolderCatalogue(task.workspace)
    path = task.workspace.path(file)
    holder = catalogue.holding(path)
    # A module that stands apart may serve any terms of the folder.
    concerned = [holder] if holder else catalogue.in_folder
    examples = [(terms, example) for terms in concerned for example in catalogue.examples_of(terms)]
    source = UnsavedTexts({path: before})

    @cache
    def as_before(spec: str, folder: Path) -> Terms | None:
        with suppress(YakkanError):
            return load_terms(spec, folder, source=source)
        return None

    tried = []
    is_compared = True
    with task.reading():
        if examples and (errors := _first_errors(concerned)):
            return {"html": task.html("parts/examples.jinja", errors=task.problems(errors), tried=[])}
        outcomes = run_examples(example.path for _, example in examples)
        for done, ((terms, example), outcome) in enumerate(zip(examples, outcomes, strict=True)):
            task.progress(Text("計算例を実行中", "Running the examples"), done, len(examples))
            old_terms = as_before(example.terms, example.path.parent)
            is_compared &= old_terms is not None
            tried.append(_tried(task, terms, example, outcome, _result(example, old_terms)))
    html = task.html(
        "parts/examples.jinja",
        errors=[],
        tried=tried,
        is_compared=is_compared,
        holder=holder,
        signed=signed_amount,
    )
    return {"html": html}


def _first_errors(concerned: list[ListedTerms]) -> tuple[Problem, ...]:
    """The errors of the first of these terms that does not load."""
    try:
        for terms in concerned:
            load_terms(terms.spec)
    except YakkanError as error:
        return error.problems
    return ()


def _result(example: ListedExample, terms: Terms | None) -> Result | None:
    """An example's result under these terms, or None if there are no terms or they refuse it."""
    with suppress(YakkanError):
        return run(example.path, terms=terms) if terms else None
    return None


def _tried(
    task: Task, terms: ListedTerms, example: ListedExample, outcome: ExampleOutcome, before: Result | None
) -> TriedExample:
    changes = list(changes_between(before, outcome.result)) if before and outcome.result else []
    file = task.workspace.relative(example.path)
    return TriedExample(
        terms.spec, file, example.title, outcome.passed, task.problems(outcome.problems), changes
    )
