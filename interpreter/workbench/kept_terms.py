"""Terms that stay loaded until anything that their loading looked at changes."""

from collections.abc import Callable, Hashable
from functools import partial
from pathlib import Path
from threading import Lock
from typing import TypeVar

from attrs import frozen

from ..language.clause_sources import DISK, ClauseSource, Subfolders
from ..language.loading import load_terms
from ..language.model import Terms
from ..values.problems import Place, YakkanError

MAX_KEPT = 32
_Answer = TypeVar("_Answer")


class _Watched(ClauseSource):
    """The disk, with each question put to it and its answer.

    Texts are compared, not times, which miss a second save within one tick of the clock.
    """

    def __init__(self) -> None:
        self._answers: dict[Hashable, tuple[Callable[[], object], object]] = {}

    def read(self, path: Path) -> str:
        return self._asked(DISK.read, path)

    def exists(self, path: Path) -> bool:
        return self._asked(DISK.exists, path)

    def is_folder(self, path: Path) -> bool:
        return self._asked(DISK.is_folder, path)

    def files_in(self, folder: Path, subfolders: Subfolders = "") -> list[Path]:
        return self._asked(DISK.files_in, folder, subfolders)

    def is_unchanged(self) -> bool:
        try:
            return all(ask() == answer for ask, answer in self._answers.values())
        except YakkanError:
            return False

    def _asked(self, ask: Callable[..., _Answer], *about: object) -> _Answer:
        answer = ask(*about)
        self._answers.setdefault((ask, *about), (partial(ask, *about), answer))
        return answer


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
