"""A seeded Sano Gas portfolio of one bill for each contract, and its bills worked out directly in int64."""

from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

Array = NDArray[Any]
Households = dict[str, Array]
"""The facts of some contracts by name, each with one entry for each contract."""
PLANS, PAYMENTS = ("B", "C", "power"), ("bank_debit", "credit_card", "convenience_store", "transfer")
_PLAN_B, _POWER_PLAN = PLANS.index("B"), PLANS.index("power")
_START_ROW, _READING_ROW = 0, 2
"""Which of a contract's three rows of events is which."""
FUEL_SEN, SURCHARGE_SEN = -619, 398
INPUTS = f"fuel_adjustment_rate: {{2025-05: {FUEL_SEN} 銭/kWh}}\n"
_APRIL = int(np.datetime64("2025-04-01").astype(int))


def households(count: int) -> Households:
    """Random households on all three plans. A third buy gas too, 3% move in, and 1% use nothing."""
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
        "size": np.where(plan == _PLAN_B, random.integers(3, 7, count) * 10, random.integers(6, 20, count)),
        "gas": random.random(count) < 1 / 3,
        "payment": random.choice(4, count, p=[0.5, 0.3, 0.1, 0.1]),
        "starts": starts,
        "opens": opens,
        "closes": opens + period,
        "usage": in_a_whole_period * days // period,
    }


def write_inputs(folder: Path) -> Path:
    """Writes the inputs file, and gives its path."""
    path = folder / "sano-gas-inputs.yaml"
    path.write_text(INPUTS, "utf-8")
    return path


def contract_ids(numbers: Array) -> pa.Array:
    """The numbers as ids of 22 digits, like those of supply points."""
    return pc.utf8_lpad(pa.array(numbers).cast(pa.string()), 22, "0")


def events(homes: Households, first_id: int = 0) -> pa.Table:
    """The table of events. Each contract has its start, its opening reading day and its reading."""
    count = len(homes["plan"])
    kind = np.tile(np.arange(3), count)

    def field(values: Array, row: int, given: Array | bool = True) -> pa.Array:
        """A column that has each contract's value in that one of its rows, if it is given."""
        is_given = np.repeat(np.broadcast_to(given, count), 3)
        return pa.array(np.repeat(values, 3), mask=(kind != row) | ~is_given)

    days = np.stack([homes["starts"], homes["opens"], homes["closes"]], axis=1).ravel()
    return pa.table(
        {
            "contract": contract_ids(np.repeat(first_id + np.arange(count), 3)),
            "date": pa.array(days.astype("M8[D]")),
            "event": pa.array(["supply_started", "reading_day", "meter_read"]).take(kind),
            "plan": pa.array(PLANS).take(field(homes["plan"], _START_ROW)),
            **{
                name: field(homes["size"], _START_ROW, homes["plan"] == plan)
                for plan, name in enumerate(("current", "capacity", "power"))
            },
            "gas_customer": field(homes["gas"], _START_ROW),
            "same_holder_and_place": field(homes["gas"], _START_ROW),
            "payment": pa.array(PAYMENTS).take(field(homes["payment"], _START_ROW)),
            "usage": field(homes["usage"], _READING_ROW),
        }
    )


def master_and_readings(homes: Households) -> tuple[pa.Table, pa.Table]:
    """The same facts as a retailer keeps them: a row for each contract, and the readings in order of date."""
    table = events(homes)
    started, opened, read = (table.take(np.arange(kind, len(table), 3)) for kind in range(3))
    readings = read.select(["contract", "date", "usage"]).append_column("previous_date", opened["date"])
    return started.drop_columns(["event", "usage"]), readings.sort_by("date")


def misuse(homes: Households, one_in: int) -> pa.Table:
    """Events of misuse for a few contracts: unmetered use, and for some on plan B an undeclared load."""
    rows = np.arange(one_in // 2, len(homes["plan"]), one_in)
    closes = homes["closes"][rows]
    first_day = np.maximum(homes["opens"], homes["starts"])[rows]
    undeclared = (homes["plan"][rows] == _PLAN_B) & (np.arange(len(rows)) % 2 == 0)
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


def join_events(*tables: pa.Table) -> pa.Table:
    """Several tables of events as one, in order of contract and date."""
    table = pa.concat_tables(tables, promote_options="default")
    return table.sort_by([("contract", "ascending"), ("date", "ascending")])


def totals_in_int64(homes: Households) -> Array:
    """The right total of each bill, worked out without the package.

    The lines are in sen. The basic charge is held over twice the period's days, so nothing is rounded early.
    """
    plan, usage = homes["plan"], homes["usage"]
    period = homes["closes"] - homes["opens"]
    days = homes["closes"] - np.maximum(homes["opens"], homes["starts"])
    monthly = np.where(plan == _PLAN_B, homes["size"] // 10, homes["size"]) * np.where(
        plan == _POWER_PLAN, 99070, 29524
    )
    basic = monthly * days * np.where(usage == 0, 1, 2)
    first = np.minimum(usage, (700 * days + period) // (2 * period))
    discount = 100 * (homes["gas"] & (homes["payment"] < 2))
    energy = np.where(
        plan == _POWER_PLAN, usage * 2592, first * (3415 - discount) + (usage - first) * (3918 - discount)
    )
    fuel, surcharge = usage * FUEL_SEN, usage * SURCHARGE_SEN // 100
    return np.asarray((basic + (energy + fuel) * 2 * period) // (200 * period) + surcharge)
