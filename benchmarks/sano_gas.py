"""A seeded Sano Gas portfolio of one bill for each contract, and its bills worked out directly in int64."""

from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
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
    moves_in = random.random(count) < 0.03
    return {
        "plan": plan,
        "size": np.where(plan == 0, random.integers(3, 7, count) * 10, random.integers(6, 20, count)),
        "gas": random.random(count) < 1 / 3,
        "payment": random.choice(4, count, p=[0.5, 0.3, 0.1, 0.1]),
        "starts": np.where(
            moves_in, opens + random.integers(1, 27, count), opens - random.integers(30, 900, count)
        ),
        "opens": opens,
        "closes": opens + random.integers(28, 34, count),
        "usage": random.integers(1, 800, count) * (random.random(count) >= 0.01),
    }


def write_inputs(folder: Path) -> Path:
    path = folder / "sano-gas-inputs.yaml"
    path.write_text(INPUTS, "utf-8")
    return path


def contract_ids(numbers: Array) -> pa.Array:
    """22 digits, like a supply point."""
    return pc.utf8_lpad(pa.array(numbers).cast(pa.string()), 22, "0")


def events(of: Households) -> pa.Table:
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
            "contract": contract_ids(np.repeat(np.arange(count), 3)),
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


def lines_in_int64(of: Households) -> dict[str, Array]:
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
    total = (basic + (energy + fuel) * 2 * period) // (200 * period) + surcharge
    return {
        "basic": basic // (2 * period),
        "energy": energy,
        "fuel": fuel,
        "surcharge": surcharge,
        "total": total,
    }


def csv_script(source: Path, target: Path) -> None:
    """What one would write for this one tariff. It takes rows in any order, and checks nothing."""
    types = {
        "contract": pa.string(),
        **dict.fromkeys(("event", "plan", "payment"), pa.dictionary(pa.int32(), pa.string())),
    }
    table = pyarrow.csv.read_csv(
        source, convert_options=pyarrow.csv.ConvertOptions(column_types=types, strings_can_be_null=True)
    )
    ids = pc.dictionary_encode(table["contract"].combine_chunks())
    owner, count = ids.indices.to_numpy(), len(ids.dictionary)
    started, opened, read = (
        np.flatnonzero(pc.equal(table["event"], name).to_numpy())
        for name in ("supply_started", "reading_day", "meter_read")
    )

    def by_contract(column: pa.ChunkedArray, rows: Array) -> Array:
        values = np.zeros(count, np.int64)
        values[owner[rows]] = column.take(rows).cast(pa.int64()).fill_null(0).to_numpy()
        return values

    day = table["date"].cast(pa.int32())
    of = {
        "plan": by_contract(pc.index_in(table["plan"], pa.array(PLANS)), started),
        "size": by_contract(pc.coalesce(table["current"], table["capacity"], table["power"]), started),
        "gas": by_contract(pc.and_(table["gas_customer"], table["same_holder_and_place"]), started) == 1,
        "payment": by_contract(pc.index_in(table["payment"], pa.array(PAYMENTS)), started),
        "starts": by_contract(day, started),
        "opens": by_contract(day, opened),
        "closes": by_contract(day, read),
        "usage": by_contract(table["usage"], read),
    }
    period = {"first_day": np.maximum(of["opens"], of["starts"]), "last_day": of["closes"] - 1}
    dated = {name: pa.array(days.astype("M8[D]")) for name, days in period.items()}
    pyarrow.csv.write_csv(
        pa.table({"contract": ids.dictionary, **dated, "usage": of["usage"], **lines_in_int64(of)}), target
    )
