"""Opens the workbench on the demonstration folder, which is made on the first run: `make workbench`."""

import sys
from argparse import ArgumentParser
from contextlib import suppress
from pathlib import Path

from ....values.problems import YakkanError
from ....values.text import locale_language
from ...serving import serve
from .folder import make_demo


def main() -> None:
    """Makes the folder that the command line names, if need be, and serves it."""
    parser = ArgumentParser(prog=f"python -m {__package__}")
    parser.add_argument("folder", type=Path, help="made if it is not there, and otherwise left as it is")
    parser.add_argument("--port", type=int, help="as for `yakkan serve`")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    given = parser.parse_args()
    try:
        make_demo(given.folder)
        with suppress(KeyboardInterrupt):
            serve(given.folder, port=given.port, browser=not given.no_browser)
    except YakkanError as error:
        sys.exit(error.message(locale_language()))
    except OSError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
