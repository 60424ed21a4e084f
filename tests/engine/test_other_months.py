"""In a month's run, other bills count only as far as a rule reads them."""

import numpy as np
import pytest

from support import write
from support.portfolios import eighth, monthly
from yakkan import load_terms
from yakkan.engine.computation import Computation
from yakkan.timeline.facts import Facts, tabulate
from yakkan.values.dates import month_of

TERMS = """\
terms trial "試し" "Trial"
use contract
article 1 "料金" "Charges"
  used for each bill = meter_read.usage
  refuse for each bill when used is 13 kWh because "{month}" "{month}"
  warn as heavy for each bill when used > 100 kWh because "{month}" "{month}"
  warn as unrelated for each bill when month < 2025-05 because "{month}" "{month}"
"""
ALONE = "  total for each bill = used × 1 円/kWh\n"
LOOKING_BACK = "  total for each bill = (largest over bills in the last 3 months of used) × 1 円/kWh\n"
PREVIOUS = "  total for each bill = ((used of the previous bill) or else 0 kWh) × 1 円/kWh\n"
OF_THE_CONTRACT = ALONE + "  in_all = sum over bills of used\nreport total, in_all\n"
MAY = int(month_of(eighth(4)))


def outcomes(folder, rules, *usages):
    """For each contract, read from February on: the month that refuses it, or those that are warned of."""
    terms = load_terms(write(folder / "trial.yakkan", TERMS + rules))
    facts = Facts(len(usages), tabulate(list(map(monthly, usages)), terms.vocabulary), {})
    computation = Computation(terms, facts, month=MAY)
    computation.bills(), computation.contracts()
    found = [[] for _ in usages]
    for doubts in computation.doubts():
        for owner, each in zip(
            doubts.contracts, doubts.describe(np.arange(len(doubts.contracts))), strict=True
        ):
            found[owner].append(f"{each.code} {each.cause.en}")
    verdicts = computation.verdicts
    return [
        verdicts.problem(contract).cause.en if verdicts.refused[contract] else warned
        for contract, warned in enumerate(found)
    ]


@pytest.mark.parametrize(
    ("rules", "read"),
    [(ALONE, [5]), (LOOKING_BACK, [3, 4, 5]), (PREVIOUS, [4, 5]), (OF_THE_CONTRACT, [2, 3, 4, 5, 6])],
)
def test_only_the_bills_that_are_read_are_refused_or_warned_of(tmp_path, rules, read):
    months = range(2, 7)
    refusing = [[13 if month == bad else 1 for month in months] for bad in months]
    expected = [f"2025-0{month}" if month in read else [] for month in months]
    expected.append([f"heavy 2025-0{month}" for month in read])
    contracts = [*refusing, [200] * 5]
    assert outcomes(tmp_path, rules, *contracts) == expected
    assert [outcomes(tmp_path, rules, each)[0] for each in contracts] == expected


def test_a_missing_fact_of_an_earlier_bill_refuses_only_where_it_is_read(tmp_path):
    assert outcomes(tmp_path, LOOKING_BACK, [None, 1, 1, 1]) == [[]]
    assert "usage" in outcomes(tmp_path, LOOKING_BACK, [1, None, 1, 1])[0]


@pytest.mark.parametrize(("rules", "is_read"), [(ALONE, False), (PREVIOUS, True), (OF_THE_CONTRACT, True)])
def test_an_earlier_reading_with_no_opening_day_refuses_only_where_its_bill_is_read(tmp_path, rules, is_read):
    april_on = [each for each in monthly([1] * 4) if each.name == "supply_started" or each.date >= eighth(3)]
    terms = load_terms(write(tmp_path / "trial.yakkan", TERMS + rules))
    facts = Facts(2, tabulate([monthly([1] * 4), april_on], terms.vocabulary), {})
    computation = Computation(terms, facts, month=MAY)
    computation.bills(), computation.contracts()
    assert computation.verdicts.refused.tolist() == [False, is_read]
    assert not is_read or "2025-04-08 has no reading day" in computation.verdicts.problem(1).cause.en
