"""The program that answers one diff: the body on standard input, the status and the JSON on its output."""

import sys
from pathlib import Path

from ...values.problems import YakkanError
from ...values.text import Language
from ..answers import json_response, problems_data
from ..failures import problems_of
from ..workspace import Workspace
from .work import diff_data, done


def main() -> None:
    workspace = Workspace(Path())
    language: Language = "ja" if sys.argv[1] == "ja" else "en"
    try:
        response = done(diff_data, workspace, sys.stdin.buffer.read(), language)
    except (YakkanError, OSError) as error:
        response = json_response(workspace.shown_data(problems_data(problems_of(error), language)), 422)
    sys.stdout.buffer.writelines([b"%d\n" % response.status_code, response.body])


if __name__ == "__main__":
    main()
