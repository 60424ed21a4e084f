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
        body, output = await request.body(), None
        async with anyio.create_task_group() as tasks:
            tasks.start_soon(_cancel_when_gone, request, tasks.cancel_scope)
            async with self._turns:
                output = await self._output(body, language)
            tasks.cancel_scope.cancel()
        if output is None:
            raise ClientDisconnect
        status, _, data = output.partition(b"\n")
        return Response(data, int(status), media_type="application/json")

    async def _output(self, body: bytes, language: Language) -> bytes:
        # -P keeps the folder's files from being imported.
        command = [sys.executable, "-P", "-m", f"{__package__}.diff_process", language]
        with subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            cwd=self._workspace.folder,
            env={**os.environ, "PYTHONPATH": _python_path()},
            start_new_session=True,  # Ctrl-C is for the server, which then ends it.
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),  # The same, on Windows.
        ) as process:
            try:
                output, _ = await anyio.to_thread.run_sync(process.communicate, body, abandon_on_cancel=True)
            finally:
                process.kill()
        if process.returncode:
            raise subprocess.CalledProcessError(process.returncode, command)
        return output


def _python_path() -> str:
    """With nothing relative in it, which there would mean the folder."""
    return os.pathsep.join(
        map(os.path.abspath, filter(None, os.environ.get("PYTHONPATH", "").split(os.pathsep)))
    )


async def _cancel_when_gone(request: Request, scope: anyio.CancelScope) -> None:
    while (await request.receive())["type"] != "http.disconnect":
        pass
    scope.cancel()
