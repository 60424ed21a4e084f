import pytest

from support import ROOT
from support.walkthrough import follow


@pytest.mark.slow
@pytest.mark.parametrize(("page", "language"), [("warnings.md", "en"), ("ja/warnings.md", "ja")])
def test_the_guide_runs_as_it_is_shown(cli, page, language):
    follow(ROOT / "docs" / page, cli, language)
