"""Checked terms, kept from one run to the next in the user's cache folder.

Parsing and checking are half of a run for one contract. A copy serves only while every file that the loading
looked at, and the code that did the loading, are the same to the letter.
"""

import hashlib
import os
import pickle
import sys
import zlib
from contextlib import suppress
from importlib.resources import files
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

from ..values.problems import NOWHERE, Place
from .clause_sources import WatchedDisk, disk_answer
from .loading import load_terms, locate
from .model import Terms
from .run_warnings import KNOWN, run_warnings

MOST_KEPT = 16
_LOADING_CODE = ("values", "files", "language")


class _Recording(WatchedDisk):
    """The disk, and its answer to each question that was put to it."""

    def __init__(self) -> None:
        self.answers: dict[tuple[Any, ...], Any] = {}

    def asked(self, *question: Any) -> Any:
        if question not in self.answers:
            self.answers[question] = disk_answer(*question)
        return self.answers[question]


def cached_terms(spec: str, relative_to: Path = Path(), asked_at: Place = NOWHERE) -> Terms:
    """What `load_terms` gives. A cache that cannot be read or written only costs the time."""
    path, edition = locate(spec, relative_to, asked_at)
    # Modules are looked for beside the folder that the links lead to.
    where = (str(path), edition, os.path.realpath(path), os.path.realpath(path.parent))
    name = hashlib.sha256(ascii(where).encode() + _code()).hexdigest()
    copy = user_cache_path("yakkan") / "terms" / name
    with suppress(Exception):  # A damaged pickle may raise anything.
        answers, kept, doubts = pickle.loads(zlib.decompress(copy.read_bytes()))
        if isinstance(kept, Terms) and all(
            disk_answer(*asked) == answer for asked, answer in answers.items()
        ):
            KNOWN.update(zip(kept.editions, doubts, strict=True))
            return kept
    terms = load_terms(spec, relative_to, asked_at, source := _Recording())
    to_keep = source.answers, terms, [run_warnings(edition) for edition in terms.editions]
    with suppress(OSError, RecursionError):
        _keep(copy, zlib.compress(pickle.dumps(to_keep, pickle.HIGHEST_PROTOCOL), 1))
    return terms


def _code() -> bytes:
    package, grammar = Path(__file__).parent.parent, files("yakkan.grammar").joinpath("yakkan.lark")
    sources = sorted(file for folder in _LOADING_CODE for file in (package / folder).rglob("*.py"))
    versions = ascii((sys.version, str(package)))
    return b"".join([versions.encode(), grammar.read_bytes(), *(file.read_bytes() for file in sources)])


def _keep(copy: Path, data: bytes) -> None:
    """One that is cut short, or written by two runs at once, fails zlib's check when it is read."""
    copy.parent.mkdir(0o700, parents=True, exist_ok=True)
    copy.write_bytes(data)
    for old in sorted(copy.parent.iterdir(), key=os.path.getmtime)[:-MOST_KEPT]:
        old.unlink()
