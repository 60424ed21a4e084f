"""What the page says. test_in_chromium.py tests how it looks and behaves."""

import json
import re
from html import unescape
from pathlib import Path

import pytest

import yakkan
from support import EXAMPLES, ONE_BILL, run_trial, write
from yakkan.statement.lines import STEPS_IN_A_LINE
from yakkan.statement.page import statement_html

MOVE_IN = EXAMPLES / "sano-gas/move-in.yaml"


def words(html):
    return " ".join(unescape(re.sub(r"<style>.*?</style>|<[^>]+>", " ", html, flags=re.DOTALL)).split())


def section(page, id):
    return re.search(rf'<section id="{id}">.*?</section>', page, re.DOTALL)[0]


@pytest.mark.parametrize("terms", yakkan.shipped_names())
@pytest.mark.slow
def test_every_example_has_a_page_with_all_its_figures_and_no_broken_link(terms):
    results = [outcome.result for outcome in yakkan.run_examples([EXAMPLES / terms]) if outcome.result]
    assert results
    for number, result in enumerate(results):
        language = ("ja", "en")[number % 2]
        page = statement_html(result, language)
        ids = re.findall(r' id="([^"]+)"', page)
        assert len(ids) == len(set(ids))
        assert {target.removeprefix("#") for target in re.findall(r'<a[^>]* href="([^"]*)"', page)} <= {*ids}
        summaries = [words(each) for each in re.findall(r"<summary>.*?</summary>", page, re.DOTALL)]
        for figures in (*result.bills, result.contract):
            for value in figures.values():
                if value.type.kind == "number":
                    line = (value.label(language), value.shown(language))
                    assert any(each.startswith(line[0]) and each.endswith(line[1]) for each in summaries), (
                        line
                    )
        assert str(EXAMPLES) not in page


def test_a_line_holds_its_working_unrounded_and_its_wording():
    page = statement_html(yakkan.run(MOVE_IN))
    line = words(re.search(r'data-name="basic_charge">.*?</details>', page, re.DOTALL)[0])
    assert "542.8606… 円 = 885.72 円 × 19 days ÷ 31 days" in line
    assert yakkan.load_terms("sano-gas").editions[0].clauses["9.2"].wording.en in line


@pytest.mark.slow
def test_the_readings_say_what_was_taken_and_what_else_would_change():
    # Unprorated, the first tier holds all 230 kWh and not 215: 15 × (39.18 − 34.15) = 75.45 yen less.
    assert "It is not prorated → -76 円 over all bills" in words(statement_html(yakkan.run(MOVE_IN)))
    unprorated = words(statement_html(yakkan.run(MOVE_IN, readings={"tier_proration": "whole_tier"})))
    assert "Not the default It is not prorated" in unprorated


def test_a_timeline_with_no_bills_shows_its_dates():
    result = yakkan.run(EXAMPLES / "sano-gas/start-old-meter.yaml")
    page = statement_html(result)
    assert "This timeline has no bills." in page
    assert re.findall(r'<section id="(\w+)"', page) == ["timeline", "contract", "readings", "articles"]
    assert result.contract["planned_start_day"].shown() in section(page, "timeline")


@pytest.mark.parametrize("total", ["0 円", "−500 円", "1,000,000,000,000,000,000,001 円"])
def test_any_total_is_drawn_inside_its_chart(tmp_path, total):
    page = statement_html(run_trial(tmp_path, f"article 1\n  total for each bill = {total}"))
    positions = re.findall(r' (?:x|y|y1|width|height)="(-?[\d.]+)%"', section(page, "months"))
    assert positions
    assert all(0 <= float(each) <= 100 for each in positions)
    assert total.replace("−", "-") in words(section(page, "bills"))


def test_a_timeline_of_one_reading_day_has_no_day_to_be_as_of(tmp_path):
    alone = "events: [{date: 2025-04-08, event: reading_day}]"
    assert "As of" not in words(
        statement_html(run_trial(tmp_path, "article 1\n  total for each bill = 1 円", alone))
    )


def test_an_event_after_as_of_is_shown_as_not_counted(tmp_path):
    result = run_trial(tmp_path, "article 1\n  total for each bill = 1 円", f"as_of: 2025-05-01\n{ONE_BILL}")
    assert "Usage 200 kWh After the as-of day, so not counted" in words(statement_html(result))


def test_a_very_long_working_is_cut_and_says_so(tmp_path):
    chain = "".join(f"  step{n + 1} for each bill = step{n} + 1 円\n" for n in range(STEPS_IN_A_LINE + 5))
    rules = (
        f"article 1\n  step0 for each bill = 0 円\n{chain}  total for each bill = step{STEPS_IN_A_LINE + 5}"
    )
    page = statement_html(run_trial(tmp_path, rules, ONE_BILL.replace(", usage: 200 kWh", "")))
    assert len(re.findall(r"<li\b", page)) == 1 + STEPS_IN_A_LINE
    assert page.count("further steps left off") == 1


@pytest.mark.slow
def test_the_command_writes_the_page_and_still_prints_the_result(cli):
    status, out, err = cli("run", MOVE_IN, "--html", "page.html", "--json", "--lang", "ja")
    assert (status, json.loads(out)["terms"], err) == (0, "sano-gas", "計算書を page.html に書きました。\n")
    assert Path("page.html").read_text("utf-8") == statement_html(yakkan.run(MOVE_IN), "ja")


def test_a_refused_timeline_leaves_the_earlier_page(cli):
    page = write(Path("page.html"), "earlier")
    assert cli("run", EXAMPLES / "sano-gas/refused-no-usage.yaml", "--html", page).status == 1
    assert page.read_text("utf-8") == "earlier"


@pytest.mark.slow
def test_only_a_page_is_ever_replaced(cli):
    timeline = write(Path("home.yaml"), MOVE_IN.read_text("utf-8"))
    for target in (timeline, "."):
        status, out, err = cli("run", timeline, "--html", target)
        assert (status, out) == (1, "")
        assert "is no HTML file" in err
    assert timeline.read_text("utf-8") == MOVE_IN.read_text("utf-8")
    assert [cli("run", timeline, "--html", "page").status for _ in range(2)] == [0, 0]


def test_a_page_that_cannot_be_written_is_refused(cli):
    status, _, err = cli("run", MOVE_IN, "--html", "nowhere/page.html")
    assert status == 1
    assert err.startswith("nowhere/page.html: The file cannot be written")
