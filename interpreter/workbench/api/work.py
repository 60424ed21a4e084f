"""What each route that computes does: a body in, and the command's JSON out."""

from collections.abc import Callable
from contextlib import closing
from pathlib import Path
from typing import Any

from ...compare.ranking import compare
from ...compare.reports import comparison_data
from ...diff.reports.data import revision_data
from ...diff.revision import diff
from ...engine.result import run
from ...explain.explanation import explain
from ...language.clause_sources import SUFFIX, UnsavedTexts
from ...language.lint.check import examine
from ...output.checks import check_data
from ...output.json_data import Data, explanation_data, result_data, warnings_data
from ...values.problems import NOWHERE, Place, YakkanError, refusal
from ...values.text import Language, Text
from ..failures import refusal_data
from ..jobs.tasks import Task
from ..workspace import Workspace
from .bodies import Inline, object_text
from .keywords import CheckKeywords, CompareKeywords, DiffKeywords, ExplainKeywords
from .paths import file_for, option_for, terms_for

Work = Callable[[Workspace, bytes, Language], Data]
"""A function from a request's body to the data of its answer."""
BYTES_AS_TEXT = "latin-1"
"""The encoding in which a body, whatever its bytes, travels in the JSON of a long job's order."""


def run_data(
    workspace: Workspace, body: bytes, language: Language, edition: str | None = None, strict: bool = False
) -> Data:
    """The result of the timeline that is the body."""
    timeline = file_for(workspace, Inline(object_text(body)), "timeline")
    result = run(timeline, edition=edition, strict=strict)
    with closing(result.computation):
        return result_data(result, language)


def explain_data(workspace: Workspace, body: bytes, language: Language) -> Data:
    """The working behind one figure of a timeline's result."""
    given = ExplainKeywords.read(body)
    timeline = given.timeline or given.result
    if timeline is None or (given.timeline and given.result):
        cause = Text("timeline と result の、どちらか1つが必要です。", "Give one of `timeline` and `result`.")
        raise refusal(NOWHERE, cause)
    path = file_for(workspace, timeline, "timeline")
    result = run(path, edition=given.edition, readings=given.readings, strict=given.strict)
    with closing(result.computation):
        data = explanation_data(explain(result, given.name, given.month, given.at), given.depth, language)
        return {**data, "warnings": warnings_data(result.warnings, language)}


def faults_data(workspace: Workspace, body: bytes, language: Language) -> Data:
    """The faults of some terms, with any unsaved texts in place of their files."""
    given = CheckKeywords.read(body)
    texts = {workspace.path(path): text for path, text in given.texts.items()}
    for path in texts:
        if path.suffix != SUFFIX or not path.is_file():
            cause = Text(
                "texts にありますが、保存された条項ファイルではありません。",
                "It is in `texts`, but is no saved clause file.",
            )
            raise refusal(Place(str(path)), cause, Text("パスを確かめてください。", "Check the path."))
    return check_data(examine(terms_for(workspace, given.terms), UnsavedTexts(texts)), language)


def compare_data(workspace: Workspace, body: bytes, language: Language) -> Data:
    """The ranking of one household's bills under several options."""
    given = CompareKeywords.read(body)
    options = [option_for(workspace, text) for text in given.options]
    timeline = file_for(workspace, given.timeline, "timeline")
    return comparison_data(compare(timeline, options, strict=given.strict), language)


def diff_data(workspace: Workspace, body: bytes, language: Language) -> Data:
    """The changes between two editions.

    The folder must be the working directory: only then can a git revision be told from a path.
    """
    given = DiffKeywords.read(body)
    for name in ("usage", "zone"):
        if getattr(given, name) and not given.on:
            raise refusal(NOWHERE, Text(f"{name} は on とともに使います。", f"`{name}` goes with `on`."))
    for side in (given.old, given.new):
        workspace.path(side)  # It refuses a path that leads outside.

    def file(name: str) -> Path | None:
        return file_for(workspace, value, name) if (value := getattr(given, name)) else None

    revision = diff(
        given.old,
        given.new,
        on=file("on"),
        inputs=file("inputs"),
        usage=file("usage"),
        search=given.search,
        zone=given.zone,
        strict=given.strict,
    )
    return revision_data(revision, language)


def answer_data(work: Work, workspace: Workspace, body: bytes, language: Language) -> Any:
    """The data that the work gives, done as one job, with its paths starting from the folder."""
    with workspace.job():
        return workspace.shown_data(work(workspace, body, language))


def answer_diff(task: Task, body: str) -> Data:
    """The long job of a diff. It gives the HTTP status and the answer, which may be a refusal."""
    try:
        answer = answer_data(diff_data, task.workspace, body.encode(BYTES_AS_TEXT), task.language)
    except (YakkanError, OSError) as error:
        return {"status": 422, "answer": refusal_data(error, task.workspace, task.language)}
    return {"status": 200, "answer": answer}
