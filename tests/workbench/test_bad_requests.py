import copy
import json

import pytest

pytestmark = pytest.mark.slow

ROUTES = ["run", "explain", "check", "compare"]
BODIES = [
    *(b"", b" ", b"null", b"[]", b'"x"', b"1", b"{", b"{}", b"{}{}", b"\xff\xfe{\0}\0", b"terms: sano-gas"),
    *(b'{"terms": NaN}', b'{"terms": "a", "terms": "b"}', b'{"terms": "\\ud800"}', b'{"\\ud800": 1}'),
    *(b'{"terms": "\\u0000"}', b'{"terms": ' + b"9" * 10_000 + b"}", b'{"terms": 1e999999999}'),
    *(b"[" * 1_000_000, b'{"a":' * 100_000, b'"' + b'\\"' * 500_000, b'{"' + b"k" * 5_000 + b'": 1}'),
]
VALUES = [
    *(None, True, 0, -1, 1.5, 10**50, [], [[]], [None], {}, {"a": {}}, {"file": 1}, {"file": "mine"}),
    *("", " ", ".", "..", "@", ":", "=", ":=", "\0", "\udc80", "あ" * 300, "x" * 5_000, "<b>", "\n", "1/0"),
    *(
        "0000-00-00",
        "9999-12-31",
        "9999-12",
        "1e9999",
        "-0",
        "a/" * 1_500,
        "examples/move-in.yaml/x",
        "mine@x",
    ),
]


def variations(value):
    """Copies of a value, with each part of it replaced in turn by each of the odd values."""
    if not isinstance(value, dict | list):
        return
    for key in list(value) if isinstance(value, dict) else range(len(value)):
        for odd in (*VALUES, *variations(value[key])):
            varied = copy.copy(value)
            varied[key] = odd
            yield varied


def is_refusal(answer):
    return 400 <= answer.status_code < 500 and all(
        each["cause"] for each in answer.json()["problems"] or [{}]
    )


@pytest.mark.parametrize("route", ROUTES)
def test_a_malformed_body_is_refused_with_its_problems(api, route):
    assert [body[:30] for body in BODIES if not is_refusal(api.post(f"/api/{route}", content=body))] == []


@pytest.mark.parametrize("route", ROUTES)
def test_no_value_anywhere_in_a_body_is_a_server_error(api, served, move_in, route):
    example = "examples/move-in.yaml"
    focus = {"month": "2025-05", "at": "2025-05-01", "depth": 0, "edition": "undated", "readings": {}}
    body = {
        "run": {**move_in, "as_of": "2025-06-01", "readings": {}, "title": "t"},
        "explain": {"timeline": example, "name": "total", "strict": False, **focus},
        "check": {"terms": "none", "texts": {"mine/undated.yakkan": ""}},
        "compare": {"timeline": example, "options": ["current=40 A"]},
    }[route]
    for varied in variations(body):
        answer = api.post(f"/api/{route}", content=json.dumps(varied))
        assert answer.status_code == 200 or is_refusal(answer), varied
        assert str(served.parent) not in answer.text, varied


@pytest.mark.parametrize(
    "more",
    [
        {"old": 1},
        {"old": "--help:x"},
        {"new": "."},
        {"on": "none.csv"},
        {"on": {}},
        {"usage": "x"},
        {"out": "x"},
    ],
)
def test_a_bad_diff_is_refused(api, more):
    assert is_refusal(api.post("/api/diff", json={"old": "sano-gas", "new": "mine", **more}))


@pytest.mark.parametrize(
    "address",
    [
        *("run?lang=fr", "run?strict=maybe", "run?edition=%00", "run?edition=1999-01-01", "run?stirct=1"),
        *("none", "terms", "terms/%00", "terms/%ff"),
    ],
)
def test_a_bad_address_is_refused(api, move_in, address):
    asked = api.get(f"/api/{address}") if "/" in address else api.post(f"/api/{address}", json=move_in)
    assert is_refusal(asked)
