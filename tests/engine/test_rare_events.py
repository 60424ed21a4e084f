"""A rule that few contracts need is computed for those alone, and gives what it gives without the rest."""

from contextlib import closing
from fractions import Fraction

import numpy as np
import pytest

import yakkan
from support import EXAMPLES
from support.portfolios import eighth, monthly, shipped
from yakkan.engine import figure_store, kept_rows
from yakkan.engine.column import Column
from yakkan.engine.computation import Computation
from yakkan.engine.forms import aggregates
from yakkan.engine.kept_rows import KeptRows
from yakkan.files.tree_files import read_document
from yakkan.output.json_data import result_data
from yakkan.timeline import grain_tables, segments
from yakkan.timeline.facts import EventRecord, Facts, tabulate
from yakkan.timeline.loading import TermsLoader
from yakkan.timeline.sources import Fixed, Series
from yakkan.values.dates import HALF_HOURS, dated_key
from yakkan.values.exact import Exact
from yakkan.values.problems import NOWHERE

CROWD, RARE = 600, 77
PLAIN = monthly([200, 300], since=4, plan="B", current=30)
MISUSE = EventRecord("misuse_found", eighth(6), {"ground": "tampering", "since": eighth(5), "unmetered": 1})


def computed(contracts):
    terms = shipped("sano-gas")
    inputs = {"fuel_adjustment_rate": Fixed(NOWHERE, Exact(0))}
    return closing(Computation(terms, Facts(len(contracts), tabulate(contracts, terms.vocabulary), inputs)))


def crowd_with(*events):
    return [[*PLAIN, *events] if position == RARE else PLAIN for position in range(CROWD)]


def test_misuse_is_recomputed_for_its_own_contract_alone(monkeypatch):
    sizes, compute = [], figure_store.compute_figure

    def counted(store, figure, frame):
        if store.supposed or figure.grain == "day":
            sizes.append(frame.size)
        return compute(store, figure, frame)

    monkeypatch.setattr(figure_store, "compute_figure", counted)
    with computed(crowd_with(MISUSE)) as computation:
        penalty = computation.contracts()["penalty"]
        assert not {"_every_date", "_every_segment"} & vars(computation.tables.days).keys()
    assert max(sizes) == 31 + 30
    assert np.flatnonzero(penalty.known).tolist() == [RARE]
    # 300 kWh: 885.72 + 10,245, cut, + 1,194 = 12,324. 330 kWh: 885.72 + 11,269.5, cut, + 1,313 = 13,468.
    assert penalty.values.at(RARE) == 3 * (13_468 - 12_324)


def test_a_change_of_no_effect_is_tried_on_its_own_contract_alone(monkeypatch):
    sizes, unbilled = [], grain_tables.GrainTables.before_billing
    with computed(crowd_with(EventRecord("contract_changed", eighth(5), {"power": 6}))) as computation:
        monkeypatch.setattr(
            grain_tables.GrainTables,
            "before_billing",
            lambda facts, vocabulary: sizes.append(facts.contracts) or unbilled(facts, vocabulary),
        )
        found = [(each.code, each.contracts.tolist()) for each in computation.doubts()]
    assert found == [("idle_change", [RARE])]
    assert set(sizes) == {1}


def outcome(path, loader):
    try:
        result = yakkan.run(path, terms=loader.named_in(read_document(path), path.parent))
    except yakkan.YakkanError as error:
        return error.problems
    return result_data(result)


@pytest.mark.slow
@pytest.mark.parametrize("retailer", ["sanix", "sano-gas"])
def test_the_ways_for_few_rows_give_the_same_figures_citations_and_faults(monkeypatch, retailer):
    paths = sorted((EXAMPLES / retailer).glob("*.yaml"))
    paths = [path for path in paths if any(word in path.name for word in ("penalty", "misuse"))]
    loader = TermsLoader()
    usual = [outcome(path, loader) for path in paths]
    monkeypatch.setattr(kept_rows, "_SMALLEST_TABLE", 0)
    monkeypatch.setattr(segments, "_FEW_DAYS", 0)
    monkeypatch.setattr(aggregates, "_ROWS_TO_A_RARE_EVENT", 0)
    assert paths
    assert [outcome(path, loader) for path in paths] == usual


def test_kept_rows_compute_only_what_they_lack_until_that_is_much():
    asked = []

    def thirds(rows):
        asked.append(rows.tolist())
        return Column(Exact(rows, 3), rows % 2)

    kept = KeptRows(100, np.array([10, 50]), thirds(np.array([10, 50])))
    for rows in ([50, 10, 10], [99, 10, 0, 99], [0, 99] * 5):
        column = kept.read(np.array(rows), thirds)
        assert [column.values.at(position) for position in range(len(rows))] == [
            Fraction(row, 3) for row in rows
        ]
        assert column.status.tolist() == [row % 2 for row in rows]
    assert kept.read(np.arange(40), thirds) is None
    assert asked == [[10, 50], [0, 99]]


def test_the_facts_of_some_contracts_keep_their_own_half_hours():
    keys = dated_key(np.array([0, 1, 1, 3]), np.array([5, 5, 6, 7]))
    usage = Series(
        NOWHERE, keys, Exact(np.arange(4 * HALF_HOURS)), False, np.array([True, True, False, True])
    )
    series = Facts(4, {}, {"usage": usage}).of_only(np.array([1, 2, 3])).inputs["usage"]
    assert series.keys.tolist() == [dated_key(0, 5), dated_key(0, 6), dated_key(2, 7)]
    assert series.values.num.tolist() == list(range(HALF_HOURS, 4 * HALF_HOURS))
    assert series.contracts.tolist() == [True, False, True]
