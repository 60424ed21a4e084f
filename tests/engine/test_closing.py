import gc
import weakref

import pytest

from support import ROOT
from support.portfolios import eighth, monthly, shipped
from yakkan.engine.computation import Computation
from yakkan.engine.forms.accounts import Account
from yakkan.files.tree_files import read_document
from yakkan.timeline.facts import EventRecord, Facts, tabulate
from yakkan.timeline.loading import TermsLoader, load_timeline
from yakkan.timeline.sources import Fixed
from yakkan.values.dates import month_of
from yakkan.values.exact import Exact
from yakkan.values.problems import NOWHERE


@pytest.fixture
def no_collector():
    gc.disable()
    yield
    gc.enable()


@pytest.mark.slow
@pytest.mark.parametrize("retailer", ["kaikyo", "sanix", "sano-gas", "shinoken"])
def test_a_closed_computation_frees_its_tables_without_the_collector(no_collector, retailer):
    loader = TermsLoader()
    for path in sorted((ROOT / "examples" / retailer).glob("*.yaml")):
        if "refused" not in path.name:
            timeline = load_timeline(path, loader.named_in(read_document(path), path.parent))
            computation = Computation(timeline.terms, timeline.facts, timeline.readings)
            computation.bills(), computation.contracts()
            tables = weakref.ref(computation.tables)
            computation.close()
            del computation
            assert tables() is None, path.name


def test_so_does_one_with_accounts_or_with_other_months(no_collector):
    paying = [
        *monthly([200, 300], since=4, plan="B", current=30),
        EventRecord("invoiced", eighth(6), {"month": month_of(eighth(6)), "due": eighth(7)}),
        EventRecord("paid", eighth(6), {"amount": 5000}),
    ]
    terms, inputs = shipped("sano-gas"), {"fuel_adjustment_rate": Fixed(NOWHERE, Exact(0))}
    for month in (None, month_of(eighth(6))):
        computation = Computation(terms, Facts(1, tabulate([paying], terms.vocabulary), inputs), month=month)
        computation.bills(), computation.contracts()
        assert any(isinstance(kept, Account) for kept in computation.assumptions.stores[0]._kept.values())
        tables = weakref.ref(computation.tables)
        computation.close()
        del computation
        assert tables() is None
