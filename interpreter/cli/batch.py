"""`yakkan batch` bills many contracts from tables, or explains one of them."""

from argparse import Namespace
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from ..batch import schema
from ..batch.batches import BatchCall, Outputs, as_of_day, contract_result, month_in, pinned_terms
from ..batch.portfolio import Portfolio
from ..batch.reports.summaries import plain_rows, summary_data, summary_lines
from ..batch.reports.terminal import (
    STAGES,
    print_differences,
    print_refusals,
    print_some_warnings,
    print_unused,
)
from ..batch.to_files import bill_to_files, unfit_paths
from ..files.disk import check_writable
from ..language.cached_terms import cached_terms
from ..language.grains import TOTAL
from ..output.progress import progress_bars
from ..output.warnings import print_tables_read
from ..values.text import Language, Text
from .options import Options, print_json, reject_call
from .wildcards import Paths

if TYPE_CHECKING:
    from ..probe.diagnosis.diagnosing import Diagnosis

_OUTPUT_OPTIONS = {
    schema.BILLS: "out",
    schema.CONTRACTS: "contracts",
    schema.REFUSED: "refused",
    schema.WARNINGS: "warnings",
    schema.DIFFERENCES: "differences",
}
"""The option that names the file for each table."""
_TABLE_OPTIONS = (
    (
        "--usage",
        "30分使用量の表（1日1行、または30分1行）",
        "half-hour usage, a row for each day or half hour",
    ),
    (
        "--out",
        "請求を1行ずつ書く表（.csv .xlsx .parquet）",
        "write a row for each bill (.csv, .xlsx or .parquet)",
    ),
    ("--contracts", "契約ごとの日付と金額を書く表", "write each contract's dates and amounts"),
    (
        "--refused",
        "計算できない契約と、その行と理由を書く表",
        "write the refused contracts, with row and cause",
    ),
    ("--warnings", "すべての警告を、その行と理由とともに書く表", "write every warning, with row and cause"),
    (
        "--against",
        "照合する請求済みの金額（contract、month、total）",
        "amounts billed elsewhere: contract, month, total",
    ),
    ("--differences", "照合の相違を、内訳つきで書く表", "write the differences from those, with their lines"),
)
"""The options that name a table to read or to write, each with its help in both languages."""


def add_arguments(options: Options) -> None:
    """Declares the arguments of `yakkan batch`."""
    options.add("terms", "約款の名前かパス", "a shipped name, or a path", metavar="TERMS")
    options.add(
        "--events",
        "出来事の表（複数可）。検針=5月.csv のように書くと、どの行もその出来事",
        "a table of events; may be repeated. In meter_read=may.csv, every row is that event",
        metavar="[EVENT=]TABLE",
        action=Paths,
        required=True,
    )
    options.add(
        "--month",
        "この月の請求だけを書く。--explain では、説明する請求（既定は最後の請求）",
        "write only this month's bills; with --explain, the bill (default: the latest)",
        metavar="2025-05",
    )
    options.add(
        "--places",
        "total 以外の数を、小数点以下 N 桁で切り捨てて書く",
        "write every amount but total as a decimal of N places, cut",
        type=int,
        metavar="N",
    )
    options.add(
        "--inputs", "全契約に共通の入力（YAML か JSON）", "inputs for all, in YAML or JSON", metavar="FILE"
    )
    for name, ja, en in _TABLE_OPTIONS:
        options.add(name, ja, en, type=Path, metavar="TABLE")
    options.add(
        "--diagnose",
        "--against の相違を説明できる誤り、解釈、数値を探す",
        "look for one slip, reading or number that explains the differences from --against",
        action="store_true",
    )
    options.edition()
    options.readings()
    options.add(
        "--as-of",
        "基準日（既定は契約ごとの最後の出来事）",
        "default: each contract's last event",
        metavar="DATE",
    )
    options.add(
        "--stamps",
        "使用量の時刻は30分の開始か終了か",
        "what the usage's stamps mark",
        choices=("start", "end"),
    )
    options.zone()
    options.add(
        "--threads", "使うコアの数（既定はすべて）", "cores to use (default: all)", type=int, metavar="N"
    )
    options.add(
        "--scheduler", "この Dask クラスターで計算する", "run on this Dask cluster", metavar="ADDRESS"
    )
    options.json()
    options.strict()
    options.verbose()
    options.add(
        "--explain",
        "何も書かず、この契約の計算過程を示す",
        "explain this contract, and write nothing",
        metavar="CONTRACT",
    )
    options.add(
        "--figure", "説明する値（既定は total）", "the figure to explain (default: total)", metavar="NAME"
    )
    options.focus()


