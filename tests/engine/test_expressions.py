"""Each formula is evaluated for one bill: 8 April to 8 May 2025, in Tokyo at 30 A, with 200 kWh read."""

import pytest

from support import ONE_BILL, run_trial
from support.systems import portable
from yakkan import YakkanError

INPUTS = """\
inputs:
  half_hour_usage: 0.5 kWh
  price: {2025-01-01: 10, 2025-05-01: 20}
  monthly: {2025-02: 2, 2025-05: 5}
"""
TERMS = """
    input price: 円/kWh
    input monthly: 円/kWh for each bill
    input absent: 円 for each bill
    calendar office closed on saturday, sunday, national_holidays

    article 1
      total for each bill = 0 円
      nothing for each bill only when no = 1 円
      answer for each bill =
    """


def answer(folder, formula):
    lines = "".join(f"        {line}\n" for line in formula.split("\n"))
    value = run_trial(folder, TERMS.rstrip(" ") + lines, ONE_BILL + INPUTS).figure("answer", 0)
    return value and value.shown()


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("1000 円 ÷ 28 × 14", "500 円"),
        ("45 kWh * 1.40 yen/kWh, rounded down to 1 円", "63 円"),
        ("−2.5 円, rounded half up to 1 円", "-3 円"),
        ("−2.9 円, rounded down to 1 円", "-2 円"),
        ("2.01 円, rounded up to 1 円", "3 円"),
        ("44,150 円, rounded half up to 100 円", "44,200 円"),
        ("15 銭 + 34 円", "34.15 円"),
        ("1 kWh ÷ 30 minutes", "2 kW"),
        ("days", "31 days"),
        ("last_day − first_day", "30 days"),
        ("2025-01-31 + 1 month", "2025-02-28"),
        ("month − 1 year", "2024-05"),
        ("renewed_end(2025-02-28, 1 year, 2028-01-01)", "2028-02-29"),
        ("next_open_day(office, 2025-05-03)", "2025-05-07"),
        ("weekday_of(first_day)", "tuesday"),
        ("number of days where day.date is between 04-30 and 05-02", "3"),
        ("number of days where day.date is between 05-07 and 04-10", "5"),
        ("number of days where day.date is not between 04-30 and 05-02", "28"),
        ("number of days where not is_open(office, day.date)", "11"),
        ("sum over half_hours where 01:00 ≤ half_hour.start < 06:00 of half_hour_usage", "155 kWh"),
        ("largest over days of (sum over half_hours of half_hour_usage)", "24 kWh"),
        ("sum over days of (number of half_hours as other where other.start < 01:00)", "62"),
        ("sum over half_hours of price × half_hour_usage", "9,360 円"),
        ("sum over segments of price × segment.days ÷ days", "12.5806… 円/kWh"),
        ("price on last_day", "20.00 円/kWh"),
        ("monthly", "5.00 円/kWh"),
        ("monthly on (month − 3 months)", "2.00 円/kWh"),
        ("first over segments of price", "10.00 円/kWh"),
        ("last over segments of price", "20.00 円/kWh"),
        (
            "sum over segments of (table by date\n  | from 2025-04-10 | 2 |"
            "\n  | from 2020-01-01 | 1 |) × segment.days",
            "60 days",
        ),
        (
            "table by area on first_day, days"
            "\n  | tokyo | over 30 days | 1 |\n  | tokyo | otherwise | 2 |\n  | otherwise | otherwise | 3 |",
            "1",
        ),
        (
            "tiers of meter_read.usage\n  | the first 120 kWh | 1 円/kWh |"
            "\n  | the next 50 kWh | 2 円/kWh |\n  | the rest | 3 円/kWh |",
            "310 円",
        ),
        (
            "tiers of meter_read.usage\n  | up to 200 kWh | 1 円/kWh |\n  | over 200 kWh | absent ÷ 1 kWh |",
            "200 円",
        ),
        ("(sum over segments of current) as if current were current + 10 A", "40 A"),
        ("nothing + 1 円", None),
        ("nothing or else 2 円", "2 円"),
        ("absent or else 3 円", "3 円"),
        ("sum of (nothing, 1 円, 2 円)", "3 円"),
        ("largest of (nothing, −1 円)", "-1 円"),
        ("largest of (nothing, nothing)", None),
        ("sum over meter_checked of meter_checked.usage", "0 kWh"),
        ("largest over meter_checked of meter_checked.usage", None),
        ("if nothing > 0 円 then 1 else 2", "2"),
        ("nothing > 0 円 or yes", "yes"),
        ("no and absent > 0 円", "no"),
        ("if days > 0 days then 1 円 else absent", "1 円"),
        (
            "1000000000000000000 円 × 1000000000000000000 ÷ (days ÷ 1 day) × 31 ÷ 1000000000000000000",
            "1,000,000,000,000,000,000 円",
        ),
    ],
)
def test_a_formula_gives(tmp_path, formula, expected):
    assert answer(tmp_path, formula) == expected


@pytest.mark.parametrize(
    "formula",
    [
        "absent",
        "sum of (absent, 1 円)",
        "absent > 0 円 or yes",
        "monthly on (month − 1 month)",
        "price on 2024-12-31",
        "capacity on first_day",
        "1 円 ÷ (days − 31 days)",
        "first_day + 0.5 days",
        "first_day + 200 years",
        "month_in(2025, 13)",
        "next_open_day(office, 2150-01-01)",
        "table by days\n  | 30 days | 1 |",
        "table by days\n  | over 30 days | 1 |\n  | up to (days + 1 day) | 2 |",
        "tiers of meter_read.usage\n  | up to meter_read.usage | 1 円/kWh |"
        "\n  | up to 100 kWh | 2 円/kWh |\n  | the rest | 3 円/kWh |",
    ],
)
def test_a_formula_with_no_value_says_why(tmp_path, formula, snapshot):
    with pytest.raises(YakkanError) as refused:
        answer(tmp_path, formula)
    messages = "\n".join(refused.value.message(language) for language in ("en", "ja"))
    assert portable(messages, tmp_path) == snapshot


@pytest.mark.parametrize("start", ["7", "1 ÷ 7", "days ÷ 1 day"])
def test_a_number_that_outgrows_a_thousand_digits_is_refused(tmp_path, start):
    squares = "".join(f"  n{step + 1} for each bill = n{step} × n{step}\n" for step in range(40))
    terms = f"article 1\n  n0 for each bill = {start}\n{squares}  total for each bill = n40 × 1 円\n"
    with pytest.raises(YakkanError, match="more than 1,000 digits"):
        run_trial(tmp_path, terms, ONE_BILL)
