"""A diff runs in a process of its own. In a thread, its search would keep the interpreter from the bills."""

import os
import subprocess
import sys

import anyio
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response

from ...values.text import Language
from ..workspace import Workspace

AT_ONCE = max(2, (os.cpu_count() or 1) - 1)


class Diffs:
    """The diffs under way. More than a few wait their turn, and one whose client has gone is ended."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace, self._turns = workspace, anyio.Semaphore(AT_ONCE)

    async def answer(self, request: Request, language: Language) -> Response:
        body, answer = await request.body(), None
        async with anyio.create_task_group() as tasks:
            tasks.start_soon(_cancel_when_gone, request, tasks.cancel_scope)
            async with self._turns:
                # -P keeps the folder's files from being imported.
                answer = await anyio.run_process(
                    [sys.executable, "-P", "-m", f"{__package__}.diff_process", language],
                    input=body or b" ",
                    stderr=None,
                    cwd=self._workspace.folder,
                    env={**os.environ, "PYTHONPATH": _python_path()},
                    check=False,
                )
            tasks.cancel_scope.cancel()
        if answer is None:
            raise ClientDisconnect
        if answer.returncode:
            raise subprocess.CalledProcessError(answer.returncode, answer.args)
        status, _, data = answer.stdout.partition(b"\n")
        return Response(data, int(status), media_type="application/json")


def _python_path() -> str:
    """With nothing relative in it, which there would mean the folder."""
    return os.pathsep.join(
        map(os.path.abspath, filter(None, os.environ.get("PYTHONPATH", "").split(os.pathsep)))
    )


async def _cancel_when_gone(request: Request, scope: anyio.CancelScope) -> None:
    while (await request.receive())["type"] != "http.disconnect":
        pass
    scope.cancel()
