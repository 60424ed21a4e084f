"""`yakkan compare` ranks several terms or plans for one household."""

from argparse import Namespace
from pathlib import Path

from ..compare.ranking import compare
from ..compare.reports import comparison_data, print_comparison
from ..output.terminal import console
from ..output.warnings import print_warnings
from ..values.text import Language
from .options import Options, print_json
from .wildcards import Paths


def add_arguments(options: Options) -> None:
    """Declares the arguments of `yakkan compare`."""
    options.add(
        "timeline",
        "世帯のタイムライン。その terms も比べる対象になる",
        "the household's timeline; the terms that it names take part too",
        type=Path,
        metavar="TIMELINE",
    )
    options.add(
        "options",
        "約款、「約款:名前=値,…」、「名前=値,…」（タイムラインの約款のまま）、または選択肢の YAML ファイル",
        "TERMS, TERMS:NAME=VALUE,…, NAME=VALUE,… (under the timeline's terms), or an option's YAML file",
        nargs="+",
        action=Paths,
        metavar="OPTION",
    )
    options.json()
    options.strict()


def command(given: Namespace, language: Language) -> int:
    """Prints the ranking, and then any warnings."""
    comparison = compare(given.timeline, given.options, strict=given.strict)
    if given.json:
        print_json(comparison_data(comparison, language))
    else:
        print_comparison(console(), comparison, language)
    print_warnings(comparison.warnings, language)
    return 0
