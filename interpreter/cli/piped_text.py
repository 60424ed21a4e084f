"""The encoding of what a command prints, and what stands in for a character that the encoding lacks."""

import codecs
import io
import json
import os
import re
import sys
import unicodedata
from contextlib import suppress
from typing import TextIO

IS_WINDOWS = sys.platform == "win32"
_ERROR_HANDLER = "yakkan-stand-ins"
_STAND_INS = {
    **dict.fromkeys("−‐‑‒–—―─━", ("-",)),
    **dict.fromkeys("│┃", ("|",)),
    "≤": ("≦", "<="),
    "≥": ("≧", ">="),
    "≠": ("!=",),
    "≈": ("≒", "~"),
    "×": ("*",),
    "÷": ("/",),
    "·": ("・", "."),
    "→": ("->",),
    "¥": ("￥",),
}
"""What may be printed in place of each sign. The first that the encoding has is taken."""
_NOT_ASCII = re.compile(r"[^\x00-\x7f]+")


def set_encoding(stream: TextIO) -> None:
    """Gives a pipe or a file UTF-8, unless PYTHONIOENCODING says. A terminal keeps its encoding."""
    if not isinstance(stream, io.TextIOWrapper):
        return
    codecs.register_error(_ERROR_HANDLER, _stand_in)
    is_named = bool(os.environ.get("PYTHONIOENCODING", "").partition(":")[0])
    with suppress(OSError, ValueError):
        stream.reconfigure(encoding=None if is_named or stream.isatty() else "utf-8", errors=_ERROR_HANDLER)


def is_read_as_utf8(stream: TextIO) -> bool:
    """Whether the stream's reader will take it for UTF-8. This must be asked before `set_encoding`.

    Whatever is written to a pipe, the shells of Windows decode it by a code page.
    """
    if IS_WINDOWS and not stream.isatty():
        return False
    return codecs.lookup(getattr(stream, "encoding", None) or "utf-8").name == "utf-8"


def ascii_json(text: str) -> str:
    """The same JSON, or piece of it, with escapes. Only its strings can hold anything but ASCII."""
    return _NOT_ASCII.sub(lambda found: json.dumps(found[0])[1:-1], text)


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    """A sign that means the same as the one that failed, or else an escape. `?` could hide a minus."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    char = error.object[error.start]
    # ² and ① have no plain form, or 10² would be read as 102.
    plain = () if unicodedata.category(char) == "No" else (unicodedata.normalize("NFKC", char),)
    # Every code page of one byte calls itself charmap.
    encoding = "ascii" if error.encoding == "charmap" else error.encoding
    for stand_in in (*_STAND_INS.get(char, ()), *plain):
        with suppress(UnicodeError, LookupError):
            stand_in.encode(encoding)
            return stand_in, error.start + 1
    return char.encode("ascii", "backslashreplace").decode(), error.start + 1
