import zipfile

import pytest

import yakkan
from support import write
from support.documents import paragraph, word_file
from yakkan.diff.reports.table import rows_of
from yakkan.documents.drafts.importing import import_document

OLD = """約款
第1条（料金）
1 料金は900円とします。
2 料金は毎月申し受けます。
第2条（割引）
第1条の料金から100円を引きます。
第3条（期日）
期日は30日目とします。"""
NEW = """約款
第1条（適用）
この約款は低圧に適用します。
第2条（料金）
1 料金は900円とします。
2 料金は毎月申し受けます。
第3条（割引）
第2条の料金から100円を引きます。
第4条（期日）
期日は20日目とします。"""


def compared(folder, new=NEW, old=None, **options):
    write(folder / "old.txt", OLD)
    word_file(folder / "new.docx", *map(paragraph, new.split("\n")))
    return yakkan.diff(old or folder / "old.txt", folder / "new.docx", **options)


def rows(revision):
    return [
        (
            each["old"],
            each["new"],
            each["kinds"],
            [(v["old"], v["new"]) for s in each["statements"] for v in s["values"]],
        )
        for each in yakkan.revision_data(revision)["clauses"]
    ]


def test_two_documents_need_no_clauses(tmp_path):
    revision = compared(tmp_path)
    assert rows(revision) == [
        (None, "1", ["added"], []),
        ("1", "2", ["renumbered"], []),
        ("2", "3", ["renumbered", "wording"], [("第1条", "第2条")]),
        ("3", "4", ["renumbered", "wording"], []),
    ]
    assert not revision.warnings
    yakkan.write_revision(revision, tmp_path / "table.docx", "ja")
    with zipfile.ZipFile(tmp_path / "table.docx") as package:
        assert "参照する番号のみ: 第1条 → 第2条" in package.read("word/document.xml").decode()


def test_terms_are_compared_by_their_wording_alone(tmp_path):
    expected = rows(compared(tmp_path))
    text = import_document(tmp_path / "old.txt").text
    write(tmp_path / "old.yakkan", text + "  >en English.\n  total for each bill = 900 円\n")
    assert rows(compared(tmp_path, old=tmp_path / "old.yakkan")) == expected


def test_text_outside_the_articles_is_compared(tmp_path):
    assert rows(compared(tmp_path, OLD.replace("約款", "約款\n前書きです。"))) == [
        ("前文", "前文", ["wording"], [])
    ]


def test_a_reference_left_behind_is_warned_of(tmp_path):
    revision = compared(tmp_path, NEW.replace("第2条の料金", "第1条の料金"))
    assert [each.kind for each in revision.warnings] == ["stale_reference"]


def test_a_document_is_neither_run_nor_written_over(tmp_path):
    with pytest.raises(yakkan.YakkanError, match="has no rules"):
        compared(tmp_path, on="events.csv")
    with pytest.raises(yakkan.YakkanError, match="read as an input"):
        yakkan.write_revision(compared(tmp_path), tmp_path / "new.docx")


def test_the_table_says_where_only_references_changed(tmp_path):
    kinds = {row.change.clause.id: row.kinds for row in rows_of(compared(tmp_path), "ja")}
    assert (kinds["3"], kinds["4"]) == ("番号の変更・参照の変更", "番号の変更・文言の変更")
