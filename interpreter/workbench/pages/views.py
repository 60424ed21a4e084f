"""What the routes and the jobs both show: templates, problems and embedded documents."""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from attrs import evolve

from ...language.clause_sources import SUFFIX
from ...output.html.pages import render
from ...values.problems import Place, Problem, YakkanError, refusal
from ...values.text import NO_TEXT, Language, Text, harmless
from ..workspace import Workspace
from .wording import with_controls, with_labels

FORM = "<form>"
WITH_NAMES = (SUFFIX, ".yaml")
"""The endings of files that are written with names, so that a message about one keeps them."""
_FORM_PLACE = re.compile(rf"{FORM}[\w/]*(:\d+)*")


def control(*path: object) -> Place:
    """The place of a control on a page, by its `data-field`. A line picks one of a list, from 1."""
    return Place(FORM + "/".join(map(str, path)))


def refusal_at(field: str, cause: Text, cure: Text = NO_TEXT) -> YakkanError:
    return refusal(control(field), cause, cure)


def beside(field: str, error: YakkanError) -> YakkanError:
    """The same problems, shown at that control."""
    return YakkanError(*(evolve(each, related=(control(field),)) for each in error.problems))


def link(path: str, **query: object) -> str:
    return f"{path}?{urlencode(query, errors='replace')}"


class View:
    """The folder as one reader sees it: in their language, and with paths that start from the folder."""

    def __init__(self, workspace: Workspace, language: Language) -> None:
        self.workspace, self.language = workspace, language
        self.file_controls: dict[Path, str] = {}
        """The control at which each file was given."""
        self.labels: Mapping[str, str] = {}
        """What the form calls each declared name, for the messages about it."""

    def html(self, template: str, **values: object) -> str:
        return render(__package__, template, self.language, link=link, **values)

    def words(self, text: Text) -> str:
        in_form = Text("入力欄", "the form")(self.language)
        message = with_controls(self.workspace.shown(text(self.language)), self.language)
        return harmless(_FORM_PLACE.sub(in_form, message))

    def message(self, text: str) -> str:
        """A message about a form or a table, where things go by their labels."""
        return with_labels(self.words(Text.same(text)), self.labels)

    def problems(self, problems: Iterable[Problem]) -> list[dict[str, Any]]:
        return [self._problem(each) for each in dict.fromkeys(problems)]

    def editable(self, file: str | Path) -> str:
        """The path of a clause file that the editor may open, or nothing."""
        path = self.workspace.folder / file
        is_own = path.suffix == SUFFIX and self.workspace.bounds.allow(path, to_write=True)
        return self.workspace.relative(path) if is_own else ""

    def _problem(self, problem: Problem) -> dict[str, Any]:
        place = problem.place
        data: dict[str, Any] = {"severity": problem.severity, "code": problem.code}
        data |= {name: self.words(getattr(problem, name)) for name in ("cause", "cure", "article")}
        data["field"] = next(filter(None, map(self._control, (*problem.related, place))), "")
        if not place.file.endswith(WITH_NAMES):
            data |= {name: with_labels(data[name], self.labels) for name in ("cause", "cure")}
        if not place.file or place.file.startswith(FORM):
            return data
        editable = self.editable(place.file)
        data |= {"file": editable or self.workspace.shown(place.file), "editable": bool(editable)}
        return data | {
            name: at for name in ("line", "column", "end_line", "end_column") if (at := getattr(place, name))
        }

    def _control(self, place: Place) -> str:
        if place.file.startswith(FORM):
            return place.file.removeprefix(FORM) + f"/{place.line - 1}" * bool(place.line)
        # A place in a table may go on to name a sheet or further files.
        named = str(self.workspace.folder / place.file)
        return next((field for path, field in self.file_controls.items() if named.startswith(str(path))), "")
