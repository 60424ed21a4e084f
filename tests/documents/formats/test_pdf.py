from textwrap import wrap

from support.documents import codes, column, outline, pdf_file, printed, read_whole, ruled, wordings

SENTENCE = (
    "お客さまは、この約款に定める料金を、当社が定める期日までに、当社が指定する方法により支払うものとします。"
)


def article(number, width):
    return [f"（見出し{number}）", *wrap(f"第{number}条　{SENTENCE}", width, drop_whitespace=False)]


def test_lines_are_joined_across_pages_without_headers_and_numbers(tmp_path):
    lines = [line for number in range(1, 7) for line in article(number, 24)]
    pages = [
        printed(60, 40, "電気需給約款") + column(part) + printed(290, 810, str(number))
        for number, part in enumerate((lines[:10], lines[10:]), 1)
    ]
    document = read_whole(pdf_file(tmp_path / "a.pdf", *pages))
    assert (wordings(document), codes(document)) == (dict.fromkeys("123456", SENTENCE), [])
    assert [each.page for each in document.articles] == [1, 1, 1, 2, 2, 2]


def test_two_columns_under_a_title(tmp_path):
    lines = [line for number in range(1, 7) for line in article(number, 22)]
    page = printed(240, 100, "電気需給約款", 16) + column(lines[:14], 60, 140) + column(lines[14:], 305, 140)
    document = read_whole(pdf_file(tmp_path / "a.pdf", page))
    assert (document.title, wordings(document)) == ("電気需給約款", dict.fromkeys("123456", SENTENCE))


def test_vertical_writing(tmp_path):
    lines = [line for number in "一二三" for line in article(number, 24)]
    page = "".join(printed(500 - 16 * index, 120, line, vertical=True) for index, line in enumerate(lines))
    assert wordings(read_whole(pdf_file(tmp_path / "a.pdf", page))) == dict.fromkeys("123", SENTENCE)


def test_a_ruled_table_and_ruby(tmp_path):
    rows = (("区分", "単価"), ("昼", "30円"))
    page = column(["第1条（料金）", "瑕疵は除く。"]) + printed(60, 126, "かし", 5) + ruled(60, 150, rows)
    document = read_whole(pdf_file(tmp_path / "a.pdf", page + column(["第2条　払う。"], y=220)))
    assert outline(document) == "1:料金 2"
    assert wordings(document)["1"] == "瑕疵は除く。\n区分 | 単価\n昼 | 30円"
    assert document.articles[0].tables[0].rows == rows


def test_a_table_without_rules(tmp_path):
    cells = (
        column(["区分", "昼"], y=150)
        + column(["単価", "30円", "20円"], 200, 150)
        + column(["量", "1", "2"], 300, 150)
    )
    document = read_whole(pdf_file(tmp_path / "a.pdf", column(["第1条　次による。"]) + cells))
    assert document.articles[0].tables[0].rows == (
        ("区分", "単価", "量"),
        ("昼", "30円", "1"),
        ("", "20円", "2"),
    )


def test_text_printed_over_text_is_a_warning(tmp_path):
    page = column(["第1条　定める。", "料金は九百円とする。"]) + printed(63, 136, "案につき取扱注意")
    assert codes(read_whole(pdf_file(tmp_path / "a.pdf", page))) == ["overlapping_text"]


def test_a_table_goes_on_over_the_page(tmp_path):
    first = column(["第1条　次による。"]) + ruled(60, 150, [("区分", "単価"), ("昼", "30円")])
    document = read_whole(pdf_file(tmp_path / "a.pdf", first, ruled(60, 150, [("夜", "20円")])))
    assert [table.rows for table in document.articles[0].tables] == [
        (("区分", "単価"), ("昼", "30円"), ("夜", "20円"))
    ]
