import pytest

from support import write_terms

ARTICLES = """
    choice course: day_course "昼型" "By day", night_course "夜型" "By night" also "ナイト"
    attribute course "コース" "Course": course
    event coupon_used "クーポン利用" "Coupon used" with amount "金額" "Amount": 円
    input price "単価" "Price": 円/kWh for each half_hour by area

    article 1 "料金" "Charges"
      reading fractions "端数" "Fractions"
        default cut "切り捨てる" "They are cut"
      total "請求額" "Total" for each bill = 1 円 by reading fractions

    article 2 "準拠法" "Governing law" has nothing to compute
    """


@pytest.mark.slow
def test_with_no_name_it_lists_the_shipped_terms_and_their_editions(cli):
    lines = [line.split() for line in cli("terms").out.splitlines()[1:]]
    assert [line[0] for line in lines] == ["kaikyo", "sanix", "sano-gas", "shinoken"]
    assert lines[-1][1:3] == ["2017-05-01,", "2023-05-31"]


@pytest.mark.parametrize("language", ["ja", "en"])
def test_it_lists_what_terms_declare(cli, tmp_path, snapshot, language):
    assert cli("terms", write_terms(tmp_path, ARTICLES), "--lang", language).out == snapshot


def test_unknown_terms_are_refused_with_a_suggestion(cli):
    result = cli("terms", "sanics")
    assert (result.status, result.out) == (1, "")
    assert "sanix" in result.err
