import re

import pytest

from support import ROOT, write


@pytest.mark.parametrize(("page", "language"), [("editing.md", "en"), ("ja/editing.md", "ja")])
def test_the_sample_gives_the_message_shown(cli, tmp_path, page, language):
    blocks = dict(re.findall(r"```(\w+)\n(.*?)```", (ROOT / "docs" / page).read_text("utf-8"), re.DOTALL))
    write(tmp_path / "terms.yakkan", blocks["yakkan"])
    assert cli("check", "terms.yakkan", "--lang", language) == (1, blocks["text"], "")
