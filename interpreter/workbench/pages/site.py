"""Puts the pages together: their routes, their static files and the home page."""

import mimetypes
from importlib.resources import files
from pathlib import Path

from fastapi import FastAPI, Request
from starlette.responses import Response
from starlette.staticfiles import StaticFiles

from ..jobs.runner import JobRunner
from ..workspace import Workspace
from . import job_routes
from .folder.catalogue import FolderCatalogue
from .folder.uploads import store_upload
from .month import routes as month
from .revising import routes as revising
from .trying import routes as trying
from .visits import Visitor, new_router
from .writing import routes as writing

router = new_router()
_SHARED_STYLES = ("base.css", "passages.css")


@router.get("/")
def home(visit: Visitor) -> Response:
    """The home page, with the journeys and the folder's terms."""
    return visit.page("home", catalogue=FolderCatalogue(visit.workspace))


@router.get("/pages/statement-style.css")
def statement_style() -> Response:
    """The style that the pages share with statements."""
    templates = files("yakkan.output.html") / "templates"
    return Response(
        "".join((templates / name).read_text("utf-8") for name in _SHARED_STYLES), media_type="text/css"
    )


@router.post("/pages/uploads")
async def upload(visit: Visitor, request: Request, name: str) -> Response:
    """Stores a dropped file in the folder, and gives its path."""
    path = await store_upload(visit.workspace, name, request.stream())
    return visit.json(path=visit.workspace.relative(path))


def add_pages(app: FastAPI, workspace: Workspace, jobs: JobRunner) -> None:
    """Adds the pages' routes and static files to the application."""
    app.state.workspace = workspace
    app.state.jobs = jobs
    for routes in (router, writing.router, trying.router, revising.router, month.router, job_routes.router):
        app.include_router(routes, include_in_schema=False)
    # Windows takes these from its registry, where other programs leave wrong ones.
    mimetypes.add_type("text/javascript", ".js")
    mimetypes.add_type("text/css", ".css")
    mimetypes.add_type("image/svg+xml", ".svg")
    app.mount("/static", StaticFiles(directory=Path(__file__).parent / "static"))
