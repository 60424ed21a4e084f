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

_LANGUAGE_COOKIE = "yakkan-language"
_A_YEAR = 365 * 24 * 60 * 60


class Visit(View):
    """A view that answers a request."""

    def __init__(self, request: Request) -> None:
        super().__init__(request.app.state.workspace, _language(request))
        self.request = request
        self.jobs: JobRunner = request.app.state.jobs

    def page(
        self, name: str, data: Mapping[str, object] | None = None, status: int = 200, **values: object
    ) -> Response:
        """The page of that name. `data` is for its script, and `values` are for its template."""
        folder = self.workspace.folder
        url = self.request.url
        translated = url.include_query_params(lang="en" if self.language == "ja" else "ja")
        html = self.html(
            f"{name}.jinja",
            data={"folder": hashlib.sha256(os.fsencode(folder)).hexdigest()[:16], **(data or {})},
            folder_name=folder.name,
            here=url.path,
            other_language=f"{translated.path}?{translated.query}",
            **values,
        )
        response = Response(html.encode("utf-8", "replace"), status, media_type="text/html")
        if "lang" in self.request.query_params:
            response.set_cookie(_LANGUAGE_COOKIE, self.language, _A_YEAR, samesite="lax")
        return response

    def json(self, **data: object) -> Response:
        """An answer that is a JSON object of these members."""
        return json_response(data)

    def refused(self, problems: Iterable[Problem], status: int = 422, **more: object) -> Response:
        """An answer with these problems: JSON for a script's request, and otherwise a page."""
        if self.request.url.path.startswith("/pages/"):
            return json_response({"problems": self.problems(problems), **more}, status)
        return self.page("refused", status=status, problems=self.problems(problems))

    def start(self, task: str, **given: object) -> Response:
        """Starts a long job, and answers with its id."""
        return self.json(job=self.jobs.start(task, self.language, given).id)


def _language(request: Request) -> Language:
    """The language of a request: that of a script's page, the one last chosen, or else the browser's."""
    chosen = request.cookies.get(_LANGUAGE_COOKIE)
    if "lang" in request.query_params or request.url.path.startswith("/pages/") or chosen not in ("ja", "en"):
        return language_of(request)
    return "ja" if chosen == "ja" else "en"


async def _visit(request: Request) -> Visit:
    """The request's one visit. Its refusal needs what the route has noted in it, such as the labels."""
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
    """A router for pages, whose routes answer a YakkanError with its problems."""
    return APIRouter(route_class=_Route)
