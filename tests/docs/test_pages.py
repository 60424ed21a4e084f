import json
import re

import pytest

from support import ROOT, write

PAGES = sorted([*ROOT.glob("README*.md"), *(ROOT / "docs").rglob("*.md")])


def block(page, language):
    return re.search(rf"```{language}\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)[1]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_every_link_leads_to_a_file(page):
    links = re.findall(r"\]\((?!https?:)([^)#\s]+)", page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


@pytest.mark.parametrize("page", ["docs/timelines.md", "docs/ja/timelines.md"])
def test_the_sample_timeline_passes_and_gives_the_sample_json(cli, tmp_path, page):
    timeline, sample = write(tmp_path / "sample.yaml", block(page, "yaml")), json.loads(block(page, "json"))
    assert cli("test", timeline).status == 0
    result = json.loads(cli("run", timeline, "--json").out)
    assert sample["bills"][0].items() <= result["bills"][0].items()
    assert all(sample[part].items() <= result[part].items() for part in ("contract", "clauses", "readings"))
