import textwrap
from datetime import date

import pytest

import yakkan
from support import write
from support.revisions import ARTICLES, DEARER_BASIC, editions
from yakkan.diff.reports.data import revision_data
from yakkan.diff.reports.files import save_examples
from yakkan.diff.revision import diff

PRICES = """
    basic_rate: 311.75 円
    tier1_rate: 29.80 円/kWh
    tier2_rate: 36.40 円/kWh
    tier3_rate: 40.49 円/kWh
    fuel_adjustment_rate: -1.87 円/kWh
    procurement_adjustment_rate: 1.20 円/kWh
    """
DISCOUNTED = (
    ARTICLES
    + """
article 6
  input spot "市場価格": 円/kWh for each bill
  input unread: 円 for each bill
  adjust total as discounted when CONDITION to total − 100 円
"""
)


def passes(paths):
    return [outcome.passed for outcome in yakkan.run_examples(paths)]


def discounting(folder, old, new):
    return editions(
        folder, (f"when {old} to", f"when {new} to"), articles=DISCOUNTED.replace("CONDITION", old)
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("meter_read.usage > 317 kWh", "meter_read.usage ≥ 317 kWh"),
        ("reading_period.days − days > 7 days", "reading_period.days − days > 8 days"),
        ("day_of_month(first_day) is 1", "first_day is last_day_of(month_of(first_day))"),
        ("month_of_year(month) is one of (7, 8)", "month_of_year(month) is one of (7, 8, 11)"),
        ("first_day < 2027-03-17", "first_day ≤ 2027-03-17"),
        ("area on first_day is tokyo", "area on first_day is one of (tokyo, shikoku)"),
        ("spot > 23.5 円/kWh", "spot ≥ 23.5 円/kWh"),
    ],
)
def test_an_edge_that_moved_gives_an_example_that_only_the_new_edition_passes(tmp_path, old, new):
    before, after = discounting(tmp_path, old, new)
    saved = save_examples(diff(before, after), tmp_path / "examples")
    assert passes(saved) == [True]
    after.write_bytes(before.read_bytes())
    assert passes(saved) == [False]


def test_it_finds_the_day_on_which_a_count_of_business_days_crosses_a_reading(tmp_path):
    articles = ARTICLES + textwrap.dedent("""
        article 6
          calendar office closed on saturday, sunday
          event asked "申出"
          adjust total as discounted
            when there is a asked where nth_open_day(office, asked.date, 8) ≤ last_day
            to total − 100 円
        """)
    (example,) = diff(*editions(tmp_path, ("date, 8", "date, 9"), articles=articles)).search.examples
    assert example.impact.difference == 100


def only_the_new_edition_passes(folder, rules, edit, **options):
    """The one example for a revision of these rules, whose `extra` is added to the total."""
    articles = f"{ARTICLES}\narticle 6\n  adjust total as added to total + extra\n"
    before, after = editions(folder, edit, articles=articles + textwrap.indent(textwrap.dedent(rules), "  "))
    revision = diff(before, after, **options)
    (example,) = revision.search.examples
    saved = save_examples(revision, folder / "examples")
    assert passes(saved) == [True]
    after.write_bytes(before.read_bytes())
    assert passes(saved) == [False]
    return example


MEAN_PRICE = """
    input spot: 円/kWh for each half_hour
    mean for each bill = average over half_hours from month − 4 months to month − 3 months of spot
    extra for each bill = meter_read.usage × mean, rounded down to 1 円
    """
A_MONTH_LATER = ("4 months to month − 3 months", "3 months to month − 2 months")
WINDOWS = {
    "of half hours": (MEAN_PRICE, A_MONTH_LATER),
    "of days": (
        """
        input index: 円 for each bill
        extra for each bill = sum over days from first_day − 7 days to first_day − 1 days of index on day.date
        """,
        ("7 days to first_day − 1 days", "8 days to first_day − 2 days"),
    ),
    "of bills": (
        "extra for each bill = (largest over bills in the last 12 months of meter_read.usage) × 1 円/kWh",
        ("12 months", "13 months"),
    ),
    "of bills, over half hours": (
        """
        input used: kWh for each half_hour
        demand for each bill = (largest over half_hours of used) × 2, rounded half up to 1 kWh
        extra for each bill = (largest over bills in the last 12 months of demand) × 100 円/kWh
        """,
        ("12 months", "11 months"),
    ),
}
RANKS = {
    "of events": """
        event installed with size: kW
        place for each installed = rank among installed in order of installed.size descending
        extra for each bill = (sum over installed where place ≤ 2 of installed.size) × 100 円/kW
        """,
    "of bills": """
        place for each bill = rank among bills in order of meter_read.usage descending
        extra for each bill = if place is 1 then 100 円 else 0 円
        """,
    "of segments": """
        place for each segment = rank among segments in order of current descending
        extra for each bill = (sum over segments where place is 1 of current) × 10 円/A
        """,
    "of days": """
        input used: kWh for each half_hour
        daily for each day = sum over half_hours of used
        place for each day = rank among days in order of daily descending
        extra for each bill = (sum over days where place ≤ 3 of daily) × 100 円/kWh
        """,
}


@pytest.mark.slow
@pytest.mark.parametrize("kind", WINDOWS)
def test_a_moved_window_gives_an_example(tmp_path, kind):
    example = only_the_new_edition_passes(tmp_path, *WINDOWS[kind])
    assert example.impact.difference
    assert max(map(len, example.text().splitlines())) < 500


@pytest.mark.slow
def test_a_given_constant_is_varied_to_show_a_moved_window(tmp_path):
    inputs = write(tmp_path / "inputs.yaml", "spot: 12 円/kWh\n")
    assert only_the_new_edition_passes(tmp_path, MEAN_PRICE, A_MONTH_LATER, inputs=inputs).made_up == ["spot"]


