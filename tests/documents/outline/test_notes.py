from support.documents import codes, outline, read_text, wordings

PRICES = "第1条（料金）\n次のとおりです。\n基本料金（注1）\t900円\n手数料（注2）\t100円\n"


def test_closing_notes_are_items(tmp_path):
    document = read_text(
        tmp_path,
        PRICES
        + "（注1）半額の月があります。\n（注2）郵送に限ります。\n第2条（他）\n本文です。\n注3 補足です。",
    )
    assert (outline(document), codes(document)) == ("1:料金 1.注1 1.注2 2:他 2.注3", [])
    assert wordings(document)["1.注2"] == "郵送に限ります。"
    assert document.provisions[1].citation == "第1条注1"


def test_a_note_between_tables_stays_wording(tmp_path):
    document = read_text(
        tmp_path, PRICES + "（注1）半額の月があります。\n30A\t900円\n40A\t1,200円\n第2条（他）\n本文です。"
    )
    assert outline(document) == "1:料金 2:他"
