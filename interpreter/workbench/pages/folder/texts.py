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
class StoredText:
    """A file's text as the disk holds it. A file that is not there has no version."""

    written: str = ""
    version: str = ""
    """A hash of its bytes."""
    encoding: str = "utf-8"
    mark: bytes = b""
    """The byte order mark that it starts with, if any."""

    @property
    def text(self) -> str:
        """The text with the line ends that a browser uses."""
        return _LINE_END.sub("\n", self.written)

    @property
    def encoding_name(self) -> str:
        return "Shift_JIS" if self.encoding == "cp932" else self.encoding.upper()

    @property
    def description(self) -> str:
        """How the file is written, for the editor's status line: `UTF-8 BOM · CRLF`."""
        mark = " BOM" if self.mark else ""
        line_ends = " · CRLF" if "\r\n" in self.written else ""
        return self.encoding_name + mark + line_ends


class Conflict(YakkanError):
    """A save that would replace what the analyst has not seen. It holds both texts, side by side."""

    def __init__(self, path: Path, expected: str, on_disk: StoredText, typed: str) -> None:
        if not expected:
            cause = Text(f"{path} は、すでにあります。", f"{path} already exists.")
        elif on_disk.version:
            cause = Text(
                "開いた後で、ほかの人かプログラムがこのファイルを変えました。どちらを残すか選んでください。",
                "Somebody, or another program, changed this file after you opened it. Choose which to keep.",
            )
        else:
            cause = Text(
                "開いた後で、このファイルは削除されました。", "This file was removed after you opened it."
            )
        super().__init__(Problem(Place(str(path)), cause))
        rows = _side_by_side(on_disk.text.split("\n"), typed.split("\n"))
        self.data = {"text": on_disk.text, "version": on_disk.version, "rows": rows}


def _side_by_side(left: list[str], right: list[str]) -> list[tuple[str, str, bool]]:
    """The stretches of two texts' lines that match each other, and whether each pair differs."""
    return [
        (
            "\n".join(left[left_from:left_to]) + "\n",
            "\n".join(right[right_from:right_to]) + "\n",
            kind != "equal",
        )
        for kind, left_from, left_to, right_from, right_to in SequenceMatcher(None, left, right).get_opcodes()
    ]


def open_text(workspace: Workspace, path: Path) -> StoredText:
    """A text file of the folder, with its version and its encoding."""
    with workspace.job():
        return _stored(read_bytes(path, MAX_TEXT_BYTES), path)


def save_text(
    workspace: Workspace, path: Path, text: str, version: str, as_utf8: bool = False
) -> tuple[StoredText, StoredText]:
    """Saves a text, and gives the file as it was before and as it is after.

    `version` is the one that was opened, or empty for a new file. If the disk has another, it raises
    Conflict.
    """
    with _SAVING:
        before = open_text(workspace, path) if os.path.lexists(path) else StoredText()
        if before.version != version and not (before.version and before.text == text):
            raise Conflict(path, version, before, text)
        data = _encoded(_with_line_ends(text, before.written), StoredText() if as_utf8 else before, path)
        if len(data) > MAX_TEXT_BYTES:
            raise too_large(Place(str(path)), MAX_TEXT_BYTES)
        if as_utf8 or not before.version or before.text != text:
            with workspace.job(), replacing(path, make_folder=True) as draft:
                draft.write_bytes(data)
            return before, _stored(data, path)
        return before, before


def _stored(data: bytes, path: Path) -> StoredText:
    written = decode(data, str(path))
    mark = next((each for each in _MARKS if data.startswith(each)), b"")
    readable = (each for each in possible_encodings(data) if first_fault(data.rstrip(b"\0"), each) is None)
    encoding = _MARKS[mark] if mark else next(readable, possible_encodings(data)[0])
    return StoredText(written, hashlib.sha256(data).hexdigest(), encoding, mark)


def _with_line_ends(text: str, before: str) -> str:
    """The text with the file's line ends: a line that stays keeps its own, and a new one the commonest."""
    lines = _LINE_END.split(text)[::2]
    parts = _LINE_END.split(before)  # Lines and their ends, in turn.
    old_lines, old_ends = parts[::2], parts[1::2]
    ends = [max(("\n", "\r\n", "\r"), key=old_ends.count)] * (len(lines) - 1)
    if len(set(old_ends)) > 1:
        for old, new, size in SequenceMatcher(None, old_lines[:-1], lines[:-1]).get_matching_blocks():
            ends[new : new + size] = old_ends[old : old + size]
    return "".join(line + end for line, end in zip(lines, [*ends, ""], strict=True))


def _encoded(text: str, like: StoredText, path: Path) -> bytes:
    """The text in the encoding of `like`.

    Shift_JIS would quietly turn some signs into others, so a character that does not come back as itself is
    refused.
    """
    lost = {
        character
        for character in set(text)
        if character == "\0" or character.encode(like.encoding, "replace").decode(like.encoding) != character
    }
    if not lost:
        return like.mark + text.encode(like.encoding)
    position = min(map(text.index, lost))
    character = text[position]
    sign = f"{character} (U+{ord(character):04X})"
    name = like.encoding_name
    raise YakkanError(
        Problem(
            Place(str(path), len(_LINE_END.findall(text[:position])) + 1),
            Text(
                f"{sign} は、このファイルの文字コード {name} では書けません。",
                f"{sign} cannot be written in {name}, this file's encoding.",
            ),
            Text(
                "別の文字に直してください。まだ保存していません。",
                "Use another character. Nothing has been saved.",
            ),
            code="" if character == "\0" else "unencodable",
        )
    )
