import datetime
import errno
from decimal import Decimal
from fractions import Fraction

import pyarrow as pa
import pytest

import yakkan
from support import write
from support.portfolios import EVENTS, INPUTS, A, B, C, as_arrow, cells_of, sano_gas, shipped
from yakkan.batch import spool
from yakkan.batch.batches import batch
from yakkan.batch.planning import Sizes
from yakkan.batch.portfolio import Portfolio

SHINOKEN = as_arrow(
    cells_of("""\
contract,date,event,area,current,usage
1,2021-02-09,supply_started,tokyo,30,
1,2023-06-09,reading_day,,,
1,2023-07-10,meter_read,,,45
""")
)
SHINOKEN_INPUTS = """
    {basic_rate: 311.75, tier1_rate: 29.80, tier2_rate: 36.40, tier3_rate: 40.49,
     fuel_adjustment_rate: -1.87, procurement_adjustment_rate: 1.20}
"""


@pytest.fixture
def bill(tmp_path):
    inputs = write(tmp_path / "inputs.yaml", INPUTS)
    return lambda text=EVENTS, **options: batch(
        shipped("sano-gas"), as_arrow(cells_of(text)), inputs, **options
    )


def test_bills_are_an_arrow_table_of_exact_columns(bill):
    result = bill()
    assert result.bills.select(
        ["month", "last_day", "basic_charge", "energy_charge", "total"]
    ).to_pydict() == {
        "month": ["2025-05", "2025-05", "2025-06"],
        "last_day": [datetime.date(2025, 5, 8), datetime.date(2025, 5, 8), datetime.date(2025, 6, 8)],
        "basic_charge": ["420717/775", "1180.96", "590.48"],
        "energy_charge": [Decimal("7929.95"), Decimal("45255.5"), 0],
        "total": [7964, 43784, 590],
    }
    assert result.bills.schema.field("basic_charge").metadata == {b"unit": "円".encode()}
    assert result.contracts["term_end"].to_pylist() == [datetime.date(2026, 3, 31)] * 2
    assert (result.summary.total, result.refused.num_rows, result.differences) == (52338, 0, None)


def test_a_contract_with_no_bills_has_a_row_of_only_its_id(bill):
    result = bill(f"{EVENTS}0,2025-04-20,supply_started,B,30,\n")
    assert result.bills.to_pylist()[0] == {**dict.fromkeys(result.bills.column_names), "contract": "0"}
    assert (result.summary.contracts, result.summary.bills, result.summary.without_bills) == (3, 3, 1)


@pytest.mark.parametrize("rows", ["", f"{C},2025-04-20,nothing,,,\n"], ids=["no rows", "all refused"])
def test_a_batch_with_no_bills_still_has_their_columns(bill, rows):
    result = bill(EVENTS.splitlines(keepends=True)[0] + rows)
    assert (result.bills.num_rows, result.bills.column_names) == (0, bill().bills.column_names)
    assert result.refused.num_rows == result.summary.contracts == bool(rows)


def test_a_missing_rate_is_refused_at_the_first_row_of_the_contract(bill, tmp_path):
    (refused,) = bill(f"{EVENTS}{B},2025-07-09,meter_read,,,1\n", language="ja").refused.to_pylist()
    assert (refused["contract"], refused["file"], refused["row"]) == (B, "events", 4)
    assert refused["cause"].startswith(f"{tmp_path / 'inputs.yaml'}:1")
    assert refused["cause"].endswith("fuel_adjustment_rate に、2025-07 の値がありません。")


def test_any_bill_can_be_explained(bill):
    result = bill().result(A)
    assert yakkan.explain(result, "basic_charge", "2025-05").figure.value == Fraction(420717, 775)
    with pytest.raises(yakkan.YakkanError, match=f"There is no contract {C}"):
        bill().result(C)


def test_inputs_may_be_a_mapping():
    rates = {"2025-05": Fraction(-619, 100), "2025-06": "-6.39 円/kWh"}
    assert (
        batch(shipped("sano-gas"), as_arrow(cells_of(EVENTS)), {"fuel_adjustment_rate": rates}).summary.total
        == 52338
    )


def test_as_of_holds_for_every_contract(bill):
    assert bill(as_of=datetime.date(2025, 5, 31)).bills["total"].to_pylist() == [7964, 43784]


@pytest.mark.slow
def test_an_edition_can_be_applied_to_every_bill(tmp_path):
    inputs = write(tmp_path / "inputs.yaml", SHINOKEN_INPUTS)
    by_date, old = (
        batch(shipped("shinoken"), SHINOKEN, inputs, edition=edition) for edition in (None, "2017-05-01")
    )
    assert by_date.summary.total - old.summary.total == 45 * Fraction("1.20")


def test_a_reading_is_taken_for_the_bills_and_for_their_explanations(bill):
    result = bill(readings={"tier_proration": "whole_tier"})
    unprorated = 230 * Fraction("34.15")
    assert (
        result.bills["energy_charge"][0].as_py()
        == result.result(A).bills[0]["energy_charge"].value
        == unprorated
    )
    with pytest.raises(yakkan.YakkanError, match="has no reading"):
        bill(readings={"nothing": "at all"})


def test_usage_may_not_come_from_the_inputs_as_well(tmp_path):
    inputs, usage = write(tmp_path / "inputs.yaml", "half_hour_usage: 1"), pa.table({"contract": [A]})
    with pytest.raises(yakkan.YakkanError, match="both here and by --usage"):
        batch(shipped("sano-gas"), as_arrow(cells_of(EVENTS)), inputs, usage=usage)


def test_chunks_are_of_about_one_size_in_any_order_of_rows():
    ids = [str(number * 7919 % 5000) for number in range(40_000)]
    events = pa.table(
        {"contract": ids, "date": ["2025-04-08"] * len(ids), "event": ["reading_day"] * len(ids)}
    )
    chunks = Portfolio(shipped("sano-gas"), events, sizes=Sizes(block=1500, chunk=128_000)).chunks()
    *full, last = (chunk.facts.contracts for chunk in chunks)
    assert sum(full) + last == 5000
    assert all(400 < count < 600 for count in full) and last < 600  # noqa: PT018


def test_what_does_not_fit_in_memory_goes_through_a_temporary_file(tmp_path, monkeypatch):
    text, sizes = f"{EVENTS}{C},2025-04-20,nothing,,,\n", Sizes(block=20, chunk=40)
    in_memory = sano_gas(tmp_path, text, sizes=sizes)
    monkeypatch.setattr(spool, "BUDGET", 0)
    assert sano_gas(tmp_path, text, sizes=sizes) == in_memory

    def full(**_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(spool.tempfile, "TemporaryFile", full)
    with pytest.raises(yakkan.YakkanError, match=r"temporary file cannot be written \(No space"):
        sano_gas(tmp_path, text)
