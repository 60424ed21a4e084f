"""Ranks, running totals and shares."""

from fractions import Fraction

import pytest

from support import run_trial, write_terms
from support.portfolios import alone_and_together, billed, eighth, monthly
from yakkan import load_terms
from yakkan.timeline.facts import EventRecord

SHARE = """
event pot with amount: 円
article 1
  total for each bill =
    (sum over pot of pot.amount) shared among bills in proportion to meter_read.usage − {} kWh,
    rounded half up to 1 円, the last taking the rest
"""


def with_pot(amount, weights):
    return [*monthly(weights), EventRecord("pot", eighth(0), {"amount": amount})]


def test_parts_add_up_and_none_takes_more_than_is_left(tmp_path):
    cases = [
        (2, [1, 1, 1, 1], [1, 1, 0, 0]),
        (-2, [1, 1, 1, 1], [-1, -1, 0, 0]),
        (100, [1, 1, 1], [33, 33, 34]),
        (Fraction("1.7"), [9, 1], [Fraction("1.7"), 0]),
        (0, [0, 0], [0, 0]),
        (
            5,
            [0, 0],
            "Every weight meter_read.usage − 0 kWh is 0, so sum over pot of pot.amount cannot be shared.",
        ),
    ]
    terms = load_terms(write_terms(tmp_path, SHARE.format(0)))
    contracts = [with_pot(amount, weights) for amount, weights, _ in cases]
    assert alone_and_together(terms, contracts, "total") == [parts for *_, parts in cases]


def test_a_weight_below_zero_is_refused(tmp_path):
    (cause,) = billed(load_terms(write_terms(tmp_path, SHARE.format(2))), [with_pot(9, [1, 8])], "total")
    assert "below 0" in cause


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("rank among bills in order of u descending", [3, 1, 4, 2, 5]),
        ("rank among bills in order of u descending, then by month descending", [4, 2, 3, 1, 5]),
        ("rank among bills in order of 1 ÷ (u + 1,000)", [3, 1, 4, 2, 5]),
        ("rank among bills with the same u", [1, 1, 2, 2, 1]),
        ("running total over bills where u > 2 of u", [5, 14, 19, 28, None]),
        ("if u > 6 then (running total over bills in order of u of u) else 0", [0, 21, 0, 30, 0]),
        (
            "u shared among bills with the same u in proportion to 1, "
            "rounded down to 1, the last taking the rest",
            [2, 4, 3, 5, 2],
        ),
        ("sum over bills in the last 3 months of u", [5, 14, 19, 23, 16]),
        ("sum over meter_read in the last 2 months of meter_read.usage ÷ 1 kWh", [5, 14, 14, 14, 11]),
        ("sum over bills as other in the last 2 months of other.u × u", [25, 126, 70, 126, 22]),
        ("average over bills of the contract where u > 5 of u", [9] * 5),
        ("average over bills of the contract where u > 9 of u", [None] * 5),
        ("average over bills of the contract of u of the previous bill", [7] * 5),
        ("remainder(u − 6, 4) + power(u, 2) + power(2, u)", [60, 596, 60, 596, 8]),
        ("square_root(u ÷ 4), rounded half up to 1", [1, 2, 1, 2, 1]),
        ("square_root(u), rounded up to 1", [3, 3, 3, 3, 2]),
        ("square_root(u), rounded down to 0.5", [2, 3, 2, 3, 1]),
    ],
)
def test_a_formula_over_five_bills(tmp_path, formula, expected):
    articles = f"""
        article 1
          u for each bill = meter_read.usage ÷ 1 kWh
          x for each bill = {formula}
          total for each bill = 0 円
    """
    contracts = [monthly([8, 1]), monthly([5, 9, 5, 9, 2]), monthly([])]
    assert alone_and_together(load_terms(write_terms(tmp_path, articles)), contracts, "x")[1] == expected


THREE_BILLS = """
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started}
  - {date: 2025-05-08, event: meter_read, usage: 100}
  - {date: 2025-06-08, event: meter_read, usage: 0}
  - {date: 2025-07-08, event: meter_read, usage: 50}
"""


@pytest.mark.parametrize(
    ("order", "totals", "citing"),
    [("", [1, 6, 7], [False, True, True]), ("in order of month descending", [7, 6, 1], [True, True, False])],
)
def test_a_running_total_cites_only_the_rows_that_it_has_added(tmp_path, order, totals, citing):
    terms = f"""
        article 1
          fee for each bill = 1 円
          total for each bill = running total over bills {order} of fee
        article 2
          notwithstanding 1, when month is 2025-06
            fee = 5 円
    """
    found = [bill["total"] for bill in run_trial(tmp_path, terms, THREE_BILLS).bills]
    assert [(each.value, "2" in each.cites) for each in found] == list(zip(totals, citing, strict=True))


def test_a_fault_reaches_only_the_running_totals_that_take_it_in(tmp_path):
    terms = """
        article 1
          so_far for each bill = running total over bills of 100 円 × 1 kWh ÷ meter_read.usage
          total for each bill = if month is {} then so_far else 0 円
    """
    contracts = [monthly([100, 0, 50]), monthly([100, 25, 50])]
    first, last = (
        alone_and_together(load_terms(write_terms(tmp_path, terms.format(month))), contracts, "total")
        for month in ("2025-02", "2025-04")
    )
    assert first == [[1, 0, 0], [1, 0, 0]]
    assert ("divided by 0" in last[0], last[1]) == (True, [0, 0, 7])
