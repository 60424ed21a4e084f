"""Which encoding a file is in, and its text."""

import codecs
import re

from ..values.problems import Place, YakkanError, refusal
from ..values.text import Text

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# cp932 turns the bytes that Shift_JIS leaves unused into these, so it would accept almost anything.
_NOT_SHIFT_JIS = "\x80\uf8f0\uf8f1\uf8f2\uf8f3"
_END_OF_FILE_PADDING = "\x1a\x00"


def possible_encodings(head: bytes) -> tuple[str, ...]:
    """The encodings that a file which starts with these bytes may be in, the likelier first."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if head.startswith(mark):
            return (encoding,)
    # Only UTF-16 has zero bytes: one in each digit, comma and line end, and always on the same side.
    sample = head[:4096].rstrip(b"\0")
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) // 16:
        return ("utf-16-be" if even > odd else "utf-16-le",)
    return "utf-8", "cp932"


def first_fault(data: bytes, encoding: str) -> int | None:
    """The line of the first bytes that are not text in that encoding, or None if all are."""
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        return _line_after(data[: error.start].decode(encoding, "replace"))
    return _stray_line(text, encoding)


def decode(data: bytes, file: str, encoding: str = "") -> str:
    """The text of a file's bytes, without a byte-order mark. Line ends are left as they are."""
    candidates = (encoding,) if encoding else possible_encodings(data)
    for candidate in candidates:
        try:
            text = data.decode(candidate).lstrip("\ufeff").rstrip(_END_OF_FILE_PADDING)
        except UnicodeDecodeError:
            continue
        if _stray_line(text, candidate) is None:
            return text
    # The encoding that gets furthest is the file's own, and that line is the damaged one.
    raise not_text(Place(file, max(first_fault(data, each) or 0 for each in candidates)), encoding)


def not_text(place: Place, encoding: str = "") -> YakkanError:
    """The refusal of bytes that are not text in that encoding, or in any of those that are tried."""
    tried = (
        Text.same(encoding) if encoding else Text("UTF-8、Shift_JIS、UTF-16", "UTF-8, Shift_JIS or UTF-16")
    )
    return refusal(
        place,
        Text(f"{tried.ja} のテキストとして読めません。", f"This is not text in {tried.en}."),
        Text(
            "正しいファイルか確かめ、UTF-8 で保存し直してください。",
            "Check that it is the right file, and save it again as UTF-8.",
        ),
    )


def _stray_line(text: str, encoding: str) -> int | None:
    """The line of the first character that shows a wrong decoding, such as NUL, or None."""
    strays = "\0" + (_NOT_SHIFT_JIS if encoding == "cp932" else "")
    found = [position for stray in strays if (position := text.find(stray)) >= 0]
    return _line_after(text[: min(found)]) if found else None


def _line_after(text: str) -> int:
    """The number of the line on which this text ends."""
    return 1 + sum(1 for _ in re.finditer(r"\r\n?|\n", text))
