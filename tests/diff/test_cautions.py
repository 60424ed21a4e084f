from fractions import Fraction

import pytest

from support.revisions import DEARER_BASIC, editions
from yakkan.diff.cautions import find_cautions
from yakkan.diff.changes import pair_clauses
from yakkan.diff.versions import load_versions
from yakkan.language.numerals import numbers_in


@pytest.mark.parametrize(
    ("edits", "expected"),
    [
        ([DEARER_BASIC], []),
        ([("900円", "九百円")], []),
        ([("料金の 110%", "第1条(2)の料金の 110%")], []),
        ([("900円", "950円")], [("1", "wording_only")]),
        ([("900 円", "950 円")], [("1", "rule_only")]),
        ([("900 円", "950 円"), ("とする", "といたします")], [("1", "rule_only")]),
        ([("900 円", "950 円"), ("900円", "960円")], [("1", "mismatch")]),
        ([("30円", "31円"), ("30 円", "31 円"), ("36 円", "38 円")], [("2", "rule_only")]),
        ([("30円", "31円"), ("30 円", "31 円"), ("36円", "38円")], [("2", "wording_only")]),
        ([("rounded down", "rounded up")], [("3", "rule_only")]),
        (
            [("article 2", "article 6"), ("article 5", "article 2")],
            [("3", "stale_reference")],
        ),
    ],
)
def test_a_warning_is_given_only_where_wording_and_rule_part(tmp_path, edits, expected):
    versions = load_versions(*map(str, editions(tmp_path, *edits)))
    cautions = find_cautions(pair_clauses(*versions)[:-1], *versions)
    assert [(each.change.clause.id, each.kind) for each in cautions] == expected


@pytest.mark.parametrize(
    ("wording", "numbers"),
    [
        ("１，１８０．９６円", ["1180.96"]),
        ("34円15銭", ["34.15"]),
        ("十五日前までに", ["15"]),
        ("一般の需要", []),
        ("第16条第1項、別表3(2)および②", []),
    ],
)
def test_a_wording_has_its_quantities_and_not_its_citations(wording, numbers):
    assert list(numbers_in(wording)) == list(map(Fraction, numbers))
