"""What the folder holds at this moment: terms, worked examples, tables and documents."""

import os
from collections.abc import Iterator
from functools import cache, cached_property, lru_cache
from itertools import groupby, islice
from pathlib import Path

from attrs import frozen

from ....files.tree_files import DOCUMENT_ENDINGS, Entries, Leaf, read_document
from ....language.clause_sources import DISK, SUFFIX, shipped_folder
from ....language.loading import locate, shipped_names
from ....language.syntax.statements import Article
from ....timeline import keys
from ....timeline.loading import read_title
from ....values.dates import day_text
from ....values.problems import YakkanError
from ....values.text import NO_TEXT, Text
from ...workspace import Workspace
from ..views import refusal_at

ENDINGS = {
    "tables": (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".parquet"),
    "documents": (".docx", ".pdf", ".txt", ".md"),
}
"""The endings of each kind of file that a page takes."""
_MOST_FILES = 20_000
_PASSED_OVER = ("__snapshots__", "__pycache__", "node_modules")
_Stamp = tuple[int, int, int]
"""A file's time, size and number. As a part of a cache's key, it has a changed file read again."""


@frozen
class ClauseFile:
    """An edition or a module, as far as its first lines and its articles' marks tell."""

    path: Path
    name: str = ""
    title: Text = NO_TEXT
    edition: str = "undated"
    is_module: bool = False
    to_do: int = 0
    """The number of its articles that are marked `to do`."""

    @property
    def label(self) -> Text:
        if self.edition == "undated":
            return Text("実施日の定めなし", "Undated")
        return Text(f"{self.edition} 実施", f"From {self.edition}")


@frozen
class ListedTerms:
    """One set of terms. `spec` is a shipped name, or a path that starts with `./`."""

    spec: str
    path: Path
    editions: tuple[ClauseFile, ...]
    """Its editions, the oldest first."""
    modules: tuple[ClauseFile, ...] = ()

    @property
    def is_shipped(self) -> bool:
        return not self.spec.startswith("./")

    @property
    def title(self) -> Text:
        return self.editions[-1].title or Text.same(self.editions[-1].name or self.path.name)


@frozen
class ListedExample:
    """A timeline of the folder."""

    path: Path
    title: Text
    terms: str
    """The terms that it names, as it writes them."""