def command(given: Namespace, language: Language) -> int:
    """Bills or explains. It fails if a contract is refused, or differs from what was billed."""
    paths = {name: path for name, option in _OUTPUT_OPTIONS.items() if (path := getattr(given, option))}
    is_explaining = given.explain is not None
    if is_explaining and given.diagnose:
        fault = Text("--diagnose と --explain は同時に使えません", "--diagnose does not go with --explain")
        reject_call(given, fault, language)
    if not is_explaining and (wrong_call := next(_wrong_calls(given, paths), None)):
        reject_call(given, wrong_call, language)
    terms = pinned_terms(cached_terms(given.terms), given.edition)
    as_of, month = as_of_day(given.as_of), month_in(given.month)
    against = None if is_explaining else given.against
    portfolio = Portfolio(
        terms, given.events, given.inputs, given.usage, against, as_of, given.stamps, zone=given.zone
    )
    print_unused(portfolio.unused, language)
    if is_explaining:
        return _explain(portfolio, month, given, language)
    return _bill(portfolio, paths, month, given, language)


def _wrong_calls(given: Namespace, paths: Mapping[str, Path]) -> Iterator[Text]:
    """What is wrong with the options of a call that is to bill."""
    for option in ("figure", "at", "depth"):
        if getattr(given, option) is not None:
            yield Text(f"--{option} は --explain とともに使います", f"--{option} goes with --explain")
    if given.diagnose and not given.against:
        yield Text("--diagnose は --against とともに使います", "--diagnose goes with --against")
    if not (given.out or given.against):
        yield Text("--out、--against、--explain のどれかが必要です", "give --out, --against or --explain")
    if given.differences and not given.against:
        yield Text("--differences は --against とともに使います", "--differences goes with --against")
    if given.threads is not None and given.threads < 1:
        yield Text("--threads は 1 以上です", "--threads is at least 1")
    yield from unfit_paths(paths.values(), given.events, (given.usage, given.against, given.inputs))


def _explain(portfolio: Portfolio, month: int | None, given: Namespace, language: Language) -> int:
    from .explain import show_explanation

    with _telling_tables_read(portfolio, given, language), progress_bars(STAGES, language) as progress:
        result = contract_result(portfolio, given.explain, given.reading, progress, given.strict, month)
    show_explanation(result, given.figure or TOTAL, given, language)
    return 0


def _bill(
    portfolio: Portfolio, paths: Mapping[str, Path], month: int | None, given: Namespace, language: Language
) -> int:
    for path in paths.values():
        check_writable(path)
    with ExitStack() as stack:  # The outputs must outlast the progress bars.
        with _telling_tables_read(portfolio, given, language), progress_bars(STAGES, language) as progress:
            billing = bill_to_files(
                portfolio,
                paths,
                given.reading,
                language,
                progress=progress,
                threads=given.threads,
                scheduler=given.scheduler,
                strict=given.strict,
                month=month,
                places=given.places,
            )
            outputs = stack.enter_context(billing)
        call = BatchCall(portfolio, given.reading, month, given.strict, given.threads)
        diagnosis = _diagnose(call, outputs.summary.differences, language) if given.diagnose else None
        _report(outputs, call, diagnosis, given, language)
    return 1 if outputs.summary.refused or outputs.summary.differences else 0


def _diagnose(call: BatchCall, differences: int, language: Language) -> "Diagnosis":
    from ..probe.diagnosis.diagnosing import diagnose_call
    from ..probe.diagnosis.words import DIAGNOSIS_STAGES

    with progress_bars(DIAGNOSIS_STAGES, language) as progress:
        return diagnose_call(call, differences, progress)


@contextmanager
def _telling_tables_read(portfolio: Portfolio, given: Namespace, language: Language) -> Iterator[None]:
    """Under --verbose, says at the end how the tables were read. That helps most after a refusal."""
    try:
        yield
    finally:
        if given.verbose:
            print_tables_read(portfolio.tables_read, language)


def _report(
    outputs: Outputs, call: BatchCall, diagnosis: "Diagnosis | None", given: Namespace, language: Language
) -> None:
    tables, summary = outputs
    portfolio, month = call.portfolio, call.month
    print_some_warnings(tables[schema.WARNINGS], summary, given.warnings, language)
    print_refusals(tables[schema.REFUSED], given.refused, language)
    if given.json:
        data = summary_data(summary, portfolio.terms, month, given.places)
        if diagnosis:
            from ..probe.diagnosis.words import diagnosis_data

            data |= diagnosis_data(diagnosis, language)
        if given.against and not given.differences:
            data["differences"] = list(plain_rows(tables[schema.DIFFERENCES]))
        print_json(data)
        return
    if given.against:
        reported = portfolio.named_terms.reported()
        print_differences(tables[schema.DIFFERENCES], given.differences, reported, language)
    print("\n".join(summary_lines(summary, portfolio.terms, language, month, given.places)))
    if diagnosis:
        from ..probe.diagnosis.words import diagnosis_lines

        print("\n".join(diagnosis_lines(diagnosis, language)))
