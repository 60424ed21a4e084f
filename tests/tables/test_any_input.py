"""Whatever the bytes, the answer is a result or a refusal that names its place."""

from contextlib import contextmanager

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import yakkan
from support import ONE_BILL, PREAMBLE
from support.input_files import (
    ARTICLES,
    NEW_YEAR,
    clock,
    csv_text,
    figure,
    figures,
    half_hours,
    long_form,
    read,
    stretch,
    workbook,
)
from yakkan.files.written_dates import try_day, try_month
from yakkan.files.written_numbers import try_number
from yakkan.tables.moments import try_moment

DAYS = NEW_YEAR[1:3]
PIECES = st.sampled_from(
    [
        *"\n\r\t ,;:-./\"'{}[]()#&*!|>%@\\0159～：、　▲²①٣\x00\x1a\ufeff\u2028",
        *(
            "年",
            "月",
            "日",
            "時",
            "分",
            "円",
            "銭",
            "合計",
            "東京",
            "エリア",
            "単位",
            "Wh",
            "UTC",
            "24:00",
            "---",
            "E+20",
        ),
        *(
            "2025-05",
            "2025/1/1",
            "令和元年",
            "2199-12-31 24:00",
            "1900-01-01T00:00+14:00",
            "file",
            "<<",
            "年度",
        ),
    ]
)
TEXTS = st.lists(PIECES, max_size=6).map("".join)
METER_FILES = [
    long_form("日時,使用量", lambda d, s, v: [f"{d} {clock(s + 1)}", v], DAYS),
    long_form("年,月,日,時,分,使用量", lambda d, s, v: [d.year, d.month, d.day, s // 2, s % 2 * 30, v], DAYS),
    long_form("日付,コマ,東京,関西", lambda d, s, v: [d, s + 1, v, 1], DAYS),
    [["日付", *map(stretch, range(48))], *([day, *figures(day)] for day in DAYS)],
    ["年,2024,", "月,12,1", "日,31,1", *([stretch(s), *(figure(d, s) for d in DAYS)] for s in range(48))],
]
RATE_TABLES = [
    "年月,単価\n2025-05,1\n2025-06,2\n",
    "エリア,損失率\n東京,6.9\n",
    "年,月,東京\n2024,12,7\n,1,8\n",
]
TIMELINE = (
    "terms: sano-gas\n"
    + ONE_BILL.replace("area: tokyo", "plan: B")
    + "inputs:\n  fuel_adjustment_rate: {2025-05: 1}\n"
)


@st.composite
def damaged(draw, originals):
    text = draw(st.sampled_from(originals))
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, min(len(text), draw(st.sampled_from([40, 400, 40_000])))))
        text = text[:start] + draw(TEXTS) + text[start + draw(st.sampled_from([0, 1, 3, 12, 10_000])) :]
    return text.encode(draw(st.sampled_from(["utf-8", "utf-8", "cp932", "utf-16"])), "replace")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("any")


@contextmanager
def located_if_refused():
    try:
        yield
    except yakkan.YakkanError as error:
        problems = error.problems
    else:
        return
    assert problems
    assert all(problem.place.file and problem.cause.ja and problem.cause.en for problem in problems)


@pytest.mark.slow
@given(st.one_of(TEXTS, st.text(max_size=20)))
@settings(max_examples=500)
def test_a_scalar_ignores_the_blanks_around_it(text):
    for reader in (try_number, try_day, try_month, try_moment):
        assert reader(text) == reader(f"　{text} ")


@pytest.mark.slow
@given(damaged([csv_text(rows) for rows in METER_FILES]), st.sampled_from(["half_hour_usage", "price"]))
@settings(max_examples=300)
def test_any_half_hourly_file_is_answered(folder, data, name):
    with located_if_refused():
        read(folder, data, name)


@pytest.mark.slow
@given(
    st.one_of(damaged(RATE_TABLES), st.binary(max_size=40)), st.sampled_from(["fuel", "loss", "surcharge"])
)
@settings(max_examples=400)
def test_any_rate_table_is_answered(folder, data, name):
    with located_if_refused():
        read(folder, data, name)


@pytest.mark.slow
@given(st.integers(0, 5000), st.binary(max_size=4))
def test_any_damaged_workbook_is_answered(folder, start, patch):
    book = workbook(["月,単価", ["2025-05", 1]])
    with located_if_refused():
        read(folder, book[:start] + patch + book[start + len(patch) :], "fuel")


@pytest.mark.slow
@given(st.one_of(damaged([TIMELINE]), st.binary(max_size=40)))
@settings(max_examples=300)
def test_any_timeline_is_answered(folder, data):
    (folder / "timeline.yaml").write_bytes(data)
    with located_if_refused():
        yakkan.run(folder / "timeline.yaml")


@pytest.mark.slow
@given(st.one_of(damaged([PREAMBLE + ARTICLES.replace("\n    ", "\n")]), st.binary(max_size=40)))
@settings(max_examples=300)
def test_any_clause_file_is_answered(folder, data):
    (folder / "trial.yakkan").write_bytes(data)
    with located_if_refused():
        yakkan.load_terms(folder / "trial.yakkan")


@pytest.mark.slow
@given(st.integers(0, 1), st.lists(st.integers(0, 95), max_size=6), st.integers(0, 47), st.integers(0, 47))
@settings(max_examples=200)
def test_losing_rows_never_moves_a_half_hour(folder, ends, lost, head, tail):
    titles, *rows = long_form("日時,使用量", lambda d, s, v: [f"{d} {clock(s + ends)}", v], DAYS)
    kept = [row for slot, row in enumerate(rows) if head <= slot < 96 - tail and slot not in lost]
    # Starts that are cut to run from 0:30 to 0:00 are, letter for letter, a whole day of ends.
    assume(not (kept and kept[0][0].endswith(" 0:30") and kept[-1][0].endswith(" 0:00")))
    with located_if_refused():
        assert read(folder, [titles, *kept]).items() <= half_hours(DAYS).items()


def test_the_samples_are_read_before_they_are_damaged(tmp_path):
    """Else the tests above could pass by refusing everything."""
    for rows, name in zip(
        METER_FILES, ["half_hour_usage"] * 2 + ["price"] + ["half_hour_usage"] * 2, strict=True
    ):
        assert read(tmp_path, csv_text(rows).encode(), name)
    assert read(tmp_path, RATE_TABLES[0].encode(), "fuel")
    (tmp_path / "timeline.yaml").write_text(TIMELINE, "utf-8")
    assert len(yakkan.run(tmp_path / "timeline.yaml").bills) == 1
