"""Finished drafts take the places of their files: all of them, or none."""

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


@frozen
class Draft:
    """A file in the making, in a scratch folder beside the one that it is to replace."""

    path: Path
    """As the user wrote it."""
    target: Path
    """Where any links lead."""
    folder: Path

    @property
    def new(self) -> Path:
        return self.folder / "new"

    @property
    def earlier(self) -> Path:
        return self.folder / "earlier"

    def finish(self) -> None:
        with self.new.open("rb+") as written:
            os.fsync(written.fileno())
        if sys.platform != "win32" and self.target.is_file():
            self.new.chmod(self.target.stat().st_mode)


def put_in_place(drafts: Sequence[Draft]) -> None:
    """If one cannot be replaced, those before it are put back."""
    for draft in drafts[:-1]:
        with writing(draft.path, may_be_open=True):
            _keep_earlier(draft)
    try:
        for draft in drafts:
            with writing(draft.path, may_be_open=True):
                replace(draft.new, draft.target)
    except BaseException as error:
        replaced = [draft for draft in drafts if not draft.new.exists()]
        if len(replaced) == len(drafts):  # Interrupted only after the last.
            raise
        stuck = [problem for draft in reversed(replaced) if (problem := _put_back(draft))]
        if stuck:
            raise YakkanError(*getattr(error, "problems", ()), *stuck) from None
        raise


def replace(source: Path, target: Path) -> None:
    """On Windows a virus scanner or an indexer holds a new file for a moment, so it is given a second."""
    for pause in _PAUSES:
        try:
            return os.replace(source, target)
        except PermissionError as error:
            if getattr(error, "winerror", None) not in _IN_USE:
                raise
        time.sleep(pause)
    return os.replace(source, target)


def _keep_earlier(draft: Draft) -> None:
    """The file stays where it is, so that it is never missing, wherever the run is killed."""
    if not draft.target.exists():
        return
    if sys.platform == "win32":  # A link to a file that is open or read-only could not be removed again.
        draft.target.open("rb+").close()
    try:
        os.link(draft.target, draft.earlier)
    except OSError:
        shutil.copy2(draft.target, draft.earlier)


def _put_back(draft: Draft) -> Problem | None:
    had_earlier = draft.earlier.exists()
    with suppress(OSError):
        if had_earlier:
            replace(draft.earlier, draft.target)
        else:
            draft.target.unlink()
        return None
    cause = Text(
        "このファイルだけは新しい内容になり、元に戻せませんでした。",
        "This file alone has the new contents, and could not be put back.",
    )
    kept = draft.target.with_name(f"{draft.target.stem}.earlier-{os.urandom(3).hex()}{draft.target.suffix}")
    with suppress(OSError):
        draft.earlier.rename(kept)
        cure = Text(f"元の内容は {kept} にあります。", f"What it held is in {kept}.")
        return Problem(Place(str(draft.path)), cause, cure)
    return Problem(Place(str(draft.path)), cause)


@contextmanager
def writing(path: Path, may_be_open: bool = False) -> Iterator[None]:
    """Turns the system's errors into a refusal. `may_be_open`: the step touches the file itself."""
    try:
        yield
    except OSError as error:
        is_held = may_be_open and (isinstance(error, PermissionError) or error.errno == errno.EBUSY)
        raise unwritable(path, os_reason(error), is_held) from None


def unwritable(path: Path, reason: Text, is_held: bool = False) -> YakkanError:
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
