import json
from fractions import Fraction
from pathlib import Path

import pytest

from support import write, write_terms

FLAT = """
report basic, energy, paper, total

choice plan: small, large

attribute plan "プラン": plan

either current or capacity

event letter_sent "郵送"

input rate: 円/kWh for each bill

article 1
  reading fractions default cut alternative raised

  basic "基本" "Basic" for each bill = if plan on last_day is small then 500 円 else 1,000 円

  energy for each bill = meter_read.usage × rate

  paper for each bill = 100 円 × (number of letter_sent where first_day ≤ letter_sent.date ≤ last_day)

  total for each bill when fractions is cut = basic + energy + paper, rounded down to 1 円

  total when fractions is raised = basic + energy + paper, rounded up to 1 円

  refuse for each bill when current on last_day is given and capacity on last_day is given because "both"
"""
DAILY = """
report basic, total

choice plan: night

attribute plan: plan

input rate: 円/day for each bill

article 7
  basic for each bill = rate × days

  total for each bill = basic, rounded down to 1 円
"""
HOME = """
terms: flat.yakkan
events:
  - {date: 2025-04-01, event: reading_day}
  - {date: 2025-04-01, event: supply_started, plan: large, current: 30 A}
  - {date: 2025-04-15, event: 郵送}
  - {date: 2025-05-01, event: meter_read, usage: 101 kWh}
  - {date: 2025-05-10, event: contract_changed, プラン: large}
  - {date: 2025-06-01, event: meter_read, usage: 200 kWh}
inputs: {rate: 30.5}
"""
# 1,000 + 3,080.50 + 100, cut; then 1,000 + 6,100.
OWN_TOTAL = "11280"


@pytest.fixture
def compared(cli, tmp_path):
    write_terms(tmp_path, FLAT, "flat.yakkan")
    write_terms(tmp_path, DAILY, "daily.yakkan")
    write(tmp_path / "home.yaml", HOME)

    def call(*options):
        status, out, err = cli("compare", "home.yaml", *options, "--json")
        assert (status, err) == (0, "")
        return json.loads(out)

    return call


def totals(data):
    return [(each["rank"], each["option"], each["total"]) for each in data["ranked"]]


def test_options_are_ranked_with_the_timelines_own_terms_and_equal_totals_share_a_rank(compared):
    data = compared("rate=31", "plan=small", "plan=large", "./flat.yakkan", "plan=small", "fractions=raised")
    assert totals(data) == [
        (1, "plan=small", "10280"),
        (2, "flat.yakkan", OWN_TOTAL),
        (2, "plan=large", OWN_TOTAL),
        (4, "fractions=raised", "11281"),
        (5, "rate=31", "11431"),
    ]
    assert [each["option"] for each in data["ranked"] if each["own"]] == ["flat.yakkan"]


def test_the_lines_add_up_to_the_difference_with_the_largest_first(compared):
    cheapest, current = compared("daily.yakkan:rate=100")["ranked"]
    assert (cheapest["total"], current["difference"]) == ("6100", "5180")
    assert [(line["name"], line["amount"], line["difference"]) for line in current["lines"]] == [
        ("energy", "9180.5", "9180.5"),
        ("basic", "2000", "-4100"),
        ("paper", "100", "100"),
        ("(rest)", "-0.5", "-0.5"),
    ]
    assert sum(Fraction(line["difference"]) for line in current["lines"]) == 5180


def test_what_only_other_terms_know_is_left_out_and_said(compared):
    cheapest, current = compared("daily.yakkan:rate=100")["ranked"]
    assert cheapest["left_out"] == ["supply_started.plan", "letter_sent", "contract_changed.plan"]
    assert current["left_out"] == []


def test_a_bare_number_is_not_carried_to_an_input_of_another_unit(compared):
    data = compared("daily.yakkan")
    (refused,) = data["unranked"]
    assert totals(data) == [(1, "flat.yakkan", OWN_TOTAL)]
    assert "rate" in refused["left_out"]
    assert "rate has no value" in refused["refused"]


@pytest.mark.slow
def test_the_timeline_may_hold_prices_for_shipped_terms_that_are_not_compared(compared):
    write(Path("home.yaml"), HOME.replace("{rate:", "{area_price: 12, rate:"))
    assert totals(compared("plan=small"))[1] == (2, "flat.yakkan", OWN_TOTAL)


def test_an_attribute_withdraws_its_rival(compared):
    assert totals(compared("capacity=6 kVA"))[1] == (1, "capacity=6 kVA", OWN_TOTAL)


def test_settings_may_be_typed_in_japanese_and_with_commas_in_numbers(compared):
    typed = "flat.yakkan：プラン＝small、rate=1,000"
    assert totals(compared(typed))[1] == (2, typed, "302100")


