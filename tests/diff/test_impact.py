from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import yakkan
from support import EXAMPLES, write
from support.revisions import (
    ARTICLES,
    DEARER_BASIC,
    DEARER_ENERGY,
    HIGHER_TAX,
    LONGER_TO_PAY,
    editions,
    events_table,
    timeline,
)
from yakkan.diff.reports.data import revision_data
from yakkan.diff.revision import diff

SHINOKEN = ("shinoken@2017-05-01", "shinoken@2023-05-31")
REFUSING = (
    "article 5",
    'article 6\n  refuse for each bill when meter_read.usage > 500 kWh because "多い"\n\narticle 5',
)


def impact_on(folder, usages, *edits, **options):
    return diff(*editions(folder, *edits, **options), on=events_table(folder / "events.csv", usages)).impact


def by_ids(parts):
    return {" ".join(pair.clause.id for pair in cause.clauses): amount for cause, amount in parts.items()}


def test_each_part_is_its_change_alone_and_the_rest_is_interaction(tmp_path):
    impact = impact_on(tmp_path, {"a": 200}, DEARER_BASIC, HIGHER_TAX)
    # 900 + 120 × 30 + 80 × 36 = 7,380. The parts are 50 × 110% and 7,380 × 10%, and they leave 50 × 10%.
    assert (impact.old_total, impact.new_total) == (8118, 8916)
    assert (by_ids(impact.parts), impact.interaction) == ({"1": 55, "3": 738}, 5)
    (bill,) = impact.changed
    assert (bill.month, by_ids(bill.parts), bill.interaction) == ("2025-05", {"1": 55, "3": 738}, 5)


@pytest.mark.slow
@settings(max_examples=10)
@given(st.lists(st.integers(0, 900), min_size=1, max_size=6), st.integers(800, 1000), st.integers(31, 45))
def test_totals_and_parts_agree_with_the_arithmetic(tmp_path_factory, usages, new_basic, new_rate):
    def total(usage, basic=900, rate=36):
        return (basic + 30 * min(usage, 120) + rate * max(usage - 120, 0)) * 11 // 10

    edits = ("900", str(new_basic)), ("36", str(new_rate))
    impact = impact_on(tmp_path_factory.mktemp("terms"), dict(enumerate(usages)), *edits)
    changed = [usage for usage in usages if total(usage, new_basic, new_rate) != total(usage)]
    parts = by_ids(impact.parts)
    assert (impact.bills, len(impact.changed)) == (len(usages), len(changed))
    assert impact.new_total == sum(total(usage, new_basic, new_rate) for usage in usages)
    assert parts.get("1", 0) == sum(total(usage, basic=new_basic) - total(usage) for usage in changed)
    assert parts.get("2", 0) == sum(total(usage, rate=new_rate) - total(usage) for usage in changed)
    assert impact.interaction == sum(bill.interaction for bill in impact.changed)


def test_the_spread_counts_unchanged_bills_and_contracts_are_ranked(tmp_path):
    usages = {"001": 100, "002": 145, "003": 150, "004": 200, "005": 300}
    impact = impact_on(tmp_path, usages, ("900", "850"), DEARER_ENERGY)
    # (−50 + 2 × what is over 120 kWh) × 110%
    assert list(impact.spread.values()) == [-55, 0, 11, 121, 341]
    assert list(impact.gainers()) == [("001", -55)]
    assert list(impact.losers()) == [("005", 341), ("004", 121), ("003", 11)]
    assert [bill.contract for bill in impact.largest(3)] == ["005", "004", "001"]


def test_a_total_that_is_no_whole_yen_stays_exact(tmp_path):
    articles = "article 1\n  total for each bill = meter_read.usage × 1 円/kWh ÷ 3\n"
    impact = impact_on(tmp_path, {"a": 1, "b": 4}, ("÷ 3", "÷ 7"), articles=articles)
    assert list(impact.gainers()) == [("b", Fraction(-16, 21)), ("a", Fraction(-4, 21))]
    assert by_ids(impact.parts) == {"1": Fraction(-20, 21)}


def test_a_changed_date_is_listed_with_its_clause(tmp_path):
    impact = impact_on(tmp_path, {"a": 200}, LONGER_TO_PAY, DEARER_BASIC)
    assert [(each.name, each.amount, by_ids(each.parts)) for each in impact.others] == [
        ("due_day", 10, {"4": 10})
    ]


