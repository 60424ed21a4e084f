"""Who may ask: the token, and the names by which the server may be called."""

import hashlib
import hmac
import ipaddress
import re
from collections.abc import Iterable

from starlette.requests import HTTPConnection

# A Host header: an IPv6 address in brackets, or a name or an IPv4 address; and then perhaps a port.
_HOST = re.compile(r"(?:\[(?P<ipv6>[0-9a-f:.]+)\]|(?P<name>[a-z0-9._-]+))(?::[0-9]{1,5})?")
_LOOPBACK = ("localhost", "127.0.0.1", "::1")
_EVERY_ADDRESS = ("0.0.0.0", "::")


class Access:
    """The checks on one request. `hosts` are the server's names and addresses, besides loopback."""

    def __init__(self, token: str, hosts: Iterable[str] = ()) -> None:
        if not token:
            raise ValueError("The token may not be empty.")
        self._token = _bytes(token)
        self._hosts = {*_LOOPBACK, *(host.lower() for host in hosts)} - {*_EVERY_ADDRESS}
        # A browser sends a host's cookies to all its ports, so the cookie is not the token itself.
        self.cookie = hmac.new(self._token, b"cookie", hashlib.sha256).hexdigest()

    def is_own_host(self, request: HTTPConnection) -> bool:
        """Whether the Host header names this server. A name that another's DNS points here does not."""
        given = request.headers.getlist("host")
        if len(given) != 1 or not (found := _HOST.fullmatch(given[0].lower())):
            return False
        host = found["ipv6"] or found["name"]
        reached = (request.scope.get("server") or ("",))[0]
        return host in self._hosts or (host == reached and _is_address(host))

    def is_own_origin(self, request: HTTPConnection) -> bool:
        """Whether the request comes from this server's own pages, from a link, or from no browser.

        Another port of this host is another origin.
        """
        headers = request.headers
        origins = {f"{scheme}://{headers['host'].lower()}" for scheme in ("http", "https")}
        is_link = request.scope.get("method") == "GET" and headers.get("sec-fetch-dest") == "document"
        is_from_elsewhere = headers.get("sec-fetch-site") in ("cross-site", "same-site") and not is_link
        return not is_from_elsewhere and all(each.lower() in origins for each in headers.getlist("origin"))

    def is_token(self, given: str) -> bool:
        """Whether the text is the token. The time that this takes tells nothing of the token."""
        return hmac.compare_digest(_bytes(given), self._token)

    def has_token(self, request: HTTPConnection) -> bool:
        """Whether the request carries the token, or else the cookie that the printed link sets."""
        scheme, _, bearer = request.headers.get("authorization", "").partition(" ")
        if scheme.lower() == "bearer":
            return self.is_token(bearer.strip())
        return hmac.compare_digest(_bytes(request.cookies.get(cookie_name(request), "")), _bytes(self.cookie))


def cookie_name(request: HTTPConnection) -> str:
    """The cookie's name, which has the port in it so that two servers on one host keep their own."""
    port = request.headers["host"].rpartition("]")[2].partition(":")[2]
    return f"yakkan-{port or 80}"


def _is_address(host: str) -> bool:
    try:
        ipaddress.ip_address(host)
    except ValueError:
        return False
    return True


def _bytes(text: str) -> bytes:
    return text.encode("utf-8", "backslashreplace")
