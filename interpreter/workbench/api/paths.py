"""The paths in a request, as the Python functions must be given them: checked, and from the folder."""

import re
from pathlib import Path

from ...files.disk import exists
from ...files.jobs import job
from ...language.loading import shipped_names
from ..workspace import Workspace
from .bodies import Inline

# NAME=VALUE,… with or without TERMS: before it. The signs may be full-width.
_WITH_SETTINGS = re.compile(
    r"(?:(?P<terms>[^=＝]*)(?P<colon>[:：]))?(?P<settings>[^:：/\\]*[=＝].*)", re.DOTALL
)


def file_for(workspace: Workspace, given: str | Inline, keyword: str) -> Path:
    """The path for a keyword that takes a file or an object.

    An object gets a made-up path in the folder, from which only the job in hand can read it.
    """
    if isinstance(given, str):
        return workspace.path(given)
    path = workspace.folder / f"({keyword}).json"
    with job() as current:
        current.supplied[path] = given.text.encode("utf-8")
    return path


def terms_for(workspace: Workspace, spec: str) -> str:
    """The spec of some terms: a checked path, or a shipped name even beside a folder of that name."""
    is_shipped = spec in shipped_names() or spec.rpartition("@")[0] in shipped_names()
    return spec if is_shipped else str(workspace.path(spec))


def option_for(workspace: Workspace, text: str) -> str:
    """An option of `compare` (TERMS, TERMS:NAME=VALUE, NAME=VALUE or a file), with its path checked."""
    found = None if exists(workspace.folder / text) else _WITH_SETTINGS.fullmatch(text)
    if not found:
        return terms_for(workspace, text)
    terms = terms_for(workspace, found["terms"]) if found["terms"] else ""
    return f"{terms}{found['colon'] or ''}{found['settings']}"
