import os
from pathlib import Path

import pytest

from support import ROOT

DOCS = ROOT / "docs"
FOR_DEVELOPERS = {"architecture.md", "performance.md", "python.md"}
GUIDES = sorted(
    {page.relative_to(DOCS).as_posix().removeprefix("ja/") for page in DOCS.rglob("*.md")} - FOR_DEVELOPERS
)
PAIRS = {"README": (ROOT / "README.md", ROOT / "README.ja.md")} | {
    name: (DOCS / name, DOCS / "ja" / name) for name in GUIDES
}


def link(page, other):
    return f"]({Path(os.path.relpath(other, page.parent)).as_posix()})"


@pytest.mark.parametrize("name", PAIRS)
def test_a_guide_and_its_translation_link_to_each_other(name):
    english, japanese = PAIRS[name]
    assert f"[日本語{link(english, japanese)}" in english.read_text("utf-8")
    assert f"[English{link(japanese, english)}" in japanese.read_text("utf-8")


@pytest.mark.parametrize(("readme", "folder"), [("README.md", DOCS), ("README.ja.md", DOCS / "ja")])
def test_the_readme_lists_every_page(readme, folder):
    table = (ROOT / readme).read_text("utf-8").rpartition("\n## ")[2]
    assert [page.name for page in folder.glob("*.md") if link(ROOT / readme, page) not in table] == []
