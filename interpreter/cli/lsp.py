"""`yakkan lsp` runs the language server, for editors."""

from argparse import Namespace

from ..editor.server import Server
from ..values.text import Language
from .options import Options


def add_arguments(options: Options) -> None:
    """Declares the arguments of `yakkan lsp`."""
    options.flag(
        "--stdio",
        "標準入出力で通信する（省いても同じ）",
        "talk over standard input and output, as it always does; some editors pass this",
    )


def command(given: Namespace, language: Language) -> int:
    """Serves until the editor leaves. As the protocol asks, it fails unless it was shut down first."""
    server = Server(language if given.lang else None)
    was_shut_down = server.serve()
    return 0 if was_shut_down else 1
