"""Whatever a route refuses becomes a 4xx with its problems."""

from collections.abc import Iterator, Mapping
from http import HTTPStatus
from typing import Any

from fastapi import FastAPI
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response

from ..files.names import excerpt
from ..values.problems import NOWHERE, Place, Problem, YakkanError
from ..values.text import Language, Text
from .answers import json_response, language_of, problems_data, read_or_write_failure
from .workspace import Workspace

_STATUSES = {
    404: Text("このアドレスには何もありません。", "There is nothing at this address."),
    405: Text("このアドレスは、このメソッドを受け付けません。", "This address does not take this method."),
}
MAX_MISFITS = 20
_NEEDED = {
    "string_type": Text("文字列", "a string"),
    "string_too_short": Text("空でない文字列", "a string that is not empty"),
    "bool_type": Text("true か false", "true or false"),
    "bool_parsing": Text("true か false", "true or false"),
    "int_type": Text("整数", "a whole number"),
    "int_parsing": Text("整数", "a whole number"),
    "list_type": Text("配列", "an array"),
    "dict_type": Text("オブジェクト", "an object"),
}
"""What a value must be, by the type of pydantic's complaint about it."""


def misfit(error: Mapping[str, Any]) -> Problem:
    """The problem for one of pydantic's complaints about a keyword or a parameter."""
    name = excerpt(".".join(map(str, error["loc"])))
    why = error["msg"]
    if error["type"] == "missing":
        return Problem(NOWHERE, Text(f"{name} がありません。", f"{name} is missing."))
    if needed := _NEEDED.get(error["type"]):
        return Problem(NOWHERE, Text(f"{name} は {needed.ja} で指定します。", f"{name} must be {needed.en}."))
    return Problem(NOWHERE, Text(f"{name} が正しくありません（{why}）。", f"{name} is wrong ({why})."))


def answer_failures(app: FastAPI, workspace: Workspace) -> None:
    """Makes the application answer each kind of bad request with a 4xx and its problems."""

    def answer(request: Request, error: Exception) -> Response:
        data = refusal_data(error, workspace, language_of(request))
        if isinstance(error, HTTPException):
            return json_response(data, error.status_code, error.headers)
        return json_response(data, 400 if isinstance(error, ClientDisconnect) else 422)

    for kind in (YakkanError, OSError, RequestValidationError, HTTPException, ClientDisconnect):
        app.add_exception_handler(kind, answer)


def refusal_data(error: Exception, workspace: Workspace, language: Language) -> Any:
    """The body of the API's answer to a request that ended in this error."""
    return workspace.shown_data(problems_data(_problems_of(error), language))


def _problems_of(error: Exception) -> Iterator[Problem]:
    if isinstance(error, YakkanError):
        yield from error.problems
    elif isinstance(error, OSError):
        yield Problem(Place(str(error.filename or "")), read_or_write_failure(error))
    elif isinstance(error, RequestValidationError):
        yield from map(misfit, error.errors()[:MAX_MISFITS])
    elif isinstance(error, HTTPException):
        detail = str(error.detail)
        is_bare = error.status_code in _STATUSES and detail == HTTPStatus(error.status_code).phrase
        yield Problem(NOWHERE, _STATUSES[error.status_code] if is_bare else Text.same(detail))
    else:
        yield Problem(NOWHERE, Text("送信が途中で切れました。", "The request was cut short."))
