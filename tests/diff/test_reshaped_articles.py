"""Revisions that change an article's shape, as the diff and the next edition see them."""

import docx

from yakkan.cli import main
from yakkan.diff.documents import compare_wordings
from yakkan.documents.drafts.importing import import_document

BASIC, HALF = "基本料金は、1か月につき900円とします。", "使用がない月は、その半額を申し受けます。"
FEE = "請求書を郵送するときは、100円の手数料を加えます。"
APART = f"（基本料金）\n第1条 {BASIC}\n（手数料）\n第2条 {FEE}"
TERMS = f"""terms denki "約款" from 2025-04-01
use contract
article 1 "基本料金"
article 1.1
  > {BASIC}
  total for each bill = 900 円
article 1.2
  > {HALF}
  half for each bill = 450 円
article 2 "手数料"
  > {FEE}
  fee for each bill = 100 円
"""


def saved(folder, **texts):
    for name, text in texts.items():
        (folder / name.replace("_", ".")).write_text(text, encoding="utf-8")
    return [str(folder / name.replace("_", ".")) for name in texts]


def changes(folder, old, new):
    found = compare_wordings(*saved(folder, old_txt=old, new_txt=new))[2]
    return [(each.old and each.old.id, each.new and each.new.id) for each in found]


def carried(folder, text):
    terms, document = saved(folder, old_yakkan=TERMS, new_txt=text)
    draft = import_document(document, onto=terms, effective="2026-04-01")
    return {each.old_id: (each.id, each.outcome) for each in draft.articles if each.carried}


def test_a_second_paragraph_leaves_the_first_unchanged(tmp_path):
    longer = APART.replace(BASIC, f"{BASIC}\n2 {HALF}")
    assert changes(tmp_path, APART, longer) == [(None, "1.2")]
    assert changes(tmp_path, longer, APART) == [("1.2", None)]


def test_merged_articles_become_paragraphs(tmp_path):
    merged = f"（基本料金と手数料）\n第1条 {BASIC}\n2 {FEE}"
    assert changes(tmp_path, APART, merged) == [(None, "1"), ("1", "1.1"), ("2", "1.2")]


def test_a_paragraph_that_becomes_an_article_keeps_its_rules(tmp_path):
    split = f"（基本料金）\n第1条 {BASIC}\n（不使用）\n第2条 {HALF}\n（手数料）\n第3条 {FEE}"
    assert carried(tmp_path, split)["1.2"] == ("2", "unchanged")


def test_the_rules_of_a_repealed_article_are_gone(tmp_path):
    assert carried(tmp_path, f"（基本料金）\n第1条 {BASIC}\n2 {HALF}\n第2条 削除")["2"] == ("旧2", "gone")


def test_the_table_has_a_new_article_in_one_row_and_prices_as_a_table(tmp_path):
    old = "第1条 次による。\n|30A|858円|\n|40A|999円|"
    new = old.replace("858", "900") + f"\n第2条 {HALF}\n2 {FEE}"
    word, page = tmp_path / "a.docx", tmp_path / "a.html"
    main(["diff", *saved(tmp_path, old_txt=old, new_txt=new), "--out", str(word), "--out", str(page)])
    document = docx.Document(str(word))
    _, changed, added = (row.cells[0] for row in document.tables[0].rows)
    price = changed.tables[0].cell(0, 1).paragraphs[0]
    assert [(each.text, each.underline) for each in price.runs] == [("900", True), ("円", None)]
    assert added.text.split("\n") == ["第2条", HALF, f"2　{FEE}"]
    assert document.paragraphs[1].text.endswith(": new.txt (new)")
    assert "<td>30A</td><td><u>900</u>円</td>" in page.read_text(encoding="utf-8")
