import pytest

import yakkan

TERMS = """terms mine

use contract

article 1
  rebate for each bill only when meter_read.usage > 500 kWh = 100 円

  net for each bill = {}

  total for each bill = net, rounded down to 1 円
"""


@pytest.mark.parametrize(
    ("formula", "warns"),
    [
        ("900 円 − rebate", True),
        ("900 円 + (−rebate × 2)", True),
        ("900 円 − (rebate or else 0 円)", False),
        ("sum of (900 円, −rebate)", False),
        ("if rebate is given then 900 円 − rebate else 900 円", False),
    ],
)
def test_a_total_that_needs_what_some_bills_lack_is_warned_of(tmp_path, formula, warns):
    (path := tmp_path / "mine.yakkan").write_text(TERMS.format(formula), "utf-8")
    found = [(each.severity, each.place.line, "rebate" in each.cause.en) for each in yakkan.check(path)]
    assert found == ([("warning", 8, True)] if warns else [])
