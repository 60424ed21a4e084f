import json

from support import ONE_BILL, run_trial

TERMS = """
input agreed: 円 for each bill

article 1 "原則" "Main"
  total for each bill when area on first_day is tokyo = {}
  total when area on first_day is not tokyo = 1 円

article 2 "例外" "Proviso"
  notwithstanding 1, when meter_read.usage > 100 kWh
    total = 800 円
"""


def overridden(cli, folder, terms):
    run_trial(folder, terms, ONE_BILL)
    data = json.loads(cli("explain", "trial.yaml", "total", "--json").out)
    return [step for step in data["steps"] if step.get("overridden")]


def test_the_rule_that_would_have_applied_is_shown_with_its_value_and_the_reason(cli, tmp_path):
    (step,) = overridden(cli, tmp_path, TERMS.format("meter_read.usage × 5 円/kWh"))
    assert (step["clause"], step["value"], step["working"]) == ("1", "1000", "200 kWh × 5 円/kWh")
    assert step["because"] == "2 prevails, as 200 kWh > 100 kWh"
    assert "Overridden rule  1,000 円" in cli("explain", "trial.yaml", "total").out


def test_an_overridden_rule_needs_none_of_its_facts(cli, tmp_path):
    (step,) = overridden(cli, tmp_path, TERMS.format("agreed × 2"))
    assert ("value" in step, step["working"]) == (False, "agreed × 2")
    assert cli("run", "trial.yaml", "--html", "page.html").status == 0
    assert "not worked out" in (tmp_path / "page.html").read_text("utf-8")


def test_an_exception_to_an_exception_shows_the_one_next_in_line(cli, tmp_path):
    third = "\narticle 3\n  notwithstanding 2, when days > 1 day\n    total = 7 円\n"
    (step,) = overridden(cli, tmp_path, TERMS.format("5 円") + third)
    assert (step["clause"], step["value"]) == ("2", "800")
