import json

import pytest

import yakkan
from support import run_trial, write

DRAFT = """\
terms draft "下書き"

article 1 "料金" to do
  > 料金の３倍とする。

  leaves out "３倍", "とする" because "理由" "Reason"

article 2 to do
"""


def test_a_draft_passes_the_check_which_counts_what_is_left(cli, tmp_path):
    write(tmp_path / "draft.yakkan", DRAFT)
    assert cli("check", "draft.yakkan", "--strict") == (0, "draft.yakkan: no faults; 2 articles to do\n", "")
    data = json.loads(cli("check", "draft.yakkan", "--json").out)
    assert (data["problems"], data["to_do"], data["articles_to_do"][1]["id"]) == ([], 2, "2")
    assert yakkan.format_text(DRAFT) == DRAFT


def test_what_is_left_out_stays_on_the_clause(tmp_path):
    (edition,) = yakkan.load_terms(write(tmp_path / "draft.yakkan", DRAFT)).editions
    (omission,) = edition.clauses["1"].omissions
    assert (omission.pieces, omission.because.en) == (("３倍", "とする"), "Reason")


def test_rules_still_to_do_run_with_one_warning(tmp_path):
    result = run_trial(
        tmp_path, "article 1 to do\n  total for each bill = meter_read.usage × 5 円/kWh\n\narticle 2 to do\n"
    )
    assert result.bills[0]["total"].raw == 1000
    assert [each.code for each in result.warnings] == ["to_do"]


def test_a_draft_with_no_total_cannot_bill(tmp_path):
    with pytest.raises(yakkan.YakkanError, match="total yet"):
        run_trial(tmp_path, "article 1 to do\n")
