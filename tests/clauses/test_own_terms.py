"""A user's terms get the common warnings from the modules that they use, and nothing else changes."""

import pytest

import yakkan
from yakkan.examples.coverage import Coverage

TERMS = """terms mine

event begun starts the contract
event meter_read closes a bill
  with usage: kWh
event meter_checked
  with usage: kWh
event opened marks a reading day
input half_hour_usage: kWh for each half_hour

report unpaid

article 1
  end_day only when there is a meter_checked = earliest over meter_checked of meter_checked.date

  use meter_readings

  use surcharge_rates with surcharge_year = 2025

  use payments with due_day = invoice_due

  total for each bill = read_usage × surcharge_price
"""
NAMESAKES = """
article 2
  longest_usual_period = 1 円

  closing_reading_day = 2 円

  highest_usual_surcharge = 4 円

  all_debts = 8 円

  adjust total as more
    to total + longest_usual_period + closing_reading_day + highest_usual_surcharge + all_debts
"""
TIMELINE = """terms: mine.yakkan
events:
  - {date: 2025-04-08, event: opened}
  - {date: 2025-04-08, event: begun}
  - {date: 2025-06-09, event: meter_read, usage: 100}
  - {date: 2025-06-12, event: invoiced, month: 2025-06, due: 2025-06-10}
inputs: {surcharge_rate: {2025: 398}}
expect: {bills: [{month: 2025-06}]}
"""


def timeline_under(folder, terms):
    (folder / "mine.yakkan").write_text(terms, "utf-8")
    (path := folder / "home.yaml").write_text(TIMELINE, "utf-8")
    return path


@pytest.mark.parametrize(("more", "total"), [("", 39_800), (NAMESAKES, 39_815)])
def test_the_modules_warn_whatever_the_terms_name_their_own_figures(tmp_path, more, total):
    result = yakkan.run(timeline_under(tmp_path, TERMS + more))
    assert {each.code for each in result.warnings} == {"long_period", "rate_too_large", "due_before_invoice"}
    assert result.bills[0]["unpaid"].value == total


def test_a_users_examples_need_not_reach_the_shipped_warnings(tmp_path):
    warning = '\n  warn for each bill when total > 100,000 円 because "高額" "Dear"\n'
    coverage = Coverage()
    (outcome,) = yakkan.run_examples([timeline_under(tmp_path, TERMS + warning)])
    coverage.add(outcome)
    gaps = [gap for gap in coverage.unreached() if gap.text.startswith("warn") or "usual" in gap.text]
    assert [gap.place.file.endswith("mine.yakkan") for gap in gaps] == [True]


def test_what_is_unpaid_of_a_bill_cites_no_clause_of_a_later_one(tmp_path):
    path = timeline_under(
        tmp_path, TERMS + "\narticle 2\n  adjust total as july when month is 2025-07 to 1 円\n"
    )
    july = """  - {date: 2025-07-09, event: meter_read, usage: 100}
  - {date: 2025-07-12, event: invoiced, month: 2025-07, due: 2025-07-31}
inputs:"""
    path.write_text(TIMELINE.replace("inputs:", july), "utf-8")
    assert [bill["unpaid"].cites for bill in yakkan.run(path).bills] == [("1",), ("1", "2")]


def test_a_users_examples_must_reach_an_article_but_not_all_of_its_shipped_module(tmp_path):
    coverage = Coverage()
    more = "\narticle 2\n  use business_days\n\n  adjust total as july when month is 2025-07 to 1 円\n"
    (outcome,) = yakkan.run_examples([timeline_under(tmp_path, TERMS + more)])
    coverage.add(outcome)
    assert all(gap.place.file.endswith("mine.yakkan") for gap in coverage.unreached())
    assert [gap.kind for gap in coverage.unreached() if gap.clause.id == "2"] == ["article", "rule"]


@pytest.mark.parametrize(("amount", "passes"), [(39_800, True), (39_801, False)])
def test_an_example_may_call_a_total_with_no_label_by_its_usual_one(tmp_path, amount, passes):
    path = timeline_under(tmp_path, TERMS)
    path.write_text(TIMELINE.replace("{month: 2025-06}", f"{{請求額: {amount}}}"), "utf-8")
    assert [outcome.passed for outcome in yakkan.run_examples([path])] == [passes]
