import json
import re

import pytest

from support import ROOT
from support.walkthrough import follow


def holds(whole, extract):
    if isinstance(extract, dict):
        return all(holds(whole[key], value) for key, value in extract.items())
    if isinstance(extract, list):
        return len(whole) == len(extract) and all(map(holds, whole, extract))
    return whole == extract


@pytest.mark.slow
@pytest.mark.parametrize(("language", "page"), [("en", "docs/revisions.md"), ("ja", "docs/ja/revisions.md")])
def test_every_step_does_what_the_page_shows_and_gives_its_json(cli, language, page):
    follow(ROOT / page, cli, language)
    extract = re.search(r"```json\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)[1]
    printed = cli("diff", "denki@2025-04-01", "denki@2026-04-01", "--on", "events.csv", "--json").out
    assert holds(json.loads(printed), json.loads(extract))
