"""Checked terms, kept until anything that their loading looked at changes.

Parsing and checking are half of a run for one contract. So a loading goes through a `RecordingDisk`, which
remembers each question put to the disk and its answer, and the terms serve again while the answers hold.
A server keeps them in memory (`TermsInMemory`), and a command in the user's cache folder (`cached_terms`).
"""

import hashlib
import os
import pickle
import sys
import time
import zlib
from collections.abc import Hashable
from contextlib import suppress
from importlib.resources import files
from pathlib import Path
from threading import Lock
from typing import Any, TypeAlias

from attrs import frozen
from platformdirs import user_cache_path

from ..values.problems import NOWHERE, Place, YakkanError
from .clause_sources import DISK, ClauseSource, Subfolders
from .loading import load_terms, locate
from .model import Terms
from .run_warnings import remember_run_warnings, run_warnings

MOST_IN_MEMORY = 64
MOST_IN_CACHE_FOLDER = 16
_LOADING_CODE = ("values", "files", "language")
"""The packages whose code decides what a loading gives."""
_COARSEST_TICK_NS = 2_000_000_000
"""The step in which FAT, the coarsest file system, keeps a file's times."""

_Question: TypeAlias = tuple[str, Path] | tuple[str, Path, Subfolders]
"""The name of a method of `DISK`, and its arguments."""


class RecordingDisk(ClauseSource):
    """The disk, with a record of its answer to each question that was put to it.

    A question asked twice gets the same answer, so a save during a loading cannot mix two texts.
    """

    def __init__(self, answers: dict[_Question, Any] | None = None) -> None:
        self.answers = answers or {}
        self._stamps: dict[_Question, Hashable] = {}
        """The stamp that each question's file had when this process last saw the answer hold."""

    def read(self, path: Path) -> str:
        return str(self._answer(("read", path)))

    def exists(self, path: Path) -> bool:
        return bool(self._answer(("exists", path)))

    def is_folder(self, path: Path) -> bool:
        return bool(self._answer(("is_folder", path)))

    def files_in(self, folder: Path, subfolders: Subfolders = "") -> list[Path]:
        return list(self._answer(("files_in", folder, subfolders)))

    def is_unchanged(self) -> bool:
        """Whether the disk would still give every answer that is recorded."""
        try:
            return all(map(self._still_holds, self.answers))
        except YakkanError:
            return False

    def _answer(self, question: _Question) -> Any:
        if question not in self.answers:
            self._stamps[question] = _stamp(question[1])
            self.answers[question] = _ask_disk(*question)
        return self.answers[question]

    def _still_holds(self, question: _Question) -> bool:
        stamp = _stamp(question[1])
        # Some file systems leave a folder's times alone when a file is added to it.
        must_ask = stamp != self._stamps.get(question) or question[0] == "files_in"
        if must_ask and _ask_disk(*question) != self.answers[question]:
            return False
        self._stamps[question] = stamp
        return True


def _ask_disk(method: str, *arguments: object) -> object:
    return getattr(DISK, method)(*arguments)


def _stamp(path: Path) -> Hashable:
    """A value that changes whenever the file does, so that an unchanged file need not be read again."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return os.path.lexists(path)
    if time.time_ns() - max(status.st_mtime_ns, status.st_ctime_ns) < _COARSEST_TICK_NS:
        return object()  # A second save within the tick would not show, so this equals no other stamp.
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


@frozen
class _RecordedTerms:
    """Terms, with the record of what their loading looked at."""

    terms: Terms
    disk: RecordingDisk


def _load_recorded(spec: str, relative_to: Path, asked_at: Place) -> _RecordedTerms:
    disk = RecordingDisk()
    return _RecordedTerms(load_terms(spec, relative_to, asked_at, disk), disk)


class TermsInMemory:
    """The terms that a server has used most lately. Any thread may ask, and none waits for another."""

    def __init__(self) -> None:
        self._kept: dict[tuple[str, Path], _RecordedTerms] = {}
        """The terms by spec and folder, the least lately used first."""
        self._lock = Lock()

    def load(self, spec: str, relative_to: Path, asked_at: Place) -> Terms:
        """The terms that `load_terms` would give, loaded afresh only if their files have changed."""
        key = spec, relative_to
        kept = self._kept.get(key)
        if kept is None or not kept.disk.is_unchanged():
            kept = _load_recorded(spec, relative_to, asked_at)
        with self._lock:
            self._kept.pop(key, None)
            self._kept[key] = kept
            if len(self._kept) > MOST_IN_MEMORY:
                del self._kept[next(iter(self._kept))]
        return kept.terms


def cached_terms(spec: str, relative_to: Path = Path(), asked_at: Place = NOWHERE) -> Terms:
    """The terms that `load_terms` would give, from the user's cache folder if it has a current copy.

    A cache that cannot be read or written only costs the time.
    """
    copy = _copy_path(*locate(spec, relative_to, asked_at))
    with suppress(Exception):  # A damaged pickle may raise anything.
        if terms := _read_copy(copy):
            return terms
    loaded = _load_recorded(spec, relative_to, asked_at)
    with suppress(OSError, RecursionError):
        _write_copy(copy, loaded)
    return loaded.terms


def _copy_path(path: Path, edition: str) -> Path:
    """The cache's file for these terms, as this very code loads them."""
    # Modules are looked for beside the folder that the links lead to.
    where = (str(path), edition, os.path.realpath(path), os.path.realpath(path.parent))
    name = hashlib.sha256(ascii(where).encode() + _loading_code()).hexdigest()
    return user_cache_path("yakkan") / "terms" / name


def _loading_code() -> bytes:
    package = Path(__file__).parent.parent
    grammar = files("yakkan.grammar").joinpath("yakkan.lark")
    sources = sorted(file for folder in _LOADING_CODE for file in (package / folder).rglob("*.py"))
    versions = ascii((sys.version, str(package)))
    return b"".join([versions.encode(), grammar.read_bytes(), *(file.read_bytes() for file in sources)])


def _read_copy(copy: Path) -> Terms | None:
    """The terms in a copy, or None if they are out of date.

    A copy holds no stamps, so each clause file is read again, and the job counts it among its inputs.
    """
    answers, terms, warnings = pickle.loads(zlib.decompress(copy.read_bytes()))
    if not (isinstance(terms, Terms) and RecordingDisk(answers).is_unchanged()):
        return None
    for edition, found in zip(terms.editions, warnings, strict=True):
        remember_run_warnings(edition, found)
    return terms


def _write_copy(copy: Path, loaded: _RecordedTerms) -> None:
    """Writes a copy, and removes the oldest. One cut short, or written twice at once, fails zlib's check."""
    warnings = [run_warnings(edition) for edition in loaded.terms.editions]
    data = pickle.dumps((loaded.disk.answers, loaded.terms, warnings), pickle.HIGHEST_PROTOCOL)
    copy.parent.mkdir(0o700, parents=True, exist_ok=True)
    copy.write_bytes(zlib.compress(data, level=1))
    for old in sorted(copy.parent.iterdir(), key=os.path.getmtime)[:-MOST_IN_CACHE_FOLDER]:
        old.unlink()
