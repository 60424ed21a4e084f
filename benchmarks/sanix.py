"""A seeded Sanix portfolio of one 30-day bill a contract, and its bills worked out directly in int64."""

from pathlib import Path

import numpy as np
import pyarrow as pa
from attrs import frozen

from .sano_gas import SURCHARGE_SEN, Array, contract_ids

AREAS = {
    "hokkaido": "北海道",
    "tohoku": "東北",
    "tokyo": "東京",
    "chubu": "中部",
    "hokuriku": "北陸",
    "kyushu": "九州",
}
LOSS_PER_MILLE = np.array([79, 85, 69, 71, 78, 86])
BASIC_SEN, WHEELING_SEN = 15224, 697
DAYS, SLOTS, PRICED_DAYS = 30, 48, 365
FIRST_DAY = int(np.datetime64("2025-05-01").astype(int))
_CONTRACTS_AT_ONCE = 256


@frozen
class SanixPortfolio:
    """Some contracts, with one entry for each in the first four arrays, and the market's prices."""

    area: Array
    current: Array
    opens: Array
    """The day that opens each period, counted from FIRST_DAY. They are spread over a month."""
    usage: Array
    """The usage in hundredths of a kWh, by contract, day and half hour."""
    prices: Array
    """The prices in sen, by area, day and half hour. They are made up: the exchange's are not ours."""


def portfolio(count: int) -> SanixPortfolio:
    """So many random contracts, the same on every run."""
    random = np.random.default_rng(2025)
    return SanixPortfolio(
        random.integers(0, len(AREAS), count),
        random.integers(2, 7, count) * 10,
        random.integers(0, 28, count),
        random.integers(0, 60, (count, DAYS, SLOTS)),
        random.integers(1, 3500, (len(AREAS), PRICED_DAYS, SLOTS)),
    )


def unit_prices(contracts: SanixPortfolio) -> Array:
    """The price of each half hour in sen: (price ÷ (1 − loss) + 4 yen) × 1.1, cut, plus wheeling."""
    kept = (1000 - LOSS_PER_MILLE)[:, None, None]
    cut: Array = (contracts.prices * 1000 + 400 * kept) * 11 // (kept * 10)
    return np.asarray(cut + WHEELING_SEN)


def totals_in_int64(contracts: SanixPortfolio) -> Array:
    """The right total of each bill, worked out without the package."""
    prices, energy = unit_prices(contracts), np.empty(len(contracts.area), np.int64)
    for start in range(0, len(energy), _CONTRACTS_AT_ONCE):
        rows = slice(start, start + _CONTRACTS_AT_ONCE)
        their_prices = prices[contracts.area[rows, None], contracts.opens[rows, None] + np.arange(DAYS)]
        energy[rows] = np.einsum("cdh,cdh->c", their_prices, contracts.usage[rows])
    return totals_from(contracts.current, energy, contracts.usage.sum(axis=(1, 2)))


def totals_from(current: Array, energy: Array, usage: Array) -> Array:
    """The totals in yen, from `energy` in hundredths of a sen and `usage` in hundredths of a kWh."""
    charges = (current // 10 * BASIC_SEN + (energy + 50) // 100) // 100
    return np.asarray(charges + (usage + 50) // 100 * SURCHARGE_SEN // 100)


def _dates(days: Array) -> pa.Array:
    return pa.array((FIRST_DAY + days).astype("M8[D]"))


def events(contracts: SanixPortfolio, first_id: int = 0) -> pa.Table:
    """The table of events, with three rows for each contract: its start and two reading days."""
    count = len(contracts.area)
    kind = np.tile(np.arange(3), count)
    return pa.table(
        {
            "contract": contract_ids(np.repeat(first_id + np.arange(count), 3)),
            "date": _dates(
                np.stack([contracts.opens - 400, contracts.opens, contracts.opens + DAYS], axis=1).ravel()
            ),
            "event": pa.array(["supply_started", "reading_day", "meter_read"]).take(kind),
            "area": pa.array(list(AREAS)).take(pa.array(np.repeat(contracts.area, 3), mask=kind != 0)),
            "current": pa.array(np.repeat(contracts.current, 3), mask=kind != 0),
        }
    )


def wide_usage(contracts: SanixPortfolio, first_id: int = 0) -> pa.Table:
    """The table of usage: a row for each contract and day, with 48 exact decimal columns."""
    count, by_day = len(contracts.area), contracts.usage.reshape(-1, SLOTS)
    edges = [f"{slot // 2:02}:{slot % 2 * 30:02}" for slot in range(SLOTS + 1)]
    columns = {
        f"{edges[slot]}-{edges[slot + 1]}": pa.array(by_day[:, slot])
        .cast(pa.decimal128(19, 0))
        .view(pa.decimal128(9, 2))
        for slot in range(SLOTS)
    }
    days = _dates((contracts.opens[:, None] + np.arange(DAYS)).ravel())
    return pa.table(
        {"contract": contract_ids(np.repeat(first_id + np.arange(count), DAYS)), "date": days, **columns}
    )


def write_inputs(contracts: SanixPortfolio, folder: Path) -> Path:
    """Writes the inputs file, and beside it the prices in the exchange's layout. Gives its path."""
    header = ["受渡日", "時刻コード", *(f"エリアプライス{name}(円/kWh)" for name in AREAS.values())]
    rows = (
        [
            str(np.datetime64(FIRST_DAY + day, "D")),
            str(slot + 1),
            *(f"{sen // 100}.{sen % 100:02}" for sen in contracts.prices[:, day, slot]),
        ]
        for day in range(PRICED_DAYS)
        for slot in range(SLOTS)
    )
    (folder / "prices.csv").write_text("".join(",".join(row) + "\n" for row in (header, *rows)), "cp932")
    losses = ", ".join(
        f"{area}: {loss // 10}.{loss % 10}%" for area, loss in zip(AREAS, LOSS_PER_MILLE, strict=True)
    )
    path = folder / "sanix-inputs.yaml"
    path.write_text(
        f"area_price: {{file: prices.csv}}\nloss_rate: {{{losses}}}\n"
        f"wheeling_basic_rate: {BASIC_SEN} 銭\nwheeling_energy_rate: {WHEELING_SEN} 銭/kWh\n",
        "utf-8",
    )
    return path
