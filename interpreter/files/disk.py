"""Files on disk: reading within the limits, and replacing whole or not at all, and never an input."""

import errno
import io
import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from ..values.problems import Place, YakkanError, refusal
from ..values.text import Text
from .drafts import unwritable, writing
from .encodings import decode as decode
from .jobs import identities, is_in_bounds, job, keep_in_bounds, note_read, supplied, together
from .limits import MAX_TABLE_BYTES, MAX_TEXT_BYTES, too_large
from .os_reasons import os_reason
from .scratch import ending_tidily, scratch_folder
from .windows_names import check_name


@contextmanager
def opened(path: Path) -> Iterator[BinaryIO]:
    keep_in_bounds(path)
    try:
        file: BinaryIO = path.open("rb") if (data := supplied(path)) is None else io.BytesIO(data)
    except (OSError, ValueError) as error:
        raise _unreadable(path, error) from None
    with file:
        note_read(path)
        try:
            yield file
        except OSError as error:
            raise _unreadable(path, error) from None


def _unreadable(path: Path, error: Exception) -> YakkanError:
    if re.search(r"[*?]", str(path).removeprefix("\\\\?")) and not os.path.lexists(path):
        error = OSError(errno.ENOENT, os.strerror(errno.ENOENT))  # Windows says only "Invalid argument".
    reason = os_reason(error)
    return refusal(
        Place(str(path)),
        Text(f"ファイルを読めません（{reason.ja}）。", f"The file cannot be read ({reason.en})."),
        Text("パスを確かめてください。", "Check the path."),
    )


def read_bytes(path: Path, limit: int = MAX_TABLE_BYTES) -> bytes:
    with opened(path) as file:
        data = file.read(limit + 1)
    if len(data) > limit:
        raise too_large(Place(str(path)), limit)
    return data


def read_text(path: Path) -> str:
    return decode(read_bytes(path, MAX_TEXT_BYTES), str(path))


@contextmanager
def replacing(path: Path, make_folder: bool = False) -> Iterator[Path]:
    """Gives a draft to write. It takes the path's place only once it is whole, as are any that go with it."""
    keep_in_bounds(path, to_write=True)
    with together() as current, writing(path):
        current.refuse_if_read(path)
        target = _target(path)
        if make_folder:
            target.parent.mkdir(parents=True, exist_ok=True)
        draft = current.draft(path, target)
        yield draft.new
        draft.finish()
        current.hold(draft)


def check_writable(path: Path) -> None:
    """So that an input, a mistyped folder or a file open in Excel is found before a long run, not after."""
    with job() as current, writing(path):
        current.will_write(path)
        target = _target(path)
        with ending_tidily(), scratch_folder(target.parent), writing(path, may_be_open=True):
            if target.exists():
                target.open("rb+").close()


def _target(path: Path) -> Path:
    check_name(path)
    try:
        target = Path(os.path.realpath(path))
    except ValueError as error:
        raise unwritable(path, os_reason(error)) from None
    if target.is_dir():
        raise OSError(errno.EISDIR, os.strerror(errno.EISDIR))
    if target.exists() and not target.is_file():
        raise unwritable(path, Text("ふつうのファイルではありません", "It is not an ordinary file"))
    return target


def lies_in(path: Path, others: Iterable[str | Path]) -> bool:
    """Whether it is one of these files, is inside one of these folders, or is linked to from inside one."""
    target = Path(os.path.realpath(path))
    own, around = identities(target), {key for folder in target.parents for key in identities(folder)}
    for other in others:
        inside = Path(other).rglob("*") if os.path.exists(target) and os.path.isdir(other) else ()
        if identities(other) & (own | around) or any(identities(file) & own for file in inside):
            return True
    return False


def exists(path: str | Path) -> bool:
    """False for whatever is out of the job's bounds, and for a name too long to be a file's."""
    return is_in_bounds(path) and os.path.exists(path)


def path_in(folder: Path, written: str) -> Path:
    """A file that another names, which is thereby an input, whether or not the job gets to reading it.

    A backslash, which Japanese Windows shows as ¥, parts folders unless a file has that very name.
    """
    as_written = folder / written
    path = as_written if exists(as_written) else folder / re.sub(r"[\\¥￥]", "/", written)
    keep_in_bounds(path)
    if os.path.isfile(path):
        note_read(path)
    return path
