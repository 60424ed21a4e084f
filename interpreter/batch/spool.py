"""Holds values for later: in memory up to a budget, and past that in a temporary file."""

import os
import pickle
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import IO, Any, Generic, NamedTuple, TypeVar

from ..files.limits import MEGABYTE
from ..files.os_reasons import os_reason
from ..values.problems import Place, YakkanError, refusal
from ..values.text import Text

BUDGET = 256 * MEGABYTE
"""How much one spool may hold in memory."""
_Value = TypeVar("_Value")


class Spooled(NamedTuple, Generic[_Value]):
    """A value that was put aside, in memory or on disk, and how to get it back."""

    get: Callable[[], _Value]
    size: int
    spilled: bool
    """Whether the value is on disk."""


class Spool:
    """A store for values that wait their turn, which spills to a temporary file.

    The file has no name, so even a killed run leaves nothing behind.
    """

    def __init__(self) -> None:
        self._room = BUDGET
        self._lock = threading.Lock()
        self._file: IO[bytes] | None = None

    def keep(self, value: _Value, size: int) -> Spooled[_Value]:
        """Puts a value of so many bytes aside: in memory while the budget lasts, and else on disk."""
        with self._lock:
            fits = size <= self._room
            if fits:
                self._room -= size
        return in_memory(value, size) if fits else self.spill(value, size)

    def spill(self, value: _Value, size: int) -> Spooled[_Value]:
        """Puts a value aside on disk, whatever room there is."""
        data = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
        with self._locked_file() as file:
            start = file.seek(0, os.SEEK_END)
            file.write(data)
            file.flush()
        return Spooled(partial(self._load, start, len(data)), size, spilled=True)

    def close(self) -> None:
        """Deletes the file, after which no spilled value can be got back."""
        if self._file:
            with suppress(OSError):  # It tries once more to write what a full disk refused.
                self._file.close()

    def _load(self, start: int, size: int) -> Any:
        with self._locked_file() as file:
            file.seek(start)
            data = file.read(size)
        return pickle.loads(data)

    @contextmanager
    def _locked_file(self) -> Iterator[IO[bytes]]:
        """The file, made on first use, for one thread at a time. Its failures become refusals."""
        with self._lock:
            try:
                self._file = self._file or tempfile.TemporaryFile(prefix="yakkan-")  # noqa: SIM115
                yield self._file
            except OSError as error:
                raise _cannot_write(error) from None


def in_memory(value: _Value, size: int) -> Spooled[_Value]:
    """A value that stays in memory, outside any budget."""
    return Spooled(lambda: value, size, spilled=False)


def _cannot_write(error: OSError) -> YakkanError:
    cause = Text.of(
        "一時ファイルを書けません（{why}）。",
        "A temporary file cannot be written ({why}).",
        why=os_reason(error),
    )
    cure = Text(
        "空きを作るか、環境変数 TMPDIR に別のフォルダーを指定してください。",
        "Free some space, or name another folder in the variable TMPDIR.",
    )
    return refusal(Place(tempfile.tempdir or ""), cause, cure)
