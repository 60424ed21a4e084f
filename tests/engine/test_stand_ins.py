import pytest

import yakkan

TERMS = """terms mine

use contract

article 1
  summed for each bill = sum over half_hours of half_hour_usage

  usage for each bill = meter_read.usage or else {}

  total for each bill = usage × 30 円/kWh, rounded down to 1 円

report total
"""
EVENTS = """contract,date,event,usage
1,2025-04-08,reading_day,
1,2025-04-08,supply_started,
1,2025-05-08,meter_read,100
1,2025-06-08,meter_read,
"""


def refusal_of(folder, stand_in, inputs):
    for name, text in (
        ("mine.yakkan", TERMS.format(stand_in)),
        ("events.csv", EVENTS),
        ("rates.yaml", inputs),
    ):
        (folder / name).write_text(text, "utf-8")
    batch = yakkan.batch(folder / "mine.yakkan", folder / "events.csv", folder / "rates.yaml")
    (row,) = batch.refused.to_pylist()
    return row


@pytest.mark.parametrize("stand_in", ["summed", "(sum over half_hours of half_hour_usage)"])
def test_a_blank_field_is_blamed_where_its_stand_in_was_never_given(tmp_path, stand_in):
    row = refusal_of(tmp_path, stand_in, "{}")
    assert row["cause"].startswith("meter_read.usage is needed, but the 2025-06 bill has none.")
    assert "half_hour_usage has no value" in row["cause"]
    assert row["row"] == 5


def test_a_gap_in_a_stand_in_that_was_given_is_blamed_itself(tmp_path):
    row = refusal_of(tmp_path, "summed", "half_hour_usage: {2025-05: 0.25}")
    assert row["cause"].endswith("rates.yaml:1: half_hour_usage has no value for 2025-06.")
