import pytest
from hypothesis import given
from hypothesis import strategies as st

from yakkan.diff.reports.underlining import underlined

TEXTS = st.text("当社は料金をカード払い、。12, \nab", max_size=30)


def marked(runs):
    return "".join(f"[{run.text}]" if run.changed else run.text for run in runs)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("その年の[4]月の検針日から", "その年の[5]月の検針日から"),
        ("当社および送配電事業者は", "当社[、小売電気事業者]および送配電事業者は"),
        ("単価は[1,180.96]円とする", "単価は[1,200.96]円とする"),
        ("[当社の係員]が立ち入る", "[会社の社員]が立ち入る"),
        ("支払いは[クレジットカード]による", "支払いは[デビットカード]による"),
        ("Pay within [thirty] days.", "Pay within [forty] days."),
        ("電気料金を 支払う", "電気\n料金を支払う"),
        ("", "[沖縄県を除く。]"),
    ],
)
def test_only_the_changed_words_are_underlined(old, new):
    bare = (text.replace("[", "").replace("]", "") for text in (old, new))
    assert tuple(map(marked, underlined(*bare))) == (old, new)


@pytest.mark.slow
@given(TEXTS, TEXTS)
def test_no_letter_is_lost_and_what_is_not_underlined_is_shared(old, new):
    sides = underlined(old, new)
    assert ["".join(run.text for run in runs) for runs in sides] == [old, new]
    before, after = ("".join("".join(run.text for run in runs if not run.changed).split()) for runs in sides)
    assert before == after
