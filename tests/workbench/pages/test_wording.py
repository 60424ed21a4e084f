import pytest

import yakkan
from yakkan.tables.columns.request import STAMPS_FLAG
from yakkan.workbench.pages.wording import labels_of, with_controls, with_labels


@pytest.mark.parametrize(
    ("said", "shown"),
    [
        ("meter_read に usage を書いてください。", "検針に使用量を書いてください。"),
        ("請求 に meter_read.usage がありません。", "請求 に検針の使用量がありません。"),
        ("current の「usage」を読めません。", "契約電流の「usage」を読めません。"),
        (
            "date の列がありません（見出し: usage, 量（Wh）, plan）。",
            "日付の列がありません（見出し: usage, 量（Wh）, plan）。",
        ),
        ("見出しを date か「日付」にしてください。", None),
        ("uploads/usage.csv の 30 A", None),
    ],
)
def test_names_become_labels_and_what_was_typed_stays(said, shown):
    assert with_labels(said, labels_of(yakkan.load_terms("sano-gas"), "ja")) == (shown or said)


@pytest.mark.parametrize(("language", "control"), [("ja", "「30分の時刻」"), ("en", "“Stamps”")])
def test_a_flag_becomes_its_control(language, control):
    shown = with_controls(STAMPS_FLAG(language), language)
    assert control in shown
    assert "--" not in shown
