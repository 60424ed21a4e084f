import json
import textwrap

import pytest

import yakkan
from support import ROOT, write, write_terms

QUANTITY, PROVISO = "quantity_not_in_rules", "proviso_not_in_rules"
CODES = (QUANTITY, PROVISO, "needless_mark", "mark_not_in_wording")
TOTAL = "\narticle 99\n  total for each bill = 0 円\n"


def found(folder, articles):
    """Each warning about wording, as its code and the words that it points at."""
    path = write_terms(folder, textwrap.dedent(articles) + TOTAL)
    lines, problems = path.read_text("utf-8").split("\n"), yakkan.check(path)
    assert [each.cause.en for each in problems if each.severity == "error"] == []
    places = ((each.code, each.place) for each in problems if each.code in CODES)
    return [(code, lines[place.line - 1][place.column - 1 : place.end_column - 1]) for code, place in places]


def article(wording, formula="meter_read.usage", more=""):
    return f"article 1\n  > {wording}\n  x for each bill = {formula}\n  {more}\n"


@pytest.mark.parametrize(
    ("wording", "words", "right", "wrong"),
    [
        ("免れた額の{}とする。", "３倍", "3 × days", "2 × days"),
        ("最初の{}まで", "百二十キロワット時", "120,000 Wh", "120 kW"),
        ("{}を加える。", "10パーセント", "days × 1.1", "days × 1.08"),
        ("{}を割り引く。", "５％", "days × 0.95", "days × 0.5"),
        ("{}前までに", "1か月", "1 month", "1 day"),
        ("{}とする。", "1,180円96銭", "1,180.96 円", "1,180.69 円"),
        ("{}とする。", "十六銭五厘", "0.165 円/kWh", "16.5 円/kWh"),
        ("{}とする。", "1万5千円", "15,000 円", "1,500 円"),
        ("{}とする。", "一，二〇〇円", "1,200 円", "200 円"),
        ("{}を引く。", "55円", "−55 円", "−50 円"),
        ("{}とする。", "二分の一", "days × 50%", "days ÷ 3"),
        ("{}を乗じる。", "110分の10", "days × 10 ÷ 110", "days × 8 ÷ 108"),
        ("{}とする。", "半額", "days ÷ 2", "days × 2"),
        ("{}とする。", "1割5分", "15%", "10%"),
        ("年{}の割合", "14.6%", "0.146", "14.5%"),
        ("年{}の割合", "十四・六パーセント", "14.6%", "6%"),
        ("{}前までに", "15日", "15 days", "14 days"),
        ("{}間前までに", "2週", "14 days", "2 days"),
        ("{}以内", "六月", "6 months", "6 days"),
        ("{}とする。", "半年", "6 months", "1 year"),
        ("{}間とする。", "2年", "24 months", "2 months"),
        ("翌月{}とする。", "20日", "first_day_of(month) + 19 days", "first_day_of(month) + 24 days"),
        ("10Aにつき{}", "286円", "28.6 円/A", "26.8 円/A"),
        ("基本料金 | ひと月 | {}", "885.72", "885.72 円", "858.72 円"),
        ("単価×{}", "1.1", "days × (1 + 10%)", "days × 1.2"),
        ("単位は{}とする。", "1円", "5 円, rounded down to 1 円", "5 円, rounded down to 10 円"),
        ("{}から", "午後10時", "22:00", "23:00"),
        ("{}から", "7月1日", "last_day is between 07-01 and 09-30", "last_day is between 06-01 and 09-30"),
    ],
)
def test_a_quantity_is_held_in_any_equal_form(tmp_path, wording, words, right, wrong):
    assert found(tmp_path, article(wording.format(words), right)) == []
    assert (QUANTITY, words) in found(tmp_path, article(wording.format(words), wrong))


