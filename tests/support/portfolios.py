"""Small portfolios for the tests of batch and of the engine, and their results as plain rows."""

import csv
import datetime
import io
from functools import cache
from itertools import pairwise

import pyarrow as pa

from support import write
from yakkan import load_terms
from yakkan.batch.batches import bill_portfolio
from yakkan.batch.portfolio import Portfolio
from yakkan.batch.reports.summaries import plain_rows
from yakkan.engine.computation import Computation
from yakkan.timeline.facts import EventRecord, Facts, tabulate
from yakkan.values.cells import cell
from yakkan.values.dates import day_number

A, B, C = "0300000000000000000001", "0300000000000000000002", "0300000000000000000003"
EVENTS = f"""\
contract,date,event,plan,current,usage
{A},2025-04-08,reading_day,,,
{A},2025-04-20,supply_started,B,30,
{A},2025-05-09,meter_read,,,230
{B},2024-02-09,supply_started,B,40,
{B},2025-04-08,reading_day,,,
{B},2025-05-09,meter_read,,,1200
{B},2025-06-09,meter_read,,,0
"""
INPUTS = "fuel_adjustment_rate: {2025-05: -6.19 円/kWh, 2025-06: -6.39 円/kWh}\n"
# The first: 885.72 × 19 ÷ 31 + (215 × 34.15 + 15 × 39.18 = 7,929.95) − 230 × 6.19 = 7,049.11…, cut, + 915.
# The second: 1,180.96 + 350 × 34.15 + 850 × 39.18 − 1,200 × 6.19 = 39,008.46, cut, + 4,776.
# The third is half of 1,180.96, cut.
TOTALS = [(A, "2025-05", "7964"), (B, "2025-05", "43784"), (B, "2025-06", "590")]
SLOTS = [f"{slot // 2:02}:{slot % 2 * 30:02}" for slot in range(49)]
WIDE_TITLES = ["contract", "date", *(f"{start}-{end}" for start, end in pairwise(SLOTS))]

shipped = cache(load_terms)


def days_from(first, count):
    return [datetime.date.fromisoformat(str(first)) + datetime.timedelta(days) for days in range(count)]


def as_csv(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **{"lineterminator": "\n", **dialect}).writerows(rows)
    return text.getvalue()


def cells_of(text):
    return list(csv.reader(io.StringIO(text)))


def as_arrow(rows):
    """The first row has the titles. Every column is text."""
    titles, *rest = rows
    columns = [
        pa.array([row[position] or None for row in rest], pa.string()) for position in range(len(titles))
    ]
    return pa.table(columns, list(titles))


def read_csv(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def outputs(terms, *tables, readings=None, scheduler=None, **settings):
    """Each table of a batch as rows of text, without their empty cells."""
    portfolio = Portfolio(shipped(terms) if isinstance(terms, str) else terms, *tables, **settings)
    with bill_portfolio(portfolio, readings or {}, "en", scheduler=scheduler) as (gathered, summary):
        rows = {name: list(plain_rows(table)) for name, table in gathered.items()}
        return {**rows, "summary": summary, "schemas": [table.schema for table in gathered.values()]}


def sano_gas(folder, events, **settings):
    """`events` are a table, or the text or the bytes of a CSV file."""
    if isinstance(events, str | bytes):
        (folder / "events.csv").write_bytes(events.encode() if isinstance(events, str) else events)
        events = folder / "events.csv"
    return outputs("sano-gas", events, write(folder / "inputs.yaml", INPUTS), **settings)


def totals(result):
    return [(bill["contract"], bill.get("month"), bill.get("total")) for bill in result["bills"]]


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
        EventRecord("meter_read", eighth(since + position), {} if usage is None else {"usage": usage})
        for position, usage in enumerate(usages, 1)
    ]


def billed(terms, contracts, name, inputs=None, traced=False):
    """For each contract, that figure of each bill (None where it does not apply), or why it is refused."""
    facts = Facts(len(contracts), tabulate(contracts, terms.vocabulary), inputs or {})
    computation = Computation(terms, facts, traced=traced)
    column, verdicts = computation.bills([name])[name], computation.verdicts
    found = [[] for _ in contracts]
    for row, owner in enumerate(computation.tables.bills.contract):
        found[owner].append(column.values.at(row) if cell(column.known, row) else None)
    return [
        verdicts.problem(position).cause.en if verdicts.refused[position] else figures
        for position, figures in enumerate(found)
    ]


def alone_and_together(terms, contracts, name, inputs=None):
    together = billed(terms, contracts, name, inputs)
    assert [billed(terms, [each], name, inputs, traced=True)[0] for each in contracts] == together
    return together
