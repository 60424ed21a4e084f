import re
import shutil
import subprocess
import sys

import pytest

from support import ROOT


@pytest.mark.slow
@pytest.mark.parametrize(("language", "page"), [("en", "docs/tutorial.md"), ("ja", "docs/ja/tutorial.md")])
def test_the_tutorial_can_be_followed_in_chromium_and_gives_its_pictures(tmp_path, language, page):
    pytest.importorskip("playwright")
    if not any(map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))):
        pytest.skip("There is no Chromium on PATH.")
    script = ROOT / "scripts" / "pictures.py"
    subprocess.run([sys.executable, script, "--lang", language, "--out", tmp_path], check=True)
    shown = re.findall(r"pictures/(.*?\.webp)", (ROOT / page).read_text("utf-8"))
    assert sorted(path.name for path in tmp_path.glob("*.webp")) == sorted(shown)
