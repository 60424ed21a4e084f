"""Names for new files and folders, which every system can hold."""

import os
import re
from collections.abc import Iterator
from itertools import count
from pathlib import Path

from ....files.windows_names import is_device
from ....values.text import Text
from ...workspace import Workspace
from ..views import refusal_at

# Control characters, the signs that Windows or NAME@DAY reserves, and the marks that reverse text.
_UNFIT = re.compile(r'[\x00-\x1f\x7f<>:"/\\|?*@¥￥\u202a-\u202e\u2066-\u2069]')
_LONGEST = 60


def fit_name(text: str, otherwise: str) -> str:
    """The text as a name that any file system takes, or `otherwise` if nothing is left of it."""
    name = _UNFIT.sub("_", text)[:_LONGEST].strip(". \u3000")
    return f"_{name}" if is_device(name) else name or otherwise


def numbered(path: Path) -> Iterator[Path]:
    """The path, and then the same with -2, -3 and so on."""
    yield path
    for number in count(2):
        yield path.with_stem(f"{path.stem}-{number}")


def unused(path: Path) -> Path:
    """The path, or the first of its numbered forms at which there is nothing yet."""
    return next(each for each in numbered(path) if not os.path.lexists(each))


def new_folder(workspace: Workspace, name: str) -> Path:
    """The path for a new folder. The analyst chose its name, so an unfit one is refused, not changed."""
    name = name.strip()
    if not name:
        raise refusal_at("name", Text("名前を付けてください。", "Give it a name."))
    if fit_name(name, "") != name:
        cure = Text(
            f'{_LONGEST} 文字までで、/ \\ : * ? " < > | @ を含まず、「.」で始まらない名前にしてください。',
            f'Use up to {_LONGEST} characters, without / \\ : * ? " < > | @ or a dot at either end.',
        )
        raise refusal_at(
            "name", Text("フォルダーの名前にできません。", "A folder cannot have this name."), cure
        )
    if os.path.lexists(workspace.folder / name):
        cause = Text(f"{name} は、すでにあります。", f"{name} already exists.")
        raise refusal_at("name", cause, Text("別の名前にしてください。", "Choose another name."))
    return workspace.path(name)
