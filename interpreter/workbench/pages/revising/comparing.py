"""Two editions compared: the 新旧対照表, and who pays how much more."""

import json
from contextlib import closing
from functools import cache
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet
from attrs import evolve

from ....batch.output_tables import GatheredTable
from ....batch.reports.files import write_tables
from ....batch.spool import Spool
from ....diff.documents import is_document
from ....diff.reports.files import write_revision
from ....diff.reports.page import revision_html
from ....diff.revision import Revision, diff
from ....files.limits import MAX_ROWS
from ....language.loading import load_terms
from ....output.readings import signed_amount
from ....values.audience import Audience
from ....values.problems import Problem
from ....values.text import Text
from ....values.types import AMOUNT
from ...jobs.tasks import Data, Task
from ..month.sheets import in_japanese
from ..views import WITH_NAMES
from ..wording import CONTROLS, labels_of

_WARNINGS_SHOWN = 20
_ROWS_A_STEP = 10_000
_COMPARING = Text("1/2 文言を比べています", "1/2 Comparing the wording")
_SEARCHING = Text("1/2 請求が変わる例を探しています", "1/2 Searching for bills that change")
_READING = Text("1/2 表を読んでいます", "1/2 Reading the tables")
_RUNNING = Text("1/2 契約を旧版と新版で計算しています", "1/2 Billing the contracts under both editions")
_WRITING = Text("2/2 ダウンロード用のファイルを作っています", "2/2 Making the files to download")
_INPUTS = "inputs (form).json"
"""The name under which the form's inputs are read. There is no such file."""


def compare_editions(
    task: Task,
    old: str,
    new: str,
    controls: dict[str, str],
    on: Any = None,
    usage: str | None = None,
    inputs: object = None,
) -> Data:
    """The long job that compares two editions, or an edition and a document.

    `controls` gives the control at which each file was given. The rest is as `diff` takes it, but that
    `inputs` is the data itself.
    """
    task.file_controls |= {task.workspace.path(file): field for file, field in controls.items()}
    if on:
        task.progress(_RUNNING)
    else:
        task.progress(_COMPARING if is_document(new) else _SEARCHING)
    with task.reading() as job:
        if not is_document(new):
            task.labels = labels_of(load_terms(new), task.language)
        supplied = task.workspace.path(_INPUTS)
        job.supplied[supplied] = json.dumps(inputs, ensure_ascii=False).encode()
        task.file_controls[supplied] = "inputs"
        revision = diff(
            old,
            new,
            on=on,
            usage=usage,
            inputs=supplied if inputs else None,
            progress=lambda stage, done, total: task.progress(
                _READING if stage == "reading" else _RUNNING, done, total
            ),
        )
    revision = _with_worded_refusals(revision, task)
    # A large workbook takes far longer than the comparison, which can be read meanwhile.
    task.so_far = _page_data(task, revision)
    return {**task.so_far, "files": _write_downloads(task, revision)}


def _write_downloads(task: Task, revision: Revision) -> list[tuple[str, str]]:
    """Writes the 新旧対照表 and the table of changed bills, and gives each file's name and label."""
    task.progress(_WRITING)
    name = Text("新旧対照表", "comparison")(task.language)
    files = {
        f"{name}.docx": Text("新旧対照表（Word）", "新旧対照表 for Word"),
        f"{name}.html": Text.same("HTML"),
    }
    for file in files:
        write_revision(revision, task.out / file, task.language)
    if revision.impact and (rows := len(revision.impact.changed)):
        file = f"{Text('変わる請求', 'changed-bills')(task.language)}.{'xlsx' if rows < MAX_ROWS else 'csv'}"
        files[file] = Text("変わる請求の表", "Changed bills")
        _write_changed_bills(task, revision, task.out / file)
    return [(file, label(task.language)) for file, label in files.items()]


def _with_worded_refusals(revision: Revision, task: Task) -> Revision:
    """The revision, with the refusals of a table's contracts in the page's words."""

    audience = task.audience()

    @cache  # Many contracts share a message.
    def words(text: Text) -> Text:
        return Text.same(audience(text))

    def worded(problem: Problem | None) -> Problem | None:
        if problem is None or problem.place.file.endswith(WITH_NAMES):
            return problem
        return evolve(problem, cause=words(problem.cause), cure=problem.cure and words(problem.cure))

    if revision.impact is None:
        return revision
    refused = [evolve(each, old=worded(each.old), new=worded(each.new)) for each in revision.impact.refused]
    return evolve(revision, impact=evolve(revision.impact, refused=refused))


def _write_changed_bills(task: Task, revision: Revision, path: Path) -> None:
    """Writes the changed bills by way of Parquet, so that their columns can be given Japanese titles."""
    plain = path.with_suffix(".parquet")
    write_revision(revision, plain, task.language)
    with closing(Spool()) as spool, plain.open("rb") as file:
        table = GatheredTable(spool)
        for rows in pyarrow.parquet.ParquetFile(file).iter_batches(_ROWS_A_STEP):
            table.add(pa.table(rows))
        sheet = (
            (path.stem, in_japanese(table, {}, spool)) if task.language == "ja" else ("changed_bills", table)
        )
        write_tables({path: sheet}, 1, lambda _, done, total: task.progress(_WRITING, done, total))


def _page_data(task: Task, revision: Revision) -> Data:
    """What the page shows of a revision: its headline figures, and the 新旧対照表."""
    warnings = revision.fact_warnings
    html = task.html(
        "parts/impact.jinja",
        revision=revision,
        warnings=task.problems(warnings[row].named for row in range(min(len(warnings), _WARNINGS_SHOWN))),
        to_do=len(revision.new.edition.to_do) if revision.impact or revision.search else 0,
        signed=lambda amount: signed_amount(amount, AMOUNT, task.language),
    )
    # The account of a search names the flag that gives real inputs.
    audience = Audience(task.language, controls=CONTROLS) if revision.search else None
    return {"html": html, "comparison": revision_html(revision, task.language, audience=audience)}
