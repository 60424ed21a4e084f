from fractions import Fraction

import pytest

import yakkan
from support import EXAMPLES, run_trial
from yakkan.explain.composition import REST, parts_of_total

LINES = """
report basic, energy, discount, total

article 1
  basic for each bill = 900.50 円

  energy for each bill = meter_read.usage × 30 円/kWh

  discount for each bill = energy × 10%

"""


@pytest.mark.parametrize(
    ("rules", "expected"),
    [
        (
            "= basic + energy − discount, rounded down to 1 円",
            {"basic": "900.5", "energy": 6000, "discount": -600, REST: "-0.5"},
        ),
        ("= −(discount − energy)", {"discount": -600, "energy": 6000}),
        ("= largest of (basic, energy)", {"energy": 6000}),
        ("= if days > 40 days then basic else energy + 50 円", {"energy": 6000, REST: 50}),
        ("= (energy + discount) × 110%", {"energy": 6000, "discount": 600, REST: 660}),
        ("= energy − energy × 5%", {"energy": 6000, REST: -300}),
        ("= meter_read.usage × 10 円/kWh", {REST: 2000}),
        (
            "= net + fee\n  net for each bill = energy − discount\n  fee for each bill = 110 円",
            {"energy": 6000, "discount": -600, "fee": 110},
        ),
        (
            "= energy\n  adjust total as raised when total < 7,000 円 to 7,000 円",
            {"energy": 6000, "total.raised": 1000},
        ),
        ("= energy\n  adjust total as lowered to total − discount", {"energy": 6000, "discount": -600}),
        ("= sum of (energy, rare)\n  rare for each bill only when days > 40 days = 1 円", {"energy": 6000}),
        ("= rare or else energy\n  rare for each bill only when days > 40 days = 1 円", {"energy": 6000}),
    ],
)
def test_a_total_is_split_into_what_its_rules_added_and_took_away(tmp_path, rules, expected):
    result = run_trial(tmp_path, f"{LINES}  total for each bill {rules}\n")
    assert {part.name: part.amount for part in parts_of_total(result, 0)} == {
        name: Fraction(amount) for name, amount in expected.items()
    }


@pytest.mark.slow
def test_the_shipped_terms_leave_only_rounding_unaccounted_for():
    results = [outcome.result for outcome in yakkan.run_examples([EXAMPLES]) if outcome.result]
    rests = [
        (result.timeline.file, part.amount)
        for result in results
        if "recipes" not in result.timeline.file
        for row in range(len(result.bills))
        for part in parts_of_total(result, row)
        if part.name == REST
    ]
    assert len(rests) > 20
    assert [(file, amount) for file, amount in rests if abs(amount) >= 5] == []
