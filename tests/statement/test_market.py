from fractions import Fraction

from support import run_trial
from yakkan.statement.market import UsageAndPrice, markets

TERMS = """
input 卸値 "卸値" "Wholesale": 円/kWh for each half_hour

article 1
  total for each bill when current on first_day is 30 A =
    sum over half_hours of (卸値 or else 0 円/kWh) × half_hour_usage, rounded down to 1 円

article 2
  total when current on first_day is not 30 A = 100 円
"""


def two_days(
    current="30 A", usage="{2025-04-01: 1, 2025-04-02: 3}", price="{2025-04-01: 10, 2025-04-02: 20}"
):
    return f"""
        events:
          - {{date: 2025-04-01, event: reading_day}}
          - {{date: 2025-04-01, event: supply_started, current: {current}}}
          - {{date: 2025-04-03, event: meter_read}}
        inputs: {{half_hour_usage: {usage}, 卸値: {price}}}
    """


def test_a_price_is_found_by_its_grain_and_unit_whatever_it_is_called(tmp_path):
    (market,) = markets(run_trial(tmp_path, TERMS, two_days()))
    weighted = Fraction(1 * 10 + 3 * 20, 1 + 3)
    assert market.price_label.en == "Wholesale"
    assert list(market.by_day.values()) == [UsageAndPrice(48, 10, 10, 10), UsageAndPrice(144, 20, 20, 20)]
    assert market.by_bill == {0: UsageAndPrice(192, 15, weighted, 20)}
    assert market.by_time_of_day == dict.fromkeys(range(48), UsageAndPrice(4, 15, weighted, 20))


def test_a_plan_that_does_not_read_the_price_has_no_market(tmp_path):
    assert markets(run_trial(tmp_path, TERMS, two_days(current="40 A"))) == []


def test_a_day_with_no_price_is_left_out_and_not_counted_as_zero(tmp_path):
    (market,) = markets(run_trial(tmp_path, TERMS, two_days(price="{2025-04-02: 20}")))
    assert (market.by_bill, market.days_left_out) == ({0: UsageAndPrice(144, 20, 20, 20)}, 1)


def test_no_usage_has_no_weighted_price(tmp_path):
    (market,) = markets(run_trial(tmp_path, TERMS, two_days(usage="0")))
    assert market.by_bill[0] == UsageAndPrice(0, 15, None, 20)
