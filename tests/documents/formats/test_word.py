import pytest

from support.documents import codes, outline, paragraph, read_whole, run, table, word_file, wordings
from yakkan.documents.formats.word.numbers import format_number


def level(depth, format, text, more=""):
    settings = f'<w:start w:val="1"/><w:numFmt w:val="{format}"/><w:lvlText w:val="{text}"/>'
    return f'<w:lvl w:ilvl="{depth}">{settings}{more}</w:lvl>'


def field(code, result=""):
    begin, separate, end = (
        f'<w:r><w:fldChar w:fldCharType="{k}"/></w:r>' for k in ("begin", "separate", "end")
    )
    return f"{begin}<w:r><w:instrText>{code}</w:instrText></w:r>{separate}{run(result)}{end}"


NUMBERING = (
    '<w:abstractNum w:abstractNumId="0">'
    + level(0, "japaneseCounting", "第%1章")
    + level(1, "decimalFullWidth", "第%2条", '<w:lvlRestart w:val="0"/><w:pStyle w:val="Article"/>')
    + level(2, "decimalEnclosedCircle", "%3")
    + '</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>'
    '<w:num w:numId="2"><w:abstractNumId w:val="0"/>'
    '<w:lvlOverride w:ilvl="1"><w:startOverride w:val="1"/></w:lvlOverride>'
    f'<w:lvlOverride w:ilvl="2">{level(2, "irohaFullWidth", "%3")}</w:lvlOverride></w:num>'
)
STYLES = (
    '<w:style w:styleId="Article"><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr></w:style>'
    '<w:style w:styleId="Derived"><w:basedOn w:val="Article"/></w:style>'
)


def test_automatic_numbers_follow_styles_restarts_and_overrides(tmp_path):
    blocks = [
        paragraph("総則", listed=(1, 0)),
        paragraph("（目的）", "Article"),
        paragraph("甲。", listed=(1, 2)),
        paragraph("料金", listed=(1, 0)),
        paragraph("（単価）", "Derived"),
        paragraph("乙。", listed=(1, 2)),
        paragraph("番号なし。", "Article", listed=(0, 0)),
        paragraph("附則"),
        paragraph("丙。", listed=(2, 1)),
        paragraph("丁。", listed=(2, 2)),
        paragraph("戊。", listed=(2, 1)),
    ]
    document = read_whole(word_file(tmp_path / "a.docx", *blocks, numbering=NUMBERING, styles=STYLES))
    assert outline(document) == "1:目的 1.1 2:単価 2.1 附則1 附則1.イ 附則2"
    assert (document.articles[1].label, document.articles[1].chapter) == ("第２条", "第二章 料金")


@pytest.mark.parametrize(
    ("format", "shown"),
    {"japaneseCounting": "十二", "ideographDigital": "一二", "aiueo": "ｼ", "irohaFullWidth": "ヲ"}.items(),
)
def test_japanese_number_formats(format, shown):
    assert format_number(12, format) == shown


def test_tracked_changes_are_accepted(tmp_path):
    changed = f"<w:del><w:r><w:delText>800</w:delText></w:r></w:del><w:ins>{run('900')}</w:ins>"
    blocks = [
        paragraph(run("額は") + changed + run("円。"), "Article"),
        paragraph(f"<w:del>{run('消す。')}</w:del>", "Article", properties="<w:rPr><w:del/></w:rPr>"),
        paragraph("残す。", "Article"),
    ]
    document = read_whole(word_file(tmp_path / "a.docx", *blocks, numbering=NUMBERING, styles=STYLES))
    assert (wordings(document), codes(document)) == ({"1": "額は900円。", "2": "残す。"}, ["tracked_changes"])


def test_fields_controls_boxes_ruby_and_footnotes(tmp_path):
    box = f"<w:txbxContent>{paragraph('枠の文。')}</w:txbxContent>"
    ruby = f"<w:r><w:ruby><w:rt>{run('かし')}</w:rt><w:rubyBase>{run('瑕疵')}</w:rubyBase></w:ruby></w:r>"
    blocks = [
        paragraph(field("TOC \\o", "第1条 目的 1").rpartition("<w:r>")[0]),
        paragraph(run("第2条 料金 1") + '<w:r><w:fldChar w:fldCharType="end"/></w:r>'),
        paragraph(run("第1条 ") + ruby + run("は") + field("REF a", "第2条") + run("による。")),
        "<w:sdt><w:sdtContent>"
        + paragraph(run("第2条 払う。") + '<w:r><w:footnoteReference w:id="2"/></w:r>'),
        "</w:sdtContent></w:sdt>",
        paragraph(
            f"<mc:AlternateContent><mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback></mc:AlternateContent>"
        ),
    ]
    notes = f'<w:footnote w:id="2">{paragraph("税込み。")}</w:footnote>'
    document = read_whole(word_file(tmp_path / "a.docx", *blocks, footnotes=notes, header=paragraph("社名")))
    assert wordings(document) == {"1": "瑕疵は第2条による。", "2": "払う。[注1]\n[注1] 税込み。\n枠の文。"}
    assert [(each.kind, *each.lines) for each in document.loose] == [
        ("contents", "第1条 目的 1", "第2条 料金 1"),
        ("margin", "社名"),
        ("note", "かし"),
    ]


def test_articles_in_cells_come_out_and_a_price_table_stays(tmp_path):
    prices = table(["区分", "単価"], ["昼", "30円"])
    layout = table(["第1条", "（目的）", "定める。"], ["第2条", "（料金）", paragraph("次による。") + prices])
    document = read_whole(word_file(tmp_path / "a.docx", layout))
    assert outline(document) == "1:目的 2:料金"
    assert document.articles[1].tables[0].rows == (("区分", "単価"), ("昼", "30円"))
