"""The folder that a job may not leave, by `..`, an absolute path or a link."""

import os
import re
from pathlib import Path

from attrs import field, frozen

from ..values.problems import Place, YakkanError, refusal
from ..values.text import Text
from . import windows_names

_GIT = re.compile(r"[\\/]\.git[. ]*[\\/]", re.IGNORECASE)
"""Its settings can lead git to any other repository, so it counts as outside."""


def _real(path: str | Path) -> Path:
    return Path(os.path.realpath(path))


def _each_real(paths: tuple[Path, ...]) -> tuple[Path, ...]:
    return tuple(map(_real, paths))


@frozen
class Bounds:
    """One folder to read and write in, and others only to read."""

    folder: Path = field(converter=_real)
    read_only: tuple[Path, ...] = field(default=(), converter=_each_real)

    def allow(self, path: str | Path, to_write: bool = False) -> bool:
        """The answer does not depend on whether anything outside exists."""
        roots = (self.folder,) if to_write else (self.folder, *self.read_only)
        whole = Path(path).absolute()
        if windows_names.IS_WINDOWS and (
            windows_names.is_on_other_share(whole, roots) or windows_names.has_unfit_name(path)
        ):
            return False
        # Whether `outside/..` leads anywhere would tell of what is outside, so each turn is checked too.
        turns = [Path(*whole.parts[:at]) for at, part in enumerate(whole.parts) if part == ".."]
        try:
            return all(_is_in(os.path.realpath(each), roots) for each in (*turns, whole))
        except (OSError, ValueError):
            return False


def _is_in(real: str, roots: tuple[Path, ...]) -> bool:
    closed = os.path.normcase(os.path.join(real, ""))
    starts = (os.path.normcase(os.path.join(root, "")) for root in roots)
    return any(closed.startswith(start) and not _GIT.search(closed[len(start) - 1 :]) for start in starts)


def out_of_bounds(place: Place) -> YakkanError:
    return refusal(
        place,
        Text("作業フォルダーの外のファイルは使えません。", "A file outside the folder cannot be used."),
        Text(
            "ファイルを作業フォルダーにコピーし、そこからのパスで指定してください。",
            "Copy the file into the folder, and give its path from there.",
        ),
    )
