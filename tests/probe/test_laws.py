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
