"""Folders for unfinished files. Each is locked while in use, so a later run can tell what a killed one left.

The system drops a lock however its process ends. A process id would say nothing on another machine, or once
it has been used again.
"""

import errno
import os
import re
import shutil
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_NAME = re.compile(r"\.yakkan-[0-9a-f]{12}\.draft")
_LOCK = "lock"
_HELD_BY_ANOTHER = (errno.EAGAIN, errno.EACCES)
_ENDING_SIGNALS = ("SIGTERM", "SIGHUP", "SIGBREAK")


@contextmanager
def scratch_folder(parent: Path, mode: int = 0o777) -> Iterator[Path]:
    """A new hidden folder, which is removed at the end with all that is in it."""
    sweep(parent)
    lock = None
    while lock is None:  # Another run's sweep may take a folder in the moment before it is locked.
        folder = parent / f".yakkan-{os.urandom(6).hex()}.draft"
        folder.mkdir(mode)
        try:
            lock = _claim(folder, is_new=True)
        except BaseException:
            shutil.rmtree(folder, ignore_errors=True)
            raise
    try:
        yield folder
    finally:
        _remove(folder, lock)


def sweep(parent: Path) -> None:
    """Removes the scratch folders of runs that have ended."""
    with suppress(OSError):
        for folder in [parent / name for name in os.listdir(parent) if _NAME.fullmatch(name)]:
            with suppress(OSError):
                if not folder.is_symlink() and (lock := _claim(folder, is_new=False)) is not None:
                    _remove(folder, lock)


def _claim(folder: Path, is_new: bool) -> int | None:
    """The descriptor that holds the folder's lock, or None if the folder is another's."""
    flags = os.O_RDWR | os.O_CREAT | getattr(os, "O_NOFOLLOW", 0) | (os.O_EXCL if is_new else 0)
    try:
        lock = os.open(folder / _LOCK, flags, 0o666)
    except (FileNotFoundError, FileExistsError):
        return None
    try:
        _take_lock(lock)
    except OSError as error:
        # Where the file system has no locks, a run still writes, and nothing is swept.
        is_ours = is_new and error.errno not in _HELD_BY_ANOTHER
    else:
        # Windows removes no file that is open, and some of its network drives count no links.
        is_ours = os.path.exists(folder / _LOCK) and (sys.platform == "win32" or os.fstat(lock).st_nlink > 0)
    if is_ours:
        return lock
    os.close(lock)
    return None


def _take_lock(descriptor: int) -> None:
    """Locks the file without waiting. Raises OSError if it is held, or cannot be locked."""
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)


def _remove(folder: Path, lock: int) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    os.close(lock)
    with suppress(OSError):
        if sys.platform == "win32":  # It removes no file that is open.
            (folder / _LOCK).unlink()
        folder.rmdir()


@contextmanager
def ending_tidily() -> Iterator[None]:
    """A kill or a hang-up first unwinds, as Ctrl-C does, and then ends the process as it would have.

    A signal that is ignored, as under nohup, or that a program handles itself, is left alone.
    """
    received: list[int] = []

    def unwind(number: int, _: object) -> None:
        received.append(number)
        if len(received) == 1:  # A closing terminal may hang up twice.
            sys.exit(128 + number)

    may_handle = threading.current_thread() is threading.main_thread()
    numbers = [getattr(signal, name) for name in _ENDING_SIGNALS if may_handle and hasattr(signal, name)]
    numbers = [number for number in numbers if signal.getsignal(number) == signal.SIG_DFL]
    for number in numbers:
        signal.signal(number, unwind)
    try:
        yield
    finally:
        for number in numbers:
            signal.signal(number, signal.SIG_DFL)
        if received:
            signal.raise_signal(received[0])
