import json
import math
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import yakkan
from support.lives import DAY, lives

pytestmark = pytest.mark.slow
each_retailer = pytest.mark.parametrize("terms", yakkan.shipped_names())
briefly = settings(max_examples=25)
loaded = cache(yakkan.load_terms)
LINES = (
    "basic_charge",
    "minimum_charge",
    "energy_charge",
    "fuel_adjustment",
    "procurement_adjustment",
    "market_adjustment",
    "non_fossil_charge",
)


@pytest.fixture
def run(tmp_path):
    def result_of(timeline, readings=None, **replaced):
        path = tmp_path / "life.json"
        path.write_text(json.dumps(timeline | replaced), "utf-8")
        return yakkan.run(path, terms=loaded(timeline["terms"]), readings=readings)

    return result_of


def figures(result):
    return [{name: each.value for name, each in part.items()} for part in (result.contract, *result.bills)]


@each_retailer
@briefly
@given(data=st.data())
def test_each_supplied_day_is_billed_once(run, terms, data):
    life = data.draw(lives(terms))
    _, *bills = figures(run(life.timeline))
    firsts, untils = [bill["first_day"] for bill in bills], [bill["last_day"] + DAY for bill in bills]
    assert [*firsts, life.until] == [life.start, *untils]


@pytest.mark.parametrize(
    ("terms", "rates", "charge"),
    [
        ("shinoken", ("tier1_rate", "tier2_rate", "tier3_rate"), "energy_charge"),
        ("kaikyo", ("non_fossil_rate",), "non_fossil_charge"),
    ],
)
@briefly
@given(data=st.data())
def test_split_usage_adds_up_so_at_one_yen_it_costs_the_usage(run, terms, rates, charge, data):
    timeline = data.draw(lives(terms)).timeline
    _, *bills = figures(run(timeline, inputs=timeline["inputs"] | dict.fromkeys(rates, "1")))
    assert [bill[charge] for bill in bills] == [bill["usage"] for bill in bills]


@each_retailer
@briefly
@given(data=st.data())
def test_the_order_of_events_changes_no_figure_and_no_citation(run, terms, data):
    timeline = data.draw(lives(terms)).timeline
    shuffled = run(timeline, events=data.draw(st.permutations(timeline["events"])))
    assert yakkan.result_data(shuffled) == yakkan.result_data(run(timeline))


@each_retailer
@briefly
@given(data=st.data())
def test_every_figure_cites_clauses_and_each_exists_and_computes(run, terms, data):
    result = run(data.draw(lives(terms)).timeline)
    document = yakkan.result_data(result)
    computing = {
        id
        for edition in result.terms.editions
        for id, each in edition.clauses.items()
        if not each.nothing_to_compute
    }
    for part in (document["contract"], *document["bills"]):
        for figure in part.values():
            assert set() < set(figure["cites"]) <= computing & document["clauses"].keys()


@each_retailer
@briefly
@given(data=st.data())
def test_lines_add_up_to_the_total_and_unpaid_parts_to_the_balance(run, terms, data):
    contract, *bills = figures(run(data.draw(lives(terms)).timeline))
    for bill in bills:
        assert (
            bill["total"]
            == math.trunc(sum(bill.get(line, 0) for line in LINES)) + bill["renewable_surcharge"]
        )
    assert sum(bill.get("unpaid", 0) for bill in bills) == max(contract.get("balance", 0), 0)


@each_retailer
@briefly
@given(data=st.data())
def test_a_reading_that_a_result_does_not_rest_on_changes_nothing(run, terms, data):
    timeline = data.draw(lives(terms)).timeline
    result = run(timeline)
    resting = {reading.name for reading, _ in result.readings}
    others = {
        name: [*each.options][-1] for name, each in result.terms.readings.items() if name not in resting
    }
    assert figures(run(timeline, others)) == figures(result)
