from fractions import Fraction

from yakkan.diff.reports.charts import histogram, waterfall


def test_each_part_starts_where_the_last_ended_and_the_whole_starts_at_zero():
    chart = waterfall([Fraction(60), Fraction(-100), Fraction(20)])  # The axis runs from −40 to 60.
    assert chart.zero == "40.00"
    assert [(each.x, each.width, each.sign) for each in chart.spans] == [
        ("40.00", "60.00", "up"),
        ("0.00", "100.00", "down"),
        ("0.00", "20.00", "up"),
        ("20.00", "20.00", "whole"),
    ]


def test_a_band_holds_rises_or_falls_and_no_unchanged_bill():
    chart = histogram({Fraction(each): bills for each, bills in ((-1, 2), (0, 50), (1, 3), (5, 4), (95, 1))})
    assert [(bar.span.x, bar.span.sign, bar.count) for bar in chart.bars] == [
        ("0.00", "down", "2"),
        ("5.00", "up", "7"),
        ("95.00", "up", "1"),
    ]
