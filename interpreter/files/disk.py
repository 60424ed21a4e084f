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
from .encodings import decode as decode
from .jobs import identities, is_in_bounds, job, keep_in_bounds, note_read, supplied_bytes, together
from .limits import MAX_TABLE_BYTES, MAX_TEXT_BYTES, too_large
from .os_reasons import os_reason
from .pending_files import unwritable_refusal, writing
from .scratch import ending_tidily, scratch_folder
from .windows_names import check_name


@contextmanager
def open_input(path: Path) -> Iterator[BinaryIO]:
    """The file, open for reading and noted as an input of the job. The system's errors become refusals."""
    keep_in_bounds(path)
    try:
        file: BinaryIO = path.open("rb") if (data := supplied_bytes(path)) is None else io.BytesIO(data)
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
    """The whole of a file. One of more than `limit` bytes is refused."""
    with open_input(path) as file:
        data = file.read(limit + 1)
    if len(data) > limit:
        raise too_large(Place(str(path)), limit)
    return data


def read_text(path: Path) -> str:
    """The whole of a text file, in whichever encoding it is."""
    return decode(read_bytes(path, MAX_TEXT_BYTES), str(path))


@contextmanager
def replacing(path: Path, make_folder: bool = False) -> Iterator[Path]:
    """Gives a scratch file to write, which then replaces the file at the path.

    It does so only once it is whole, as are all the other files that are written `together` with it.
    """
    keep_in_bounds(path, to_write=True)
    with together() as current, writing(path):
        current.refuse_if_read(path)
        target = _target(path)
        if make_folder:
            target.parent.mkdir(parents=True, exist_ok=True)
        pending = current.begin_file(path, target)
        yield pending.new
        pending.finish()
        current.hold(pending)


def check_writable(path: Path) -> None:
    """Refuses an output before a long run: an input, a mistyped folder, or a file open in Excel."""
    with job() as current, writing(path):
        current.will_write(path)
        target = _target(path)
        with ending_tidily(), scratch_folder(target.parent), writing(path, may_be_open=True):
            if target.exists():
                target.open("rb+").close()


def _target(path: Path) -> Path:
    """The file that writing to the path would replace, after any links. It must be an ordinary one."""
    check_name(path)
    try:
        target = Path(os.path.realpath(path))
    except ValueError as error:
        raise unwritable_refusal(path, os_reason(error)) from None
    if target.is_dir():
        raise OSError(errno.EISDIR, os.strerror(errno.EISDIR))
    if target.exists() and not target.is_file():
        raise unwritable_refusal(path, Text("ふつうのファイルではありません", "It is not an ordinary file"))
    return target


def lies_in(path: Path, others: Iterable[str | Path]) -> bool:
    """Whether the path is one of these files, or is inside one of these folders or linked to from there."""
    target = Path(os.path.realpath(path))
    file_keys = identities(target)
    folder_keys = {key for folder in target.parents for key in identities(folder)}
    for candidate in others:
        if identities(candidate) & (file_keys | folder_keys):
            return True
        may_hold_a_link = os.path.exists(target) and os.path.isdir(candidate)
        if may_hold_a_link and any(identities(file) & file_keys for file in Path(candidate).rglob("*")):
            return True
    return False


def exists(path: str | Path) -> bool:
    """Whether the job can see such a file. It sees none out of its bounds, or with too long a name."""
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
