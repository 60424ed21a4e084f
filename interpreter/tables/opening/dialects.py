"""How a text table is written: its encoding and its delimiter."""

import re
from itertools import islice
from pathlib import Path

from attrs import frozen

from ...files.disk import opened
from ...files.encodings import first_fault, not_text, possible_encodings
from ...values.problems import Place

_SAMPLE_BYTES, _SAMPLES, _SAMPLE_LINES = 1 << 16, 16, 200
_QUOTED = re.compile(r'"[^"]*"')
_DECLARED = re.compile(r'"?sep=([,;\t|])', re.IGNORECASE)


@frozen
class Dialect:
    """How a text table is written: its encoding and its delimiter."""

    encoding: str
    """As Python and pyarrow name it. Both drop a byte-order mark, Python for UTF-8 excepted."""
    delimiter: str


def sniff(path: Path) -> Dialect:
    """From the start of the file and a few stretches spread over it, whatever its size."""
    with opened(path) as file:
        head = file.read(_SAMPLE_BYTES)
        size = file.seek(0, 2)
        # Whole lines only, so that no character is cut in two.
        stretches = [head if size == len(head) else _up_to_last_line(head)]
        for part in range(1, _SAMPLES + 1) if size > len(head) else ():
            file.seek((size - _SAMPLE_BYTES) * part // _SAMPLES)
            stretch = b"".join(file.read(_SAMPLE_BYTES).splitlines(keepends=True)[1:])
            stretches.append(stretch if part == _SAMPLES else _up_to_last_line(stretch))
    candidates = possible_encodings(head)
    if len(candidates) > 1:
        sample = b"".join(stretches).rstrip(b"\0")
        candidates = tuple(islice((each for each in candidates if first_fault(sample, each) is None), 1))
    if not candidates:
        raise not_text(Place(str(path)))
    return Dialect(candidates[0], delimiter_of(head.decode(candidates[0], "ignore").lstrip("\ufeff")))


def _up_to_last_line(data: bytes) -> bytes:
    return data[: max(data.rfind(b"\n"), data.rfind(b"\r")) + 1]


def delimiter_of(text: str) -> str:
    """The mark that parts most lines. A comma between digits may be part of a number, so it counts last."""
    if declared := _DECLARED.match(text):
        return declared[1]
    lines = _QUOTED.sub("", text[:_SAMPLE_BYTES]).splitlines()[:_SAMPLE_LINES]
    parted = {mark: sum(mark in line for line in lines) for mark in "\t;,"}
    likely = [mark for mark, count in parted.items() if count and 2 * count > max(parted.values())]
    # Tabs beside another mark, or at the end of a line, are only padding.
    sample = "\n".join(line.strip() for line in lines)
    weights = {"\t": r"(?<![,;\t])\t(?![,;])", ";": ";", ",": r"(?<!\d),|,(?!\d)"}
    return max(likely, key=lambda mark: len(re.findall(weights[mark], sample)), default=",")
