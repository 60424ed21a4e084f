"""A dropped file becomes a file of the folder, and replaces none."""

import filecmp
import os
import re
from collections.abc import AsyncIterator
from pathlib import Path, PurePath
from threading import Lock

from anyio import to_thread, wrap_file

from ....files.pending_files import replace
from ....files.scratch import scratch_folder
from ....values.problems import NOWHERE, refusal
from ....values.text import Text
from ...workspace import Workspace
from .catalogue import ENDINGS
from .names import fit_name, numbered

UPLOADS = "uploads"
_TAKEN = (*ENDINGS["tables"], *ENDINGS["documents"])
_NAMING = Lock()


async def store_upload(workspace: Workspace, name: str, body: AsyncIterator[bytes]) -> Path:
    """Stores a dropped table or document under `uploads/`, and gives its path."""
    given = PurePath(re.split(r"[\\/]", name)[-1])
    if given.suffix.lower() not in _TAKEN:
        endings = " ".join(dict.fromkeys(_TAKEN))
        raise refusal(
            NOWHERE,
            Text("この種類のファイルは読めません。", "This kind of file cannot be read."),
            Text(f"{endings} のどれかで保存し直してください。", f"Save it again as one of {endings}."),
        )
    folder = workspace.path(UPLOADS)
    folder.mkdir(exist_ok=True)
    with scratch_folder(folder) as scratch:
        draft = scratch / "file"
        async with wrap_file(draft.open("wb")) as file:
            async for piece in body:
                await file.write(piece)
        return await to_thread.run_sync(
            _put, draft, folder / (fit_name(given.stem, "file") + given.suffix.lower())
        )


def _put(draft: Path, wanted: Path) -> Path:
    """Moves the draft to the wanted path or a numbered one, unless the same file is there already."""

    def is_same(path: Path) -> bool:
        return path.is_file() and not path.is_symlink() and filecmp.cmp(draft, path, shallow=False)

    with _NAMING:
        path = next(each for each in numbered(wanted) if not os.path.lexists(each) or is_same(each))
        if not os.path.lexists(path):
            replace(draft, path)
        return path
