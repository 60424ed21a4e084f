import re

import pytest

import yakkan
from support import EXAMPLES, write
from support.browser import chromium
from support.households import MARKUP, full_of_markup, three_years
from yakkan.statement.page import statement_html

pytestmark = pytest.mark.slow

ONE_OF_EACH = [
    "sano-gas/move-in",
    "sanix/change-of-current",
    "shinoken/across-the-revision",
    "kaikyo/late-interest",
    "sano-gas/start-old-meter",
]
PHONE, TABLET, DESK, A4 = 360, 780, 1100, 688
OPEN_ALL = "document.querySelectorAll('details').forEach(each => each.open = true)"
SPILLS = "document.documentElement.scrollWidth > innerWidth"
CLASHING_LABELS = """[...document.querySelectorAll('figure svg')].flatMap(chart => {
    const labels = [...chart.querySelectorAll(':scope > text:not(.break)')]
        .map(text => [text.textContent, text.getBoundingClientRect()]).filter(([, box]) => box.width);
    const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    return labels.filter(([, box], at) => box.left < 0 || box.right > innerWidth
        || labels.slice(0, at).some(([, other]) => meet(box, other))).map(([text]) => text);
})"""


@pytest.fixture(scope="module")
def tab(tmp_path_factory):
    with chromium(tmp_path_factory.mktemp("profile")) as opened:
        yield opened


@pytest.fixture(scope="module")
def long_page(tmp_path_factory):
    folder = tmp_path_factory.mktemp("long")
    return page_of(three_years(folder), folder)


def page_of(timeline, folder, language="en"):
    return write(folder / "page.html", statement_html(yakkan.run(timeline), language))


def is_visible(tab, selector):
    return tab.evaluate(f"document.querySelector('{selector}').checkVisibility()")


def assert_fits_every_width(tab, page):
    for width, media in ((PHONE, "screen"), (TABLET, "screen"), (DESK, "screen"), (A4, "print")):
        tab.open(page, width, media)
        tab.evaluate(OPEN_ALL)
        assert (tab.requests, tab.complaints) == ([page.resolve().as_uri()], [])
        assert (width, tab.evaluate(SPILLS), tab.evaluate(CLASHING_LABELS)) == (width, False, [])


@pytest.mark.parametrize("language", ["ja", "en"])
@pytest.mark.parametrize("example", ONE_OF_EACH)
def test_a_page_fetches_nothing_and_fits_a_phone_a_desk_and_paper(tab, tmp_path, example, language):
    assert_fits_every_width(tab, page_of(EXAMPLES / f"{example}.yaml", tmp_path, language))


def test_three_years_of_half_hours_fit_too_and_stay_small_enough_to_mail(tab, long_page):
    assert_fits_every_width(tab, long_page)
    assert long_page.stat().st_size < 1_000_000
    assert tab.evaluate("document.querySelectorAll('#market path').length") == 4


def test_a_click_opens_a_line_into_its_working_and_wording(tab, tmp_path):
    tab.open(page_of(EXAMPLES / "sano-gas/move-in.yaml", tmp_path))
    inside = ["[data-name=basic_charge] .working", "[data-name=basic_charge] blockquote"]
    assert [is_visible(tab, each) for each in inside] == [False, False]
    tab.click("[data-name=basic_charge] summary")
    assert [is_visible(tab, each) for each in inside] == [True, True]


def test_the_marks_on_the_bars_stand_as_the_totals_do(tab, tmp_path):
    timeline = EXAMPLES / "shinoken/across-the-revision.yaml"
    tab.open(page_of(timeline, tmp_path))
    zero, *marks = tab.evaluate(
        "[...document.querySelectorAll('#months line:is(.zero, .total)')].map(line => line.getBBox().y)"
    )
    totals = [int(bill["total"].value) for bill in yakkan.run(timeline).bills]
    heights = [zero - mark for mark in marks]
    assert heights[0] > 100
    assert [height / heights[0] for height in heights] == pytest.approx(
        [total / totals[0] for total in totals], abs=0.002
    )


def test_a_bar_leads_to_its_bill(tab, long_page):
    tab.open(long_page)
    assert not is_visible(tab, "#bill-3")
    tab.click("#months a[href='#bill-3'] rect:nth-child(2)")
    assert is_visible(tab, "#bill-3")


def test_paper_has_every_bill_and_the_working_of_the_latest(tab, long_page):
    tab.open(long_page, A4, "print")
    parts = ["#bill-1 .line", "#bill-36 .working", "#bill-1 .working", "nav"]
    assert [is_visible(tab, each) for each in parts] == [True, True, False, False]
    sheets = re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", tab.pdf())
    assert 5 < len(sheets) < 25
    assert {(round(float(width)), round(float(height))) for width, height in sheets} == {(595, 842)}


def test_users_text_stays_text(tab, tmp_path):
    tab.open(page_of(full_of_markup(tmp_path), tmp_path), PHONE)
    tab.evaluate(OPEN_ALL)
    assert tab.evaluate("document.querySelectorAll('img, script, [onerror]').length") == 0
    assert (tab.evaluate("document.title"), tab.complaints) == (f"Statement: {MARKUP}", [])
    sections = tab.evaluate("[...document.querySelectorAll('section')].map(each => each.innerText)")
    assert [MARKUP in text for text in sections] == [True] * 7
