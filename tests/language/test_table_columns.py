import pytest

import yakkan
from support import write
from yakkan.cli import main

TERMS = """\
terms flat "定額" "Flat"

use contract

event visited "訪問" "Visited"

event meter_read
  table column date "計測した日" "Day measured"
  table column visit "訪問した日" "Day visited" gives visited

article 1 "料金" "Charges"
  total for each bill = (number of visited) × 5 円
"""


def test_terms_add_columns_of_their_own(tmp_path, capsys):
    path = write(tmp_path / "flat.yakkan", TERMS)
    starts = {"contract": ["1"], "開始日": ["2020-01-01"]}
    readings = {
        "contract": ["1"],
        "前回検針日": ["2025-04-08"],
        "計測した日": ["2025-05-09"],
        "訪問した日": ["2025-05-01"],
    }
    assert yakkan.batch(path, {"供給開始": starts, "検針": readings}).summary.total == 5
    assert main(["terms", str(path), "--lang", "en"]) == 0
    assert "gives visited" in capsys.readouterr().out
    assert main(["fmt", str(path)]) == 0
    assert path.read_text("utf-8") == TERMS


@pytest.mark.parametrize(
    ("column", "expected"),
    [
        ("visit gives visitd", "Did you mean visited"),
        ("visit gives meter_read", "no other event"),
        ("visit", "Write `gives EVENT`"),
        ("date gives visited", "the event's own day"),
        ("previous_date gives visited", "previous_date"),
    ],
)
def test_a_column_that_gives_nothing_clear_is_an_error(tmp_path, column, expected):
    text = TERMS.replace('visit "訪問した日" "Day visited" gives visited', column)
    with pytest.raises(yakkan.YakkanError, match=expected):
        yakkan.load_terms(write(tmp_path / "flat.yakkan", text))
