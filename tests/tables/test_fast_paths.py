"""The quick ways of reading a column give the figures that arithmetic gives."""

import datetime
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from attrs import evolve

from support import write
from support.portfolios import EVENTS, B, as_arrow, cells_of, sano_gas, totals
from yakkan.batch.planning import Sizes
from yakkan.language.vocabulary import Field
from yakkan.tables.cells.distinct_texts import DistinctTexts
from yakkan.tables.cells.half_hour_cells import whole_days
from yakkan.tables.cells.packed_numbers import PackedNumbers
from yakkan.tables.cells.values import DAYS, ValueReader
from yakkan.values.problems import NOWHERE
from yakkan.values.text import NO_TEXT
from yakkan.values.types import Type
from yakkan.values.units import KWH

TITLES, *ROWS = cells_of(EVENTS)
ONE_BILL = [TITLES, *ROWS[3:6]]
USAGE = Field("usage", NO_TEXT, Type("number", KWH), NOWHERE, "kWh", least=Fraction(0))


def may_with(title, usage, kind):
    """The events of one bill on 40 A, whose usage is in a column of this title and type."""
    return as_arrow(ONE_BILL).set_column(TITLES.index("usage"), title, pa.array([None, None, usage], kind))


def fractions(packed):
    pairs = zip(packed.numbers.ravel().tolist(), packed.mask.ravel(), strict=True)
    return [Fraction(number, packed.den) if given else None for number, given in pairs]


@pytest.mark.parametrize(
    ("usage", "kind"),
    [(2, pa.int8()), (2, pa.int64()), (Decimal("2.0"), pa.decimal128(3, 1)), ("2", pa.string())],
    ids=str,
)
def test_whole_megawatt_hours_are_a_thousand_kilowatt_hours_each(tmp_path, usage, kind):
    # 1,180.96 + 350 × 34.15 + 1,650 × 39.18 − 2,000 × 6.19 = 65,400.46, cut, + 2,000 × 3.98.
    assert totals(sano_gas(tmp_path, may_with("usage (MWh)", usage, kind))) == [(B, "2025-05", "73360")]


@pytest.mark.parametrize(("usage", "kind"), [(-5, pa.int64()), ("-5", pa.string())], ids=str)
def test_usage_below_its_limit_is_refused_in_a_column_of_any_type(tmp_path, usage, kind):
    result = sano_gas(tmp_path, may_with("usage", usage, kind))
    assert totals(result) == []
    assert [row["cause"] for row in result["refused"]] == ["usage must be at least 0 kWh, but this is '-5'."]


def test_a_typed_fraction_is_not_read_for_a_whole_number():
    reader = ValueReader(evolve(USAGE, whole=True))
    # The least and the greatest are whole, so a look at only those would pass them all.
    column = pa.array([Decimal("1.0"), Decimal("1.5"), Decimal("2.0")])
    assert reader.read_typed(column) is None
    assert fractions(reader.read(DistinctTexts.of(column))) == [1, None, 2]


def test_a_decimal_too_long_for_64_bits_keeps_its_high_digits():
    reader, column = ValueReader(USAGE), pa.array([Decimal(2**64 + 5)], pa.decimal128(38, 0))
    assert reader.read_typed(column) is None


def test_a_slice_of_decimals_is_read_from_its_own_start():
    column = pa.array([Decimal("9.99"), Decimal("0.25"), None, Decimal("1.50")])[1:]
    assert fractions(ValueReader(USAGE).read_typed(column)) == [Fraction(1, 4), None, Fraction(3, 2)]


def test_a_typed_day_outside_the_calendar_is_left_to_the_parser():
    assert DAYS.read_typed(pa.array([datetime.date(2025, 4, 1), datetime.date(9999, 12, 31)])) is None


def test_plain_and_other_texts_keep_their_rows_and_their_units():
    texts = pa.array(["1,500", "250", "", "0.5 kWh", "0.1234567", "250", "12.5"])
    in_wh = [1500, 250, None, 500, Fraction("0.1234567"), 250, Fraction("12.5")]
    expected = [None if number is None else Fraction(number) / 1000 for number in in_wh]
    assert fractions(ValueReader(USAGE, "Wh").read(DistinctTexts.of(texts))) == expected


def test_a_null_among_codes_is_a_blank_and_not_the_first_text():
    column = pa.array(["30", None, "40"]).dictionary_encode()
    assert fractions(ValueReader(USAGE).read(DistinctTexts.of(column))) == [30, None, 40]


@pytest.mark.parametrize("bits", [7, 15, 31, 63])
def test_the_first_number_past_a_width_does_not_wrap_round(bits):
    numbers = [2**bits - 1, 2**bits]
    assert fractions(PackedNumbers.of(np.array(numbers, object))) == numbers


def test_blocks_of_different_denominators_are_joined_without_overflow():
    whole, thousandths = PackedNumbers.of(np.array([100, 127])), PackedNumbers.of(np.array([5]), 1000)
    hundredths = PackedNumbers.of(np.array([101]), 100)
    assert fractions(PackedNumbers.joined([whole, thousandths])) == [100, 127, Fraction(1, 200)]
    assert fractions(PackedNumbers.joined([whole, hundredths])) == [100, 127, Fraction(101, 100)]


def test_rows_of_whole_days_are_put_in_order_with_their_values():
    days = np.array([11, 10])
    values = PackedNumbers.of(np.array([[11] * 48, [10] * 48]))
    laid_out, disputes = whole_days(np.zeros(2, int), days * 48, values)
    assert (laid_out.day.tolist(), disputes.cells) == ([10, 11], [])
    assert fractions(laid_out.values) == [10] * 48 + [11] * 48


def test_a_half_hour_is_disputed_only_by_another_value_of_the_same_owner():
    owners, numbers = np.array([0, 0, 1, 1, 1]), np.array([480, 480, 480, 481, 481])
    _, disputes = whole_days(owners, numbers, PackedNumbers.of(np.array([5, 5, 6, 7, 8])))
    assert disputes == ([48 + 1, 48 + 1], [3, 4])


def test_a_fault_in_a_later_block_is_placed_on_its_own_row(tmp_path):
    rows = [TITLES, *ROWS[:-1], [*ROWS[-1][:-1], "x"]]
    text = write(tmp_path / "events.csv", "".join(",".join(row) + "\n" for row in rows))
    pq.write_table(as_arrow(rows), parquet := tmp_path / "events.parquet")
    # It is the seventh row of data, and a text file has its titles on a line before those.
    for table, line in ((text, 8), (parquet, 7)):
        assert [row["row"] for row in sano_gas(tmp_path, table, sizes=Sizes(12))["refused"]] == [line]
