"""A revision of many rules is searched without a check and a whole run for each, and to the same effect."""

import textwrap

import numpy as np
import pytest

from support import write_terms
from support.revisions import ARTICLES, DEARER_BASIC, DEARER_ENERGY, HIGHER_TAX, LONGER_TO_PAY, editions
from yakkan.diff import partial_revisions
from yakkan.diff.cases import Case, Cases
from yakkan.diff.changes import pair_clauses
from yakkan.diff.edition_pair import EditionPair
from yakkan.diff.measuring import measure, measure_each
from yakkan.diff.revision import diff
from yakkan.diff.swaps import SwapFinder
from yakkan.diff.versions import load_versions
from yakkan.engine import figure_store
from yakkan.search.edges import EdgeValues
from yakkan.search.paired_runs import PairedRuns, changed_figures
from yakkan.search.random_steps import Parent, RandomSteps
from yakkan.search.seeds import Seeds

TANGLED = ARTICLES + textwrap.dedent("""
    report points, late, gain

    article 6
      points for each bill = (points of the previous bill or else 0 円) + total × 1%

    article 7
      refuse for each bill when energy > 5,000 円 because "多い"

    article 8
      refuse for each bill when days > 33 days because "長い"

    article 9
      event received with amount: 円 at least 1
      billed for each bill = total as a debt in order of due_day
      paid for each received = received.amount as a payment on received.date

    article 10
      late for each bill = (sum over payments toward billed as part of part.amount) × 3%

    article 11
      gain for each bill = total − (total as if basic were 700 円)

    article 12
      event left
      end_day only when there is a left = (earliest over left of left.date) + 2 days
    """)
EDITS = (
    DEARER_BASIC,
    DEARER_ENERGY,
    HIGHER_TAX,
    LONGER_TO_PAY,
    ("× 1%", "× 2%"),
    ("5,000", "7,000"),
    ("33 days", "30 days"),
    ("× 3%", "× 4%"),
    ("700 円", "600 円"),
    ("+ 2 days", "+ 3 days"),
)


def pair_of(old, new):
    versions = load_versions(str(old), str(new))
    return EditionPair(*versions, pair_clauses(*versions))


def some_candidates(pair, count):
    both, vocabulary = pair.reading.editions, pair.reading.vocabulary
    edges = EdgeValues(both, ())
    found = list(Seeds(both, vocabulary, edges).candidates({}))
    steps = RandomSteps(vocabulary, edges, [], {"received", "left"}, "test")
    for _ in range(2):
        found += steps.variations(list(map(Parent, found)), count // 2)
    return found


@pytest.mark.slow
def test_a_swap_and_a_rerun_give_what_a_check_and_a_whole_run_do(tmp_path, monkeypatch):
    paths = editions(tmp_path, *EDITS, articles=TANGLED)
    swapping = pair_of(*paths)
    assert len(swapping._swaps) == len(EDITS)
    monkeypatch.setattr(SwapFinder, "swaps", lambda *_: None)
    checking = pair_of(*paths)
    candidates = some_candidates(swapping, 600)
    quick, slow = PairedRuns(swapping, candidates, {}), PairedRuns(checking, candidates, {})
    for cause, same_cause in zip(swapping.causes, checking.causes, strict=True):
        for side, same_side in ((quick.old, slow.old), (quick.new, slow.new)):
            rerun, whole = swapping.across(cause, side), checking.across(same_cause, same_side)
            assert np.array_equal(rerun.refused, whole.refused), cause.labels
            assert not np.any(list(changed_figures(rerun, whole).values())), cause.labels
            assert quick.moved_in(rerun, side).any(), cause.labels


@pytest.mark.slow
def test_examples_that_are_measured_together_come_out_as_each_does_alone(tmp_path):
    def summary(impact):
        changes = [
            (each.name, each.month, each.amount, each.parts) for each in (*impact.changed, *impact.others)
        ]
        counts = (impact.contracts, impact.bills, impact.old_total, impact.new_total)
        return counts, changes, impact.parts, impact.refused

    pair = pair_of(*editions(tmp_path, *EDITS, articles=TANGLED))
    candidates = some_candidates(pair, 12)
    for candidate, impact in zip(
        candidates, measure_each(pair, PairedRuns(pair, candidates, {})), strict=True
    ):
        alone = measure(pair, Cases([Case([""], PairedRuns(pair, [candidate], {}).facts)]))
        assert summary(impact) == summary(alone)


def test_a_rule_that_names_a_new_option_is_not_made_without_it(tmp_path):
    articles = ARTICLES + textwrap.dedent("""
        article 6
          choice colour: red, green
          attribute tint: colour

        article 7
          adjust total as tinted when tint on first_day is red to total + 1 円
        """)
    pair = pair_of(*editions(tmp_path, ("green", "green, blue"), ("is red", "is blue"), articles=articles))
    assert [cause.labels.en for cause in pair.causes] == ["6, 7"]


def many_rules(count, rise):
    rules = (
        f"article {n}\n  part{n} for each bill = meter_read.usage × {n if n % 5 else n + rise} 円/kWh\n"
        for n in range(1, count + 1)
    )
    parts = ", ".join(f"part{n}" for n in range(1, count + 1))
    return "\n".join([*rules, f"article {count + 1}\n  total for each bill = sum of ({parts})\n"])


@pytest.mark.slow
def test_four_times_the_rules_take_about_four_times_the_work(tmp_path, monkeypatch):
    def figures_worked_out(count):
        worked.clear()
        old, new = (
            write_terms(tmp_path, many_rules(count, rise), f"{count}-{rise}.yakkan") for rise in (0, 1)
        )
        assert diff(old, new).search.none_found == ()
        return len(worked)

    worked, compute = [], figure_store.compute_figure
    monkeypatch.setattr(figure_store, "compute_figure", lambda *given: worked.append(1) or compute(*given))
    monkeypatch.setattr(partial_revisions, "check_edition", None)
    assert figures_worked_out(60) < 4.5 * figures_worked_out(15)
