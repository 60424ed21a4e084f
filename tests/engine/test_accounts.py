"""Allocation, against a loop that sets the money against the debts afresh after each payment."""

import random
from fractions import Fraction

import pytest

from support import write, write_terms
from support.portfolios import alone_and_together, eighth, monthly
from yakkan import load_terms
from yakkan.timeline.facts import EventRecord

TERMS = """
event paid with amount: 円
event charged with amount: 円, due: date
article 1
  total for each bill = meter_read.usage × 1 円/kWh ÷ days × 1 day
  billed for each bill = total as a debt in order of last_day + 20 days
  other for each charged = charged.amount as a debt in order of charged.due
  receipt for each paid = paid.amount as a payment on paid.date
  weighed for each bill = sum over payments toward billed of part.amount × (part.date − 2024-01-01) ÷ 1 day
"""


def by_loop(usages, charges, payments):
    bills = [
        (eighth(bill + 1) + 19, eighth(bill + 1), bill, Fraction(usage, eighth(bill + 1) - eighth(bill)))
        for bill, usage in enumerate(usages)
    ]
    debts = sorted([*bills, *((due, day, 99, amount) for day, due, amount in charges)])
    weighed, settled, received = [0] * len(usages), [0] * len(usages), 0
    for day, amount in sorted(payments, key=lambda payment: payment[0]):
        received += amount
        left = max(received, 0)
        for _, _, bill, owed in debts:
            covered = min(left, owed)
            left -= covered
            if bill != 99:
                weighed[bill] += (covered - settled[bill]) * (day - eighth(-12) + 7)
                settled[bill] = covered
    return weighed


def test_payments_and_refunds_go_to_bills_and_charges_in_order(tmp_path):
    draw, contracts, expected = random.Random(5), [], []
    for _ in range(40):
        usages = [draw.choice([0, draw.randrange(3000)]) for _ in range(draw.randrange(1, 6))]
        days = range(eighth(0), eighth(7))
        charges = [
            (draw.choice(days), draw.choice(days), draw.randrange(50)) for _ in range(draw.randrange(3))
        ]
        payments = [(draw.choice(days), draw.randrange(-40, 90)) for _ in range(draw.randrange(7))]
        contracts.append(
            monthly(usages)
            + [EventRecord("charged", day, {"due": due, "amount": amount}) for day, due, amount in charges]
            + [EventRecord("paid", day, {"amount": amount}) for day, amount in payments]
        )
        expected.append(by_loop(usages, charges, payments))
    assert alone_and_together(load_terms(write_terms(tmp_path, TERMS)), contracts, "weighed") == expected


@pytest.mark.parametrize(
    ("event", "cause"),
    [
        (EventRecord("charged", eighth(0), {"due": eighth(1), "amount": -1}), "below 0"),
        (EventRecord("charged", eighth(0), {"amount": 1}), "due is needed"),
        (EventRecord("paid", eighth(0)), "amount is needed"),
    ],
)
def test_a_doubtful_entry_refuses_its_own_contract_alone(tmp_path, event, cause):
    terms = load_terms(write_terms(tmp_path, TERMS))
    refused, sound = alone_and_together(terms, [[*monthly([31]), event], monthly([31])], "weighed")
    assert cause in refused
    assert sound == [0]


def test_a_debt_that_an_earlier_edition_named_otherwise_still_takes_its_payment(tmp_path):
    edition = """\
        terms two from {day}
        use contract
        event paid with amount: 円
        article 1
          total for each bill = {yen} 円
          {debt} for each bill = total as a debt in order of last_day
          receipt for each paid = paid.amount as a payment on paid.date
          settled for each bill = sum over payments toward {debt} of part.amount
    """
    for day, yen, debt in (("2025-01-01", 1000, "billed"), ("2025-02-01", 700, "owed")):
        write(tmp_path / f"{day}.yakkan", edition.format(day=day, yen=yen, debt=debt))
    contract = [*monthly([1, 1]), EventRecord("paid", eighth(2), {"amount": 1500})]
    assert alone_and_together(load_terms(tmp_path), [contract], "settled") == [[1000, 500]]
