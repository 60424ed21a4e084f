"""Runs one subcommand, and turns a refusal into a message and an exit status.

This is argparse because Typer and Cyclopts each took a large part of the half second that a run may take.
"""

import argparse
import atexit
import gc
import os
import sys
from collections.abc import Sequence
from contextlib import nullcontext, suppress
from importlib import import_module
from keyword import iskeyword
from pathlib import Path

from ..files.jobs import job
from ..files.os_reasons import os_reason
from ..values.problems import Place, Problem, YakkanError
from ..values.text import Language, Text, harmless, locale_language
from .memory import preparing_memory
from .options import Options
from .parser import Parser
from .streams import OutputLost, guarded_streams, occupy_closed_descriptors, watching_language_server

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
    "import": Text("Word や PDF の約款から、条項の下書きを作る", "Draft clauses from a Word file or a PDF"),
    "review": Text("文言と規則を並べた確認書を作る", "A book of each article's wording beside its rules"),
    "serve": Text(
        "ブラウザーで使うワークベンチと API を起動する", "The workbench in the browser, and the HTTP API"
    ),
    "lsp": Text("エディター用の言語サーバーを起動する", "The language server, for editors"),
    "terms": Text("約款の出来事・入力・解釈・条項を示す", "The shipped terms, or what one declares"),
}
INTERRUPTED = 130
_MAY_REWRITE_WHAT_THEY_READ = ("fmt", "lsp", "serve")
"""The first does so on purpose, and the others are many jobs."""
_OBJECTS_BETWEEN_COLLECTIONS = 200_000


def _parser(asked: str | None, language: Language) -> argparse.ArgumentParser:
    """Imports only the subcommand that is called, which keeps start-up short."""
    about = Text("電気の約款を、そのまま計算します。", "Electricity supply terms that run.")
    parser = Parser("yakkan", description=about(language), language=language)
    Options(parser, language).language()
    parser.add_argument("--version", action="store_true", help=Text("版を示す", "show the version")(language))
    subcommands = parser.add_subparsers(metavar="COMMAND", prog="yakkan")
    for name, summary in COMMANDS.items():
        own = subcommands.add_parser(
            name, help=summary(language), description=summary(language), language=language
        )
        if name == asked:
            module = import_module(f".{name}_" if iskeyword(name) else f".{name}", __package__)
            module.add_arguments(Options(own, language))
            Options(own, language).language()
            own.set_defaults(
                command=module.command, parser=own, is_one_job=name not in _MAY_REWRITE_WHAT_THEY_READ
            )
    return parser


def _language_and_command(arguments: Sequence[str]) -> tuple[Language, str | None]:
    """These are needed first, for the help and for any message."""
    early = Parser("yakkan", add_help=False, language=locale_language())
    Options(early, "en").language()
    chosen, rest = early.parse_known_args(arguments)
    return chosen.lang or locale_language(), rest[0] if rest else None


def _dispatch(parser: argparse.ArgumentParser, arguments: Sequence[str] | None, language: Language) -> int:
    given = parser.parse_args(arguments)
    if given.version:
        from importlib.metadata import version

        print(f"yakkan {version('yakkan')}")
        return 0
    if "command" not in given:
        parser.print_help(sys.stderr)
        return 2
    if not given.is_one_job:
        return int(given.command(given, language))
    with job(whole_process=arguments is None) as current:
        out = getattr(given, "out", None)
        for path in filter(None, out if isinstance(out, list) else [out]):
            current.will_write(Path(path))
        return int(given.command(given, language))


def _system_problem(error: OSError) -> Problem:
    reason = os_reason(error)
    cause = Text(f"読み書きに失敗しました（{reason.ja}）。", f"Reading or writing failed ({reason.en}).")
    return Problem(Place(str(error.filename or "")), cause)


def _lost_output(error: OSError) -> Text:
    reason = os_reason(error)
    return Text(
        f"標準出力に書けません（{reason.ja}）。出力は途中までです。",
        f"Standard output cannot be written ({reason.en}), so what it got is incomplete.",
    )


def _tune_process() -> None:
    # Nothing here multiplies matrices of floats, so OpenBLAS's threads would only slow the start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Modules and syntax trees live to the end, so collecting while they are made, or at exit, finds nothing.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    occupy_closed_descriptors()


def run() -> int:
    """`main`, for a process that does nothing but exit with what this returns."""
    statuses: list[int] = []
    if sys.argv[1:2] == ["batch"]:
        atexit.register(_leave_at_once, statuses)  # Registered first, it runs last.
    statuses.append(main())
    return statuses[0]


def _leave_at_once(statuses: Sequence[int]) -> None:
    """The threads have ended and the files are in place. Taking the modules apart would only take time."""
    for status in statuses:
        with suppress(AttributeError, OSError, ValueError):  # Python reports a stream that fails.
            sys.stdout.flush()
            sys.stderr.flush()
            os._exit(status)


def main(arguments: Sequence[str] | None = None) -> int:
    """0: done. 1: refused, or a check or an example failed. 2: a wrong call."""
    if arguments is None:
        _tune_process()
    language = locale_language()
    with guarded_streams() as (out, err):
        try:
            language, asked = _language_and_command(sys.argv[1:] if arguments is None else arguments)
            with preparing_memory(sys.argv) if asked == "batch" and arguments is None else nullcontext():
                parser = _parser(asked, language)
            with watching_language_server(out) if asked == "lsp" else nullcontext():
                status = _dispatch(parser, arguments, language)
        except SystemExit as stop:
            status = stop.code if isinstance(stop.code, int) else int(bool(stop.code))
        except KeyboardInterrupt:
            status = INTERRUPTED
        except (YakkanError, OSError) as error:
            refused = error if isinstance(error, YakkanError) else _system_problem(error)
            print(harmless(refused.message(language)), file=sys.stderr)
            status = 1
        with suppress(OutputLost):
            out.flush()
        if out.failure and not isinstance(out.failure, BrokenPipeError):  # As `head` does, on purpose.
            print(_lost_output(out.failure)(language), file=sys.stderr)
        err.flush()
    return status or int(bool(out.failure or err.failure))
