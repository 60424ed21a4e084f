import gc
import weakref

import pytest

from support import ROOT
from yakkan.engine.computation import Computation
from yakkan.timeline.loading import load_timeline


@pytest.fixture
def no_collector():
    gc.disable()
    yield
    gc.enable()


@pytest.mark.parametrize("retailer", ["kaikyo", "sanix", "sano-gas", "shinoken"])
def test_a_closed_computation_frees_its_tables_without_the_collector(no_collector, retailer):
    for path in sorted((ROOT / "examples" / retailer).glob("*.yaml")):
        if "refused" not in path.name:
            timeline = load_timeline(path)
            computation = Computation(timeline.terms, timeline.facts, timeline.readings)
            computation.bills(), computation.contracts()
            tables = weakref.ref(computation.tables)
            computation.close()
            del computation
            assert tables() is None, path.name
