"""Paths as they are written on Windows, on any system."""

import os
import re
from pathlib import Path


def path_in(folder: Path, written: str) -> Path:
    """A backslash, which Japanese Windows shows as ¥, parts folders unless a file has that very name."""
    as_written = folder / written
    return as_written if os.path.exists(as_written) else folder / re.sub(r"[\\¥￥]", "/", written)
