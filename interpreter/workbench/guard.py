"""The guard around the whole application: no request, of any kind, gets past it unchecked."""

from asyncio import CancelledError
from urllib.parse import quote, urlencode

from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from ..files.limits import MAX_TEXT_BYTES, MEGABYTE, too_large
from ..values.problems import NOWHERE, Problem
from ..values.text import Text
from .access import Access, cookie_name
from .answers import json_response, language_of, problems_data

MAX_BODY_BYTES = MAX_TEXT_BYTES
MAX_UPLOAD_BYTES = 256 * MEGABYTE
"""The limit on a file that is sent to a page. docs/api.md states both limits."""
_UPLOADS = ("multipart/form-data", "application/octet-stream")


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
"""The security headers, which go on every answer that does not set its own."""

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

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                message.setdefault("headers", [])
                for name, value in HEADERS.items():
                    MutableHeaders(scope=message).setdefault(name, value)
            await send(message)

        request = HTTPConnection(scope)
        answer = self._answer_at_the_door(request)
        if scope["type"] != "http":
            await (send({"type": "websocket.close"}) if answer else self._app(scope, receive, send))
        elif answer:
            await answer(scope, receive, send_with_headers)
        else:
            await self._within_limit(request, receive, send_with_headers)
        return None

    def _answer_at_the_door(self, request: HTTPConnection) -> Response | None:
        """The guard's own answer to a request, or None if the application may have it."""
        if not (self._access.is_own_host(request) and self._access.is_own_origin(request)):
            return _refusal_response(request, 403, _FOREIGN)
        is_link = request.scope.get("method") == "GET" and not request.scope["path"].startswith("/api/")
        if is_link and self._access.is_token(request.query_params.get("token", "")):
            return self._admission(request)
        if not self._access.has_token(request):
            refused = _refusal_response(request, 401, _NO_TOKEN)
            refused.headers["WWW-Authenticate"] = "Bearer"
            return refused
        return None

    def _admission(self, request: HTTPConnection) -> Response:
        """The answer to the printed link: it sets the cookie, and takes the token out of the address bar."""
        query = urlencode([pair for pair in request.query_params.multi_items() if pair[0] != "token"])
        path = "/" + quote(request.scope["path"].lstrip("/"))  # Two slashes would name another host.
        response = RedirectResponse(f"{path}?{query}" if query else path, 303)
        response.set_cookie(cookie_name(request), self._access.cookie, httponly=True, samesite="lax")
        return response

    async def _within_limit(self, request: HTTPConnection, receive: Receive, send: Send) -> None:
        """Passes the request to the application, and refuses it as soon as its body is too large."""
        exchange = _LimitedExchange(request, receive, send)
        if not exchange.is_over:
            try:
                await self._app(request.scope, exchange.receive, exchange.send)
            except CancelledError:  # The server is stopping, and would print a traceback for it.
                if not exchange.has_answered:
                    await _refusal_response(request, 503, _STOPPING)(request.scope, receive, exchange.send)
        if exchange.is_over and not exchange.has_answered:
            error = too_large(NOWHERE, exchange.limit, Text("送られた内容の大きさ", "The request's size"))
            await _refusal_response(request, 413, error.problems[0])(request.scope, receive, send)


class _LimitedExchange:
    """One request's `receive` and `send`, with a count of the bytes of its body.

    Past the limit, the application is told that the client has gone, and its answer is dropped.
    """

    def __init__(self, request: HTTPConnection, receive: Receive, send: Send) -> None:
        self._receive, self._send = receive, send
        self.limit = _body_limit(request.scope["path"], request.headers.get("content-type", ""))
        declared = request.headers.get("content-length", "")
        self.is_over = declared.isdecimal() and int(declared) > self.limit
        self.has_answered = False
        self._received = 0

    async def receive(self) -> Message:
        if not self.is_over:
            message = await self._receive()
            self._received += len(message.get("body", b""))
            self.is_over = self._received > self.limit
        return {"type": "http.disconnect"} if self.is_over else message

    async def send(self, message: Message) -> None:
        if self.has_answered or not self.is_over:
            self.has_answered = True
            await self._send(message)


def _refusal_response(request: HTTPConnection, status: int, problem: Problem) -> Response:
    """A refusal: in words for a browser that asks for a page, and otherwise as JSON."""
    language = language_of(request)
    if "text/html" in request.headers.get("accept", "") and not request.scope["path"].startswith("/api/"):
        return PlainTextResponse(problem.message(language), status)
    return json_response(problems_data([problem], language), status)


def _body_limit(path: str, content_type: str) -> int:
    is_upload = content_type.lower().startswith(_UPLOADS) and not path.startswith("/api/")
    return MAX_UPLOAD_BYTES if is_upload else MAX_BODY_BYTES
