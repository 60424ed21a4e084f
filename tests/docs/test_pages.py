import json
import re
import shutil

import pytest

import yakkan
from support import ROOT, write

PAGES = sorted([*ROOT.glob("README*.md"), *(ROOT / "docs").rglob("*.md")])


def block(page, language):
    return re.search(rf"```{language}\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)[1]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_every_link_leads_to_a_file(page):
    links = re.findall(r"\]\((?!https?:)([^)#\s]+)", page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_every_link_to_a_section_finds_its_heading(page):
    links = re.findall(r"\]\((?!https?:)([^)#\s]*)#([^)]+)\)", page.read_text("utf-8"))
    targets = [(page.parent / file if file else page, anchor) for file, anchor in links]
    assert [(target.name, anchor) for target, anchor in targets if anchor not in anchors_of(target)] == []


@pytest.mark.slow
@pytest.mark.parametrize("page", ["docs/timelines.md", "docs/ja/timelines.md"])
def test_the_sample_timeline_passes_and_gives_the_sample_json(cli, tmp_path, page):
    timeline, sample = write(tmp_path / "sample.yaml", block(page, "yaml")), json.loads(block(page, "json"))
    assert cli("test", timeline).status == 0
    result = json.loads(cli("run", timeline, "--json").out)
    assert sample["bills"][0].items() <= result["bills"][0].items()
    assert all(sample[part].items() <= result[part].items() for part in ("contract", "clauses", "readings"))


@pytest.mark.slow
def test_the_python_page_runs_and_names_the_whole_api(monkeypatch):
    page = (ROOT / "docs/python.md").read_text("utf-8")
    monkeypatch.chdir(ROOT)
    exec("".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)), {})
    assert all(getattr(yakkan, name) for name in yakkan.__all__)
    assert [name for name in yakkan.__all__ if not re.search(rf"`{name}\b", page)] == []


@pytest.mark.parametrize("page", ["README.md", "README.ja.md"])
def test_the_readme_shows_what_the_commands_print_and_quotes_a_shipped_clause(cli, monkeypatch, page):
    monkeypatch.chdir(ROOT)
    for session in block(page, "console").split("$ yakkan ")[1:]:
        call, *shown = session.splitlines()
        printed = cli(*call.split(), "--lang", "ja" if ".ja" in page else "en").out.split("\n")
        assert {" ".join(line.split()) for line in shown} <= {" ".join(line.split()) for line in printed}
    clauses = (ROOT / "clauses/sano-gas/undated.yakkan").read_text("utf-8")
    assert set(block(page, "yakkan").splitlines()) <= set(clauses.splitlines())


@pytest.mark.slow
def test_every_command_that_the_readmes_suggest_works(cli, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    english, japanese = (
        re.findall(r"\| `yakkan (.*)` \|", (ROOT / page).read_text("utf-8"))
        for page in ("README.md", "README.ja.md")
    )
    assert english == japanese != []
    assert [call for call in english if cli(*call.split()).status] == []
