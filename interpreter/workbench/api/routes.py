"""The routes of the API. Each computes in a worker thread, as one job confined to the folder."""

from functools import partial
from typing import Annotated, Any, Literal

import anyio
from fastapi import APIRouter, Depends, FastAPI, Query, Request, Response

from ...files.names import excerpt
from ...language.loading import locate
from ...values.problems import NOWHERE, YakkanError, refusal
from ...values.text import Language, Text, suggestion
from ..answers import json_response, language_of, problems_data
from ..workspace import Workspace
from . import keywords, shapes
from .catalogue import catalogue_data, terms_data
from .long_jobs import Diffs
from .paths import terms_for
from .schema import described, publish_schema
from .work import Work, compare_data, done, explain_data, faults_data, run_data

THREADS = 8
"""Enough that a few slow requests hold up no others. Each more would only add to the memory in use."""


async def _language(request: Request, lang: Literal["ja", "en"] | None = None) -> Language:
    known = ("lang", "edition", "strict") if request.scope["path"] == "/api/run" else ("lang",)
    for name in map(excerpt, request.query_params.keys() - known):
        cause = Text(f"{name} というパラメーターはありません。", f"There is no parameter {name}.")
        raise refusal(NOWHERE, cause, suggestion(name, known))
    return lang or language_of(request)


Reader = Annotated[Language, Depends(_language)]


def install(app: FastAPI, workspace: Workspace) -> None:
    api = APIRouter(prefix="/api", generate_unique_id_function=lambda route: route.name)
    threads, diffs = anyio.CapacityLimiter(THREADS), Diffs(workspace)

    async def computed(work: Work, request: Request, language: Language) -> Response:
        body = await request.body()
        return await anyio.to_thread.run_sync(done, work, workspace, body, language, limiter=threads)

    def shown(data: Any) -> Response:
        return json_response(workspace.shown_data(data))

    @api.post("/run", **described(shapes.Result, keywords.TIMELINE))
    async def run(
        request: Request,
        language: Reader,
        edition: Annotated[str | None, Query(min_length=1, max_length=40)] = None,
        strict: bool = False,
    ) -> Response:
        """The bills and dates of a timeline, each citing its clauses, as `run --json` gives them."""
        return await computed(partial(run_data, edition=edition, strict=strict), request, language)

    @api.post("/explain", **described(shapes.Explanation, keywords.Explain))
    async def explain(request: Request, language: Reader) -> Response:
        """The working behind one figure, as `explain --json` gives it."""
        return await computed(explain_data, request, language)

    @api.post("/check", **described(shapes.Faults, keywords.Check))
    async def check(request: Request, language: Reader) -> Response:
        """The faults of some terms, as `check --json` gives them. Finding some is no refusal."""
        return await computed(faults_data, request, language)

    @api.post("/compare", **described(shapes.Comparison, keywords.Compare))
    async def compare(request: Request, language: Reader) -> Response:
        """One household under several terms or plans, as `compare --json` gives it."""
        return await computed(compare_data, request, language)

    @api.post("/diff", **described(shapes.Revision, keywords.Diff))
    async def diff(request: Request, language: Reader) -> Response:
        """What a revision changes, as `diff --json` gives it."""
        return await diffs.answer(request, language)

    @api.get("/terms", **described(shapes.Catalogue))
    def list_terms(language: Reader) -> Response:
        """The shipped terms, and those in the folder."""
        with workspace.job():
            return shown(catalogue_data(workspace, language))

    @api.get("/terms/{name:path}", **described(shapes.Declared, may_be_missing=True))
    def terms(name: str, language: Reader) -> Response:
        """The events, inputs, readings, figures and articles of a shipped name, NAME@DAY or a path."""
        with workspace.job():
            spec = terms_for(workspace, name)
            try:
                locate(spec)
            except YakkanError as error:
                return json_response(workspace.shown_data(problems_data(error.problems, language)), 404)
            return shown(terms_data(workspace.terms(name or "."), language))

    app.include_router(api)
    publish_schema(app, api)
