import docx

import yakkan
from yakkan.documents.text_tables import parts_of, stretches_of


def test_lines_with_bars_are_a_table_only_in_a_run():
    assert parts_of("甲 | 乙\n丙\n| 額 | 税\n30A | 858円 |") == [
        "甲 | 乙\n丙",
        [["", "額", "税"], ["30A", "858円", ""]],
    ]


def test_a_framed_table_has_no_cells_outside_its_frame():
    text = "次による。\n  | 区分 | 額 |\n  | …"
    _, rows = stretches_of(text, is_framed=True)
    assert [[text[cell] for cell in row] for row in rows] == [["区分", "額"], ["…", ""]]


def test_the_review_book_sets_a_wordings_table_as_a_table(tmp_path):
    terms = tmp_path / "a.yakkan"
    terms.write_text('terms a "約款"\narticle 1 to do\n  > 30A | <b>\n  > 40A | 9円\n', encoding="utf-8")
    review = yakkan.review(terms)
    assert "<td>30A</td><td>&lt;b&gt;</td>" in yakkan.review_html(review, "ja")
    yakkan.write_review(review, tmp_path / "a.docx", "ja")
    assert docx.Document(str(tmp_path / "a.docx")).tables[-1].cell(1, 1).text == "9円"
