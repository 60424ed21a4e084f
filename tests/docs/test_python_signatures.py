import inspect
import re

import pytest

import yakkan
from support import ROOT

FUNCTIONS = [name for name in yakkan.__all__ if inspect.isfunction(getattr(yakkan, name))]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_python_page_gives_every_argument(name):
    jobs = (ROOT / "docs/python.md").read_text("utf-8").partition("## Every job")[2]
    shown = re.search(rf"`{name}\((.*?)\)`", jobs)[1]
    parameters = inspect.signature(getattr(yakkan, name)).parameters.values()
    assert set(re.findall(r"\w+=?", shown)) == {
        f"{each.name}=" if each.kind is each.KEYWORD_ONLY else each.name for each in parameters
    }