@pytest.mark.parametrize(
    "wording",
    [
        "第16条第1項、別表3(2)、②および第二十条の二による。4.12に定めるとおり。",
        "電気事業法（昭和39年7月11日法律第170号）と令和五年経済産業省告示第十号による。",
        "2025年4月1日から、2025年度は5月分から翌年の4月の料金まで、毎年五月の検針日から。",
        "標準電圧100ボルトまたは200V、50Hz、単相3線式、2次配線、1需要場所につき1契約。",
        "1か月につき、1キロワット時につき、1kVA当たり、その1月の使用量、「1月」として、30分ごと。",
        "一般の需要の一部を一時停止し、十分な注意をもって、同一日に日割りする。第1段階。",
        "電話 0283-22-6262（平日9時～17時30分）https://example.jp/10.25/3A",
        "使用の有無にかかわらず、消費税等相当額を除き、ただし書により、開始日を含み、消滅日を除きます。",
    ],
)
def test_other_numbers_and_words_are_no_quantities_or_provisos(tmp_path, wording):
    assert found(tmp_path, article(wording)) == []


@pytest.mark.parametrize(
    ("wording", "words"),
    [
        ("申し受けます。ただし、災害のときは、この限りではありません。", "ただし"),
        ("但し、災害のときは別とする。", "但し"),
        ("災害の場合を除き、申し受けます。", "を除き"),
        ("災害によるものは除きます。", "は除きます"),
        ("災害のときは、この限りでない。", "この限りでない"),
        ("前項の規定にかかわらず、申し受けます。", "にかかわらず"),
    ],
)
def test_a_proviso_needs_a_condition_an_exception_or_a_reading(tmp_path, wording, words):
    assert found(tmp_path, article(wording)) == [(PROVISO, words)]
    for more in (
        "notwithstanding 1, when days > 40 days\n    x = 0 kWh",
        "adjust x as less when days > 40 days to 0 kWh",
        'reading how "解釈"\n    default plainly "そのまま"',
        f'leaves out "{words}" because "人が決める"',
        "\narticle 1.1\n  notwithstanding 1, when days > 40 days\n    x = 0 kWh",
        "\narticle 2\n  notwithstanding 1, when days > 40 days\n    x = 0 kWh",
    ):
        assert found(tmp_path, article(wording, more=more)) == []


def test_one_condition_does_not_answer_for_two_provisos(tmp_path):
    text = article("ただし、甲は別。乙の場合を除きます。", "if days > 40 days then 0 kWh else 1 kWh")
    assert found(tmp_path, text) == [(PROVISO, "を除きます")]


def test_an_exception_with_its_own_proviso_does_not_answer_for_another(tmp_path):
    other = "article 2\n  > 第1条にかかわらず。\n  notwithstanding 1, when days > 40 days\n    x = 0 kWh\n"
    assert found(tmp_path, article("ただし、災害は別。") + other) == [(PROVISO, "ただし")]


TIERS = """
    article 1
      > 最初の120kWhまで | 29.80
      > 120kWhをこえ300kWhまで | 36.40
      > 300kWhをこえる | 40.49
      > 30A | 935円25銭
      > 40A | 1,247円
      x for each bill =
        tiers of meter_read.usage
          | up to 120 kWh    | 29.80 円/kWh |
          | the next 180 kWh | 36.40 円/kWh |
          | the rest         | 40.49 円/kWh |
      y for each segment =
        table by current
          | 30 A | 935.25 円 |
          | 40 A | 1,247 円  |
"""


@pytest.mark.parametrize(
    ("row", "lacking"), [("nothing", []), ("the next", ["300kWh", "36.40"]), ("| 40 A", ["40A", "1,247円"])]
)
def test_a_deleted_row_or_tier_is_noticed(tmp_path, row, lacking):
    text = "\n".join(line for line in TIERS.split("\n") if row not in line)
    assert found(tmp_path, text) == [(QUANTITY, words) for words in lacking]


def test_a_table_of_sizes_does_not_answer_for_a_proviso(tmp_path):
    assert found(tmp_path, TIERS.replace("1,247円", "1,247円。ただし、災害は別。")) == [(PROVISO, "ただし")]


