"""One request to the pages: its language, and the page or the JSON that answers it."""

import hashlib
import os
from collections.abc import Callable, Coroutine, Iterable, Mapping
from typing import Annotated, Any, cast

from fastapi import APIRouter, Depends, Request
from fastapi.routing import APIRoute
from starlette.responses import Response

from ...values.problems import Problem, YakkanError
from ...values.text import Language
from ..answers import json_response, language_of
from ..jobs.runner import JobRunner
from .folder.texts import Conflict
from .views import View

_LANGUAGE_COOKIE, _A_YEAR = "yakkan-language", 365 * 24 * 60 * 60


class Visit(View):
    """A view that answers a request."""

    def __init__(self, request: Request) -> None:
        super().__init__(request.app.state.workspace, _language(request))
        self.request = request
        self.jobs: JobRunner = request.app.state.jobs

    def page(
        self, name: str, data: Mapping[str, object] | None = None, status: int = 200, **values: object
    ) -> Response:
        """`data` is for the page's script, and `values` are for its template."""
        folder, url = self.workspace.folder, self.request.url
        other = url.include_query_params(lang="en" if self.language == "ja" else "ja")
        html = self.html(
            f"{name}.jinja",
            data={"folder": hashlib.sha256(os.fsencode(folder)).hexdigest()[:16], **(data or {})},
            folder_name=folder.name,
            here=url.path,
            other_language=f"{other.path}?{other.query}",
            **values,
        )
        response = Response(html.encode("utf-8", "replace"), status, media_type="text/html")
        if "lang" in self.request.query_params:
            response.set_cookie(_LANGUAGE_COOKIE, self.language, _A_YEAR, samesite="lax")
        return response

    def json(self, **data: object) -> Response:
        return json_response(data)

    def refused(self, problems: Iterable[Problem], status: int = 422, **more: object) -> Response:
        if self.request.url.path.startswith("/pages/"):
            return json_response({"problems": self.problems(problems), **more}, status)
        return self.page("refused", status=status, problems=self.problems(problems))

    def start(self, task: str, **given: object) -> Response:
        return self.json(job=self.jobs.start(task, self.language, given).id)


def _language(request: Request) -> Language:
    """A script says its page's language. A page takes the one last chosen, or else the browser's."""
    chosen = request.cookies.get(_LANGUAGE_COOKIE)
    if "lang" in request.query_params or request.url.path.startswith("/pages/") or chosen not in ("ja", "en"):
        return language_of(request)
    return "ja" if chosen == "ja" else "en"


async def _visit(request: Request) -> Visit:
    """The same one for the route and for its refusal, which needs what the route has noted."""
    if not hasattr(request.state, "visit"):
        request.state.visit = Visit(request)
    return cast("Visit", request.state.visit)


Visitor = Annotated[Visit, Depends(_visit)]


class _Route(APIRoute):
    """A route whose refusals say which control each problem belongs to."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def handle_refusals(request: Request) -> Response:
            try:
                return await handle(request)
            except Conflict as conflict:
                return (await _visit(request)).refused(conflict.problems, 409, conflict=conflict.data)
            except YakkanError as error:
                return (await _visit(request)).refused(error.problems)

        return handle_refusals


def new_router() -> APIRouter:
    return APIRouter(route_class=_Route)
