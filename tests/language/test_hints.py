import pytest

import yakkan
from support import write_terms

HEAD = "report x\n\narticle 1\n  total for each bill = 1 円\n  usage for each bill = meter_read.usage\n"
TRIED = {
    "of the previous bill": (
        "previous total",
        "total of last month",
        "total of previous bill",
        "total of the last bill",
        "total of the previous month",
        "total in the previous bill",
        "total from last month",
        "last month's total",
        "previous.total",
        "total.previous",
        "previous_total",
        "previous(total)",
        "total[-1]",
        "total on (month − 1 month)",
        "前月の請求額",
        "前月の total",
        "1 + (last over bills as other where other.month < month of other.x)",
        "x + 1",
    ),
    "average over": (
        "average of (1, 2)",
        "AVERAGE(1, 2)",
        "mean over bills of total",
        "avg(usage)",
        "平均(1, 2)",
    ),
    "square_root(": ("sqrt(4)", "SQRT(4)", "√4", "√(4)", "square root of 4", "square_root(4)", "days ^ 0.5"),
    "remainder(": ("mod(7, 2)", "MOD(7, 2)", "7 mod 2", "days mod 2", "days % 2", "7 % 2", "remainder of 7"),
    "power(": ("days ^ 2", "2^3", "days ** 2", "pow(2, 3)", "usage squared"),
    "is from 22:00 below 06:00": (
        "number of half_hours where 22:00 ≤ half_hour.start < 06:00",
        "number of half_hours where half_hour.start is between 22:00 and 06:00",
        "number of half_hours where half_hour.start between 22:00 and 06:00",
        "number of half_hours where half_hour.start is from 22:00 to 06:00",
        "number of half_hours where half_hour.start from 22:00 below 06:00",
        "number of half_hours where half_hour.start is 22:00〜06:00",
        "number of half_hours where time < 06:00",
    ),
    "rank among": (
        "rank of total",
        "rank over bills of total",
        "RANK(total)",
        "rank by total",
        "LARGE(total, 2)",
    ),
    "in the last 12 months": (
        "largest over last 12 months of usage",
        "largest over the last 12 months of usage",
        "largest over bills of the last 12 months of usage",
        "largest over bills in the past 12 months of usage",
        "largest over bills in last 12 months of usage",
        "largest of last 12 months",
    ),
    "running total over": (
        "running sum over bills of total",
        "running total of total",
        "cumulative total",
        "total so far",
    ),
    "half_hours from": (
        "average over half_hours between first_day and last_day of half_hour_usage",
        "average over half_hours in month of half_hour_usage",
        "average over half_hours from first_day until last_day of half_hour_usage",
        "half_hour_usage on (month − 1 month)",
    ),
    "shared among": (
        "usage split among segments",
        "usage shared among segments by days",
        "usage shared between segments",
    ),
    "in all": (
        "tiers of usage\n    | up to 1 kWh | 5 円 fixed |",
        "tiers of usage\n    | up to 1 kWh | flat 5 円 |",
    ),
    "as a debt": ("allocate total to bills", "total as debt"),
    "table by": ("VLOOKUP(1, 2, 3)", "XLOOKUP(1, 2, 3)"),
    "sum over": ("SUMIF(1, 2)", "SUMPRODUCT(1, 2)"),
    "number of": ("COUNTIF(1, 2)", "count of days"),
    "largest of": ("max of (1, 2)", "MAX(1, 2)"),
    "last_day_of": ("EOMONTH(last_day, 0)",),
    "or else": ("IFERROR(1, 2)",),
    "is not": ('1\n  warn as odd for each bill when days != 1 because "理由"',),
    "| from 22:00 below 06:00 |": ("table by 1 h\n    | from 22:00 to 06:00 | 1 |",),
    "A ≤ X ≤ B": ("last_day is between 2025-01-01 and 2025-02-01", "days is between first and second"),
    "検針.使用量": ("使用量",),
    "with fee_rate": ("1\n  use late_fee(rate = 3%)",),
}


@pytest.mark.parametrize(("form", "tried"), [(form, each) for form, ways in TRIED.items() for each in ways])
def test_a_first_try_is_told_the_form(tmp_path, form, tried):
    problems = yakkan.check(write_terms(tmp_path, f"{HEAD}  x for each bill = {tried}\n"))
    (error,) = (each for each in problems if each.severity == "error")
    assert form in error.cure.en
    assert form in error.cure.ja


@pytest.mark.parametrize(
    ("tried", "cure"),
    [
        ("sum over bills as other of other.使用量", "usage for each bill = meter_read.usage"),
        ("sum over bills as other of other.usage", "usage for each bill = meter_read.usage"),
        ("total of the previous bill of the previous bill", "a rule of its own"),
        ("(total + 1 円) of the previous bill", "a rule of its own"),
        ("sum over bills in the last 2 months as other of other.total", "bills as other in the last"),
        ("number of bills in the last 3 bills", "in the last 12 months"),
        ("日数", "算定期間の日数"),
        ("tiers of meter_read.usage\n    | up to 9 kWh | 58銭 |\n    | the rest | 1 円/kWh |", "58 銭/kWh"),
        (
            "tiers of meter_read.usage\n    | up to 9 kWh | 22円58銭 |\n    | the rest | 1 円/kWh |",
            "22円58銭/kWh",
        ),
    ],
)
def test_a_hint_gives_what_would_work(tmp_path, tried, cure):
    terms = f"article 1\n  total for each bill = 1 円\n  x for each bill = {tried}\n"
    (error,) = (each for each in yakkan.check(write_terms(tmp_path, terms)) if each.severity == "error")
    assert cure in error.cure.en
