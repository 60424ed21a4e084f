"""The files open in the editor, what the checks make of them, and places in the protocol's terms."""

import os
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from urllib.parse import unquote

from lsprotocol import types as lsp

from ..language.clause_sources import UnsavedTexts, file_identity
from ..language.lint.check import CheckResult, examine_file
from ..language.syntax.layout import split_lines
from ..values.problems import Place, YakkanError
from .index import SymbolIndex

# file://host/path?query, in which the host and the query may be missing
_FILE = re.compile(r"file:(?://([^/]*))?([^?#]*).*", re.IGNORECASE | re.DOTALL)
# /c:/folder, or the older /c|/folder
_DRIVE = re.compile(r"/*([A-Za-z])[:|](/.*)", re.DOTALL)


class OpenFiles:
    """The open files as the editor has them at one moment.

    Any change makes a new one, so nothing here goes stale.
    """

    def __init__(self, texts: dict[str, str], width: Callable[[str], int]) -> None:
        """`texts` are the open files by URI; `width` counts text in the units of the editor's columns."""
        self._width = width
        self.paths = {uri: path_of(uri) for uri in texts}
        self._uris: dict[str, list[str]] = {}
        for uri, path in self.paths.items():
            self._uris.setdefault(file_identity(path), []).append(uri)
        self.source = UnsavedTexts({self.paths[uri]: text for uri, text in texts.items()})
        # These caches belong to the instance, so they are dropped with it.
        self.read = cache(self.source.read)
        self.lines = cache(self._lines)
        self.examination = cache(self._examination)
        self.indexes = cache(self._indexes)

    def _lines(self, file: str) -> list[str]:
        try:
            return split_lines(self.read(Path(file)))
        except YakkanError:
            return [""]

    def _examination(self, uri: str) -> CheckResult:
        return examine_file(path_of(uri), self.source)

    def _indexes(self, uri: str) -> list[tuple[SymbolIndex, str]]:
        """The index of each edition that the file is part of, with the name that the file has there."""
        identity = file_identity(path_of(uri))
        return [
            (SymbolIndex(edition, self.source), document.file)
            for edition in self.examination(uri).editions
            for document in edition.documents
            if file_identity(document.file) == identity
        ]

    def line(self, file: str, number: int) -> str:
        """The line with that number, counted from 1. It is empty if there is none."""
        lines = self.lines(file)
        return lines[number - 1] if 0 < number <= len(lines) else ""

    def column(self, file: str, position: lsp.Position) -> int:
        """The column of an editor's position, counted in characters from 1."""
        line = self.line(file, position.line + 1)
        units = 0
        for column, character in enumerate(line, 1):
            units += self._width(character)
            if units > position.character:
                return column
        return len(line) + 1

    def range(self, place: Place) -> lsp.Range:
        """A place as the editor counts it. A place with no end is a point."""
        start = self._position(place.file, place.line, place.column)
        end = self._position(place.file, place.end_line, place.end_column) if place.end_line else start
        return lsp.Range(start, end)

    def uris(self, file: str) -> list[str]:
        """The URIs of a file. An open file's are as the editor spelt them, since it may know no other."""
        return self._uris.get(file_identity(file)) or [Path(os.path.abspath(file)).as_uri()]

    def location(self, place: Place) -> lsp.Location:
        """A place as the editor counts it, with the URI of its file."""
        return lsp.Location(self.uris(place.file)[-1], self.range(place))

    def _position(self, file: str, line: int, column: int) -> lsp.Position:
        return lsp.Position(max(line - 1, 0), self._width(self.line(file, line)[: max(column - 1, 0)]))


def path_of(uri: str) -> Path:
    """The path that an editor's URI means. A file that has not been saved yet gets a name and no folder."""
    found = _FILE.fullmatch(uri)
    if not found:
        return Path(re.sub(r"[/:]", "_", uri))
    host, path = (unquote(part or "", errors="surrogateescape") for part in found.groups())
    if host and host.lower() != "localhost":
        path = f"//{host}{path}"
    if drive := _DRIVE.fullmatch(path):
        return Path(f"{drive[1].upper()}:{drive[2]}")
    return Path(re.sub("^//+", "//", path))
