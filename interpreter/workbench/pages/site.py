"""Puts the pages together: their routes, their static files and the home page."""

import mimetypes
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.resources import files
from pathlib import Path

from fastapi import APIRouter, FastAPI, Request
from starlette.responses import Response
from starlette.staticfiles import StaticFiles

from ..workspace import Workspace
from .folder.catalogue import Catalogue
from .folder.uploads import store_upload
from .jobs import routes as jobs
from .jobs.runner import Jobs
from .month import routes as month
from .revising import routes as revising
from .trying import routes as trying
from .visits import Visitor, new_router
from .writing import routes as writing

router = new_router()
_SHARED_STYLES = ("base.css", "passages.css")


@router.get("/")
def home(visit: Visitor) -> Response:
    return visit.page("home", catalogue=Catalogue(visit.workspace))


@router.get("/pages/statement-style.css")
def statement_style() -> Response:
    templates = files("yakkan.output.html") / "templates"
    return Response(
        "".join((templates / name).read_text("utf-8") for name in _SHARED_STYLES), media_type="text/css"
    )


@router.post("/pages/uploads")
async def upload(visit: Visitor, request: Request, name: str) -> Response:
    path = await store_upload(visit.workspace, name, request.stream())
    return visit.json(path=visit.workspace.relative(path))


def add_pages(app: FastAPI, workspace: Workspace) -> None:
    app.state.workspace, app.state.jobs = workspace, Jobs(workspace.folder)

    @asynccontextmanager
    async def running(_: object) -> AsyncIterator[None]:
        try:
            yield
        finally:
            app.state.jobs.close()

    pages = APIRouter(lifespan=running)
    for own in (router, writing.router, trying.router, revising.router, month.router, jobs.router):
        pages.include_router(own)
    app.include_router(pages, include_in_schema=False)
    # Windows takes these from its registry, where other programs leave wrong ones.
    mimetypes.add_type("text/javascript", ".js")
    mimetypes.add_type("text/css", ".css")
    mimetypes.add_type("image/svg+xml", ".svg")
    app.mount("/static", StaticFiles(directory=Path(__file__).parent / "static"))
