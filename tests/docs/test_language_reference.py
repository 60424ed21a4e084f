import re

import pytest

from support import ONE_BILL, PREAMBLE, ROOT, write
from yakkan import run_examples
from yakkan.language.functions import FUNCTIONS
from yakkan.language.grains import BUILTINS

ENGLISH, JAPANESE = ((ROOT / "docs" / page).read_text("utf-8") for page in ("language.md", "ja/language.md"))
SAMPLE = re.compile(r"```yakkan\n(.*?)```\n\n```yaml\n(.*?)```", re.DOTALL)


@pytest.mark.parametrize(
    ("clauses", "timeline"), SAMPLE.findall(ENGLISH), ids=range(ENGLISH.count("```yakkan"))
)
def test_a_sample_gives_the_figures_that_follow_it(tmp_path, clauses, timeline):
    head = "" if clauses.startswith("terms") else PREAMBLE
    tail = (
        ""
        if re.search(r"^  total ", clauses, re.MULTILINE)
        else "\narticle 99\n  total for each bill = 0 円\n"
    )
    _, *named = re.split(r"^# file: (.*)\n", clauses, flags=re.MULTILINE)
    for name, text in (
        zip(named[::2], named[1::2], strict=True) if named else [("sample.yakkan", head + clauses + tail)]
    ):
        write(tmp_path / "terms" / name, text)
    events = "" if "events:" in timeline else ONE_BILL
    (outcome,) = run_examples([write(tmp_path / "sample.yaml", f"terms: terms\n{events}{timeline}")])
    assert [problem.message() for problem in outcome.problems] == []


def test_the_japanese_page_has_the_same_samples():
    assert SAMPLE.findall(JAPANESE) == SAMPLE.findall(ENGLISH)


@pytest.mark.parametrize("page", [ENGLISH, JAPANESE], ids=["en", "ja"])
def test_every_function_and_built_in_fact_is_named(page):
    assert [name for name in (*FUNCTIONS, *BUILTINS) if name.split(".")[-1] not in page] == []
