"""The OpenAPI schema: the API's routes alone, with their bodies, their refusals and the token."""

from functools import cache
from typing import Any

from fastapi import APIRouter, FastAPI
from fastapi.openapi.utils import get_openapi
from pydantic import BaseModel

from .shapes import Refusal

_REFUSALS = {
    401: "The token is missing or wrong",
    403: "The Host or the Origin is foreign",
    413: "The body is too large",
    422: "Refused",
}


def described(
    gives: type[BaseModel],
    takes: type[BaseModel] | dict[str, Any] | None = None,
    may_be_missing: bool = False,
) -> dict[str, Any]:
    """A route's settings. Bodies are only described to FastAPI, whose reading would make floats of them."""
    refusals = {**_REFUSALS, **({404: "There are no such terms"} if may_be_missing else {})}
    responses = {status: {"model": Refusal, "description": why} for status, why in sorted(refusals.items())}
    settings: dict[str, Any] = {"response_model": gives, "responses": responses}
    if takes:
        schema = takes if isinstance(takes, dict) else takes.model_json_schema()
        body = {"required": True, "content": {"application/json": {"schema": schema}}}
        settings["openapi_extra"] = {"requestBody": body}
    return settings


def publish_schema(app: FastAPI, api: APIRouter) -> None:
    @cache
    def openapi() -> dict[str, Any]:
        about = "Exact bills under Japanese electricity supply terms, each figure citing its clauses."
        schema = get_openapi(title=app.title, version=app.version, description=about, routes=api.routes)
        schema["components"]["securitySchemes"] = {"token": {"type": "http", "scheme": "bearer"}}
        return {**schema, "security": [{"token": []}]}

    app.openapi = openapi  # type: ignore[method-assign]  # FastAPI's documented way.
