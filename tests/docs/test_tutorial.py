import re
from pathlib import Path

import pytest

from support import ROOT
from support.walkthrough import follow

PAGES = {"en": ROOT / "docs/tutorial.md", "ja": ROOT / "docs/ja/tutorial.md"}


@pytest.mark.parametrize("language", PAGES)
def test_every_step_does_what_the_page_shows_and_reaches_the_published_bills(cli, language):
    follow(PAGES[language], cli, language)
    shown = cli("run", "tepco/examples/first-bill.yaml").out
    assert re.findall(r"(?:Total|請求額) +([\d,]+) 円", shown) == ["8,067", "8,634"]
    assert "8,067 円" in Path("statement.html").read_text("utf-8")
    assert cli("fmt", "--check", "tepco").status == 0


def test_both_languages_take_the_same_steps():
    english, japanese = (
        re.findall(r"^(?:```\w.*|\$ .*)", page.read_text("utf-8"), re.M) for page in PAGES.values()
    )
    assert english == japanese
