import csv
import re
import shutil
import subprocess

import docx
import pytest

from support.browser import chromium
from support.revisions import DEARER_BASIC, HIGHER_TAX, LONGER_TO_PAY, editions, events_table
from yakkan.diff.reports.data import revision_data
from yakkan.diff.reports.files import write_revision
from yakkan.diff.revision import diff

MARKUP = "<script>alert(1)</script></td><img src=x> &amp; {{ 7*7 }} </w:t> [bold]"
ADDED = ("article 5", f'article 6 "<b>見出し</b>" has nothing to compute\n  > {MARKUP}\n\narticle 5')
CELLS = (
    "[...document.querySelector('.comparison').rows].map(row => [...row.cells].map(cell => cell.innerText))"
)


@pytest.fixture(scope="module")
def revision(tmp_path_factory):
    folder = tmp_path_factory.mktemp("revision")
    on = events_table(folder / "events.csv", {"<i>a</i>": 200, "=1+1": 0})
    return diff(*editions(folder, DEARER_BASIC, HIGHER_TAX, LONGER_TO_PAY, ADDED), on=on)


def written(revision, path):
    write_revision(revision, path, "ja")
    return path


def underlined_in(cell):
    return [run.text for paragraph in cell.paragraphs for run in paragraph.runs if run.underline]


def test_word_has_the_customary_table_on_a4(revision, tmp_path):
    document = docx.Document(written(revision, tmp_path / "table.docx"))
    heads, first, *_ = document.tables[0].rows
    page = document.sections[0]
    assert (round(page.page_width.mm), round(page.page_height.mm)) == (297, 210)
    assert [cell.text for cell in heads.cells] == ["新", "旧", "備考"]
    assert list(map(underlined_in, first.cells)) == [["950"], ["900"], []]
    assert first.cells[2].text == "文言の変更・規則の変更\n基本料金: 900 円 → 950 円"


def test_markup_stays_text_in_word(revision, tmp_path):
    rows = docx.Document(written(revision, tmp_path / "table.docx")).tables[0].rows
    assert [cell.text for cell in rows[-1].cells] == [f"6 <b>見出し</b>\n{MARKUP}", "（新設）", "新設"]


@pytest.mark.slow
@pytest.mark.parametrize("control", ["\x01", "\x1b", "\x7f", "\u202e", "\ufffe", "\uffff"], ids=ascii)
def test_a_control_character_breaks_no_document_and_reaches_no_terminal(cli, tmp_path, control):
    old, new = editions(tmp_path, ("日本法", f"日本{control}法"))
    status, out, _ = cli("diff", old, new, "--out", "a.docx", "--out", "a.html")
    cell = docx.Document(tmp_path / "a.docx").tables[0].rows[1].cells[0]
    assert status == 0
    assert "日本\ufffd法" in cell.text
    if control < "\ufffe":
        assert control not in out + (tmp_path / "a.html").read_text("utf-8")


@pytest.mark.slow
def test_the_page_has_the_table_and_charts_and_markup_stays_text(revision, tmp_path):
    with chromium(tmp_path / "profile") as tab:
        tab.open(written(revision, tmp_path / "table.html"))
        heads, *_, added = tab.evaluate(CELLS)
        assert (heads, added[0].split("\n")[-1], added[1]) == (["新", "旧", "備考"], MARKUP, "（新設）")
        marks = "[...document.querySelectorAll('tbody tr')[0].querySelectorAll('u')].map(u => u.innerText)"
        assert tab.evaluate(marks) == ["950", "900"]
        assert tab.evaluate("document.querySelectorAll('script, img, b, i').length") == 0
        drawn = (
            "[...document.querySelectorAll('rect')].filter(r => r.getBoundingClientRect().width > 0).length"
        )
        assert tab.evaluate(drawn) == 4 + 2  # Two parts, the interaction and the whole; then two bands.
        assert (tab.requests[1:], tab.complaints) == ([], [])
        size = re.search(rb"/MediaBox \[0 0 (\d+)\S* (\d+)", tab.pdf())
        assert (int(size[1]), int(size[2])) in ((841, 594), (841, 595), (842, 595))
        tab.open(tmp_path / "table.html", width=375)
        assert tab.evaluate("document.documentElement.scrollWidth") == 375


@pytest.mark.slow
@pytest.mark.skipif(not (shutil.which("soffice") and shutil.which("pdftotext")), reason="No LibreOffice.")
def test_an_article_longer_than_a_page_is_printed_to_its_end(tmp_path):
    long = "".join(f"第{number}の定めは次のとおりとする。" for number in range(300)) + "以上END"
    path = written(diff(*editions(tmp_path, ("この約款は日本法による。", long))), tmp_path / "table.docx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(["soffice", profile, "--headless", "--convert-to", "pdf", path], cwd=tmp_path, check=True)
    text = subprocess.run(["pdftotext", "table.pdf", "-"], cwd=tmp_path, capture_output=True).stdout.decode()
    assert "END" in text
    assert text.count("備考") == text.count("\f") > 1


def test_the_table_of_changed_bills_has_a_column_for_each_cause_and_no_formula(revision, tmp_path):
    with written(revision, tmp_path / "bills.csv").open(encoding="utf-8-sig", newline="") as file:
        titles, formula, bill = csv.reader(file)
    assert titles == ["contract", "month", "old_total", "new_total", "difference", "1", "3", "interaction"]
    assert bill == ["<i>a</i>", "2025-05", "8118", "8916", "798", "55", "738", "5"]
    assert formula[0] == "'=1+1"


@pytest.mark.parametrize("ending", ["html", "docx", "json", "csv", "xlsx", "parquet"])
def test_no_change_is_written_in_every_form(tmp_path, ending):
    revision = diff(*editions(tmp_path), on=events_table(tmp_path / "events.csv", {"a": 1}))
    assert written(revision, tmp_path / f"same.{ending}").stat().st_size > 0


def test_a_changed_rule_is_read_back_in_words_in_each_format(revision, tmp_path):
    (change,) = revision_data(revision, "ja")["clauses"][0]["statements"]
    assert change["new"] == "basic for each bill = 950 円"
    assert change["in_words"] == {
        "old": "基本料金 [請求ごと]\n基本料金は、900円 とする。",
        "new": "基本料金 [請求ごと]\n基本料金は、950円 とする。",
    }
    new = docx.Document(written(revision, tmp_path / "table.docx")).tables[1].rows[1].cells[0]
    assert new.paragraphs[1].text == change["in_words"]["new"]
    assert "基本料金は、<u>950</u>円 とする。" in written(revision, tmp_path / "table.html").read_text(
        "utf-8"
    )
