"""The Sano Gas bills of one month as one exact DuckDB query, written for that tariff and checking nothing.

    python -m benchmarks.duckdb_peer EVENTS BILLS
    python -m benchmarks.duckdb_peer MASTER READINGS BILLS

Each file is CSV or Parquet, and rows may come in any order. It imports only DuckDB, to start quickly.
"""

import sys

import duckdb

_COLUMNS = {
    "VARCHAR": ("contract",),
    "ENUM('supply_started', 'reading_day', 'meter_read')": ("event",),
    "ENUM('B', 'C', 'power')": ("plan",),
    "ENUM('bank_debit', 'credit_card', 'convenience_store', 'transfer')": ("payment",),
    "DATE": ("date", "previous_date"),
    "INTEGER": ("current", "capacity", "power", "usage"),
    "BOOLEAN": ("gas_customer", "same_holder_and_place"),
}
# What a start settles, in sen: the basic charge of a whole period, and the price of the first tier.
_MONTHLY = """CASE plan WHEN 'B' THEN 29524 * (current // 10) WHEN 'C' THEN 29524 * capacity
    ELSE 99070 * power END"""
_FIRST_RATE = """CASE WHEN plan = 'power' THEN 2592
    WHEN gas_customer AND same_holder_and_place AND (payment = 'bank_debit' OR payment = 'credit_card')
        THEN 3315
    WHEN plan IS NOT NULL THEN 3415 END"""
_FROM_EVENTS = f"""
SELECT contract, any_value({_MONTHLY}) AS monthly, any_value({_FIRST_RATE}) AS first_rate,
    any_value(usage) AS kwh,
    any_value(CASE WHEN event = 'supply_started' THEN date END) AS started,
    any_value(CASE WHEN event = 'reading_day' THEN date END) AS opened,
    any_value(CASE WHEN event = 'meter_read' THEN date END) AS closed
FROM given_0 GROUP BY contract"""
_FROM_MASTER = f"""
SELECT contract, monthly, first_rate, usage AS kwh, started, previous_date AS opened, date AS closed
FROM (SELECT contract, {_MONTHLY} AS monthly, {_FIRST_RATE} AS first_rate, date AS started FROM given_0)
JOIN given_1 USING (contract)"""
# `basic` is in sen times `parts`, which holds both the proration and the halving without a remainder.
_BILLS = """
WITH ordered AS (FROM facts ORDER BY contract),
periods AS (
    SELECT *, greatest(started, opened) AS first_day, closed - first_day AS days,
        2 * (closed - opened) AS parts
    FROM ordered),
lines AS (
    SELECT *, monthly::BIGINT * days * (1 + sign(kwh)) AS basic,
        greatest(0, kwh - (700 * days + parts // 2) // parts) AS second_tier,
        kwh::BIGINT * first_rate + CASE first_rate WHEN 2592 THEN 0 ELSE 503 * second_tier END AS energy,
        -619 * kwh::BIGINT AS fuel, 398 * kwh::BIGINT // 100 AS surcharge
    FROM periods)
SELECT contract, strftime(closed, '%Y-%m') AS month, first_day, closed - 1 AS last_day, kwh AS usage,
    0.01 * (basic // parts)::DECIMAL(14, 0) AS basic_charge, 0.01 * energy::DECIMAL(14, 0) AS energy_charge,
    0.01 * fuel::DECIMAL(14, 0) AS fuel_adjustment, surcharge AS renewable_surcharge,
    (basic // parts + energy + fuel) // 100 + surcharge AS total
FROM lines"""


def _quoted(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def _scan(path: str) -> str:
    """The SQL that reads a file, with the types of a CSV file's columns stated."""
    if path.endswith(".parquet"):
        return f"read_parquet({_quoted(path)})"
    with open(path, encoding="utf-8") as file:
        titles = [title.strip('"\n') for title in file.readline().split(",")]
    types = {title: kind for kind, names in _COLUMNS.items() for title in names}
    columns = ", ".join(f"{_quoted(title)}: {_quoted(types[title])}" for title in titles)
    return f"read_csv({_quoted(path)}, header = true, auto_detect = false, columns = {{{columns}}})"


def bill(sources: list[str], target: str) -> None:
    """Bills one table of events, or a master and its readings, into the target file."""
    given = "".join(f"given_{position} AS (FROM {_scan(path)}), " for position, path in enumerate(sources))
    facts = _FROM_EVENTS if len(sources) == 1 else _FROM_MASTER
    duckdb.execute(f"COPY (WITH {given} facts AS ({facts}) FROM ({_BILLS})) TO {_quoted(target)}")


if __name__ == "__main__":
    bill(sys.argv[1:-1], sys.argv[-1])
