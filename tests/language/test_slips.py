"""One slip, of the kind that an analyst makes, gives one message that says how to mend it."""

import pytest

from support import write_terms
from yakkan.language.lint.check import check

SOUND = """\
article 1 "料金"
  usage "使用量" for each bill = meter_read.usage

  basic for each segment =
    table by current
      | 30 A | 885.72 円 |
      | 40 A | 1,180.96 円 |
      | 50 A | 1,476.20 円 |

  energy for each bill =
    tiers of usage
      | up to 120 kWh | 29.80 円/kWh |
      | the rest | 36.40 円/kWh |

  total for each bill = (sum over segments of basic) + energy, rounded down to 1 円

  adjust total as free when usage is 0 kWh to 0 円

article 2
  notwithstanding 1, when area on last_day is one of (tokyo, chubu)
    energy = 30 円/kWh × usage
"""
ROW = "| 40 A | 1,180.96 円 |"


def problems(tmp_path, right, wrong):
    assert right in SOUND
    return check(write_terms(tmp_path, SOUND.replace(right, wrong, 1)))


@pytest.mark.parametrize(
    ("right", "wrong", "advice"),
    [
        (ROW, "| 40 A | 1,180.96 円", "End the row with |"),
        (ROW, "40 A | 1,180.96 円 |", "at each end of the row"),
        (ROW, "| 40 A  1,180.96 円 |", "between its cells"),
        (ROW, "40A\t1,180.96円", "between its cells"),
        (ROW, "| 40 A | |", "cannot be empty"),
        (ROW, "|---|---|", "no ruled line"),
        (ROW, "| 40 A | 1,18.96 円 |", "before three digits"),
        (ROW, "| 40 A | ¥1,180.96 |", "100 円"),
        (ROW, "| 40 A | 1,180.96 円/月 |", "plain 円"),
        (ROW, "| 40 kVA | 1,180.96 円 |", "Is it 40 A?"),
        ("    table by current\n", "", "Rows follow `table by"),
        ("up to 120 kWh", "120kWhまで", "Write a band"),
        ("up to 120 kWh", "<= 120 kWh", "Write a band"),
        ("up to 120 kWh", "0 〜 120 kWh", "Write a band"),
        ("up to 120 kWh", "up to 1万 kWh", "digits alone"),
        ("tiers of", "ties of", "Did you mean tiers of?"),
        ("the rest", "te rest", "Did you mean the rest?"),
        ("the rest", "rest", "otherwise"),
        ("29.80 円/kWh", "29.80 円", "Is it 29.80 円/kWh?"),
        ("29.80 円/kWh", "29.80 円 / kWh", "holds no space"),
        ("× usage", "x usage", "Write ×"),
        ("× usage", "usage", "operator"),
        ("× usage", "× usage ÷ 0", "Check the divisor"),
        ("× usage", "× MAX(usage, 1 kWh)", "largest of (A, B)"),
        ("× usage", "× [usage]", "only brackets"),
        ("× usage", "× sum over half_hours of half_hour_usage", "in brackets"),
        ("energy for each bill", "energy for bill", "Did you mean for each?"),
        ("energy for each bill", "energy for each bill if days > 1 day", "starts with `when`"),
        ("  usage ", "  my-usage = 1\n  usage ", "A name is one word"),
        ("  usage ", "  unit = 1\n  usage ", "is a keyword"),
        (", rounded down", " rounded down", "with the comma"),
        (", rounded down", ", round down", "`, rounded down to 1 円`"),
        (", rounded down", ", rounded", "`half up`"),
        ("usage is 0 kWh", "usage == 0 kWh", "Write `is`"),
        ("usage is 0 kWh", "usage = 0 kWh", "Write `is`"),
        ("usage is 0 kWh", "usage =< 0 kWh", "Write <="),
        ("usage is 0 kWh", "usage is 0", "0 kWh"),
        ("usage is 0 kWh", "last_day > 2025/04/01", "2025-04-01"),
        ("usage is 0 kWh", "last_day > 2025年4月1日", "2025-04-01"),
        ("usage is 0 kWh", "remote_island on last_day is true", "yes or no"),
        ("kWh to 0 円", "kWh\n    = 0 円", "write `to`"),
        ("is one of (tokyo, chubu)", "is tokyo or chubu", "is one of (A, B)"),
        ("is one of (tokyo, chubu)", "in (tokyo, chubu)", "is one of (A, B)"),
        ("is one of (tokyo, chubu)", 'is "tokyo"', "without quotation marks"),
        ("notwithstanding 1,", "ただし", "notwithstanding ARTICLE"),
        ("article 2", "Article 2", "Did you mean article?"),
        ("article 2", "article 2(1)", "article 28.2.1"),
        ("article 2", "<<<<<<< HEAD\narticle 2", "Keep one side"),
        ('"料金"', '"料金', "Close the quotation mark"),
    ],
)
def test_a_slip_gets_one_message_with_its_cure(tmp_path, right, wrong, advice):
    (problem,) = problems(tmp_path, right, wrong)
    assert advice in problem.cure.en
    assert problem.cure.ja not in ("", problem.cure.en)


@pytest.mark.parametrize(
    ("right", "typed"),
    [
        (ROW, "｜４０Ａ｜１，１８０．９６円｜"),
        ("      " + ROW, "\t" + ROW),
        ("  total", "\u3000total"),
        ("30 円/kWh × usage", "30yen/kWh\u3000*\u00a0ｕｓａｇｅ"),
        ('"料金"', "“料金”"),
        ("(tokyo, chubu)", "（tokyo、chubu）"),
    ],
)
def test_what_a_japanese_keyboard_types_is_no_fault(tmp_path, right, typed):
    assert problems(tmp_path, right, typed) == ()
