"""The short cuts that a batch takes, each against a figure that is worked out by arithmetic."""

from fractions import Fraction

import numpy as np
import pytest

from support import write_terms
from support.portfolios import billed, eighth, monthly
from yakkan import load_terms
from yakkan.engine.forms import aggregates
from yakkan.timeline.facts import EventRecord
from yakkan.timeline.sources import ByOption, Keyed, Series
from yakkan.values.dates import HALF_HOURS, dated_key, month_of
from yakkan.values.exact import Exact
from yakkan.values.problems import NOWHERE

PRICE = "input price: 円/kWh for each half_hour by area\n"
MAY_8, MAY = eighth(4), int(month_of(eighth(4)))
DAYS = np.arange(eighth(3), eighth(6))


def terms_of(folder, rules, declarations=""):
    return load_terms(
        write_terms(folder, f"{declarations}article 1\n  total for each bill = 0 円\n  {rules}\n")
    )


def read_on(first, until, **attributes):
    return [
        EventRecord("reading_day", first),
        EventRecord("supply_started", first, {"area": "tokyo", **attributes}),
        EventRecord("meter_read", until),
    ]


def flat_series(value):
    return Series(NOWHERE, DAYS, Exact(np.full(len(DAYS) * HALF_HOURS, value)), False)


def series_by_contract(values):
    keys = dated_key(np.repeat(np.arange(len(values)), len(DAYS)), np.tile(DAYS, len(values)))
    cells = Exact(np.repeat(values, len(DAYS) * HALF_HOURS))
    return Series(NOWHERE, keys, cells, False, np.ones(len(values), bool))


BY_MONTH = Keyed.of(NOWHERE, "month", {MAY: Fraction(10), MAY + 1: Fraction(20)})


@pytest.mark.parametrize("price", [BY_MONTH, ByOption(NOWHERE, {"tokyo": BY_MONTH})])
@pytest.mark.parametrize("usage", ["1 kWh", "half_hour_usage"])
def test_a_price_by_bill_month_is_not_shared_between_months(tmp_path, price, usage):
    terms = terms_of(tmp_path, f"x for each bill = sum over half_hours of price × {usage}", PRICE)
    # Both bills start on 8 May. The one read on 18 May is May's, and the one read on 2 June is June's.
    contracts = [read_on(MAY_8, MAY_8 + 10), read_on(MAY_8, MAY_8 + 25)] * 4
    inputs = {"price": price, "half_hour_usage": series_by_contract([1] * 8)}
    assert billed(terms, contracts, "x", inputs) == [[10 * 48 * 10], [25 * 48 * 20]] * 4


def test_a_price_is_not_shared_between_days_that_differ_in_a_daily_figure(tmp_path):
    rules = """nth for each day = (day.date − first_day) ÷ 1 day + 1
  x for each bill = sum over half_hours of price × nth × 1 kWh"""
    contracts = [read_on(MAY_8, MAY_8 + 4), read_on(MAY_8 + 1, MAY_8 + 4)] * 4
    found = billed(terms_of(tmp_path, rules, PRICE), contracts, "x", {"price": flat_series(10)})
    assert found == [[(1 + 2 + 3 + 4) * 48 * 10], [(1 + 2 + 3) * 48 * 10]] * 4


def test_a_where_is_kept_when_the_price_could_be_shared(tmp_path):
    rules = "x for each bill = sum over half_hours where half_hour_usage > 1 kWh of price × half_hour_usage"
    inputs = {"price": flat_series(10), "half_hour_usage": series_by_contract([1, 2] * 4)}
    found = billed(terms_of(tmp_path, rules, PRICE), [read_on(MAY_8, MAY_8 + 3)] * 8, "x", inputs)
    assert found == [[0], [3 * 48 * 10 * 2]] * 4


def test_a_supposed_price_is_not_shared(tmp_path):
    rules = """charge for each bill = sum over half_hours of price × 1 kWh
  x for each bill = charge as if price were half_hour_usage × 1 円/kWh ÷ 1 kWh"""
    inputs = {"price": flat_series(10), "half_hour_usage": series_by_contract([1, 2] * 4)}
    found = billed(terms_of(tmp_path, rules, PRICE), [read_on(MAY_8, MAY_8 + 3)] * 8, "x", inputs)
    assert found == [[3 * 48 * 1], [3 * 48 * 2]] * 4


