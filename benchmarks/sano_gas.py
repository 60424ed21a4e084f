"""A seeded Sano Gas portfolio of one bill for each contract, and its bills worked out directly in int64."""

from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

Array = NDArray[Any]
Households = dict[str, Array]
PLANS, PAYMENTS = ("B", "C", "power"), ("bank_debit", "credit_card", "convenience_store", "transfer")
FUEL_SEN, SURCHARGE_SEN = -619, 398
INPUTS = f"fuel_adjustment_rate: {{2025-05: {FUEL_SEN} 銭/kWh}}\n"
_APRIL = int(np.datetime64("2025-04-01").astype(int))


def households(count: int) -> Households:
    """Of all three plans; a third buy gas too, 3% move in during the period and 1% use nothing."""
    random = np.random.default_rng(2025)
    plan = random.choice(3, count, p=[0.8, 0.15, 0.05])
    opens = _APRIL + random.integers(3, 25, count)
    period = random.integers(28, 34, count)
    moves_in = random.random(count) < 0.03
    starts = np.where(
        moves_in, opens + random.integers(1, 27, count), opens - random.integers(30, 900, count)
    )
    days = opens + period - np.maximum(opens, starts)
    in_a_whole_period = random.integers(1, 800, count) * (random.random(count) >= 0.01)
    return {
        "plan": plan,
        "size": np.where(plan == 0, random.integers(3, 7, count) * 10, random.integers(6, 20, count)),
        "gas": random.random(count) < 1 / 3,
        "payment": random.choice(4, count, p=[0.5, 0.3, 0.1, 0.1]),
        "starts": starts,
        "opens": opens,
        "closes": opens + period,
        "usage": in_a_whole_period * days // period,
    }


def write_inputs(folder: Path) -> Path:
    path = folder / "sano-gas-inputs.yaml"
    path.write_text(INPUTS, "utf-8")
    return path


def contract_ids(numbers: Array) -> pa.Array:
    """22 digits, like a supply point."""
    return pc.utf8_lpad(pa.array(numbers).cast(pa.string()), 22, "0")


def events(of: Households, first_id: int = 0) -> pa.Table:
    """Three rows for each contract: the start, the opening reading day and the closing reading."""
    count = len(of["plan"])
    kind = np.tile(np.arange(3), count)

    def field(values: Array, row: int, given: Array | bool = True) -> pa.Array:
        return pa.array(
            np.repeat(values, 3), mask=(kind != row) | ~np.repeat(np.broadcast_to(given, count), 3)
        )

    days = np.stack([of["starts"], of["opens"], of["closes"]], axis=1).ravel()
    return pa.table(
        {
            "contract": contract_ids(np.repeat(first_id + np.arange(count), 3)),
            "date": pa.array(days.astype("M8[D]")),
            "event": pa.array(["supply_started", "reading_day", "meter_read"]).take(kind),
            "plan": pa.array(PLANS).take(field(of["plan"], 0)),
            **{
                name: field(of["size"], 0, of["plan"] == plan)
                for plan, name in enumerate(("current", "capacity", "power"))
            },
            "gas_customer": field(of["gas"], 0),
            "same_holder_and_place": field(of["gas"], 0),
            "payment": pa.array(PAYMENTS).take(field(of["payment"], 0)),
            "usage": field(of["usage"], 2),
        }
    )


def master_and_readings(of: Households) -> tuple[pa.Table, pa.Table]:
    """The same facts as a retailer keeps them: a row for each contract, and the readings in order of date."""
    table = events(of)
    started, opened, read = (table.take(np.arange(kind, len(table), 3)) for kind in range(3))
    readings = read.select(["contract", "date", "usage"]).append_column("previous_date", opened["date"])
    return started.drop_columns(["event", "usage"]), readings.sort_by("date")


def misuse(of: Households, one_in: int) -> pa.Table:
    """Found on the closing day: unmetered use and, in half of those on plan B, an undeclared load too."""
    rows = np.arange(one_in // 2, len(of["plan"]), one_in)
    closes = of["closes"][rows]
    first_day = np.maximum(of["opens"], of["starts"])[rows]
    undeclared = (of["plan"][rows] == 0) & (np.arange(len(rows)) % 2 == 0)
    return pa.table(
        {
            "contract": contract_ids(rows),
            "date": pa.array(closes.astype("M8[D]")),
            "event": pa.repeat("misuse_found", len(rows)),
            "ground": pa.array(["tampering", "unregistered_load"]).take(undeclared.astype(int)),
            "since": pa.array(((first_day + closes) // 2).astype("M8[D]")),
            "unmetered": np.full(len(rows), 2),
            "current": pa.array(np.full(len(rows), 60), mask=~undeclared),
        }
    )


def joined(*tables: pa.Table) -> pa.Table:
    """Tables of events as one, by contract and date."""
    table = pa.concat_tables(tables, promote_options="default")
    return table.sort_by([("contract", "ascending"), ("date", "ascending")])


def totals_in_int64(of: Households) -> Array:
    """In sen; a prorated line is held over twice the period's days, so that nothing is rounded early."""
    plan, usage = of["plan"], of["usage"]
    period = of["closes"] - of["opens"]
    days = of["closes"] - np.maximum(of["opens"], of["starts"])
    monthly = np.where(plan == 0, of["size"] // 10, of["size"]) * np.where(plan == 2, 99070, 29524)
    basic = monthly * days * np.where(usage == 0, 1, 2)
    first = np.minimum(usage, (700 * days + period) // (2 * period))
    discount = 100 * (of["gas"] & (of["payment"] < 2))
    energy = np.where(
        plan == 2, usage * 2592, first * (3415 - discount) + (usage - first) * (3918 - discount)
    )
    fuel, surcharge = usage * FUEL_SEN, usage * SURCHARGE_SEN // 100
    return np.asarray((basic + (energy + fuel) * 2 * period) // (200 * period) + surcharge)
