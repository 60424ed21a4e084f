"""`yakkan serve` runs the workbench and the HTTP API."""

from argparse import Namespace
from pathlib import Path

from ..values.text import Language, Text
from ..workbench.serving import LOOPBACK, MAX_PORT, USUAL_PORT, serve
from .options import Options, reject_call


def add_arguments(options: Options) -> None:
    """Declares the arguments of `yakkan serve`."""
    options.add(
        "folder",
        "作業フォルダー（既定は今のフォルダー）",
        "the folder to work in (default: the current one)",
        nargs="?",
        default=Path(),
        type=Path,
        metavar="FOLDER",
    )
    options.add(
        "--port",
        f"ポート番号（既定は {USUAL_PORT}、使用中なら空いている番号）",
        f"the port (default: {USUAL_PORT}, or a free one if that is taken)",
        type=int,
        metavar="N",
    )
    options.add(
        "--host",
        "待ち受けるアドレス（既定はこのコンピューターだけ）",
        "the address to listen on (default: this computer alone)",
        default=LOOPBACK,
        metavar="ADDRESS",
    )
    options.flag("--no-browser", "ブラウザーを開かない", "do not open a browser")


def command(given: Namespace, language: Language) -> int:
    """Serves the folder until it is interrupted."""
    if not 0 <= (given.port or 0) <= MAX_PORT:
        fault = Text(f"--port は 0 から {MAX_PORT} までです。", f"--port is from 0 to {MAX_PORT}.")
        reject_call(given, fault, language)
    serve(given.folder, port=given.port, host=given.host, browser=not given.no_browser, language=language)
    return 0
