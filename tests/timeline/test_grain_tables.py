"""Each stage of the folding has tables of its own."""

from pathlib import Path

import numpy as np

from yakkan.engine.computation import Computation
from yakkan.language.grains import BILL, CONTRACT, DAY, SEGMENT
from yakkan.timeline.grain_tables import GrainTables
from yakkan.timeline.loading import load_timeline
from yakkan.timeline.segments import Cuts

MOVE_IN = Path(__file__).parents[2] / "examples" / "sano-gas" / "move-in.yaml"


def sizes(tables):
    return [tables.size(grain) for grain in (CONTRACT, BILL, SEGMENT, DAY)]


def test_a_later_stage_leaves_the_earlier_one_as_it_was():
    timeline = load_timeline(MOVE_IN)
    bills = Computation(timeline.terms, timeline.facts).tables.bills
    count, days = len(bills), int((bills.until - bills.first).sum())
    unbilled = GrainTables.before_billing(timeline.facts, timeline.terms.vocabulary)
    assert sizes(unbilled) == [1, 0, 0, 0]
    billed = unbilled.with_bills(bills)
    assert billed.ancestor(DAY, SEGMENT, 1) == 0
    cut = billed.cut_at([Cuts(np.array([0]), bills.first[:1] + 1)])
    assert cut.ancestor(DAY, SEGMENT, 1) == 1
    assert sizes(cut) == [1, count, count + 1, days]
    assert sizes(billed) == [1, count, count, days]
    assert sizes(unbilled) == [1, 0, 0, 0]
