"""Has a process that works through large tables reuse its memory, and get it ready ahead of time.

Left alone, NumPy and Arrow give each large array back to the system, and take fresh pages for the next one.
That costs a batch a fifth of its time. Only the GNU C library is tuned.
"""

import mmap
import os
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import pairwise
from typing import Any

_TRIM_THRESHOLD, _MMAP_MAX, _ARENA_MAX = -1, -4, -8
"""The numbers of the settings in malloc.h."""
_KEPT_BYTES = 1 << 30
_STEP, _HUGE_PAGE, _MOST_READY = 1 << 23, 1 << 21, 1 << 28
_FOR_A_PACKED_BYTE, _FOR_A_BYTE = 16, 4
"""Roughly what a batch takes for a byte of Parquet, and for one of any other table."""


@contextmanager
def preparing_memory(arguments: Sequence[str]) -> Iterator[None]:
    """Import NumPy and Arrow inside it. Meanwhile an idle core takes the first pages from the system."""
    if (libc := _tuned_library()) is None:
        yield
        return
    size, enough = bytes_to_prepare(arguments), threading.Event()
    if len(os.sched_getaffinity(0)) == 1:
        size = 0
    thread = threading.Thread(target=_touch_pages, args=(libc, size, enough))
    with suppress(RuntimeError):  # No more threads are allowed.
        thread.start()
    try:
        yield
    finally:
        enough.set()
        if thread.is_alive():
            thread.join()


def bytes_to_prepare(arguments: Sequence[str]) -> int:
    """By the sizes of the tables that they name. A wrong guess only costs time."""
    size = 0
    for option, argument in pairwise(arguments):
        if option in ("--events", "--usage"):
            times = _FOR_A_PACKED_BYTE if argument.lower().endswith(".parquet") else _FOR_A_BYTE
            with suppress(OSError, ValueError):
                size += os.path.getsize(argument.rpartition("=")[2]) * times
    return min(size, _MOST_READY) // _STEP * _STEP


def _tuned_library() -> Any:
    """None unless it is GNU's."""
    with suppress(ImportError, AttributeError, ValueError, OSError):
        if os.confstr("CS_GNU_LIBC_VERSION"):
            import ctypes

            libc = ctypes.CDLL(None)
            # One heap for all threads and both libraries, so that what one frees serves the others.
            for setting, value in ((_ARENA_MAX, 1), (_MMAP_MAX, 0), (_TRIM_THRESHOLD, _KEPT_BYTES)):
                libc.mallopt(setting, value)
            os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")
            # A virtual machine may have given its free huge pages back to the host, and then each is slow.
            os.environ.setdefault("NUMPY_MADVISE_HUGEPAGE", "0")
            return libc
    return None


def _touch_pages(libc: Any, size: int, enough: threading.Event) -> None:
    """Huge ones, step by step: if those turn out slow, the work waits for one step at most."""
    from ctypes import c_size_t, c_void_p, memset

    libc.aligned_alloc.restype = c_void_p
    if not size or not (start := libc.aligned_alloc(c_size_t(_HUGE_PAGE), c_size_t(size))):
        return
    for step in range(start, start + size, _STEP):
        if enough.is_set():
            break
        libc.madvise(c_void_p(step), c_size_t(_STEP), getattr(mmap, "MADV_HUGEPAGE", mmap.MADV_NORMAL))
        memset(step, 0, _STEP)
    libc.free(c_void_p(start))
