"""Starts, follows and ends the jobs. What they make lies in a temporary folder until the server stops."""

import json
import os
import secrets
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping
from contextlib import ExitStack, suppress
from pathlib import Path
from threading import Lock, Thread
from typing import Any

from ....files.scratch import scratch_folder
from ....values.problems import NOWHERE, refusal
from ....values.text import Language, Text

MOST_RUNNING, MOST_KEPT = 6, 10
_WORKER = f"{__package__}.worker"
_BROKEN = Text(
    "処理が途中で止まりました。メモリーかディスクが足りないのかもしれません。",
    "The job stopped short. Memory or disk space may have run out.",
)


class Job:
    """One job's process, and the last that it said."""

    def __init__(self, task: str, folder: Path, language: Language, given: Mapping[str, object]) -> None:
        self.id, self.task, self.given = secrets.token_hex(12), task, given
        self._scratch = ExitStack()
        self.out = self._scratch.enter_context(scratch_folder(Path(tempfile.gettempdir()), mode=0o700))
        self.said: dict[str, Any] = {"state": "running"}
        self._started, self._language, self._is_cancelled = time.monotonic(), language, False
        order = {"task": task, "language": language, "out": str(self.out), "given": given}
        # -P keeps the folder's own files from being imported.
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", _WORKER],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            cwd=folder,
            env={**os.environ, "TMPDIR": str(self.out)},
        )
        self._follower = Thread(target=self._follow, args=(json.dumps(order).encode(),), daemon=True)
        self._follower.start()

    @property
    def is_running(self) -> bool:
        return bool(self.said["state"] == "running")

    @property
    def is_outdated(self) -> bool:
        """Whether a file that it read has changed since."""
        return any(stamp_of(Path(path)) != stamp for path, stamp in self.said.get("read", {}).items())

    @property
    def status(self) -> dict[str, Any]:
        said = {key: value for key, value in self.said.items() if key != "read"}
        return {**said, "seconds": int(time.monotonic() - self._started), "outdated": self.is_outdated}

    def cancel(self) -> None:
        if self.is_running:
            self._is_cancelled = True
            self._process.terminate()
            self._follower.join(3)
            self._process.kill()
            self._follower.join()

    def close(self) -> None:
        self.cancel()
        self._scratch.close()

    def _follow(self, order: bytes) -> None:
        assert self._process.stdin
        assert self._process.stdout
        with suppress(OSError, ValueError), self._process:
            self._process.stdin.write(order)
            self._process.stdin.close()
            for line in filter(bytes.strip, self._process.stdout):
                self.said = json.loads(line)
        if self.said["state"] != "done":
            self._scratch.close()
        if self.is_running:
            broken = {"state": "refused", "problems": [{"cause": _BROKEN(self._language)}]}
            self.said = {"state": "cancelled"} if self._is_cancelled else broken


def stamp_of(path: Path) -> str:
    try:
        return f"{(status := path.stat()).st_mtime_ns} {status.st_size}"
    except OSError:
        return ""


class Jobs:
    """The running jobs, and the latest few of each task that have ended."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._jobs: dict[str, Job] = {}
        self._lock = Lock()

    def start(self, task: str, language: Language, given: Mapping[str, object]) -> Job:
        with self._lock:
            if sum(each.is_running for each in self._jobs.values()) >= MOST_RUNNING:
                raise refusal(
                    NOWHERE,
                    Text(
                        f"すでに {MOST_RUNNING} 件の処理が動いています。",
                        f"{MOST_RUNNING} jobs are running already.",
                    ),
                    Text(
                        "終わるのを待つか、どれかを中止してください。", "Wait for one to end, or cancel it."
                    ),
                )
            ended = [each for each in self._jobs.values() if each.task == task and not each.is_running]
            for old in ended[:-MOST_KEPT]:
                self._jobs.pop(old.id).close()
            job = Job(task, self._folder, language, given)
            self._jobs[job.id] = job
            return job

    def get(self, id: str) -> Job | None:
        return self._jobs.get(id)

    def close(self) -> None:
        with self._lock:
            while self._jobs:
                self._jobs.popitem()[1].close()
