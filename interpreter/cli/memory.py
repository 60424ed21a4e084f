"""Has a process that works through large tables reuse its memory.

Left alone, NumPy and Arrow give each large array back to the system, and take fresh pages for the next one.
That costs a batch a fifth of its time. Only the GNU C library is tuned.
"""

import os
from contextlib import suppress

_TRIM_THRESHOLD, _MMAP_MAX, _ARENA_MAX = -1, -4, -8
"""The numbers of the settings in malloc.h."""
_KEPT_BYTES = 1 << 30


def reuse_memory() -> None:
    """Call it before NumPy and Arrow are imported."""
    with suppress(ImportError, AttributeError, ValueError, OSError):
        if not os.confstr("CS_GNU_LIBC_VERSION"):
            return
        import ctypes

        # One heap for all threads and both libraries, so that what one frees serves the others.
        for setting, value in ((_ARENA_MAX, 1), (_MMAP_MAX, 0), (_TRIM_THRESHOLD, _KEPT_BYTES)):
            ctypes.CDLL(None).mallopt(setting, value)
        os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")
        # A virtual machine may have given its free huge pages back to the host, and then each is very slow.
        os.environ.setdefault("NUMPY_MADVISE_HUGEPAGE", "0")