def test_the_same_price_in_another_paragraph_does_not_answer_for_it(tmp_path):
    text = "article 1.1\n  > {}\n  x = 500 円\narticle 1.2\n  > 500円。\n  y = 1 day\n"
    assert found(tmp_path, text.format("次の額。")) == []
    assert found(tmp_path, text.format("500円。")) == [(QUANTITY, "500円")]


def test_a_price_that_is_stated_twice_may_be_written_once_but_not_mistyped_once(tmp_path):
    wording = "東京は 30円、中部は 30円。"
    assert found(tmp_path, article(wording, "30 円")) == []
    assert found(tmp_path, article(wording, "30 円", "y = 38 円")) == [(QUANTITY, "30円")]


def test_a_figure_that_is_read_holds_a_number_unless_the_article_has_another(tmp_path):
    fee = "article 2\n  fee = 500 円\n"
    assert found(tmp_path, article("500円とする。", "fee") + fee) == []
    assert found(tmp_path, article("500円とする。", "fee + 550 円") + fee) == [(QUANTITY, "500円")]
    assert found(tmp_path, article("500円とする。") + fee) == [(QUANTITY, "500円")]


def test_a_module_holds_a_number_but_the_bound_of_its_warning_does_not(tmp_path):
    module = (
        'module fees\nfee = 500 円\nbound = 40 days\nwarn for each bill when days > bound because "長い"\n'
    )
    write(tmp_path / "fees.yakkan", module)
    assert found(tmp_path, article("40日で500円。", more="use fees")) == [(QUANTITY, "40日")]


def test_a_parent_and_its_paragraphs_answer_for_each_other(tmp_path):
    text = "article 1\n  > 500円。\narticle 1.1\n  x = {} 円\narticle 2\n  y = {} days\n"
    text += "article 2.1 has nothing to compute\n  > 15日前。\n"
    assert found(tmp_path, text.format(500, 15)) == []
    assert found(tmp_path, text.format(50, 14)) == [(QUANTITY, "500円"), (QUANTITY, "15日")]


def test_nothing_to_compute_excuses_all_but_money(tmp_path):
    text = "article 1 has nothing to compute\n  > 5年間保存する。ただし、緊急時は別。\n"
    assert found(tmp_path, text) == []
    text += "  > 3倍を申し受ける。ただし、災害のときは免除する。\n"
    assert found(tmp_path, text) == [(QUANTITY, "3倍"), (PROVISO, "ただし")]


def test_an_article_to_do_gets_no_warning_and_nor_does_its_parent(tmp_path):
    text = 'article 1\n  > 3倍。\narticle 1.1 to do\n  > ただし、500円。\n  leaves out "甲" because "乙"\n'
    assert found(tmp_path, text) == []


@pytest.mark.parametrize(
    ("piece", "codes"),
    [
        ("13 倍", []),
        ("額の１３倍", []),
        ("3倍", [QUANTITY, "mark_not_in_wording"]),
        ("", [QUANTITY, "mark_not_in_wording"]),
        ("500円", [QUANTITY, "needless_mark"]),
    ],
)
def test_a_mark_silences_what_it_names_or_is_reported(tmp_path, piece, codes):
    text = article("額の１３倍と500円。", "500 円", f'leaves out "{piece}" because "人が決める"')
    assert [code for code, _ in found(tmp_path, text)] == codes


def test_the_mark_of_a_quantity_does_not_silence_the_proviso_around_it(tmp_path):
    text = article("ただし、災害のときは半額。", more='leaves out "半額" because "人が決める"')
    assert found(tmp_path, text) == [(PROVISO, "ただし")]


def test_the_command_passes_and_gives_the_code(tmp_path, cli):
    done = cli("check", write_terms(tmp_path, article("３倍", "2 × days") + TOTAL), "--json")
    assert done.status == 0
    assert QUANTITY in [each.get("code") for each in json.loads(done.out)["problems"]]


@pytest.mark.slow
def test_nothing_that_is_shipped_is_warned_of():
    problems = (each for folder in ("clauses", "examples") for each in yakkan.check(ROOT / folder))
    assert [each.message() for each in problems if each.code in CODES] == []
