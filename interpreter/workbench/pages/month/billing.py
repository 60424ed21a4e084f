"""The jobs of a month: billing every contract, and the working of one bill."""

from contextlib import ExitStack
from functools import partial

from ....batch.batches import billed, result_of
from ....batch.portfolio import Stage
from ....batch.reports.files import write_tables
from ....batch.reports.summaries import summary_lines
from ....batch.threads import cores
from ....files.limits import MAX_ROWS
from ....language.loading import load_terms
from ....values.dates import month_text
from ....values.text import Text
from ....values.types import AMOUNT, shown
from ..jobs.tasks import Data, Task
from ..views import refusal_at
from .orders import Order
from .rows import TITLES, columns_of, kept_at

_STAGES: dict[Stage, Text] = {
    "reading": Text("1/3 表を読んでいます", "1/3 Reading the tables"),
    "billing": Text("2/3 計算しています", "2/3 Billing"),
    "writing": Text("3/3 書き出しています", "3/3 Writing"),
}


def bill_month(task: Task, order: Data) -> Data:
    given = Order(**order)
    month, places = given.month_number(), given.places_kept()

    def progress(stage: Stage, done: int, of: int) -> None:
        task.progress(_STAGES[stage], done, of)

    progress("reading", 0, 0)
    with ExitStack() as stack:
        with task.reading():
            portfolio = given.portfolio(task, terms := load_terms(given.terms))
            run = partial(billed, with_contracts=False, progress=progress, strict=given.strict)
            tables, summary = stack.enter_context(
                run(portfolio, given.readings, task.language, month=month, places=places)
            )
        when = "" if month is None else f"-{month_text(month)}"
        listed = [name for name in TITLES if name in tables]
        downloads = {
            f"{TITLES[name](task.language)}{when}.{'xlsx' if tables[name].rows < MAX_ROWS else 'csv'}": name
            for name in listed
            if name == "bills" or tables[name].rows
        }
        paths = {kept_at(task.out, name): name for name in listed} | {
            task.out / file: name for file, name in downloads.items()
        }
        write_tables({path: (name, tables[name]) for path, name in paths.items()}, cores(), progress)
    html = task.html(
        "parts/summary.jinja",
        summary=summary,
        month=when[1:],
        total=shown(summary.total, AMOUNT, task.language),
        lines=list(summary_lines(summary, terms, task.language, month, places))[1:],
        tables=portfolio.tables_read,
        shown=task.workspace.shown,
        unused={task.workspace.shown(table): titles for table, titles in portfolio.unused.items() if titles},
    )
    return {
        "html": html,
        "files": [(file, _download_label(name, file)(task.language)) for file, name in downloads.items()],
        "tables": [(name, TITLES[name](task.language), tables[name].rows) for name in listed],
        "first_table": "bills" if summary.bills or not summary.refused else "refused",
        "columns": columns_of(portfolio.named_terms.reported(), terms, task.language),
    }


def _download_label(name: str, file: str) -> Text:
    form, title = "Excel" if file.endswith(".xlsx") else "CSV", TITLES[name]
    return Text(f"{title.ja}（{form}）", f"{title.en} ({form})")


def contract_statement(task: Task, order: Data, contract: str, month: str) -> Data:
    from ....statement.page import bill_html

    given = Order(**order)
    with task.reading():
        portfolio = given.portfolio(task, load_terms(given.terms), with_billed=False)
        reading = Text("この契約の行を読んでいます", "Reading this contract's rows")
        result = result_of(
            portfolio,
            contract,
            given.readings,
            lambda _, done, of: task.progress(reading, done, of),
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
        "statement": task.document(bill_html(result, rows, task.language)),
        "warnings": task.problems(result.warnings),
        "is_own_terms": result.terms is portfolio.terms,
    }