@pytest.mark.slow
def test_a_moved_band_of_hours_shows_on_a_given_series(tmp_path):
    days = (date.fromordinal(date(2025, 6, 1).toordinal() + n) for n in range(61))
    rows = (f"{day} {slot // 2:02}:{slot % 2 * 30:02},{slot / 100}\n" for day in days for slot in range(48))
    write(tmp_path / "used.csv", "start,kWh\n" + "".join(rows))
    rules = """
        input used: kWh for each half_hour
        extra for each bill = (sum over half_hours where 08:00 ≤ half_hour.start < 16:00 of used) × 10 円/kWh
        """
    inputs = write(tmp_path / "inputs.yaml", "used: {file: used.csv}\n")
    edit = ("08:00 ≤ half_hour.start < 16:00", "09:00 ≤ half_hour.start < 17:00")
    assert only_the_new_edition_passes(tmp_path, rules, edit, inputs=inputs).made_up == []


@pytest.mark.slow
@pytest.mark.parametrize("kind", RANKS)
def test_a_reversed_rank_gives_an_example(tmp_path, kind):
    example = only_the_new_edition_passes(tmp_path, RANKS[kind], (" descending", ""))
    assert example.impact.changed
    assert len(example.events) <= 6


def test_a_rule_that_is_only_rewritten_gives_none_found(cli, tmp_path):
    old, new = editions(tmp_path, ("basic + energy", "energy + basic"))
    search = revision_data(diff(old, new))["search"]
    assert (search["outcome"], search["examples"]) == ("none found", [])
    assert search["none_found"] == [{"clauses": [{"old": "3", "new": "3"}]}]
    printed = cli("diff", old, new).out
    assert "3 Total: none found" in printed
    assert "equivalent" not in printed.lower()


def test_an_input_that_is_not_given_is_made_up_and_named_and_an_idle_one_is_left_out(tmp_path):
    (example,) = diff(*discounting(tmp_path, "spot > 0 円/kWh", "spot < 0 円/kWh")).search.examples
    assert example.made_up == ["spot"]
    assert example.text().startswith("# Made-up values: spot\n")
    assert "unread" not in example.text()


def test_an_example_finds_the_file_of_a_given_input_from_its_own_folder(tmp_path):
    write(tmp_path / "prices/spot.csv", "month,spot\n2030-02,12.5\n")
    inputs = write(tmp_path / "prices/inputs.yaml", "入力:\n  市場価格: {ファイル: spot.csv}\n")
    revision = diff(*discounting(tmp_path, "spot > 0 円/kWh", "spot < 0 円/kWh"), inputs=inputs)
    (saved,) = save_examples(revision, tmp_path / "deep/examples")
    assert "../../prices/spot.csv" in saved.read_text("utf-8")
    assert (revision.search.examples[0].made_up, passes([saved])) == ([], [True])


def test_saving_again_replaces_no_example_and_repeats_none(tmp_path):
    revision = diff(*editions(tmp_path, DEARER_BASIC))
    (first,) = save_examples(revision, tmp_path)
    assert save_examples(revision, tmp_path) == [first]
    checked = write(first, first.read_text("utf-8") + "# Checked on paper.\n").read_bytes()
    assert [path.name for path in save_examples(revision, tmp_path)] == ["revision-1-2.yaml"]
    assert first.read_bytes() == checked


def test_editions_that_cannot_share_facts_still_get_their_table(tmp_path):
    articles = ARTICLES + "\narticle 6\n  input size: kW\n"
    revision = diff(*editions(tmp_path, ("size: kW", "size: kVA"), articles=articles))
    assert [each.kinds for each in revision.clauses] == [("rule",)]
    assert "size" in revision.search.obstacle.message()


@pytest.fixture(scope="module")
def shinoken(tmp_path_factory):
    inputs = write(tmp_path_factory.mktemp("shinoken") / "prices.yaml", PRICES)
    return diff("shinoken@2017-05-01", "shinoken@2023-05-31", inputs=inputs)


def found_for(revision, article):
    """The days of the example's events, and its one changed bill."""
    (example,) = (
        each
        for each in revision.search.examples
        if any(pair.new and pair.new.id == article for cause in each.causes for pair in cause.own)
    )
    assert example.made_up == []
    (bill,) = example.impact.changed
    return {each["event"]: date.fromisoformat(each["date"]) for each in example.events}, bill


def calendar_days(bill):
    """Of the month before the bill's."""
    return date.fromordinal(date.fromisoformat(f"{bill.month}-01").toordinal() - 1).day


@pytest.mark.slow
def test_on_shinoken_it_finds_the_five_day_test(shinoken):
    days, bill = found_for(shinoken, "19.1.イ")
    assert days["supply_started"] > days["reading_day"]
    assert abs((days["meter_read"] - days["supply_started"]).days - calendar_days(bill)) <= 5


@pytest.mark.slow
def test_on_shinoken_it_finds_the_calendar_day_denominator(shinoken):
    days, bill = found_for(shinoken, "別表7.1")
    assert (days["meter_read"] - days["reading_day"]).days != calendar_days(bill)
    assert abs((days["meter_read"] - days["supply_started"]).days - calendar_days(bill)) > 5


@pytest.mark.slow
def test_on_shinoken_it_finds_the_later_surcharge_year(shinoken):
    assert found_for(shinoken, "別表1.2")[1].month.endswith("-05")


@pytest.mark.slow
def test_every_example_of_shinoken_passes(shinoken, tmp_path):
    saved = save_examples(shinoken, tmp_path, "ja")
    assert len(saved) >= 3
    assert passes(saved) == [True] * len(saved)
