"""The working of the forms that reach other rows."""

import pytest

from support import write, write_terms

TIMELINE = """
terms: trial.yakkan
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started}
  - {date: 2025-05-08, event: meter_read, usage: 200 kWh}
  - {date: 2025-06-08, event: meter_read, usage: 100 kWh}
  - {date: 2025-06-20, event: paid, amount: 250}
inputs: {price: {2025-01-01: 10, 2025-01-02: 20}}
"""
TERMS = """
input price: 円/kWh for each half_hour
event paid with amount: 円
article 1
  total "請求額" "Total" for each bill = meter_read.usage × 1 円/kWh
  billed for each bill = total as a debt in order of month
  receipt for each paid = paid.amount as a payment on paid.date
  x for each bill = {}
"""
SHARE = "10 円 shared among bills in proportion to total, rounded up to 1 円, the last taking the rest"


@pytest.mark.parametrize(
    ("formula", "month", "line"),
    [
        ("total of the previous bill + 1 円", "06", "Total of the previous bill 200 円"),
        ("average over bills in the last 2 months of total", "06", "Average 150 円 = 300 円 ÷ 2"),
        ("average over half_hours from 2025-01-01 to 2025-01-02 of price", "06", "= 1,440.00 円/kWh ÷ 96"),
        ("running total over bills of total", "06", "Running total 300 円 = 200 円 + 100 円"),
        ("rank among bills in order of total", "05", "Rank 2 (number 2 of 2)"),
        (SHARE, "05", "Share 7 円 = 10 円 × 200 円 ÷ 300 円, rounded up to 1 円"),
        (SHARE, "06", "Share 3 円 = 10 円 − 7 円 (number 2 of 2, it takes what is left)"),
        ("sum over payments toward billed of part.amount × 2", "06", "Paid on 2025-06-20 100 円 = 50 円 × 2"),
        ("square_root(power(total, 2) × 2), rounded down to 1 円", "06", "141 円 = √((100 円)^2 × 2)"),
    ],
)
def test_the_working_shows_the_numbers(cli, tmp_path, formula, month, line):
    write_terms(tmp_path, TERMS.format(formula))
    shown = cli("explain", write(tmp_path / "home.yaml", TIMELINE), "x", "--month", f"2025-{month}")
    assert line in " ".join(shown.out.split())
