"""Holds values for later: in memory up to a budget, and past that in a temporary file."""

import pickle
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import IO, Any, Generic, NamedTuple, TypeVar

from ..files.limits import MEGABYTE
from ..files.os_reasons import os_reason
from ..values.problems import Place, refusal
from ..values.text import Text

BUDGET = 256 * MEGABYTE
_Value = TypeVar("_Value")


class Spooled(NamedTuple, Generic[_Value]):
    """A value that was put aside, in memory or on disk, and how to get it back."""

    get: Callable[[], _Value]
    size: int
    spilled: bool


class Spool:
    """A store for values that wait their turn, which spills to a temporary file.

    The file has no name, so even a killed run leaves nothing behind.
    """

    def __init__(self) -> None:
        self._room, self._lock = BUDGET, threading.Lock()
        self._file: IO[bytes] | None = None

    def keep(self, value: _Value, size: int) -> Spooled[_Value]:
        with self._lock:
            fits = size <= self._room
            self._room -= size * fits
        return in_memory(value, size) if fits else self.spill(value, size)

    def spill(self, value: _Value, size: int) -> Spooled[_Value]:
        data = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
        with self._opened() as file:
            start = file.seek(0, 2)
            file.write(data)
            file.flush()
        return Spooled(partial(self._load, start, len(data)), size, True)

    def close(self) -> None:
        if self._file:
            with suppress(OSError):  # It tries once more to write what a full disk refused.
                self._file.close()

    def _load(self, start: int, size: int) -> Any:
        with self._opened() as file:
            file.seek(start)
            data = file.read(size)
        return pickle.loads(data)

    @contextmanager
    def _opened(self) -> Iterator[IO[bytes]]:
        with self._lock:
            try:
                self._file = self._file or tempfile.TemporaryFile(prefix="yakkan-")  # noqa: SIM115
                yield self._file
            except OSError as error:
                why = os_reason(error)
                raise refusal(
                    Place(tempfile.tempdir or ""),
                    Text(
                        f"一時ファイルを書けません（{why.ja}）。",
                        f"A temporary file cannot be written ({why.en}).",
                    ),
                    Text(
                        "空きを作るか、環境変数 TMPDIR に別のフォルダーを指定してください。",
                        "Free some space, or name another folder in the variable TMPDIR.",
                    ),
                ) from None


def in_memory(value: _Value, size: int) -> Spooled[_Value]:
    return Spooled(lambda: value, size, False)
