"""Whatever a route refuses becomes a 4xx with its problems."""

from collections.abc import Iterator
from http import HTTPStatus

from fastapi import FastAPI
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response

from ..files.os_reasons import os_reason
from ..values.problems import NOWHERE, Place, Problem, YakkanError
from ..values.text import Text
from .answers import json_response, language_of, problems_data
from .workspace import Workspace

_STATUSES = {
    404: Text("このアドレスには何もありません。", "There is nothing at this address."),
    405: Text("このアドレスは、このメソッドを受け付けません。", "This address does not take this method."),
}


def answer_failures(app: FastAPI, workspace: Workspace) -> None:
    def answer(request: Request, error: Exception) -> Response:
        data = workspace.shown_data(problems_data(_problems(error), language_of(request)))
        if isinstance(error, HTTPException):
            return json_response(data, error.status_code, error.headers)
        return json_response(data, 400 if isinstance(error, ClientDisconnect) else 422)

    for kind in (YakkanError, OSError, RequestValidationError, HTTPException, ClientDisconnect):
        app.add_exception_handler(kind, answer)


def _problems(error: Exception) -> Iterator[Problem]:
    if isinstance(error, YakkanError):
        yield from error.problems
    elif isinstance(error, OSError):
        reason = os_reason(error)
        cause = Text(f"読み書きに失敗しました（{reason.ja}）。", f"Reading or writing failed ({reason.en}).")
        yield Problem(Place(str(error.filename or "")), cause)
    elif isinstance(error, RequestValidationError):
        for each in error.errors():
            name, why = ".".join(map(str, each["loc"])), each["msg"]
            yield Problem(NOWHERE, Text(f"{name} が正しくありません（{why}）。", f"{name} is wrong ({why})."))
    elif isinstance(error, HTTPException):
        detail = str(error.detail)
        is_bare = error.status_code in _STATUSES and detail == HTTPStatus(error.status_code).phrase
        yield Problem(NOWHERE, _STATUSES[error.status_code] if is_bare else Text(detail, detail))
    else:
        yield Problem(NOWHERE, Text("送信が途中で切れました。", "The request was cut short."))
