"""The folder that a job may not leave, by `..`, an absolute path or a link."""

import os
import re
from pathlib import Path

from attrs import field, frozen

from ..values.problems import Place, YakkanError, refusal
from ..values.text import Text
from . import windows_names

_GIT = re.compile(r"[\\/]\.git[. ]*[\\/]", re.IGNORECASE)
"""A .git folder in a path. Its settings can lead git to any other repository, so it counts as outside."""


def _real_path(path: str | Path) -> Path:
    return Path(os.path.realpath(path))


def _real_paths(paths: tuple[Path, ...]) -> tuple[Path, ...]:
    return tuple(map(_real_path, paths))


@frozen
class Bounds:
    """One folder to read and write in, and others only to read."""

    folder: Path = field(converter=_real_path)
    read_only: tuple[Path, ...] = field(default=(), converter=_real_paths)

    def allow(self, path: str | Path, to_write: bool = False) -> bool:
        """Whether the path may be read, or written. What exists outside never changes the answer."""
        roots = (self.folder,) if to_write else (self.folder, *self.read_only)
        whole = Path(path).absolute()
        if windows_names.IS_WINDOWS and (
            windows_names.is_on_other_share(whole, roots) or windows_names.has_unfit_name(path)
        ):
            return False
        # Whether `outside/..` leads anywhere would tell of what is outside, so each turn is checked too.
        turns = [Path(*whole.parts[:index]) for index, part in enumerate(whole.parts) if part == ".."]
        try:
            return all(_is_in(os.path.realpath(each), roots) for each in (*turns, whole))
        except (OSError, ValueError):
            return False


def _is_in(real_path: str, roots: tuple[Path, ...]) -> bool:
    """Whether a path without links is one of the roots or inside one, and in no .git folder there."""
    # Each ends in a separator, so that /work2 is not taken to be inside /work.
    path = os.path.normcase(os.path.join(real_path, ""))
    prefixes = (os.path.normcase(os.path.join(root, "")) for root in roots)
    return any(path.startswith(prefix) and not _GIT.search(path[len(prefix) - 1 :]) for prefix in prefixes)


def out_of_bounds(place: Place) -> YakkanError:
    """The refusal of a path that leads out of the job's folder."""
    return refusal(
        place,
        Text("作業フォルダーの外のファイルは使えません。", "A file outside the folder cannot be used."),
        Text(
            "ファイルを作業フォルダーにコピーし、そこからのパスで指定してください。",
            "Copy the file into the folder, and give its path from there.",
        ),
    )
