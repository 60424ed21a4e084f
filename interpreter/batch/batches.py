"""A whole portfolio, billed."""

import datetime
import os
from collections.abc import Mapping
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import cast

import pyarrow as pa
from attrs import evolve, field, frozen

from ..engine.result import Result, compute
from ..engine.warnings.doubts import refuse_any
from ..files.names import require_name
from ..files.trees import Entries, Items, Leaf, Tree
from ..language.editions import pin_edition
from ..language.loading import load_terms
from ..language.model import Terms
from ..tables.kinds.event_tables import Events
from ..tables.moments import Side
from ..tables.opening.sources import Tabular
from ..tables.scalars import PARSE_KEY, parse_day
from ..tables.table_read import TableRead
from ..timeline import keys
from ..timeline.inputs import read_inputs
from ..values.problems import NOWHERE, Place, YakkanError
from ..values.text import Language, Text
from ..values.types import exact_text
from .gathering import billed as billed
from .portfolio import Portfolio, Progress, unwatched
from .summary import Summary

_INPUTS = Place("inputs")


@frozen(eq=False)
class Batch:
    """The results of billing many contracts.

    Arrow tables, in order of id. A contract is either in `bills` and `contracts`, or in `refused`.
    """

    bills: pa.Table = field(repr=False)
    contracts: pa.Table = field(repr=False)
    refused: pa.Table = field(repr=False)
    differences: pa.Table | None = field(repr=False)
    """None unless billed amounts were given."""
    summary: Summary
    _portfolio: Portfolio = field(repr=False)
    _readings: Mapping[str, str] = field(repr=False)
    warnings: pa.Table = field(repr=False, default=None)
    """Those about a table or the inputs, which have no `contract`, and then those about each contract."""
    _month: int | None = field(repr=False, default=None)

    @property
    def tables_read(self) -> tuple[TableRead, ...]:
        return self._portfolio.tables_read

    def result(self, contract: str) -> Result:
        """One contract, as `run` gives it and `explain` takes it. This reads the tables again.

        In a month's run, the bills of other months have only their days.
        """
        return result_of(self._portfolio, contract, self._readings, month=self._month)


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
    loaded, wanted = terms_for(terms, edition), month_in(month)
    sources = partial(read_inputs, _tree(inputs), folder=Path()) if isinstance(inputs, Mapping) else inputs
    if stamps is not None:
        what = Text(" stamps の選択肢", "a choice for `stamps`")
        stamps = cast("Side", require_name(stamps, keys.STAMPS, what, NOWHERE))
    portfolio = Portfolio(loaded, events, sources, usage, against, day_of(as_of), stamps, zone=zone)
    with billed(
        portfolio,
        readings or {},
        language,
        threads=threads,
        scheduler=scheduler,
        strict=strict,
        month=wanted,
        places=places,
    ) as (parts, summary):
        tables = {name: gathered.whole() for name, gathered in parts.items()}
    bills, contracts, refused = tables["bills"], tables["contracts"], tables["refused"]
    return Batch(
        bills,
        contracts,
        refused,
        tables.get("differences"),
        summary,
        portfolio,
        readings or {},
        tables["warnings"],
        wanted,
    )


def _tree(value: object) -> Tree:
    """Python's values as the text that a file would have for them."""
    if isinstance(value, Mapping):
        entries = {str(key): _tree(each) for key, each in value.items()}
        return Entries(_INPUTS, entries, dict.fromkeys(entries, _INPUTS))
    if isinstance(value, list | tuple):
        return Items(_INPUTS, tuple(map(_tree, value)))
    return Leaf(_INPUTS, exact_text(value) if isinstance(value, Fraction) else str(value))


def terms_for(terms: str | Path | Terms, edition: str | None) -> Terms:
    loaded = terms if isinstance(terms, Terms) else load_terms(terms)
    return pin_edition(loaded, edition) if edition else loaded


def day_of(as_of: str | datetime.date | None) -> int | None:
    return None if as_of is None else parse_day(str(as_of), "as_of", NOWHERE)


def month_in(month: str | None) -> int | None:
    return None if month is None else PARSE_KEY["month"](str(month), "month", NOWHERE)


def result_of(
    portfolio: Portfolio,
    contract: str,
    readings: Mapping[str, str],
    progress: Progress = unwatched,
    strict: bool = False,
    month: int | None = None,
) -> Result:
    named = portfolio.named_terms
    chosen = dict(zip(named.each, named.readings(readings), strict=True))
    timeline = portfolio.timeline(contract, progress)
    try:
        result = evolve(compute(timeline, chosen[timeline.terms], month=month), located=portfolio.located)
    except YakkanError as error:
        raise YakkanError(*map(portfolio.located, error.problems)) from None
    if strict:
        refuse_any(result.warnings)
    return result
