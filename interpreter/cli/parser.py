"""argparse, with its own words in the reader's language.

Its gettext catalogue is one for the whole process and follows the locale, so it cannot serve `--lang`.
"""

import argparse
import re
from typing import Any, NoReturn

from ..values.text import Language, Text, harmless

_ARGUMENT = re.compile(r"argument (\S+): (.*)", re.DOTALL)
"""How argparse says which argument an error is about."""
_JAPANESE = {
    r"the following arguments are required: (.*)": r"\1 が必要です",
    r"one of the arguments (.*) is required": r"\1 のどれかが必要です",
    r"unrecognized arguments: (.*)": r"\1 という引数は使えません",
    r"invalid choice: (.*) \(choose from (.*)\)": r"\1 は選べません（\2 から選びます）",
    r"invalid int value: (.*)": r"\1 は整数ではありません",
    r"invalid \S+ value: (.*)": r"\1 という値は使えません",
    r"expected one argument": "値が1つ必要です",
    r"expected at most one argument": "値は1つまでです",
    r"expected at least one argument": "値が1つ以上必要です",
    r"expected (\d+) arguments?": r"値が\1つ必要です",
    r"ignored explicit argument (.*)": r"値（\1）は付けられません",
    r"not allowed with argument (.*)": r"\1 と同時には使えません",
    r"ambiguous option: (.*) could match (.*)": r"\1 は、\2 のどれか決められません",
}
"""A pattern of each error that argparse words itself, and its Japanese."""


class Parser(argparse.ArgumentParser):
    """A parser of the command line whose help and errors are in one language."""

    def __init__(self, prog: str, language: Language, add_help: bool = True, **settings: Any) -> None:
        super().__init__(prog, add_help=False, allow_abbrev=False, **settings)
        self.language = language
        if language == "ja":
            self._positionals.title, self._optionals.title = "引数", "オプション"
        if add_help:
            about = Text("この説明を示す", "show this help message and exit")
            self.add_argument("-h", "--help", action="help", help=about(language))

    def format_usage(self) -> str:
        return self._with_translated_heading(super().format_usage())

    def format_help(self) -> str:
        return self._with_translated_heading(super().format_help())

    def error(self, message: str) -> NoReturn:
        line = Text(f"エラー: {_in_japanese(message)}", f"error: {message}")
        self.exit(2, f"{self.format_usage()}{self.prog}: {harmless(line(self.language))}\n")

    def _with_translated_heading(self, text: str) -> str:
        """The text with `usage:` translated. Both headings are as wide, so the lines stay aligned."""
        return text.replace("usage: ", "用法:  ", 1) if self.language == "ja" else text


def _in_japanese(message: str) -> str:
    """An error of argparse's in Japanese. Any other is in Japanese already, and stays as it is."""
    if found := _ARGUMENT.fullmatch(message):
        return f"{found[1]}: {_in_japanese(found[2])}"
    for pattern, japanese in _JAPANESE.items():
        if found := re.fullmatch(pattern, message, re.DOTALL):
            return found.expand(japanese)
    return message
