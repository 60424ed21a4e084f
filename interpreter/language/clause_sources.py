"""Where clause files come from. The loader, the checks and the editor reach them through nothing else."""

import os
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Literal, TypeAlias

from ..files.disk import exists, read_text
from ..files.jobs import is_in_bounds, is_linked_out
from ..values.problems import YakkanError, refusal
from ..values.text import Text, suggestion
from .syntax.expressions import Name
from .syntax.statements import Document

SUFFIX = ".yakkan"
Subfolders: TypeAlias = Literal["", "*", "**"]
"""Where to look: in the folder itself, in each folder directly in it, or in it and at any depth below."""


def shipped_folder() -> Path:
    """The folder of the clause files that come with the package."""
    return Path(str(files("yakkan.clauses")))


class ClauseSource(ABC):
    """A tree of clause files: the disk, the disk under an editor's unsaved texts, or a git commit."""

    @abstractmethod
    def read(self, path: Path) -> str:
        """The text of a file. Raises YakkanError if it cannot be read."""

    @abstractmethod
    def exists(self, path: Path) -> bool:
        """Whether there is a file or a folder at the path."""

    @abstractmethod
    def is_folder(self, path: Path) -> bool:
        """Whether the path is that of a folder."""

    @abstractmethod
    def files_in(self, folder: Path, subfolders: Subfolders = "") -> list[Path]:
        """The clause files, sorted. A folder that is not there has none."""

    def name_of(self, path: Path) -> str:
        """What messages call the file."""
        return str(path)

    def document(self, path: Path) -> Document:
        """The syntax tree of a file."""
        from .syntax.parser import parse  # Cached terms need no parser.

        return parse(self.read(path), self.name_of(path))

    def no_module(self, name: Name, known: Sequence[str]) -> YakkanError:
        """The error for a `use` of a module that is none of the `known` ones."""
        cause = Text(f"{name.name} というモジュールはありません。", f"There is no module {name.name}.")
        return refusal(name.place, cause, suggestion(name.name, known))


class Disk(ClauseSource):
    """The clause files as they are saved.

    A link out of the job's bounds counts as there, so that it is refused when read and never passed over.
    """

    def read(self, path: Path) -> str:
        return read_text(path)

    def exists(self, path: Path) -> bool:
        return exists(path) or is_linked_out(path)

    def is_folder(self, path: Path) -> bool:
        return is_in_bounds(path) and os.path.isdir(path)

    def files_in(self, folder: Path, subfolders: Subfolders = "") -> list[Path]:
        if not is_in_bounds(folder):
            return []
        found = folder.glob(f"{subfolders}/*{SUFFIX}".lstrip("/"))
        may_enter = cache(is_in_bounds)
        return sorted(path for path in found if may_enter(path.parent))


DISK: ClauseSource = Disk()


class UnsavedTexts(ClauseSource):
    """The files of another source, with the texts that an editor has for some of them."""

    def __init__(self, texts: Mapping[Path, str], saved: ClauseSource = DISK) -> None:
        self._texts = {file_identity(path): text for path, text in texts.items()}
        self._saved = saved

    def read(self, path: Path) -> str:
        text = self._texts.get(file_identity(path))
        return self._saved.read(path) if text is None else text

    def exists(self, path: Path) -> bool:
        return self._saved.exists(path)

    def is_folder(self, path: Path) -> bool:
        return self._saved.is_folder(path)

    def files_in(self, folder: Path, subfolders: Subfolders = "") -> list[Path]:
        return self._saved.files_in(folder, subfolders)


def file_identity(path: Path | str) -> str:
    """A text that is the same for every path to one file, whatever its links or its case."""
    return os.path.normcase(os.path.realpath(path))
