"""Starts the server. FastAPI and uvicorn are optional, so they are imported only once they are found."""

import errno
import ipaddress
import os
import re
import secrets
import socket
import sys
import threading
import webbrowser
from importlib.util import find_spec
from pathlib import Path
from urllib.parse import quote

from ..files.os_reasons import os_reason
from ..values.problems import NOWHERE, Place, YakkanError, refusal
from ..values.text import Language, Text, harmless, locale_language

LOOPBACK = "127.0.0.1"
USUAL_PORT = 8765
MAX_PORT = 65535
_EXTRA = ("fastapi", "uvicorn", "python_multipart")
_SECONDS_TO_FINISH = 3
_NO_TLS = Text(
    "警告: ほかのコンピューターからも接続できます。TLS がないので、トークンも請求も暗号化されずに流れます。",
    "Warning: other computers can connect. There is no TLS, so the token and the bills travel unencrypted.",
)


def serve(
    folder: str | Path = ".",
    *,
    port: int | None = None,
    host: str = LOOPBACK,
    browser: bool = True,
    token: str | None = None,
    language: Language | None = None,
) -> None:
    """Serves the workbench and the API on a folder until it is interrupted, and prints the link.

    The port is by default 8765, or a free one if that is taken; 0 asks for any free one.
    The token is by default that of `YAKKAN_TOKEN`, or else a random one.
    """
    _require_extra()
    import uvicorn

    from .application import create_app

    language = language or locale_language()
    token = _token(token)
    if not os.path.isdir(folder):
        cause = Text("このフォルダーはありません。", "There is no such folder.")
        raise refusal(Place(str(folder)), cause, Text("パスを確かめてください。", "Check the path."))
    with _listening(host, port) as listener:
        address, port = listener.getsockname()[:2]
        bound = ipaddress.ip_address(address)
        app = create_app(folder, token, [host] if bound.is_loopback else [host, socket.gethostname()])
        if not bound.is_loopback:
            print(_NO_TLS(language), file=sys.stderr)
        loopback = "::1" if bound.version == 6 else LOOPBACK
        link = _link(loopback if bound.is_unspecified else host, port, token)
        print(harmless(_greeting(Path(folder).resolve())(language)), link, sep="\n", flush=True)
        if browser:
            threading.Thread(target=webbrowser.open, args=(link,), daemon=True).start()
        settings = uvicorn.Config(
            app,
            log_level="warning",
            access_log=False,  # It would hold the token.
            proxy_headers=False,
            server_header=False,
            timeout_graceful_shutdown=_SECONDS_TO_FINISH,
        )
        uvicorn.Server(settings).run([listener])


def _link(host: str, port: int, token: str) -> str:
    """The address to open, which carries the token."""
    bracketed = f"[{host}]" if ":" in host else host
    return f"http://{bracketed}:{port}/?token={quote(token, safe='')}"


def _greeting(folder: Path) -> Text:
    return Text(
        f"{folder} のワークベンチです。次のリンクを開いてください。Ctrl-C で終了します。",
        f"The workbench for {folder} is at this link. Ctrl-C stops it.",
    )


def _require_extra() -> None:
    """Refuses to go on unless the packages of the `workbench` extra are installed."""
    if missing := ", ".join(name for name in _EXTRA if find_spec(name) is None):
        raise refusal(
            NOWHERE,
            Text(
                f"ワークベンチに必要なパッケージ（{missing}）がありません。",
                f"The workbench needs {missing}.",
            ),
            Text(
                'ソースのフォルダーで pip install ".[workbench]" を実行してください。',
                'Install the extra yakkan[workbench]: in a clone, pip install ".[workbench]"',
            ),
        )


def _token(given: str | None) -> str:
    """The token to serve with: the one given, that of the environment, or a random one."""
    token = given or os.environ.get("YAKKAN_TOKEN") or secrets.token_urlsafe(32)
    if not re.fullmatch("[!-~]+", token):
        raise refusal(
            NOWHERE,
            Text(
                "トークン（YAKKAN_TOKEN）に、HTTP で送れない文字があります。",
                "The token (YAKKAN_TOKEN) has a character that HTTP cannot carry.",
            ),
            Text(
                "半角の英数字と記号だけにしてください。",
                "Use ASCII letters, digits and signs, with no space.",
            ),
        )
    return token


def _listening(host: str, port: int | None) -> socket.socket:
    """A socket that listens on the port, or with no port on the usual one or else any that is free."""
    wanted = USUAL_PORT if port is None else port
    try:
        if not host or not 0 <= wanted <= MAX_PORT:
            raise OSError(errno.EINVAL, os.strerror(errno.EINVAL))
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        listener = socket.create_server((host, wanted), family=family, backlog=1024)
    except (OSError, ValueError, TypeError) as error:
        # Windows denies a port that Hyper-V keeps for itself, or that a program holds alone.
        if port is None and (_is_taken(error) or isinstance(error, PermissionError)):
            return _listening(host, 0)
        raise _cannot_listen(host, wanted, error) from None
    # Connections inherit it. Without it, each answer's body waits 40 ms for the headers' acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def _is_taken(error: Exception) -> bool:
    return isinstance(error, OSError) and error.errno == errno.EADDRINUSE


def _cannot_listen(host: str, port: int, error: Exception) -> YakkanError:
    if _is_taken(error):
        return refusal(
            NOWHERE,
            Text(f"ポート {port} は、ほかのプログラムが使っています。", f"Port {port} is already in use."),
            Text("--port で別の番号を指定してください。", "Choose another with --port."),
        )
    reason = os_reason(error)
    return refusal(
        NOWHERE,
        Text(
            f"{host} のポート {port} で待ち受けられません（{reason.ja}）。",
            f"Cannot listen on port {port} of {host} ({reason.en}).",
        ),
        Text("--host と --port を確かめてください。", "Check --host and --port."),
    )
