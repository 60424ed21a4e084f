import pytest

import yakkan
from support import ONE_BILL, run_trial, write_terms

HEAD = """\
report 答え

input fuel "燃料単価": 円/kWh for each bill by エリア

article 1
  choice size: big "大", other_size "その他"
  choice colour: red "赤", other_colour "その他"
  attribute size "規模": size if left out その他
  event coupon "クーポン" with amount "金額": 円
  reading cut "端数" default lower "切捨て" alternative higher "切上げ"
  usage "使用量" for each bill = meter_read.usage
  doubled "倍額" for each クーポン = クーポン.金額 × 2
  total "請求額" for each bill = 5 円
  x "答え" for each bill = """
TIMELINE = (
    ONE_BILL
    + """\
  - {date: 2025-04-20, event: coupon, amount: 7}
inputs: {fuel: {tokyo: 3}, half_hour_usage: 1}
"""
)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("検針.使用量 + 定例検針.使用電力量 + meter_read.使用量 + 検針.usage + 使用量", 1000),
        ("契約アンペア on 算定期間の末日", 30),
        ("エリア on first_day is one of (関西, 東京)", True),
        ("規模 on first_day is その他", True),
        ("table by 規模 on first_day\n    | 大 | 1 |\n    | その他 | 2 |", 2),
        ("端数 is 切捨て", True),
        ("1 by reading 端数", 1),
        ("燃料単価", 3),
        ("sum over クーポン where クーポン.日付 ≤ 算定期間の末日 of 倍額", 14),
        ("sum over クーポン as 他 of 他.金額 + 他.倍額", 21),
        ("sum over bills as 他 of 他.請求額", 5),
        ("sum over segments of 区間の日数", 31),
        ("sum over days as d where weekday_of(d.日付) is 日曜日 of d.区間の日数", 4 * 31),
        ("sum over half_hours where 開始時刻 < 1:00 of 30分使用量", 62),
        ("請求額 of the previous bill or else 9 円", 9),
        ("使用量 as if 使用量 were 1 kWh", 1),
        ("1\narticle 2\n  adjust 答え as more to 答え + 1", 2),
        ("1\narticle 2\n  notwithstanding 1 答え = 3", 3),
        ("契約電流\n  契約電流 = 4", 4),
    ],
)
def test_a_label_means_what_has_it(tmp_path, formula, expected):
    assert run_trial(tmp_path, HEAD + formula, TIMELINE).bills[0]["x"].raw == expected


@pytest.mark.parametrize("formula", ["契約電力", "sum over bills as b of b.契約電力"])
def test_a_label_of_two_things_is_one_error_that_names_both(tmp_path, formula):
    path = write_terms(tmp_path, HEAD + formula + '\n  agreed "契約電力" for each bill = 1 kW')
    (error,) = (each for each in yakkan.check(path) if each.severity == "error")
    assert error.cause.en == "契約電力 is the label of each of power, agreed."


def test_a_mistyped_label_is_offered_the_label(tmp_path):
    (error,) = yakkan.check(write_terms(tmp_path, HEAD + "検針.使用料"))
    assert "検針.使用量" in error.cure.en


def test_a_message_may_mention_a_label(tmp_path):
    refusal = "1\n  refuse for each bill when 使用量 > 1 kWh"
    refusal += ' because "{検針.使用量}、{請求月}" "{検針.使用量}, {請求月}"'
    with pytest.raises(yakkan.YakkanError, match="200 kWh, 2025-05"):
        run_trial(tmp_path, HEAD + refusal, TIMELINE)


def test_the_formatter_keeps_labels_and_the_diff_sees_through_them(tmp_path):
    rule = "article 1\n  total for each bill = {} × 1 円/kWh, rounded down to 1 円\n"
    labels = "(検針.使用量 + (sum over half_hours where エリア is 関西 of 30分使用量))"
    names = "(meter_read.usage + (sum over half_hours where area is kansai of half_hour_usage))"
    old, new = (
        write_terms(tmp_path / folder, rule.format(words)) for folder, words in (("a", names), ("b", labels))
    )
    assert labels in yakkan.format_text(new.read_text("utf-8"))
    assert not yakkan.diff(old, new).changes
