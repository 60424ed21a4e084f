"""Bills every chunk of a portfolio, and gathers their tables and summaries."""

from collections import Counter
from collections.abc import Callable, Generator, Iterator, Mapping
from contextlib import ExitStack, closing, contextmanager
from typing import NamedTuple

from ..engine.warnings.doubts import refuse_any
from ..output.table_files.arrow_numbers import MOST_PLACES
from ..values.audience import Audience
from ..values.problems import NOWHERE, Problem, refusal
from ..values.text import Language, Text
from .billing import Billing, Settings
from .output_tables import GatheredTable
from .planning import Workers
from .portfolio import Portfolio, Progress, unwatched
from .reasons import table_of_warnings
from .sharing_out import BillingByTerms
from .spool import Spool
from .summary import Summary
from .threads import Threads


class Outputs(NamedTuple):
    """The tables of a batch, still in their parts, and its summary."""

    tables: Mapping[str, GatheredTable]
    summary: Summary


@contextmanager
def billed(
    portfolio: Portfolio,
    readings: Mapping[str, str],
    language: Language,
    *,
    audience: Audience | None = None,
    with_contracts: bool = True,
    threads: int | None = None,
    scheduler: str | None = None,
    progress: Progress = unwatched,
    strict: bool = False,
    worded: int | None = None,
    month: int | None = None,
    places: int | None = None,
    meanwhile: Callable[[GatheredTable], None] | None = None,
) -> Iterator[Outputs]:
    """The tables may lie in a temporary file, and last as long as the context.

    With `worded`, that of the warnings may have only so many of each code. The summary counts them all.
    `meanwhile` is given the bills as soon as there are some, and the rest are billed as it takes them.
    """
    if places is not None and (type(places) is not int or not 0 <= places <= MOST_PLACES):
        cause = Text(
            f"places は 0 から {MOST_PLACES} までの整数です。",
            f"places is a whole number from 0 to {MOST_PLACES}.",
        )
        raise refusal(NOWHERE, cause)
    audience = audience or Audience(language)
    settings, named = Settings(audience, with_contracts, strict, worded, month, places), portfolio.named_terms
    each = zip(named.each, named.readings(readings), portfolio.chunks_of.assemblers, named.names, strict=True)
    billings = [
        Billing(terms, chosen, assembler, settings, portfolio.against, name if named.named_in else "")
        for terms, chosen, assembler, name in each
    ]
    work = BillingByTerms(portfolio.chunks_of, billings)
    tables: dict[str, GatheredTable] = {}
    summary, shared = Summary(), set[Problem]()

    def gathering(spool: Spool) -> Generator[bool]:
        nonlocal summary
        with ExitStack() as stack:
            for chunk in portfolio.each_chunk(_workers(stack, threads, scheduler), work, progress):
                summary += chunk.summary
                shared.update(chunk.shared_warnings)
                if strict:
                    refuse_any(_general(portfolio, shared))
                for name, table in chunk.tables.items():
                    tables.setdefault(name, GatheredTable(spool)).add(table)
                yield True

    with closing(Spool()) as spool, closing(gathering(spool)) as steps:
        next(steps)
        tables["bills"].growth = steps
        if meanwhile:
            meanwhile(tables["bills"])
        tables["bills"].complete()
        general = _general(portfolio, shared)
        tables["warnings"].add(table_of_warnings(general, audience), in_front=True)
        yield Outputs(tables, summary + Summary(warning_codes=Counter(each.code for each in general)))


def _general(portfolio: Portfolio, shared: set[Problem]) -> list[Problem]:
    """The warnings that are about no one contract, in an order that does not depend on the chunks."""
    return [
        *portfolio.warnings,
        *sorted(shared, key=lambda each: (each.place, each.cause.en, each.article.en)),
    ]


def _workers(stack: ExitStack, threads: int | None, scheduler: str | None) -> Workers:
    if scheduler is None:
        return Threads(stack.enter_context(closing(Spool())), threads)
    from .cluster import connected

    return stack.enter_context(connected(scheduler))
