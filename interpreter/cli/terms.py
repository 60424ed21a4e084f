"""`yakkan terms` lists the shipped terms, or what one of them declares."""

from argparse import Namespace

from ..language.loading import load_terms, shipped_names
from ..output.terminal import console
from ..output.terms import print_catalogue, print_terms
from ..values.text import Language
from .options import Options


def add_arguments(options: Options) -> None:
    """Declares the arguments of `yakkan terms`."""
    options.add(
        "terms",
        "同梱の名前、フォルダー、またはファイル",
        "a shipped name, a folder or a file",
        nargs="?",
        metavar="TERMS",
    )


def command(given: Namespace, language: Language) -> int:
    """Prints what the terms declare, or the list of shipped terms if none are named."""
    if given.terms:
        print_terms(console(), load_terms(given.terms), language)
    else:
        print_catalogue(console(), [load_terms(name) for name in shipped_names()], language)
    return 0
