"""What the routes and the jobs both show: templates, messages and problems."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from attrs import evolve, field, frozen

from ...language.clause_sources import SUFFIX
from ...output.html.pages import render
from ...values.problems import Place, Problem, YakkanError, refusal
from ...values.text import NO_TEXT, Language, Text
from ..workspace import Workspace
from .wording import CONTROLS, PageAudience

FORM = "<form>"
"""The start of what a control's place has for a file. The control's path follows."""
WITH_NAMES = (SUFFIX, ".yaml")
"""The endings of files that are written with names, so that a message about one keeps them."""


@frozen
class PlaceInForm(Place):
    """The place of a control, which a message names only as `words`, such as "the form"."""

    words: str = field(kw_only=True)

    def __str__(self) -> str:
        return self.words


def control(*path: object) -> Place:
    """The place of a control on a page, by its `data-field`. A line picks one of a list, from 1."""
    return Place(FORM + "/".join(map(str, path)))


def refusal_at(path: str, cause: Text, cure: Text = NO_TEXT) -> YakkanError:
    """A refusal that a page shows at the control with this path."""
    return refusal(control(path), cause, cure)


def beside(path: str, error: YakkanError) -> YakkanError:
    """The same problems, shown at that control."""
    return YakkanError(*(evolve(each, related=(control(path),)) for each in error.problems))


def link(path: str, **query: object) -> str:
    """The address of a page, with a query string."""
    return f"{path}?{urlencode(query, errors='replace')}"


class View:
    """The folder as one reader sees it: in their language, and with paths that start from the folder."""

    def __init__(self, workspace: Workspace, language: Language) -> None:
        self.workspace = workspace
        self.language = language
        self.file_controls: dict[Path, str] = {}
        """The control at which each file was given."""
        self.labels: Mapping[str, str] = {}
        """What the form calls each declared name, for the messages about it."""

    def html(self, template: str, **values: object) -> str:
        """A template of the pages, filled in, in the reader's language."""
        return render(__package__, template, self.language, link=link, **values)

    def audience(self, with_labels: bool = True) -> PageAudience:
        """The wording of messages for this reader. Things in a form or a table go by their labels."""
        return PageAudience(
            self.language, self.labels if with_labels else {}, CONTROLS, workspace=self.workspace
        )

    def words(self, text: Text) -> str:
        """A message that is not about a form or a table, so that its names stay as they are."""
        return self.audience(with_labels=False)(text)

    def problems(self, problems: Iterable[Problem]) -> list[dict[str, Any]]:
        """The problems as a page's script takes them, each once, with the control that it belongs to."""
        return [self._problem(each) for each in dict.fromkeys(problems)]

    def editable(self, file: str | Path) -> str:
        """The path of a clause file that the editor may open, or nothing."""
        path = self.workspace.folder / file
        is_editable = path.suffix == SUFFIX and self.workspace.bounds.allow(path, to_write=True)
        return self.workspace.relative(path) if is_editable else ""

    def _problem(self, problem: Problem) -> dict[str, Any]:
        audience = self.audience(with_labels=not problem.place.file.endswith(WITH_NAMES))
        controls = map(self._control_path, (*problem.related, problem.place))
        return {
            "severity": problem.severity,
            "code": problem.code,
            "cause": audience(problem.cause),
            "cure": audience(problem.cure),
            "article": self.words(problem.article),
            "field": next(filter(None, controls), ""),
            **self._place_data(problem.place),
        }

    def _place_data(self, place: Place) -> dict[str, Any]:
        """The file and the lines of a place, as far as they are known. A control has neither."""
        if not place.file or place.file.startswith(FORM):
            return {}
        editable = self.editable(place.file)
        numbers = {name: getattr(place, name) for name in ("line", "column", "end_line", "end_column")}
        known = {name: number for name, number in numbers.items() if number}
        return {"file": editable or self.workspace.shown(place.file), "editable": bool(editable), **known}

    def _control_path(self, place: Place) -> str:
        """The path of the control that a place is, or at which its file was given. It is empty if neither."""
        if place.file.startswith(FORM):
            path = place.file.removeprefix(FORM)
            return f"{path}/{place.line - 1}" if place.line else path
        # A place in a table may go on to name a sheet or further files.
        named = str(self.workspace.folder / place.file)
        return next((path for file, path in self.file_controls.items() if named.startswith(str(file))), "")
