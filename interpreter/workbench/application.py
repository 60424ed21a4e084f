"""The web application: the API and the pages, inside the guard."""

from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager
from importlib.metadata import version
from pathlib import Path

from fastapi import FastAPI

from .access import Access
from .api.routes import add_api
from .failures import answer_failures
from .guard import Guard
from .jobs.runner import JobRunner
from .pages.site import add_pages
from .workspace import Workspace


def create_app(folder: str | Path, token: str, hosts: Iterable[str] = ()) -> Guard:
    """An ASGI application. `hosts` are the names by which it may be called, besides loopback's."""
    workspace = Workspace(folder)
    jobs = JobRunner(workspace.folder)

    @asynccontextmanager
    async def closing_jobs(_: FastAPI) -> AsyncIterator[None]:
        try:
            yield
        finally:
            jobs.close()

    # FastAPI's own pages of documentation fetch their scripts from the network.
    app = FastAPI(
        title="yakkan",
        version=version("yakkan"),
        openapi_url="/api/openapi.json",
        docs_url=None,
        redoc_url=None,
        lifespan=closing_jobs,
    )
    answer_failures(app, workspace)
    add_api(app, workspace, jobs)
    add_pages(app, workspace, jobs)
    return Guard(app, Access(token, hosts))
