"""The files open in the editor, what the checks make of them, and places in the protocol's terms."""

import os
from collections.abc import Callable
from functools import cache
from pathlib import Path

from lsprotocol import types as lsp

from ..language.clause_sources import UnsavedTexts, file_identity
from ..language.lint.check import CheckResult, examine_file
from ..language.syntax.layout import split_lines
from ..values.problems import Place, YakkanError
from .index import SymbolIndex
from .uris import path_of


class Workspace:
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
        self.read, self.lines = cache(self.source.read), cache(self._lines)
        self.examination, self.indexes = cache(self._examination), cache(self._indexes)

    def _lines(self, file: str) -> list[str]:
        try:
            return split_lines(self.read(Path(file)))
        except YakkanError:
            return [""]

    def _examination(self, uri: str) -> CheckResult:
        return examine_file(path_of(uri), self.source)

    def _indexes(self, uri: str) -> list[tuple[SymbolIndex, str]]:
        """Of each edition that the file is part of, with the name that the file has there."""
        own = file_identity(path_of(uri))
        return [
            (SymbolIndex(edition, self.source), document.file)
            for edition in self.examination(uri).editions
            for document in edition.documents
            if file_identity(document.file) == own
        ]

    def line(self, file: str, number: int) -> str:
        lines = self.lines(file)
        return lines[number - 1] if 0 < number <= len(lines) else ""

    def column(self, file: str, position: lsp.Position) -> int:
        """Counted in characters, from 1."""
        units = 0
        for column, character in enumerate(line := self.line(file, position.line + 1), 1):
            if (units := units + self._width(character)) > position.character:
                return column
        return len(line) + 1

    def range(self, place: Place) -> lsp.Range:
        start = self._position(place.file, place.line, place.column)
        return lsp.Range(
            start, self._position(place.file, place.end_line, place.end_column) if place.end_line else start
        )

    def uris(self, file: str) -> list[str]:
        """An open file's are as the editor spelt them, since it may know the file by no other."""
        return self._uris.get(file_identity(file)) or [Path(os.path.abspath(file)).as_uri()]

    def location(self, place: Place) -> lsp.Location:
        return lsp.Location(self.uris(place.file)[-1], self.range(place))

    def _position(self, file: str, line: int, column: int) -> lsp.Position:
        return lsp.Position(max(line - 1, 0), self._width(self.line(file, line)[: max(column - 1, 0)]))
