"""The paths in a request, as the Python functions must be given them: checked, and from the folder."""

import re
from pathlib import Path

from ...files.disk import exists
from ...files.jobs import job
from ...language.loading import shipped_names
from ..workspace import Workspace
from .bodies import Inline

_WITH_SETTINGS = re.compile(r"(?P<terms>[^=＝]*[:：])?(?P<settings>[^:：/\\]*[=＝].*)", re.DOTALL)


def file_for(workspace: Workspace, given: str | Inline, keyword: str) -> Path:
    """An object is read as a file in the folder would be, though only by the job in hand."""
    if isinstance(given, str):
        return workspace.path(given)
    path = workspace.folder / f"({keyword}).json"
    with job() as current:
        current.supplied[path] = given.text.encode("utf-8")
    return path


def terms_for(workspace: Workspace, spec: str) -> str:
    """A shipped name stays one, even beside a folder of that name, as on the command line."""
    is_shipped = spec in shipped_names() or spec.rpartition("@")[0] in shipped_names()
    return spec if is_shipped else str(workspace.path(spec))


def option_for(workspace: Workspace, text: str) -> str:
    """One of `compare`: TERMS, TERMS:NAME=VALUE, NAME=VALUE or a file."""
    found = None if exists(workspace.folder / text) else _WITH_SETTINGS.fullmatch(text)
    if not found:
        return terms_for(workspace, text)
    terms, colon = (found["terms"] or "")[:-1], (found["terms"] or "")[-1:]
    return f"{terms and terms_for(workspace, terms)}{colon}{found['settings']}"
