"""One set of half hours in many layouts and formats, and its bills from `run` and from `batch`."""

from decimal import Decimal
from fractions import Fraction
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import pyarrow as pa
import pyarrow.parquet as pq

from support import write, write_terms
from support.input_files import clock, moment, stretch, workbook
from support.portfolios import WIDE_TITLES, as_arrow, as_csv, days_from
from yakkan import load_terms, run
from yakkan.batch.batches import bill_portfolio
from yakkan.batch.planning import Sizes
from yakkan.batch.portfolio import Portfolio
from yakkan.batch.reports.summaries import plain_rows
from yakkan.timeline.loading import load_timeline

ARTICLES = """
    report total
    input price "単価" "Price": 円/kWh for each half_hour

    article 1 "料金"
      total for each bill = sum over half_hours of price × half_hour_usage
"""
DAYS, SLOTS = days_from("2025-12-31", 3), range(48)
EVENTS = [("2025-12-31", "supply_started"), ("2025-12-31", "reading_day"), ("2026-01-03", "meter_read")]
FORMATS = ("utf-8", "cp932", "utf-16", "xlsx", "parquet")


def random_usage(chance, ids=("001", "002")):
    """For each contract and day, the kWh of its 48 half hours."""
    return {id: {day: [Decimal(chance.randrange(300)) / 100 for _ in SLOTS] for day in DAYS} for id in ids}


def price(day, slot):
    """The price of a half hour. No two cost the same, so any shift shows."""
    return DAYS.index(day) * 48 + slot


def total_of(days):
    """The bill for one contract's usage, by arithmetic."""
    return sum(Fraction(kwh) * price(day, slot) for day in DAYS for slot, kwh in enumerate(days[day]))


def long(titles, *cells, above=(), below=()):
    """A layout with a row for each half hour. Each of `cells` makes a row from a day, a slot and its kWh."""
    return lambda usage: [
        *(line.split(",") for line in (*above, *f"契約番号,{titles}".split("|"))),
        *(
            [id, *each(day, slot, days[day][slot])]
            for id, days in usage.items()
            for day in DAYS
            for slot in SLOTS
            for each in cells
        ),
        *(line.split(",") for line in below),
    ]


def wide(titles, slot_title, *cells, above=()):
    """A layout with a row for each day. Each of `cells` makes a row from a day and its 48 values."""
    return lambda usage: [
        *(line.split(",") for line in above),
        ["契約番号", *titles.split(","), *map(slot_title, SLOTS)],
        *([id, *each(day, days[day])] for id, days in usage.items() for day in DAYS for each in cells),
    ]


def across(top, time):
    """A layout with a column for each day, under the rows `top`."""
    return lambda usage: [
        *top,
        *(
            [id, time(slot), *(days[day][slot] for day in DAYS)]
            for id, days in usage.items()
            for slot in SLOTS
        ),
    ]


def ids_once(layout):
    """The layout with each id written only on the first of its rows."""

    def rows(usage):
        titles, *rest = layout(usage)
        return [
            titles,
            *(
                ["" if row[0] == above[0] else row[0], *row[1:]]
                for above, row in zip([titles, *rest], rest, strict=False)
            ),
        ]

    return rows


def by_time(layout):
    """The layout with its rows in order of time, so that the contracts alternate."""
    return lambda usage: [(rows := layout(usage))[0], *sorted(rows[1:], key=lambda row: row[1:3])]


