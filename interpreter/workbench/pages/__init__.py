"""The pages of the workbench."""

from fastapi import FastAPI

from ..workspace import Workspace


def install(app: FastAPI, workspace: Workspace) -> None:
    """Adds the pages' routes and static files."""
