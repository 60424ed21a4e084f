"""`yakkan new` starts a folder for a retailer's terms."""

import os
import re
import shlex
from argparse import Namespace
from pathlib import Path

from ..examples.starter.folder import new_terms
from ..files.windows_names import IS_WINDOWS
from ..language.loading import shipped_names
from ..values.text import Language, Text, harmless
from .options import Options

_NEEDS_NO_QUOTES = re.compile(r"[\w.:\\/-]+")
"""A path that the shells of Windows take as it is."""


def add_arguments(options: Options) -> None:
    """Declares the arguments of `yakkan new`."""
    options.add(
        "folder",
        "作るフォルダー。その名前が約款の名前になる",
        "the folder to make; the terms take its name",
        type=Path,
        metavar="FOLDER",
    )


def command(given: Namespace, language: Language) -> int:
    """Makes the folder, and prints the commands to try next."""
    clauses, example = new_terms(given.folder, language)
    folder = _as_argument(given.folder)
    lines = [
        Text(
            f"条項 {clauses} と、計算例 {example} を作りました。次の手順:",
            f"Made the clause file {clauses} and the example {example}. Next:",
        )(language),
        f"  yakkan check {folder}",
        f"  yakkan test {folder}",
        f"  yakkan run {_as_argument(example)}",
    ]
    print("\n".join(map(harmless, lines)))
    return 0


def _as_argument(path: Path) -> str:
    """The path as it must be typed in a shell, to be taken for neither a shipped name nor an option."""
    text = str(path)
    if text in shipped_names() or text.startswith("-"):
        text = os.path.join(".", text)
    if not IS_WINDOWS:
        return shlex.quote(text)
    return text if _NEEDS_NO_QUOTES.fullmatch(text) else f'"{text}"'
