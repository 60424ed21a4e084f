"""How a text table is written: its encoding and its delimiter."""

import os
import re
from pathlib import Path
from typing import BinaryIO

from attrs import frozen

from ...files.disk import open_input
from ...files.encodings import first_fault, not_text, possible_encodings
from ...values.problems import Place

_SAMPLE_BYTES = 1 << 16
_SAMPLES = 16
_SAMPLE_LINES = 200
_QUOTED = re.compile(r'"[^"]*"')
_DECLARED = re.compile(r'"?sep=([,;\t|])', re.IGNORECASE)
"""The first line by which a file can tell Excel its delimiter."""
_SURE_DELIMITERS = {
    "\t": r"(?<![,;\t])\t(?![,;])",  # A tab beside another mark is only padding.
    ";": ";",
    ",": r"(?<!\d),|,(?!\d)",  # A comma between digits may be part of a number.
}


@frozen
class Dialect:
    """How a text table is written: its encoding and its delimiter."""

    encoding: str
    """The name that Python and pyarrow know. Both drop a byte-order mark, but Python not in UTF-8."""
    delimiter: str


def sniff(path: Path) -> Dialect:
    """The dialect of a file, judged from its start and a few stretches spread over it."""
    with open_input(path) as file:
        head = file.read(_SAMPLE_BYTES)
        sample = _sample(file, head).rstrip(b"\0")
    encodings = possible_encodings(head)
    fitting = (each for each in encodings if len(encodings) == 1 or first_fault(sample, each) is None)
    if (encoding := next(fitting, None)) is None:
        raise not_text(Place(str(path)))
    return Dialect(encoding, delimiter_of(head.decode(encoding, "ignore").lstrip("\ufeff")))


def _sample(file: BinaryIO, head: bytes) -> bytes:
    """Stretches from all over the file, end to end. They are whole lines, so no character is cut in two."""
    size = file.seek(0, os.SEEK_END)
    if size <= len(head):
        return head
    stretches = [_up_to_last_line(head)]
    for part in range(1, _SAMPLES + 1):
        file.seek((size - _SAMPLE_BYTES) * part // _SAMPLES)
        stretch = b"".join(file.read(_SAMPLE_BYTES).splitlines(keepends=True)[1:])
        stretches.append(stretch if part == _SAMPLES else _up_to_last_line(stretch))
    return b"".join(stretches)


def _up_to_last_line(data: bytes) -> bytes:
    return data[: max(data.rfind(b"\n"), data.rfind(b"\r")) + 1]


def delimiter_of(text: str) -> str:
    """The mark that parts most lines: a tab, a semicolon or, failing those, a comma."""
    if declared := _DECLARED.match(text):
        return declared[1]
    lines = _QUOTED.sub("", text[:_SAMPLE_BYTES]).splitlines()[:_SAMPLE_LINES]
    lines_with = {mark: sum(mark in line for line in lines) for mark in _SURE_DELIMITERS}
    likely = [mark for mark, count in lines_with.items() if count and 2 * count > max(lines_with.values())]
    sample = "\n".join(line.strip() for line in lines)  # Tabs at the end of a line are only padding.
    return max(likely, key=lambda mark: len(re.findall(_SURE_DELIMITERS[mark], sample)), default=",")
