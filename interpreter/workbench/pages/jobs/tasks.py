"""A job as its own process sees it."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import Lock
from typing import Any, TypeAlias

from ....files.jobs import Job
from ....values.text import Language, Text
from ...workspace import Workspace
from ..views import View
from .runner import stamp_of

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
        self._saying = Lock()

    @contextmanager
    def reading(self) -> Iterator[Job]:
        """Confines it to the folder. `out` lies outside, so it is written afterwards."""
        with self.workspace.job() as job:
            yield job
        self.read |= {str(path): stamp_of(path) for path in job.inputs.values()}

    def progress(self, stage: Text, done: int = 0, of: int = 0) -> None:
        how_far = {"stage": stage(self.language), "done": int(done), "of": int(of)}
        self.say({**self.so_far, **how_far, "state": "running", "read": self.read})

    def say(self, data: Data | None) -> None:
        with self._saying:
            sys.stdout.write(("" if data is None else json.dumps(data)) + "\n")
            sys.stdout.flush()
