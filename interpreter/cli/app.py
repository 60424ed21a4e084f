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
from .streams import (
    GuardedStream,
    OutputLost,
    guarded_streams,
    occupy_closed_descriptors,
    watching_language_server,
)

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
    "probe": Text(
        "計算例が気づかない誤記と、法則に反する契約を探す",
        "Find slips that no example would notice, and broken laws",
    ),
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
FAILED, WRONG_CALL, INTERRUPTED = 1, 2, 130
"""The exit statuses other than 0."""
_MAY_REWRITE_WHAT_THEY_READ = ("fmt", "lsp", "serve")
"""The commands that are not run as one job: `fmt` rewrites on purpose, and the others are many jobs."""
_OBJECTS_BETWEEN_COLLECTIONS = 200_000


def _parser(asked: str | None, language: Language) -> argparse.ArgumentParser:
    """The parser. Only the subcommand that is asked for is imported, which keeps start-up short."""
    about = Text("電気の約款を、そのまま計算します。", "Electricity supply terms that run.")
    parser = Parser("yakkan", description=about(language), language=language)
    Options(parser, language).language()
    parser.add_argument("--version", action="store_true", help=Text("版を示す", "show the version")(language))
    subcommands = parser.add_subparsers(metavar="COMMAND", prog="yakkan")
    for name, summary in COMMANDS.items():
        subparser = subcommands.add_parser(
            name, help=summary(language), description=summary(language), language=language
        )
        if name == asked:
            _load_command(name, Options(subparser, language))
    return parser


def _load_command(name: str, options: Options) -> None:
    """Imports a subcommand's module, and gives its parser the arguments and the function to call."""
    module = import_module(f".{name}_" if iskeyword(name) else f".{name}", __package__)
    module.add_arguments(options)
    options.language()
    is_one_job = name not in _MAY_REWRITE_WHAT_THEY_READ
    options.parser.set_defaults(command=module.command, parser=options.parser, is_one_job=is_one_job)


def _language_and_command(arguments: Sequence[str]) -> tuple[Language, str | None]:
    """The language and the subcommand's name, which are needed before the parser can be made."""
    early = Parser("yakkan", add_help=False, language=locale_language())
    Options(early, "en").language()
    chosen, rest = early.parse_known_args(arguments)
    return chosen.lang or locale_language(), rest[0] if rest else None


def _dispatch(parser: argparse.ArgumentParser, arguments: Sequence[str] | None, language: Language) -> int:
    """Parses the arguments and runs the subcommand. Gives its exit status."""
    given = parser.parse_args(arguments)
    if given.version:
        from importlib.metadata import version

        print(f"yakkan {version('yakkan')}")
        return 0
    if "command" not in given:
        parser.print_help(sys.stderr)
        return WRONG_CALL
    if not given.is_one_job:
        return int(given.command(given, language))
    with job(whole_process=arguments is None) as current:
        for path in _out_paths(given):
            current.will_write(path)
        return int(given.command(given, language))


def _out_paths(given: argparse.Namespace) -> list[Path]:
    """The files that --out names. Some commands take one, some several, and some none."""
    out = getattr(given, "out", None)
    paths = out if isinstance(out, list) else [out]
    return [Path(path) for path in paths if path]


def _system_problem(error: OSError) -> Problem:
    reason = os_reason(error)
    cause = Text(f"読み書きに失敗しました（{reason.ja}）。", f"Reading or writing failed ({reason.en}).")
    return Problem(Place(str(error.filename or "")), cause)


def _flush(out: GuardedStream, err: GuardedStream, language: Language) -> None:
    """Flushes both streams, and says so if some of the output was lost."""
    with suppress(OutputLost):
        out.flush()
    if out.failure and not isinstance(out.failure, BrokenPipeError):  # `head` breaks the pipe on purpose.
        reason = os_reason(out.failure)
        notice = Text(
            f"標準出力に書けません（{reason.ja}）。出力は途中までです。",
            f"Standard output cannot be written ({reason.en}), so what it got is incomplete.",
        )
        print(notice(language), file=sys.stderr)
    err.flush()


def _tune_process() -> None:
    """Changes what only a process of our own may: its environment, collector and descriptors."""
    # Nothing here multiplies matrices of floats, so OpenBLAS's threads would only slow the start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Modules and syntax trees live to the end, so collecting while they are made, or at exit, finds nothing.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    occupy_closed_descriptors()


def run() -> int:
    """The entry point of the installed `yakkan` command."""
    return main()


def main(arguments: Sequence[str] | None = None) -> int:
    """Runs a command line, by default that of the process, and gives its exit status.

    That is 0 if it is done, 1 if input is refused or a check or an example fails, and 2 for a wrong call.
    """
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
            status = FAILED
        _flush(out, err, language)
    if not status and (out.failure or err.failure):
        return FAILED
    return status
