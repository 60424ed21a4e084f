"""Small portfolios for the tests of batch, and their results as plain rows."""

import csv
import datetime
import io
from functools import cache
from itertools import pairwise

import pyarrow as pa

from support import write
from yakkan import load_terms
from yakkan.batch.batches import billed
from yakkan.batch.portfolio import Portfolio
from yakkan.batch.reports.summaries import rows_of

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
    columns = [pa.array([row[at] or None for row in rest], pa.string()) for at in range(len(titles))]
    return pa.table(columns, list(titles))


def read_csv(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def outputs(terms, *tables, readings=None, scheduler=None, **settings):
    """Each table of a batch as rows of text, without their empty cells."""
    portfolio = Portfolio(shipped(terms) if isinstance(terms, str) else terms, *tables, **settings)
    with billed(portfolio, readings or {}, "en", scheduler=scheduler) as (gathered, summary):
        rows = {name: list(rows_of(table)) for name, table in gathered.items()}
        return {**rows, "summary": summary, "schemas": [table.schema for table in gathered.values()]}


def sano_gas(folder, events, **settings):
    """`events` are a table, or the text or the bytes of a CSV file."""
    if isinstance(events, str | bytes):
        (folder / "events.csv").write_bytes(events.encode() if isinstance(events, str) else events)
        events = folder / "events.csv"
    return outputs("sano-gas", events, write(folder / "inputs.yaml", INPUTS), **settings)


def totals(result):
    return [(bill["contract"], bill.get("month"), bill.get("total")) for bill in result["bills"]]
