"""Outputs that were written to scratch folders take the places of their files: all of them, or none."""

import errno
import os
import shutil
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from attrs import frozen

from ..values.problems import Place, Problem, YakkanError, refusal
from ..values.text import Text
from .os_reasons import os_reason

_PROGRAMS = {".csv": "Excel", ".xlsx": "Excel", ".docx": "Word"}
_IN_USE = (5, 32)
"""Windows' numbers for "access is denied" and "used by another process"."""
_PAUSES = (0.02, 0.1, 0.3, 0.6)
"""The seconds to wait before each new try at replacing a file that is in use."""


@frozen
class PendingFile:
    """An output that is not yet in place. It is in a scratch folder beside the file to be replaced."""

    path: Path
    """The path as the user wrote it."""
    target: Path
    """The file that the path leads to, after any links."""
    folder: Path

    @property
    def new(self) -> Path:
        """The scratch file that takes the new contents."""
        return self.folder / "new"

    @property
    def earlier(self) -> Path:
        """Where the old contents are kept, in case they must be put back."""
        return self.folder / "earlier"

    def finish(self) -> None:
        """Flushes the new contents to the disk, and gives them the old file's permissions."""
        with self.new.open("rb+") as written:
            os.fsync(written.fileno())
        if sys.platform != "win32" and self.target.is_file():
            self.new.chmod(self.target.stat().st_mode)


def put_in_place(files: Sequence[PendingFile]) -> None:
    """Replaces each target by its new contents. If one fails, those before it are put back."""
    for file in files[:-1]:
        with writing(file.path, may_be_open=True):
            _keep_earlier(file)
    try:
        for file in files:
            with writing(file.path, may_be_open=True):
                replace(file.new, file.target)
    except BaseException as error:
        replaced = [file for file in files if not file.new.exists()]
        if len(replaced) == len(files):  # Interrupted only after the last.
            raise
        stuck = [problem for file in reversed(replaced) if (problem := _put_back(file))]
        if stuck:
            raise YakkanError(*getattr(error, "problems", ()), *stuck) from None
        raise


def replace(source: Path, target: Path) -> None:
    """Renames a file over another. It tries for a second, since on Windows a scanner may hold a new file."""
    for pause in _PAUSES:
        try:
            return os.replace(source, target)
        except PermissionError as error:
            if getattr(error, "winerror", None) not in _IN_USE:
                raise
        time.sleep(pause)
    return os.replace(source, target)


def _keep_earlier(file: PendingFile) -> None:
    """Links or copies the old file aside. It is not moved, so a killed run never leaves it missing."""
    if not file.target.exists():
        return
    if sys.platform == "win32":  # A link to a file that is open or read-only could not be removed again.
        file.target.open("rb+").close()
    try:
        os.link(file.target, file.earlier)
    except OSError:
        shutil.copy2(file.target, file.earlier)


def _put_back(file: PendingFile) -> Problem | None:
    """Undoes a replacement. Where that fails, it gives a problem that says where the old contents are."""
    had_earlier = file.earlier.exists()
    with suppress(OSError):
        if had_earlier:
            replace(file.earlier, file.target)
        else:
            file.target.unlink()
        return None
    cause = Text(
        "このファイルだけは新しい内容になり、元に戻せませんでした。",
        "This file alone has the new contents, and could not be put back.",
    )
    kept = file.target.with_name(f"{file.target.stem}.earlier-{os.urandom(3).hex()}{file.target.suffix}")
    with suppress(OSError):
        file.earlier.rename(kept)
        cure = Text(f"元の内容は {kept} にあります。", f"What it held is in {kept}.")
        return Problem(Place(str(file.path)), cause, cure)
    return Problem(Place(str(file.path)), cause)


@contextmanager
def writing(path: Path, may_be_open: bool = False) -> Iterator[None]:
    """Turns the system's errors into a refusal to write the path.

    `may_be_open` says that the step touches the file itself, which another program may be holding.
    """
    try:
        yield
    except OSError as error:
        is_held = may_be_open and (isinstance(error, PermissionError) or error.errno == errno.EBUSY)
        raise unwritable_refusal(path, os_reason(error), is_held) from None


def unwritable_refusal(path: Path, reason: Text, is_held: bool = False) -> YakkanError:
    """The refusal to write a file. `is_held` says that another program seems to have it open."""
    if not is_held:
        cure = Text(
            "フォルダーと空き容量、ほかのアプリで開いていないかを確かめてください。",
            "Check the folder, the free space, and that no other program has it open.",
        )
    else:
        name = _PROGRAMS.get(path.suffix.lower())
        program = Text(f"{name} ", name) if name else Text("ほかのアプリ", "the program that has it")
        cure = Text(
            f"{program.ja}で開いていれば、閉じてからやり直してください。"
            "開いていなければ、読み取り専用でないか確かめてください。",
            f"If it is open, close it in {program.en} and try again. If not, check that it is not read-only.",
        )
    cause = Text(
        f"ファイルを書けません（{reason.ja}）。元のファイルはそのままです。",
        f"The file cannot be written ({reason.en}). Any earlier one is as it was.",
    )
    return refusal(Place(str(path)), cause, cure)
