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
from ..files.os_reasons import os_reason
from ..values.problems import NOWHERE, Place, Problem, YakkanError
from ..values.text import Text
from .answers import json_response, language_of, problems_data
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


def misfit(error: Mapping[str, Any]) -> Problem:
    """One of pydantic's complaints about a keyword or a parameter."""
    name, why = excerpt(".".join(map(str, error["loc"]))), error["msg"]
    if error["type"] == "missing":
        return Problem(NOWHERE, Text(f"{name} がありません。", f"{name} is missing."))
    if needed := _NEEDED.get(error["type"]):
        return Problem(NOWHERE, Text(f"{name} は {needed.ja} で指定します。", f"{name} must be {needed.en}."))
    return Problem(NOWHERE, Text(f"{name} が正しくありません（{why}）。", f"{name} is wrong ({why})."))


def answer_failures(app: FastAPI, workspace: Workspace) -> None:
    def answer(request: Request, error: Exception) -> Response:
        data = workspace.shown_data(problems_data(problems_of(error), language_of(request)))
        if isinstance(error, HTTPException):
            return json_response(data, error.status_code, error.headers)
        return json_response(data, 400 if isinstance(error, ClientDisconnect) else 422)

    for kind in (YakkanError, OSError, RequestValidationError, HTTPException, ClientDisconnect):
        app.add_exception_handler(kind, answer)


def problems_of(error: Exception) -> Iterator[Problem]:
    if isinstance(error, YakkanError):
        yield from error.problems
    elif isinstance(error, OSError):
        reason = os_reason(error)
        cause = Text(f"読み書きに失敗しました（{reason.ja}）。", f"Reading or writing failed ({reason.en}).")
        yield Problem(Place(str(error.filename or "")), cause)
    elif isinstance(error, RequestValidationError):
        yield from map(misfit, error.errors()[:MAX_MISFITS])
    elif isinstance(error, HTTPException):
        detail = str(error.detail)
        is_bare = error.status_code in _STATUSES and detail == HTTPStatus(error.status_code).phrase
        yield Problem(NOWHERE, _STATUSES[error.status_code] if is_bare else Text(detail, detail))
    else:
        yield Problem(NOWHERE, Text("送信が途中で切れました。", "The request was cut short."))
