"""Bills a whole portfolio: `batch` for programs, and beneath it `bill_portfolio` for commands and pages."""

import datetime
import os
from collections import Counter
from collections.abc import Callable, Generator, Iterator, Mapping
from contextlib import closing, contextmanager
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import NamedTuple, cast

import pyarrow as pa
from attrs import evolve, field, frozen

from ..engine.result import Result, compute
from ..engine.warnings.doubts import refuse_any
from ..files.names import require_name
from ..files.trees import Entries, Items, Leaf, Tree
from ..language.editions import pin_edition
from ..language.loading import load_terms
from ..language.model import Terms
from ..output.table_files.arrow_numbers import MOST_PLACES
from ..tables.kinds.event_tables import Events
from ..tables.moments import Side
from ..tables.opening.sources import Tabular
from ..tables.scalars import PARSE_KEY, parse_day
from ..tables.table_read import TableRead
from ..timeline import keys
from ..timeline.inputs import read_inputs
from ..values.audience import Audience
from ..values.problems import NOWHERE, Place, Problem, YakkanError, refusal
from ..values.text import Language, Text
from ..values.types import exact_text
from .billing import BatchSettings, BilledChunk, Billing
from .output_tables import GatheredTable
from .planning import Workers
from .portfolio import Portfolio, Progress, ignore_progress
from .problem_rows import general_warnings_table
from .schema import BILLS, CONTRACTS, DIFFERENCES, REFUSED, WARNINGS
from .sharing_out import BillingByTerms
from .spool import Spool
from .summary import Summary
from .threads import Threads

_INPUTS = Place("inputs")


class BatchCall(NamedTuple):
    """What a batch was asked to bill, and how. It is enough to bill the same contracts again."""

    portfolio: Portfolio
    readings: Mapping[str, str]
    month: int | None = None
    strict: bool = False
    threads: int | None = None


@frozen(eq=False)
class Batch:
    """The results of billing many contracts, as Arrow tables in order of id.

    A contract is either in `bills` and `contracts`, or in `refused`.
    """

    bills: pa.Table = field(repr=False)
    contracts: pa.Table = field(repr=False)
    refused: pa.Table = field(repr=False)
    differences: pa.Table | None = field(repr=False)
    """The differences from the billed amounts, or None if none were given."""
    summary: Summary
    call: BatchCall = field(repr=False)
    warnings: pa.Table = field(repr=False, default=None)
    """The warnings about a table or the inputs, which have no `contract`, and then each contract's."""

    @property
    def tables_read(self) -> tuple[TableRead, ...]:
        """The account of how each table was read."""
        return self.call.portfolio.tables_read

    def result(self, contract: str) -> Result:
        """One contract's result, as `run` gives it and `explain` takes it. This reads the tables again.

        In a month's run, the bills of other months have only their days.
        """
        return contract_result(self.call.portfolio, contract, self.call.readings, month=self.call.month)


def batch(
    terms: str | Path | Terms,
    events: Events,
    inputs: str | os.PathLike[str] | Mapping[str, object] | None = None,
    *,
    usage: Tabular = None,
    against: Tabular = None,
    edition: str | None = None,
    readings: Mapping[str, str] | None = None,
    as_of: str | datetime.date | None = None,
    stamps: Side | None = None,
    threads: int | None = None,
    scheduler: str | None = None,
    language: Language = "en",
    zone: str | None = None,
    strict: bool = False,
    month: str | None = None,
    places: int | None = None,
) -> Batch:
    """Bills many contracts. Each table is a path or an Arrow table. docs/batch.md describes them all.

    `events` may be several: `{"supply_started": "master.csv", "meter_read": ["may.csv", "june.csv"]}`,
    or a list of tables, of `EVENT=TABLE` and of `(event, table)`.
    """
    loaded = pinned_terms(terms, edition)
    month_number = month_in(month)
    readings = readings or {}
    sources = partial(read_inputs, _as_tree(inputs), folder=Path()) if isinstance(inputs, Mapping) else inputs
    if stamps is not None:
        what = Text(" stamps の選択肢", "a choice for `stamps`")
        stamps = cast("Side", require_name(stamps, keys.STAMPS, what, NOWHERE))
    portfolio = Portfolio(loaded, events, sources, usage, against, as_of_day(as_of), stamps, zone=zone)
    with bill_portfolio(
        portfolio,
        readings,
        language,
        threads=threads,
        scheduler=scheduler,
        strict=strict,
        month=month_number,
        places=places,
    ) as outputs:
        tables = {name: table.whole() for name, table in outputs.tables.items()}
    return Batch(
        bills=tables[BILLS],
        contracts=tables[CONTRACTS],
        refused=tables[REFUSED],
        differences=tables.get(DIFFERENCES),
        warnings=tables[WARNINGS],
        summary=outputs.summary,
        call=BatchCall(portfolio, readings, month_number, strict, threads),
    )


def _as_tree(value: object) -> Tree:
    """Python's values as the tree of text that a file of inputs would give."""
    if isinstance(value, Mapping):
        entries = {str(key): _as_tree(each) for key, each in value.items()}
        return Entries(_INPUTS, entries, dict.fromkeys(entries, _INPUTS))
    if isinstance(value, list | tuple):
        return Items(_INPUTS, tuple(map(_as_tree, value)))
    return Leaf(_INPUTS, exact_text(value) if isinstance(value, Fraction) else str(value))


def pinned_terms(terms: str | Path | Terms, edition: str | None) -> Terms:
    """The terms, loaded if need be, and pinned to the edition if one is asked for."""
    loaded = terms if isinstance(terms, Terms) else load_terms(terms)
    return pin_edition(loaded, edition) if edition else loaded


