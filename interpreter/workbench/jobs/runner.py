"""Starts, follows and ends long jobs. What one makes lies in a temporary folder until it is closed."""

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

import anyio

from ...files.scratch import scratch_folder
from ...values.problems import NOWHERE, refusal
from ...values.text import Language, Text
from .tasks import Data, stamp_of

MOST_RUNNING = 6
"""How many jobs the pages may have running. One more is refused."""
MOST_KEPT = 10
"""How many ended jobs of each task are kept, for their results and their files."""
MOST_AWAITED = max(2, (os.cpu_count() or 1) - 1)
"""How many jobs may run for requests that wait for them. More wait their turn."""
_SECONDS_TO_TIDY = 3
_BROKEN = Text(
    "処理が途中で止まりました。メモリーかディスクが足りないのかもしれません。",
    "The job stopped short. Memory or disk space may have run out.",
)
_TOO_MANY = Text(
    f"すでに {MOST_RUNNING} 件の処理が動いています。", f"{MOST_RUNNING} jobs are running already."
)


class LongJob:
    """One job's process, and its latest report. `task` is a key of `worker.TASKS`."""

    def __init__(self, task: str, folder: Path, language: Language, given: Mapping[str, object]) -> None:
        self.id = secrets.token_hex(12)
        self.task = task
        self.given = given
        """The keywords of the task's function."""
        self.report: Data = {"state": "running"}
        """The last that the process said. Its `state` ends as done, refused or cancelled."""
        self._scratch = ExitStack()
        self.out = self._scratch.enter_context(scratch_folder(Path(tempfile.gettempdir()), mode=0o700))
        """The folder for the files that it makes."""
        self._language = language
        self._is_cancelled = False
        self._started = time.monotonic()
        self._process = _start_worker(folder, self.out)
        order = {"task": task, "language": language, "out": str(self.out), "given": given}
        self._follower = Thread(target=self._follow, args=(json.dumps(order).encode(),), daemon=True)
        self._follower.start()

    @property
    def is_running(self) -> bool:
        return bool(self.report["state"] == "running")

    @property
    def is_outdated(self) -> bool:
        """Whether a file that the job read has changed since."""
        return any(stamp_of(Path(path)) != stamp for path, stamp in self.report.get("read", {}).items())

    @property
    def status(self) -> Data:
        """The report as a page gets it: with the time taken, and without the paths that were read."""
        report = {key: value for key, value in self.report.items() if key != "read"}
        return {**report, "seconds": int(time.monotonic() - self._started), "outdated": self.is_outdated}

    def wait(self) -> None:
        """Returns once the process has ended."""
        self._follower.join()

    def cancel(self, seconds_to_tidy: float = _SECONDS_TO_TIDY) -> None:
        """Ends the process, giving it that long to remove its unfinished files."""
        if self.is_running:
            self._is_cancelled = True
            self._process.terminate()
            self._follower.join(seconds_to_tidy)
            self._process.kill()
            self.wait()

    def close(self, seconds_to_tidy: float = _SECONDS_TO_TIDY) -> None:
        """Cancels the job if it is running, and removes what it made."""
        self.cancel(seconds_to_tidy)
        self._scratch.close()

    def _follow(self, order: bytes) -> None:
        """Sends the process its order, and then takes its reports until it ends."""
        assert self._process.stdin
        assert self._process.stdout
        with suppress(OSError, ValueError), self._process:
            self._process.stdin.write(order)
            self._process.stdin.close()
            for line in filter(bytes.strip, self._process.stdout):
                self.report = json.loads(line)
        if self.report["state"] != "done":
            self._scratch.close()
        if self.is_running:
            broken = {"state": "refused", "problems": [{"cause": _BROKEN(self._language)}]}
            self.report = {"state": "cancelled"} if self._is_cancelled else broken


def _start_worker(folder: Path, out: Path) -> subprocess.Popen[bytes]:
    # The folder's own files must never be imported: hence -P, and nothing relative in PYTHONPATH.
    python_path = filter(None, os.environ.get("PYTHONPATH", "").split(os.pathsep))
    settings = {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, python_path)), "TMPDIR": str(out)}
    return subprocess.Popen(
        [sys.executable, "-P", "-m", f"{__package__}.worker"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        cwd=folder,
        env={**os.environ, **settings},
        start_new_session=True,  # Ctrl-C is for the server, which then ends its jobs.
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),  # The same, on Windows.
    )


class JobRunner:
    """A server's long jobs. A page starts one and asks after it; a request to the API waits for its own."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._jobs: dict[str, LongJob] = {}
        self._lock = Lock()
        self._turns = anyio.Semaphore(MOST_AWAITED)

    def start(self, task: str, language: Language, given: Mapping[str, object]) -> LongJob:
        """Starts a job that `get` finds by its id, and closes the oldest of that task's ended jobs."""
        with self._lock:
            if sum(job.is_running for job in self._jobs.values()) >= MOST_RUNNING:
                cure = Text(
                    "終わるのを待つか、どれかを中止してください。", "Wait for one to end, or cancel it."
                )
                raise refusal(NOWHERE, _TOO_MANY, cure)
            ended = [job for job in self._jobs.values() if job.task == task and not job.is_running]
            for old in ended[:-MOST_KEPT]:
                self._jobs.pop(old.id).close()
            job = LongJob(task, self._folder, language, given)
            self._jobs[job.id] = job
            return job

    def get(self, id: str) -> LongJob | None:
        """The job that was started with this id, if it is still kept."""
        return self._jobs.get(id)

    async def run(self, task: str, language: Language, given: Mapping[str, object]) -> Data:
        """The last report of a job that only reads, run in its turn. Cancelling the wait ends the job."""
        async with self._turns:
            job = LongJob(task, self._folder, language, given)
            try:
                await anyio.to_thread.run_sync(job.wait, abandon_on_cancel=True)
            finally:
                job.close(seconds_to_tidy=0)
        return job.report

    def close(self) -> None:
        """Closes every job that was started, as the server stops."""
        with self._lock:
            while self._jobs:
                self._jobs.popitem()[1].close()
