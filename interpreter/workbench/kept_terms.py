"""Terms that stay loaded until anything that their loading looked at changes."""

import os
import time
from collections.abc import Callable, Hashable
from functools import partial
from pathlib import Path
from threading import Lock

from attrs import frozen

from ..language.clause_sources import WatchedDisk, disk_answer
from ..language.loading import load_terms
from ..language.model import Terms
from ..values.problems import Place, YakkanError

MAX_KEPT = 64
_COARSEST_TICK_NS = 2_000_000_000


def _stamp(path: Path) -> Hashable:
    """Changes with the file. A second save within a tick would not show, so a fresh one never repeats."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return os.path.lexists(path)
    if time.time_ns() - max(status.st_mtime_ns, status.st_ctime_ns) < _COARSEST_TICK_NS:
        return object()
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


class _Question:
    """One look at the disk, with what it saw."""

    def __init__(self, path: Path, ask: Callable[[], object]) -> None:
        self._path, self._ask = path, ask
        self._stamp = _stamp(path)
        self.answer = ask()

    def has_same_answer(self) -> bool:
        stamp = _stamp(self._path)
        # Some file systems leave a folder's times alone when a file is added to it.
        if (stamp != self._stamp or isinstance(self.answer, list)) and self._ask() != self.answer:
            return False
        self._stamp = stamp
        return True


class _Watched(WatchedDisk):
    """The disk, with each question that was put to it."""

    def __init__(self) -> None:
        self._questions: dict[Hashable, _Question] = {}

    def is_unchanged(self) -> bool:
        try:
            return all(question.has_same_answer() for question in self._questions.values())
        except YakkanError:
            return False

    def asked(self, method: str, path: Path, *more: object) -> object:
        if (key := (method, path, *more)) not in self._questions:
            self._questions[key] = _Question(path, partial(disk_answer, method, path, *more))
        return self._questions[key].answer


@frozen
class _Kept:
    terms: Terms
    source: _Watched


class KeptTerms:
    """The terms most lately used. Any thread may ask, and none waits for another's loading."""

    def __init__(self) -> None:
        self._kept: dict[tuple[str, Path], _Kept] = {}
        self._lock = Lock()

    def load(self, spec: str, folder: Path, asked_at: Place) -> Terms:
        kept = self._kept.get((spec, folder))
        if kept is None or not kept.source.is_unchanged():
            source = _Watched()
            kept = _Kept(load_terms(spec, folder, asked_at, source), source)
        with self._lock:
            self._kept.pop((spec, folder), None)
            self._kept[spec, folder] = kept
            if len(self._kept) > MAX_KEPT:
                del self._kept[next(iter(self._kept))]
        return kept.terms
