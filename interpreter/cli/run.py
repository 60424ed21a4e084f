"""yakkan run"""

from argparse import Namespace

from ..evaluation.result import run
from ..reports.bills import print_result
from ..reports.data import result_data
from ..reports.terminal import console
from ..values.text import Language
from .options import Options, print_json


def add_arguments(options: Options) -> None:
    options.timeline()


def command(given: Namespace, language: Language) -> int:
    result = run(given.timeline, edition=given.edition, readings=given.reading)
    if given.json:
        print_json(result_data(result))
    else:
        print_result(console(), result, language)
    return 0
