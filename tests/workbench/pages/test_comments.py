import pytest
import yaml

from support import ROOT
from yakkan.workbench.pages.trying.comments import with_comments_of

OLD = """# 見出し
title: "a # not a comment"
events:
  - {date: 2025-04-08}  # 初日
  # 消える出来事
  - {date: 2025-05-08}
expect:
  bills:
    # 900 + 100
    - {total: 1000 円}
# 終わり
"""
NEW = "terms: ..\nevents:\n  - {date: 2025-04-09}\nexpect:\n  bills:\n    - total: 1001 円\n"


def test_each_comment_stays_with_its_entry():
    assert with_comments_of(OLD, NEW).splitlines() == [
        "# 見出し",
        "terms: ..",
        "# 消える出来事",
        "events:",
        "  # 初日",
        "  - {date: 2025-04-09}",
        "expect:",
        "  bills:",
        "    # 900 + 100",
        "    - total: 1001 円",
        "# 終わり",
    ]


@pytest.mark.parametrize("old", ["", "a: [", "a: &a [*a]", "a: |\n  # text\n"])
def test_a_text_with_no_comments_to_be_found_adds_none(old):
    assert with_comments_of(old, NEW) == NEW


@pytest.mark.slow
def test_the_shipped_examples_keep_every_comment_and_their_meaning():
    for path in (ROOT / "examples" / "sanix").glob("*.yaml"):
        data = yaml.load(old := path.read_text("utf-8"), yaml.BaseLoader)
        new = with_comments_of(old, yaml.dump(data, allow_unicode=True, width=30, default_flow_style=None))
        assert yaml.load(new, yaml.BaseLoader) == data
        assert all(line.strip() in new for line in old.splitlines() if line.lstrip().startswith("#"))
