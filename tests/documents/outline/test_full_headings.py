import pytest

from support.documents import column, outline, pdf_file, read_whole, wordings

TEXT = [
    "当社は、この約款により電気を供給",
    "し、お客さまは料金を支払います。",
    "料金は、毎月の検針日に算定し、そ",
    "の月に請求します。",
]


@pytest.mark.parametrize(
    "heading", [["需給契約の成立および期間"], ["需給契約の成立および契約", "期間の更新"]]
)
def test_a_heading_may_fill_its_column(tmp_path, heading):
    lines = ["第1条 適用", *TEXT, f"第2条 {heading[0]}", *heading[1:], *TEXT, "第3条 料金", *TEXT]
    document = read_whole(pdf_file(tmp_path / "terms.pdf", column(lines)))
    assert outline(document) == f"1:適用 2:{''.join(heading)} 3:料金"
    assert wordings(document)["2"] == wordings(document)["1"]


def test_a_sentence_beside_its_number_stays_one(tmp_path):
    lines = [
        "第1条 適用",
        *TEXT,
        "第2条 需給契約の成立および期間",
        "については、別に定めます。",
        "第3条 料金",
        *TEXT,
    ]
    assert outline(read_whole(pdf_file(tmp_path / "terms.pdf", column(lines)))) == "1:適用 2 3:料金"
