import json
import re

import pytest

from support import ROOT
from support.walkthrough import follow


def is_extract(part, whole):
    if isinstance(part, dict):
        return all(key in whole and is_extract(value, whole[key]) for key, value in part.items())
    if isinstance(part, list) and part:
        return all(any(is_extract(item, other) for other in whole) for item in part)
    return part == whole


@pytest.mark.slow
@pytest.mark.parametrize(
    ("page", "language"), [("docs/statements.md", "en"), ("docs/ja/statements.md", "ja")]
)
def test_the_samples_print_what_the_page_shows(cli, page, language):
    follow(ROOT / page, cli, language)
    sample = json.loads(re.search(r"```json\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)[1])
    compared = cli("compare", "home.yaml", "offer.yaml", "plan=C,capacity=6kVA", "sanix", "--json")
    assert is_extract(sample, json.loads(compared.out))