def test_only_a_sum_of_products_is_a_dot_product(tmp_path):
    rules = "x for each bill = largest over half_hours of price × half_hour_usage"
    inputs = {"price": flat_series(10), "half_hour_usage": series_by_contract([1, 2] * 4)}
    found = billed(terms_of(tmp_path, rules, PRICE), [read_on(MAY_8, MAY_8 + 3)] * 8, "x", inputs)
    assert found == [[10 * 1], [10 * 2]] * 4


def test_windows_that_start_alike_and_end_apart_are_not_shared(tmp_path):
    rules = "x for each bill = sum over half_hours from first_day to last_day of price × 1 kWh"
    contracts = [read_on(MAY_8, MAY_8 + 3), read_on(MAY_8, MAY_8 + 5)]
    found = billed(terms_of(tmp_path, rules, PRICE), contracts, "x", {"price": flat_series(10)})
    assert found == [[3 * 48 * 10], [5 * 48 * 10]]


def test_a_window_over_usage_is_not_shared_between_contracts(tmp_path):
    rules = "x for each bill = sum over half_hours from first_day to first_day + 1 day of half_hour_usage"
    inputs = {"half_hour_usage": series_by_contract([1, 7])}
    found = billed(terms_of(tmp_path, rules), [read_on(MAY_8, MAY_8 + 3)] * 2, "x", inputs)
    assert found == [[2 * 48 * 1], [2 * 48 * 7]]


def test_a_constant_after_or_else_fills_a_blank_but_hides_no_fault(tmp_path):
    rules = """large for each bill only when meter_read.usage > 100 kWh = meter_read.usage
  x for each bill = large or else 7 kWh"""
    filled, kept, refused = billed(
        terms_of(tmp_path, rules), [monthly([5]), monthly([200]), monthly([None])], "x"
    )
    assert (filled, kept) == ([7], [200])
    assert "meter_read.usage is needed" in refused


def test_a_sum_over_the_contract_inside_a_recurrence_is_each_bills_own(tmp_path):
    rules = """used for each bill = meter_read.usage
  x for each bill = (x of the previous bill or else 0 kWh)
    + (sum over bills as other where other.month ≤ month of other.used)"""
    found = billed(terms_of(tmp_path, rules), [monthly([1, 10, 100]), monthly([2, 20])], "x")
    assert found == [[1, 1 + 11, 1 + 11 + 111], [2, 2 + 22]]


def test_events_are_not_searched_by_a_date_that_is_out_of_order(tmp_path, monkeypatch):
    monkeypatch.setattr(aggregates, "MAX_PAIRS_A_ROW", 0)
    rules = "x for each bill = sum over charged where first_day ≤ charged.due ≤ last_day of charged.amount"
    terms = terms_of(tmp_path, rules, "event charged with amount: 円, due: date\n")
    charges = [
        EventRecord("charged", eighth(0) + day, {"amount": amount, "due": eighth(bill) + 5})
        for day, (amount, bill) in enumerate([(1, 1), (10, 0), (100, 1), (1000, 0)])
    ]
    assert billed(terms, [monthly([1, 1]) + charges], "x") == [[10 + 1000, 1 + 100]]


def test_a_rare_event_counts_for_the_one_contract_that_has_it(tmp_path):
    terms = terms_of(
        tmp_path, "x for each bill = sum over charged of charged.amount", "event charged with amount: 円\n"
    )
    contracts = [monthly([1, 1]) for _ in range(10)]
    contracts[3].append(EventRecord("charged", eighth(1), {"amount": 500}))
    assert billed(terms, contracts, "x") == [[0, 0]] * 3 + [[500, 500]] + [[0, 0]] * 6


def test_a_sum_over_events_that_reads_the_recurring_figure_waits_for_each_bill(tmp_path):
    rules = "x for each bill = sum over charged of (charged.amount + (x of the previous bill or else 0 円))"
    terms = terms_of(tmp_path, rules, "event charged with amount: 円\n")
    charges = [EventRecord("charged", eighth(0), {"amount": amount}) for amount in (1, 10)]
    assert billed(terms, [monthly([1, 1, 1]) + charges], "x") == [[11, 11 + 2 * 11, 11 + 2 * 33]]


def test_a_figure_kept_for_a_few_contracts_is_not_lent_to_as_many_others(tmp_path):
    rules = """used for each bill = meter_read.usage
  x for each bill =
    if meter_read.usage is 7 kWh then used × 2 else if meter_read.usage is 9 kWh then used × 3 else 0 kWh"""
    # The table must be long enough for rows to be kept. Each branch asks for `used` in one row of it.
    contracts = [monthly([usage]) for usage in (7, 9, *[1] * 300)]
    assert billed(terms_of(tmp_path, rules), contracts, "x")[:3] == [[7 * 2], [9 * 3], [0]]