class FolderCatalogue:
    """One look at the folder. Hidden folders, and links that lead out, are passed over."""

    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace

    @cached_property
    def in_folder(self) -> list[ListedTerms]:
        """The folder's terms. Editions side by side are one set of terms, unless their names differ."""
        found: list[ListedTerms] = []
        for folder, files in groupby(self.clause_files, key=lambda each: each.path.parent):
            in_one_folder = list(files)
            modules = tuple(each for each in in_one_folder if each.is_module)
            editions = _oldest_first([each for each in in_one_folder if not each.is_module])
            if len({each.name for each in editions if each.name}) > 1:
                found += (
                    ListedTerms(self._spec(each.path), each.path, (each,), modules) for each in editions
                )
            elif editions:
                found.append(ListedTerms(self._spec(folder), folder, editions, modules))
        return found

    @cached_property
    def shipped(self) -> list[ListedTerms]:
        """The terms that come with the package."""
        return [_shipped(name) for name in shipped_names()]

    @cached_property
    def clause_files(self) -> list[ClauseFile]:
        """Every edition and module in the folder, at any depth."""
        return [clause_file(path) for path in self._files if path.suffix == SUFFIX]

    @property
    def loose_modules(self) -> list[ClauseFile]:
        """The modules that have no edition beside them."""
        listed = {module for each in self.in_folder for module in each.modules}
        return [each for each in self.clause_files if each.is_module and each not in listed]

    def find(self, spec: str) -> ListedTerms:
        """The terms with this spec, or for an empty spec the first that there are."""
        candidates = self.shipped if spec and not spec.startswith("./") else [*self.in_folder, *self.shipped]
        for terms in candidates:
            if spec in ("", terms.spec):
                return terms
        raise refusal_at(
            "terms", Text("この約款は、フォルダーにありません。", "The folder has no such terms.")
        )

    def holding(self, file: Path) -> ListedTerms | None:
        """The folder's terms that have this file as an edition or a module."""
        for terms in self.in_folder:
            if any(each.path == file for each in (*terms.editions, *terms.modules)):
                return terms
        return None

    def examples_of(self, terms: ListedTerms) -> list[ListedExample]:
        """The folder's timelines that name these terms, or one of their editions."""
        paths = {os.path.realpath(path) for path in (terms.path, *(each.path for each in terms.editions))}
        return [example for example, named in self._examples if named in paths]

    def files(self, *kinds: str) -> dict[str, object]:
        """The files that a page offers, for each kind: `tables`, `documents` or `inputs`."""
        return {kind: {"endings": ENDINGS.get(kind, ()), "paths": self._paths(kind)} for kind in kinds}

    def _paths(self, kind: str) -> list[str]:
        if kind == "inputs":  # Any YAML or JSON file that is not a timeline may hold inputs.
            paths = [path for path, example in self._documents if example is None]
        else:
            paths = [path for path in self._files if path.suffix.lower() in ENDINGS[kind]]
        return list(map(self.workspace.relative, paths))

    def _spec(self, path: Path) -> str:
        return "./" + ("" if path == self.workspace.folder else self.workspace.relative(path))

    @cached_property
    def _files(self) -> list[Path]:
        return list(islice(self._walk(), _MOST_FILES))

    def _walk(self) -> Iterator[Path]:
        for folder, below, names in os.walk(self.workspace.folder):
            below[:] = sorted(name for name in below if name[0] != "." and name not in _PASSED_OVER)
            paths = (Path(folder, name) for name in sorted(names) if not name.startswith((".", "~$")))
            yield from (
                path for path in paths if self.workspace.bounds.allow(path, to_write=True) and path.is_file()
            )

    @cached_property
    def _documents(self) -> list[tuple[Path, ListedExample | None]]:
        """Each YAML or JSON file, with the example that it is, if it is one."""
        return [
            (path, _example(path, _stamp(path)))
            for path in self._files
            if path.suffix.lower() in DOCUMENT_ENDINGS
        ]

    @cached_property
    def _examples(self) -> list[tuple[ListedExample, str]]:
        """Each example, with the real path of the terms that it names. That is empty if there are none."""

        @cache
        def named(spec: str, folder: Path) -> str:
            try:
                return os.path.realpath(locate(spec.replace("\\", "/"), folder)[0])
            except YakkanError:
                return ""

        with self.workspace.job():
            return [(each, named(each.terms, path.parent)) for path, each in self._documents if each]


def clause_file(path: Path) -> ClauseFile:
    """The outline of a clause file, which is read again only when the file has changed."""
    return _clause_file(path, _stamp(path))


def _stamp(path: Path) -> _Stamp:
    status = path.stat()
    return status.st_mtime_ns, status.st_size, status.st_ino


@lru_cache(maxsize=1024)
def _clause_file(path: Path, _: _Stamp) -> ClauseFile:
    try:
        document = DISK.document(path)
    except YakkanError:  # It is listed all the same, and opening it says what is wrong.
        return ClauseFile(path)
    to_do = sum(each.to_do for each in document.statements if isinstance(each, Article))
    if (header := document.header) is None:
        return ClauseFile(path, is_module=document.is_module, to_do=to_do)
    edition = "undated" if header.effective is None else day_text(header.effective)
    return ClauseFile(path, header.name, header.title, edition, document.is_module, to_do)


@lru_cache(maxsize=_MOST_FILES)
def _example(path: Path, _: _Stamp) -> ListedExample | None:
    try:
        document = read_document(path)
    except YakkanError:
        return None
    if not isinstance(document, Entries):
        return None
    terms, title = (document.find(name, keys.TIMELINE) for name in ("terms", "title"))
    if not isinstance(terms, Leaf):
        return None
    try:
        return ListedExample(path, read_title(title) or Text.same(path.stem), terms.text)
    except YakkanError:  # It is listed all the same, and opening it says what is wrong.
        return ListedExample(path, Text.same(path.stem), terms.text)


def _shipped(name: str) -> ListedTerms:
    files = [clause_file(path) for path in DISK.files_in(shipped_folder() / name)]
    editions = _oldest_first([each for each in files if not each.is_module])
    return ListedTerms(
        name, shipped_folder() / name, editions, tuple(each for each in files if each.is_module)
    )


def _oldest_first(editions: list[ClauseFile]) -> tuple[ClauseFile, ...]:
    return tuple(sorted(editions, key=lambda each: (each.edition != "undated", each.edition)))
