"""yakkan new"""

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


def add_arguments(options: Options) -> None:
    options.add(
        "folder",
        "作るフォルダー。その名前が約款の名前になる",
        "the folder to make; the terms take its name",
        type=Path,
        metavar="FOLDER",
    )


def command(given: Namespace, language: Language) -> int:
    clauses, example = new_terms(given.folder, language)
    folder = _typed(given.folder)
    lines = [
        Text(
            f"条項 {clauses} と、計算例 {example} を作りました。次の手順:",
            f"Made the clause file {clauses} and the example {example}. Next:",
        )(language),
        f"  yakkan check {folder}",
        f"  yakkan test {folder}",
        f"  yakkan run {_typed(example)}",
    ]
    print("\n".join(map(harmless, lines)))
    return 0


def _typed(path: Path) -> str:
    """As it must be typed, so as to be taken for neither a shipped name nor an option."""
    text = str(path)
    if text in shipped_names() or text.startswith("-"):
        text = os.path.join(".", text)
    if not IS_WINDOWS:
        return shlex.quote(text)
    return text if re.fullmatch(r"[\w.:\\/-]+", text) else f'"{text}"'
