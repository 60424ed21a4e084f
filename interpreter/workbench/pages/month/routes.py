"""The routes of the page on which a month is billed."""

from pydantic import BaseModel
from starlette.responses import Response

from ....values.problems import NOWHERE, Problem
from ....values.text import Text
from ...jobs.runner import LongJob
from ..choosing import Choice
from ..folder.catalogue import Catalogue
from ..job_routes import GONE
from ..visits import Visit, Visitor, new_router
from .orders import Order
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
    choice = Choice(visit, terms)
    return visit.page("month", choice.data("tables", "inputs"), choice=choice)


@router.post("/pages/months")
def start(visit: Visitor, order: Order) -> Response:
    order.terms = Catalogue(visit.workspace).find(order.terms).spec
    order.check(visit)
    return visit.start("month", order=order.model_dump())


def _billed(visit: Visit, id: str) -> LongJob | None:
    job = visit.jobs.get(id)
    return job if job and job.task == "month" and "tables" in job.report else None


@router.get("/pages/months/{id}/rows")
def rows(visit: Visitor, id: str, table: str, page: int = 0, find: str = "") -> Response:
    job = _billed(visit, id)
    if job is None or table not in (name for name, *_ in job.report["tables"]):
        return visit.refused([GONE], 404)
    return visit.json(html=rows_html(visit, job.out, table, job.report["columns"], page, find))


@router.post("/pages/months/{id}/statements")
def statement(visit: Visitor, id: str, given: OneBill) -> Response:
    if (job := _billed(visit, id)) is None:
        return visit.refused([GONE], 404)
    if job.is_outdated:
        return visit.refused([_OUTDATED], 409)
    return visit.start("statement", order=job.given["order"], contract=given.contract, month=given.month)
