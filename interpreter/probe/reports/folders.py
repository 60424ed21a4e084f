"""The folders that a probe writes into. Each is checked before the long work, and made only if it is used."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ...files.jobs import keep_in_bounds
from ...files.pending_files import writing
from ...files.scratch import ending_tidily, scratch_folder
from ...files.windows_names import check_name
from ...values.problems import Place, refusal
from ...values.text import Text


def check_folder(folder: Path) -> None:
    """Refuses a folder in which no file could be written. It need not exist yet."""
    keep_in_bounds(folder, to_write=True)
    check_name(folder)
    with writing(folder), suppress(FileNotFoundError, NotADirectoryError):
        folder.lstat()  # It tells of a name that is too long, or a folder above that cannot be entered.
    nearest = next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
    if not nearest.is_dir():
        raise refusal(
            Place(str(nearest)),
            Text(
                "フォルダーではないので、この中には書けません。",
                "This is not a folder, so nothing can be written in it.",
            ),
            Text("別のフォルダーを指定してください。", "Name another folder."),
        )
    with writing(folder), ending_tidily(), scratch_folder(nearest):
        pass


@contextmanager
def leaving_no_new_folder(folder: Path) -> Iterator[None]:
    """If the work inside fails, removes the empty folders that it made: this one, or any above or in it."""
    missing = [path for path in (folder, *folder.absolute().parents) if not os.path.lexists(path)]
    earlier = _entries(folder)
    try:
        yield
    except BaseException:
        for path in (*(_entries(folder) - earlier), *missing):
            with suppress(OSError):
                path.rmdir()
        raise


def _entries(folder: Path) -> set[Path]:
    try:
        return set(folder.iterdir())
    except OSError:
        return set()
