"""`yakkan explain` shows how one figure came about."""

from argparse import Namespace

from ..engine.result import Result
from ..explain.explanation import explain
from ..output.explanations import print_explanation
from ..output.json_data import explanation_data, warnings_data
from ..output.terminal import console
from ..output.warnings import print_warnings
from ..values.text import Language, Text
from .options import Options, print_json, reject_call
from .results import timeline_result

JSON_DEPTH = 12
"""How deep the JSON goes unless --depth says."""
MAX_DEPTH = 100


def add_arguments(options: Options) -> None:
    """Declares the arguments of `yakkan explain`."""
    options.timeline()
    options.add("name", "値の名前（例 total）", "any figure, such as total", metavar="NAME")
    options.add("--month", "請求月（既定は最後の請求）", "the bill (default: the latest)", metavar="2025-05")
    options.focus()


def command(given: Namespace, language: Language) -> int:
    """Runs the timeline, and prints the working of the figure."""
    show_explanation(timeline_result(given, language), given.name, given, language)
    return 0


def show_explanation(result: Result, name: str, given: Namespace, language: Language) -> None:
    """Prints the working of a figure. `given` has --json, --month and the options of `Options.focus`."""
    if given.depth is not None and not 0 <= given.depth <= MAX_DEPTH:
        fault = Text(f"--depth は 0 から {MAX_DEPTH} までです", f"--depth is from 0 to {MAX_DEPTH}")
        reject_call(given, fault, language)
    explanation = explain(result, name, given.month, given.at)
    if given.json:
        data = explanation_data(explanation, JSON_DEPTH if given.depth is None else given.depth, language)
        print_json({**data, "warnings": warnings_data(result.warnings, language)})
    else:
        print_explanation(console(), explanation, language, given.depth)
    print_warnings(result.warnings, language)
