"""Formats text and files, and makes sure that nothing but the layout has changed."""

import re
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain, zip_longest
from pathlib import Path

from attrs import fields, frozen

from ...files.disk import read_bytes, replacing
from ...files.encodings import decode, first_fault, possible_encodings
from ...files.limits import MAX_TEXT_BYTES
from ...values.problems import Place, Problem, YakkanError, refusal
from ...values.text import Text
from ..findings import Findings
from ..loading import clause_files
from ..syntax.expressions import Node, walk
from ..syntax.layout import split_lines
from ..syntax.parser import parse
from ..syntax.statements import Document
from .documents import DocumentLayout

_MARKED = ("utf-8", "utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
"""The encodings that a byte order mark can announce. UTF-32's mark starts like UTF-16's, so it is first."""
# Shift_JIS lacks these signs. What stands for each is as wide, so tables stay aligned.
_IN_SHIFT_JIS = str.maketrans("≤≥−", "≦≧-")


def format_text(text: str, file: str = "<text>") -> str:
    """Clauses in the one layout, with their own line ends. Raises YakkanError if they do not parse."""
    document = parse(text, file)
    if document.problems:
        raise YakkanError(*document.problems)
    first_line_end = re.search(r"\r\n|\r|\n", text)
    line_end = first_line_end[0] if first_line_end else "\n"
    body = "\n".join(DocumentLayout(document, split_lines(text)).lines).rstrip("\n")
    formatted = (body + "\n").replace("\n", line_end) if body else ""
    _check_same(document, parse(formatted, file))
    return formatted


def format_file(path: str | Path, write: bool = True) -> bool:
    """Formats a file, and returns whether it was out of layout. With `write=False`, it only tells.

    The file keeps its encoding, and is written whole or not at all.
    """
    path = Path(path)
    data = read_bytes(path, MAX_TEXT_BYTES)
    text = decode(data, str(path))
    formatted = _encoded_like(data, format_text(text, str(path)))
    changed = decode(formatted, str(path)) != text
    if changed and write:
        with replacing(path) as draft:
            draft.write_bytes(formatted)
    return changed


@frozen
class FormattedFiles:
    """What came of formatting some files."""

    changed: tuple[Path, ...]
    """The files that were out of layout."""
    unchanged: tuple[Path, ...]
    problems: tuple[Problem, ...]
    """The faults of the paths and files that could not be formatted."""
    failed: bool


def format_files(paths: Iterable[Path], *, write: bool) -> FormattedFiles:
    """Formats each clause file at or below these paths. A fault in one does not stop the others."""
    findings = Findings()
    files = dict.fromkeys(file for path in paths for file in findings.attempt(clause_files, path) or ())
    lay_out = partial(format_file, write=write)
    outcomes = {file: findings.attempt(lay_out, file) for file in files}  # None if the file has a fault.
    return FormattedFiles(
        changed=tuple(file for file in files if outcomes[file]),
        unchanged=tuple(file for file in files if outcomes[file] is False),
        problems=tuple(findings.problems),
        failed=findings.failed,
    )


def _encoded_like(data: bytes, text: str) -> bytes:
    """The text in the encoding that the file's old bytes had."""
    for encoding in _MARKED:
        if data.startswith(mark := "\ufeff".encode(encoding)):
            return mark + text.encode(encoding)
    likelier, *others = possible_encodings(data)
    encoding = others[0] if others and first_fault(data.rstrip(b"\0"), likelier) else likelier
    if encoding != "cp932":
        return text.encode(encoding)
    try:
        return text.translate(_IN_SHIFT_JIS).encode(encoding)
    except UnicodeEncodeError:  # Spelled plainly, a name may need a letter that Shift_JIS lacks.
        return text.encode()


def _check_same(before: Document, after: Document) -> None:
    """Refuses a layout that parses to anything else, so that a fault of the formatter harms no file."""
    comments = [sorted(comment.text for comment in document.comments) for document in (before, after)]
    for old, new in zip_longest(_meaning(before), _meaning(after)):
        if old is None or new is None or old[1] != new[1]:
            raise _cannot_keep(old[0].place if old else before.place)
    if comments[0] != comments[1]:
        raise _cannot_keep(before.place)


def _cannot_keep(place: Place) -> YakkanError:
    return refusal(
        place,
        Text(
            "この文は、意味を変えずに整形できません。",
            "This cannot be laid out without changing its meaning.",
        ),
        Text(
            "名前に ① や ½ などの特殊な文字があれば、ふつうの文字にしてください。",
            "If a name holds a sign such as ① or ½, spell it plainly.",
        ),
    )


def _meaning(document: Document) -> Iterator[tuple[Node, object]]:
    """Each node, with all that it says but its place and its brackets."""

    def shape(value: object) -> object:
        if isinstance(value, tuple):
            return tuple(map(shape, value))
        return Node if isinstance(value, Node) else value  # The walk compares the nodes below.

    for node in chain.from_iterable(map(walk, document.statements)):
        names = (field.name for field in fields(type(node)) if field.name not in ("place", "bracketed"))
        yield node, (type(node), *(shape(getattr(node, name)) for name in names))
