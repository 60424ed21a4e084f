"""The outcome of worked examples, in the terminal."""

import textwrap
from collections.abc import Sequence

from rich.console import Console

from ..output.terminal import styled
from ..values.text import Language, Text
from .coverage import Unreached
from .running import ExampleOutcome

_KINDS = {"article": Text("条項", "article"), "rule": Text("規則", "rule"), "branch": Text("分岐", "branch")}
_ALL_REACHED = Text(
    "すべての条項・規則・分岐を、計算例が網羅しています。",
    "The examples reach every article, rule and branch.",
)


def print_outcome(out: Console, outcome: ExampleOutcome, language: Language) -> None:
    """Prints `ok` or `FAIL` with the example's path and title, and under them its problems."""
    verdict = styled("ok  ", "green") if outcome.passed else styled("FAIL", "bold red")
    out.print(verdict, styled(str(outcome.path)), styled(outcome.title, "dim"), soft_wrap=True)
    for problem in outcome.problems:
        out.print(styled(textwrap.indent(problem.message(language), "     ")), soft_wrap=True)


def print_tally(out: Console, passed: int, failed: int, language: Language) -> None:
    """Prints how many examples passed and how many failed."""
    out.print(
        styled(Text(f"成功 {passed}、失敗 {failed}", f"{passed} passed, {failed} failed")(language), "bold")
    )


def print_coverage(out: Console, gaps: Sequence[Unreached], language: Language) -> None:
    """Prints each article, rule and branch that no example reached, or that there is none."""
    if not gaps:
        out.print(_ALL_REACHED(language))
        return
    heading = Text(f"計算例で未確認のもの: {len(gaps)}", f"Reached by no example: {len(gaps)}")
    out.print(styled(heading(language), "bold"))
    for gap in gaps:
        what = "" if gap.kind == "article" else ": " + textwrap.shorten(gap.text, 90, placeholder=" …")
        out.print(
            styled(f"{gap.place}: {_KINDS[gap.kind](language)}, {gap.clause.title(language)}{what}"),
            soft_wrap=True,
        )
