"""A message keeps the declared names and the options that it mentions, so that a page can reword them."""

import pytest

import yakkan
from support import ONE_BILL, run_trial
from yakkan.values.audience import Audience
from yakkan.values.text import Text

PAGE = Audience(
    "ja",
    {"current": "契約電流", "area": "エリア", "meter_read": "検針", "usage": "使用量", "tokyo": "東京"},
    {"strict": Text("厳しい設定のため", "")},
)
TOTAL = "article 1\n  total for each bill = 0 円\n"


def refusal(folder, rules, timeline=ONE_BILL, **options):
    with pytest.raises(yakkan.YakkanError) as raised:
        run_trial(folder, rules, timeline, **options)
    return raised.value.problems[0]


@pytest.mark.parametrize(
    ("because", "plain", "on_a_page"),
    [
        ("current が {month} に変です", "current が 2025-05 に変です", "契約電流が 2025-05 に変です"),
        ("「current {month}」と area", "「current 2025-05」と area", "「current 2025-05」とエリア"),
        ("{ } や currents や a/area", "{ } や currents や a/area", "{ } や currents や a/area"),
        ("{place} です", "tokyo です", "tokyo です"),
    ],
)
def test_a_because_mentions_its_declared_names_and_leaves_the_rest(tmp_path, because, plain, on_a_page):
    rules = (
        f'  place for each bill = tokyo\n  refuse for each bill when days > 0 days because "{because}" "no"\n'
    )
    cause = refusal(tmp_path, TOTAL + rules).cause
    assert (cause.ja, PAGE(cause)) == (plain, on_a_page)


def test_a_formula_that_a_message_quotes_mentions_its_names(tmp_path):
    rules = "article 1\n  total for each bill = sum over segments of 1 円 × 1 A ÷ (current − current)\n"
    assert "契約電流−契約電流が 0 になり" in PAGE(refusal(tmp_path, rules).cause)


def test_a_strict_refusal_mentions_the_option(tmp_path):
    rules = TOTAL + '  warn for each bill when days > 0 days because "長い" "long"\n'
    assert "（厳しい設定のため、警告を拒否" in PAGE(refusal(tmp_path, rules, strict=True).cure)
