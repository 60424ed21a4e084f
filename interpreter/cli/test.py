"""`yakkan test` runs worked examples."""

from argparse import Namespace

from ..examples.coverage import Coverage
from ..examples.running import run_examples
from ..examples.terminal import print_coverage, print_outcome, print_tally
from ..output.terminal import console
from ..output.warnings import print_warnings
from ..values.text import NO_TEXT, Language
from .options import Options
from .wildcards import Paths


def add_arguments(options: Options) -> None:
    """Declares the arguments of `yakkan test`."""
    options.add(
        "paths",
        "計算例のファイルかフォルダー",
        "worked examples, or folders of them",
        nargs="+",
        action=Paths,
        metavar="PATH",
    )
    options.flag(
        "--update",
        "スナップショットを書く（expect は書き換えない）",
        "write snapshots; an `expect` is never rewritten",
    )
    options.flag(
        "--coverage",
        "計算例で確認できていない条項・規則・分岐を示す",
        "list the articles, rules and branches that no example reaches",
    )
    options.flag(
        "--strict",
        "warns にない警告の出る例を、失敗とする",
        "fail an example on a warning that its `warns` does not ask for",
    )


def command(given: Namespace, language: Language) -> int:
    """Prints each example's outcome as it comes. It fails if any example does."""
    out = console()
    coverage = Coverage()
    verdicts = []
    for outcome in run_examples(given.paths, given.update, strict=given.strict):
        print_outcome(out, outcome, language)
        print_warnings(outcome.warnings, language, rest=NO_TEXT)
        if given.coverage:
            coverage.add(outcome)
        verdicts.append(outcome.passed)
    if given.coverage and any(verdicts):
        print_coverage(out, coverage.unreached(), language)
    print_tally(out, verdicts.count(True), verdicts.count(False), language)
    return 0 if all(verdicts) else 1
