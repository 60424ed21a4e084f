import http.client
from urllib.parse import urlsplit

import httpx
import pytest
from fastapi import FastAPI, UploadFile, WebSocket
from starlette.testclient import TestClient
from starlette.websockets import WebSocketDisconnect

from support.server import serving
from yakkan.workbench import guard
from yakkan.workbench.access import Access
from yakkan.workbench.guard import Guard

pytestmark = pytest.mark.slow

PATHS = ["/", "/api/terms", "/api/openapi.json", "/api/run", "/static/any.js", "/nothing"]


@pytest.fixture
def stranger(api_server):
    with httpx.Client(base_url=api_server.url, trust_env=False) as client:
        yield client


@pytest.mark.parametrize("given", ["", "Bearer", "Bearer wrong", "Basic {}", "Bearer {}x", "Bearer é"])
def test_every_address_needs_the_token(api_server, stranger, given):
    headers = {"Authorization": given.format(api_server.token).encode("utf-8")}
    answers = [stranger.request(how, path, headers=headers) for path in PATHS for how in ("GET", "POST")]
    assert {(each.status_code, len(each.json()["problems"])) for each in answers} == {(401, 1)}


@pytest.mark.parametrize(
    "headers",
    [
        *(
            {"Host": host}
            for host in ("other.example", "localhost.other.example", "localhost@x", "192.0.2.1", "")
        ),
        *({"Origin": origin} for origin in ("http://other.example", "null", "http://127.0.0.1:1", "")),
        {"Sec-Fetch-Site": "same-site", "Sec-Fetch-Dest": "script"},
    ],
)
def test_a_foreign_host_or_origin_is_forbidden_even_with_the_token(api, headers):
    assert {api.get(path, headers=headers).status_code for path in PATHS} == {403}


def test_the_link_sets_a_cookie_and_leaves_the_address_bar(api_server, stranger):
    assert stranger.get("/?token=wrong").status_code == 401
    assert stranger.get("/api/terms", params={"token": api_server.token}).status_code == 401
    answer = stranger.get(api_server.link + "&lang=ja")
    assert (answer.status_code, answer.headers["location"]) == (303, "/?lang=ja")
    cookie = answer.headers["set-cookie"]
    assert ("HttpOnly" in cookie, "SameSite" in cookie, api_server.token in cookie) == (True, True, False)
    assert stranger.get("/api/openapi.json", headers={"Origin": api_server.url}).status_code == 200
    elsewhere = stranger.get(f"{api_server.url}//other.example/?token={api_server.token}")
    assert elsewhere.headers["location"] == "/other.example/"


def test_two_servers_keep_their_own_cookies(api_server, stranger, tmp_path):
    with serving(tmp_path, token="") as second:
        assert len(second.token) > 30
        stranger.get(api_server.link)
        assert stranger.get(f"{second.url}/api/openapi.json").status_code == 401
        stranger.get(second.link)
        assert all(stranger.get(f"{each.url}/api/openapi.json").is_success for each in (api_server, second))


def test_answers_and_refusals_have_the_security_headers(api, stranger):
    for answer in (api.get("/api/openapi.json"), api.get("/nothing"), stranger.get("/")):
        assert "script-src 'self';" in answer.headers["content-security-policy"]
        assert answer.headers["x-content-type-options"] == "nosniff"


@pytest.mark.parametrize("is_chunked", [False, True])
def test_a_large_body_gets_413_before_it_is_all_sent(api_server, is_chunked):
    connection = http.client.HTTPConnection(urlsplit(api_server.url).netloc, timeout=30)
    size = guard.MAX_BODY_BYTES + 1
    connection.putrequest("POST", "/api/run")
    connection.putheader("Authorization", f"Bearer {api_server.token}")
    connection.putheader(*(("Transfer-Encoding", "chunked") if is_chunked else ("Content-Length", size)))
    connection.endheaders(b"%x\r\n%s\r\n" % (size, b" " * size) if is_chunked else b"{")
    answer = connection.getresponse()
    assert (answer.status, b"4 MB" in answer.read()) == (413, True)
    connection.close()


@pytest.fixture
def guarded():
    app = FastAPI()

    @app.websocket("/socket")
    async def greet(socket: WebSocket):
        await socket.accept()
        await socket.send_text("hello")

    @app.post("/upload")
    def upload(file: UploadFile):
        return file.size

    return TestClient(Guard(app, Access("secret")), "http://localhost")


def test_a_websocket_is_guarded(guarded):
    token = {"Authorization": "Bearer secret"}
    with guarded.websocket_connect("ws://localhost/socket", headers={**token}) as socket:
        assert socket.receive_text() == "hello"
    for headers in ({}, {**token, "Origin": "http://other.example"}, {**token, "Host": "other.example"}):
        with (
            pytest.raises(WebSocketDisconnect),
            guarded.websocket_connect("ws://localhost/socket", headers=headers),
        ):
            pass


def test_an_upload_has_a_limit_of_its_own(guarded, monkeypatch):
    monkeypatch.setattr(guard, "MAX_BODY_BYTES", 10)
    monkeypatch.setattr(guard, "MAX_UPLOAD_BYTES", 1000)
    guarded.headers["Authorization"] = "Bearer secret"
    assert guarded.post("/upload", files={"file": b"x" * 500}).json() == 500
    large = guarded.build_request("POST", "/upload", files={"file": b"x" * 1000})
    chunked = {"content": iter([large.read()]), "headers": {"Content-Type": large.headers["content-type"]}}
    assert [guarded.send(large).status_code, guarded.post("/upload", **chunked).status_code] == [413, 413]