def test_a_new_charge_and_the_sum_that_takes_it_in_are_one_cause(tmp_path):
    fee = ("article 5", "article 6\n  fee for each bill = 100 円\n\narticle 5")
    impact = impact_on(tmp_path, {"a": 200}, fee, ("basic + energy", "basic + energy + fee"), DEARER_BASIC)
    assert (by_ids(impact.parts), impact.interaction) == ({"1": 55, "3 6": 110}, 0)


def test_a_bill_that_only_one_edition_makes_counts_in_full(tmp_path):
    ends = ARTICLES + "\narticle 6\n  end_day = 2025-06-01\n"
    impact = impact_on(tmp_path, {"a": 200}, ("2025-06-01", "2025-04-08"), articles=ends)
    assert [(bill.old, bill.new, bill.amount) for bill in impact.changed] == [(8118, None, -8118)]


def test_a_refused_contract_is_in_neither_total(tmp_path):
    impact = impact_on(tmp_path, {"a": 200, "b": 600, "c": "many"}, REFUSING, DEARER_BASIC)
    assert (impact.contracts, impact.old_total, impact.new_total) == (1, 8118, 8173)
    refused = {each.contract: (bool(each.old), each.new.place.line) for each in impact.refused}
    assert refused == {"b": (False, 7), "c": (True, 10)}


def test_timelines_and_a_table_of_the_same_facts_agree(tmp_path):
    usages = {"a.yaml": 100, "b.yaml": 333}
    for name, usage in usages.items():
        timeline(tmp_path / "folder" / name, usage)
    old, new = editions(tmp_path, DEARER_ENERGY, HIGHER_TAX, LONGER_TO_PAY)
    of_folder, of_table = (
        revision_data(diff(old, new, on=on))["impact"]
        for on in (tmp_path / "folder", events_table(tmp_path / "events.csv", usages))
    )
    assert of_folder == of_table
    assert of_table["changed"] == 2


def test_a_timelines_own_input_prevails_over_the_file(tmp_path):
    agreed = ("= 900 円", "= agreed\n  input agreed: 円 for each bill")
    timeline(tmp_path / "folder/a.yaml", 0, "inputs: {agreed: 1000}\n")
    timeline(tmp_path / "folder/b.yaml", 0)
    inputs = write(tmp_path / "inputs.yaml", "inputs: {agreed: 2000}\n")
    impact = diff(*editions(tmp_path, agreed), on=tmp_path / "folder", inputs=inputs).impact
    assert [bill.new for bill in impact.changed] == [1100, 2200]


def test_a_table_of_usage_goes_with_a_table_of_events(tmp_path):
    articles = "article 1\n  total for each bill = sum over half_hours of half_hour_usage × 30 円/kWh\n"
    days = [f"2025-04-{day:02}" for day in range(8, 31)] + [f"2025-05-{day:02}" for day in range(1, 8)]
    titles = ",".join(f"{half // 2:02}:{half % 2 * 30:02}" for half in range(48))
    rows = "".join(f"a,{day}{',0.5' * 48}\n" for day in days)
    usage = write(tmp_path / "usage.csv", f"contract,date,{titles}\n{rows}")
    old, new = editions(tmp_path, ("30 円", "31 円"), articles=articles)
    revision = diff(old, new, on=events_table(tmp_path / "events.csv", {"a": ""}), usage=usage)
    assert revision.impact.difference == 30 * 48 // 2


@pytest.fixture(scope="module")
def across():
    return EXAMPLES / "shinoken/across-the-revision.yaml"


@pytest.mark.slow
def test_each_side_is_what_run_gives_under_that_edition_and_old_new_old_is_the_first(across):
    def totals(edition):
        return [bill["total"].raw for bill in yakkan.run(across, edition=edition).bills]

    first, impact = totals("2017-05-01"), diff(*SHINOKEN, on=across).impact
    assert (impact.old_total, impact.new_total) == (sum(first), sum(totals("2023-05-31")))
    back = diff(*reversed(SHINOKEN), on=across).impact
    assert back.difference == -impact.difference != 0
    assert totals("2017-05-01") == first


@pytest.mark.slow
def test_an_edition_against_itself_changes_no_bill(across):
    impact = diff(SHINOKEN[1], SHINOKEN[1], on=across).impact
    assert (impact.bills, len(impact.changed), len(impact.others), impact.difference) == (4, 0, 0, 0)
