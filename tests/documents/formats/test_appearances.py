"""What a Word file or a PDF says only by how it looks."""

from support.documents import (
    codes,
    column,
    outline,
    paragraph,
    pdf_file,
    printed,
    read_whole,
    run,
    table,
    word_file,
    wordings,
)

LONG = "当社は、お客さまに電気を供給し、その料金"


def styled(text, style):
    return f"<w:r><w:rPr>{style}</w:rPr><w:t>{text}</w:t></w:r>"


def test_struck_text_is_left_out_and_raised_digits_stay_raised(tmp_path):
    raised = styled("3", '<w:vertAlign w:val="superscript"/>')
    text = run("第1条 10") + raised + run("円から") + styled("9", "<w:strike/>") + run("5円を引く。")
    document = read_whole(word_file(tmp_path / "a.docx", paragraph(text)))
    assert (wordings(document), codes(document)) == ({"1": "10³円から5円を引く。"}, ["tracked_changes"])


def test_a_sentence_that_is_broken_by_hand_is_joined(tmp_path):
    text = "<w:r><w:br/></w:r>".join(map(run, [f"第1条 {LONG}", "等を受ける。", "2 払う。"]))
    document = read_whole(word_file(tmp_path / "a.docx", paragraph(text)))
    assert wordings(document) == {"1": "", "1.1": f"{LONG}等を受ける。", "1.2": "払う。"}


def test_a_notice_that_is_one_table_has_an_article_to_each_row(tmp_path):
    rows = [["料金", "毎月払います。"], ["解約", "いつでもできます。"]]
    for table_rows, warned in ((rows, ["unnumbered"]), ([["1", *rows[0]], ["2", *rows[1]]], [])):
        document = read_whole(word_file(tmp_path / "a.docx", paragraph("重要事項"), table(*table_rows)))
        assert (outline(document), codes(document)) == ("1:料金 2:解約", warned)
    assert outline(read_whole(word_file(tmp_path / "a.docx", paragraph("第1条 定義。"), table(*rows)))) == "1"


def test_columns_may_be_one_letter_apart_under_a_browsers_header(tmp_path):
    left, right = ([f"第{n}条（甲）", LONG, LONG, LONG, "を受ける。"] for n in "１２")
    margins = printed(30, 20, "1/2/26, 9:30 AM　約款") + printed(30, 820, "https://example.com/a 1/1")
    document = read_whole(pdf_file(tmp_path / "a.pdf", margins + column(left) + column(right, x=270)))
    assert wordings(document) == dict.fromkeys("12", LONG * 3 + "を受ける。")
    assert [each.kind for each in document.loose] == ["margin"]


def test_ragged_and_stretched_lines_are_joined_without_spaces(tmp_path):
    stretched = "".join(printed(60 + 14.5 * index, 200, letter) for index, letter in enumerate(LONG[:14]))
    page = column(["第１条（甲）", LONG, LONG, LONG, LONG[:17]]) + stretched + printed(60, 216, "終える。")
    document = read_whole(pdf_file(tmp_path / "a.pdf", page))
    assert wordings(document) == {"1": LONG * 3 + LONG[:17] + LONG[:14] + "終える。"}
