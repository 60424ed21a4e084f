import random
from decimal import Decimal

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from support import write, write_terms
from support.input_files import moment
from support.portfolios import SLOTS, WIDE_TITLES, as_arrow, as_csv, days_from, outputs
from support.systems import portable
from yakkan import YakkanError, load_terms
from yakkan.batch.planning import Sizes

ARTICLES = """
    report total
    input price "単価" "Price": 円/kWh for each half_hour

    article 1 "料金"
      total for each bill = sum over half_hours of price × half_hour_usage
"""
DAYS, IDS = days_from("2025-12-31", 2), ("001", "002")
EVENTS = [["contract", "date", "event"]] + [
    [id, day, event]
    for id in IDS
    for day, event in (
        ("2025-12-31", "supply_started"),
        ("2025-12-31", "reading_day"),
        ("2026-01-02", "meter_read"),
    )
]
# Half hour n of a day costs n 円, so a shift by one shows. Contract c uses c × (n + 1) ÷ 100 kWh in it.
HALF_HOURS = [(id, day, n, Decimal(int(id) * (n + 1)) / 100) for id in IDS for day in DAYS for n in range(48)]
TOTALS = {id: str(2 * sum(Decimal(int(id) * (n + 1) * n) for n in range(48)) / 100) for id in IDS}
WIDE = [WIDE_TITLES] + [
    [id, str(day), *(str(kwh) for *key, _, kwh in HALF_HOURS if key == [id, day])]
    for id in IDS
    for day in DAYS
]


def long(titles, cells):
    return [["contract", *titles], *([id, *map(str, cells(day, n, kwh))] for id, day, n, kwh in HALF_HOURS)]


LONG = long(["time", "kWh"], lambda day, n, kwh: (moment(day, n), kwh))
LAYOUTS = {
    "wide": WIDE,
    "wide, by start": [["contract", "date", *SLOTS[:48]], *WIDE[1:]],
    "wide, by end": [["contract", "date", *SLOTS[1:]], *WIDE[1:]],
    "wide, by code": [["供給地点特定番号", "年月日", *range(1, 49)], *WIDE[1:]],
    "wide, reversed, with totals": [
        ["30分値"],
        *([*row[::-1], "9"] for row in WIDE),
        [""] * 48 + ["合計", "", "36"],
    ],
    "long": LONG,
    "long, by end": long(
        ["日時", "使用量"], lambda day, n, kwh: (f"{moment(day, n + 1):%Y/%m/%d %H:%M}", kwh)
    ),
    "long, to 24:00": long(["date", "time", "usage"], lambda day, n, kwh: (day, SLOTS[n + 1], kwh)),
    "long, by range": long(
        ["date", "time", "value"], lambda day, n, kwh: (day, f"{SLOTS[n]}～{SLOTS[n + 1]}", kwh)
    ),
    "long, by code": long(
        ["年月日", "時刻コード", "使用量(Wh)"], lambda day, n, kwh: (day, n + 1, kwh * 1000)
    ),
    "long, in UTC": long(
        ["startAt", "endAt", "value"],
        lambda d, n, kwh: (f"{moment(d, n - 18)}Z", f"{moment(d, n - 17)}Z", kwh),
    ),
    "long, beside exports": long(
        ["time", "売電量", "ご使用量"], lambda day, n, kwh: (moment(day, n), 7, kwh)
    ),
    "long, with units": long(
        ["time", "value", "unit"], lambda day, n, kwh: (moment(day, n), kwh * 1000, "Wh")
    ),
    "long, by time": [LONG[0], *sorted(LONG[1:], key=lambda row: row[1])],
    "long, shuffled": [LONG[0], *random.Random(1).sample(LONG[1:], len(HALF_HOURS))],
    "long, twice": LONG + LONG,
    "wide, twice": WIDE + WIDE[1:],
}


@pytest.fixture
def bill(tmp_path):
    terms = load_terms(write_terms(tmp_path, ARTICLES))
    write(tmp_path / "prices.csv", as_csv([WIDE_TITLES[1:], *([day, *range(48)] for day in DAYS)]))
    inputs = write(tmp_path / "inputs.yaml", "price: {file: prices.csv}")

    def call(usage, **settings):
        usage = write(tmp_path / "usage.csv", as_csv(usage)) if isinstance(usage, list) else usage
        result = outputs(terms, as_arrow(EVENTS), inputs, usage, **settings)
        causes = {
            row["contract"]: portable(f"{row['row']}: {row['cause']}", tmp_path) for row in result["refused"]
        }
        return {row["contract"]: row["total"] for row in result["bills"]} | causes

    return call


