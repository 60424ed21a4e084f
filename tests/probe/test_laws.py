import json

import pytest

import yakkan
from support import write_terms
from yakkan.language.laws import LAWS
from yakkan.probe.reports.words import report_lines

pytestmark = pytest.mark.slow

LAWLESS = """
article 1
  {first}
  basic for each bill = sum over segments of 30 円/A × current

article 2
  {second}
  energy for each bill = meter_read.usage × (if meter_read.usage > 437 kWh then 33 円/kWh else 34 円/kWh)

article 3
  {third}
  loyalty for each bill = if there is no contract_changed then 55 円 else 0 円

article 4
  mean_price for each bill = energy ÷ meter_read.usage

article 5
  total for each bill = basic + energy − loyalty + mean_price × 2 kWh, rounded down to 1 円

article 6 has nothing to compute
"""


def probe_with(folder, first="", second="", third=""):
    articles = LAWLESS.format(first=first, second=second, third=third)
    return yakkan.probe(write_terms(folder, articles), article="6")


@pytest.fixture(scope="module")
def lawless(tmp_path_factory):
    return probe_with(tmp_path_factory.mktemp("lawless"))


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    return probe_with(
        tmp_path_factory.mktemp("marked"),
        first='breaks outside_its_sides with current because "A month for each side."',
        second='breaks falls_with_usage because "A cheaper rate for large users."',
        third='breaks changed_by_later_events with meter_read because "Another event than the one at fault."',
    )


def everything_said(probe):
    lines = (line for language in ("ja", "en") for line in report_lines(probe, language, with_not_shown=True))
    return "\n".join([*lines, json.dumps(yakkan.probe_data(probe))])


@pytest.mark.parametrize("law", LAWS)
def test_a_law_is_named_only_where_it_is_broken(lawless, sound, law):
    assert law in {breach.law for breach in lawless.breaches}
    assert f"[{law}]" in everything_said(lawless)
    assert law not in everything_said(sound)
    assert (lawless.passed, sound.passed) == (False, True)


def test_a_mark_declares_a_breach_by_its_cause_or_by_its_article(marked):
    declared = {"outside_its_sides", "falls_with_usage"}
    assert {breach.law for breach in marked.declared} == declared
    assert {breach.law for breach in marked.breaches} == LAWS.keys() - declared
    said = everything_said(marked)
    assert "A cheaper rate for large users." in said
    assert [law for law in declared if law in said] == []


def test_the_timelines_that_are_written_show_the_breaches(lawless, tmp_path):
    paths = yakkan.save_breaches(lawless, tmp_path)
    assert {path.name.partition("-")[0] for path in paths} == LAWS.keys()

    def total(name):
        return yakkan.run(tmp_path / f"{name}.yaml").bills[0]["total"].value

    assert total("falls_with_usage-more") < total("falls_with_usage-less")
    assert total("idle_event_matters-with") != total("idle_event_matters-without")
    assert total("changed_by_later_events-with") != total("changed_by_later_events-without")
    assert total("outside_its_sides-changed") > max(
        map(total, ("outside_its_sides-old", "outside_its_sides-new"))
    )
    with pytest.raises(yakkan.YakkanError, match="divided by 0"):
        total("no_result-timeline")


PLANS = "choice plan: a, b, c\n  attribute plan: plan\n  "
DEARER_THEN_CHEAPER = "(if {} then 29 円/kWh else 30 円/kWh)"
HARD_TO_MEET = {
    "between two usages": (
        "no_result",
        """charge for each bill when meter_read.usage ≤ 120 kWh = 900 円
  charge when meter_read.usage ≥ 121 kWh = 1,000 円""",
    ),
    "between two sizes": (
        "no_result",
        """charge for each bill when capacity on first_day ≤ 6 kVA = 900 円
  charge when capacity on first_day ≥ 7 kVA = 1,000 円""",
    ),
    "in a leap February": ("no_result", "charge for each bill when days_in(month) is not 29 days = 900 円"),
    "in one plan and season": (
        "falls_with_usage",
        f"{PLANS}charge for each bill = meter_read.usage × "
        + DEARER_THEN_CHEAPER.format(
            "plan on first_day is b and month_of_year(month) is 1 and meter_read.usage > 400 kWh"
        ),
    ),
    "at a usage that no rule names": (
        "falls_with_usage",
        "charge for each bill = meter_read.usage × "
        + DEARER_THEN_CHEAPER.format("meter_read.usage > 70 × 70 kWh"),
    ),
    "in the half hours of a third plan": (
        "falls_with_usage",
        f"{PLANS}used for each bill = sum over half_hours of half_hour_usage\n"
        "  charge for each bill = used × "
        + DEARER_THEN_CHEAPER.format("plan on first_day is c and used > 400 kWh"),
    ),
    "when a flag is lowered": (
        "outside_its_sides",
        "charge for each bill = if gas_customer on first_day and not (gas_customer on last_day) then 500 円 "
        "else 0 円",
    ),
}


def laws_broken_by(folder, rules):
    articles = f"article 1\n  {rules}\n  total for each bill = charge\n\narticle 2 has nothing to compute\n"
    return {breach.law for breach in yakkan.probe(write_terms(folder, articles), article="2").breaches}


@pytest.mark.parametrize(("law", "rules"), HARD_TO_MEET.values(), ids=HARD_TO_MEET)
def test_a_fault_that_random_timelines_seldom_meet_is_found(tmp_path, law, rules):
    assert laws_broken_by(tmp_path, rules) == {law}


def test_a_made_up_subsidy_does_not_make_a_bill_fall_with_usage(tmp_path):
    rules = """input price: 円/kWh for each bill
  input subsidy: 円/kWh for each bill
  charge for each bill = meter_read.usage × (price − subsidy)"""
    assert laws_broken_by(tmp_path, rules) == set()
