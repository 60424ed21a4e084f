"""What every route answers with: the reader's language, JSON, and refusals."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

from starlette.requests import HTTPConnection
from starlette.responses import Response

from ..files.os_reasons import os_reason
from ..language.lint.check import CheckResult
from ..output.checks import check_data
from ..values.problems import Problem
from ..values.text import Language, Text

_LANGUAGES: dict[str, Language] = {"ja": "ja", "en": "en"}


def language_of(request: HTTPConnection, default: Language = "en") -> Language:
    """The language that a request asks for: by `?lang=`, or else by its Accept-Language header."""
    wanted = (request.query_params.get("lang", ""), *_accepted(request.headers.get("accept-language", "")))
    return next((_LANGUAGES[name] for name in wanted if name in _LANGUAGES), default)


def _accepted(header: str) -> list[str]:
    """The languages of an Accept-Language header, the most wanted first: `en;q=0.3, ja-JP` gives ja, en."""
    weighed = []
    for language_range in header.split(","):
        tag, _, parameter = language_range.partition(";")
        weighed.append((_weight(parameter), tag.strip().lower().partition("-")[0]))
    return [name for weight, name in sorted(weighed, key=lambda pair: -pair[0]) if weight > 0]


def _weight(parameter: str) -> float:
    try:
        return float(parameter.partition("=")[2] or 1)
    except ValueError:
        return 0


def json_response(data: Any, status: int = 200, headers: Mapping[str, str] | None = None) -> Response:
    """An answer that holds the data as JSON in UTF-8."""
    # Half of a surrogate pair, echoed from a request, becomes the escape that it came as.
    body = json.dumps(data, ensure_ascii=False).encode("utf-8", "backslashreplace")
    return Response(body, status, headers, "application/json")


def problems_data(problems: Iterable[Problem], language: Language) -> dict[str, Any]:
    """The body of a refusal, with each problem as `check --json` gives it."""
    return {"problems": check_data(CheckResult((), tuple(problems)), language)["problems"]}


def read_or_write_failure(error: OSError) -> Text:
    """The cause to give for a failure of the disk that no reader or writer has put in its own words."""
    reason = os_reason(error)
    return Text(f"読み書きに失敗しました（{reason.ja}）。", f"Reading or writing failed ({reason.en}).")
