import datetime
import zipfile

import docx
import openpyxl
import pytest

from support.browser import chromium
from yakkan import YakkanError
from yakkan.cli.app import main
from yakkan.review.book import review
from yakkan.review.contents import volumes_of
from yakkan.review.files import write_review

TERMS = """terms mine "わが社の約款" from 2025-01-01
numbering "第#条", "#項"
use contract
article 1 "目的" has nothing to compute
  > この約款は、料金を定める。
article 2 "料金"
article 2.1
  > 基本料金は、900円とする。
  reading fractions "端数" default cut "切り捨てる"
  basic "基本料金" for each bill = 900 円
  total "請求額" for each bill = basic + meter_read.usage × 30 円/kWh
article 2.2
  adjust basic as halved "半額" when meter_read.usage is 0 kWh to basic ÷ 2
article 3 "割引"
  adjust total as less "割引" when meter_read.usage > 900 kWh to total − 100 円
article 4 "上限"
  refuse for each bill when meter_read.usage > 5,000 kWh because "{meter_read.usage} は多すぎます。"
article 5 "解約" to do
article 6 "雑則"
"""
MORE_TERMS = """choice sizes: small "小" "Small", extra_large "特大" "Extra large"
calendar office "窓口" "Office" closed on sunday
report x
article 7
  size "規模" "Size" = small
article 8
"""


def example(usage, expect, terms="../terms.yakkan"):
    return f"""title: {usage} kWh
terms: {terms}
events:
  - {{date: 2025-04-08, event: reading_day}}
  - {{date: 2025-04-08, event: supply_started}}
  - {{date: 2025-05-08, event: meter_read, usage: {usage} kWh}}
expect: {expect}
"""


@pytest.fixture
def folder(tmp_path):
    terms_folder = tmp_path / "mine"
    (terms_folder / "examples").mkdir(parents=True)
    (terms_folder / "terms.yakkan").write_text(TERMS, "utf-8")
    for name, text in {
        "a-empty": example(0, "{bills: [{total: 450}]}"),
        "b-plain": example(100, "{bills: [{total: 3900}]}"),
        "c-refused": example(6000, "{refused: 多すぎます}"),
    }.items():
        (terms_folder / "examples" / f"{name}.yaml").write_text(text, "utf-8")
    return terms_folder


def entries(book):
    return {each.label: each for chapter in volumes_of(book, "ja")[0].chapters for each in chapter.entries}


def test_each_clause_has_a_status(folder):
    assert {each.clause.id: each.status for each in review(folder).editions[0].clauses} == {
        "1": "nothing_to_compute",
        "2": "heading",
        **dict.fromkeys(("2.1", "2.2", "3", "4"), "computed"),
        "5": "to_do",
        "6": "no_rules",
    }


def test_the_plainest_example_is_worked_with_its_numbers(folder):
    found = entries(review(folder))
    assert [each.text for each in found["第2条1項"].example.sums] == [
        "請求額: 3,900 円 = 900 円 + 100 kWh × 30 円/kWh"
    ]
    assert found["第2条2項"].example.sums[0].text.startswith("基本料金（半額）: 450 円 = 900 円 ÷ 2")
    assert found["第4条"].example.remarks == ("計算しない：6,000 kWh は多すぎます。",)
    assert (found["第3条"].example, found["第3条"].lacks_example) == (None, True)


@pytest.mark.parametrize(
    ("rule", "language", "text"),
    [
        ("= period_end(first_day, 1 year)", "ja", "2026-04-07 = 2025-04-08から起算して1 年が満了する日"),
        ("= last_day_of(month_of(first_day))", "ja", "2025-04-30 = [2025-04-08の属する月]の月末日"),
        ("= last_day_of(month − 1 month)", "en", "2025-04-30 = the last calendar day of [2025-05 − 1 month]"),
        ("= days_in(month) + 1 day", "ja", "32 日 = ([2025-05の暦日数] = 31 日) + 1 日"),
        (
            "= if days > 1 day then days_in(month) else 1 day",
            "ja",
            "31 日 = 2025-05の暦日数 （30 日 > 1 日）",
        ),
        (
            "= month_of(latest of (first_day, last_day))",
            "ja",
            "2025-05 = 最も遅い日(2025-04-08, 2025-05-07)の属する月",
        ),
        ("only when is_open(office, last_day) = 1", "ja", "1 （2025-05-07が窓口の暦で休業日でない）"),
        ("only when size is not extra_large = 1", "ja", "1 （規模が 特大 でない）"),
        ("only when size is not extra_large = 1", "en", "1 (Size is not Extra large)"),
    ],
)
def test_functions_options_and_lengths_in_a_working_are_put_into_words(folder, rule, language, text):
    (folder / "terms.yakkan").write_text(f'{TERMS}{MORE_TERMS}  x "値" "X" for each bill {rule}\n', "utf-8")
    (line,) = volumes_of(review(folder), language)[0].chapters[-1].entries[0].example.sums
    assert line.text == f"{line.label}: {text}"


