"""Opening and saving a text file: whole or not at all, as it was encoded, and never over a change unseen."""

import codecs
import hashlib
import os
import re
from difflib import SequenceMatcher
from pathlib import Path
from threading import Lock

from attrs import frozen

from ....files.disk import read_bytes, replacing
from ....files.encodings import decode, first_fault, possible_encodings
from ....files.limits import MAX_TEXT_BYTES, too_large
from ....values.problems import Place, Problem, YakkanError
from ....values.text import Text
from ...workspace import Workspace

_LINE_END = re.compile(r"(\r\n|\r|\n)")
_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_SAVING = Lock()


@frozen
class Stored:
    """A file's text as the disk holds it. A file that is not there has no version."""

    written: str = ""
    version: str = ""
    encoding: str = "utf-8"
    mark: bytes = b""

    @property
    def text(self) -> str:
        """With the line ends that a browser uses."""
        return _LINE_END.sub("\n", self.written)

    @property
    def description(self) -> str:
        name = "Shift_JIS" if self.encoding == "cp932" else self.encoding.upper()
        return name + " BOM" * bool(self.mark) + " · CRLF" * ("\r\n" in self.written)


class Conflict(YakkanError):
    """A save that would replace what the analyst has not seen. It holds both texts, side by side."""

    def __init__(self, path: Path, expected: str, theirs: Stored, mine: str) -> None:
        if not expected:
            cause = Text(f"{path} は、すでにあります。", f"{path} already exists.")
        elif theirs.version:
            cause = Text(
                "開いた後で、ほかの人かプログラムがこのファイルを変えました。どちらを残すか選んでください。",
                "Somebody, or another program, changed this file after you opened it. Choose which to keep.",
            )
        else:
            cause = Text(
                "開いた後で、このファイルは削除されました。", "This file was removed after you opened it."
            )
        super().__init__(Problem(Place(str(path)), cause))
        left, right = theirs.text.split("\n"), mine.split("\n")
        rows = [
            ("\n".join(left[a:b]) + "\n", "\n".join(right[c:d]) + "\n", kind != "equal")
            for kind, a, b, c, d in SequenceMatcher(None, left, right).get_opcodes()
        ]
        self.data = {"text": theirs.text, "version": theirs.version, "rows": rows}


def open_text(workspace: Workspace, path: Path) -> Stored:
    with workspace.job():
        return _stored(read_bytes(path, MAX_TEXT_BYTES), path)


def save_text(
    workspace: Workspace, path: Path, text: str, version: str, as_utf8: bool = False
) -> tuple[Stored, Stored]:
    """The file before and after. `version` is the one that was opened, or empty for a new file."""
    with _SAVING:
        before = open_text(workspace, path) if os.path.lexists(path) else Stored()
        if before.version != version and not (before.version and before.text == text):
            raise Conflict(path, version, before, text)
        data = _encoded(_with_line_ends(text, before.written), Stored() if as_utf8 else before, path)
        if len(data) > MAX_TEXT_BYTES:
            raise too_large(Place(str(path)), MAX_TEXT_BYTES)
        if as_utf8 or not before.version or before.text != text:
            with workspace.job(), replacing(path, make_folder=True) as draft:
                draft.write_bytes(data)
            return before, _stored(data, path)
        return before, before


def _stored(data: bytes, path: Path) -> Stored:
    written = decode(data, str(path))
    mark = next((each for each in _MARKS if data.startswith(each)), b"")
    readable = (each for each in possible_encodings(data) if first_fault(data.rstrip(b"\0"), each) is None)
    encoding = _MARKS[mark] if mark else next(readable, possible_encodings(data)[0])
    return Stored(written, hashlib.sha256(data).hexdigest(), encoding, mark)


def _with_line_ends(text: str, before: str) -> str:
    """A line that stays keeps its own end, and a new one takes the file's commonest."""
    parts, lines = _LINE_END.split(before), _LINE_END.split(text)[::2]
    old_lines, old_ends = parts[::2], parts[1::2]
    ends = [max(("\n", "\r\n", "\r"), key=old_ends.count)] * (len(lines) - 1)
    if len(set(old_ends)) > 1:
        for old, new, size in SequenceMatcher(None, old_lines[:-1], lines[:-1]).get_matching_blocks():
            ends[new : new + size] = old_ends[old : old + size]
    return "".join(line + end for line, end in zip(lines, [*ends, ""], strict=True))


def _encoded(text: str, like: Stored, path: Path) -> bytes:
    """Shift_JIS would quietly turn some signs into others, so each character must come back as itself."""
    lost = {
        each
        for each in set(text)
        if each == "\0" or each.encode(like.encoding, "replace").decode(like.encoding) != each
    }
    if not lost:
        return like.mark + text.encode(like.encoding)
    at = min(map(text.index, lost))
    sign, name = f"{text[at]} (U+{ord(text[at]):04X})", like.description.partition(" ")[0]
    raise YakkanError(
        Problem(
            Place(str(path), len(_LINE_END.findall(text[:at])) + 1),
            Text(
                f"{sign} は、このファイルの文字コード {name} では書けません。",
                f"{sign} cannot be written in {name}, this file's encoding.",
            ),
            Text(
                "別の文字に直してください。まだ保存していません。",
                "Use another character. Nothing has been saved.",
            ),
            code="" if text[at] == "\0" else "unencodable",
        )
    )
