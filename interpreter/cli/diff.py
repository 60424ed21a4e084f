"""yakkan diff"""

import sys
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from ..diff.reports.data import revision_json
from ..diff.reports.files import save_examples, unfit_ending, write_revision
from ..diff.reports.terminal import print_revision
from ..diff.revision import Revision, diff
from ..files.disk import lies_in
from ..output.terminal import console
from ..output.warnings import print_tables_read, print_warnings
from ..values.text import Language, Text, harmless
from .options import Options, print_json_text
from .wildcards import Paths


def add_arguments(options: Options) -> None:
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
    for fault in _wrong_calls(given, language):
        given.parser.error(harmless(fault))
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
    written = [*given.out, *(save_examples(revision, given.examples, language) if given.examples else ())]
    if given.json:
        print_json_text(revision_json(revision, language))
    else:
        print_revision(console(), revision, language)
    print_warnings((each.named for each in revision.fact_warnings), language)
    for message in _messages(revision, written):
        print(harmless(message(language)), file=sys.stderr)
    impact = revision.impact
    return int(bool(impact and impact.refused and (given.strict or not impact.contracts)))


def _wrong_calls(given: Namespace, language: Language) -> Iterator[str]:
    if given.usage and not given.on:
        yield Text("--usage は --on とともに使います。", "--usage goes with --on.")(language)
    if given.zone and not given.on:
        yield Text("--zone は --on とともに使います。", "--zone goes with --on.")(language)
    if given.examples and (given.on or given.no_search):
        yield Text(
            "--examples は探索の結果を保存します。--on や --no-search があると探索しません。",
            "--examples saves what the search finds, and with --on or --no-search there is none.",
        )(language)
    # An EVENT=TABLE that is written over is refused when it is read.
    read = [Path(path) for path in (*(given.on or ()), given.inputs, given.usage) if path]
    for path in given.out:
        if fault := unfit_ending(path, given.on is not None):
            yield f"{path}: {fault(language)}"
        is_data = path.suffix.lower() not in (".html", ".htm", ".docx")
        if is_data and lies_in(path, read):
            yield Text(
                f"{path} は、読み込むものと重なります。",
                f"{path} would be written over, or into, what is read.",
            )(language)


def _messages(revision: Revision, written: list[Path]) -> Iterator[Text]:
    yield from (Text(f"{path} に書きました。", f"Wrote {path}.") for path in written)
    if revision.impact and (refused := revision.impact.refused):
        first = refused[0].new or refused[0].old
        assert first
        yield Text(
            f"拒否された契約 {len(refused):,} 件は、合計に含みません。1件め: {first.message('ja')}",
            f"Refused contracts, left out of the totals: {len(refused):,}. The first: {first.message('en')}",
        )
