"""yakkan lsp"""

import sys
from argparse import Namespace

from lsprotocol.types import SHUTDOWN

from ..editor.server import Server
from ..values.text import Language
from .options import Options


def add_arguments(options: Options) -> None:
    options.flag(
        "--stdio",
        "標準入出力で通信する（省いても同じ）",
        "talk over standard input and output, as it always does; some editors pass this",
    )


def command(given: Namespace, language: Language) -> int:
    server = Server(language if given.lang else None)
    shutdowns: list[None] = []
    server.feature(SHUTDOWN)(lambda _: shutdowns.append(None))
    # pygls closes the stream when the editor leaves, so it gets one of its own.
    with open(sys.stdout.fileno(), "wb", closefd=False) as stdout:
        server.start_io(stdout=stdout)
    return 0 if shutdowns else 1  # As the protocol says.
