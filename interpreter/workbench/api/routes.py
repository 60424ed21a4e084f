"""The routes of the API, and their OpenAPI schema. Each request is one job, confined to the folder."""

from functools import cache, partial
from typing import Annotated, Any, Literal

import anyio
from fastapi import APIRouter, Depends, FastAPI, Query, Request, Response
from fastapi.openapi.utils import get_openapi
from pydantic import BaseModel
from starlette.requests import ClientDisconnect

from ...files.names import excerpt
from ...language.loading import locate
from ...values.problems import NOWHERE, YakkanError, refusal
from ...values.text import Language, Text, suggestion
from ..answers import json_response, language_of, problems_data
from ..jobs.runner import JobRunner
from ..jobs.tasks import Data
from ..workspace import Workspace
from . import keywords, shapes
from .catalogue import catalogue_data, terms_data
from .paths import terms_for
from .work import BYTES_AS_TEXT, Work, answer_data, compare_data, explain_data, faults_data, run_data

_REFUSALS = {
    401: "The token is missing or wrong",
    403: "The Host or the Origin is foreign",
    413: "The body is too large",
    422: "Refused",
}


THREADS = 8
"""How many requests compute at once: enough that a few slow ones hold up no others. More only take memory."""


async def _language(request: Request, lang: Literal["ja", "en"] | None = None) -> Language:
    """The language that a request asks for. A parameter that its route does not know is refused."""
    known = ("lang", "edition", "strict") if request.scope["path"] == "/api/run" else ("lang",)
    for name in map(excerpt, request.query_params.keys() - known):
        cause = Text(f"{name} というパラメーターはありません。", f"There is no parameter {name}.")
        raise refusal(NOWHERE, cause, suggestion(name, known))
    return lang or language_of(request)


AskedLanguage = Annotated[Language, Depends(_language)]


def add_api(app: FastAPI, workspace: Workspace, jobs: JobRunner) -> None:
    """Adds the API's routes, and its schema, to the application."""
    api = APIRouter(prefix="/api", generate_unique_id_function=lambda route: route.name)
    _add_computing_routes(api, workspace, jobs)
    _add_catalogue_routes(api, workspace)
    app.include_router(api)
    _publish_schema(app, api)


def _add_computing_routes(api: APIRouter, workspace: Workspace, jobs: JobRunner) -> None:
    threads = anyio.CapacityLimiter(THREADS)

    async def in_a_thread(work: Work, request: Request, language: Language) -> Response:
        body = await request.body()
        return await anyio.to_thread.run_sync(
            lambda: json_response(answer_data(work, workspace, body, language)), limiter=threads
        )

    @api.post("/run", **_route_settings(shapes.Result, keywords.TIMELINE))
    async def run(
        request: Request,
        language: AskedLanguage,
        edition: Annotated[str | None, Query(min_length=1, max_length=40)] = None,
        strict: bool = False,
    ) -> Response:
        """The bills and dates of a timeline, each citing its clauses, as `run --json` gives them."""
        return await in_a_thread(partial(run_data, edition=edition, strict=strict), request, language)

    @api.post("/explain", **_route_settings(shapes.Explanation, keywords.ExplainKeywords))
    async def explain(request: Request, language: AskedLanguage) -> Response:
        """The working behind one figure, as `explain --json` gives it."""
        return await in_a_thread(explain_data, request, language)

    @api.post("/check", **_route_settings(shapes.Faults, keywords.CheckKeywords))
    async def check(request: Request, language: AskedLanguage) -> Response:
        """The faults of some terms, as `check --json` gives them. Finding some is no refusal."""
        return await in_a_thread(faults_data, request, language)

    @api.post("/compare", **_route_settings(shapes.Comparison, keywords.CompareKeywords))
    async def compare(request: Request, language: AskedLanguage) -> Response:
        """One household under several terms or plans, as `compare --json` gives it."""
        return await in_a_thread(compare_data, request, language)

    @api.post("/diff", **_route_settings(shapes.Revision, keywords.DiffKeywords))
    async def diff(request: Request, language: AskedLanguage) -> Response:
        """What a revision changes, as `diff --json` gives it."""
        return await _diff_response(jobs, request, language)


def _add_catalogue_routes(api: APIRouter, workspace: Workspace) -> None:
    def shown(data: Any, status: int = 200) -> Response:
        return json_response(workspace.shown_data(data), status)

    @api.get("/terms", **_route_settings(shapes.Catalogue))
    def list_terms(language: AskedLanguage) -> Response:
        """The shipped terms, and those in the folder."""
        with workspace.job():
            return shown(catalogue_data(workspace, language))

    @api.get("/terms/{name:path}", **_route_settings(shapes.Declared, may_be_missing=True))
    def terms(name: str, language: AskedLanguage) -> Response:
        """The events, inputs, readings, figures and articles of a shipped name, NAME@DAY or a path."""
        with workspace.job():
            spec = terms_for(workspace, name)
            try:
                locate(spec)
            except YakkanError as error:
                return shown(problems_data(error.problems, language), 404)
            return shown(terms_data(workspace.terms(name or "."), language))


async def _diff_response(jobs: JobRunner, request: Request, language: Language) -> Response:
    """The answer to a diff, from a long job: in a thread, its search would hold up the bills."""
    given = {"body": (await request.body()).decode(BYTES_AS_TEXT)}
    report: Data | None = None
    async with anyio.create_task_group() as tasks:
        tasks.start_soon(_cancel_when_gone, request, tasks.cancel_scope)
        report = await jobs.run("diff", language, given)
        tasks.cancel_scope.cancel()
    if report is None:
        raise ClientDisconnect
    if report["state"] != "done":
        raise RuntimeError("The process of a diff stopped short.")
    return json_response(report["answer"], report["status"])


async def _cancel_when_gone(request: Request, scope: anyio.CancelScope) -> None:
    while (await request.receive())["type"] != "http.disconnect":
        pass
    scope.cancel()


def _route_settings(
    gives: type[BaseModel],
    takes: type[BaseModel] | dict[str, Any] | None = None,
    may_be_missing: bool = False,
) -> dict[str, Any]:
    """The settings that tell the schema what a route takes and gives.

    Bodies are only described to FastAPI, whose own reading would make floats of their numbers.
    """
    refusals = {**_REFUSALS, 404: "There are no such terms"} if may_be_missing else _REFUSALS
    responses = {
        status: {"model": shapes.Refusal, "description": why} for status, why in sorted(refusals.items())
    }
    settings: dict[str, Any] = {"response_model": gives, "responses": responses}
    if takes:
        schema = takes if isinstance(takes, dict) else takes.model_json_schema()
        body = {"required": True, "content": {"application/json": {"schema": schema}}}
        settings["openapi_extra"] = {"requestBody": body}
    return settings


def _publish_schema(app: FastAPI, api: APIRouter) -> None:
    """Makes the application's schema that of the API's routes alone, with the token that they need."""

    @cache
    def openapi() -> dict[str, Any]:
        about = "Exact bills under Japanese electricity supply terms, each figure citing its clauses."
        schema = get_openapi(title=app.title, version=app.version, description=about, routes=api.routes)
        schema["components"]["securitySchemes"] = {"token": {"type": "http", "scheme": "bearer"}}
        return {**schema, "security": [{"token": []}]}

    app.openapi = openapi  # type: ignore[method-assign]  # FastAPI's documented way.
