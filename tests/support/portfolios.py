"""Made-up contracts billed together, for comparing the engine with a plain loop."""

import datetime

from yakkan.engine.computation import Computation
from yakkan.timeline.facts import EventRecord, Facts, tabulate
from yakkan.values.cells import cell
from yakkan.values.dates import day_number


def eighth(months):
    """The 8th of the month that is so many after January 2025."""
    return day_number(datetime.date(2025 + months // 12, months % 12 + 1, 8))


def monthly(usages, since=0, **attributes):
    """A contract that is read on each 8th."""
    start = [
        EventRecord("reading_day", eighth(since)),
        EventRecord("supply_started", eighth(since), attributes),
    ]
    return start + [
        EventRecord("meter_read", eighth(since + at), {} if usage is None else {"usage": usage})
        for at, usage in enumerate(usages, 1)
    ]


def billed(terms, contracts, name, inputs=None, traced=False):
    """For each contract, that figure of each bill (None where it does not apply), or why it is refused."""
    facts = Facts(len(contracts), tabulate(contracts, terms.vocabulary), inputs or {})
    computation = Computation(terms, facts, traced=traced)
    column, verdicts = computation.bills([name])[name], computation.verdicts
    found = [[] for _ in contracts]
    for row, owner in enumerate(computation.tables.bills.contract):
        found[owner].append(column.values.at(row) if cell(column.known, row) else None)
    return [verdicts.problem(at).cause.en if verdicts.refused[at] else own for at, own in enumerate(found)]


def alone_and_together(terms, contracts, name, inputs=None):
    together = billed(terms, contracts, name, inputs)
    assert [billed(terms, [each], name, inputs, traced=True)[0] for each in contracts] == together
    return together
