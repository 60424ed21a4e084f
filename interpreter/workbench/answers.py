"""What every route answers with: the reader's language, JSON, and refusals."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

from starlette.requests import HTTPConnection
from starlette.responses import Response

from ..language.lint.check import CheckResult
from ..output.checks import check_data
from ..values.problems import Problem
from ..values.text import Language

_LANGUAGES: dict[str, Language] = {"ja": "ja", "en": "en"}


def language_of(request: HTTPConnection, default: Language = "en") -> Language:
    """`?lang=`, or else the most wanted of Accept-Language."""
    ranges = (each.partition(";") for each in request.headers.get("accept-language", "").split(","))
    weighed = [(_weight(rest), name.strip().lower().partition("-")[0]) for name, _, rest in ranges]
    accepted = [name for weight, name in sorted(weighed, key=lambda each: -each[0]) if weight > 0]
    wanted = (request.query_params.get("lang", ""), *accepted)
    return next((_LANGUAGES[name] for name in wanted if name in _LANGUAGES), default)


def _weight(parameter: str) -> float:
    try:
        return float(parameter.partition("=")[2] or 1)
    except ValueError:
        return 0


def json_response(data: Any, status: int = 200, headers: Mapping[str, str] | None = None) -> Response:
    # Half of a surrogate pair, echoed from a request, becomes the escape that it came as.
    body = json.dumps(data, ensure_ascii=False).encode("utf-8", "backslashreplace")
    return Response(body, status, headers, "application/json")


def problems_data(problems: Iterable[Problem], language: Language) -> dict[str, Any]:
    """Each problem as `check --json` gives it."""
    return {"problems": check_data(CheckResult((), tuple(problems)), language)["problems"]}
