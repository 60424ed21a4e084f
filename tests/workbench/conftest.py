import shutil

import pytest

from support import ROOT
from support.server import serving


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    """A folder with some examples and terms of its own, beside a folder `outside` that has the same."""
    top = tmp_path_factory.mktemp("served").resolve()
    for folder in (top / "folder", top / "outside"):
        shutil.copytree(ROOT / "examples" / "sano-gas", folder / "examples")
        shutil.copytree(ROOT / "clauses" / "sano-gas", folder / "mine")
    return top / "folder"


@pytest.fixture(scope="module")
def api_server(served):
    with serving(served) as running:
        yield running


@pytest.fixture
def api(api_server):
    with api_server.client() as client:
        yield client


@pytest.fixture
def move_in():
    return {
        "terms": "sano-gas",
        "events": [
            {"date": "2025-04-08", "event": "reading_day"},
            {"date": "2025-04-20", "event": "supply_started", "plan": "B", "current": "30 A"},
            {"date": "2025-05-09", "event": "meter_read", "usage": 230},
        ],
        "inputs": {"fuel_adjustment_rate": {"2025-05": "-6.19 円/kWh"}},
    }
