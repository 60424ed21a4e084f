"""A job's process. It reads its order on standard input, and answers with lines of JSON."""

import json
import os
import signal
import sys
import time
from importlib import import_module
from pathlib import Path
from threading import Thread

from ....files.os_reasons import os_reason
from ....values.problems import NOWHERE, Problem, YakkanError
from ....values.text import Text
from ...workspace import Workspace
from .tasks import Task

TASKS = {
    "examples": ("writing.moved", "run_examples_after_save"),
    "import": ("writing.starts", "import_terms"),
    "review": ("writing.books", "make_books"),
    "edition": ("revising.editions", "import_edition"),
    "revision": ("revising.comparing", "compare_editions"),
    "month": ("month.billing", "bill_month"),
    "statement": ("month.billing", "contract_statement"),
}
"""The module and the function of each. Only the one in hand is imported."""


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server, which then ends its jobs.
    order = json.load(sys.stdin)
    task = Task(Workspace(Path.cwd()), order["language"], Path(order["out"]))
    Thread(target=_end_with_the_server, args=(task,), daemon=True).start()
    module, function = TASKS[order["task"]]
    work = getattr(import_module(f"..{module}", __package__), function)
    try:
        task.say({**work(task, **order["given"]), "state": "done", "read": task.read})
    except YakkanError as error:
        task.say({"state": "refused", "problems": task.problems(error.problems)})
    except OSError as error:
        reason = os_reason(error)
        cause = Text(f"読み書きに失敗しました（{reason.ja}）。", f"Reading or writing failed ({reason.en}).")
        task.say({"state": "refused", "problems": task.problems([Problem(NOWHERE, cause)])})
    os._exit(0)  # The other thread may hold the output, which an ordinary exit would wait for.


def _end_with_the_server(task: Task) -> None:
    """Writing fails once nobody reads."""
    while True:
        time.sleep(1)
        try:
            task.say(None)
        except OSError:
            os._exit(1)


if __name__ == "__main__":
    main()