def test_an_example_that_fails_or_is_for_other_terms_is_reported_and_not_shown(folder):
    (folder / "examples" / "b-plain.yaml").write_text(example(100, "{bills: [{total: 1}]}"), "utf-8")
    (folder / "examples" / "other.yaml").write_text(example(1, "{}", "sano-gas"), "utf-8")
    book = review(folder, examples=folder / "examples")
    assert [each.cause.en.split()[2] for each in book.warnings] == ["b-plain.yaml", "other.yaml"]
    assert entries(book)["第2条1項"].example.file == "a-empty.yaml"


def test_examples_run_under_the_copy_that_is_reviewed(folder, tmp_path):
    (tmp_path / "copy.yakkan").write_text(TERMS.replace("30 円/kWh", "31 円/kWh"), "utf-8")
    book = review(tmp_path / "copy.yakkan", examples=folder / "examples")
    assert [path.name for path in book.examples] == ["a-empty.yaml", "c-refused.yaml"]


def test_each_edition_has_only_examples_that_it_billed(folder):
    (folder / "next.yakkan").write_text(TERMS.replace("2025-01-01", "2026-01-01"), "utf-8")
    for path in (folder / "examples").iterdir():
        path.write_text(path.read_text("utf-8").replace("../terms.yakkan", ".."), "utf-8")
    later, earlier = review(folder).editions
    assert [len(each.unreached) for each in (later, earlier)] == [4, 1]


@pytest.mark.parametrize("ending", [".html", ".docx", ".xlsx"])
def test_a_draft_that_is_all_to_do_makes_a_book(tmp_path, ending, capsys):
    (tmp_path / "draft.yakkan").write_text('terms draft\narticle 1 "目的" to do\n  > 文言\n', "utf-8")
    assert (
        main(
            ["review", str(tmp_path / "draft.yakkan"), "--lang", "ja", "--out", str(tmp_path / f"b{ending}")]
        )
        == 0
    )
    assert "未完了" in text_of(tmp_path / f"b{ending}")
    assert "使える計算例はありません" in capsys.readouterr().err


def text_of(path):
    if path.suffix == ".docx":
        return "".join(docx.Document(str(path)).element.body.xpath(".//w:t/text()"))
    if path.suffix == ".xlsx":
        cells = [cell for sheet in openpyxl.load_workbook(path) for row in sheet for cell in row]
        assert "f" not in {cell.data_type for cell in cells}
        return "\n".join(str(cell.value) for cell in cells)
    return path.read_text("utf-8")


@pytest.mark.parametrize("ending", [".html", ".docx", ".xlsx"])
@pytest.mark.parametrize("text", ["=1+1", "<r><b>x</b></r>", "{{ 7 }}{0}", "a\x1bb\uffff"])
def test_users_text_stays_text(folder, ending, text):
    terms = TERMS
    for old in ("わが社の約款", "目的", "基本料金は、900円とする。", "半額", "切り捨てる"):
        terms = terms.replace(old, text)
    (folder / "terms.yakkan").write_text(terms, "utf-8")
    write_review(review(folder), folder / f"b{ending}", "ja")
    found, shown = text_of(folder / f"b{ending}"), text.replace("\x1b", "\ufffd").removesuffix("\uffff")
    assert found.count(shown.replace("<", "&lt;").replace(">", "&gt;") if ending == ".html" else shown) >= 5


def test_a_long_wording_goes_on_in_further_rows_of_the_workbook(folder):
    (folder / "terms.yakkan").write_text(TERMS.replace("この約款は、", "鑫" * 40_000), "utf-8")
    write_review(review(folder), folder / "b.xlsx", "ja")
    assert text_of(folder / "b.xlsx").count("鑫") == 40_000


def test_a_word_file_is_dated_today(folder):
    write_review(review(folder), folder / "b.docx")
    assert b"2013-" not in zipfile.ZipFile(folder / "b.docx").read("docProps/core.xml")
    created = docx.Document(str(folder / "b.docx")).core_properties.created
    assert abs(datetime.datetime.now(datetime.UTC) - created) < datetime.timedelta(hours=1)


def test_a_wrong_ending_and_a_missing_folder_are_refused(folder):
    with pytest.raises(YakkanError, match="The ending is"):
        write_review(review(folder), folder / "terms.yakkan")
    with pytest.raises(YakkanError, match="no such folder"):
        review(folder, examples=folder / "none")


@pytest.mark.slow
def test_the_page_stands_alone_fits_a_phone_and_links_its_contents(tmp_path):
    book = review("sano-gas")
    write_review(book, tmp_path / "b.html", "ja")
    assert book.examples
    assert not book.warnings
    with chromium(tmp_path / "profile") as tab:
        tab.open(tmp_path / "b.html", width=380)
        assert (len(tab.requests), tab.complaints) == (1, [])
        assert tab.evaluate("document.documentElement.scrollWidth") <= 380
        assert tab.evaluate("[...document.links].every(a => document.querySelector(a.hash))")