def test_an_options_file_has_paths_of_its_own(compared, tmp_path):
    write(tmp_path / "offers/rates.csv", "month,rate\n2025-05,10\n2025-06,20\n")
    offer = "title: Spring\nterms: ../flat.yakkan\ncontract: {plan: small}\ninputs: {rate: {file: rates.csv}}"
    write(tmp_path / "offers/spring.yaml", offer)
    cheapest = compared("offers/spring.yaml")["ranked"][0]
    assert (cheapest["option"], cheapest["prices_taken"]) == ("Spring", [])
    assert cheapest["bills"] == [{"month": "2025-05", "total": "1610"}, {"month": "2025-06", "total": "4500"}]


def test_a_timeline_need_name_no_terms(compared, cli):
    write(Path("home.yaml"), HOME.replace("terms: flat.yakkan", ""))
    assert totals(compared("flat.yakkan")) == [(1, "flat.yakkan", OWN_TOTAL)]
    assert "nor the timeline names any terms" in cli("compare", "home.yaml", "plan=small").err


def test_an_option_does_not_win_by_billing_fewer_days(compared, tmp_path):
    write_terms(tmp_path, DAILY + "\n  end_day = 2025-05-20\n", "daily.yakkan")
    (refused,) = compared("daily.yakkan:rate=1")["unranked"]
    assert (
        "It bills 2025-04-01 to 2025-05-19, but flat.yakkan bills 2025-04-01 to 2025-05-31"
        in refused["refused"]
    )


@pytest.mark.parametrize(
    ("option", "slip", "message"),
    [
        ("plna=small", ("", ""), "Did you mean plan?"),
        ("plan=huge", ("", ""), "plan=huge: "),
        ("plan=small,plan=large", ("", ""), "once for each name"),
        ("fractions=lost", ("", ""), "lost is not a choice of fractions"),
        ("nowhere", ("", ""), "There are no terms nowhere"),
        ("nowhere.yaml", ("", ""), "nowhere.yaml: The file cannot be read"),
        ("plan=small", ("郵送", "leter_sent"), "home.yaml:5"),
        ("plan=small", ("current", "curent"), "Did you mean current?"),
        ("plan=small", ("rate:", "rat:"), "Did you mean rate?"),
        ("plan=small", ("101 kWh", "lots"), "[flat.yakkan, plan=small] "),
        ("plan=small", ("events:", "as_of: 2025-04-02\nevents:"), "There are no bills"),
    ],
)
@pytest.mark.usefixtures("compared")
def test_a_slip_refuses_the_whole_comparison_and_prints_no_figure(cli, option, slip, message):
    write(Path("home.yaml"), HOME.replace(*slip))
    status, out, err = cli("compare", "home.yaml", option)
    assert (status, out) == (1, "")
    assert message in err


@pytest.mark.parametrize("language", ["en", "ja"])
@pytest.mark.usefixtures("compared")
def test_the_report(cli, language, snapshot):
    options = ("plan=small", "daily.yakkan:rate=200", "daily.yakkan")
    out = cli("compare", "home.yaml", *options, "--lang", language).out
    assert "\n".join(map(str.rstrip, out.splitlines())) == snapshot


@pytest.mark.slow
def test_the_four_shipped_terms_bill_one_household_as_they_do_alone(cli, tmp_path):
    events = """
events:
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-09, event: supply_started, area: tokyo, current: 30 A%s}
  - {date: 2025-07-09, event: meter_read}
"""
    market = "area_price: 12, wheeling_energy_rate: 6.97"
    offers = {
        "sano-gas": (", plan: B", "fuel_adjustment_rate: -6.88"),
        "sanix": ("", f"{market}, loss_rate: 6.9%, wheeling_basic_rate: 152.24"),
        "kaikyo": (", plan: lighting", f"{market}, basic_rate: 326.7, procurement_rate: 12.7"),
        "shinoken": (
            "",
            "basic_rate: 300, tier1_rate: 30, tier2_rate: 36, tier3_rate: 40, "
            "fuel_adjustment_rate: -6, procurement_adjustment_rate: 1",
        ),
    }
    alone = {}
    for name, (plan, inputs) in offers.items():
        write(
            tmp_path / "alone.yaml", f"terms: {name}{events % plan}inputs: {{half_hour_usage: 0.2, {inputs}}}"
        )
        alone[name] = json.loads(cli("run", "alone.yaml", "--json").out)["bills"][0]["total"]["value"]
        write(tmp_path / f"{name}.yaml", f"terms: {name}\ncontract: {{{plan[2:]}}}\ninputs: {{{inputs}}}")
    write(tmp_path / "home.yaml", events % "" + "inputs: {half_hour_usage: 0.2}")
    data = json.loads(cli("compare", "home.yaml", *(f"{name}.yaml" for name in offers), "--json").out)
    assert [(each["terms"], each["total"]) for each in data["ranked"]] == sorted(
        alone.items(), key=lambda pair: int(pair[1])
    )
