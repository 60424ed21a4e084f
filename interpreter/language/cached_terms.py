"""Checked terms, kept from one run to the next in the user's cache folder.

Checking takes as long as billing some hundred thousand contracts. A copy serves only while every file that
the loading looked at, and the code that did the loading, are the same to the letter.
"""

import hashlib
import os
import pickle
import sys
import zlib
from contextlib import suppress
from importlib.resources import files
from pathlib import Path
from typing import Any

import lark
from platformdirs import user_cache_path

from ..language.clause_sources import DISK, ClauseSource, Subfolders
from ..language.loading import load_terms, locate
from ..language.model import Terms

MOST_KEPT = 16
_LOADING_CODE = ("values", "files", "language")


class _Recording(ClauseSource):
    """The disk, and its answer to each question that was put to it."""

    def __init__(self) -> None:
        self.answers: dict[tuple[Any, ...], Any] = {}

    def read(self, path: Path) -> str:
        return str(self._asked("read", path))

    def exists(self, path: Path) -> bool:
        return bool(self._asked("exists", path))

    def is_folder(self, path: Path) -> bool:
        return bool(self._asked("is_folder", path))

    def files_in(self, folder: Path, subfolders: Subfolders = "") -> list[Path]:
        return list(self._asked("files_in", folder, subfolders))

    def _asked(self, *question: Any) -> Any:
        if question not in self.answers:
            self.answers[question] = _answer(*question)
        return self.answers[question]


def _answer(method: str, *arguments: object) -> object:
    return getattr(DISK, method)(*arguments)


def cached_terms(spec: str) -> Terms:
    """What `load_terms` gives. A cache that cannot be read or written only costs the time."""
    path, edition = locate(spec)
    # Modules are looked for beside the folder that the links lead to.
    where = (str(path), edition, os.path.realpath(path), os.path.realpath(path.parent))
    name = hashlib.sha256(ascii(where).encode() + _code()).hexdigest()
    copy = user_cache_path("yakkan") / "terms" / name
    with suppress(Exception):  # A damaged pickle may raise anything.
        answers, kept = pickle.loads(zlib.decompress(copy.read_bytes()))
        if isinstance(kept, Terms) and all(_answer(*asked) == answer for asked, answer in answers.items()):
            return kept
    terms = load_terms(spec, source=(source := _Recording()))
    with suppress(OSError, RecursionError):
        _keep(copy, zlib.compress(pickle.dumps((source.answers, terms), pickle.HIGHEST_PROTOCOL), 1))
    return terms


def _code() -> bytes:
    package, grammar = Path(__file__).parent.parent, files("yakkan.grammar").joinpath("yakkan.lark")
    sources = sorted(file for folder in _LOADING_CODE for file in (package / folder).rglob("*.py"))
    versions = ascii((sys.version, lark.__version__, str(package)))
    return b"".join([versions.encode(), grammar.read_bytes(), *(file.read_bytes() for file in sources)])


def _keep(copy: Path, data: bytes) -> None:
    """One that is cut short, or written by two runs at once, fails zlib's check when it is read."""
    copy.parent.mkdir(0o700, parents=True, exist_ok=True)
    copy.write_bytes(data)
    for old in sorted(copy.parent.iterdir(), key=os.path.getmtime)[:-MOST_KEPT]:
        old.unlink()
