"""Bills that are written while the rest are billed give the files that are written afterwards."""

from functools import partial

import pytest

from support import write
from support.portfolios import INPUTS, as_arrow, shipped
from yakkan import YakkanError
from yakkan.batch.batches import bill_portfolio
from yakkan.batch.planning import Sizes
from yakkan.batch.portfolio import Portfolio, ignore_progress
from yakkan.batch.reports.files import write_early, write_tables


def portfolio(folder, ids, prorated=(), sizes=None):
    rows = [["contract", "date", "event", "plan", "current", "usage"]]
    rows += (
        [id, "2025-04-20" if id in prorated else "2024-01-01", "supply_started", "B", "30", ""] for id in ids
    )
    rows += ([id, "2025-04-08", "reading_day", "", "", ""] for id in reversed(ids))
    rows += ([id, "2025-05-09", "meter_read", "", "", str(usage)] for usage, id in enumerate(ids))
    return Portfolio(shipped("sano-gas"), as_arrow(rows), write(folder / "inputs.yaml", INPUTS), sizes=sizes)


@pytest.mark.slow
@pytest.mark.parametrize("ending", ["csv", "parquet"])
@pytest.mark.parametrize("prorated", [(), ("0",), ("5",), ("山田",)])
def test_the_file_is_the_same_wherever_a_wider_type_or_japanese_first_appears(tmp_path, ending, prorated):
    ids = [*map(str, range(12)), "山田"]
    early, late = tmp_path / f"early.{ending}", tmp_path / f"late.{ending}"
    with bill_portfolio(portfolio(tmp_path, ids, prorated), {}, "en") as (tables, whole):
        write_tables({late: ("bills", tables["bills"])}, 1, ignore_progress)
    cut = portfolio(tmp_path, ids, prorated, Sizes(30, 120))
    with bill_portfolio(cut, {}, "en", meanwhile=partial(write_early, early, 2)) as (_, summary):
        assert (summary, summary.bills) == (whole, 13)
    assert early.read_bytes() == late.read_bytes()


@pytest.mark.parametrize("ending", ["csv", "parquet"])
def test_a_run_that_is_stopped_at_a_late_chunk_leaves_the_earlier_file(tmp_path, ending):
    def stopping(stage, done, of):
        if stage == "billing" and done == 3:
            raise YakkanError

    cut = portfolio(tmp_path, list(map(str, range(12))), sizes=Sizes(30, 120))
    earlier = write(tmp_path / f"bills.{ending}", "earlier")
    meanwhile = partial(write_early, earlier, 2)
    with pytest.raises(YakkanError), bill_portfolio(cut, {}, "en", progress=stopping, meanwhile=meanwhile):
        pytest.fail("The run went on.")
    assert (earlier.read_text("utf-8"), [*tmp_path.glob(".*")]) == ("earlier", [])
