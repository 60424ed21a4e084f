"""Who may ask: the token, and the names by which the server may be called."""

import hashlib
import hmac
import ipaddress
import re
from collections.abc import Iterable

from starlette.requests import HTTPConnection

_HOST = re.compile(r"(?:\[(?P<six>[0-9a-f:.]+)\]|(?P<name>[a-z0-9._-]+))(?::[0-9]{1,5})?")
_LOOPBACK = ("localhost", "127.0.0.1", "::1")
EVERY_ADDRESS = ("0.0.0.0", "::")


class Access:
    """The checks on one request. `hosts` are the server's names and addresses, besides loopback."""

    def __init__(self, token: str, hosts: Iterable[str] = ()) -> None:
        if not token:
            raise ValueError("The token may not be empty.")
        self._token = _bytes(token)
        self._hosts = {*_LOOPBACK, *(host.lower() for host in hosts)} - {*EVERY_ADDRESS}
        # A browser sends a host's cookies to all its ports, so the cookie is not the token itself.
        self.cookie = hmac.new(self._token, b"cookie", hashlib.sha256).hexdigest()

    def is_own_host(self, request: HTTPConnection) -> bool:
        """A name that another's DNS points here is not."""
        given = request.headers.getlist("host")
        if len(given) != 1 or not (found := _HOST.fullmatch(given[0].lower())):
            return False
        host, reached = found["six"] or found["name"], (request.scope.get("server") or ("",))[0]
        return host in self._hosts or (host == reached and is_address(host))

    def is_own_origin(self, request: HTTPConnection) -> bool:
        """Another port of this host is another origin. A link followed from elsewhere is let in."""
        headers = request.headers
        own = {f"{scheme}://{headers['host'].lower()}" for scheme in ("http", "https")}
        is_link = request.scope.get("method") == "GET" and headers.get("sec-fetch-dest") == "document"
        is_from_elsewhere = headers.get("sec-fetch-site") in ("cross-site", "same-site") and not is_link
        return not is_from_elsewhere and all(each.lower() in own for each in headers.getlist("origin"))

    def is_token(self, given: str) -> bool:
        return hmac.compare_digest(_bytes(given), self._token)

    def has_token(self, request: HTTPConnection) -> bool:
        scheme, _, bearer = request.headers.get("authorization", "").partition(" ")
        if scheme.lower() == "bearer":
            return self.is_token(bearer.strip())
        return hmac.compare_digest(_bytes(request.cookies.get(cookie_name(request), "")), _bytes(self.cookie))


def cookie_name(request: HTTPConnection) -> str:
    """It has the port that the browser sees, so that two servers on one host keep their own."""
    port = request.headers["host"].rpartition("]")[2].partition(":")[2]
    return f"yakkan-{port or 80}"


def is_address(host: str) -> bool:
    try:
        ipaddress.ip_address(host)
    except ValueError:
        return False
    return True


def _bytes(text: str) -> bytes:
    return text.encode("utf-8", "backslashreplace")
