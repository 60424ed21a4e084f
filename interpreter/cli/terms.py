"""yakkan terms"""

from argparse import Namespace

from ..language.loading import load_terms, shipped_names
from ..output.terminal import console
from ..output.terms import print_catalogue, print_terms
from ..values.text import Language
from .options import Options


def add_arguments(options: Options) -> None:
    options.add(
        "terms",
        "同梱の名前、フォルダー、またはファイル",
        "a shipped name, a folder or a file",
        nargs="?",
        metavar="TERMS",
    )


def command(given: Namespace, language: Language) -> int:
    if given.terms:
        print_terms(console(), load_terms(given.terms), language)
    else:
        print_catalogue(console(), [load_terms(name) for name in shipped_names()], language)
    return 0
