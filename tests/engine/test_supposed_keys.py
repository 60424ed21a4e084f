"""An input that goes by an attribute follows what `as if` supposes of it."""

import pytest

from support import run_trial

TERMS = """
input sheet for each bill by area, current with basic: 円
input daily: 円 by area
input price: 円 for each half_hour by area
article 1
  x for each bill = {}
  total for each bill = x as if area were kansai and current were current + 10 A
"""
TIMELINE = """
events:
  - {date: 2025-04-01, event: reading_day}
  - {date: 2025-04-01, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-04-11, event: contract_changed, current: 40 A}
  - {date: 2025-05-01, event: meter_read}
  - {date: 2025-06-01, event: meter_read}
inputs:
  daily: {tokyo: 1, kansai: 2}
  price: {tokyo: 1, kansai: 3}
  sheet:
    - {area: tokyo, current: 30 A, basic: 30}
    - {area: tokyo, current: 40 A, basic: 40}
    - {area: kansai, current: 40 A, basic: 400}
    - {area: kansai, current: 50 A, basic: 500}
"""


@pytest.mark.parametrize(
    ("formula", "totals"),
    [
        ("sheet.basic", [400, 500]),
        ("sheet.basic on first_day", [30, 40]),
        ("sum over days of daily", [60, 62]),
        ("average over half_hours of price", [3, 3]),
        ("average over half_hours from 2025-01 to 2025-02 of price", [3, 3]),
    ],
)
def test_the_supposed_keys_pick_the_value(tmp_path, formula, totals):
    bills = run_trial(tmp_path, TERMS.format(formula), TIMELINE).bills
    assert [bill["total"].value for bill in bills] == totals
