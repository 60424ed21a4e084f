"""The web application: the API and the pages, inside the guard."""

from collections.abc import Iterable
from importlib.metadata import version
from pathlib import Path

from fastapi import FastAPI

from . import pages
from .access import Access
from .api import routes
from .failures import answer_failures
from .guard import Guard
from .workspace import Workspace


def create_app(folder: str | Path, token: str, hosts: Iterable[str] = ()) -> Guard:
    """An ASGI application. `hosts` are the names by which it may be called, besides loopback's."""
    workspace = Workspace(folder)
    # FastAPI's own pages of documentation fetch their scripts from the network.
    app = FastAPI(
        title="yakkan",
        version=version("yakkan"),
        openapi_url="/api/openapi.json",
        docs_url=None,
        redoc_url=None,
    )
    answer_failures(app, workspace)
    routes.install(app, workspace)
    pages.install(app, workspace)
    return Guard(app, Access(token, hosts))
