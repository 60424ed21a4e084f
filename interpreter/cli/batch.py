"""yakkan batch"""

from argparse import Namespace
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path

from ..batch.batches import day_of, month_in, result_of, terms_for
from ..batch.gathering import Outputs, billed
from ..batch.portfolio import Portfolio
from ..batch.reports.files import ENDINGS, can_be_written_early, check_writable, write_early, write_tables
from ..batch.reports.progress import watched
from ..batch.reports.summaries import rows_of, summary_data, summary_lines
from ..batch.reports.terminal import (
    WARNINGS_SHOWN,
    print_differences,
    print_refusals,
    print_some_warnings,
    print_unused,
)
from ..batch.threads import cores
from ..files.disk import lies_in
from ..files.jobs import together
from ..language.cached_terms import cached_terms
from ..language.grains import TOTAL
from ..output.warnings import print_tables_read
from ..tables.kinds.event_tables import given_tables
from ..values.text import Language, Text, harmless
from .options import Options, print_json
from .wildcards import Paths

_OUTPUTS = {
    "bills": "out",
    "contracts": "contracts",
    "refused": "refused",
    "warnings": "warnings",
    "differences": "differences",
}
"""The option that names the file for each table."""
_TABLES = (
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


def add_arguments(options: Options) -> None:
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
    for name, ja, en in _TABLES:
        options.add(name, ja, en, type=Path, metavar="TABLE")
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
    paths = {name: path for name, option in _OUTPUTS.items() if (path := getattr(given, option))}
    for fault in _wrong_calls(given, paths):
        given.parser.error(harmless(fault(language)))
    terms, as_of = terms_for(cached_terms(given.terms), given.edition), day_of(given.as_of)
    month = month_in(given.month)
    against = given.against if given.explain is None else None
    portfolio = Portfolio(
        terms, given.events, given.inputs, given.usage, against, as_of, given.stamps, zone=given.zone
    )
    print_unused(portfolio.unused, language)
    if given.explain is not None:
        from .explain import show_explanation

        with _accounted(portfolio, given, language), watched(language) as progress:
            result = result_of(portfolio, given.explain, given.reading, progress, given.strict, month)
        show_explanation(result, given.figure or TOTAL, given, language)
        return 0
    for path in paths.values():
        check_writable(path)
    threads = given.threads or cores()
    with ExitStack() as stack:
        with _accounted(portfolio, given, language), watched(language) as progress, together():
            settings = {"threads": threads, "scheduler": given.scheduler, "progress": progress}
            settings |= {"strict": given.strict, "worded": None if given.warnings else WARNINGS_SHOWN}
            settings |= {"month": month, "places": given.places}
            later = dict(paths)
            if given.out and can_be_written_early(given.out):
                settings["meanwhile"] = partial(write_early, later.pop("bills"), threads)
            outputs = stack.enter_context(
                billed(portfolio, given.reading, language, with_contracts="contracts" in paths, **settings)
            )
            write_tables(
                {path: (name, outputs.tables[name]) for name, path in later.items()}, threads, progress
            )
        _report(outputs, portfolio, month, given, language)
    return int(bool(outputs.summary.refused or outputs.summary.differences))


@contextmanager
def _accounted(portfolio: Portfolio, given: Namespace, language: Language) -> Iterator[None]:
    """How the tables were read is known only afterwards, and helps most when the run was refused."""
    try:
        yield
    finally:
        if given.verbose:
            print_tables_read(portfolio.tables_read, language)


def _wrong_calls(given: Namespace, paths: dict[str, Path]) -> Iterator[Text]:
    if given.explain is not None:
        return
    for option in ("figure", "at", "depth"):
        if getattr(given, option) is not None:
            yield Text(f"--{option} は --explain とともに使います", f"--{option} goes with --explain")
    if not (given.out or given.against):
        yield Text("--out、--against、--explain のどれかが必要です", "give --out, --against or --explain")
    if given.differences and not given.against:
        yield Text("--differences は --against とともに使います", "--differences goes with --against")
    if given.threads is not None and given.threads < 1:
        yield Text("--threads は 1 以上です", "--threads is at least 1")
    events = (Path(each.table) for each in given_tables(given.events))
    taken = [path for path in (*events, given.usage, given.against, given.inputs) if path]
    for path in paths.values():
        if path.suffix.lower() not in ENDINGS:
            endings = ", ".join(ENDINGS)
            yield Text(
                f"{path}: 拡張子は {endings} のどれかです", f"{path}: the ending must be one of {endings}"
            )
        if lies_in(path, taken):
            yield Text(
                f"{path} は、ほかの表と重なります", f"{path} would be written over, or into, another table"
            )
        taken.append(path)


def _report(
    outputs: Outputs, portfolio: Portfolio, month: int | None, given: Namespace, language: Language
) -> None:
    (tables, summary), terms = outputs, portfolio.terms
    print_some_warnings(tables["warnings"], summary, given.warnings, language)
    print_refusals(tables["refused"], given.refused, language)
    if given.json:
        data = summary_data(summary, terms, month, given.places)
        if given.against and not given.differences:
            data["differences"] = list(rows_of(tables["differences"]))
        print_json(data)
        return
    if given.against:
        print_differences(
            tables["differences"], given.differences, portfolio.named_terms.reported(), language
        )
    print("\n".join(summary_lines(summary, terms, language, month, given.places)))
