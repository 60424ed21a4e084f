"""The routes by which a page follows a long job, cancels it, and downloads what it made."""

from starlette.responses import FileResponse, Response

from ...values.problems import NOWHERE, Problem
from ...values.text import Text
from .visits import Visitor, new_router

router = new_router()
GONE = Problem(
    NOWHERE,
    Text("この結果は、もう残っていません。", "This result is no longer kept."),
    Text("もう一度実行してください。", "Run it again."),
)


@router.get("/pages/jobs/{id}")
def status(visit: Visitor, id: str) -> Response:
    """A job's progress or its result. A page that outlives the server is told that its job is gone."""
    job = visit.jobs.get(id)
    return visit.json(**(job.status if job else {"state": "gone"}))


@router.post("/pages/jobs/{id}/cancel")
def cancel(visit: Visitor, id: str) -> Response:
    """Ends a job, if it is still running."""
    if job := visit.jobs.get(id):
        job.cancel()
    return visit.json()


@router.get("/pages/jobs/{id}/files/{name}")
def file(visit: Visitor, id: str, name: str) -> Response:
    """One of the files that a job has made."""
    job = visit.jobs.get(id)
    if job is None or name not in dict(job.report.get("files", ())):
        return visit.refused([GONE], 404)
    return FileResponse(job.out / name, filename=name)
