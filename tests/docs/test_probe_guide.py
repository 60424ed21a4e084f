import pytest

from support import ROOT
from support.walkthrough import follow


@pytest.mark.slow
@pytest.mark.parametrize(("page", "language"), [("probe.md", "en"), ("ja/probe.md", "ja")])
def test_the_commands_print_what_the_page_shows_and_its_mark_parses(cli, page, language):
    follow(ROOT / "docs" / page, cli, language)
    assert cli("check", "terms.yakkan").status == 0
