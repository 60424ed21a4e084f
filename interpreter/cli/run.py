"""`yakkan run` gives the bills, dates and amounts of one contract."""

from argparse import Namespace
from pathlib import Path

from ..output.bills import print_result
from ..output.json_data import result_data
from ..output.terminal import console
from ..output.warnings import print_warnings
from ..values.text import Language, Text
from .options import Options, print_json, tell
from .results import timeline_result


def add_arguments(options: Options) -> None:
    """Declares the arguments of `yakkan run`."""
    options.timeline()
    options.add(
        "--html",
        "計算書を、1つで完結するページにも書き出す",
        "also write a statement, as one self-contained page",
        type=Path,
        metavar="FILE",
    )


def command(given: Namespace, language: Language) -> int:
    """Runs the timeline, prints its result, and writes its statement if that is asked for."""
    result = timeline_result(given, language)
    if given.html:
        from ..output.html.pages import write_page
        from ..statement.page import statement_html

        write_page(given.html, statement_html(result, language))
    if given.json:
        print_json(result_data(result, language))
    else:
        print_result(console(), result, language)
    print_warnings(result.warnings, language)
    if given.html:
        notice = Text(f"計算書を {given.html} に書きました。", f"Wrote the statement to {given.html}.")
        tell(notice, language)
    return 0
