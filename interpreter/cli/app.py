"""Runs one subcommand, and turns a refusal into a message and an exit status.

This is argparse because Typer and Cyclopts each took a large part of the half second that a run may take.
"""

import argparse
import atexit
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from ..values.problems import YakkanError
from ..values.text import Language, Text, harmless, locale_language
from .options import Options

COMMANDS = {
    "run": Text(
        "1件の契約の料金・日付・金額を、条項つきで示す",
        "Bills, dates and amounts for one contract, with clauses",
    ),
    "explain": Text("1つの値の計算過程を示す", "How one figure came about"),
    "readings": Text(
        "結果がよっている解釈と、別の解釈の影響を示す", "The readings behind a result, and what others change"
    ),
    "test": Text("計算例を確かめる", "Run worked examples"),
    "check": Text("条項の誤りを、実行せずに見つける", "Find faults in clauses without running them"),
    "fmt": Text("条項ファイルの書式をそろえる", "Lay clause files out in one way"),
    "diff": Text("改定で変わる文言・規則・金額を示す", "What a revision changes, in words, rules and yen"),
    "batch": Text("多数の契約をまとめて計算する", "Bill many contracts"),
    "compare": Text("同じ使い方を、複数の約款やプランで比べる", "One household under several terms or plans"),
    "new": Text("新しい約款のフォルダーを作る", "Start a retailer's folder"),
    "lsp": Text("エディター用の言語サーバーを起動する", "The language server, for editors"),
    "terms": Text("約款の出来事・入力・解釈・条項を示す", "The shipped terms, or what one declares"),
}
INTERRUPTED = 130
_OBJECTS_BETWEEN_COLLECTIONS = 200_000


def _parser(asked: str | None, language: Language) -> argparse.ArgumentParser:
    """Imports only the subcommand that is called, which keeps start-up short."""
    about = Text("電気の約款を、そのまま計算します。", "Electricity supply terms that run.")
    parser = argparse.ArgumentParser("yakkan", description=about(language), allow_abbrev=False)
    Options(parser, language).language()
    parser.add_argument("--version", action="store_true", help=Text("版を示す", "show the version")(language))
    subcommands = parser.add_subparsers(metavar="COMMAND")
    for name, summary in COMMANDS.items():
        own = subcommands.add_parser(
            name, help=summary(language), description=summary(language), allow_abbrev=False
        )
        if name == asked:
            module = import_module(f".{name}", __package__)
            module.add_arguments(Options(own, language))
            Options(own, language).language()
            own.set_defaults(command=module.command, parser=own)
    return parser


def _dispatch(arguments: Sequence[str]) -> int:
    # The language is needed first, for the help and for any message.
    early = argparse.ArgumentParser("yakkan", add_help=False, allow_abbrev=False)
    Options(early, "en").language()
    chosen, rest = early.parse_known_args(arguments)
    language: Language = chosen.lang or locale_language()
    parser = _parser(rest[0] if rest else None, language)
    given = parser.parse_args(arguments)
    if given.version:
        from importlib.metadata import version

        print(f"yakkan {version('yakkan')}")
        return 0
    if "command" not in given:
        parser.print_help(sys.stderr)
        return 2
    try:
        return int(given.command(given, language))
    except YakkanError as error:
        print(harmless(error.message(language)), file=sys.stderr)
        return 1


def _tune_process() -> None:
    # Nothing here multiplies matrices of floats, so OpenBLAS's threads would only slow the start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Modules and syntax trees live to the end, so collecting while they are made, or at exit, finds nothing.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)


def main(arguments: Sequence[str] | None = None) -> int:
    """0: done. 1: refused, or a check or an example failed. 2: a wrong call."""
    if arguments is None:
        _tune_process()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    try:
        status = _dispatch(sys.argv[1:] if arguments is None else arguments)
        sys.stdout.flush()
    except SystemExit as stop:
        return stop.code if isinstance(stop.code, int) else int(bool(stop.code))
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:  # The reader, such as `head`, has had enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    return status
