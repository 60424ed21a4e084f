import json
import os
import subprocess
import sys
from fractions import Fraction

import pytest

import yakkan
from support import ONE_BILL, write, write_terms
from support.probes import SOUND
from yakkan.probe.reports.words import report_lines
from yakkan.probe.slips import slips_in

EVERY_KIND = """
article 1
  refuse for each bill when current on first_day is not one of (30 A, 40 A) because "Not offered."

  energy for each bill =
    tiers of meter_read.usage
      | up to 120 kWh | 29.80 円/kWh |
      | the rest      | 36.40 円/kWh |

  fee for each bill = 100 円

  is_charged for each bill = yes

  place for each bill = rank among bills in order of energy

  total for each bill = energy + fee × place, rounded down to 1 円

article 2
  notwithstanding 1, when first_day < 2025-06-01 and is_charged
    fee = 0 円

article 3
  adjust energy as halved when meter_read.usage > 500 kWh to energy × 50%
"""


@pytest.fixture(scope="module")
def slips(tmp_path_factory):
    return list(slips_in(yakkan.load_terms(write_terms(tmp_path_factory.mktemp("kinds"), EVERY_KIND))))


@pytest.mark.parametrize(
    ("kind", "article", "words"),
    [
        ("digit", "1", "29.81 円/kWh for 29.80 円/kWh"),
        ("digit", "3", "499 kWh for 500 kWh"),
        ("date", "2", "2025-06-02 for 2025-06-01"),
        ("flag", "1", "no for yes"),
        ("comparison", "3", "≥ for >"),
        ("word", "2", "`or` for `and`"),
        ("rounding", "1", "rounded up to 1 円"),
        ("rounding", "1", "rounded down to 10 円"),
        ("condition", "2", "left out `is_charged`"),
        ("member", "1", "left `40 A` out"),
        ("rows", "1", "swapped"),
        ("order", "1", "descending"),
        ("refusal", "1", "left out"),
        ("exception", "2", "left out"),
        ("adjustment", "3", "halved"),
    ],
)
def test_each_kind_of_slip_is_made(slips, kind, article, words):
    of_kind = [slip.words.en for slip in slips if (slip.kind, slip.clause.id) == (kind, article)]
    assert any(words in each for each in of_kind), of_kind


@pytest.fixture(scope="module")
def with_an_example(tmp_path_factory):
    folder = tmp_path_factory.mktemp("verdicts")
    # 900 + 200 × 29.87 is whole, so no other way of rounding to the yen moves it.
    example = write(
        folder / "one.yaml", f"terms: trial.yakkan\n{ONE_BILL}expect: {{bills: [{{total: 6874}}]}}"
    )
    failing = write(folder / "bad.yaml", f"terms: trial.yakkan\n{ONE_BILL}expect: {{bills: [{{total: 1}}]}}")
    return yakkan.probe(write_terms(folder, SOUND), examples=[example, failing], article="2")


def slip_with(probe, words):
    return next(each for each in probe.slips if words in each.slip.words.en)


@pytest.mark.slow
def test_a_slip_is_noticed_or_shown_or_not_shown(with_an_example):
    assert slip_with(with_an_example, "29.88").noticed_by.name == "one.yaml"
    assert slip_with(with_an_example, "left `0 円` out").verdict == "not_shown"
    unnoticed = slip_with(with_an_example, "rounded up")
    assert unnoticed.verdict == "unnoticed"
    assert unnoticed.effect.moves[0].now - unnoticed.effect.moves[0].was == 1
    assert not with_an_example.passed


@pytest.mark.slow
def test_only_the_article_slips_and_only_passing_examples_count(with_an_example):
    assert {each.slip.clause.id for each in with_an_example.slips} == {"2"}
    assert with_an_example.examples == 1
    assert [warning.code for warning in with_an_example.warnings] == ["example_unused"]


@pytest.mark.slow
def test_the_report_gives_the_yen_at_stake_and_the_rest_only_if_asked(with_an_example):
    report = "\n".join(report_lines(with_an_example, "en"))
    assert "Nothing would notice if the rule for total in article 2 said rounded up" in report
    assert "(1 円 at stake)" in report
    assert "29.88" not in report
    assert "No contract was found" not in report
    assert "No contract was found" in "\n".join(report_lines(with_an_example, "en", with_not_shown=True))
    data = yakkan.probe_data(with_an_example)
    assert data["counts"]["made"] == len(data["slips"]) == sum(data["counts"].values()) / 2
    rounded_up = next(slip for slip in data["slips"] if "rounded up" in slip["slip"])
    assert Fraction(rounded_up["at_stake"]["value"]) == 1


@pytest.mark.slow
def test_the_japanese_report_has_labels_and_the_setting(japanese):
    report = "\n".join(report_lines(japanese, "ja"))
    for words in (
        "2025-04-01 版の第1条",
        "供給開始",
        "おとくプラン",
        "燃料費調整単価",
        "端数の扱い 切り上げる",
    ):
        assert words in report
    assert "supply_started" not in report


@pytest.mark.slow
def test_the_same_terms_give_the_same_report_whatever_the_hash_seed(sound):
    seed = "2" if os.environ.get("PYTHONHASHSEED") == "1" else "1"
    terms = sound.terms.editions[0].documents[0].file
    done = subprocess.run(
        [sys.executable, "-m", "yakkan", "probe", terms, "--json", "--lang", "en"],
        capture_output=True,
        encoding="utf-8",
        env={**os.environ, "PYTHONHASHSEED": seed},
    )
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout) == yakkan.probe_data(sound)
