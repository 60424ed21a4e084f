"""Bills a portfolio from files to files, as `yakkan batch` does."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path

from ..files.disk import lies_in
from ..files.jobs import together
from ..tables.kinds.event_tables import Events, given_tables
from ..values.text import Language, Text
from .batches import Outputs, bill_portfolio
from .portfolio import Portfolio, Progress
from .reports.files import ENDINGS, can_be_written_early, write_early, write_tables
from .reports.terminal import WARNINGS_SHOWN
from .schema import BILLS, CONTRACTS, WARNINGS
from .threads import cores


def unfit_paths(
    outputs: Iterable[Path], events: Events, other_inputs: Iterable[Path | None]
) -> Iterator[Text]:
    """The faults of the paths to write: an ending that names no format, or a clash with another table."""
    taken = [Path(given.table) for given in given_tables(events)]
    taken += filter(None, other_inputs)
    endings = ", ".join(ENDINGS)
    for path in outputs:
        if path.suffix.lower() not in ENDINGS:
            yield Text(
                f"{path}: 拡張子は {endings} のどれかです", f"{path}: the ending must be one of {endings}"
            )
        if lies_in(path, taken):
            yield Text(
                f"{path} は、ほかの表と重なります", f"{path} would be written over, or into, another table"
            )
        taken.append(path)


@contextmanager
def bill_to_files(
    portfolio: Portfolio,
    paths: Mapping[str, Path],
    readings: Mapping[str, str],
    language: Language,
    *,
    progress: Progress,
    threads: int | None,
    scheduler: str | None,
    strict: bool,
    month: int | None,
    places: int | None,
) -> Iterator[Outputs]:
    """Bills the portfolio, and writes each table that `paths` names: all of the files, or none.

    The outputs are for the report that follows. Bills that were written early are no longer in them.
    """
    threads = threads or cores()
    still_to_write = dict(paths)
    write_bills = None
    if BILLS in paths and can_be_written_early(paths[BILLS]):
        write_bills = partial(write_early, still_to_write.pop(BILLS), threads)
    billing = bill_portfolio(
        portfolio,
        readings,
        language,
        with_contracts=CONTRACTS in paths,
        threads=threads,
        scheduler=scheduler,
        progress=progress,
        strict=strict,
        most_worded=None if WARNINGS in paths else WARNINGS_SHOWN,
        month=month,
        places=places,
        meanwhile=write_bills,
    )
    with ExitStack() as stack:
        with together():
            outputs = stack.enter_context(billing)
            tables = {path: (name, outputs.tables[name]) for name, path in still_to_write.items()}
            write_tables(tables, threads, progress)
        yield outputs
