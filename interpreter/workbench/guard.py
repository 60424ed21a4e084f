"""The guard around the whole application: no request, of any kind, gets past it unchecked."""

from asyncio import CancelledError
from urllib.parse import quote, urlencode

from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from ..files.limits import too_large
from ..values.problems import NOWHERE, Problem
from ..values.text import Text
from .access import Access, cookie_name
from .answers import json_response, language_of, problems_data
from .limits import body_limit

HEADERS = {
    # A statement carries its style within it. Scripts come only from the server's own files.
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
        "font-src 'self'; connect-src 'self'; frame-src 'self'; frame-ancestors 'self'; "
        "form-action 'self'; base-uri 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}
"""On every answer that does not set its own."""

_FOREIGN = Problem(
    NOWHERE,
    Text(
        "Host か Origin が、このサーバーのものではありません。",
        "The Host or the Origin is not this server's.",
    ),
    Text("yakkan serve が示したアドレスを使ってください。", "Use the address that `yakkan serve` printed."),
)
_NO_TOKEN = Problem(
    NOWHERE,
    Text("トークンがないか、違っています。", "The token is missing or wrong."),
    Text(
        "yakkan serve が示したリンクを開くか、Authorization: Bearer TOKEN を付けてください。",
        "Open the link that `yakkan serve` printed, or send `Authorization: Bearer TOKEN`.",
    ),
)
_STOPPING = Problem(NOWHERE, Text("サーバーを終了しています。", "The server is stopping."))


class Guard:
    """ASGI middleware that checks Host, Origin, the token and the body's size, and adds security headers."""

    def __init__(self, app: ASGIApp, access: Access) -> None:
        self._app, self._access = app, access

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            return await self._app(scope, receive, send)

        async def secured(message: Message) -> None:
            if message["type"] == "http.response.start":
                message.setdefault("headers", [])
                for name, value in HEADERS.items():
                    MutableHeaders(scope=message).setdefault(name, value)
            await send(message)

        request = HTTPConnection(scope)
        answer = self._own_answer(request)
        if scope["type"] != "http":
            await (send({"type": "websocket.close"}) if answer else self._app(scope, receive, send))
        elif answer:
            await answer(scope, receive, secured)
        else:
            await self._within_limit(request, receive, secured)
        return None

    def _own_answer(self, request: HTTPConnection) -> Response | None:
        if not (self._access.is_own_host(request) and self._access.is_own_origin(request)):
            return _refused(request, 403, _FOREIGN)
        is_link = request.scope.get("method") == "GET" and not request.scope["path"].startswith("/api/")
        if is_link and self._access.is_token(request.query_params.get("token", "")):
            return self._admitted(request)
        if not self._access.has_token(request):
            refused = _refused(request, 401, _NO_TOKEN)
            refused.headers["WWW-Authenticate"] = "Bearer"
            return refused
        return None

    def _admitted(self, request: HTTPConnection) -> Response:
        """Sets the cookie, and takes the token out of the address bar."""
        query = urlencode([pair for pair in request.query_params.multi_items() if pair[0] != "token"])
        path = "/" + quote(request.scope["path"].lstrip("/"))  # Two slashes would name another host.
        response = RedirectResponse(f"{path}?{query}" if query else path, 303)
        response.set_cookie(cookie_name(request), self._access.cookie, httponly=True, samesite="lax")
        return response

    async def _within_limit(self, request: HTTPConnection, receive: Receive, send: Send) -> None:
        """Past the limit, the application is told that the client has gone, and its answer is dropped."""
        limit = body_limit(request.scope["path"], request.headers.get("content-type", ""))
        declared = request.headers.get("content-length", "")
        is_over, has_answered, received = declared.isdecimal() and int(declared) > limit, False, 0

        async def counted() -> Message:
            nonlocal is_over, received
            if not is_over:
                message = await receive()
                received += len(message.get("body", b""))
                is_over = received > limit
            return {"type": "http.disconnect"} if is_over else message

        async def unless_over(message: Message) -> None:
            nonlocal has_answered
            if has_answered or not is_over:
                has_answered = True
                await send(message)

        if not is_over:
            try:
                await self._app(request.scope, counted, unless_over)
            except CancelledError:  # The server is stopping, and would print a traceback for it.
                if not has_answered:
                    await _refused(request, 503, _STOPPING)(request.scope, receive, unless_over)
        if is_over and not has_answered:
            problem = too_large(NOWHERE, limit, Text("送られた内容の大きさ", "The request's size")).problems[
                0
            ]
            await _refused(request, 413, problem)(request.scope, receive, send)


def _refused(request: HTTPConnection, status: int, problem: Problem) -> Response:
    """In words for a browser that asks for a page, and otherwise as JSON."""
    language = language_of(request)
    if "text/html" in request.headers.get("accept", "") and not request.scope["path"].startswith("/api/"):
        return PlainTextResponse(problem.message(language), status)
    return json_response(problems_data([problem], language), status)