def as_of_day(as_of: str | datetime.date | None) -> int | None:
    """The number of the day that `as_of` names, if it is given."""
    return None if as_of is None else parse_day(str(as_of), "as_of", NOWHERE)


def month_in(month: str | None) -> int | None:
    """The number of the month that a text such as `2025-05` names, if it is given."""
    return None if month is None else PARSE_KEY["month"](str(month), "month", NOWHERE)


def contract_result(
    portfolio: Portfolio,
    contract: str,
    readings: Mapping[str, str],
    progress: Progress = ignore_progress,
    strict: bool = False,
    month: int | None = None,
) -> Result:
    """The result of one contract of the portfolio, traced so that it can be explained."""
    named = portfolio.named_terms
    readings_by_terms = dict(zip(named.terms, named.readings(readings), strict=True))
    timeline = portfolio.timeline(contract, progress)
    try:
        result = compute(timeline, readings_by_terms[timeline.terms], month=month)
    except YakkanError as error:
        raise YakkanError(*map(portfolio.located, error.problems)) from None
    result = evolve(result, located=portfolio.located)
    if strict:
        refuse_any(result.warnings)
    return result


class Outputs(NamedTuple):
    """The tables of a batch, still in their parts, and its summary."""

    tables: Mapping[str, GatheredTable]
    summary: Summary


@contextmanager
def bill_portfolio(
    portfolio: Portfolio,
    readings: Mapping[str, str],
    language: Language,
    *,
    audience: Audience | None = None,
    with_contracts: bool = True,
    threads: int | None = None,
    scheduler: str | None = None,
    progress: Progress = ignore_progress,
    strict: bool = False,
    most_worded: int | None = None,
    month: int | None = None,
    places: int | None = None,
    meanwhile: Callable[[GatheredTable], None] | None = None,
) -> Iterator[Outputs]:
    """Bills every contract. The tables may lie in a temporary file, and last as long as the context.

    Problems are worded for the `audience`, which by default has only the language. With `most_worded`, the
    table of warnings may have only so many of each code, though the summary counts them all.
    `meanwhile` is given the bills as soon as there are some, and the rest are billed as it takes them.
    """
    _check_places(places)
    settings = BatchSettings(
        audience=audience or Audience(language),
        with_contracts=with_contracts,
        strict=strict,
        most_worded=most_worded,
        month=month,
        places=places,
    )
    work = _billing_by_terms(portfolio, readings, settings)
    with closing(Spool()) as spool:
        gathering = _Gathering(portfolio, settings, spool)

        def bill_chunk_by_chunk() -> Generator[bool]:
            with _open_workers(threads, scheduler) as workers:
                for chunk in portfolio.each_chunk(workers, work, progress):
                    gathering.add(chunk)
                    yield True

        with closing(bill_chunk_by_chunk()) as steps:
            next(steps)
            bills = gathering.tables[BILLS]
            bills.growth = steps
            if meanwhile:
                meanwhile(bills)
            bills.complete()
            yield gathering.finish()


class _Gathering:
    """The outputs of a batch, as they are gathered from its chunks."""

    def __init__(self, portfolio: Portfolio, settings: BatchSettings, spool: Spool) -> None:
        self.tables: dict[str, GatheredTable] = {}
        self._portfolio = portfolio
        self._settings = settings
        self._spool = spool
        self._summary = Summary()
        self._shared_warnings = set[Problem]()

    def add(self, chunk: BilledChunk) -> None:
        """Takes in the next chunk. In a strict run, a warning about no one contract refuses the batch."""
        self._summary += chunk.summary
        self._shared_warnings.update(chunk.shared_warnings)
        if self._settings.strict:
            refuse_any(self._general_warnings())
        for name, table in chunk.tables.items():
            self.tables.setdefault(name, GatheredTable(self._spool)).add(table)

    def finish(self) -> Outputs:
        """The outputs, with the warnings about no one contract put before the others."""
        general = self._general_warnings()
        self.tables[WARNINGS].add(general_warnings_table(general, self._settings.audience), in_front=True)
        codes = Counter(warning.code for warning in general)
        return Outputs(self.tables, self._summary + Summary(warning_codes=codes))

    def _general_warnings(self) -> list[Problem]:
        """The warnings that are about no one contract, in an order that does not depend on the chunks."""
        shared = sorted(self._shared_warnings, key=lambda each: (each.place, each.cause.en, each.article.en))
        return [*self._portfolio.warnings, *shared]


def _check_places(places: int | None) -> None:
    if places is not None and (type(places) is not int or not 0 <= places <= MOST_PLACES):
        cause = Text(
            f"places は 0 から {MOST_PLACES} までの整数です。",
            f"places is a whole number from 0 to {MOST_PLACES}.",
        )
        raise refusal(NOWHERE, cause)


def _billing_by_terms(
    portfolio: Portfolio, readings: Mapping[str, str], settings: BatchSettings
) -> BillingByTerms:
    named = portfolio.named_terms
    billings = [
        Billing(terms, its_readings, assembler, settings, portfolio.against, name if named.named_in else "")
        for terms, its_readings, assembler, name in zip(
            named.terms, named.readings(readings), portfolio.chunk_maker.assemblers, named.names, strict=True
        )
    ]
    return BillingByTerms(portfolio.chunk_maker, billings)


@contextmanager
def _open_workers(threads: int | None, scheduler: str | None) -> Iterator[Workers]:
    if scheduler is None:
        with closing(Spool()) as spool:
            yield Threads(spool, threads)
    else:
        from .cluster import open_cluster

        with open_cluster(scheduler) as cluster:
            yield cluster
