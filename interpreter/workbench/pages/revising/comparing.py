"""Two editions compared: the 新旧対照表, and who pays how much more."""

import json
from typing import Any

from ....diff.reports.files import write_revision
from ....diff.reports.page import revision_html
from ....diff.revision import diff
from ....files.limits import MAX_ROWS
from ....output.readings import signed
from ....values.text import Text
from ....values.types import AMOUNT
from ..jobs.tasks import Data, Task

_WARNINGS_SHOWN = 20
_INPUTS = "inputs (form).json"
"""The name under which the form's inputs are read. There is no such file."""


def compare_editions(
    task: Task, old: str, new: str, on: Any, usage: str | None, inputs: object, controls: dict[str, str]
) -> Data:
    task.file_controls |= {task.workspace.path(file): field for file, field in controls.items()}
    task.progress(Text("新旧を比べています", "Comparing the editions"))
    with task.reading() as job:
        supplied = task.workspace.path(_INPUTS)
        job.supplied[supplied] = json.dumps(inputs, ensure_ascii=False).encode()
        task.file_controls[supplied] = "inputs"
        revision = diff(old, new, on=on, usage=usage, inputs=supplied if inputs else None)
    name = Text("新旧対照表", "comparison")(task.language)
    files = {
        f"{name}.docx": Text("新旧対照表（Word）", "新旧対照表 for Word"),
        f"{name}.html": Text.same("HTML"),
    }
    if revision.impact and len(revision.impact.changed):
        ending = "xlsx" if len(revision.impact.changed) < MAX_ROWS else "csv"
        files[f"{Text('変わる請求', 'changed-bills')(task.language)}.{ending}"] = Text(
            "変わる請求の表", "Changed bills"
        )
    for done, file in enumerate(files):
        task.progress(Text("書き出し中", "Writing"), done, len(files))
        write_revision(revision, task.out / file, task.language)
    warnings = revision.fact_warnings
    html = task.html(
        "parts/impact.jinja",
        revision=revision,
        warnings=task.problems(warnings[at].named for at in range(min(len(warnings), _WARNINGS_SHOWN))),
        to_do=len(revision.new.edition.to_do) if revision.impact or revision.search else 0,
        signed=lambda amount: signed(amount, AMOUNT, task.language),
    )
    return {
        "html": html,
        "comparison": task.document(revision_html(revision, task.language)),
        "files": [(file, label(task.language)) for file, label in files.items()],
    }
