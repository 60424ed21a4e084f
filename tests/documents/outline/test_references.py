import pytest

from support.documents import codes, read_text

TERMS = """電気需給約款
第1条（適用）次による。
(1) 甲。
(2) 乙。
第2条（料金）払う。
2 次による。
(1) 甲。
(2) 乙。
第2条の2 定める。
第3条 定める。
2 定める。
3 {}。
4 定める。
第4条 定める。
附則
第1条 定める。
別表3
(1) 甲。
イ 乙。
"""
NAMED = {
    "第2条第2項による": "2.2",
    "第二条第二項第一号による": "2.2.1",
    "第２条（料金）２項(2)による": "2.2.2",
    "第1条第1項第2号による": "1.2",
    "第2条の2による": "2の2",
    "前条及び次条による": "2の2 4",
    "前項と次項による": "3.2 3.4",
    "前2項による": "3.1 3.2",
    "前各項による": "3.1 3.2",
    "前二条による": "2 2の2",
    "本条第1項による": "3.1",
    "なお第1項による": "3.1",
    "なお第1条から第2条の2までによる": "1 2 2の2",
    "なお第2条第1項及び第2項による": "2.1 2.2",
    "なお第2条により、同条第2項を除く": "2 2.2",
    "別表3(1)イと附則第1条による": "別表3.1.イ 附則1",
    "本約款第1条と電気需給約款第4条による": "1 4",
    "電気事業法第2条による": "",
    "電気事業法（昭和39年法律第170号）第2条第1項及び第4条、同条第2項、同法第1条による": "",
    "託送供給等約款別表3による": "",
    "民法第1条により、第4条を除く": "4",
    "この場合の基本条件は3項目とする": "",
}


@pytest.mark.parametrize(("words", "ids"), NAMED.items(), ids=range(len(NAMED)))
def test_words_name_provisions(tmp_path, words, ids):
    document = read_text(tmp_path, TERMS.format("額は、" + words))
    (provision,) = (each for each in document.provisions if each.id == "3.3")
    assert (" ".join(provision.refers_to), codes(document)) == (ids, [])
    assert all(
        provision.wording[each.line][each.start : each.end] == each.text for each in provision.references
    )


def test_a_reference_to_nothing_is_kept_and_reported(tmp_path):
    document = read_text(tmp_path, TERMS.format("額は第9条による"))
    assert [(each.text, each.ids) for provision in document.provisions for each in provision.references] == [
        ("第9条", ())
    ]
    assert codes(document) == ["missing_reference"]


def test_a_bare_number_is_named_with_its_heading(tmp_path):
    document = read_text(tmp_path, "1 料金\n(1) 払う。\n2 解約\n額は1（料金）(1)により、2（税込）とする。")
    assert document.provisions[-1].refers_to == ("1.1",)
