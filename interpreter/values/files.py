"""Files in and out. Clause files are read with this too, so it sits below the readers."""

import codecs
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from .problems import Place, refusal
from .text import Text


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or str(error)
        raise refusal(
            Place(str(path)),
            Text(f"ファイルを読めません（{reason}）。", f"The file cannot be read ({reason})."),
            Text("パスを確かめてください。", "Check the path."),
        ) from None


def decode(data: bytes, file: str) -> str:
    marked = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    for encoding in ("utf-16",) if marked else ("utf-8-sig", "cp932"):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            continue
    raise refusal(
        Place(file),
        Text(
            "文字コードが UTF-8、Shift_JIS、UTF-16 のどれでもありません。",
            "The file is not UTF-8, Shift_JIS or UTF-16.",
        ),
        Text("UTF-8 で保存し直してください。", "Save it again as UTF-8."),
    )


def read_text(path: Path) -> str:
    return decode(read_bytes(path), str(path))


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
