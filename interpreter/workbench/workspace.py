"""The folder that is served: its paths, its terms, and the jobs that run in it."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PureWindowsPath
from typing import Any

from ..files.bounds import Bounds, out_of_bounds
from ..files.jobs import Job, confined_job
from ..files.names import excerpt
from ..language.cached_terms import TermsInMemory
from ..language.clause_sources import shipped_folder
from ..language.model import Terms
from ..timeline.loading import terms_kept_by
from ..values.problems import NOWHERE, Place

SHIPPED = "yakkan/clauses"
"""What messages call the folder of the shipped terms, wherever it is installed."""


class Workspace:
    """One folder, shared by every request. Paths are absolute inside the server, and relative outside it."""

    def __init__(self, folder: str | Path) -> None:
        self.bounds = Bounds(Path(folder), (shipped_folder(),))
        self.folder = self.bounds.folder
        self._terms = TermsInMemory()
        self._short_names = {str(self.folder): ".", str(shipped_folder()): SHIPPED}
        known = "|".join(map(re.escape, self._short_names))
        # One of those folders, not as a part of a longer path or name, and then the path below it.
        self._known_path = re.compile(rf"(?<![A-Za-z0-9_./\\-])({known})(?:[\\/]([^\s<>\"',]*)|(?![\w.-]))")

    @contextmanager
    def job(self) -> Iterator[Job]:
        """A new job, which reaches only the folder and the shipped terms. Enter it in the working thread.

        A job never writes over what it has read, so a save that first reads the file takes two.
        """
        with confined_job(self.bounds) as current, terms_kept_by(self.terms):
            yield current

    def path(self, given: str) -> Path:
        """What a request's path means. It need not exist, but one that leads outside is refused."""
        path = self.folder / given
        if PureWindowsPath(given).anchor or not self.bounds.allow(path, to_write=True):
            raise out_of_bounds(Place(excerpt(given)))
        return path

    def relative(self, path: str | Path) -> str:
        """What a request would call a file of the folder."""
        return Path(os.path.relpath(path, self.folder)).as_posix()

    def terms(self, spec: str, relative_to: Path | None = None, asked_at: Place = NOWHERE) -> Terms:
        """The terms that `load_terms` would give, loaded again only when one of their files changes."""
        with self.job():
            return self._terms.load(spec, relative_to or self.folder, asked_at)

    def shown(self, text: str) -> str:
        """A message with its paths starting from the folder, so that it does not tell where that lies."""
        return self._known_path.sub(self._shortened, text)

    def _shortened(self, found: re.Match[str]) -> str:
        start = self._short_names[found[1]]
        rest = (found[2] or "").replace(os.sep, "/")
        if not rest:
            return start
        return rest if start == "." else f"{start}/{rest}"

    def shown_data(self, data: Any) -> Any:
        """Data that is bound for JSON, with `shown` applied to every text in it."""
        if isinstance(data, str):
            return self.shown(data)
        if isinstance(data, dict):
            return {key: self.shown_data(value) for key, value in data.items()}
        return [self.shown_data(each) for each in data] if isinstance(data, list | tuple) else data
