"""Figures that come back to themselves through the previous bill, against a plain loop."""

import random
from fractions import Fraction

import pytest

from support import write, write_terms
from support.portfolios import alone_and_together, billed, monthly
from yakkan import load_terms

POINTS = """
article 1
  usage for each bill = meter_read.usage
  spent for each segment = (points of the previous bill or else 0 円) × segment.days ÷ days
  total for each bill = usage × 30 円/kWh − (sum over segments of spent) + (number of bills as other) × 1 円
  points for each bill = total × {}%, rounded down to 1 円
  more for each bill = total as if usage were usage + 10 kWh
"""


def totals(usages, percents):
    points, found = 0, []
    for usage, percent in zip(usages, percents, strict=False):
        found.append(usage * 30 - points + len(usages))
        points = int(Fraction(found[-1] * percent, 100))
    return found


def some_usages():
    draw = random.Random(3)
    return [[draw.randrange(400) for _ in range(draw.randrange(9))] for _ in range(12)]


@pytest.mark.parametrize(("name", "added"), [("total", 0), ("more", 10)])
def test_each_contract_carries_its_own_points(tmp_path, name, added):
    terms, usages = load_terms(write_terms(tmp_path, POINTS.format(5))), some_usages()
    expected = [totals([usage + added for usage in of_contract], [5] * 9) for of_contract in usages]
    assert alone_and_together(terms, [monthly(of_contract) for of_contract in usages], name) == expected


def test_points_earned_under_one_edition_are_spent_under_the_next(tmp_path):
    for day, percent in (("2025-01-01", 5), ("2025-05-01", 20)):
        write(tmp_path / f"{day}.yakkan", f"terms t from {day}\nuse contract\n{POINTS.format(percent)}")
    usages = some_usages()
    contracts = [monthly(of_contract, since=number % 6) for number, of_contract in enumerate(usages)]
    expected = [
        totals(of_contract, ([5] * 4 + [20] * 20)[number % 6 :]) for number, of_contract in enumerate(usages)
    ]
    assert alone_and_together(load_terms(tmp_path), contracts, "total") == expected


@pytest.mark.slow
def test_a_hundred_years_of_bills_need_no_deep_stack(tmp_path):
    usages = [number % 300 for number in range(1200)]
    terms = load_terms(write_terms(tmp_path, POINTS.format(5)))
    assert billed(terms, [monthly(usages)], "total") == [totals(usages, [5] * 1200)]


def test_a_gap_in_the_previous_bill_is_refused_though_or_else_follows(tmp_path):
    rule = (
        "article 1\n  total for each bill = (meter_read.usage of the previous bill or else 0 kWh) × 1 円/kWh"
    )
    found = alone_and_together(
        load_terms(write_terms(tmp_path, rule)), [monthly([None, 5]), monthly([7, 5])], "total"
    )
    assert "meter_read.usage is needed" in found[0]
    assert found[1] == [0, 7]


def test_an_adjustment_reads_the_finished_figure_of_the_previous_bill(tmp_path):
    articles = """
        article 1
          total for each bill = meter_read.usage × 1 円/kWh
          adjust total as carried to sum of (total, total of the previous bill)
    """
    assert billed(load_terms(write_terms(tmp_path, articles)), [monthly([1, 2, 4])], "total") == [[1, 3, 7]]
