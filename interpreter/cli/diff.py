"""yakkan diff"""

from argparse import Namespace
from pathlib import Path

from ..analysis.revisions.revision import diff
from ..reports.revisions.data import revision_data
from ..reports.revisions.terminal import print_revision
from ..reports.terminal import console
from ..values.text import Language
from .options import Options, print_json


def add_arguments(options: Options) -> None:
    options.add(
        "old",
        "旧版: ファイル、NAME@DATE、または git の REVISION[:FILE]",
        "the old edition: a file, NAME@DATE, or a git REVISION[:FILE]",
        metavar="OLD",
    )
    options.add("new", "新版", "the new edition", metavar="NEW")
    options.add(
        "--on",
        "両方の版で計算するタイムライン、そのフォルダー、または出来事の表",
        "run both on this timeline, folder of timelines or table of events",
        type=Path,
        metavar="TIMELINE_OR_TABLE",
    )
    options.add(
        "--inputs", "単価などの入力のファイル", "a file of inputs, such as prices", type=Path, metavar="FILE"
    )
    options.json()


def command(given: Namespace, language: Language) -> int:
    revision = diff(given.old, given.new, on=given.on, inputs=given.inputs)
    if given.json:
        print_json(revision_data(revision, language))
    else:
        print_revision(console(), revision, language)
    return 0
