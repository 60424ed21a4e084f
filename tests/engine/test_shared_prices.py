"""In a batch, a price is worked out once for each kind of day. That must never change a bill."""

import datetime
from fractions import Fraction

import numpy as np
import pytest

from support import write_terms
from yakkan import load_terms
from yakkan.engine.computation import Computation
from yakkan.engine.forms import half_hours
from yakkan.timeline.facts import EventRecord, Facts, tabulate
from yakkan.timeline.sources import ByOption, Keyed, Series
from yakkan.values.dates import dated_key, day_number
from yakkan.values.exact import Exact
from yakkan.values.problems import NOWHERE

FIRST, DAYS, CONTRACTS = day_number(datetime.date(2025, 6, 1)), 12, 60
AREAS = ("tokyo", "kansai")
TERMS = """
    input price: 円/kWh for each half_hour by area
    input loss: %
    article 1
      weekend for each day = weekday_of(day.date) is one of (saturday, sunday)
      unit_price for each half_hour = price ÷ (1 − loss), rounded down to 0.01 円/kWh
      adjust unit_price as cheap when weekend and half_hour.start < 06:00 and current > 30 A to unit_price ÷ 3
      total for each bill = {}
    """


def portfolio(terms, gap):
    random = np.random.default_rng(7)
    contracts = [
        [
            EventRecord("reading_day", FIRST),
            EventRecord(
                "supply_started", FIRST + number % 3, {"area": AREAS[number % 2], "current": Fraction(30)}
            ),
            EventRecord("contract_changed", FIRST + 6, {"current": Fraction(30 + 10 * (number % 5 == 0))}),
            EventRecord("meter_read", FIRST + DAYS),
        ]
        for number in range(CONTRACTS)
    ]
    days = FIRST + np.arange(DAYS)
    keys = dated_key(np.repeat(np.arange(CONTRACTS), DAYS), np.tile(days, CONTRACTS))
    missing = np.arange(len(keys) * 48) == (7 * DAYS + 5) * 48 + 3 if gap else False
    prices = {
        area: Series(NOWHERE, days, Exact(random.integers(1, 3000, DAYS * 48), 100), False) for area in AREAS
    }
    inputs = {
        "half_hour_usage": Series(
            NOWHERE,
            keys,
            Exact(random.integers(0, 99, len(keys) * 48), 100),
            missing,
            np.ones(CONTRACTS, bool),
        ),
        "price": ByOption(NOWHERE, prices),
        "loss": Keyed(NOWHERE, "date", days[[0, 4]], Exact.of([Fraction("0.069"), Fraction("0.071")])),
    }
    return Facts(CONTRACTS, tabulate(contracts, terms.vocabulary), inputs)


def totals(terms, facts, traced):
    computation = Computation(terms, facts, traced=traced)
    column, verdicts = computation.bills()["total"], computation.verdicts
    return [
        str(verdicts.problem(row).cause.en) if verdicts.refused[row] else column.values.at(row)
        for row in range(CONTRACTS)
    ]


@pytest.mark.parametrize("gap", [False, True])
@pytest.mark.parametrize(
    "formula",
    [
        "sum over half_hours of unit_price × half_hour_usage",
        "sum over half_hours of half_hour_usage × (unit_price + 1 円/kWh)",
        "(largest over half_hours of unit_price) × (sum over half_hours of half_hour_usage)",
    ],
)
def test_shared_prices_give_the_bills_that_each_half_hour_gives(tmp_path, monkeypatch, formula, gap):
    terms = load_terms(write_terms(tmp_path, TERMS.format(formula)))
    facts = portfolio(terms, gap)
    one_by_one = totals(terms, facts, traced=True)
    shared, find = [], half_hours.kinds_of_day
    monkeypatch.setattr(half_hours, "kinds_of_day", lambda *given: shared.append(find(*given)) or shared[-1])
    monkeypatch.setattr(half_hours, "BLOCK_DAYS", 100)
    assert totals(terms, facts, traced=False) == one_by_one
    assert any(shared)
    assert [row for row, total in enumerate(one_by_one) if isinstance(total, str)] == ([7] if gap else [])
