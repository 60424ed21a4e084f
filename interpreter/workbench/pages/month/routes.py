"""The routes of the page on which a month is billed."""

from pydantic import BaseModel
from starlette.responses import Response

from ....values.problems import NOWHERE, Problem
from ....values.text import Text
from ...jobs.runner import LongJob
from ..choosing import ChosenTerms
from ..folder.catalogue import FolderCatalogue
from ..job_routes import GONE
from ..visits import Visit, Visitor, new_router
from .orders import MonthOrder
from .rows import rows_html

router = new_router()
_OUTDATED = Problem(
    NOWHERE,
    Text(
        "計算の後で約款か表が変わったので、この請求の計算過程は示せません。",
        "The terms or a table changed after the run, so this bill's working cannot be shown.",
    ),
    Text("もう一度実行してください。", "Run it again."),
)


class OneBill(BaseModel):
    """A contract's bill of one month, or with none all its bills."""

    contract: str
    month: str = ""


@router.get("/month")
def page(visit: Visitor, terms: str = "") -> Response:
    """The page, for the chosen terms."""
    choice = ChosenTerms(visit, terms)
    return visit.page("month", choice.data("tables", "inputs"), choice=choice)


@router.post("/pages/months")
def start(visit: Visitor, order: MonthOrder) -> Response:
    """Starts the job that bills a month."""
    order.terms = FolderCatalogue(visit.workspace).find(order.terms).spec
    order.check(visit)
    return visit.start("month", order=order.model_dump())


def _run_with_rows(visit: Visit, id: str) -> LongJob | None:
    """The month's run with this id, if it is still kept and has got as far as listing its bills."""
    job = visit.jobs.get(id)
    return job if job and job.task == "month" and "tables" in job.report else None


@router.get("/pages/months/{id}/rows")
def rows(visit: Visitor, id: str, table: str, page: int = 0, find: str = "") -> Response:
    """One page of one of a run's tables, narrowed to the rows that hold `find`."""
    job = _run_with_rows(visit, id)
    if job is None or table not in (name for name, *_ in job.report["tables"]):
        return visit.refused([GONE], 404)
    return visit.json(html=rows_html(visit, job.out, table, job.report["columns"], page, find))


@router.post("/pages/months/{id}/statements")
def statement(visit: Visitor, id: str, given: OneBill) -> Response:
    """Starts the job that shows the working of one of a run's bills."""
    if (job := _run_with_rows(visit, id)) is None:
        return visit.refused([GONE], 404)
    if job.is_outdated:
        return visit.refused([_OUTDATED], 409)
    return visit.start("statement", order=job.given["order"], contract=given.contract, month=given.month)
