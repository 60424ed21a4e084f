import pytest

from support.documents import codes, outline, read_text, read_whole, wordings

MARKDOWN = """---
layout: page
---
# 利用規約
- [第1条 目的](#a)
- [第2条 料金](#b)

## 第1章 総則
### **第1条** 目的
1. **「会員」**は*必ず*[規則](https://example.com/a)を守る。
1. 次による。
    1. 甲
    1. 乙
1. 額は 単価*量*1.1 とする。
<!-- 第9条 案 -->

第2条 料金
---
| 区分 | 単価 |
|---|--:|
| 昼 | 30円 |

<table><tr><th>夜</th><td>20円</td></tr></table>
"""


def test_markdown_is_read_as_it_shows(tmp_path):
    document = read_text(tmp_path, MARKDOWN, "terms.md")
    assert (document.title, codes(document)) == ("利用規約", [])
    assert outline(document) == "1:目的 1.1 1.2 1.2.1 1.2.2 1.3 2:料金"
    assert wordings(document)["1.1"] == "「会員」は必ず規則 <https://example.com/a>を守る。"
    assert wordings(document)["1.3"] == "額は 単価*量*1.1 とする。"
    last = document.provisions[-1]
    assert [table.rows for table in last.tables] == [(("区分", "単価"), ("昼", "30円")), (("夜", "20円"),)]
    assert (last.wording[1], last.chapter, last.place.line) == (
        "昼 | 30円",
        "第1章 総則",
        MARKDOWN.split("\n").index("第2条 料金") + 1,
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("# 規約\n## 目的\n1. 甲。\n2. 乙。\n## 料金\n1. 丙。", "1:目的 1.1 1.2 2:料金 2.1"),
        ("# 規約\n## 1. 目的\n1. 甲。\n2. 乙。\n## 2. 料金\n丙。", "1:目的 1.1 1.2 2:料金"),
        ("# 規約\n## 目的\n第1条 甲。\n## 料金\n第2条 乙。\n\n2. 丙。", "1:目的 2:料金 2.1 2.2"),
        ("第1条\n1. 甲。\n2. 次のもの\n    1. 乙\n    2. 丙\n3. 丁。", "1 1.1 1.2 1.2.1 1.2.2 1.3"),
        ("## 第1条\n### 目的\n甲。\n## 第2条\n### 料金\n乙。", "1:目的 2:料金"),
        ("- 第1条（目的）\n  - 甲。\n- 第2条（料金）\n  1. 乙。", "1:目的 2:料金 2.1"),
        ("1. 第1条（目的）\n甲。\n2. 第2条（料金）\n乙。", "1:目的 2:料金"),
        ("# 規約\n## 第1章 目的\n甲。\n## 第2章 料金\n1. 乙。\n2. 丙。", "1:目的 2:料金 2.1 2.2"),
    ],
)
def test_headings_and_lists(tmp_path, text, expected):
    assert outline(read_text(tmp_path, text, "terms.md")) == expected


def test_only_the_new_column_of_a_comparison_is_the_text(tmp_path):
    document = read_text(
        tmp_path, "新\t旧\n<p>第1条 料金</p><p>900円とする。</p>\t<p>第1条 料金</p><p>800円。</p>"
    )
    assert (wordings(document), codes(document)) == ({"1": "900円とする。"}, ["comparison_table"])


@pytest.mark.parametrize("encoding", ["cp932", "utf-16", "utf-8-sig"])
def test_text_as_windows_saves_it(tmp_path, encoding):
    (tmp_path / "a.txt").write_bytes("第１条\t（目的）\r\n１\t定める。\r\n２\t同じ。\r\n".encode(encoding))
    assert outline(read_whole(tmp_path / "a.txt")) == "1:目的 1.1 1.2"
