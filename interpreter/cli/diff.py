"""`yakkan diff` shows what a revision changes, in words, rules and yen."""

from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from ..diff.reports.data import revision_json
from ..diff.reports.files import output_faults, save_examples, write_revision
from ..diff.reports.terminal import print_revision, refusals_notice
from ..diff.revision import diff
from ..output.terminal import console
from ..output.warnings import print_tables_read, print_warnings
from ..values.text import Language, Text
from .options import Options, print_json_text, reject_call, tell, written_notice
from .wildcards import Paths


def add_arguments(options: Options) -> None:
    """Declares the arguments of `yakkan diff`."""
    options.add(
        "old",
        "旧版: ファイル、NAME@DATE、文書（.docx .pdf .txt .md）、または git の REVISION[:FILE]",
        "the old edition: a file, NAME@DATE, a document (.docx, .pdf, .txt, .md), or a git REVISION[:FILE]",
        metavar="OLD",
    )
    options.add("new", "新版、またはその文書", "the new edition, or its document", metavar="NEW")
    options.add(
        "--on",
        "両方の版で計算するタイムライン、そのフォルダー、または出来事の表（複数可。検針=表 の形も可）",
        "run both on this timeline, folder of timelines or table of events; "
        "tables may be repeated, and given as EVENT=TABLE",
        action=Paths,
        metavar="TIMELINE_OR_TABLE",
    )
    options.add(
        "--inputs", "単価などの入力のファイル", "a file of inputs, such as prices", type=Path, metavar="FILE"
    )
    options.add(
        "--usage",
        "出来事の表に添える30分使用量の表",
        "half-hour usage, for a table of events",
        type=Path,
        metavar="TABLE",
    )
    options.zone()
    options.flag(
        "--no-search", "違いの出る例を探さない（速い）", "skip the search for examples, which takes seconds"
    )
    options.json()
    options.strict()
    options.verbose()
    options.add(
        "--out",
        "新旧対照表（.html .docx）、.json、変わる請求の表（.csv .xlsx .parquet）も書く（複数可）",
        "also write the 新旧対照表 (.html, .docx), .json, or the changed bills (.csv, .xlsx, .parquet); "
        "may be repeated",
        type=Path,
        metavar="FILE",
        action="append",
        default=[],
    )
    options.add(
        "--examples",
        "見つけた計算例を、このフォルダーに保存する",
        "save the worked examples that the search finds in this folder",
        type=Path,
        metavar="FOLDER",
    )


def command(given: Namespace, language: Language) -> int:
    """Prints and writes the revision. It fails if all contracts are refused, or under --strict any."""
    if fault := next(_wrong_calls(given), None):
        reject_call(given, fault, language)
    revision = diff(
        given.old,
        given.new,
        on=given.on,
        inputs=given.inputs,
        usage=given.usage,
        search=not given.no_search,
        zone=given.zone,
        strict=given.strict,
    )
    if given.verbose:
        print_tables_read(revision.tables_read, language)
    for path in given.out:
        write_revision(revision, path, language)
    written = list(given.out)
    if given.examples:
        written += save_examples(revision, given.examples, language)
    if given.json:
        print_json_text(revision_json(revision, language))
    else:
        print_revision(console(), revision, language)
    print_warnings((each.named for each in revision.fact_warnings), language)
    for path in written:
        tell(written_notice(path), language)
    impact = revision.impact
    if not (impact and impact.refused):
        return 0
    tell(refusals_notice(impact), language)
    return 1 if given.strict or not impact.contracts else 0


def _wrong_calls(given: Namespace) -> Iterator[Text]:
    """What is wrong with the options."""
    if given.usage and not given.on:
        yield Text("--usage は --on とともに使います。", "--usage goes with --on.")
    if given.zone and not given.on:
        yield Text("--zone は --on とともに使います。", "--zone goes with --on.")
    if given.examples and (given.on or given.no_search):
        yield Text(
            "--examples は探索の結果を保存します。--on や --no-search があると探索しません。",
            "--examples saves what the search finds, and with --on or --no-search there is none.",
        )
    # An EVENT=TABLE that is written over is refused when it is read.
    read = [Path(path) for path in (*(given.on or ()), given.inputs, given.usage) if path]
    for path in given.out:
        yield from output_faults(path, read, has_impact=given.on is not None)
