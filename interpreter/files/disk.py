"""Files on disk: reading within the limits, and replacing whole or not at all."""

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from ..values.problems import Place, YakkanError, refusal
from ..values.text import Text
from .encodings import decode as decode
from .limits import MAX_TABLE_BYTES, MAX_TEXT_BYTES, too_large


@contextmanager
def opened(path: Path) -> Iterator[BinaryIO]:
    try:
        file = path.open("rb")
    except (OSError, ValueError) as error:
        raise _unreadable(path, error) from None
    with file:
        try:
            yield file
        except OSError as error:
            raise _unreadable(path, error) from None


def _unreadable(path: Path, error: Exception) -> YakkanError:
    reason = getattr(error, "strerror", None) or str(error)
    return refusal(
        Place(str(path)),
        Text(f"ファイルを読めません（{reason}）。", f"The file cannot be read ({reason})."),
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
    """Gives a draft to write. It takes the path's place only once it is whole."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{target.name}.{os.getpid()}.draft")
    try:
        if make_folder:
            target.parent.mkdir(parents=True, exist_ok=True)
        yield draft
        with draft.open("rb+") as written:
            os.fsync(written.fileno())
        if target.is_file():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
    except OSError as error:
        reason = error.strerror or str(error)
        raise refusal(
            Place(str(path)),
            Text(
                f"ファイルを書けません（{reason}）。元のファイルはそのままです。",
                f"The file cannot be written ({reason}). Any earlier one is as it was.",
            ),
            Text(
                "フォルダーと空き容量、ほかのアプリで開いていないかを確かめてください。",
                "Check the folder, the free space, and that no other program has it open.",
            ),
        ) from None
    finally:
        with suppress(OSError):
            draft.unlink()


def lies_in(path: Path, others: Iterable[str | Path]) -> bool:
    """Whether it is one of these files, or inside one of these folders, once links are followed."""
    target = Path(os.path.realpath(path))
    return any(target.is_relative_to(os.path.realpath(other)) for other in others)


def path_in(folder: Path, written: str) -> Path:
    """A backslash, which Japanese Windows shows as ¥, parts folders unless a file has that very name."""
    as_written = folder / written
    return as_written if os.path.exists(as_written) else folder / re.sub(r"[\\¥￥]", "/", written)
