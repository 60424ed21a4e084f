"""A job's process. It reads its order on standard input, and answers with lines of JSON."""

import json
import os
import sys
import time
from importlib import import_module
from pathlib import Path
from threading import Thread

from ...values.problems import NOWHERE, Problem, YakkanError
from ..workspace import Workspace
from .tasks import Task

TASKS = {
    "examples": ("pages.writing.moved", "run_examples_after_save"),
    "import": ("pages.writing.starts", "import_terms"),
    "review": ("pages.writing.books", "make_books"),
    "edition": ("pages.revising.editions", "import_edition"),
    "revision": ("pages.revising.comparing", "compare_editions"),
    "month": ("pages.month.billing", "bill_month"),
    "statement": ("pages.month.billing", "contract_statement"),
    "diff": ("api.work", "answer_diff"),
}
"""The module and the function of each task. Only the one in hand is imported."""


def main() -> None:
    """Runs the task that the order names, and reports its result or its refusal."""
    order = json.load(sys.stdin)
    task = Task(Workspace(Path.cwd()), order["language"], Path(order["out"]))
    Thread(target=_end_with_the_server, args=(task,), daemon=True).start()
    module, function = TASKS[order["task"]]
    work = getattr(import_module(f"..{module}", __package__), function)
    try:
        task.report({**work(task, **order["given"]), "state": "done", "read": task.read})
    except YakkanError as error:
        task.report({"state": "refused", "problems": task.problems(error.problems)})
    except OSError as error:
        from ..answers import read_or_write_failure  # It brings the web framework, which few jobs need.

        cause = read_or_write_failure(error)
        task.report({"state": "refused", "problems": task.problems([Problem(NOWHERE, cause)])})
    os._exit(0)  # The other thread may hold the output, which an ordinary exit would wait for.


def _end_with_the_server(task: Task) -> None:
    """Ends this process if the server dies, which shows when writing to it fails."""
    while True:
        time.sleep(1)
        try:
            task.report(None)
        except OSError:
            os._exit(1)


if __name__ == "__main__":
    main()
