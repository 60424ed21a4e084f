"""The jobs of a month: billing every contract, and the working of one bill."""

from collections.abc import Mapping
from contextlib import ExitStack, closing

from attrs import evolve

from ....batch.batches import bill_portfolio, contract_result
from ....batch.output_tables import GatheredTable
from ....batch.portfolio import Portfolio, Stage
from ....batch.reports.files import write_tables
from ....batch.reports.summaries import summary_lines
from ....batch.schema import BILLS, REFUSED
from ....batch.spool import Spool
from ....batch.summary import Summary
from ....batch.threads import cores
from ....files.limits import MAX_ROWS
from ....language.loading import load_terms
from ....language.model import Terms
from ....values.dates import month_text
from ....values.text import Text
from ....values.types import AMOUNT, shown
from ...jobs.tasks import Data, Task
from ..views import refusal_at
from ..wording import labels_of
from .orders import MonthOrder
from .rows import TITLES, columns_of, kept_at
from .sheets import in_japanese, with_short_paths

_STAGES: dict[Stage, Text] = {
    "reading": Text("1/3 表を読んでいます", "1/3 Reading the tables"),
    "billing": Text("2/3 計算しています", "2/3 Billing"),
    "writing": Text("2/3 一覧を作っています", "2/3 Listing the bills"),
}
_MAKING_FILES = Text("3/3 ダウンロード用のファイルを作っています", "3/3 Making the files to download")


def bill_month(task: Task, order: Data) -> Data:
    """The long job that bills a month. It reports its tables first, and then writes the downloads."""
    given = MonthOrder(**order)
    month = given.month_number()
    places = given.places_kept()

    def progress(stage: Stage, done: int, total: int) -> None:
        task.progress(_STAGES[stage], done, total)

    progress("reading", 0, 0)
    with ExitStack() as stack:
        with task.reading():
            terms = _terms_with_labels(task, given)
            portfolio = given.portfolio(task, terms)
            run = bill_portfolio(
                portfolio,
                given.readings,
                task.language,
                audience=task.audience(),
                with_contracts=False,
                progress=progress,
                strict=given.strict,
                month=month,
                places=places,
            )
            tables, summary = stack.enter_context(run)
        spool = stack.enter_context(closing(Spool()))
        listed = {
            name: tables[name] if name == BILLS else with_short_paths(tables[name], task, spool)
            for name in TITLES
            if name in tables
        }
        kept = {kept_at(task.out, name): (name, table) for name, table in listed.items()}
        write_tables(kept, cores(), progress)
        # A large workbook takes far longer than its bills, which can be looked through meanwhile.
        task.so_far = {
            "html": _summary_html(task, portfolio, summary, month, places),
            "tables": [(name, TITLES[name](task.language), table.rows) for name, table in listed.items()],
            "first_table": BILLS if summary.bills or not summary.refused else REFUSED,
            "columns": columns_of(portfolio.named_terms.reported(), terms, task.language),
        }
        files = _write_downloads(task, listed, month, spool)
    return {**task.so_far, "files": files}


def _terms_with_labels(task: Task, order: MonthOrder) -> Terms:
    """The order's terms. From now on the task's messages use their labels."""
    terms = load_terms(order.terms)
    task.labels = labels_of(terms, task.language)
    return terms


def _write_downloads(
    task: Task, tables: Mapping[str, GatheredTable], month: int | None, spool: Spool
) -> list[tuple[str, str]]:
    """Writes the bills, and each other table that has rows, and gives each file's name and label."""
    when = "" if month is None else f"-{month_text(month)}"
    sheets = {}
    labels = []
    for name, table in tables.items():
        if name != BILLS and not table.rows:
            continue
        ending, form = ("xlsx", "Excel") if table.rows < MAX_ROWS else ("csv", "CSV")
        title = TITLES[name](task.language)
        file = f"{title}{when}.{ending}"
        labels.append((file, Text(f"{title}（{form}）", f"{title} ({form})")(task.language)))
        if task.language == "ja":
            sheets[task.out / file] = title, in_japanese(table, task.so_far["columns"], spool)
        else:
            sheets[task.out / file] = name, table
    write_tables(sheets, cores(), lambda _, done, total: task.progress(_MAKING_FILES, done, total))
    return labels


def _summary_html(
    task: Task, portfolio: Portfolio, summary: Summary, month: int | None, places: int | None
) -> str:
    uncoded = evolve(summary, warning_codes={})  # The page counts the warnings, and lists them in words.
    return task.html(
        "parts/summary.jinja",
        summary=summary,
        month="" if month is None else month_text(month),
        total=shown(summary.total, AMOUNT, task.language),
        lines=list(summary_lines(uncoded, portfolio.terms, task.language, month, places))[1:],
        tables=portfolio.tables_read,
        shown=task.workspace.shown,
        unused={task.workspace.shown(table): titles for table, titles in portfolio.unused.items() if titles},
    )


def contract_statement(task: Task, order: Data, contract: str, month: str) -> Data:
    """The long job that gives the working of one contract's bill of a month, or of all its bills."""
    from ....statement.page import bill_html

    given = MonthOrder(**order)
    with task.reading():
        terms = _terms_with_labels(task, given)
        portfolio = given.portfolio(task, terms, with_billed=False)
        reading = Text("この契約の行を読んでいます", "Reading this contract's rows")
        result = contract_result(
            portfolio,
            contract,
            given.readings,
            lambda _, done, total: task.progress(reading, done, total),
            month=given.month_number(),
        )
    rows = [
        row
        for row, bill in enumerate(result.bills)
        if "total" in bill and month in ("", bill["month"].shown())
    ]
    if not rows:
        raise refusal_at(
            "contract", Text("この契約には、該当する請求がありません。", "This contract has no such bill.")
        )
    return {
        "statement": bill_html(result, rows, task.language),
        "warnings": task.problems(result.warnings),
        "is_own_terms": result.terms is portfolio.terms,
    }