@pytest.mark.parametrize("sizes", [Sizes(), Sizes(block=100, chunk=1)], ids=["whole", "in small blocks"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_bills(bill, layout, sizes):
    assert bill(LAYOUTS[layout], sizes=sizes) == TOTALS


@pytest.mark.slow
@pytest.mark.parametrize(
    "kind", [pa.decimal128(9, 2), pa.decimal128(38, 20), pa.float64(), pa.float32()], ids=str
)
def test_numbers_of_any_type_are_read_exactly_from_parquet(bill, tmp_path, kind):
    wide = as_arrow(WIDE).cast(
        pa.schema(zip(WIDE_TITLES, [pa.string(), pa.date32(), *[kind] * 48], strict=True))
    )
    narrow = as_arrow(LONG).cast(
        pa.schema(zip(LONG[0], [pa.string(), pa.timestamp("ms"), kind], strict=True))
    )
    for table in (wide, narrow):
        pq.write_table(table, tmp_path / "usage.parquet", row_group_size=3)
        assert bill(tmp_path / "usage.parquet") == bill(table, sizes=Sizes(150, 1)) == TOTALS


def test_columns_of_different_types_are_read_together(bill):
    kinds = [pa.string(), pa.string(), *[pa.float64(), pa.decimal128(5, 3), pa.string()] * 16]
    assert bill(as_arrow(WIDE).cast(pa.schema(zip(WIDE_TITLES, kinds, strict=True)))) == TOTALS


def test_whole_watt_hours_are_scaled_by_the_title(bill):
    table = as_arrow(
        [
            ["contract", "time", "usage_wh"],
            *([*row[:2], str(int(Decimal(row[2]) * 1000))] for row in LONG[1:]),
        ]
    )
    assert bill(table.set_column(2, "usage (Wh)", table[2].cast(pa.int32()))) == TOTALS


@pytest.mark.parametrize("typed", [False, True])
@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("", "1: usage: half_hour_usage has no value for 2026-01-01 01:30."),
        ("-0.01", "2: half_hour_usage must be at least 0 kWh, but this is '-0.01'."),
    ],
)
def test_a_gap_or_a_negative_value_refuses_only_its_contract(bill, cell, cause, typed):
    rows = [list(row) for row in WIDE]
    rows[2][5] = cell
    kinds = [pa.string(), pa.string(), *[pa.decimal128(9, 2) if typed else pa.string()] * 48]
    assert bill(as_arrow(rows).cast(pa.schema(zip(WIDE_TITLES, kinds, strict=True)))) == {
        **TOTALS,
        "001": cause,
    }


def test_a_gap_outside_the_billed_period_is_harmless(bill):
    assert bill([*WIDE, ["001", "2026-01-02", *["---"] * 48]]) == TOTALS


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (
            ["002", "2026-01-01 00:30:00", "9"],
            "two different values for 2026-01-01 00:30: 9 here, and 0.04 at usage.csv:147.",
        ),
        (["002", "2026-01-01 00:17", "9"], "2026-01-01 00:17 is not on the hour or the half hour."),
        (["002", "2026-13-01 00:30", "9"], "'2026-13-01 00:30' cannot be read as a time."),
        (["002", "2026-01-01 00:30", "0.0.4"], "'0.0.4' cannot be read as half_hour_usage."),
    ],
)
def test_a_bad_row_of_usage_refuses_only_its_contract(bill, row, cause):
    result = bill([*LONG, row], sizes=Sizes(100, 1))
    assert result["001"] == TOTALS["001"]
    assert result["002"].startswith("194: ")
    assert result["002"].endswith(cause)


def test_a_row_in_another_unit_is_refused(bill):
    rows = [*LAYOUTS["long, with units"] * 2, ["002", "2026-01-02 00:00", "1", "kWh"]]
    assert bill(rows, stamps="start") == {**TOTALS, "002": "387: This row is in kWh, but the table is in Wh."}


def test_usage_with_no_events_is_refused_and_so_are_events_with_no_usage(bill):
    result = bill([[cell.replace("002", "2") for cell in row] for row in WIDE])
    assert result["2"] == "4: This contract has usage, but no events."
    assert "half_hour_usage has no value" in result["002"]


def test_stamps_that_do_not_show_their_side_are_asked_about(bill):
    rows = [*LONG, ["001", "2026-01-02 00:00", "1"]]
    with pytest.raises(YakkanError, match="--stamps start or --stamps end"):
        bill(rows)
    assert bill(rows, stamps="start") == TOTALS


def test_a_contract_that_is_stamped_on_the_other_side_is_refused_and_not_shifted(bill):
    starts = [["001", f"{day} {time}", "1"] for day in days_from("2025-12-30", 4) for time in SLOTS[:48]]
    ends = [["002", f"{day} {SLOTS[n + 1]}", kwh] for id, day, n, kwh in HALF_HOURS if id == "002"]
    result = bill([LONG[0], *starts, *ends])
    assert result["001"] == str(2 * sum(range(48)))
    assert result["002"].startswith("194: This contract and other rows of the table seem to differ")


def test_hourly_usage_is_refused(bill):
    with pytest.raises(YakkanError, match="These values are hourly"):
        bill([LONG[0], *LONG[1::2]])


def test_a_table_with_no_times_is_refused(bill):
    with pytest.raises(YakkanError, match="names no half hours"):
        bill([["contract", "date", "usage"], ["001", "2025-12-31", "12"]])