STARTS = long("日時,使用量", lambda d, s, v: [moment(d, s), v])
CODES = long("年月日,時刻コード,使用量(Wh)", lambda d, s, v: [d, s + 1, int(v * 1000)])
LAYOUTS = {
    "starts": STARTS,
    "ends": long("日時,ご使用量,売電量", lambda d, s, v: [moment(d, s + 1), v, 1]),
    "to 24:00": long("date,time,usage", lambda d, s, v: [d, clock(s + 1), v]),
    "to 0:00": long("日付,時刻,電力量", lambda d, s, v: [d, clock((s + 1) % 48), v]),
    "stretches": long("日付,時間帯,value", lambda d, s, v: [d, stretch(s), v]),
    "codes": CODES,
    "codes, by time": by_time(CODES),
    "both sides in UTC": long(
        "startAt,endAt,kWh", lambda d, s, v: [f"{moment(d, s - 18)}Z", f"{moment(d, s - 17)}Z", v]
    ),
    "compact stamps": long("日時,使用量", lambda d, s, v: [f"{moment(d, s):%Y%m%d%H%M}+0900", v]),
    "hhmm": long(
        "年月日,時刻,使用量", lambda d, s, v: [f"{d:%Y%m%d}", int(clock(s + 1).replace(":", "")), v]
    ),
    "dates carried down": long("日付,時刻,使用量", lambda d, s, v: ["" if s else d, clock(s), v]),
    "dittos": long("日付,コマ,使用量", lambda d, s, v: ["〃" if s else d, s + 1, v]),
    "ids once": ids_once(STARTS),
    "all apart": long(
        "年,月,日,時,分,使用量", lambda d, s, v: [d.year, d.month, d.day, s // 2, s % 2 * 30, v]
    ),
    "apart and carried": long(
        "年,月,日,時刻,使用量",
        lambda d, s, v: [*(["", "", ""] if s else [d.year, d.month, d.day]), clock(s), v],
    ),
    "fiscal year": long("年度,月,日,コマ,使用量", lambda d, s, v: [2025, d.month, d.day, s + 1, v]),
    "two title rows": long("日時,電力量,|,,逆潮流,順潮流", lambda d, s, v: [moment(d, s), 1, v]),
    "a row of units": long("日時,使用量|,,Wh", lambda d, s, v: [moment(d, s), int(v * 1000)]),
    "a column of units": long("日時,使用量,単位", lambda d, s, v: [moment(d, s), int(v * 1000), "Wh"]),
    "a unit above": long("日時,使用量", lambda d, s, v: [moment(d, s), int(v * 1000)], above=["単位：Wh"]),
    "a unit below": long("日時,使用量", lambda d, s, v: [moment(d, s), int(v * 1000)], below=["※単位：Wh"]),
    "a zone below": long("開始日時,使用量", lambda d, s, v: [moment(d, s - 18), v], below=["時刻はUTC"]),
    "rows of exports": long(
        "日時,方向,電力量",
        lambda d, s, v: [moment(d, s), "逆潮流", 1],
        lambda d, s, v: [moment(d, s), "順潮流", v],
    ),
    "unrelated columns": long(
        "氏名,住所,休日フラグ,日時,使用量,乗率,欠測フラグ,気温",
        lambda d, s, v: ["山田太陽光発電所", "東京都1-2", s % 2, moment(d, s), v, 1, 0, 20],
        above=[
            "30分値のお知らせ",
            "契約電力,50kW",
            "Exported by,billing",
            "Generated,2026-01-05",
            "※売電量は含みません",
        ],
    ),
    "wide": wide("年月日", stretch, lambda d, vs: [d, *vs]),
    "wide, ends": wide("日付", lambda s: clock(s + 1), lambda d, vs: [d, *vs], above=["30分使用量(kWh)"]),
    "wide, numbered": wide("年月日", lambda s: f"時刻{s + 1:02}_30分電力量", lambda d, vs: [d, *vs]),
    "wide, apart": wide("年,月,日", lambda s: s + 1, lambda d, vs: [d.year, d.month, d.day, *vs]),
    "wide, with exports": wide(
        "日付,種別", clock, lambda d, vs: [d, "買電", *vs], lambda d, vs: ["", "売電", *[1] * 48]
    ),
    "across": across([["契約番号", "時刻", *DAYS]], clock),
    "across, reversed, with a total": lambda usage: [
        *(row[::-1] for row in LAYOUTS["across"](usage)),
        [9, 9, 9, "", "Total"],
    ],
    "across, codes": across([["契約番号", "コマ", *DAYS]], lambda s: s + 1),
    "across, apart": across(
        [["契約番号", "年", 2025, 2026, ""], ["", "月", 12, 1, ""], ["", "日", 31, 1, 2]], stretch
    ),
}


def saved(folder, rows, form):
    """The path of a new file that has these rows in one of `FORMATS`."""
    path = folder / f"usage.{form if form in ('xlsx', 'parquet') else 'csv'}"
    if form == "xlsx":
        path.write_bytes(workbook([[float(c) if isinstance(c, Decimal) else c for c in row] for row in rows]))
    elif form == "parquet":
        width = max(map(len, rows))
        titles, *rest = ([*row, *[""] * (width - len(row))] for row in rows)
        pq.write_table(
            pa.table(list(map(_typed, zip(*rest, strict=True))), list(map(str, titles))), path, 100
        )
    else:
        path.write_bytes(as_csv(rows, delimiter="\t" if form == "utf-16" else ",").encode(form))
    return path


def _typed(cells):
    if len({type(cell) for cell in cells if cell != ""}) == 1:
        return pa.array([None if cell == "" else cell for cell in cells])
    return pa.array(map(str, cells))


@cache
def _terms():
    with TemporaryDirectory() as folder:
        return load_terms(write_terms(Path(folder), ARTICLES))


def _prices(folder):
    write(
        folder / "prices.csv", as_csv([WIDE_TITLES[1:], *([d, *(price(d, s) for s in SLOTS)] for d in DAYS)])
    )
    return "price: {file: prices.csv}"


def by_run(folder, path, options=""):
    """The total that `run` bills for the usage in a file, and the timeline that it read."""
    events = ", ".join(f"{{date: {day}, event: {event}}}" for day, event in EVENTS)
    inputs = f"{_prices(folder)}, half_hour_usage: {{file: {path.name}, {options}}}"
    terms = write_terms(folder, ARTICLES).name
    file = write(folder / "timeline.yaml", f"terms: {terms}\nevents: [{events}]\ninputs: {{{inputs}}}")
    return Fraction(run(file, terms=_terms()).bills[0]["total"].value), load_timeline(file, _terms())


def portfolio_of(folder, path, ids, block=1 << 20, **settings):
    """A portfolio of these contracts, whose usage is in a file."""
    events = as_arrow([["contract", "date", "event"], *([id, *event] for id in ids for event in EVENTS)])
    inputs = write(folder / "inputs.yaml", _prices(folder))
    return Portfolio(_terms(), events, inputs, path, sizes=Sizes(block), **settings)


def by_batch(portfolio):
    """Each contract's total or refusal, and the codes of all the warnings."""
    with bill_portfolio(portfolio, {}, "en") as (gathered, _):
        found = {row["contract"]: Fraction(row["total"]) for row in plain_rows(gathered["bills"])}
        found |= {row["contract"]: row["cause"] for row in plain_rows(gathered["refused"])}
    of_contracts = [
        doubt for chunk in portfolio.chunks() for doubts in chunk.warnings.values() for doubt in doubts
    ]
    return found, [doubt.code for doubt in (*portfolio.warnings, *of_contracts)]
