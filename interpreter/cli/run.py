"""yakkan run"""

import sys
from argparse import Namespace
from pathlib import Path

from ..output.bills import print_result
from ..output.json_data import result_data
from ..output.terminal import console
from ..output.warnings import print_warnings
from ..values.text import Language, Text, harmless
from .options import Options, print_json
from .results import computed


def add_arguments(options: Options) -> None:
    options.timeline()
    options.add(
        "--html",
        "計算書を、1つで完結するページにも書き出す",
        "also write a statement, as one self-contained page",
        type=Path,
        metavar="FILE",
    )


def command(given: Namespace, language: Language) -> int:
    result = computed(given, language)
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
        wrote = Text(f"計算書を {given.html} に書きました。", f"Wrote the statement to {given.html}.")
        print(harmless(wrote(language)), file=sys.stderr)
    return 0
