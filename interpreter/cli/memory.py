"""Has a process that works through large tables reuse its memory.

Left alone, NumPy and Arrow give each large array back to the system, and take fresh pages for the next one.
That costs a batch a fifth of its time. Only the GNU C library is tuned.
"""

import os
from contextlib import suppress

_TRIM_THRESHOLD, _MMAP_MAX, _ARENA_MAX = -1, -4, -8
"""The numbers of the settings in malloc.h."""
_HEAP_BYTES = 1 << 29


def reuse_memory() -> None:
    """Call it before Arrow is imported."""
    with suppress(ImportError, AttributeError, ValueError, OSError, MemoryError):
        if not os.confstr("CS_GNU_LIBC_VERSION"):
            return
        import ctypes

        import numpy as np

        # One heap for all threads and both libraries, so that what one frees serves the others.
        for setting, value in ((_ARENA_MAX, 1), (_MMAP_MAX, 0), (_TRIM_THRESHOLD, 2 * _HEAP_BYTES)):
            ctypes.CDLL(None).mallopt(setting, value)
        os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")
        # NumPy asks for huge pages for a large array, and the heap keeps them. None is used until written.
        np.empty(_HEAP_BYTES, np.uint8)
