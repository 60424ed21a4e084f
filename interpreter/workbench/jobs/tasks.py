"""A long job as its own process sees it."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import Lock
from typing import Any, TypeAlias

from ...files.jobs import Job
from ...values.text import Language, Text
from ..pages.views import View
from ..workspace import Workspace

Data: TypeAlias = dict[str, Any]


class Task(View):
    """A view that tells the server of its progress, and has a folder, `out`, for what it makes."""

    def __init__(self, workspace: Workspace, language: Language, out: Path) -> None:
        super().__init__(workspace, language)
        self.out = out
        self.read: dict[str, str] = {}
        """The stamp of each file that it has read."""
        self.so_far: Data = {}
        """The part of its result that a page can show before it ends."""
        self._output_lock = Lock()

    @contextmanager
    def reading(self) -> Iterator[Job]:
        """Confines the work to the folder, and notes what it reads. `out` lies outside: write it later."""
        with self.workspace.job() as job:
            yield job
        self.read |= {str(path): stamp_of(path) for path in job.inputs.values()}

    def progress(self, stage: Text, done: int = 0, total: int = 0) -> None:
        """Reports the stage in hand, and how much of it is done. A total of 0 means that it is not known."""
        how_far = {"stage": stage(self.language), "done": int(done), "of": int(total)}
        self.report({**self.so_far, **how_far, "state": "running", "read": self.read})

    def report(self, data: Data | None) -> None:
        """Sends the server a line of JSON, or for None an empty line, which it passes over."""
        with self._output_lock:
            sys.stdout.write(("" if data is None else json.dumps(data)) + "\n")
            sys.stdout.flush()


def stamp_of(path: Path) -> str:
    """A text that changes when the file does. It is empty if the file is gone."""
    try:
        status = path.stat()
    except OSError:
        return ""
    return f"{status.st_mtime_ns} {status.st_size}"
