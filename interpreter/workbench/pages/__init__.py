"""The pages of the workbench. Each journey has a folder, and `static/pages/` has its script."""

from typing import TYPE_CHECKING

from ..workspace import Workspace

if TYPE_CHECKING:
    from fastapi import FastAPI


def install(app: "FastAPI", workspace: Workspace) -> None:
    """Adds the pages' routes and static files."""
    from .site import add_pages  # A job's process imports this package too, and needs no routes.

    add_pages(app, workspace)
